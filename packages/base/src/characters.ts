import { isSpace } from './whitespace.js';

/** XML 1.1 also allows the control characters other than U+0000, though only as references. */
export const isCharacter = (point: number, isXml11 = false): boolean =>
  point >= 0x20
    ? point <= 0xd7ff || (point >= 0xe000 && point <= 0xfffd) || (point >= 0x10000 && point <= 0x10ffff)
    : isSpace(point) || (isXml11 && point > 0);

/** The offset of the first character that XML forbids, or -1. Pass `isXml11` only where a reference can stand. */
export function findInvalidCharacter(text: string, isXml11 = false): number {
  for (let at = 0; at < text.length; ) {
    COMMON_BLOCKS.lastIndex = at;
    COMMON_BLOCKS.test(text);
    at = COMMON_BLOCKS.lastIndex;
    for (const end = Math.min(text.length, at + BLOCK); at < end; ) {
      const point = text.codePointAt(at) as number;
      if (!isCharacter(point, isXml11)) return at;
      at += point > 0xffff ? 2 : 1;
    }
  }
  return -1;
}

// A fast path that skips blocks of common characters. V8 is quickest with an unrolled class of few ranges.
const BLOCK = 8;
const COMMON_BLOCKS = new RegExp(`(?:${'[\\t\\n\\r -\\ud7ff]'.repeat(BLOCK)})*`, 'y');
