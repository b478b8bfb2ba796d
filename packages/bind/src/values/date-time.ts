import { trimSpace } from '@xmlwright/base';
import { isDate } from '../report.js';
import { Refusal, type ValueType } from './value-type.js';

const DATE_TIME =
  /^(-?(?:[1-9]\d{4,5}|\d{4}))-(\d\d)-(\d\d)T(\d\d):([0-5]\d):([0-5]\d)(?:\.(\d+))?(Z|[+-]\d\d:[0-5]\d)?$/;
const MAX_OFFSET_MINUTES = 14 * 60;

/** `xs:dateTime` as a `Date`, to the millisecond. A time without a zone is read as UTC, and UTC is what is written. */
export const dateTime: ValueType<Date> = {
  expected: 'a dateTime such as 2024-05-31T09:30:00Z',
  parse(text) {
    const date = toDate(trimSpace(text));
    if (!date || Number.isNaN(date.getTime())) throw new Refusal(dateTime.expected, text);
    return date;
  },
  print(value) {
    if (!isDate(value) || Number.isNaN(value.getTime())) throw new Refusal('a valid Date', value);
    // Outside 0000 to 9999, JavaScript writes a sign and six digits, where XML Schema allows no plus and no padding.
    return value
      .toISOString()
      .replace(/^(?:\+|(-))0{0,2}/, '$1')
      .replace('.000Z', 'Z');
  },
};

function toDate(text: string): Date | null {
  const match = DATE_TIME.exec(text);
  if (!match) return null;
  const [, year, month, day, hour, minute, second, fraction = '', zone = 'Z'] = match;
  const isEndOfDay = hour === '24' && minute === '00' && second === '00' && Number(fraction) === 0;
  const offset = zone === 'Z' ? 0 : Number(zone.slice(1, 3)) * 60 + Number(zone.slice(4));
  if ((Number(hour) > 23 && !isEndOfDay) || offset > MAX_OFFSET_MINUTES) return null;

  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(Number(year), Number(month) - 1, Number(day));
  if (date.getUTCMonth() !== Number(month) - 1) return null;
  const minutes = Number(minute) + (zone.startsWith('-') ? offset : -offset);
  date.setUTCHours(Number(hour), minutes, Number(second), Number(fraction.slice(0, 3).padEnd(3, '0')));
  return date;
}
