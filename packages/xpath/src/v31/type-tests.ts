import { specError } from '../errors.js';
import type { Step } from '../syntax/ast.js';
import { isAtomicType } from './data/atomic-types.js';
import { ArrayItem, MapItem } from './data/collections.js';
import { Atomic, atomize, exactlyOne, isNode, type Sequence } from './data/items.js';
import { coerce, type ItemType, isInstance, itemTypeNamed, type SequenceType } from './data/sequence-type.js';
import { describe } from './data/text.js';
import type { CallContext, EvaluationState, LibraryFunction } from './library/call.js';
import { libraryFunction } from './library/registry.js';
import { usualName } from './library/standard-names.js';
import { toStep } from './shared-steps.js';
import { calleeOf } from './snippet.js';
import { resolveName, type StaticContext } from './static-context.js';
import { invocation, letIn, levelsOf, type Tree, tree, variable, writtenName } from './tree.js';

// `instance of`, `treat as`, `cast as` and `castable as` are rewritten to calls of functions of one argument.

export interface TypeRewriting {
  readonly context: StaticContext;
  /** Delegates steps to the 1.0 engine, and gives their number. */
  addPath(steps: readonly Step[]): number;
}

/** A type depends on the evaluation, which resolves the prefixes in its node tests. */
type PerEvaluation<T> = (state: EvaluationState) => T;

const KINDS: Record<string, string> = {
  anyItemType: 'item',
  anyKindTest: 'node',
  anyFunctionTest: 'function',
  anyMapTest: 'map',
  anyArrayTest: 'array',
};

const unary = (invoke: (items: Sequence, call: CallContext) => Sequence): LibraryFunction => ({
  arity: 1,
  invoke: (call, [items = []]) => invoke(items, call),
});

const truthOf = (value: boolean) => [new Atomic('boolean', value)];

/** The local name of a type of XML Schema. */
function schemaName(name: Tree, { context }: TypeRewriting): string {
  return /^xs:(.+)/.exec(usualName(resolveName(name, context)) ?? '')?.[1] ?? '';
}

const unknownType = (name: Tree) => specError('XPST0051', `there is no atomic type ${writtenName(name)}`);

const always = (type: ItemType) => () => type;

function itemType(test: Tree, rewriter: TypeRewriting): PerEvaluation<ItemType> {
  const kind = KINDS[test.localName];
  if (kind !== undefined) return always(itemTypeNamed(kind));
  switch (test.localName) {
    case 'parenthesizedItemType':
      return itemType(test.at(0), rewriter);
    case 'atomicType': {
      const name = schemaName(test, rewriter);
      if (!isAtomicType(name)) throw unknownType(test);
      return always(itemTypeNamed(name));
    }
    case 'typedFunctionTest': {
      const parameters = test.child('paramTypeList')?.at(0).children ?? [];
      return always(
        itemTypeNamed(`function#${parameters.filter(({ localName }) => localName !== 'occurrenceIndicator').length}`),
      );
    }
    case 'typedArrayTest': {
      const member = sequenceType(test.at(0), rewriter);
      return (state) => ({
        name: 'an array of that type',
        matches: (item) => item instanceof ArrayItem && item.members.every((items) => isInstance(items, member(state))),
      });
    }
    case 'typedMapTest': {
      const [keys, values] = [itemType(test.at(0), rewriter), sequenceType(test.at(1), rewriter)];
      return (state) => ({
        name: 'a map of that type',
        matches: (item) =>
          item instanceof MapItem &&
          item.entries().every(([key, value]) => keys(state).matches(key) && isInstance(value, values(state))),
      });
    }
    case 'schemaElementTest':
    case 'schemaAttributeTest':
      throw specError('XPST0008', 'no schema is known; test with element() or attribute()');
    default: {
      const id = rewriter.addPath([toStep('self', test, rewriter.context)]);
      return (state) => ({
        name: 'a node of that kind and name',
        matches: (item) => isNode(item) && state.steps(id).every((step) => step.accepts(item)),
      });
    }
  }
}

