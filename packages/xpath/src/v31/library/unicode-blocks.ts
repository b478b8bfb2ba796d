import { loadFontoxpath } from '../load-fontoxpath.cjs';

/** Every block starts and ends at a multiple of this. */
const COLUMN = 16;

const ranges = new Map<string, [string, string]>();

/** JavaScript has no names for blocks, but fontoxpath's matcher does. So it is asked about each column of Unicode. */
function findBlock(name: string): [string, string] | undefined {
  const pattern = `\\p{${name}}`;
  const isInside = (code: number) =>
    loadFontoxpath().evaluateXPathToBoolean('matches($text, $pattern)', null, null, {
      text: String.fromCodePoint(code),
      pattern,
    });
  let start = 0;
  try {
    while (!isInside(start)) start += COLUMN;
  } catch {
    return undefined;
  }
  let end = start;
  while (end <= 0x10ffff && isInside(end)) end += COLUMN;
  return [String.fromCodePoint(start), String.fromCodePoint(end - 1)];
}

/** The first and last character of a block such as `IsGreek`. */
export function blockRange(name: string): [string, string] | undefined {
  if (!/^Is[\w-]+$/.test(name)) return undefined;
  const range = ranges.get(name) ?? findBlock(name);
  if (range !== undefined) ranges.set(name, range);
  return range;
}
