// format-number(), whose pictures are those of Java's DecimalFormat.
import { numberToString } from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import { groupDigits } from '../instructions/number-format.js';
import type { DeclarationTables } from '../stylesheet/declarations.js';

/** The attributes of `xsl:decimal-format`. */
const DEFAULT_SYMBOLS = {
  'decimal-separator': '.',
  'grouping-separator': ',',
  infinity: 'Infinity',
  'minus-sign': '-',
  NaN: 'NaN',
  percent: '%',
  'per-mille': '‰',
  'zero-digit': '0',
  digit: '#',
  'pattern-separator': ';',
};

type Symbols = Readonly<typeof DEFAULT_SYMBOLS>;

export function decimalFormatNamed(name: string, stylesheet: DeclarationTables): Symbols {
  const definitions = stylesheet.decimalFormats.get(name);
  if (!definitions && name !== '')
    throw new StylesheetFault('XTDE1280', `there is no xsl:decimal-format named "${name}"`);
  const attributes = (definitions ?? []).flatMap((definition) => definition.attributes);
  return { ...DEFAULT_SYMBOLS, ...Object.fromEntries(attributes.map(({ nodeName, data }) => [nodeName, data])) };
}

/** The positive or the negative part of a picture. */
interface SubPicture {
  prefix: string;
  suffix: string;
  /** The digits and separators, in the default symbols. */
  mantissa: string;
  scale: number;
}

function parsePicture(picture: string, symbols: Symbols): SubPicture[] {
  const mantissaSymbols = new Map([
    [symbols['grouping-separator'], ','],
    [symbols['decimal-separator'], '.'],
    [symbols['zero-digit'], '0'],
    [symbols.digit, '#'],
  ]);
  const empty = (): SubPicture => ({ prefix: '', suffix: '', mantissa: '', scale: 1 });
  const parts = [empty()];
  for (const [token, quoted] of picture.matchAll(/'([^']*)'|[\s\S]/gu)) {
    const part = parts.at(-1) as SubPicture;
    // An apostrophe quotes text, unless the format has made it a symbol, as the Swiss do for grouping.
    const isQuoted = quoted !== undefined && !mantissaSymbols.has("'");
    for (const character of isQuoted ? [quoted || "'"] : token) {
      const symbol = isQuoted ? undefined : mantissaSymbols.get(character);
      if (part.suffix !== '' && (symbol === '0' || symbol === '#')) {
        throw new StylesheetFault('XTDE1310', `the picture "${picture}" has "${part.suffix}" between its digits`);
      }
      if (symbol !== undefined && part.suffix === '') part.mantissa += symbol;
      else if (!isQuoted && character === symbols['pattern-separator']) parts.push(empty());
      else part[part.mantissa === '' ? 'prefix' : 'suffix'] += character;
      if (!isQuoted && character === symbols.percent) part.scale = 100;
      if (!isQuoted && character === symbols['per-mille']) part.scale = 1000;
    }
  }
  return parts;
}

export function numberFormatter(picture: string, symbols: Symbols): (number: number) => string {
  const [positive, given] = parsePicture(picture, symbols) as [SubPicture, SubPicture?];
  const [integerPart = '', fractionPart, ...extra] = positive.mantissa.split('.');
  if (extra.length > 0) throw new StylesheetFault('XTDE1310', `the picture "${picture}" has two decimal separators`);
  const differs = given && (given.prefix !== positive.prefix || given.suffix !== positive.suffix);
  const negative = differs ? given : { ...positive, prefix: symbols['minus-sign'] + positive.prefix };
  const count = (text: string, pattern: RegExp): number => text.match(pattern)?.length ?? 0;
  const maxFraction = count(fractionPart ?? '', /[0#]/g);
  // A picture that starts at its decimal separator, such as ".##", always shows one decimal.
  const minFraction = count(fractionPart ?? '', /0/g) || Number(integerPart === '' && maxFraction > 0);
  const minInteger = count(integerPart, /0/g) || Number(minFraction === 0);
  const size = integerPart.includes(',') ? integerPart.length - integerPart.lastIndexOf(',') - 1 : 0;
  const grouping = { separator: symbols['grouping-separator'], size };
  const zero = symbols['zero-digit'].codePointAt(0) ?? 0x30;

  return (number) => {
    if (Number.isNaN(number)) return symbols.NaN;
    const { prefix, suffix } = number < 0 ? negative : positive;
    const magnitude = Math.abs(number) * positive.scale;
    if (!Number.isFinite(magnitude)) return prefix + symbols.infinity + suffix;
    const [whole = '', decimals = ''] = rounded(magnitude, maxFraction).split('.');
    const fraction = decimals.replace(/0+$/, '').padEnd(minFraction, '0');
    const integer = whole.replace(/^0+/, '').padStart(minInteger, '0');
    const point = fraction !== '' || fractionPart === '' ? symbols['decimal-separator'] : '';
    return prefix + groupDigits(integer, zero, grouping) + point + groupDigits(fraction, zero, null) + suffix;
  };
}

/** Rounds a half upwards, as xsltproc does. A number with no more decimals than that keeps its shortest digits. */
function rounded(magnitude: number, decimals: number): string {
  const shortest = numberToString(magnitude);
  const point = shortest.indexOf('.');
  if (point < 0 || shortest.length - point - 1 <= decimals) return shortest;
  const digits = numberToString(Math.round(magnitude * 10 ** decimals)).padStart(decimals + 1, '0');
  return `${digits.slice(0, digits.length - decimals)}.${digits.slice(digits.length - decimals)}`;
}
