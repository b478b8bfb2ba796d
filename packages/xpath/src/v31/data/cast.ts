import { isNcName, isQualifiedName, NAME_REST, normalizeSpace } from '@xmlwright/base';
import { specError } from '../../errors.js';
import { type AtomicType, derivesFrom, primitiveOf } from './atomic-types.js';
import { DateTime, isDateType } from './date-time.js';
import { Decimal } from './decimal.js';
import { Duration } from './duration.js';
import { Atomic, type AtomicValue, decimal, isNumeric, type Numeric, qName } from './items.js';
import { describe, shortestFloat, textOf } from './text.js';

/** Gives the URI of a prefix, where `''` is the default namespace. */
export type UriOfPrefix = (prefix: string) => string | undefined;

export function cast(item: Atomic, type: AtomicType, resolve?: UriOfPrefix): Atomic {
  if (item.type === type) return item;
  if (type === 'numeric') return isNumeric(item) ? item : cast(item, 'double');
  const primitive = primitiveOf(type);
  const isParsed =
    primitive === 'string' || type === 'untypedAtomic' || item.type === 'untypedAtomic' || item.is('string');
  const value = isParsed ? parse(textOf(item), type, resolve) : convert(item, type);
  if (value === undefined || !isAllowed(value, type)) {
    throw specError('FORG0001', `${describe(item)} is not a valid xs:${type}`);
  }
  return primitive === 'decimal' ? decimal(value as Numeric, type) : new Atomic(type, value);
}

