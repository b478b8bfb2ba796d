import { specError } from '../../errors.js';
import { spend } from '../../model/step-budget.js';
import { type AtomicType, primitiveOf } from './atomic-types.js';
import { cast, exactValue, widestType } from './cast.js';
import { BY_CODE_POINT, type Collation } from './collation.js';
import { DateTime } from './date-time.js';
import { Decimal } from './decimal.js';
import { Duration } from './duration.js';
import { type Atomic, isNumeric, isTextual, type Numeric, type QName } from './items.js';
import { describe, textOf } from './text.js';

export type ValueComparison = 'eq' | 'ne' | 'lt' | 'le' | 'gt' | 'ge';

/** Two values can be compared if they have the same comparison type. */
export function comparisonTypeOf(item: Atomic): AtomicType {
  return isTextual(item) ? 'string' : isNumeric(item) ? 'numeric' : primitiveOf(item.type);
}

export const isNaNValue = (item: Atomic): boolean => Number.isNaN(item.value);

/** A hash key that equal values share. Numbers must first be promoted to one type. */
export function keyOf(item: Atomic): string {
  const { value } = item;
  const kind = comparisonTypeOf(item);
  if (value instanceof DateTime) return `${kind} ${value.instant.toString()}`;
  if (value instanceof Duration) return `${kind} ${value.toString()}`;
  if (kind === 'QName') return `${kind} ${(value as QName).localName} ${(value as QName).namespaceURI ?? ''}`;
  const isExact = kind === 'numeric' && (value instanceof Decimal || Number.isFinite(value));
  return `${kind} ${isExact ? exactValue(item).toString() : textOf(item)}`;
}

function numberOrder(a: Atomic<Numeric>, b: Atomic<Numeric>): number {
  const type = widestType([a, b]);
  let [x, y] = [Number(a.value), Number(b.value)];
  if (type === 'float') [x, y] = [Math.fround(x), Math.fround(y)];
  if (x !== y) return x - y;
  return type === 'double' || type === 'float' || a.value === b.value ? 0 : Decimal.of(a.value).minus(b.value).sign;
}

/** Negative if `a` comes first, positive if `b` does, `NaN` beside a NaN, and `undefined` if they have no order. */
export function orderOf(a: Atomic, b: Atomic, collation: Collation = BY_CODE_POINT): number | undefined {
  spend();
  const kind = comparisonTypeOf(a);
  if (kind !== comparisonTypeOf(b)) return undefined;
  switch (kind) {
    case 'string':
      return collation.compare(a.value as string, b.value as string);
    case 'numeric':
      return numberOrder(a as Atomic<Numeric>, b as Atomic<Numeric>);
    case 'boolean':
      return Number(a.value) - Number(b.value);
    case 'hexBinary':
    case 'base64Binary':
      return BY_CODE_POINT.compare(a.value as string, b.value as string);
    case 'dateTime':
    case 'date':
    case 'time':
      return (a.value as DateTime).instant.minus((b.value as DateTime).instant).sign;
    case 'duration': {
      const [x, y] = [a.value as Duration, b.value as Duration];
      return a.type === b.type && a.type !== 'duration'
        ? x.months - y.months || x.seconds.minus(y.seconds).sign
        : undefined;
    }
    default:
      return undefined;
  }
}

/** `eq`, but false for values that cannot be compared. */
export function isEqual(a: Atomic, b: Atomic, collation?: Collation): boolean {
  const order = orderOf(a, b, collation);
  return order === undefined ? comparisonTypeOf(a) === comparisonTypeOf(b) && keyOf(a) === keyOf(b) : order === 0;
}

export function incomparable(a: Atomic, b: Atomic, code = 'XPTY0004'): Error {
  const verb = comparisonTypeOf(a) === comparisonTypeOf(b) ? 'put in order' : 'compared';
  return specError(code, `${describe(a)} and ${describe(b)} cannot be ${verb}`);
}

function compareTyped(a: Atomic, comparison: ValueComparison, b: Atomic): boolean {
  if (comparison === 'eq' || comparison === 'ne') {
    if (comparisonTypeOf(a) !== comparisonTypeOf(b)) throw incomparable(a, b);
    return isEqual(a, b) === (comparison === 'eq');
  }
  const order = orderOf(a, b);
  if (order === undefined) throw incomparable(a, b);
  if (order === 0) return comparison === 'le' || comparison === 'ge';
  return comparison === 'lt' || comparison === 'le' ? order < 0 : order > 0;
}

/** The type to which a general comparison, such as `=`, casts `item` before comparing it with `other`. */
export function typeComparedWith(item: Atomic, other: Atomic): AtomicType {
  if (item.type !== 'untypedAtomic' || isTextual(other)) return item.type;
  if (isNumeric(other)) return 'double';
  return other.is('duration') ? other.type : primitiveOf(other.type);
}

/** Compares two values, after casting the text of a node to the type of the other. */
export function compare(a: Atomic, comparison: ValueComparison, b: Atomic): boolean {
  return compareTyped(cast(a, typeComparedWith(a, b)), comparison, cast(b, typeComparedWith(b, a)));
}
