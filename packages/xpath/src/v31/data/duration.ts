import { parseDurationFields } from '@xmlwright/base';
import { specError } from '../../errors.js';
import { Decimal } from './decimal.js';

export const SECONDS_PER_DAY = 86_400;

/** A duration of any of the three types. Its two parts never differ in sign. */
export class Duration {
  readonly months: number;
  readonly seconds: Decimal;

  constructor(months: number, seconds: Decimal | number) {
    if (!Number.isSafeInteger(months) || Math.abs(Number(seconds)) > Number.MAX_SAFE_INTEGER) {
      throw specError('FODT0002', 'the duration is too long');
    }
    this.months = months + 0; // There is no -0.
    this.seconds = Decimal.of(seconds);
  }

  static parse(text: string): Duration | undefined {
    const fields = parseDurationFields(text);
    // XML Schema 1.1 allows `1.S` and `.5S`, but XPath wants digits on both sides of the point.
    if (fields === null || /^\.|\.$/.test(fields.seconds ?? '')) return undefined;
    const { minus, years = 0, months = 0, days = 0, hours = 0, minutes = 0, seconds = 0 } = fields;
    const whole = Decimal.of(days).times(24).plus(Decimal.of(hours)).times(60).plus(Decimal.of(minutes)).times(60);
    const duration = new Duration(12 * Number(years) + Number(months), whole.plus(Decimal.of(seconds)));
    return minus ? duration.negated() : duration;
  }

  negated(): Duration {
    return new Duration(-this.months, this.seconds.negated());
  }

  /** Each part has the sign of the whole. */
  parts(): Record<'years' | 'months' | 'days' | 'hours' | 'minutes' | 'seconds', Decimal> {
    const { seconds } = this;
    const months = Decimal.of(this.months);
    return {
      years: months.quotient(12),
      months: months.remainder(12),
      days: seconds.quotient(SECONDS_PER_DAY),
      hours: seconds.quotient(3600).remainder(24),
      minutes: seconds.quotient(60).remainder(60),
      seconds: seconds.remainder(60),
    };
  }

  toString(): string {
    if (this.months < 0 || this.seconds.sign < 0) return `-${this.negated().toString()}`;
    const { years, months, days, hours, minutes, seconds } = this.parts();
    const part = (amount: Decimal, unit: string) => (amount.sign === 0 ? '' : amount.toString() + unit);
    const date = part(years, 'Y') + part(months, 'M') + part(days, 'D');
    const time = part(hours, 'H') + part(minutes, 'M') + part(seconds, 'S');
    return date + time === '' ? 'PT0S' : `P${date}${time && `T${time}`}`;
  }
}
