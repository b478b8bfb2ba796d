import type { Step } from '../syntax/ast.js';
import { isAtomicType } from './data/atomic-types.js';
import { ArrayItem, MapItem } from './data/collections.js';
import { specError } from './data/failure.js';
import { Atomic, atomize, exactlyOne, isNode, type Sequence } from './data/items.js';
import { coerce, type ItemType, isInstance, itemTypeNamed, type SequenceType } from './data/sequence-type.js';
import { describe } from './data/text.js';
import type { Call, Run, Supplied } from './library/call.js';
import { suppliedFunction } from './library/registry.js';
import { usualName } from './library/standard-names.js';
import { resolveName, type Setting } from './names.js';
import { toStep } from './shared-steps.js';
import { calleeOf } from './snippet.js';
import { invocation, letIn, levelsOf, type Tree, tree, variable, writtenName } from './tree.js';

// The expressions that name a type become functions of one argument.

export interface TypeSetting {
  readonly setting: Setting;
  /** Hands steps to our engine, and gives their number. */
  addPath(steps: readonly Step[]): number;
}

/** The names in a test of nodes are resolved for each run. */
type InRun<T> = (run: Run) => T;

const KINDS: Record<string, string> = {
  anyItemType: 'item',
  anyKindTest: 'node',
  anyFunctionTest: 'function',
  anyMapTest: 'map',
  anyArrayTest: 'array',
};

const unary = (invoke: (items: Sequence, call: Call) => Sequence): Supplied => ({
  arity: 1,
  invoke: (call, [items = []]) => invoke(items, call),
});

const truthOf = (value: boolean) => [new Atomic('boolean', value)];

/** The local name of a type of XML Schema. */
function schemaName(name: Tree, { setting }: TypeSetting): string {
  return /^xs:(.+)/.exec(usualName(resolveName(name, setting)) ?? '')?.[1] ?? '';
}

const unknownType = (name: Tree) => specError('XPST0051', `there is no atomic type ${writtenName(name)}`);

const always = (type: ItemType) => () => type;

function itemType(test: Tree, around: TypeSetting): InRun<ItemType> {
  const kind = KINDS[test.localName];
  if (kind !== undefined) return always(itemTypeNamed(kind));
  switch (test.localName) {
    case 'parenthesizedItemType':
      return itemType(test.at(0), around);
    case 'atomicType': {
      const name = schemaName(test, around);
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
      const member = sequenceType(test.at(0), around);
      return (run) => ({
        name: 'an array of that type',
        matches: (item) => item instanceof ArrayItem && item.members.every((items) => isInstance(items, member(run))),
      });
    }
    case 'typedMapTest': {
      const [keys, values] = [itemType(test.at(0), around), sequenceType(test.at(1), around)];
      return (run) => ({
        name: 'a map of that type',
        matches: (item) =>
          item instanceof MapItem &&
          item.entries().every(([key, value]) => keys(run).matches(key) && isInstance(value, values(run))),
      });
    }
    case 'schemaElementTest':
    case 'schemaAttributeTest':
      throw specError('XPST0008', 'no schema is known; test with element() or attribute()');
    default: {
      const id = around.addPath([toStep('self', test, around.setting)]);
      return (run) => ({
        name: 'a node of that kind and name',
        matches: (item) => isNode(item) && run.steps(id).every((step) => step.accepts(item)),
      });
    }
  }
}

function sequenceType(type: Tree, around: TypeSetting): InRun<SequenceType> {
  if (type.child('voidSequenceType')) return () => ({ item: { name: 'empty', matches: () => false }, occurrence: '?' });
  const item = itemType(type.at(0), around);
  const occurrence = (type.child('occurrenceIndicator')?.text ?? '') as SequenceType['occurrence'];
  return (run) => ({ item: item(run), occurrence });
}

export function instanceTest(type: Tree, around: TypeSetting): Supplied {
  if ([...levelsOf(type)].flat().some(({ localName }) => localName === 'typedFunctionTest')) {
    throw specError('XPST0003', 'the signature of a function cannot be tested; use function(*) and function-arity()');
  }
  const expected = sequenceType(type, around);
  return unary((items, { run }) => truthOf(isInstance(items, expected(run))));
}

export function treatment(type: Tree, around: TypeSetting): Supplied {
  const expected = sequenceType(type, around);
  return unary((items, { run }) => {
    const wanted = expected(run);
    if (isInstance(items, wanted)) return items;
    const other = items.find((item) => !wanted.item.matches(item));
    const found = other ? describe(other) : `${items.length} items`;
    throw specError('XPDY0050', `"treat as" expected ${wanted.item.name}${wanted.occurrence}, but found ${found}`);
  });
}

/** Converts a value as a function does its argument. */
export function conversion(value: Tree, expected: InRun<SequenceType>, role: string): Tree {
  const convert = unary((items, { run }) => coerce(items, expected(run), role, run.env.host.deferred));
  return invocation(calleeOf(convert), [value]);
}

function coerced(value: Tree, type: Tree | undefined, role: string, around: TypeSetting): Tree {
  return type === undefined ? value : conversion(value, sequenceType(type, around), role);
}

/** The parameters and the body of an inline function, with the declared types turned into conversions. */
export function withoutDeclaredTypes(inline: Tree, around: TypeSetting): [parameters: Tree, body: Tree] {
  const parameters = inline.child('paramList') as Tree;
  const names = new Set<string>();
  let body = coerced(inline.operand(-1), inline.child('typeDeclaration'), 'the result of a function', around);
  for (const parameter of parameters.children) {
    const name = writtenName(parameter.at(0));
    if (names.has(name)) throw specError('XQST0039', `a function has two parameters named $${name}`);
    names.add(name);
    const type = parameter.child('typeDeclaration');
    if (type) body = letIn(parameter.at(0), coerced(variable(name), type, `$${name}`, around), body);
  }
  return [parameters.map((parameter) => tree('param', parameter.at(0))), body];
}

export function casting(type: Tree, around: TypeSetting): Supplied {
  const name = schemaName(type.at(0), around);
  const construct = suppliedFunction(`xs:${name}`, 1);
  if (construct === null) {
    throw /^(NOTATION|any\w+Type)$/.test(name)
      ? specError('XPST0080', `nothing can be cast to xs:${name}`)
      : unknownType(type.at(0));
  }
  if (type.child('optional')) return construct;
  return unary((items, call) => {
    const value = exactlyOne(atomize(items, call.run.env.host.deferred), 'the operand of "cast as"');
    return construct.invoke(call, [[value]]) as Sequence;
  });
}

export function castTest(type: Tree, around: TypeSetting): Supplied {
  const cast = casting(type, around);
  return unary((items, call) => {
    const values = atomize(items, call.run.env.host.deferred);
    try {
      cast.invoke(call, [values]);
      return truthOf(true);
    } catch {
      return truthOf(false);
    }
  });
}
