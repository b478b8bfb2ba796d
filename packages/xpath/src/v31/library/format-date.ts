import { specError } from '../../errors.js';
import { spend } from '../../model/step-budget.js';
import { type DateTime, midnight } from '../data/date-time.js';
import type { CallContext } from './call.js';
import { digitCounts, groupFromLeft, inDigitsOf } from './digits.js';
import { inCaseOf, requireEnglish } from './english.js';
import { formatWhole, hasDigits, isDigitPattern, type Numbering } from './format-integer.js';

/** A variable marker: the part of a picture between `[` and `]`. */
interface Marker extends Numbering {
  readonly component: string;
  readonly isTraditional: boolean;
  readonly minWidth: number | undefined;
  readonly maxWidth: number | undefined;
}

const MARKER = /^([YMDdFWwHhPmsfZzCE])(.*?)(?:(?<=..)([atco]))?(?:,(\*|\d+)(?:-(\*|\d+))?)?$/su;
const DEFAULT_TOKENS: Record<string, string> = {
  F: 'n',
  P: 'n',
  C: 'n',
  E: 'n',
  m: '01',
  s: '01',
  Z: '01:01',
  z: '01:01',
};
const MONTHS = 'january february march april may june july august september october november december';
const WEEKDAYS = 'monday tuesday wednesday thursday friday saturday sunday';
const MILLISECONDS_PER_DAY = 86_400_000;

const invalid = (reason: string) => specError('FOFD1340', reason);

function parseMarker(text: string, language: string | undefined): Marker {
  const [, component, token, modifier, min, max] = MARKER.exec(text.replace(/\s/g, '')) ?? [];
  const [minWidth, maxWidth] = [min, max].map((width) =>
    width === undefined || width === '*' ? undefined : Number(width),
  );
  if (component === undefined || minWidth === 0 || (maxWidth !== undefined && maxWidth < (minWidth ?? 1))) {
    throw invalid(`[${text}] is not a valid part of a picture, as [Y0001] and [MNn,3-3] are`);
  }
  spend(minWidth ?? 0);
  return {
    component,
    token: token || (DEFAULT_TOKENS[component] ?? '1'),
    isOrdinal: modifier === 'o',
    isTraditional: modifier === 't',
    language,
    errorCode: 'FOFD1340',
    minWidth,
    maxWidth,
  };
}

export function formatDateTime(
  call: CallContext,
  dateTime: DateTime,
  picture: string,
  language?: string,
  calendar?: string,
): string {
  if (calendar && !/^(Q\{\})?(AD|ISO)$/.test(calendar))
    throw invalid(`the calendar must be AD or ISO, not ${calendar}`);
  return picture.replace(/\[\[|\]\]|\[([^\]]*)\]|[[\]]/g, (part, text?: string) => {
    if (text === undefined && part.length === 2) return part.charAt(0);
    if (text === undefined)
      throw invalid(`the picture "${picture}" has a lone ${part}; write ${part}${part} for a bracket`);
    const marker = parseMarker(text, language);
    if ({ date: 'HhPmsf', time: 'YMDdFWwE' }[dateTime.type as string]?.includes(marker.component)) {
      throw specError('FOFD1350', `an xs:${dateTime.type} has no [${marker.component}]`);
    }
    return formatComponent(call, dateTime, marker, calendar || 'AD');
  });
}

function formatComponent(call: CallContext, dateTime: DateTime, marker: Marker, calendar: string): string {
  const { component, token, minWidth = 0 } = marker;
  if (component === 'f') return formatFraction(dateTime, marker);
  if (component === 'Z' || component === 'z')
    return dateTime.zone === null ? localZone(marker) : formatZone(dateTime.zone, marker);
  const isName = /^(n|N|Nn)$/.test(token);
  const name = nameOf(dateTime, component, calendar);
  if (name !== undefined && (isName || 'PCE'.includes(component))) {
    requireEnglish(marker.language, 'FOFD1340');
    return inCaseOf(isName ? token : (DEFAULT_TOKENS[component] as string), abbreviated(name, marker)).padEnd(minWidth);
  }
  const value = component === 'Y' ? Math.abs(dateTime.year) % 10 ** yearDigits(marker) : numberOf(dateTime, component);
  const numbering = { ...marker, token: isName ? (DEFAULT_TOKENS[component] ?? '1') : token, minDigits: minWidth };
  return formatWhole(call, BigInt(value), numbering).padEnd(minWidth);
}

