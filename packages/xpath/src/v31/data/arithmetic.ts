import { specError } from '../../errors.js';
import { castUntyped, exactValue, widestType } from './cast.js';
import { comparisonTypeOf } from './compare.js';
import { DateTime } from './date-time.js';
import { Decimal } from './decimal.js';
import { Duration } from './duration.js';
import { Atomic, decimal, double, integer, isNumeric, type Numeric } from './items.js';
import { describe } from './text.js';

export type Operator = '+' | '-' | '*' | 'div' | 'idiv' | 'mod';

const ON_NUMBERS: Record<Operator, (a: number, b: number) => number> = {
  '+': (a, b) => a + b,
  '-': (a, b) => a - b,
  '*': (a, b) => a * b,
  div: (a, b) => a / b,
  idiv: (a, b) => a / b,
  mod: (a, b) => a % b,
};

const ON_DECIMALS = {
  '+': 'plus',
  '-': 'minus',
  '*': 'times',
  div: 'dividedBy',
  idiv: 'quotient',
  mod: 'remainder',
} as const;

/** The product or quotient of a duration is rounded to this many places. All else is exact. */
const NANOSECONDS = 9;

export function calculate(left: Atomic, operator: Operator, right: Atomic): Atomic {
  const [a, b] = [castUntyped(left, 'double'), castUntyped(right, 'double')];
  if (isNumeric(a) && isNumeric(b)) return onNumbers(a, operator, b);
  const result = onTime(a, operator, b) ?? (operator === '+' || operator === '*' ? onTime(b, operator, a) : undefined);
  if (result !== undefined) return result;
  throw specError('XPTY0004', `"${operator}" is not defined for ${describe(a)} and ${describe(b)}`);
}

function onNumbers(a: Atomic<Numeric>, operator: Operator, b: Atomic<Numeric>): Atomic {
  const type = widestType([a, b]);
  const isFloating = type === 'double' || type === 'float';
  const narrow = type === 'float' ? Math.fround : Number;
  const divides = operator === 'idiv' || (!isFloating && (operator === 'div' || operator === 'mod'));
  if (divides && b.value === 0) {
    const advice = operator === 'idiv' ? '' : '; to get INF or NaN, put number() around the divisor';
    throw specError('FOAR0001', `division by zero${advice}`);
  }
  if (isFloating) {
    const value = narrow(ON_NUMBERS[operator](narrow(Number(a.value)), narrow(Number(b.value))));
    if (operator !== 'idiv') return new Atomic(type, value);
    if (!Number.isFinite(value)) throw specError('FOAR0002', `${describe(a)} idiv ${describe(b)} is no integer`);
    return integer(Math.trunc(value));
  }
  const resultType = operator === 'idiv' ? 'integer' : operator === 'div' ? 'decimal' : type;
  if (!divides && Number.isSafeInteger(a.value) && Number.isSafeInteger(b.value)) {
    const value = ON_NUMBERS[operator](a.value as number, b.value as number);
    if (Number.isSafeInteger(value)) return decimal(value, resultType);
  }
  return decimal(Decimal.of(a.value)[ON_DECIMALS[operator]](b.value), resultType);
}

/** Only these two types of duration have an order and arithmetic. */
export function isOrderedDuration(item: Atomic): item is Atomic<Duration> {
  return item.type === 'yearMonthDuration' || item.type === 'dayTimeDuration';
}

/** The length of such a duration, in months or in seconds. */
const lengthOf = ({ value }: Atomic<Duration>) => value.seconds.plus(value.months);

function withLength({ type }: Atomic, length: Decimal): Atomic {
  if (type === 'dayTimeDuration') return new Atomic(type, new Duration(0, length));
  return new Atomic(type, new Duration(Number(length.round(0, 'half-up')), 0));
}

function onTime(a: Atomic, operator: Operator, b: Atomic): Atomic | undefined {
  if (a.value instanceof DateTime) return a.value.type.startsWith('g') ? undefined : onDateTime(a.value, operator, b);
  if (!isOrderedDuration(a)) return undefined;
  if (isOrderedDuration(b) && b.type === a.type) {
    if (operator === '+' || operator === '-') return withLength(a, lengthOf(a)[ON_DECIMALS[operator]](lengthOf(b)));
    return operator === 'div' ? onNumbers(decimal(lengthOf(a)), operator, decimal(lengthOf(b))) : undefined;
  }
  if (!isNumeric(b) || (operator !== '*' && operator !== 'div')) return undefined;
  const factor = Number(b.value);
  if (Number.isNaN(factor)) throw specError('FOCA0005', 'a duration cannot be multiplied or divided by NaN');
  if (!Number.isFinite(operator === '*' ? factor : 1 / factor)) throw specError('FODT0002', 'the duration is infinite');
  if (!Number.isFinite(factor)) return withLength(a, Decimal.of(0));
  return withLength(a, lengthOf(a)[ON_DECIMALS[operator]](exactValue(b)).round(NANOSECONDS, 'half-even'));
}

function onDateTime(date: DateTime, operator: Operator, b: Atomic): Atomic | undefined {
  if (operator === '-' && comparisonTypeOf(b) === date.type) {
    return new Atomic('dayTimeDuration', new Duration(0, date.instant.minus((b.value as DateTime).instant)));
  }
  if (!isOrderedDuration(b) || (operator !== '+' && operator !== '-')) return undefined;
  if (date.type === 'time' && b.type === 'yearMonthDuration') return undefined;
  return new Atomic(date.type, date.plus(operator === '+' ? b.value : b.value.negated()));
}

/** Applies a function of one number. The result has the same primitive type, or is an integer if the number is. */
export function mapNumber(
  item: Atomic<Numeric>,
  onFloating: (value: number) => number,
  onDecimal: (value: Decimal) => Decimal,
): Atomic {
  if (item.type === 'double') return double(onFloating(item.value as number));
  if (item.type === 'float') return new Atomic('float', Math.fround(onFloating(item.value as number)));
  return decimal(onDecimal(Decimal.of(item.value)), widestType([item]));
}
