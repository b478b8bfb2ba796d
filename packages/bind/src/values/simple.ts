import { normalizeSpace, parseDateFields, trimSpace } from '@xmlwright/base';
import { isBytes, isDate } from '../report.js';
import { InvalidValueError, type ValueType, withDetails } from './value-type.js';

const INTEGER = /^[+-]?\d+$/;
const DOUBLE = /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:[eE][+-]?\d+)?$/;
const SPECIAL_DOUBLES = new Map([
  ['INF', Infinity],
  ['+INF', Infinity],
  ['-INF', -Infinity],
  ['NaN', Number.NaN],
]);

/** Text exactly as it is, with its whitespace. */
export const string: ValueType<string> = {
  expected: 'a string',
  parse: (text) => text,
  print(value) {
    if (typeof value !== 'string') throw new InvalidValueError(string.expected, value);
    return value;
  },
};

/** `xs:token`: text without the whitespace around it, and with each run inside it as one space. */
export const token: ValueType<string> = {
  expected: 'a string',
  parse: (text) => (/[ \t\r\n]/.test(text) ? normalizeSpace(text) : text),
  print: (value) => token.parse(string.print(value)),
};

/** `xs:integer` as a number. One that a number cannot hold exactly is refused; use `bigint` for those. */
export const integer: ValueType<number> = {
  expected: 'an integer',
  // Adding zero turns -0 into 0.
  parse: (text) => checkSafe(Number(integerIn(text)) + 0, text),
  print(value) {
    if (!Number.isInteger(value)) throw new InvalidValueError(integer.expected, value);
    return String(checkSafe(value, value));
  },
};

function integerIn(text: string): string {
  const digits = trimSpace(text);
  if (INTEGER.test(digits)) return digits;
  throw new InvalidValueError(integer.expected, text);
}

function checkSafe(value: number, given: unknown): number {
  if (Number.isSafeInteger(value)) return value;
  const reason = 'it is past the safe range of a number, so declare it as bigint';
  throw new InvalidValueError(integer.expected, given, reason);
}

/** `xs:integer` of any size, as a bigint. */
export const bigint: ValueType<bigint> = {
  expected: 'an integer',
  parse: (text) => BigInt(integerIn(text)),
  print(value) {
    if (typeof value !== 'bigint') throw new InvalidValueError('a bigint', value);
    return String(value);
  },
};

/** `xs:double`: a decimal with an optional exponent, or `INF`, `-INF` or `NaN`. */
export const number: ValueType<number> = {
  expected: 'a number',
  parse(text) {
    const spelling = trimSpace(text);
    const value = DOUBLE.test(spelling) ? Number(spelling) : SPECIAL_DOUBLES.get(spelling);
    if (value === undefined) throw new InvalidValueError(number.expected, text);
    return value;
  },
  print(value) {
    if (typeof value !== 'number') throw new InvalidValueError(number.expected, value);
    return Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'INF');
  },
};

/** `xs:boolean`: `true` or `1`, `false` or `0`. */
export const boolean: ValueType<boolean> = /* @__PURE__ */ withDetails({
  isEnumerated: true,
  expected: 'a boolean (true, false, 1 or 0)',
  parse(text) {
    const spelling = trimSpace(text);
    if (spelling === 'true' || spelling === '1') return true;
    if (spelling === 'false' || spelling === '0') return false;
    throw new InvalidValueError(boolean.expected, text);
  },
  print(value) {
    if (typeof value !== 'boolean') throw new InvalidValueError('a boolean', value);
    return String(value);
  },
});

// Before padding, the bits that belong to no byte must be zero.
const BASE64 = /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;
const BYTES_PER_CALL = 8192;

/** `xs:base64Binary` as bytes. Whitespace is ignored wherever it is, and padding is required. */
export const base64: ValueType<Uint8Array> = {
  expected: 'base64',
  parse(text) {
    const packed = text.replace(/[ \t\r\n]+/g, '');
    if (packed.length % 4 !== 0 || !BASE64.test(packed)) throw new InvalidValueError(base64.expected, text);
    const binary = atob(packed);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  },
  print(value) {
    if (!isBytes(value)) throw new InvalidValueError('a Uint8Array', value);
    let binary = '';
    for (let at = 0; at < value.length; at += BYTES_PER_CALL) {
      binary += String.fromCharCode(...value.subarray(at, at + BYTES_PER_CALL));
    }
    return btoa(binary);
  },
};

/** `xs:dateTime` as a `Date`, to the millisecond. A time without a zone is read as UTC, and UTC is what is written. */
export const dateTime: ValueType<Date> = /* @__PURE__ */ withDetails({
  primitive: 'dateTime',
  expected: 'a dateTime such as 2024-05-31T09:30:00Z',
  parse(text) {
    const date = toDate(trimSpace(text));
    if (!date || Number.isNaN(date.getTime())) throw new InvalidValueError(dateTime.expected, text);
    return date;
  },
  print(value) {
    if (!isDate(value) || Number.isNaN(value.getTime())) throw new InvalidValueError('a valid Date', value);
    // Outside 0000 to 9999, JavaScript writes a sign and six digits, where XML Schema allows no plus and no padding.
    return value
      .toISOString()
      .replace(/^(?:\+|(-))0{0,2}/, '$1')
      .replace('.000Z', 'Z');
  },
});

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
