import { specError } from '../../errors.js';
import { calculate, isOrderedDuration } from '../data/arithmetic.js';
import { cast, castUntyped, widestType } from '../data/cast.js';
import { collationFor } from '../data/collation.js';
import { incomparable, isNaNValue, orderOf } from '../data/compare.js';
import { type Atomic, integer, isNumeric } from '../data/items.js';
import { describe } from '../data/text.js';
import type { Library } from './call.js';

const asNumbers = (values: readonly Atomic[]) => values.map((value) => castUntyped(value, 'double'));

function sum(written: readonly Atomic[]): Atomic | undefined {
  const values = asNumbers(written);
  const [first] = values;
  if (first === undefined) return undefined;
  const other = values.find((value) => (isOrderedDuration(first) ? value.type !== first.type : !isNumeric(value)));
  if (other !== undefined) {
    throw specError('FORG0006', `a sum needs numbers, or durations of one type, but got ${describe(other)}`);
  }
  return values.reduce((total, value) => calculate(total, '+', value));
}

/** The greatest value if `sign` is 1, and the least if it is -1. */
function extreme(sign: number): Library[string] {
  return (written: Atomic[], uri?: string) => {
    const collation = collationFor(uri ?? '');
    const values = asNumbers(written);
    let [best] = values;
    if (best === undefined) return undefined;
    for (const value of values) {
      const order = orderOf(value, best, collation);
      if (order === undefined) throw incomparable(best, value, 'FORG0006');
      if (sign * order > 0 || isNaNValue(value)) best = value;
    }
    const type = widestType(values);
    if (type === 'double' || type === 'float') return cast(best, type);
    return best.type === 'anyURI' && values.some((value) => value.is('string')) ? cast(best, 'string') : best;
  };
}

export const AGGREGATES: Library = {
  'sum(anyAtomicType*)': (values: Atomic[]) => sum(values) ?? integer(0),
  'sum(anyAtomicType*, anyAtomicType?)': (values: Atomic[], zero?: Atomic) => sum(values) ?? zero,
  'avg(anyAtomicType*)'(values: Atomic[]) {
    const total = sum(values);
    return total && calculate(total, 'div', integer(values.length));
  },
  'max(anyAtomicType* | string)': extreme(1),
  'min(anyAtomicType* | string)': extreme(-1),
};