const FLOATING_SYNTAX = /^(?:[+-]?(?:(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?|INF)|NaN)$/;

/** Parses an `xs:double`, or gives `undefined`. */
export function parseDouble(written: string): number | undefined {
  const text = normalizeSpace(written);
  return FLOATING_SYNTAX.test(text) ? Number(text.replace('INF', 'Infinity')) : undefined;
}

function parse(written: string, type: AtomicType, resolve: UriOfPrefix | undefined): AtomicValue | undefined {
  if (type === 'string' || type === 'untypedAtomic') return written;
  if (type === 'normalizedString') return written.replace(/[\t\n\r]/g, ' ');
  if (type === 'double') return parseDouble(written);
  const text = normalizeSpace(written);
  const primitive = primitiveOf(type);
  if (isDateType(primitive)) return DateTime.parse(primitive, text);
  switch (primitive) {
    case 'string':
    case 'anyURI':
      return text;
    case 'boolean':
      return /^(?:true|false|1|0)$/.test(text) ? text === 'true' || text === '1' : undefined;
    case 'float': {
      const value = parseDouble(text);
      return value && Math.fround(value);
    }
    case 'decimal':
      return (type === 'decimal' ? /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/ : /^[+-]?\d+$/).test(text)
        ? Decimal.of(text)
        : undefined;
    case 'duration': {
      const foreignUnit = type === 'yearMonthDuration' ? /[DT]/ : /^[^T]*[YM]/;
      return type !== 'duration' && foreignUnit.test(text) ? undefined : Duration.parse(text);
    }
    case 'hexBinary':
      return text.length % 2 === 0 && !/[^\da-f]/i.test(text) ? text.toUpperCase() : undefined;
    case 'base64Binary':
      return base64ToHex(text.replaceAll(' ', ''));
    case 'QName':
      return isQualifiedName(text) ? resolveName(text, resolve).value : undefined;
    default:
      return undefined;
  }
}

function base64ToHex(text: string): string | undefined {
  if (text.length % 4 !== 0 || /[^A-Za-z\d+/]/.test(text.replace(/[AEIMQUYcgkosw048]=$|[AQgw]==$/, '')))
    return undefined;
  return atob(text).replace(/./gs, (byte) => byte.charCodeAt(0).toString(16).padStart(2, '0').toUpperCase());
}

export function resolveName(written: string, resolve: UriOfPrefix | undefined): Atomic {
  if (resolve === undefined) throw specError('XPTY0117', `write xs:QName() around "${written}" to use it as a name`);
  const { prefix } = qName(null, written).value;
  const uri = resolve(prefix);
  if (!uri && prefix !== '') throw specError('FONS0004', `the prefix of "${written}" is not declared`);
  return qName(uri, written);
}

function convert(item: Atomic, type: AtomicType): AtomicValue | undefined {
  const { value } = item;
  const [from, to] = [primitiveOf(item.type), primitiveOf(type)];
  if (type === 'error') return undefined;
  if (from === 'boolean' || isNumeric(item)) {
    if (to === 'boolean') return Boolean(Number(value));
    if (to === 'double') return Number(value);
    if (to === 'float') return Math.fround(Number(value));
    if (to === 'decimal') return type === 'decimal' ? exactValue(item) : exactValue(item).quotient(1);
  }
  if (value instanceof Duration && to === 'duration') {
    return new Duration(
      type === 'dayTimeDuration' ? 0 : value.months,
      type === 'yearMonthDuration' ? 0 : value.seconds,
    );
  }
  if (isDateType(to) && (from === 'dateTime' || (from === 'date' && to !== 'time'))) return (value as DateTime).as(to);
  if (from.endsWith('Binary') && to.endsWith('Binary')) return value;
  throw specError('XPTY0004', `${describe(item)} cannot be cast to xs:${type}`);
}

/** A number or a boolean as a decimal. */
export function exactValue(item: Atomic): Decimal {
  if (item.value instanceof Decimal) return item.value;
  const value = Number(item.value);
  if (!Number.isFinite(value)) throw specError('FOCA0002', `${describe(item)} has no decimal value`);
  return Decimal.of(item.type === 'float' ? shortestFloat(value) : value);
}

const BITS: Partial<Record<AtomicType, number>> = {
  long: 64,
  int: 32,
  short: 16,
  byte: 8,
  unsignedLong: 64,
  unsignedInt: 32,
  unsignedShort: 16,
  unsignedByte: 8,
};

function isInRange(value: bigint, type: AtomicType): boolean {
  const bits = BITS[type];
  if (bits !== undefined) return (type.startsWith('unsigned') ? BigInt.asUintN : BigInt.asIntN)(bits, value) === value;
  if (value === 0n) return type !== 'positiveInteger' && type !== 'negativeInteger';
  return !derivesFrom(type, value < 0n ? 'nonNegativeInteger' : 'nonPositiveInteger');
}

/** Whether a value of the primitive type meets the restrictions of a derived one. */
function isAllowed(value: AtomicValue, type: AtomicType): boolean {
  if (value instanceof Decimal) return isInRange(value.units, type);
  if (value instanceof DateTime) return type !== 'dateTimeStamp' || value.zone !== null;
  if (typeof value !== 'string') return true;
  if (type === 'language') return /^[a-z]{1,8}(?:-[a-z\d]{1,8})*$/i.test(value);
  if (type === 'NMTOKEN') return new RegExp(`^[${NAME_REST}:]+$`, 'u').test(value);
  if (type === 'Name') return isNcName(value.replaceAll(':', '_'));
  return !derivesFrom(type, 'NCName') || isNcName(value);
}

/** Casts the text of a node, and leaves any other value as it is. */
export function castUntyped(item: Atomic, type: AtomicType): Atomic {
  return item.type === 'untypedAtomic' ? cast(item, type) : item;
}

/** The type to which numbers are promoted when they are operands of one operation. */
export function widestType(numbers: readonly Atomic[]): AtomicType {
  if (numbers.some(({ type }) => type === 'double')) return 'double';
  if (numbers.some(({ type }) => type === 'float')) return 'float';
  return numbers.some(({ type }) => type === 'decimal') ? 'decimal' : 'integer';
}

/** Converts an argument to the type of its parameter, where the function conversion rules allow that. */
export function promoted(value: Atomic, type: AtomicType): Atomic {
  if (value.type === 'untypedAtomic') return type === 'anyAtomicType' ? value : cast(value, type);
  // The specification refuses a double for an integer, but `1 to ceiling(@n)` has one sensible meaning.
  const isPromotable =
    (type === 'integer' && value.type === 'double' && Number.isSafeInteger(value.value)) ||
    (type === 'double' && value.is('numeric')) ||
    (type === 'float' && value.is('decimal')) ||
    (type === 'string' && value.type === 'anyURI');
  return isPromotable ? cast(value, type) : value;
}
