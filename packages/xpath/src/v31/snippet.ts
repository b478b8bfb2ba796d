import { BoundedCache } from '../context/bounded-cache.js';
import type { Sequence } from './data/items.js';
import { functionVariable, sequenceVariable } from './fontoxpath-internals.js';
import type { Supplied } from './library/call.js';
import { suppliedFunction } from './library/registry.js';
import { bodyOf, parseModule } from './parse.js';
import { invocation, leaf, Tree, writtenName } from './tree.js';

let nameCount = 0;

/** A reference to a variable that holds a value of ours. The plan finds it in the tree, and passes the value. */
export class Constant extends Tree {
  readonly name: string;
  readonly value: unknown;

  constructor(value: unknown) {
    const name = `constant-${nameCount++}`;
    super('varRef', [leaf('name', name, { prefix: '' })]);
    this.name = name;
    this.value = value;
  }
}

export const constant = (items: Sequence): Tree => new Constant(sequenceVariable(items));

const callees = new WeakMap<Supplied, Constant>();

/** An expression that gives one of our functions. */
export function calleeOf(supplied: Supplied): Tree {
  const callee = callees.get(supplied) ?? new Constant(functionVariable(supplied));
  callees.set(supplied, callee);
  return callee;
}

/** A call of the function `our:NAME`. */
export function callOurs(name: string, ...args: Tree[]): Tree {
  return invocation(calleeOf(suppliedFunction(`our:${name}`, args.length) as Supplied), args);
}

const parsed = new BoundedCache<Tree>(100);

/**
 * The tree of a fixed piece of XPath, with `$A`, `$B`, … replaced by the given trees. Its own variables get fresh
 * names, since fontoxpath can take two variables of one name for a clash even when their scopes are apart.
 */
export function snippet(source: string, ...parts: Tree[]): Tree {
  const suffix = `-${nameCount++}`;
  const fill = (node: Tree): Tree => {
    const { localName, text } = node;
    if (localName === 'functionCallExpr' && writtenName(node.at(0)).startsWith('our:')) {
      return callOurs(node.at(0).text, ...node.at(1).children.map(fill));
    }
    if (localName === 'varName' || localName === 'name') return leaf(localName, text + suffix, { prefix: '' });
    const isHole = localName === 'varRef' && /^[A-Z]$/.test(node.at(0).text);
    return isHole ? (parts[node.at(0).text.charCodeAt(0) - 'A'.charCodeAt(0)] as Tree) : node.map(fill);
  };
  return fill(parsed.get(source, () => bodyOf(parseModule(source)) as Tree));
}
