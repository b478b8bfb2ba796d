import { specError } from '../../errors.js';
import type { DeferredTree } from '../../model/host.js';
import { isElement } from '../../model/navigate.js';
import { type AtomicType, isAtomicType } from './atomic-types.js';
import { promoted } from './cast.js';
import { ArrayItem, MapItem } from './collections.js';
import { Atomic, atMostOne, atomize, exactlyOne, FunctionItem, type Item, isNode, type Sequence } from './items.js';
import { describe } from './text.js';

export interface ItemType {
  /** The name that error messages show. */
  readonly name: string;
  readonly atomic?: AtomicType;
  matches(item: Item): boolean;
}

export interface SequenceType {
  readonly item: ItemType;
  readonly occurrence: '' | '?' | '*' | '+';
}

const KINDS: Record<string, ItemType['matches']> = {
  item: () => true,
  node: isNode,
  element: (item) => isNode(item) && isElement(item),
  function: (item) => item instanceof FunctionItem,
  map: (item) => item instanceof MapItem,
  array: (item) => item instanceof ArrayItem,
};

/** Takes the name of an atomic type or of a kind of item, or `function#2` for a function of that arity. */
export function itemTypeNamed(name: string): ItemType {
  if (isAtomicType(name))
    return { name: `xs:${name}`, atomic: name, matches: (item) => item instanceof Atomic && item.is(name) };
  const kind = KINDS[name];
  if (kind !== undefined) return { name: `${name}(${/^(function|map|array)$/.test(name) ? '*' : ''})`, matches: kind };
  const arity = Number(name.replace('function#', ''));
  return {
    name: `a function of arity ${arity}`,
    matches: (item) => item instanceof FunctionItem && item.arity === arity,
  };
}

export function isInstance(items: Sequence, { item, occurrence }: SequenceType): boolean {
  if (items.length === 0) return occurrence === '?' || occurrence === '*';
  return (items.length === 1 || occurrence === '*' || occurrence === '+') && items.every(item.matches);
}

/** Applies the function conversion rules to an argument. `role` names the value in an error. */
export function coerce(given: Sequence, type: SequenceType, role: string, deferred?: DeferredTree): Sequence {
  const { atomic, name, matches } = type.item;
  if (matches === KINDS.item && type.occurrence === '*') return given;
  const values: Sequence = atomic ? atomize(given, deferred) : given;
  if (type.occurrence === '') exactlyOne(values, role);
  else if (type.occurrence === '?') atMostOne(values, role);
  else if (type.occurrence === '+') exactlyOne(values.slice(0, 1), role);
  const items = atomic ? values.map((value) => promoted(value as Atomic, atomic)) : values;
  const other = items.find((item) => !matches(item));
  if (other !== undefined) throw specError('XPTY0004', `${role} must be ${name}, but is ${describe(other)}`);
  return items;
}
