import { isNameStart, isSpace, skipNameParts } from '@xmlwright/base';

export const LF = 0x0a;
export const CR = 0x0d;
export const SPACE = 0x20;
export const BANG = 0x21;
export const QUOTE = 0x22;
export const HASH = 0x23;
export const AMPERSAND = 0x26;
export const APOSTROPHE = 0x27;
export const HYPHEN = 0x2d;
export const SLASH = 0x2f;
export const SEMICOLON = 0x3b;
export const LESS = 0x3c;
export const EQUALS = 0x3d;
export const GREATER = 0x3e;
export const QUESTION = 0x3f;
export const CLOSE_BRACKET = 0x5d;

// The classes of character in a text, as bits. A text with no bit above NOT_SPACE needs no decoding.
export const NOT_SPACE = 1;
export const HAS_CR = 2;
export const NEEDS_CHECK = 4;

export const TEXT_CLASS = new Uint8Array(128).fill(NOT_SPACE, SPACE + 1);
TEXT_CLASS[CR] = HAS_CR;
TEXT_CLASS[AMPERSAND] = NEEDS_CHECK;
TEXT_CLASS[CLOSE_BRACKET] = NEEDS_CHECK;

/** Gives 0 past the end. A single `charCodeAt` out of bounds makes V8 slow down that call site permanently. */
export const codeAt = (text: string, at: number): number => (at < text.length ? text.charCodeAt(at) : 0);

export function codesOf(text: string): number[] {
  const codes = new Array<number>(text.length);
  for (let i = 0; i < text.length; i++) codes[i] = text.charCodeAt(i);
  return codes;
}

/** A quicker `startsWith`. The built-in one checks how both strings are stored at each character. */
export function hasCodesAt(text: string, start: number, codes: readonly number[]): boolean {
  const { length } = codes;
  if (start + length > text.length) return false;
  for (let i = 0; i < length; i++) {
    if (text.charCodeAt(start + i) !== codes[i]) return false;
  }
  return true;
}

/** The end of the name that starts at `from`, which is `from` itself if none does. */
export const skipName = (text: string, from: number): number =>
  isNameStart(codeAt(text, from)) ? skipNameParts(text, from + 1) : from;

export const codePointLabel = (point: number): string => `U+${point.toString(16).toUpperCase().padStart(4, '0')}`;

/** The character at `offset`, as an error message shows it. */
export function describeCharacter(text: string, offset: number): string {
  const point = text.codePointAt(offset);
  if (point === undefined) return 'the end of the input';
  if (isSpace(point)) return point === LF || point === CR ? 'a line break' : 'a space';
  const character = String.fromCodePoint(point);
  if (point > SPACE && point < 0x7f) return character === "'" ? `"'"` : `'${character}'`;
  return /[\p{C}\p{Z}]/u.test(character) ? codePointLabel(point) : `'${character}' (${codePointLabel(point)})`;
}

const LONGEST_PART = 65_536;

/**
 * Rewrites a long text a part at a time, since one replacement would keep an object for every match.
 * No part ends inside a character or a CR LF.
 */
export function rewriteInParts(text: string, rewrite: (part: string) => string): string {
  if (text.length <= LONGEST_PART) return rewrite(text);
  let result = '';
  for (let start = 0, end = 0; start < text.length; start = end) {
    end = start + LONGEST_PART;
    if (isInsidePair(text, end) || text.startsWith('\r\n', end - 1)) end++;
    result += unshared(rewrite(text.slice(start, end)));
  }
  return result;
}

export const normalizeLineEnds = (text: string): string =>
  text.includes('\r') ? rewriteInParts(text, (part) => part.replace(/\r\n?/g, '\n')) : text;

/** An equal string that does not keep a larger one alive, as V8's slices of 13 characters or more do. */
export const unshared = (text: string): string => (text.length < 13 ? text : ` ${text}`.slice(1));

/** As `unshared`, but leaves long values alone: copying those would double the memory of a tree. */
export const unsharedIfShort = (text: string): string => (text.length > 4096 ? text : unshared(text));

/** Whether an offset lies between the two surrogates of one character. */
export const isInsidePair = (text: string, at: number): boolean => (codeAt(text, at) & 0xfc00) === 0xdc00;
