import { specError } from '../../errors.js';

const UNITS = `zero one two three four five six seven eight nine ten eleven twelve thirteen fourteen fifteen sixteen
  seventeen eighteen nineteen`;
const TENS = 'twenty thirty forty fifty sixty seventy eighty ninety';
const THOUSANDS = 'thousand million billion trillion quadrillion quintillion';
const IRREGULAR_ORDINALS: Record<string, string> = {
  one: 'first',
  two: 'second',
  three: 'third',
  five: 'fifth',
  eight: 'eighth',
  nine: 'ninth',
  twelve: 'twelfth',
};

const wordAt = (words: string, index: bigint | number) => words.split(/\s+/)[Number(index)] as string;

export function requireEnglish(language: string | undefined, code: string): void {
  if (!language || /^en(-|$)/i.test(language)) return;
  throw specError(code, `words are written only in English, not in "${language}"; look them up in a map or an array`);
}

export function inWords(value: bigint): string {
  if (value < 20n) return wordAt(UNITS, value);
  if (value < 100n) return wordAt(TENS, value / 10n - 2n) + (value % 10n === 0n ? '' : ` ${inWords(value % 10n)}`);
  const groups = Math.min(Math.floor((String(value).length - 1) / 3), 6);
  const [size, name] = groups === 0 ? [100n, 'hundred'] : [1000n ** BigInt(groups), wordAt(THOUSANDS, groups - 1)];
  const rest = value % size;
  return `${inWords(value / size)} ${name}${rest === 0n ? '' : `${rest < 100n ? ' and' : ''} ${inWords(rest)}`}`;
}

export function inOrdinalWords(value: bigint): string {
  return inWords(value).replace(/\w+$/, (last) => IRREGULAR_ORDINALS[last] ?? `${last.replace(/y$/, 'ie')}th`);
}

export function ordinalSuffix(value: bigint): string {
  return inOrdinalWords(value % 100n).slice(-2);
}

/** Changes words to the letter case of a token such as `w`, `W` or `Ww`. */
export function inCaseOf(token: string, words: string): string {
  if (token.length > 1) return words.replace(/\b(?!and\b)[a-z]/g, (initial) => initial.toUpperCase());
  return token === token.toUpperCase() ? words.toUpperCase() : words.toLowerCase();
}
