// The dates, times and durations that EXSLT's functions work on. Their syntax is XML Schema's.
import { DATE_FORMATS, type DateType, parseDateFields, parseDurationFields, trimSpace } from '@xmlwright/base';
import { numberToString } from '@xmlwright/xpath/embedded';

export const SECONDS_PER_DAY = 86_400;

export interface CalendarDate {
  readonly type: DateType;
  /** Its UTC fields are the date and the whole seconds as they are written, whatever the time zone. */
  readonly clock: Date;
  /** The fraction of a second. */
  readonly fraction: number;
  /** Minutes east of UTC, or `null` if no time zone is given. */
  readonly zone: number | null;
}

export interface CalendarDuration {
  readonly months: number;
  readonly seconds: number;
}

/** Unlike `Date.UTC`, this takes years below 100 as they are. Fields that are out of range carry over. */
export function clockAt(year: number, month: number, day: number, seconds = 0): Date {
  const clock = new Date(0);
  clock.setUTCFullYear(year, month - 1, day);
  return new Date(clock.getTime() + 1000 * seconds);
}

/** XML Schema 1.0 has no year 0, so its year -1 is JavaScript's year 0. */
export const yearOf = (clock: Date): number => clock.getUTCFullYear() - Number(clock.getUTCFullYear() <= 0);

/** `null` if the text is of none of the types. */
export function parseDate(text: string, types: readonly DateType[]): CalendarDate | null {
  // EXSLT spells a month `--05--`, as the first edition of XML Schema did.
  const written = trimSpace(text).replace(/^(--\d\d)--/, '$1');
  for (const type of types) {
    const fields = parseDateFields(type, written);
    if (fields === null || fields.year === 0) continue;
    const { year, month, day, minutes, seconds, zone } = fields;
    const clock = clockAt(year + Number(year < 0), month, day, 60 * minutes + Math.floor(Number(seconds)));
    return Number.isNaN(clock.getTime()) ? null : { type, clock, fraction: Number(`0${seconds.slice(2)}`), zone };
  }
  return null;
}

export function currentDateTime(): CalendarDate {
  const now = new Date();
  const zone = 0 - now.getTimezoneOffset();
  return {
    type: 'dateTime',
    clock: new Date(1000 * Math.floor(now.getTime() / 1000) + 60_000 * zone),
    fraction: 0,
    zone,
  };
}

export const padded = (number: number, width: number): string =>
  (number < 0 ? '-' : '') + String(Math.abs(number)).padStart(width, '0');

export const offsetText = (zone: number): string =>
  `${zone < 0 ? '-' : '+'}${padded(Math.floor(Math.abs(zone) / 60), 2)}:${padded(Math.abs(zone) % 60, 2)}`;

/** Removes the error that binary arithmetic leaves in a number of seconds. */
const tidy = (seconds: number): number => Number(seconds.toFixed(9));

export function writeDate({ clock, fraction, zone }: CalendarDate, type: DateType): string {
  if (Number.isNaN(clock.getTime())) return '';
  const fields: Readonly<Record<string, string>> = {
    y: padded(yearOf(clock), 4),
    m: padded(clock.getUTCMonth() + 1, 2),
    d: padded(clock.getUTCDate(), 2),
    t: clock.toISOString().slice(-13, -5) + numberToString(fraction).slice(1),
  };
  const suffix = zone === null ? '' : zone === 0 ? 'Z' : offsetText(zone);
  return DATE_FORMATS[type].replace(/[ymdt]/g, (letter) => fields[letter] as string) + suffix;
}

/** Seconds since 1970 began in UTC. A date with no time zone is taken as UTC. */
export const instantOf = ({ clock, fraction, zone }: CalendarDate): number =>
  clock.getTime() / 1000 + fraction - 60 * (zone ?? 0);

/** Months are added first. A day that the new month lacks becomes its last. */
export function addDuration(date: CalendarDate, { months, seconds }: CalendarDuration): CalendarDate {
  const { clock } = date;
  const [year, month] = [clock.getUTCFullYear(), clock.getUTCMonth() + 1 + months];
  const day = Math.min(clock.getUTCDate(), clockAt(year, month + 1, 0).getUTCDate());
  const timeOfDay = 3600 * clock.getUTCHours() + 60 * clock.getUTCMinutes() + clock.getUTCSeconds();
  const rest = tidy((seconds % 1) + date.fraction);
  const whole = Math.trunc(seconds) + Math.floor(rest);
  return { ...date, clock: clockAt(year, month, day, timeOfDay + whole), fraction: tidy(rest - Math.floor(rest)) };
}

export function parseDuration(text: string): CalendarDuration | null {
  const fields = parseDurationFields(trimSpace(text));
  if (fields === null) return null;
  const { minus, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = fields;
  const sign = minus ? -1 : 1;
  return {
    months: sign * (12 * Number(years) + Number(months)),
    seconds: sign * (SECONDS_PER_DAY * Number(days) + 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds)),
  };
}

/** Gives `''` if the months and the seconds have opposite signs, or are too large for a number to hold exactly. */
export function writeDuration({ months, seconds }: CalendarDuration): string {
  if (!Number.isSafeInteger(Math.trunc(months + seconds)) || months * seconds < 0) return '';
  const [allMonths, allSeconds] = [Math.abs(months), Math.abs(seconds)];
  const part = (amount: number, unit: string): string => (amount === 0 ? '' : numberToString(amount) + unit);
  const date =
    part(Math.floor(allMonths / 12), 'Y') +
    part(allMonths % 12, 'M') +
    part(Math.floor(allSeconds / SECONDS_PER_DAY), 'D');
  const time =
    part(Math.floor(allSeconds / 3600) % 24, 'H') +
    part(Math.floor(allSeconds / 60) % 60, 'M') +
    part(Number((allSeconds % 60).toFixed(6)), 'S');
  return date + time === '' ? 'P0D' : `${months < 0 || seconds < 0 ? '-' : ''}P${date}${time && `T${time}`}`;
}

export const MONTH_NAMES =
  'January February March April May June July August September October November December'.split(' ');
export const DAY_NAMES = 'Sunday Monday Tuesday Wednesday Thursday Friday Saturday'.split(' ');

export const dayInYear = (clock: Date): number =>
  Math.floor((clock.getTime() - clockAt(clock.getUTCFullYear(), 1, 0).getTime()) / (1000 * SECONDS_PER_DAY));

const daysSinceMonday = (clock: Date): number => (clock.getUTCDay() + 6) % 7;

/** As ISO 8601 has it: a week belongs to the year of its Thursday. */
export function weekInYear(clock: Date): number {
  const thursday = new Date(clock.getTime() + (3 - daysSinceMonday(clock)) * 1000 * SECONDS_PER_DAY);
  return Math.ceil(dayInYear(thursday) / 7);
}

/** Weeks start on Monday, and the first of the month is in week 1. */
export const weekInMonth = (clock: Date): number =>
  Math.ceil((clock.getUTCDate() - daysSinceMonday(clock) - 1) / 7) + 1;

export const dayOfWeekInMonth = (clock: Date): number => Math.ceil(clock.getUTCDate() / 7);
