import { isSpace } from './whitespace.js';

/** XML 1.1 also allows the control characters other than U+0000, though only as references. */
export const isCharacter = (point: number, isXml11 = false): boolean =>
  point >= 0x20
    ? point <= 0xd7ff || (point >= 0xe000 && point <= 0xfffd) || (point >= 0x10000 && point <= 0x10ffff)
    : isSpace(point) || (isXml11 && point > 0);

/** The offset of the first character that XML forbids, or -1. Pass `isXml11` only where a reference can stand. */
export function findInvalidCharacter(text: string, isXml11 = false): number {
  // One search by code unit is much faster than a Unicode-aware one, and surrogates are rare.
  const suspect = SUSPECT_UNIT;
  suspect.lastIndex = 0;
  while (suspect.test(text)) {
    const at = suspect.lastIndex - 1;
    const point = text.codePointAt(at) as number;
    if (point > 0xffff) suspect.lastIndex = at + 2;
    else if (!isCharacter(point, isXml11)) return at;
  }
  return -1;
}

// The rarer characters are ruled out afterwards, which is quicker than one class with all of them.
const SUSPECT_UNIT = /[^\n -\ud7ff](?<![\t\r\ue000-\ufffd])/g;
