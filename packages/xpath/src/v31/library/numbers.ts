import { specError } from '../../errors.js';
import { mapNumber } from '../data/arithmetic.js';
import { exactValue, parseDouble } from '../data/cast.js';
import { Decimal, type Rounding } from '../data/decimal.js';
import { type Atomic, double, isNumeric, type Numeric } from '../data/items.js';
import type { Library } from './call.js';
import { formatInteger } from './format-integer.js';
import { formatNumber } from './format-number.js';

/** `number()` */
export function toNumber(item: Atomic | undefined): number {
  if (item === undefined) return Number.NaN;
  if (isNumeric(item) || item.type === 'boolean') return Number(item.value);
  return (
    (item.type === 'untypedAtomic' || item.is('string') ? parseDouble(item.value as string) : undefined) ?? Number.NaN
  );
}

/** More digits than any double needs to show on which side of a half it lies. */
const EXACT_DIGITS = 100;

function rounder(rounding: Rounding): Library[string] {
  return (number: Atomic<Numeric>, precision?: Numeric) => {
    const round = (value: Decimal) => value.round(Number(precision ?? 0), rounding);
    const roundFloating = (value: number) => {
      if (!Number.isFinite(value) || value === 0) return value;
      return Number(round(Decimal.of(value.toPrecision(EXACT_DIGITS)))) || 0 * value;
    };
    return mapNumber(number, roundFloating, round);
  };
}

export const NUMBERS: Library = {
  'number(anyAtomicType? = .)': (item?: Atomic) => double(toNumber(item)),
  'abs(numeric!)': (number: Atomic<Numeric>) => mapNumber(number, Math.abs, (value) => value.abs()),
  'floor(numeric!)': (number: Atomic<Numeric>) => mapNumber(number, Math.floor, (value) => value.round(0, 'floor')),
  'ceiling(numeric!)': (number: Atomic<Numeric>) => mapNumber(number, Math.ceil, (value) => value.round(0, 'ceiling')),
  'round(numeric! | integer)': rounder('half-up'),
  'round-half-to-even(numeric! | integer)': rounder('half-even'),
  'math:exp(double!)': (power: number) => double(Math.exp(power)),
  'math:pow(double!, double)': (base: number, power: number) =>
    double(base === 1 || (base === -1 && Math.abs(power) === Number.POSITIVE_INFINITY) ? 1 : base ** power),
  'format-number(numeric?, string | string?)'(number: Atomic<Numeric> | undefined, picture: string, format?: string) {
    if (format)
      throw specError('FODF1280', `there is no decimal format "${format}"; change the signs with translate()`);
    const value = toNumber(number);
    return formatNumber(number && value && Number.isFinite(value) ? exactValue(number) : value, picture);
  },
  'format-integer(integer?, string | string?)'(value: Numeric | undefined, picture: string, language?: string) {
    return value === undefined ? '' : formatInteger(this, Decimal.of(value).units, picture, language);
  },
};
