// Types that are read as strings, since a number would lose digits and a Date would lose its time zone.
import { type DateType, parseDateFields, parseDurationFields, trimSpace } from '@xmlwright/base';
import { InvalidValueError, type Primitive, type ValueType, withDetails } from './value-type.js';

function checkedString(expected: string, primitive: Primitive, isValid: (text: string) => boolean): ValueType<string> {
  const check = (value: unknown): string => {
    if (typeof value !== 'string') throw new InvalidValueError(`${expected}, as a string,`, value);
    const text = trimSpace(value);
    if (!isValid(text)) throw new InvalidValueError(expected, value);
    return text;
  };
  return withDetails<string>({ expected, primitive, parse: check, print: check });
}

const calendar = (expected: string, type: DateType): ValueType<string> =>
  checkedString(expected, type, (text) => parseDateFields(type, text) !== null);

/** `xs:decimal` as a string, with every digit: `'19.90'`. */
export const decimal: ValueType<string> = /* @__PURE__ */ checkedString('a decimal such as 19.90', 'decimal', (text) =>
  /^[+-]?(?:\d+(?:\.\d*)?|\.\d+)$/.test(text),
);

/** A number as sign × 0.`digits` × 10^`point`. The digits neither start nor end with a zero. */
export function parseDecimal(text: string): { sign: number; digits: string; point: number } | null {
  const [, minus, whole = '', fraction = '', exponent = 0] =
    /^(?:(-)|\+)?(\d*)\.?(\d*)(?:e([+-]?\d+))?$/i.exec(text) ?? [];
  const all = whole + fraction;
  if (all === '') return null;
  const start = all.search(/[1-9]/);
  if (start < 0) return { sign: 0, digits: '', point: 0 };
  let end = all.length;
  while (all[end - 1] === '0') end--;
  return { sign: minus ? -1 : 1, digits: all.slice(start, end), point: whole.length - start + Number(exponent) };
}

/** One spelling for all numbers of the same value, with no exponent. Any other text is returned as it is. */
export function plainDecimal(text: string): string {
  const parsed = parseDecimal(text);
  if (!parsed) return text;
  const { sign, digits, point } = parsed;
  const whole = point > 0 ? digits.slice(0, point).padEnd(point, '0') : '0';
  const fraction = point > 0 ? digits.slice(point) : '0'.repeat(-point) + digits;
  return `${sign < 0 ? '-' : ''}${whole}${fraction && `.${fraction}`}`;
}

/** `xs:date` as a string, with its zone if it has one: `'2024-05-31'`. */
export const date: ValueType<string> = /* @__PURE__ */ calendar('a date such as 2024-05-31', 'date');

/** `xs:time` as a string, with its zone if it has one: `'09:30:00+02:00'`. */
export const time: ValueType<string> = /* @__PURE__ */ calendar('a time such as 09:30:00', 'time');

/** `xs:dateTime` as a string, with every digit and its zone if it has one. `dateTime` gives a `Date`. */
export const dateTimeString: ValueType<string> = /* @__PURE__ */ calendar(
  'a dateTime such as 2024-05-31T09:30:00Z',
  'dateTime',
);

/** `xs:gYear` as a string: `'2024'`. */
export const gYear: ValueType<string> = /* @__PURE__ */ calendar('a year such as 2024', 'gYear');

/** `xs:gYearMonth` as a string: `'2024-05'`. */
export const gYearMonth: ValueType<string> = /* @__PURE__ */ calendar('a month such as 2024-05', 'gYearMonth');

/** `xs:gMonth` as a string: `'--05'`. */
export const gMonth: ValueType<string> = /* @__PURE__ */ calendar('a month such as --05', 'gMonth');

/** `xs:gMonthDay` as a string: `'--05-31'`. */
export const gMonthDay: ValueType<string> = /* @__PURE__ */ calendar('a day such as --05-31', 'gMonthDay');

/** `xs:gDay` as a string: `'---31'`. */
export const gDay: ValueType<string> = /* @__PURE__ */ calendar('a day such as ---31', 'gDay');

/** `xs:duration` as a string: `'P1DT12H'`. */
export const duration: ValueType<string> = /* @__PURE__ */ checkedString(
  'a duration such as P1DT12H',
  'duration',
  (text) => parseDurationFields(text) !== null,
);

/** `xs:hexBinary` as its digits, in their own case: `'00ff7F'`. */
export const hex: ValueType<string> = /* @__PURE__ */ checkedString(
  'pairs of hexadecimal digits',
  'hex',
  (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text),
);
