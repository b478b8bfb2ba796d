// Types whose values are their own spellings, since a number would lose digits and a Date its zone.
import { trimSpace } from '@xmlwright/base';
import { Refusal, type ValueType } from './value-type.js';

const YEAR = '(?<year>-?(?:[1-9]\\d{4,}|\\d{4}))';
const MONTH = '(?<month>0[1-9]|1[0-2])';
const DAY = '(?<day>0[1-9]|[12]\\d|3[01])';
const TIME = '(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)';
const ZONE = '(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))?';
const UNSIGNED = '(?:\\d+(?:\\.\\d*)?|\\.\\d+)';
const LONGEST_MONTHS = [31, 29, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

function checkedString(expected: string, isValid: (text: string) => boolean): ValueType<string> {
  const check = (value: unknown): string => {
    if (typeof value !== 'string') throw new Refusal(`${expected}, as a string,`, value);
    const text = trimSpace(value);
    if (!isValid(text)) throw new Refusal(expected, value);
    return text;
  };
  return { expected, parse: check, print: check };
}

function matching(expected: string, pattern: string): ValueType<string> {
  const whole = new RegExp(`^${pattern}$`);
  return checkedString(expected, (text) => whole.test(text));
}

function calendar(expected: string, pattern: string): ValueType<string> {
  const whole = new RegExp(`^${pattern}${ZONE}$`);
  return checkedString(expected, (text) => {
    const match = whole.exec(text);
    return match !== null && isRealDay(match.groups ?? {});
  });
}

function isRealDay({ year, month, day }: Readonly<Record<string, string | undefined>>): boolean {
  if (month === undefined || day === undefined) return true;
  if (month !== '02' || day !== '29' || year === undefined)
    return Number(day) <= (LONGEST_MONTHS[Number(month) - 1] ?? 0);
  const lastDigits = Number(year.slice(-4));
  return lastDigits % (lastDigits % 100 === 0 ? 400 : 4) === 0;
}

/** `xs:decimal` as a string, with every digit: `'19.90'`. */
export const decimal: ValueType<string> = /* @__PURE__ */ matching('a decimal such as 19.90', `[+-]?${UNSIGNED}`);

/** One spelling for all decimals of the same value. */
export function plainDecimal(text: string): string {
  const [whole = '', fraction = ''] = text.replace(/^[+-]?0*/, '').split('.');
  const digits = `${whole}.${fraction.slice(0, [...fraction].findLastIndex((digit) => digit !== '0') + 1)}`;
  return text.startsWith('-') && digits !== '.' ? `-${digits}` : digits;
}

/** `xs:date` as a string, with its zone if it has one: `'2024-05-31'`. */
export const date: ValueType<string> = /* @__PURE__ */ calendar('a date such as 2024-05-31', `${YEAR}-${MONTH}-${DAY}`);

/** `xs:time` as a string, with its zone if it has one: `'09:30:00+02:00'`. */
export const time: ValueType<string> = /* @__PURE__ */ calendar('a time such as 09:30:00', TIME);

/** `xs:dateTime` as a string, with every digit and its zone if it has one. `dateTime` gives a `Date`. */
export const dateTimeString: ValueType<string> = /* @__PURE__ */ calendar(
  'a dateTime such as 2024-05-31T09:30:00Z',
  `${YEAR}-${MONTH}-${DAY}T${TIME}`,
);

/** `xs:gYear` as a string: `'2024'`. */
export const gYear: ValueType<string> = /* @__PURE__ */ calendar('a year such as 2024', YEAR);

/** `xs:gYearMonth` as a string: `'2024-05'`. */
export const gYearMonth: ValueType<string> = /* @__PURE__ */ calendar('a month such as 2024-05', `${YEAR}-${MONTH}`);

/** `xs:gMonth` as a string: `'--05'`. */
export const gMonth: ValueType<string> = /* @__PURE__ */ calendar('a month such as --05', `--${MONTH}`);

/** `xs:gMonthDay` as a string: `'--05-31'`. */
export const gMonthDay: ValueType<string> = /* @__PURE__ */ calendar('a day such as --05-31', `--${MONTH}-${DAY}`);

/** `xs:gDay` as a string: `'---31'`. */
export const gDay: ValueType<string> = /* @__PURE__ */ calendar('a day such as ---31', `---${DAY}`);

/** `xs:duration` as a string: `'P1DT12H'`. */
export const duration: ValueType<string> = /* @__PURE__ */ matching(
  'a duration such as P1DT12H',
  `-?P(?!$)(?:\\d+Y)?(?:\\d+M)?(?:\\d+D)?(?:T(?!$)(?:\\d+H)?(?:\\d+M)?(?:${UNSIGNED}S)?)?`,
);

/** `xs:hexBinary` as its digits, in their own case: `'00ff7F'`. */
export const hex: ValueType<string> = /* @__PURE__ */ checkedString(
  'pairs of hexadecimal digits',
  (text) => text.length % 2 === 0 && !/[^\da-f]/i.test(text),
);
