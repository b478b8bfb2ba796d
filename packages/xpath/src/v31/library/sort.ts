import { type Collation, collationFor } from '../data/collation.js';
import { incomparable, isEqual, isNaNValue, orderOf } from '../data/compare.js';
import { type Atomic, atomize, type FunctionItem, type Sequence } from '../data/items.js';
import type { Call } from './call.js';

/** Sorts sequences by the values that `key` gives for them. Equal ones keep their order. */
export function sorted(call: Call, members: readonly Sequence[], collationUri = '', key?: FunctionItem): Sequence[] {
  const collation = collationFor(collationUri);
  return members
    .map((member) => ({ member, key: atomize(key?.call(member) ?? member, call.run.env.host.deferred) }))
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
