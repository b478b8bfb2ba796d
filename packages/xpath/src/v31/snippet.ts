import { BoundedCache } from '../context/bounded-cache.js';
import type { Sequence } from './data/items.js';
import { functionVariable, sequenceVariable } from './fontoxpath-internals.js';
import type { LibraryFunction } from './library/call.js';
import { libraryFunction } from './library/registry.js';
import { bodyOf, parseModule } from './parse.js';
import { invocation, leaf, Tree, writtenName } from './tree.js';

let nameCount = 0;

/** A reference to a variable that holds one of our values. `RewrittenQuery` collects these from the tree. */
export class Constant extends Tree {
  constructor(
    readonly value: unknown,
    readonly name = `constant-${nameCount++}`,
  ) {
    super('varRef', [leaf('name', name, { prefix: '' })]);
  }
}

export const constant = (items: Sequence): Tree => new Constant(sequenceVariable(items));

const callees = new WeakMap<LibraryFunction, Constant>();

/** An expression that gives one of our functions. */
export function calleeOf(fn: LibraryFunction): Tree {
  const callee = callees.get(fn) ?? new Constant(functionVariable(fn));
  callees.set(fn, callee);
  return callee;
}

/** A call of the function `our:NAME`. */
export function callHelper(name: string, ...args: Tree[]): Tree {
  return invocation(calleeOf(libraryFunction(`our:${name}`, args.length) as LibraryFunction), args);
}

const parsed = new BoundedCache<Tree>(100);

/**
 * Parses a fixed piece of XPath, and replaces `$A`, `$B`, … by the given trees. The snippet's own variables get fresh
 * names, because fontoxpath can report a clash between two variables of one name even when their scopes are apart.
 */
export function snippet(source: string, ...parts: Tree[]): Tree {
  const suffix = `-${nameCount++}`;
  const fill = (node: Tree): Tree => {
    const { localName, text } = node;
    if (localName === 'functionCallExpr' && writtenName(node.at(0)).startsWith('our:')) {
      return callHelper(node.at(0).text, ...node.at(1).children.map(fill));
    }
    if (localName === 'varName' || localName === 'name') return leaf(localName, text + suffix, { prefix: '' });
    const isHole = localName === 'varRef' && /^[A-Z]$/.test(node.at(0).text);
    return isHole ? (parts[node.at(0).text.charCodeAt(0) - 'A'.charCodeAt(0)] as Tree) : node.map(fill);
  };
  return fill(parsed.get(source, () => bodyOf(parseModule(source)) as Tree));
}
