import { isCharacter } from '@xmlwright/base';
import { codePointLabel, HASH, SEMICOLON, skipName, unshared } from './chars.js';
import { Fault } from './fault.js';

const CHARACTER_REFERENCE = /&#(?:[0-9]+|x[0-9a-fA-F]+);/y;

/** The offset after the reference whose `&` is at `start`. */
export function skipReference(text: string, start: number): number {
  if (text.charCodeAt(start + 1) === HASH) {
    CHARACTER_REFERENCE.lastIndex = start;
    if (CHARACTER_REFERENCE.test(text)) return CHARACTER_REFERENCE.lastIndex;
    throw new Fault(
      'INVALID_REFERENCE',
      'a character reference is written &#233; or &#xE9;, and a plain & as &amp;',
      start,
    );
  }
  const end = skipName(text, start + 1);
  if (end > start + 1 && text.charCodeAt(end) === SEMICOLON) return end + 1;
  throw new Fault(
    'INVALID_REFERENCE',
    'a bare & is not allowed; write &amp;, or end the entity reference with ;',
    start,
  );
}

/** The character behind a character reference or one of the five predefined entities, else `null`. */
export function builtInValue(text: string, start: number, end: number, isXml11: boolean): string | null {
  if (text.charCodeAt(start + 1) === HASH) {
    const isHex = text[start + 2] === 'x';
    const point = Number.parseInt(text.slice(start + (isHex ? 3 : 2), end - 1), isHex ? 16 : 10);
    if (isCharacter(point, isXml11)) return String.fromCodePoint(point);
    const rule = isCharacter(point, true) ? 'XML 1.0 does not allow; version="1.1" does' : 'XML does not allow';
    const what = point > 0x10ffff ? 'no character' : `${codePointLabel(point)}, which ${rule}`;
    throw new Fault('INVALID_CHARACTER', `this reference stands for ${what}`, start);
  }
  if (end - start > 6) return null;
  switch (text.slice(start + 1, end - 1)) {
    case 'amp':
      return '&';
    case 'lt':
      return '<';
    case 'gt':
      return '>';
    case 'quot':
      return '"';
    case 'apos':
      return "'";
    default:
      return null;
  }
}

/** V8 stores a concatenation as a rope, which takes about 64 bytes a piece until it is flattened. */
const PIECES_TO_FLATTEN = 1024;
/** Longer text is left in pieces, since flat copies of nested entities could fill the memory. */
const LONGEST_TO_FLATTEN = 256 * PIECES_TO_FLATTEN;

/** Rewrites each reference in `text` with `replace`, and the stretches between them with `literal`. */
export function mapReferences(
  text: string,
  isXml11: boolean,
  literal: (stretch: string) => string,
  replace: (name: string, offset: number) => string,
): string {
  let result = '';
  let recent = '';
  let copied = 0;
  for (let start = text.indexOf('&'), count = 1; start >= 0; start = text.indexOf('&', copied), count++) {
    recent += literal(text.slice(copied, start));
    copied = skipReference(text, start);
    recent += builtInValue(text, start, copied, isXml11) ?? replace(text.slice(start + 1, copied - 1), start);
    if (count % PIECES_TO_FLATTEN !== 0) continue;
    result += recent.length > LONGEST_TO_FLATTEN ? recent : unshared(recent);
    recent = '';
  }
  return result + recent + literal(text.slice(copied));
}

/**
 * A reference to an entity that was never read has the value `&name;`, just as the text `&amp;name;` has. In a marked
 * value, this character replaces the `&` of each such reference, which tells the two apart. XML cannot hold a NUL.
 */
export const MARK = '\0';

export const unmark = (marked: string): string => marked.replaceAll(MARK, '&');
