import { BoundedCache } from '../../context/bounded-cache.js';
import { loadFontoxpath } from '../load-fontoxpath.cjs';
import { specError } from './failure.js';
import { translateRegex } from './regex-syntax.js';

const regexes = new BoundedCache<RegExp>(200);

function regexFor(pattern: string, flags: string): RegExp {
  const regex = regexes.get(`${flags}\0${pattern}`, () => translateRegex(pattern, flags));
  regex.lastIndex = 0;
  return regex;
}

function separatorFor(pattern: string, flags: string): RegExp {
  const regex = regexFor(pattern, flags);
  if (regex.test('')) throw specError('FORX0003', `"${pattern}" matches the empty string`);
  return regex;
}

export function matches(input: string, pattern: string, flags: string): boolean {
  // JavaScript has no names for Unicode blocks, but fontoxpath's own matcher does.
  if (flags === '' && /\\p\{Is/i.test(pattern)) {
    return loadFontoxpath().evaluateXPathToBoolean('matches($input, $pattern)', null, null, { input, pattern });
  }
  return regexFor(pattern, flags).test(input);
}

export function tokenize(input: string, pattern: string, flags: string): string[] {
  const separator = separatorFor(pattern, flags);
  if (input === '') return [];
  const tokens: string[] = [];
  let start = 0;
  for (const match of input.matchAll(separator)) {
    tokens.push(input.slice(start, match.index));
    start = match.index + match[0].length;
  }
  tokens.push(input.slice(start));
  return tokens;
}

const REPLACEMENT_TOKEN = /\\([\\$])|\$(\d+)/g;

export function replace(input: string, pattern: string, replacement: string, flags: string): string {
  const regex = separatorFor(pattern, flags);
  if (flags.includes('q')) return input.replace(regex, () => replacement);
  if (/[\\$]/.test(replacement.replace(REPLACEMENT_TOKEN, ''))) {
    throw specError('FORX0004', `in the replacement "${replacement}", write \\$ for $ and \\\\ for \\`);
  }
  return input.replace(regex, (...found: unknown[]) => {
    const groups = found.slice(0, found.findIndex(Number.isInteger)) as (string | undefined)[];
    return replacement.replace(
      REPLACEMENT_TOKEN,
      (_, escaped?: string, digits = '') => escaped ?? group(groups, digits),
    );
  });
}

/** In `$12`, the digits that would name a group that does not exist are text. */
function group(groups: readonly (string | undefined)[], digits: string): string {
  let length = digits.length;
  while (length > 1 && Number(digits.slice(0, length)) >= groups.length) length--;
  return (groups[Number(digits.slice(0, length))] ?? '') + digits.slice(length);
}
