import { DATE_FORMATS, type DateType, parseDateFields } from '@xmlwright/base';
import { specError } from '../../errors.js';
import { Decimal } from './decimal.js';
import { type Duration, SECONDS_PER_DAY } from './duration.js';

export function isDateType(type: string): type is DateType {
  return Object.hasOwn(DATE_FORMATS, type);
}

/** The range of years is within that of `Date`, which does the calendar arithmetic. */
const MAX_YEAR = 270_000;

/** Midnight in UTC. Unlike `Date.UTC`, it takes the years below 100 as they are. A day or month may overflow. */
export function midnight(year: number, month: number, day: number): Date {
  const date = new Date(0);
  date.setUTCFullYear(year, month - 1, day);
  return checked(date);
}

function checked(date: Date): Date {
  if (Math.abs(date.getUTCFullYear()) <= MAX_YEAR) return date;
  throw specError('FODT0001', `a date must lie within ${MAX_YEAR} years of the year 0`);
}

/** Fills in the fields that a type lacks. The specification chooses 1972, a leap year. */
function referenceDay(type: DateType, year: number, month: number, day: number): Date {
  const has = (field: string) => DATE_FORMATS[type].includes(field);
  if (type === 'time') return midnight(1972, 12, 31);
  return midnight(has('y') ? year : 1972, has('m') ? month : has('y') ? 1 : 12, has('d') ? day : 1);
}

const twoDigits = (value: number) => String(value).padStart(2, '0');

/** A date, a time, both, or a part of a date. */
export class DateTime {
  readonly year: number;
  readonly month: number;
  readonly day: number;
  /** Seconds since midnight. */
  readonly time: Decimal;
  /** Minutes east of UTC. */
  readonly zone: number | null;
  /** Seconds since 1970 in local time, ignoring the zone. */
  readonly clock: Decimal;

  /** Takes a local time in seconds since 1970, and keeps only the fields that `type` has. */
  constructor(
    readonly type: DateType,
    clock: Decimal,
    zone: number | null,
  ) {
    const time = clock.modulo(SECONDS_PER_DAY);
    const given = checked(new Date(Number(clock.minus(time)) * 1000));
    const date = referenceDay(type, given.getUTCFullYear(), given.getUTCMonth() + 1, given.getUTCDate());
    this.year = date.getUTCFullYear();
    this.month = date.getUTCMonth() + 1;
    this.day = date.getUTCDate();
    this.time = DATE_FORMATS[type].includes('t') ? time : Decimal.of(0);
    this.zone = zone;
    this.clock = this.time.plus(date.getTime() / 1000);
  }

  static parse(type: DateType, text: string): DateTime | undefined {
    const fields = parseDateFields(type, text);
    if (fields === null) return undefined;
    const { year, month, day, minutes, seconds, zone } = fields;
    return new DateTime(
      type,
      Decimal.of(seconds).plus(midnight(year, month, day).getTime() / 1000 + 60 * minutes),
      zone,
    );
  }

  static fromDate(date: Date): DateTime {
    if (Number.isNaN(date.getTime())) throw specError('FORG0001', 'an Invalid Date cannot be passed to XPath');
    return new DateTime('dateTime', new Decimal(BigInt(date.getTime()), 3), 0);
  }

  get hours(): number {
    return Number(this.time.quotient(3600));
  }

  get minutes(): number {
    return Number(this.time.quotient(60)) % 60;
  }

  get seconds(): Decimal {
    return this.time.remainder(60);
  }

  /** Seconds since 1970 in UTC, which is also the zone of a value that has none. */
  get instant(): Decimal {
    return this.zone ? this.clock.minus(60 * this.zone) : this.clock;
  }

  as(type: DateType): DateTime {
    return new DateTime(type, this.clock, this.zone);
  }

  /** The same instant in another zone, or the same local time if either zone is absent. */
  inZone(zone: number | null): DateTime {
    return new DateTime(
      this.type,
      zone === null || this.zone === null ? this.clock : this.instant.plus(60 * zone),
      zone,
    );
  }

  /** Adds a duration. A day that the resulting month lacks becomes the last day of that month. */
  plus({ months, seconds }: Duration): DateTime {
    const lastDay = midnight(this.year, this.month + months + 1, 0).getUTCDate();
    const date = midnight(this.year, this.month + months, Math.min(this.day, lastDay));
    const elapsed = this.type === 'time' ? seconds.modulo(SECONDS_PER_DAY) : seconds;
    return new DateTime(this.type, this.time.plus(elapsed).plus(date.getTime() / 1000), this.zone);
  }

  toDate(): Date {
    return new Date(Number(this.instant.times(1000).round(0, 'floor')));
  }

  toString(): string {
    const { year, zone } = this;
    const [seconds, fraction] = this.seconds.digits();
    const fields: Record<string, string> = {
      y: (year < 0 ? '-' : '') + String(Math.abs(year)).padStart(4, '0'),
      m: twoDigits(this.month),
      d: twoDigits(this.day),
      t: `${twoDigits(this.hours)}:${twoDigits(this.minutes)}:${seconds.padStart(2, '0')}${fraction && `.${fraction}`}`,
    };
    const text = DATE_FORMATS[this.type].replace(/./g, (c) => fields[c] ?? c);
    if (!zone) return zone === null ? text : `${text}Z`;
    return `${text}${zone < 0 ? '-' : '+'}${twoDigits(Math.floor(Math.abs(zone) / 60))}:${twoDigits(Math.abs(zone) % 60)}`;
  }
}
