import { Duration } from '../data/duration.js';
import { specError } from '../data/failure.js';
import { Atomic, decimal, integer } from '../data/items.js';
import { Moment } from '../data/moment.js';
import type { Call, Library } from './call.js';
import { formatMoment } from './format-date.js';
import { parseIetfDate } from './ietf-date.js';

const MAX_ZONE_MINUTES = 14 * 60;

const itemOf = (moment: Moment) => new Atomic(moment.type, moment);
const zoneItem = (minutes: number) => new Atomic('dayTimeDuration', new Duration(0, 60 * minutes));

const year = (moment: Moment) => integer(moment.year);
const month = (moment: Moment) => integer(moment.month);
const day = (moment: Moment) => integer(moment.day);
const hours = (moment: Moment) => integer(moment.hours);
const minutes = (moment: Moment) => integer(moment.minutes);
const seconds = (moment: Moment) => decimal(moment.seconds);
const timezone = ({ zone }: Moment) => (zone === null ? undefined : zoneItem(zone));

const toUtc = (moment: Moment) => itemOf(moment.inZone(0));

function adjust(moment: Moment, offset: Duration | undefined): Atomic {
  const zone = offset === undefined ? null : Number(offset.seconds) / 60;
  if (zone === null || (Number.isInteger(zone) && Math.abs(zone) <= MAX_ZONE_MINUTES))
    return itemOf(moment.inZone(zone));
  throw specError('FODT0003', `a timezone is whole minutes up to 14 hours, not ${offset?.toString()}`);
}

/** A time with a zone is shown as the clocks of a place such as `Europe/Paris` show it. A country changes nothing. */
function atPlace(moment: Moment, place: string | undefined): Moment {
  if (!place?.includes('/') || moment.zone === null || moment.type === 'date') return moment;
  let text: string;
  try {
    text = moment.toDate().toLocaleString('en', { timeZone: place, timeZoneName: 'longOffset' });
  } catch {
    throw specError('FOFD1340', `there is no timezone ${place}`);
  }
  const [, sign, zoneHours = 0, zoneMinutes = 0] = /GMT([+\u2212-])(\d\d):(\d\d)/.exec(text) ?? [];
  const zone = 60 * Number(zoneHours) + Number(zoneMinutes);
  return moment.inZone(sign === '+' ? zone : 0 - zone);
}

function format(
  this: Call,
  moment: Moment,
  picture: string,
  language?: string,
  calendar?: string,
  place?: string,
): string {
  return formatMoment(this, atPlace(moment, place), picture, language, calendar);
}

export const DATES: Library = {
  'current-dateTime()'() {
    return new Atomic('dateTimeStamp', this.run.now);
  },
  'current-date()'() {
    return itemOf(this.run.now.as('date'));
  },
  'current-time()'() {
    return itemOf(this.run.now.as('time'));
  },
  'implicit-timezone()': () => zoneItem(0),
  'dateTime(date!, time!)'(date: Moment, time: Moment) {
    const zone = date.zone ?? time.zone;
    if (zone !== (time.zone ?? zone)) throw specError('FORG0008', 'the date and the time have different timezones');
    return itemOf(new Moment('dateTime', date.clock.plus(time.time), zone));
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
