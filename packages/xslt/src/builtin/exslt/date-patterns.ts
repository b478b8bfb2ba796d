// date:format-date() and date:parse-date(), whose patterns are those of Java's SimpleDateFormat.
import { DATE_FORMATS, type DateType } from '@xmlwright/base';
import {
  type CalendarDate,
  DAY_NAMES,
  dayInYear,
  dayOfWeekInMonth,
  MONTH_NAMES,
  offsetText,
  padded,
  parseDate,
  weekInMonth,
  weekInYear,
  yearOf,
} from './calendar.js';

/** A run of one letter, quoted text, or any other character. */
const PATTERN_TOKEN = /([A-Za-z])\1*|'((?:[^']|'')*)'|[\s\S]/g;

const literalOf = (token: string, quoted: string | undefined): string =>
  quoted === undefined ? token : quoted.replaceAll("''", "'") || "'";

const nameOf = (names: readonly string[], index: number, width: number): string =>
  (names[index] as string).slice(0, width < 4 ? 3 : undefined);

/** For each pattern letter: the letters of `DATE_FORMATS` that the type must have, and the value. */
const FIELDS: Readonly<Record<string, [needs: string, read: (date: CalendarDate, width: number) => string | number]>> =
  {
    G: ['y', ({ clock }) => (yearOf(clock) < 0 ? 'BC' : 'AD')],
    y: ['y', ({ clock }, width) => Math.abs(yearOf(clock)) % (width === 2 ? 100 : Number.POSITIVE_INFINITY)],
    M: [
      'm',
      ({ clock }, width) => (width < 3 ? clock.getUTCMonth() + 1 : nameOf(MONTH_NAMES, clock.getUTCMonth(), width)),
    ],
    d: ['d', ({ clock }) => clock.getUTCDate()],
    D: ['ymd', ({ clock }) => dayInYear(clock)],
    E: ['ymd', ({ clock }, width) => nameOf(DAY_NAMES, clock.getUTCDay(), width)],
    F: ['ymd', ({ clock }) => dayOfWeekInMonth(clock)],
    w: ['ymd', ({ clock }) => weekInYear(clock)],
    W: ['ymd', ({ clock }) => weekInMonth(clock)],
    a: ['', ({ clock }) => (clock.getUTCHours() < 12 ? 'AM' : 'PM')],
    H: ['', ({ clock }) => clock.getUTCHours()],
    k: ['', ({ clock }) => clock.getUTCHours() || 24],
    K: ['', ({ clock }) => clock.getUTCHours() % 12],
    h: ['', ({ clock }) => clock.getUTCHours() % 12 || 12],
    m: ['', ({ clock }) => clock.getUTCMinutes()],
    s: ['', ({ clock }) => clock.getUTCSeconds()],
    S: ['', ({ fraction }) => Math.floor(1000 * fraction + 1e-6)],
    z: ['', ({ zone }) => (zone === null ? '' : zone === 0 ? 'UTC' : `GMT${offsetText(zone)}`)],
    Z: ['', ({ zone }) => (zone === null ? '' : offsetText(zone).replace(':', ''))],
  };

/** A field that the date's type lacks is written as nothing, except that a missing time is midnight. */
export function formatDate(date: CalendarDate, pattern: string): string {
  return pattern.replace(PATTERN_TOKEN, (token, letter: string | undefined, quoted: string | undefined) => {
    const field = letter === undefined ? undefined : FIELDS[letter];
    if (field === undefined) return literalOf(token, quoted);
    const [needs, read] = field;
    if (![...needs].every((need) => DATE_FORMATS[date.type].includes(need))) return '';
    const value = read(date, token.length);
    return typeof value === 'number' ? padded(value, token.length) : value;
  });
}

function syntaxOf(letter: string, width: number, isBeforeField: boolean): string {
  if (letter === 'z' || letter === 'Z') return '(?:GMT|UTC|Z)?(?:[+-]\\d\\d:?\\d\\d)?';
  if ('GEa'.includes(letter) || (letter === 'M' && width >= 3)) return '[a-z]+';
  // Only the width can tell where a number ends if another follows it at once, as in yyyyMMdd.
  return isBeforeField ? `\\d{${width}}` : '\\d+';
}

/** The date in XML Schema's syntax, with only the fields that the pattern has, or `''` if the text does not fit. */
export function parseDateByPattern(text: string, pattern: string): string {
  const fields: Record<string, string | undefined> = {};
  let at = 0;
  for (const { 0: token, 1: letter, 2: quoted, index } of pattern.matchAll(PATTERN_TOKEN)) {
    if (letter === undefined || !(letter in FIELDS)) {
      const literal = literalOf(token, quoted);
      if (!text.startsWith(literal, at)) return '';
      at += literal.length;
      continue;
    }
    const syntax = new RegExp(
      syntaxOf(letter, token.length, /[A-Za-z]/.test(pattern.charAt(index + token.length))),
      'iy',
    );
    syntax.lastIndex = at;
    const found = syntax.exec(text)?.[0];
    if (found === undefined) return '';
    fields[letter] = found;
    at += found.length;
  }
  return at === text.length ? fromFields(fields) : '';
}

function fromFields({ G, y, M, d, a, H, k, K, h, m, s, S, z, Z = z }: Record<string, string | undefined>): string {
  const monthNamed = (name: string): number =>
    MONTH_NAMES.findIndex((each) => each.toLowerCase().startsWith(name.toLowerCase())) + 1;
  const halfDay = K ?? h;
  const hour = H ?? (k && Number(k) % 24) ?? (halfDay && (Number(halfDay) % 12) + (a?.toUpperCase() === 'PM' ? 12 : 0));
  const two = (value: string | number | undefined): string => padded(Number(value ?? 0), 2);
  const values: Record<string, string | undefined> = {
    y: y && padded((G?.toUpperCase() === 'BC' ? -1 : 1) * Number(y), 4),
    m: M && two(/\d/.test(M) ? M : monthNamed(M)),
    d: d && two(d),
    t: hour === undefined ? undefined : `${two(hour)}:${two(m)}:${two(s)}${S ? `.${padded(Number(S), 3)}` : ''}`,
  };
  const has = Object.keys(values).filter((letter) => values[letter] !== undefined);
  const type = (Object.keys(DATE_FORMATS) as DateType[]).find(
    (each) => DATE_FORMATS[each].replace(/[^ymdt]/g, '') === has.join(''),
  );
  if (type === undefined) return '';
  const zone = Z ? Z.replace(/^[A-Z]*/i, '').replace(/(\d\d):?(\d\d)/, '$1:$2') || 'Z' : '';
  const written = DATE_FORMATS[type].replace(/[ymdt]/g, (letter) => values[letter] as string) + zone;
  return parseDate(written, [type]) ? written : '';
}
