import { isSpace } from './whitespace.js';

export const isCharacter = (point: number): boolean =>
  point >= 0x20
    ? point <= 0xd7ff || (point >= 0xe000 && point <= 0xfffd) || (point >= 0x10000 && point <= 0x10ffff)
    : isSpace(point);

/** The offset of the first character that XML forbids, or -1. */
export function findInvalidCharacter(text: string): number {
  // One search by code unit is much faster than a Unicode-aware one, and surrogates are rare.
  const suspect = SUSPECT_UNIT;
  suspect.lastIndex = 0;
  while (suspect.test(text)) {
    const at = suspect.lastIndex - 1;
    if ((text.codePointAt(at) as number) <= 0xffff) return at;
    suspect.lastIndex = at + 2;
  }
  return -1;
}

// The rarer characters are ruled out afterwards, which is quicker than one class with all of them.
const SUSPECT_UNIT = /[^\n -\ud7ff](?<![\t\r\ue000-\ufffd])/g;
