// Character data: the text of an element, and the value of an attribute.
import { isCharacter, isNameStart, skipNameParts } from '@xmlwright/base';
import { decodeEntity } from 'html-entities';
import type { Scanner } from './scanner.js';

/** Says whether a reference to an entity of this name is well-formed where the text stands. */
export type EntityTest = (name: string) => boolean;

export const PREDEFINED_ENTITIES: ReadonlyMap<string, string> = new Map(
  Object.entries({ amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" }),
);

const ESCAPES = new Map([...PREDEFINED_ENTITIES].map(([name, character]) => [character, `&${name};`]));

const CHARACTER_REFERENCE = /&#(?:([0-9]+)|([xX])([0-9a-fA-F]+));/y;

export function escapeCharacter(scanner: Scanner, at: number): void {
  const character = scanner.text.charAt(at);
  const reference = ESCAPES.get(character) as string;
  scanner.replace(at, at + 1, reference, 'unescaped', `wrote a bare ${character} as ${reference}`);
}

/** Repairs text that has no `<`. `followsGap` says that the markup before it may be removed. */
export function repairText(
  scanner: Scanner,
  start: number,
  end: number,
  isUsable: EntityTest,
  followsGap: boolean,
): void {
  if (followsGap) guardGap(scanner, start, end);
  for (let at = scanner.search(']]>', start); at >= 0 && at < end; at = scanner.search(']]>', at + 1)) {
    scanner.replace(at + 2, at + 3, '&gt;', 'unescaped', 'wrote ]]> as ]]&gt;');
  }
  repairReferences(scanner, start, end, isUsable);
}

/** Repairs an attribute value that will stand between two of `quote`. */
export function repairValue(scanner: Scanner, start: number, end: number, quote: string, isUsable: EntityTest): void {
  for (const character of ['<', quote]) {
    for (let at = scanner.search(character, start); at >= 0 && at < end; at = scanner.search(character, at + 1)) {
      escapeCharacter(scanner, at);
    }
  }
  repairReferences(scanner, start, end, isUsable);
}

/** Removing something can join `]]` before it to a `>` after it, so such a `>` is escaped. */
function guardGap(scanner: Scanner, gapEnd: number, textEnd: number): void {
  const end = scanner.skip(/\]?>/y, gapEnd);
  if (end > gapEnd && end <= textEnd) scanner.replace(end - 1, end, '&gt;');
}

function repairReferences(scanner: Scanner, start: number, end: number, isUsable: EntityTest): void {
  for (let at = scanner.search('&', start); at >= 0 && at < end; ) {
    const next = repairCharacterReference(scanner, at, end) || repairEntityReference(scanner, at, isUsable);
    if (next === 0) escapeCharacter(scanner, at);
    at = scanner.search('&', next || at + 1);
  }
}

function characterReferenceAt(scanner: Scanner, at: number): { point: number; end: number; radixMark: string } | null {
  const match = scanner.match(CHARACTER_REFERENCE, at);
  if (!match) return null;
  const [reference, decimal, radixMark = '', hex = ''] = match;
  return { point: decimal ? Number(decimal) : Number.parseInt(hex, 16), end: at + reference.length, radixMark };
}

/** Returns the end of the reference, or 0 if none is there. */
function repairCharacterReference(scanner: Scanner, at: number, textEnd: number): number {
  const reference = characterReferenceAt(scanner, at);
  if (!reference) return 0;
  const { point, end, radixMark } = reference;
  if (isCharacter(point, scanner.isXml11)) {
    if (radixMark === 'X') scanner.replace(at + 2, at + 3, 'x', 'entity', 'wrote &#X as &#x');
    return end;
  }
  const low = point >= 0xd800 && point < 0xdc00 ? characterReferenceAt(scanner, end) : null;
  if (low && low.point >= 0xdc00 && low.point < 0xe000) {
    const joined = String.fromCharCode(point, low.point).codePointAt(0) as number;
    const text = radixMark ? `&#x${joined.toString(16).toUpperCase()};` : `&#${joined};`;
    scanner.replace(at, low.end, text, 'surrogates', `joined the two halves of one character as ${text}`);
    return low.end;
  }
  if (point === 0x0b || point === 0x0c) {
    const message = `wrote a space for ${scanner.text.slice(at, end)}, which XML does not allow`;
    scanner.replace(at, end, ' ', 'character', message);
  } else {
    scanner.remove(at, end, 'character', 'a reference to a character that XML does not allow');
    guardGap(scanner, end, textEnd);
  }
  return end;
}

/** Returns the end of the reference, or 0 if none is there. */
function repairEntityReference(scanner: Scanner, at: number, isUsable: EntityTest): number {
  const { text } = scanner;
  const nameEnd = skipNameParts(text, at + 1);
  if (text[nameEnd] !== ';' || !isNameStart(text.charCodeAt(at + 1))) return 0;
  const name = text.slice(at + 1, nameEnd);
  if (PREDEFINED_ENTITIES.has(name) || isUsable(name)) return nameEnd + 1;
  const reference = `&${name};`;
  const characters = decodeEntity(reference, { level: 'html5' });
  if (characters === reference) {
    scanner.replace(at, at + 1, '&amp;', 'entity', `kept ${reference} as text, since it has no usable declaration`);
  } else {
    const numeric = Array.from(characters, (character) => `&#${character.codePointAt(0)};`).join('');
    scanner.replace(at, nameEnd + 1, numeric, 'entity', `wrote HTML's ${reference} as ${numeric}`);
  }
  return nameEnd + 1;
}
