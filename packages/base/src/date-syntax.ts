// The lexical forms of XML Schema's dates, times and durations.

/** How each type is written, without its time zone. The letters stand for the year, month, day and time. */
export const DATE_FORMATS = {
  dateTime: 'y-m-dTt',
  date: 'y-m-d',
  time: 't',
  gYearMonth: 'y-m',
  gYear: 'y',
  gMonthDay: '--m-d',
  gMonth: '--m',
  gDay: '---d',
};

export type DateType = keyof typeof DATE_FORMATS;

/** A field that the type lacks is taken from midnight on a day of 1972, the leap year that XPath chooses for this. */
export interface DateFields {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Minutes since midnight. `24:00:00` gives 1440. */
  readonly minutes: number;
  /** The seconds as written, so that no digit of the fraction is lost. */
  readonly seconds: string;
  /** Minutes east of UTC, or `null` if no time zone is given. */
  readonly zone: number | null;
}

const FIELD_SYNTAX: Readonly<Record<string, string>> = {
  y: '(?<y>-?(?:[1-9]\\d{4,}|\\d{4}))',
  m: '(?<m>0[1-9]|1[0-2])',
  d: '(?<d>0[1-9]|[12]\\d|3[01])',
  t: '(?<t>(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)',
};
const ZONE_SYNTAX = '(?<z>Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
const syntaxes: Partial<Record<DateType, RegExp>> = {};

/** `null` if the text is not of the type, or names a day that does not exist. It must have no spaces around it. */
export function parseDateFields(type: DateType, text: string): DateFields | null {
  syntaxes[type] ??= new RegExp(`^${DATE_FORMATS[type].replace(/./g, (c) => FIELD_SYNTAX[c] ?? c)}${ZONE_SYNTAX}$`);
  const groups = syntaxes[type].exec(text)?.groups;
  if (!groups) return null;
  const { y, m = y ? '01' : '12', d = type === 'time' ? '31' : '01', t = '00:00:00', z } = groups;
  const [month, day] = [Number(m), Number(d)];
  // The last four digits decide whether a year is a leap year, and a longer year may not fit a number.
  if (day > daysInMonth(Number(y?.slice(-4) ?? 1972), month)) return null;
  const offset = z === undefined ? null : minutesOf(z.slice(1));
  const zone = offset && z?.startsWith('-') ? -offset : offset;
  return { year: Number(y ?? 1972), month, day, minutes: minutesOf(t), seconds: t.slice(6), zone };
}

const minutesOf = (clock: string): number => 60 * Number(clock.slice(0, 2)) + Number(clock.slice(3, 5));

function daysInMonth(year: number, month: number): number {
  if (month === 2) return year % (year % 100 === 0 ? 400 : 4) === 0 ? 29 : 28;
  return [4, 6, 9, 11].includes(month) ? 30 : 31;
}

/** The parts of a duration as written. A part that is left out is `undefined`. */
export type DurationFields = Readonly<
  Partial<Record<'minus' | 'years' | 'months' | 'days' | 'hours' | 'minutes' | 'seconds', string>>
>;

const DURATION =
  /^(?<minus>-)?P(?!$)(?:(?<years>\d+)Y)?(?:(?<months>\d+)M)?(?:(?<days>\d+)D)?(?:T(?!$)(?:(?<hours>\d+)H)?(?:(?<minutes>\d+)M)?(?:(?<seconds>\d+(?:\.\d*)?|\.\d+)S)?)?$/;

/** `null` if the text is not a duration. It must have no spaces around it. */
export const parseDurationFields = (text: string): DurationFields | null => DURATION.exec(text)?.groups ?? null;
