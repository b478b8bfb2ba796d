import { parseDateFields, trimSpace } from '@xmlwright/base';
import { isDate } from '../report.js';
import { Refusal, type ValueType } from './value-type.js';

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
  const fields = parseDateFields('dateTime', text);
  if (!fields) return null;
  const { year, month, day, minutes, seconds, zone } = fields;
  // Date.UTC would take the years 0 to 99 for 1900 to 1999.
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  date.setUTCMinutes(minutes - (zone ?? 0), Number(seconds.slice(0, 2)), Number(seconds.slice(3, 6).padEnd(3, '0')));
  return date;
}
