import { Regex, type RegexMatch } from '@xmlwright/regex';
import { BoundedCache } from '../../context/bounded-cache.js';
import { specError } from '../../errors.js';
import { hasBudget, spend, spendOnText } from '../../model/step-budget.js';
import { unitsAt } from '../../v1/strings.js';

const regexes = new BoundedCache<Regex>(200);

const regexFor = (pattern: string, flags: string) =>
  regexes.get(`${flags}\0${pattern}`, () => Regex.ofXPath(pattern, flags));

/** With a step limit, the match runs on the matcher that can be interrupted. */
const find = (regex: Regex, input: string, from: number) => regex.find(input, from, hasBudget() ? spend : undefined);

export function matches(input: string, pattern: string, flags = ''): boolean {
  return find(regexFor(pattern, flags), input, 0) !== null;
}

/** The texts between the matches, each with the match that follows it. */
function* split(input: string, pattern: string, flags: string): Generator<[string, RegexMatch | null]> {
  const regex = regexFor(pattern, flags);
  if (find(regex, '', 0)) throw specError('FORX0003', `"${pattern}" matches the empty string`);
  for (let start = 0, from = 0; ; ) {
    const match = find(regex, input, from);
    yield [input.slice(start, match?.index), match];
    if (match === null) return;
    start = match.index + (match[0] as string).length;
    // A lookaround can match no characters, and the search must still move on.
    from = match[0] === '' ? start + unitsAt(input, start) : start;
  }
}

export function tokenize(input: string, pattern: string, flags = ''): string[] {
  const tokens = Array.from(split(input, pattern, flags), ([text]) => text);
  return input === '' ? [] : tokens;
}

const REPLACEMENT_TOKEN = /\\([\\$])|\$(\d+)/g;

/** A string for each of millions of matches would take many times the memory of the text. */
const PIECES_PER_JOIN = 8192;

export function replace(input: string, pattern: string, replacement: string, flags = ''): string {
  const isLiteral = flags.includes('q') || !/[\\$]/.test(replacement);
  if (!isLiteral && /[\\$]/.test(replacement.replace(REPLACEMENT_TOKEN, ''))) {
    throw specError('FORX0004', `in the replacement "${replacement}", write \\$ for $ and \\\\ for \\`);
  }
  const expand = (match: RegexMatch) =>
    replacement.replace(REPLACEMENT_TOKEN, (_, escaped?: string, digits = '') => escaped ?? group(match, digits));
  let result = '';
  const pieces: string[] = [];
  for (const [text, match] of split(input, pattern, flags)) {
    spendOnText(replacement);
    pieces.push(text, match === null ? '' : isLiteral ? replacement : expand(match));
    if (pieces.length >= PIECES_PER_JOIN) result += pieces.splice(0).join('');
  }
  return result + pieces.join('');
}

/** In `$12`, the digits that would name a group that does not exist are text. */
function group(groups: RegexMatch, digits: string): string {
  let length = digits.length;
  while (length > 1 && Number(digits.slice(0, length)) >= groups.length) length--;
  return (groups[Number(digits.slice(0, length))] ?? '') + digits.slice(length);
}
