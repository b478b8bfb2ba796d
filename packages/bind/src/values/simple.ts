import { normalizeSpace, trimSpace } from '@xmlwright/base';
import { enumerations, Refusal, type ValueType } from './value-type.js';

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
    if (typeof value !== 'string') throw new Refusal(string.expected, value);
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
  parse(text) {
    const digits = trimSpace(text);
    if (!INTEGER.test(digits)) throw new Refusal(integer.expected, text);
    // Adding zero turns -0 into 0.
    return checkSafe(Number(digits) + 0, text);
  },
  print(value) {
    if (!Number.isInteger(value)) throw new Refusal(integer.expected, value);
    return String(checkSafe(value, value));
  },
};

function checkSafe(value: number, given: unknown): number {
  if (Number.isSafeInteger(value)) return value;
  throw new Refusal(integer.expected, given, 'it is past the safe range of a number, so declare it as bigint');
}

/** `xs:integer` of any size, as a bigint. */
export const bigint: ValueType<bigint> = {
  expected: 'an integer',
  parse(text) {
    const digits = trimSpace(text);
    if (!INTEGER.test(digits)) throw new Refusal(bigint.expected, text);
    return BigInt(digits);
  },
  print(value) {
    if (typeof value !== 'bigint') throw new Refusal('a bigint', value);
    return String(value);
  },
};

/** `xs:double`: a decimal with an optional exponent, or `INF`, `-INF` or `NaN`. */
export const number: ValueType<number> = {
  expected: 'a number',
  parse(text) {
    const spelling = trimSpace(text);
    const value = DOUBLE.test(spelling) ? Number(spelling) : SPECIAL_DOUBLES.get(spelling);
    if (value === undefined) throw new Refusal(number.expected, text);
    return value;
  },
  print(value) {
    if (typeof value !== 'number') throw new Refusal(number.expected, value);
    return Object.is(value, -0) ? '-0' : String(value).replace('Infinity', 'INF');
  },
};

/** `xs:boolean`: `true` or `1`, `false` or `0`. */
export const boolean: ValueType<boolean> = {
  expected: 'a boolean (true, false, 1 or 0)',
  parse(text) {
    const spelling = trimSpace(text);
    if (spelling === 'true' || spelling === '1') return true;
    if (spelling === 'false' || spelling === '0') return false;
    throw new Refusal(boolean.expected, text);
  },
  print(value) {
    if (typeof value !== 'boolean') throw new Refusal('a boolean', value);
    return String(value);
  },
};
enumerations.add(boolean);
