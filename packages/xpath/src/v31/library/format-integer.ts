import { specError } from '../../errors.js';
import { type Atomic, type FunctionItem, integer, string } from '../data/items.js';
import type { CallContext } from './call.js';
import { digitCounts, groupFromRight, inDigitsOf, zeroOf } from './digits.js';
import { inCaseOf, inOrdinalWords, inWords, ordinalSuffix, requireEnglish } from './english.js';
import { standardFunctionName } from './standard-names.js';

export interface Numbering {
  /** Such as `001`, `#,##0`, `a`, `I` or `Ww`. */
  readonly token: string;
  readonly isOrdinal: boolean;
  readonly language: string | undefined;
  /** The error code for an invalid picture. */
  readonly errorCode: string;
  readonly minDigits?: number;
}

/** Above this, letters and numerals repeat too often to be read. */
const MAX_NUMERAL = 9999n;

export const hasDigits = (token: string): boolean => /\p{Nd}/u.test(token);

/** Optional digits come first, all digits are of one script, and a separator stands between two digits. */
export function isDigitPattern(token: string): boolean {
  const signs = token.replace(/(?<=[#\p{Nd}])[^#\p{L}\p{N}](?=[#\p{Nd}])/gu, '');
  return /^#*\p{Nd}+$/u.test(signs) && new Set([...signs.replaceAll('#', '')].map(zeroOf)).size === 1;
}

export function formatWhole(call: CallContext, value: bigint, numbering: Numbering): string {
  if (value < 0n) return `-${formatWhole(call, -value, numbering)}`;
  const { token, isOrdinal, language, errorCode, minDigits = 0 } = numbering;
  const isWords = /^(w|W|Ww)$/.test(token);
  if (isWords || isOrdinal) requireEnglish(language, errorCode);
  if (isWords) return inCaseOf(token, isOrdinal ? inOrdinalWords(value) : inWords(value));
  if (!hasDigits(token)) return numeral(call, value, token) ?? formatWhole(call, value, { ...numbering, token: '1' });
  if (!isDigitPattern(token)) throw specError(errorCode, `"${token}" is not a valid pattern of digits, as "#,##0" is`);
  const digits = String(value).padStart(Math.max(digitCounts(token)[0], minDigits), '0');
  return groupFromRight(inDigitsOf(token, digits), token) + (isOrdinal ? ordinalSuffix(value) : '');
}

/** fontoxpath knows letters, and Roman, Greek, Hebrew and Arabic numerals. */
function numeral(call: CallContext, value: bigint, token: string): string | undefined {
  if (value === 0n || value > (/^[aA]$/.test(token) ? 2n ** 31n : MAX_NUMERAL)) return undefined;
  const format = call.builtIn(standardFunctionName('format-integer'), 2) as FunctionItem;
  const [text] = format.call([integer(Number(value))], [string(token)]) as [Atomic<string>];
  return text.value === String(value) ? undefined : text.value;
}

export function formatInteger(call: CallContext, value: bigint, picture: string, language: string | undefined): string {
  const [, token = picture, modifier = ''] = /^(.*);([^;]*)$/s.exec(picture) ?? [];
  if (token === '' || !/^([co](\(.+\))?)?[at]?$/.test(modifier)) {
    throw specError('FODF1310', `"${picture}" is not a valid picture for an integer, as "000" and "1;o" are`);
  }
  return formatWhole(call, value, { token, isOrdinal: modifier.startsWith('o'), language, errorCode: 'FODF1310' });
}
