import { specError } from '../../errors.js';
import { Decimal } from '../data/decimal.js';
import { groupFromLeft, groupFromRight } from './digits.js';

/** One half of a picture such as `#,##0.00;(#,##0.00)`. */
interface Picture {
  readonly prefix: string;
  readonly suffix: string;
  readonly integer: string;
  readonly fraction: string;
  readonly exponentDigits: number;
}

/** No character can belong to two of its parts, so a long picture that does not match fails in linear time. */
const PICTURE = /^([^\d#.,]*)(?=[\d#.,])([#,]*(?:\d[\d,]*)?)(?:\.([\d,]*(?:#[#,]*)?))?(?:e(\d+))?([^\d#.,]*)$/;

function parsePicture(text: string, whole: string): Picture {
  const [, prefix = '', integer = '', fraction = '', exponent = '', suffix = ''] = PICTURE.exec(text) ?? [];
  const scales = (prefix + suffix).replace(/[^%‰]/g, '').length + (exponent === '' ? 0 : 1);
  const isValid = /[\d#]/.test(integer + fraction) && !/,,|,\.|\.,/.test(`${integer}.${fraction}`) && scales <= 1;
  if (!isValid) throw specError('FODF1310', `"${whole}" is not a valid picture for a number, as "#,##0.00" is`);
  return { prefix, suffix, integer, fraction, exponentDigits: exponent.length };
}

/** `format-number()` with the default decimal format. */
export function formatNumber(exact: Decimal | number, pictures: string): string {
  const value = Number(exact);
  const halves = pictures.split(';');
  if (halves.length > 2) throw specError('FODF1310', `the picture "${pictures}" has more than one ";"`);
  const [positive, negative] = halves.map((half) => parsePicture(half, pictures)) as [Picture, Picture?];
  if (Number.isNaN(value)) return 'NaN';
  const isNegative = value < 0 || Object.is(value, -0);
  const picture = isNegative ? (negative ?? { ...positive, prefix: `-${positive.prefix}` }) : positive;
  return (
    picture.prefix +
    (Number.isFinite(value) ? formatDigits(Decimal.of(exact).abs(), picture) : 'Infinity') +
    picture.suffix
  );
}

const countOf = (pattern: RegExp, text: string) => text.match(pattern)?.length ?? 0;

function formatDigits(value: Decimal, picture: Picture): string {
  const { integer, fraction, exponentDigits } = picture;
  const scaling = countOf(/\d/g, integer);
  let minInteger = scaling;
  let minFraction = countOf(/\d/g, fraction);
  let maxFraction = countOf(/[\d#]/g, fraction);
  // These adjustments come from the specification, and ensure that at least one digit is written.
  if (minInteger === 0 && maxFraction === 0) {
    if (exponentDigits > 0) minFraction = maxFraction = 1;
    else minInteger = 1;
  }
  if (exponentDigits > 0 && minInteger === 0 && integer.includes('#')) minInteger = 1;
  if (minInteger === 0 && minFraction === 0) minFraction = 1;

  const affixes = picture.prefix + picture.suffix;
  const scaled = value.times(affixes.includes('%') ? 100 : affixes.includes('‰') ? 1000 : 1);
  const exponent = exponentDigits > 0 && value.sign !== 0 ? scaled.magnitude - scaling : 0;
  const [before, after] = new Decimal(scaled.units, scaled.scale + exponent).round(maxFraction, 'half-even').digits();
  const whole = before.replace(/^0/, '').padStart(minInteger, '0');
  const part = after.padEnd(minFraction, '0');
  const text = groupFromRight(whole, integer) + (part === '' ? '' : `.${groupFromLeft(part, fraction)}`);
  if (exponentDigits === 0) return text;
  return `${text}e${exponent < 0 ? '-' : ''}${String(Math.abs(exponent)).padStart(exponentDigits, '0')}`;
}
