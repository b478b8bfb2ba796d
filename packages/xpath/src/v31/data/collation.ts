import { specError } from '../../errors.js';
import { hasBudget, spend, spendOnText } from '../../model/step-budget.js';

export const CODEPOINT_COLLATION = 'http://www.w3.org/2005/xpath-functions/collation/codepoint';
const ASCII_CASE_COLLATION = 'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive';
const UNICODE_COLLATION = /^http:\/\/www\.w3\.org\/2013\/collation\/UCA(?:\?(.*))?$/;

export interface Collation {
  compare(a: string, b: string): number;
  /** Maps strings that compare equal to one key of the same length. A collation that uses `Intl` cannot do this. */
  readonly fold?: (text: string) => string;
}

/** `<` compares UTF-16 units, which puts astral characters before U+E000. */
function compareCodePoints(a: string, b: string): number {
  if (a === b) return 0;
  let index = 0;
  while (a[index] === b[index]) index++;
  return (a.codePointAt(index) ?? -1) - (b.codePointAt(index) ?? -1);
}

const lowerAscii = (text: string) => text.replace(/[A-Z]+/g, (letters) => letters.toLowerCase());

export const BY_CODE_POINT: Collation = { compare: compareCodePoints, fold: (text) => text };

/** The collation with this URI, where `''` is the default. */
export function collationFor(uri: string): Collation {
  if (uri === '' || uri === CODEPOINT_COLLATION) return BY_CODE_POINT;
  if (uri === ASCII_CASE_COLLATION) {
    return { compare: (a, b) => compareCodePoints(lowerAscii(a), lowerAscii(b)), fold: lowerAscii };
  }
  const query = UNICODE_COLLATION.exec(uri);
  const collator = query && unicodeCollator(query[1] ?? '');
  if (collator) return { compare: (a, b) => collator.compare(spendOnNormalizing(a), spendOnNormalizing(b)) };
  throw specError('FOCH0002', `the collation ${uri} is not supported`);
}

/** Counts the work of normalizing a text, which grows with the square of each run of combining marks. */
export function spendOnNormalizing(text: string): string {
  if (hasBudget()) for (const [marks] of text.matchAll(/\p{M}+/gu)) spend((marks.length / 32) ** 2);
  return spendOnText(text);
}

/** The parameters of the Unicode collation that `Intl` can honour. */
const COLLATOR_OPTIONS: readonly (readonly [RegExp, Intl.CollatorOptions])[] = [
  [/^strength=(primary|1)$/, { sensitivity: 'base' }],
  [/^strength=(secondary|2)$/, { sensitivity: 'accent' }],
  [/^numeric=yes$/, { numeric: true }],
  [/^caseFirst=upper$/, { caseFirst: 'upper' }],
  [/^caseFirst=lower$/, { caseFirst: 'lower' }],
  [/^alternate=(shifted|blanked)$/, { ignorePunctuation: true }],
  [/^(|strength=(tertiary|3)|numeric=no|alternate=non-ignorable|fallback=(yes|no)|lang=[a-z]{2,3}(-\w+)*)$/, {}],
];

function unicodeCollator(query: string): Intl.Collator | null {
  const parameters = query.split(';');
  const options = parameters.map((parameter) => COLLATOR_OPTIONS.find(([syntax]) => syntax.test(parameter))?.[1]);
  if (options.includes(undefined) && parameters.includes('fallback=no')) return null;
  const language = /(?:^|;)lang=([a-z]{2,3}(?:-[A-Z]{2})?)(?:;|$)/.exec(query)?.[1] ?? 'en';
  return new Intl.Collator(language, Object.assign({}, ...options));
}

/** The collation's key for a text, for the functions that search in strings. */
export function folded(text: string, { fold }: Collation): string {
  if (fold === undefined) throw specError('FOCH0004', 'this collation can compare whole strings, but not their parts');
  return fold(text);
}
