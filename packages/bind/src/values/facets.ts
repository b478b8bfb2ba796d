// XML Schema's facets. They are tested on the text of a value, so that no digit is lost on the way.
import { type DateFields, normalizeSpace, parseDateFields, parseDurationFields } from '@xmlwright/base';
import { Regex } from '@xmlwright/regex';
import {
  bindingError,
  checkCount,
  describe,
  either,
  isBytes,
  isDate,
  type Mismatch,
  mismatch,
  plural,
  wrongValue,
} from '../report.js';
import { parseDecimal } from './checked-strings.js';
import { canonical, type FacetCheck, type Primitive, primitiveOf, type ValueType } from './value-type.js';

/** A value of the restricted type, or its spelling in XML. */
export type FacetValue = string | number | bigint | boolean | Date;

/** The rules of `restrict`. Apart from the last two, they have the names and meanings of XML Schema's facets. */
export interface Facets {
  /** A regular expression in XML Schema's syntax, which must match the whole text. Of several, one must match. */
  readonly pattern?: string | readonly string[];
  /** The exact number of characters, of bytes in binary data, or of items in a list. */
  readonly length?: number;
  /** The least length. */
  readonly minLength?: number;
  /** The greatest length. */
  readonly maxLength?: number;
  /** The least number, date or duration. */
  readonly minInclusive?: FacetValue;
  /** The greatest number, date or duration. */
  readonly maxInclusive?: FacetValue;
  /** A bound that the value must be above. */
  readonly minExclusive?: FacetValue;
  /** A bound that the value must be below. */
  readonly maxExclusive?: FacetValue;
  /** The most digits that a decimal may have, without leading and trailing zeros. */
  readonly totalDigits?: number;
  /** The most digits after the point, without trailing zeros. */
  readonly fractionDigits?: number;
  /** The allowed values. Unlike `oneOf`, this does not narrow the type. */
  readonly enumeration?: readonly FacetValue[];
  /** How whitespace is normalized before the other rules are tested. The value itself is not changed. */
  readonly whiteSpace?: 'preserve' | 'replace' | 'collapse';
  /** The only allowed value. If it is given as a string, the value is always written in that spelling. */
  readonly fixed?: FacetValue;
  /** Another type that must accept the text, and whose values the other rules are about: a number kept as a string. */
  readonly validAs?: ValueType<unknown>;
}

const BOUNDS = [
  ['minInclusive', 'at least', (order: number) => order >= 0],
  ['maxInclusive', 'at most', (order: number) => order <= 0],
  ['minExclusive', 'more than', (order: number) => order > 0],
  ['maxExclusive', 'less than', (order: number) => order < 0],
] as const;

const spellingOf = (value: FacetValue): string =>
  isDate(value)
    ? value.toISOString()
    : typeof value === 'number'
      ? String(value).replace('Infinity', 'INF')
      : `${value}`;

/** The test of `facets` for the values of `type`. */
export function compileFacets(facets: Facets, type: ValueType<unknown>): FacetCheck {
  const patterns = [facets.pattern ?? []].flat();
  const regexes = patterns.map(compilePattern);
  const allowedLists = [facets.enumeration, facets.fixed === undefined ? undefined : [facets.fixed]].flatMap((list) =>
    list ? [list.map(spellingOf)] : [],
  );
  return (written, value, element) => {
    const primitive = primitiveOf(type, value);
    const text = normalize(
      primitive === 'string' && typeof value === 'string' ? value : normalizeSpace(written),
      facets,
    );
    const show = (spelling: string): string => (isQuoted(primitive) ? describe(spelling) : spelling);
    const refuse = (expected: string): Mismatch =>
      isQuoted(primitive) ? wrongValue(expected, text) : mismatch(expected, text);
    const equals = (spelling: string): boolean => {
      if (primitive === 'string') return (canonical(type, spelling) ?? spelling) === text;
      if (primitive === 'hex') return spelling.toLowerCase() === text.toLowerCase();
      if (primitive !== 'other') return compare(primitive, text, normalizeSpace(spelling)) === 0 || text === spelling;
      return text === spelling || (canonical(type, spelling) ?? spelling) === canonical(type, text, element);
    };

    for (const allowed of allowedLists) if (!allowed.some(equals)) return refuse(either(allowed.map(show)));
    for (const [name, words, holds] of BOUNDS) {
      const bound = facets[name] === undefined ? null : spellingOf(facets[name]);
      if (bound !== null && !holds(compare(primitive, text, bound))) return refuse(`${words} ${bound}`);
    }
    const excess = excessDigits(text, facets);
    if (excess) return refuse(excess);
    if (regexes.length > 0 && !regexes.some((regex) => regex.find(text))) {
      return wrongValue(`text that matches ${patterns.join(' or ')}`, text);
    }
    return checkLength(facets, primitive, text, value);
  };
}

