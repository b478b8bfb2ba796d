// EXSLT's dates-and-times. As it specifies, text that is not a date gives '' or NaN, and no date means now.
import { DATE_FORMATS, type DateType } from '@xmlwright/base';
import {
  type Argument,
  asNodes,
  asNumber,
  asText,
  type FunctionDefinition,
  type FunctionTable,
  pure,
  textOf,
} from '../functions/definition.js';
import {
  addDuration,
  type CalendarDate,
  type CalendarDuration,
  clockAt,
  currentDateTime,
  DAY_NAMES,
  dayInYear,
  dayOfWeekInMonth,
  instantOf,
  MONTH_NAMES,
  parseDate,
  parseDuration,
  SECONDS_PER_DAY,
  weekInMonth,
  weekInYear,
  writeDate,
  writeDuration,
  yearOf,
} from './calendar.js';
import { formatDate, parseDateByPattern } from './date-patterns.js';

const WITH_DATE: DateType[] = ['dateTime', 'date'];
const WITH_TIME: DateType[] = ['dateTime', 'time'];
/** From the most precise to the least. */
const WITH_YEAR: DateType[] = [...WITH_DATE, 'gYearMonth', 'gYear'];
const WITH_MONTH: DateType[] = [...WITH_DATE, 'gYearMonth', 'gMonth', 'gMonthDay'];
const WITH_DAY: DateType[] = [...WITH_DATE, 'gMonthDay', 'gDay'];

const dateOrNow = (value: Argument, types: readonly DateType[]): CalendarDate | null =>
  value === undefined ? currentDateTime() : parseDate(asText(value), types);

function numberField(
  types: readonly DateType[],
  read: (clock: Date, date: CalendarDate) => number,
): FunctionDefinition {
  return pure('number', 0, 1, (value) => {
    const date = dateOrNow(value, types);
    return date ? read(date.clock, date) : Number.NaN;
  });
}

function textField(types: readonly DateType[], read: (date: CalendarDate) => string | undefined): FunctionDefinition {
  return pure('string', 0, 1, (value) => {
    const date = dateOrNow(value, types);
    return (date && read(date)) ?? '';
  });
}

/** The result has the type of the date, or a more precise one if the duration needs that. */
function add(date: CalendarDate, duration: CalendarDuration): string {
  const { months, seconds } = duration;
  const needed = seconds % SECONDS_PER_DAY !== 0 ? 0 : seconds !== 0 ? 1 : months % 12 !== 0 ? 2 : 3;
  return writeDate(addDuration(date, duration), WITH_YEAR[Math.min(needed, WITH_YEAR.indexOf(date.type))] as DateType);
}

/** Both dates are first cut to the less precise of their types. */
function difference(start: CalendarDate, end: CalendarDate): CalendarDuration {
  const type = WITH_YEAR[Math.max(WITH_YEAR.indexOf(start.type), WITH_YEAR.indexOf(end.type))];
  if (type === 'dateTime' || (type === 'date' && start.type === end.type))
    return { months: 0, seconds: instantOf(end) - instantOf(start) };
  const count = ({ clock }: CalendarDate): number => {
    if (type === 'date') return Math.floor(clock.getTime() / (1000 * SECONDS_PER_DAY));
    return 12 * clock.getUTCFullYear() + (type === 'gYear' ? 0 : clock.getUTCMonth());
  };
  const units = count(end) - count(start);
  return type === 'date' ? { months: 0, seconds: SECONDS_PER_DAY * units } : { months: units, seconds: 0 };
}

function sum(texts: readonly string[]): string {
  const total = { months: 0, seconds: 0 };
  for (const text of texts) {
    const duration = parseDuration(text);
    if (duration === null) return '';
    total.months += duration.months;
    total.seconds += duration.seconds;
  }
  return texts.length === 0 ? '' : writeDuration(total);
}

function seconds(value: Argument): number {
  const date = dateOrNow(value, WITH_YEAR);
  if (date) return instantOf(date);
  const duration = parseDuration(asText(value));
  return duration?.months === 0 ? duration.seconds : Number.NaN;
}

export const DATE_FUNCTIONS: FunctionTable = {
  'date-time': pure('string', 0, 0, () => writeDate(currentDateTime(), 'dateTime')),
  date: textField(WITH_DATE, (date) => writeDate(date, 'date')),
  time: textField(WITH_TIME, (date) => writeDate(date, 'time')),
  year: numberField(WITH_YEAR, yearOf),
  'leap-year': pure('dynamic', 0, 1, (value) => {
    const date = dateOrNow(value, WITH_YEAR);
    return date ? clockAt(date.clock.getUTCFullYear(), 2, 29).getUTCDate() === 29 : Number.NaN;
  }),
  'month-in-year': numberField(WITH_MONTH, (clock) => clock.getUTCMonth() + 1),
  'month-name': textField(WITH_MONTH, ({ clock }) => MONTH_NAMES[clock.getUTCMonth()]),
  'month-abbreviation': textField(WITH_MONTH, ({ clock }) => MONTH_NAMES[clock.getUTCMonth()]?.slice(0, 3)),
  'week-in-year': numberField(WITH_DATE, weekInYear),
  'week-in-month': numberField(WITH_DATE, weekInMonth),
  'day-in-year': numberField(WITH_DATE, dayInYear),
  'day-in-month': numberField(WITH_DAY, (clock) => clock.getUTCDate()),
  'day-of-week-in-month': numberField(WITH_DATE, dayOfWeekInMonth),
  'day-in-week': numberField(WITH_DATE, (clock) => clock.getUTCDay() + 1),
  'day-name': textField(WITH_DATE, ({ clock }) => DAY_NAMES[clock.getUTCDay()]),
  'day-abbreviation': textField(WITH_DATE, ({ clock }) => DAY_NAMES[clock.getUTCDay()]?.slice(0, 3)),
  'hour-in-day': numberField(WITH_TIME, (clock) => clock.getUTCHours()),
  'minute-in-hour': numberField(WITH_TIME, (clock) => clock.getUTCMinutes()),
  'second-in-minute': numberField(WITH_TIME, (clock, { fraction }) =>
    Number((clock.getUTCSeconds() + fraction).toFixed(12)),
  ),
  'format-date': pure('string', 2, 2, (value, pattern) => {
    const date = parseDate(asText(value), Object.keys(DATE_FORMATS) as DateType[]);
    return date ? formatDate(date, asText(pattern)) : '';
  }),
  'parse-date': pure('string', 2, 2, (text, pattern) => parseDateByPattern(asText(text), asText(pattern))),
  add: pure('string', 2, 2, (value, added) => {
    const [date, duration] = [parseDate(asText(value), WITH_YEAR), parseDuration(asText(added))];
    return date && duration ? add(date, duration) : '';
  }),
  'add-duration': pure('string', 2, 2, (first, second) => sum([asText(first), asText(second)])),
  sum: pure('string', 1, 1, (nodes) => sum(asNodes(nodes, 'date:sum').map(textOf))),
  difference: pure('string', 2, 2, (first, second) => {
    const [start, end] = [first, second].map((value) => parseDate(asText(value), WITH_YEAR));
    return start && end ? writeDuration(difference(start, end)) : '';
  }),
  duration: pure('string', 0, 1, (value) =>
    writeDuration({ months: 0, seconds: value === undefined ? seconds(value) : asNumber(value) }),
  ),
  seconds: pure('number', 0, 1, seconds),
};
