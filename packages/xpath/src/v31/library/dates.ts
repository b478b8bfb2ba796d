import { normalizeSpace } from '@xmlwright/base';
import { specError } from '../../errors.js';
import { DateTime } from '../data/date-time.js';
import { Duration } from '../data/duration.js';
import { Atomic, decimal, integer } from '../data/items.js';
import type { CallContext, Library } from './call.js';
import { formatDateTime } from './format-date.js';

const MAX_ZONE_MINUTES = 14 * 60;

const itemOf = (dateTime: DateTime) => new Atomic(dateTime.type, dateTime);
const zoneItem = (minutes: number) => new Atomic('dayTimeDuration', new Duration(0, 60 * minutes));

const year = (dateTime: DateTime) => integer(dateTime.year);
const month = (dateTime: DateTime) => integer(dateTime.month);
const day = (dateTime: DateTime) => integer(dateTime.day);
const hours = (dateTime: DateTime) => integer(dateTime.hours);
const minutes = (dateTime: DateTime) => integer(dateTime.minutes);
const seconds = (dateTime: DateTime) => decimal(dateTime.seconds);
const timezone = ({ zone }: DateTime) => (zone === null ? undefined : zoneItem(zone));

const toUtc = (dateTime: DateTime) => itemOf(dateTime.inZone(0));

function adjust(dateTime: DateTime, offset: Duration | undefined): Atomic {
  const zone = offset === undefined ? null : Number(offset.seconds) / 60;
  if (zone === null || (Number.isInteger(zone) && Math.abs(zone) <= MAX_ZONE_MINUTES))
    return itemOf(dateTime.inZone(zone));
  throw specError('FODT0003', `a timezone is whole minutes up to 14 hours, not ${offset?.toString()}`);
}

/** A time with a zone is shown as the clocks of a place such as `Europe/Paris` show it. A country changes nothing. */
function atPlace(dateTime: DateTime, place: string | undefined): DateTime {
  if (!place?.includes('/') || dateTime.zone === null || dateTime.type === 'date') return dateTime;
  let text: string;
  try {
    text = dateTime.toDate().toLocaleString('en', { timeZone: place, timeZoneName: 'longOffset' });
  } catch {
    throw specError('FOFD1340', `there is no timezone ${place}`);
  }
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /GMT([+\u2212-])(\d\d):(\d\d)/.exec(text) ?? [];
  const zone = 60 * Number(zoneHours) + Number(zoneMinutes);
  return dateTime.inZone(sign === '+' ? zone : 0 - zone);
}

function format(
  this: CallContext,
  dateTime: DateTime,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
): string {
  return formatDateTime(this, atPlace(dateTime, place), picture, language, calendar);
}

const MONTHS = 'jan|feb|mar|apr|may|jun|jul|aug|sep|oct|nov|dec';
const ZONE_HOURS: Record<string, number> = { est: 5, edt: 4, cst: 6, cdt: 5, mst: 7, mdt: 6, pst: 8, pdt: 7 };

let syntaxes: RegExp[] | undefined;

/** The forms of mail and HTTP, and that of C's `asctime`. */
function createSyntaxes(): RegExp[] {
  const weekday = '(?:(?:mon|tue|wed|thu|fri|sat|sun|(?:mon|tues|wednes|thurs|fri|satur|sun)day),? )?';
  const [day, month, year] = ['(?<day>\\d\\d?)', `(?<month>${MONTHS})`, '(?<year>\\d\\d(?:\\d\\d)?)'];
  const dash = '(?: | ?- ?)';
  const name = 'utc?|gmt|[ecmp][sd]t';
  const offset = `(?<sign>[+-])(?<zoneHours>\\d\\d??):?(?<zoneMinutes>\\d\\d)?(?: ?\\( ?(?:${name}) ?\\))?`;
  const time = `(?<hours>\\d\\d?):(?<minutes>\\d\\d)(?::(?<seconds>\\d\\d(?:\\.\\d+)?))?(?: ?(?:(?<zone>${name})|${offset}))?`;
  const forms = [`${day}${dash}${month}${dash}${year} ${time}`, `${month}${dash}${day} ${time} ${year}`];
  return forms.map((form) => new RegExp(`^${weekday}${form}$`));
}