function sequenceType(type: Tree, rewriter: TypeRewriting): PerEvaluation<SequenceType> {
  if (type.child('voidSequenceType')) return () => ({ item: { name: 'empty', matches: () => false }, occurrence: '?' });
  const item = itemType(type.at(0), rewriter);
  const occurrence = (type.child('occurrenceIndicator')?.text ?? '') as SequenceType['occurrence'];
  return (state) => ({ item: item(state), occurrence });
}

export function instanceTest(type: Tree, rewriter: TypeRewriting): LibraryFunction {
  if ([...levelsOf(type)].flat().some(({ localName }) => localName === 'typedFunctionTest')) {
    throw specError('XPST0003', 'the signature of a function cannot be tested; use function(*) and function-arity()');
  }
  const expected = sequenceType(type, rewriter);
  return unary((items, { state }) => truthOf(isInstance(items, expected(state))));
}

export function treatment(type: Tree, rewriter: TypeRewriting): LibraryFunction {
  const expected = sequenceType(type, rewriter);
  return unary((items, { state }) => {
    const wanted = expected(state);
    if (isInstance(items, wanted)) return items;
    const other = items.find((item) => !wanted.item.matches(item));
    const found = other ? describe(other) : `${items.length} items`;
    throw specError('XPDY0050', `"treat as" expected ${wanted.item.name}${wanted.occurrence}, but found ${found}`);
  });
}

/** Wraps an expression in the conversion that a function applies to its argument. */
export function conversion(value: Tree, expected: PerEvaluation<SequenceType>, role: string): Tree {
  const convert = unary((items, { state }) => coerce(items, expected(state), role, state.env.host.deferred));
  return invocation(calleeOf(convert), [value]);
}

function coerced(value: Tree, type: Tree | undefined, role: string, rewriter: TypeRewriting): Tree {
  return type === undefined ? value : conversion(value, sequenceType(type, rewriter), role);
}

/** The parameters and the body of an inline function, with the declared types turned into conversions. */
export function withoutDeclaredTypes(inline: Tree, rewriter: TypeRewriting): [parameters: Tree, body: Tree] {
  const parameters = inline.child('paramList') as Tree;
  const names = new Set<string>();
  let body = coerced(inline.operand(-1), inline.child('typeDeclaration'), 'the result of a function', rewriter);
  for (const parameter of parameters.children) {
    const name = writtenName(parameter.at(0));
    if (names.has(name)) throw specError('XQST0039', `a function has two parameters named $${name}`);
    names.add(name);
    const type = parameter.child('typeDeclaration');
    if (type) body = letIn(parameter.at(0), coerced(variable(name), type, `$${name}`, rewriter), body);
  }
  return [parameters.map((parameter) => tree('param', parameter.at(0))), body];
}

export function casting(type: Tree, rewriter: TypeRewriting): LibraryFunction {
  const name = schemaName(type.at(0), rewriter);
  const construct = libraryFunction(`xs:${name}`, 1);
  if (construct === null) {
    throw /^(NOTATION|any\w+Type)$/.test(name)
      ? specError('XPST0080', `nothing can be cast to xs:${name}`)
      : unknownType(type.at(0));
  }
  if (type.child('optional')) return construct;
  return unary((items, call) => {
    const value = exactlyOne(atomize(items, call.state.env.host.deferred), 'the operand of "cast as"');
    return construct.invoke(call, [[value]]) as Sequence;
  });
}

export function castTest(type: Tree, rewriter: TypeRewriting): LibraryFunction {
  const cast = casting(type, rewriter);
  return unary((items, call) => {
    const values = atomize(items, call.state.env.host.deferred);
    try {
      cast.invoke(call, [values]);
      return truthOf(true);
    } catch {
      return truthOf(false);
    }
  });
}
