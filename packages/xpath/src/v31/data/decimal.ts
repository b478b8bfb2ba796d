import { hasBudget, spend } from '../../model/step-budget.js';

export type Rounding = 'floor' | 'ceiling' | 'half-up' | 'half-even';

/** A quotient keeps at least this many significant digits, and at least this many after the point. */
const QUOTIENT_DIGITS = 18;

const powerOfTen = (exponent: number) => 10n ** BigInt(exponent);

function divide(dividend: bigint, divisor: bigint, rounding: Rounding): bigint {
  if (divisor < 0n) return divide(-dividend, -divisor, rounding);
  const rest = ((dividend % divisor) + divisor) % divisor;
  const floor = (dividend - rest) / divisor;
  if (rest === 0n || rounding === 'floor') return floor;
  if (rounding === 'ceiling' || 2n * rest > divisor) return floor + 1n;
  return 2n * rest === divisor && (rounding === 'half-up' || floor % 2n !== 0n) ? floor + 1n : floor;
}

/** An exact decimal number: `units` divided by ten to the power of `scale`. */
export class Decimal {
  readonly units: bigint;
  /** The number of digits after the point, of which the last is not zero. */
  readonly scale: number;

  constructor(units: bigint, scale = 0) {
    // The work on a long number grows with the square of its digits.
    if (hasBudget()) spend(((units.toString(16).length + Math.abs(scale)) / 32) ** 2);
    this.units = scale < 0 ? units * powerOfTen(-scale) : units;
    this.scale = Math.max(scale, 0);
    for (; this.scale > 0 && this.units % 10n === 0n; this.scale--) this.units /= 10n;
  }

  /** A number is read as its shortest decimal spelling, so `0.1` is exactly a tenth. */
  static of(value: Decimal | number | string): Decimal {
    if (value instanceof Decimal) return value;
    if (Number.isSafeInteger(value)) return new Decimal(BigInt(value));
    const [mantissa = '', exponent = 0] = String(value).split('e');
    const [whole, fraction = ''] = mantissa.split('.');
    return new Decimal(BigInt(whole + fraction), fraction.length - Number(exponent));
  }

  get sign(): number {
    return Math.sign(Number(this.units));
  }

  /** The number of digits before the point. Below 0.1 it is negative, and counts the zeros after the point. */
  get magnitude(): number {
    return String(this.abs().units).length - this.scale;
  }

  negated(): Decimal {
    return new Decimal(-this.units, this.scale);
  }

  abs(): Decimal {
    return this.units < 0n ? this.negated() : this;
  }

  plus(other: Decimal | number): Decimal {
    const [a, b, scale] = this.alignedWith(other);
    return new Decimal(a + b, scale);
  }

  minus(other: Decimal | number): Decimal {
    const [a, b, scale] = this.alignedWith(other);
    return new Decimal(a - b, scale);
  }

  times(other: Decimal | number): Decimal {
    const { units, scale } = Decimal.of(other);
    return new Decimal(this.units * units, this.scale + scale);
  }

  dividedBy(other: Decimal | number): Decimal {
    const [a, b] = this.alignedWith(other);
    const scale = Math.max(QUOTIENT_DIGITS + Math.max(Decimal.of(other).magnitude - this.magnitude, 0), this.scale);
    return new Decimal(divide(a * powerOfTen(scale), b, 'half-even'), scale);
  }

  /** The whole part of the quotient. */
  quotient(other: Decimal | number): Decimal {
    const [a, b] = this.alignedWith(other);
    return new Decimal(a / b);
  }

  /** The remainder has the sign of this number. */
  remainder(other: Decimal | number): Decimal {
    const [a, b, scale] = this.alignedWith(other);
    return new Decimal(a % b, scale);
  }

  /** Like `remainder`, but never negative. */
  modulo(divisor: number): Decimal {
    const rest = this.remainder(divisor);
    return rest.units < 0n ? rest.plus(divisor) : rest;
  }

  /** Negative `places` round to tens, hundreds and so on. */
  round(places: number, rounding: Rounding): Decimal {
    if (places >= this.scale) return this;
    const scale = Math.max(places, Math.min(-this.magnitude - 1, 0));
    return new Decimal(divide(this.units, powerOfTen(this.scale - scale), rounding), scale);
  }

  /** The digits before and after the point. */
  digits(): [whole: string, fraction: string] {
    const digits = String(this.abs().units).padStart(this.scale + 1, '0');
    const point = digits.length - this.scale;
    return [digits.slice(0, point), digits.slice(point)];
  }

  toString(): string {
    const [whole, fraction] = this.digits();
    return `${this.units < 0n ? '-' : ''}${whole}${fraction && `.${fraction}`}`;
  }

  /** Lets fontoxpath's functions treat a `Decimal` as a number. */
  valueOf(): number {
    return Number(this.scale === 0 ? this.units : this.toString());
  }

  private alignedWith(other: Decimal | number): [bigint, bigint, number] {
    const { units, scale } = Decimal.of(other);
    if (scale === this.scale) return [this.units, units, scale];
    const common = Math.max(scale, this.scale);
    return [this.units * powerOfTen(common - this.scale), units * powerOfTen(common - scale), common];
  }
}