function parseIetfDate(written: string): DateTime {
  const text = normalizeSpace(written).toLowerCase();
  syntaxes ??= createSyntaxes();
  const fields = syntaxes.map((syntax) => syntax.exec(text)?.groups).find(Boolean) ?? {};
  const { year = '', month = '', day, hours, minutes, seconds, zone = '', sign = '-', zoneHours, zoneMinutes } = fields;
  const pad = (field: string | number = 0) => String(field).padStart(2, '0');
  const date = `${year.padStart(4, '19')}-${pad(MONTHS.indexOf(month) / 4 + 1)}-${pad(day)}`;
  const offset = `${sign}${pad(zoneHours ?? ZONE_HOURS[zone])}:${pad(zoneMinutes)}`;
  const dateTime = DateTime.parse('dateTime', `${date}T${pad(hours)}:${pad(minutes)}:${pad(seconds)}${offset}`);
  if (dateTime !== undefined) return dateTime;
  throw specError('FORG0010', `"${written}" is not a date such as "Wed, 06 Jun 1994 07:29:35 GMT"`);
}

export const DATES: Library = {
  'current-dateTime()'() {
    return new Atomic('dateTimeStamp', this.state.now);
  },
  'current-date()'() {
    return itemOf(this.state.now.as('date'));
  },
  'current-time()'() {
    return itemOf(this.state.now.as('time'));
  },
  'implicit-timezone()': () => zoneItem(0),
  'dateTime(date!, time!)'(date: DateTime, time: DateTime) {
    const zone = date.zone ?? time.zone;
    if (zone !== (time.zone ?? zone)) throw specError('FORG0008', 'the date and the time have different timezones');
    return itemOf(new DateTime('dateTime', date.clock.plus(time.time), zone));
  },
  'year-from-dateTime(dateTime!)': year,
  'month-from-dateTime(dateTime!)': month,
  'day-from-dateTime(dateTime!)': day,
  'hours-from-dateTime(dateTime!)': hours,
  'minutes-from-dateTime(dateTime!)': minutes,
  'seconds-from-dateTime(dateTime!)': seconds,
  'timezone-from-dateTime(dateTime!)': timezone,
  'year-from-date(date!)': year,
  'month-from-date(date!)': month,
  'day-from-date(date!)': day,
  'timezone-from-date(date!)': timezone,
  'hours-from-time(time!)': hours,
  'minutes-from-time(time!)': minutes,
  'seconds-from-time(time!)': seconds,
  'timezone-from-time(time!)': timezone,
  'years-from-duration(duration!)': (duration: Duration) => integer(duration.parts().years),
  'months-from-duration(duration!)': (duration: Duration) => integer(duration.parts().months),
  'days-from-duration(duration!)': (duration: Duration) => integer(duration.parts().days),
  'hours-from-duration(duration!)': (duration: Duration) => integer(duration.parts().hours),
  'minutes-from-duration(duration!)': (duration: Duration) => integer(duration.parts().minutes),
  'seconds-from-duration(duration!)': (duration: Duration) => decimal(duration.parts().seconds),
  'adjust-dateTime-to-timezone(dateTime!)': toUtc,
  'adjust-date-to-timezone(date!)': toUtc,
  'adjust-time-to-timezone(time!)': toUtc,
  'adjust-dateTime-to-timezone(dateTime!, dayTimeDuration?)': adjust,
  'adjust-date-to-timezone(date!, dayTimeDuration?)': adjust,
  'adjust-time-to-timezone(time!, dayTimeDuration?)': adjust,
  'format-dateTime(dateTime!, string | string?, string?, string?)': format,
  'format-date(date!, string | string?, string?, string?)': format,
  'format-time(time!, string | string?, string?, string?)': format,
  'parse-ietf-date(string!)': (text: string) => itemOf(parseIetfDate(text)),
};
