// xsl:number: writes a list of numbers as its `format` asks.
import { numberToString } from '@xmlwright/xpath/embedded';

export interface DigitGrouping {
  readonly separator: string;
  readonly size: number;
}

const ALPHANUMERIC = /([\p{N}\p{L}]+)/u;
const DECIMAL_DIGIT = /\p{Nd}/u;
const LATIN = 'abcdefghijklmnopqrstuvwxyz';
const ALPHABETS = [LATIN, 'αβγδεζηθικλμνξοπρστυφχψω', 'абвгдежзиклмнопрстуфхцчшщыэюя'].flatMap((letters) => [
  letters,
  letters.toUpperCase(),
]);
const ROMAN_NUMERALS = Object.entries({
  m: 1000,
  cm: 900,
  d: 500,
  cd: 400,
  c: 100,
  xc: 90,
  l: 50,
  xl: 40,
  x: 10,
  ix: 9,
  v: 5,
  iv: 4,
  i: 1,
});
const LARGEST_ROMAN = 5000;

export function formatNumberList(
  numbers: readonly number[],
  format: string,
  grouping: DigitGrouping | null,
  isAlphabetic: boolean,
): string {
  if (numbers.length === 0) return '';
  // Format tokens are at the odd indexes. The first part is the prefix, and the last the suffix.
  const parts = format.split(ALPHANUMERIC);
  const lastToken = parts.length - 2;
  let text = parts[0] as string;
  for (const [index, number] of numbers.entries()) {
    const at = Math.min(2 * index + 1, lastToken);
    if (index > 0) text += at > 1 ? parts[at - 1] : '.';
    text += formatOne(number, parts[at] ?? '1', grouping, isAlphabetic);
  }
  return parts.length > 1 ? text + parts.at(-1) : text;
}

function formatOne(number: number, token: string, grouping: DigitGrouping | null, isAlphabetic: boolean): string {
  if (!Number.isFinite(number) || number < 0) return numberToString(number);
  if ((token === 'i' || token === 'I') && !isAlphabetic && number >= 1 && number <= LARGEST_ROMAN) {
    return token === 'i' ? roman(number) : roman(number).toUpperCase();
  }
  const alphabet = ALPHABETS.find((letters) => (isAlphabetic ? letters.includes(token) : letters[0] === token));
  if (alphabet && token.length === 1 && number >= 1) return alphabetic(number + alphabet.indexOf(token), alphabet);
  return decimal(number, token, grouping);
}

function roman(number: number): string {
  let text = '';
  let rest = number;
  for (const [numeral, value] of ROMAN_NUMERALS) for (; rest >= value; rest -= value) text += numeral;
  return text;
}

function alphabetic(number: number, alphabet: string): string {
  let text = '';
  for (let rest = number; rest > 0; rest = Math.floor((rest - 1) / alphabet.length)) {
    text = alphabet.charAt((rest - 1) % alphabet.length) + text;
  }
  return text;
}

/** A token such as `001` sets the width, and its digits the script. Any other token counts as `1`. */
function decimal(number: number, token: string, grouping: DigitGrouping | null): string {
  const characters = [...token];
  const zero = (characters.at(-1)?.codePointAt(0) as number) - 1;
  const isDecimal =
    DECIMAL_DIGIT.test(String.fromCodePoint(zero)) &&
    !DECIMAL_DIGIT.test(String.fromCodePoint(zero - 1)) &&
    characters.slice(0, -1).every((character) => character.codePointAt(0) === zero);
  const digits = numberToString(number).padStart(isDecimal ? characters.length : 1, '0');
  return groupDigits(digits, isDecimal ? zero : 0x30, grouping);
}

/** Writes ASCII digits in the script whose zero has that code point, grouped from the right. */
export function groupDigits(digits: string, zero: number, grouping: DigitGrouping | null): string {
  let text = '';
  for (let index = 0; index < digits.length; index++) {
    if (index > 0 && grouping && grouping.size >= 1 && (digits.length - index) % grouping.size === 0)
      text += grouping.separator;
    text += String.fromCodePoint(zero + Number(digits[index]));
  }
  return text;
}
