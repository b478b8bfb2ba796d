import { specError } from '../../errors.js';
import type { DomNode } from '../../model/dom.js';
import { cast, widestType } from '../data/cast.js';
import { type Collation, collationFor } from '../data/collation.js';
import { ArrayItem, MapItem } from '../data/collections.js';
import { compare, incomparable, isEqual, isNaNValue, keyOf, orderOf, typeComparedWith } from '../data/compare.js';
import {
  Atomic,
  atomize,
  type FunctionItem,
  type Item,
  integer,
  isNode,
  isNumeric,
  isTextual,
  type QName,
  type Sequence,
  string,
} from '../data/items.js';
import { setIfRepeated } from '../data/value-set.js';
import type { CallContext, Library } from './call.js';
import { contentOf } from './markup.js';

function distinctValues(values: readonly Atomic[], collation: Collation): Atomic[] {
  const { fold } = collation;
  if (fold === undefined)
    return values.filter((a, index) => index === values.findIndex((b) => isSame(a, b, collation)));
  const numberType = widestType(values);
  const firsts = new Map<string, Atomic>();
  for (const value of values) {
    const key = keyOf(
      isTextual(value) ? string(fold(value.value)) : isNumeric(value) ? cast(value, numberType) : value,
    );
    if (!firsts.has(key)) firsts.set(key, value);
  }
  return [...firsts.values()];
}

function areSame(a: Sequence, b: Sequence | undefined, collation: Collation): boolean {
  return a.length === b?.length && a.every((item, index) => isSame(item, b[index] as Item, collation));
}

/** `deep-equal()` of two items. */
function isSame(a: Item, b: Item, collation: Collation): boolean {
  if (a instanceof Atomic) return b instanceof Atomic && (isEqual(a, b, collation) || (isNaNValue(a) && isNaNValue(b)));
  if (isNode(a)) return isNode(b) && isSameNode(a, b, collation);
  if (a instanceof ArrayItem) {
    const others = b instanceof ArrayItem ? b.members : undefined;
    return (
      a.members.length === others?.length &&
      a.members.every((member, index) => areSame(member, others[index], collation))
    );
  }
  if (!(a instanceof MapItem)) throw specError('FOTY0015', 'deep-equal() cannot compare functions');
  if (!(b instanceof MapItem) || a.size !== b.size) return false;
  return a.entries().every(([key, value]) => areSame(value, b.get(key), collation));
}

function isSameNode(a: DomNode, b: DomNode, collation: Collation): boolean {
  const [x, y] = [contentOf(a), contentOf(b)];
  return x.shape === y.shape && x.texts.every((text, index) => collation.compare(text, y.texts[index] as string) === 0);
}

function unlessIncomparable<T>(comparison: () => T): T | undefined {
  try {
    return comparison();
  } catch {
    return undefined;
  }
}

/** As with `eq`, the text of a node takes the type of the other value. */
function isSought(a: Atomic, b: Atomic, collation: Collation): boolean {
  const needsCast = typeComparedWith(a, b) !== a.type || typeComparedWith(b, a) !== b.type;
  return needsCast ? unlessIncomparable(() => compare(a, 'eq', b)) === true : isEqual(a, b, collation);
}

/** Sorts sequences by the values that `key` gives for them. Equal ones keep their order. */
export function sorted(
  call: CallContext,
  members: readonly Sequence[],
  collationUri = '',
  key?: FunctionItem,
): Sequence[] {
  const collation = collationFor(collationUri);
  return members
    .map((member) => ({ member, key: atomize(key?.call(member) ?? member, call.state.env.host.deferred) }))
    .sort((a, b) => compareKeys(a.key, b.key, collation))
    .map(({ member }) => member);
}

function compareKeys(a: readonly Atomic[], b: readonly Atomic[], collation: Collation): number {
  for (const [index, left] of a.entries()) {
    const right = b[index];
    if (right === undefined) return 1;
    const order = compareParts(left, right, collation);
    if (order !== 0) return order;
  }
  return a.length - b.length;
}

function compareParts(a: Atomic, b: Atomic, collation: Collation): number {
  const order = orderOf(a, b, collation);
  if (order === undefined && !isEqual(a, b)) throw incomparable(a, b);
  // NaN sorts before every number.
  return Number.isNaN(order) ? Number(isNaNValue(b)) - Number(isNaNValue(a)) : (order ?? 0);
}

export const SEQUENCES: Library = {
  'distinct-values(anyAtomicType* | string)': (values: Atomic[], uri?: string) =>
    distinctValues(values, collationFor(uri ?? '')),
  'index-of(item*, anyAtomicType | string)'(items: Sequence, sought: Atomic, uri?: string) {
    const { deferred } = this.state.env.host;
    const collation = collationFor(uri ?? '');
    const set = uri === undefined ? setIfRepeated(items, deferred) : undefined;
    const positions =
      unlessIncomparable(() => set?.positionsOf(sought).sort((a, b) => a - b)) ??
      atomize(items, deferred).flatMap((value, index) => (isSought(value, sought, collation) ? index : []));
    return positions.map((index) => integer(index + 1));
  },
  'deep-equal(item*, item* | string)': (a: Sequence, b: Sequence, uri?: string) =>
    areSame(a, b, collationFor(uri ?? '')),
  'subsequence(item*, double | double)'(items: Sequence, start: number, length?: number) {
    const from = Math.max(Math.round(start), 1);
    const to = length === undefined ? Number.POSITIVE_INFINITY : Math.round(start) + Math.round(length);
    return from < to ? items.slice(from - 1, to - 1) : [];
  },
  'sort(item* | string? | function#1)'(items: Sequence, uri?: string, key?: FunctionItem) {
    const members = items.map((item) => [item]);
    return sorted(this, members, uri, key).flat();
  },
  'fold-left(item*, item*, function#2)': (items: Sequence, zero: Sequence, f: FunctionItem) =>
    items.reduce((result, item) => f.call(result, [item]), zero),
  'fold-right(item*, item*, function#2)': (items: Sequence, zero: Sequence, f: FunctionItem) =>
    items.reduceRight((result, item) => f.call([item], result), zero),
  'for-each-pair(item*, item*, function#2)': (a: Sequence, b: Sequence, f: FunctionItem) =>
    a.slice(0, b.length).flatMap((item, index) => f.call([item], [b[index] as Item])),
  'apply(function, array)'(f: FunctionItem, { members }: ArrayItem) {
    if (f.arity === members.length) return f.call(...members);
    throw specError('FOAP0001', `apply() got ${members.length} arguments for a function that takes ${f.arity}`);
  },
  'error(| QName? | string | item*)'(code?: QName, description = 'the expression called error()') {
    throw specError(code?.localName ?? 'FOER0000', description);
  },
};