const isQuoted = (primitive: Primitive): boolean =>
  primitive === 'string' || primitive === 'hex' || primitive === 'other';

function compilePattern(pattern: string): Regex {
  try {
    return Regex.ofSchema(pattern);
  } catch (error) {
    throw bindingError(`the pattern ${(error as Error).message.replace(/^\w+: /, '')}`);
  }
}

function normalize(text: string, { whiteSpace }: Facets): string {
  if (whiteSpace === 'collapse') return normalizeSpace(text);
  return whiteSpace === 'replace' ? text.replace(/[\t\r\n]/g, ' ') : text;
}

function checkLength(facets: Facets, primitive: Primitive, text: string, value: unknown): Mismatch | null {
  const { length, minLength = length, maxLength = length } = facets;
  if (minLength === undefined && maxLength === undefined) return null;
  if (Array.isArray(value)) return checkCount(value.length, minLength, maxLength, 'item');
  if (isBytes(value)) return checkCount(value.length, minLength, maxLength, 'byte');
  if (primitive === 'hex') return checkCount(text.length / 2, minLength, maxLength, 'byte');
  // A character outside the Basic Multilingual Plane counts once.
  return checkCount(text.replace(/[\udc00-\udfff]/g, '').length, minLength, maxLength, 'character');
}

function excessDigits(text: string, { totalDigits = Infinity, fractionDigits = Infinity }: Facets): string | null {
  const decimal = Number.isFinite(Math.min(totalDigits, fractionDigits)) ? parseDecimal(text) : null;
  if (!decimal) return null;
  const { digits, point } = decimal;
  const fraction = Math.max(digits.length - point, 0);
  if (fraction > fractionDigits) return `at most ${plural(fractionDigits, 'digit')} after the point`;
  return Math.max(point, 0) + fraction > totalDigits ? `at most ${plural(totalDigits, 'digit')}` : null;
}

/** Negative if `a` comes first, and `NaN` if the two have no order, which fails every bound. */
function compare(primitive: Primitive, a: string, b: string): number {
  if (primitive === 'duration') return compareDurations(a, b);
  if (primitive === 'decimal' || primitive === 'double') return compareNumbers(a, b, primitive === 'decimal');
  if (primitive === 'string' || primitive === 'hex' || primitive === 'other') return Number.NaN;
  return compareDates(parseDateFields(primitive, a), parseDateFields(primitive, b));
}

function compareNumbers(a: string, b: string, isExact: boolean): number {
  const [left, right] = isExact ? [parseDecimal(a), parseDecimal(b)] : [];
  if (!left || !right) {
    const [x, y] = [Number(a.replace('INF', 'Infinity')), Number(b.replace('INF', 'Infinity'))];
    return x === y ? 0 : x - y;
  }
  if (left.sign !== right.sign) return left.sign - right.sign;
  return (
    left.sign * (left.point - right.point || Number(left.digits > right.digits) - Number(left.digits < right.digits))
  );
}

/** Minutes since 1970. A month or a day may overflow. */
const minutesAt = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month - 1, day) / 60_000;

const MAX_ZONE_MINUTES = 14 * 60;

/** A time with no zone could be in any, so it has no order with the times that are within 14 hours of it. */
function compareDates(a: DateFields | null, b: DateFields | null): number {
  if (!a || !b) return Number.NaN;
  const instantOf = ({ year, month, day, minutes, zone }: DateFields): number =>
    minutesAt(year, month, day) + minutes - (zone ?? 0);
  const minutes = instantOf(a) - instantOf(b);
  if ((a.zone === null) !== (b.zone === null) && Math.abs(minutes) <= MAX_ZONE_MINUTES) return Number.NaN;
  return minutes || compareNumbers(a.seconds, b.seconds, true);
}

/** Months differ in length, so XML Schema orders two durations only if they have one order from all these months. */
const DURATION_STARTS = [
  [1696, 9],
  [1697, 2],
  [1903, 3],
  [1903, 7],
] as const;

function compareDurations(a: string, b: string): number {
  const secondsFrom = (year: number, month: number, text: string): number => {
    const fields = parseDurationFields(text);
    if (!fields) return Number.NaN;
    const { minus, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = fields;
    const sign = minus ? -1 : 1;
    const end = minutesAt(year, month + sign * (12 * +years + +months), 1) - minutesAt(year, month, 1);
    return 60 * end + sign * (60 * (60 * (24 * +days + +hours) + +minutes) + +seconds);
  };
  const orders = DURATION_STARTS.map(([year, month]) =>
    Math.sign(secondsFrom(year, month, a) - secondsFrom(year, month, b)),
  );
  return new Set(orders).size === 1 ? (orders[0] as number) : Number.NaN;
}