/** A name that is too long gets its usual three letters, if the width allows. */
function abbreviated(name: string, { minWidth = 0, maxWidth = name.length }: Marker): string {
  return name.length <= maxWidth ? name : name.slice(0, Math.min(Math.max(minWidth, 3), maxWidth));
}

/** The number of digits to which the year is cut, as in `[Y01]`. No other component is cut. */
function yearDigits({ token, maxWidth }: Marker): number {
  const [, all] = digitCounts(token);
  return maxWidth ?? (all > 1 ? all : Number.POSITIVE_INFINITY);
}

/** The day of the week, where Monday is 1. */
const weekdayOf = ({ year, month, day }: DateTime) => midnight(year, month, day).getUTCDay() || 7;

const dayOfYear = (date: Date) => (Number(date) - Number(midnight(date.getUTCFullYear(), 1, 0))) / MILLISECONDS_PER_DAY;

function nameOf(dateTime: DateTime, component: string, calendar: string): string | undefined {
  if (component === 'M') return MONTHS.split(' ')[dateTime.month - 1];
  if (component === 'F') return WEEKDAYS.split(' ')[weekdayOf(dateTime) - 1];
  if (component === 'P') return dateTime.hours < 12 ? 'am' : 'pm';
  if (component === 'E') return dateTime.year > 0 ? 'ad' : 'bc';
  return component === 'C' ? calendar : undefined;
}

function numberOf(dateTime: DateTime, component: string): number {
  const { year, month, day, hours } = dateTime;
  // As in ISO 8601, a week belongs to the year and the month of its Thursday.
  const thursday = () => midnight(year, month, day + 4 - weekdayOf(dateTime));
  const numbers: Record<string, () => number> = {
    M: () => month,
    D: () => day,
    d: () => dayOfYear(midnight(year, month, day)),
    F: () => weekdayOf(dateTime),
    W: () => Math.ceil(dayOfYear(thursday()) / 7),
    w: () => Math.ceil(thursday().getUTCDate() / 7),
    H: () => hours,
    h: () => hours % 12 || 12,
    m: () => dateTime.minutes,
    s: () => Number(dateTime.seconds.quotient(1)),
  };
  return numbers[component]?.() as number;
}

/** The digits are cut, not rounded. A pattern of one digit shows them all. */
function formatFraction({ time }: DateTime, { token, minWidth, maxWidth }: Marker): string {
  const pattern = hasDigits(token) ? token : '1';
  if (!isDigitPattern([...pattern].reverse().join('')))
    throw invalid(`"${token}" is not a valid pattern for a fraction`);
  const [mandatory, all] = digitCounts(pattern);
  const min = Math.max(mandatory, minWidth ?? 0);
  const max = maxWidth === undefined ? (all > 1 && minWidth === undefined ? all : undefined) : Math.max(maxWidth, all);
  const digits = time.digits()[1].slice(0, max).replace(/0+$/, '').padEnd(min, '0');
  return groupFromLeft(inDigitsOf(pattern, digits), pattern);
}

/** The military letters of the whole hours from -12 to +12. */
const ZONE_LETTERS = 'YXWVUTSRQPONZABCDEFGHIKLM';

const localZone = ({ token }: Marker) => (token === 'Z' ? 'J' : '');

function formatZone(zone: number, { component, token, isTraditional }: Marker): string {
  const letter = token === 'Z' ? ZONE_LETTERS[zone / 60 + 12] : isTraditional && zone === 0 ? 'Z' : undefined;
  if (letter !== undefined) return letter;
  const pattern = hasDigits(token) ? token : '01:01';
  const [, hourSigns = pattern, separator] = /^([#\p{Nd}]+)([^#\p{Nd}])/u.exec(pattern) ?? [];
  const [width] = digitCounts(hourSigns);
  const hours = String(Math.floor(Math.abs(zone) / 60));
  const minutes = String(Math.abs(zone) % 60).padStart(2, '0');
  const isRunTogether = separator === undefined && width > 2;
  const text = isRunTogether
    ? (hours + minutes).padStart(width, '0')
    : hours.padStart(width, '0') + (separator === undefined && minutes === '00' ? '' : (separator ?? ':') + minutes);
  return `${component === 'z' ? 'GMT' : ''}${zone < 0 ? '-' : '+'}${inDigitsOf(pattern, text)}`;
}
