// Reads start and end tags as their writers meant them, and repairs their syntax.
import { isNamePart, isNameStart, isQualifiedName, skipNameParts, skipSpace } from '@xmlwright/base';
import type { TextEdit } from './edited-text.js';
import { LOOKAHEAD, type Scanner } from './scanner.js';
import { type EntityTest, repairValue } from './text.js';

export interface ScannedAttribute {
  /** The name after its repair. */
  readonly name: string;
  /** The value as it is written, or `null` if the attribute had none. */
  readonly value: string | null;
  /** The range includes the space before the name. */
  readonly start: number;
  readonly nameStart: number;
  readonly end: number;
  readonly edits: readonly TextEdit[];
}

export interface ScannedStartTag {
  readonly name: string;
  readonly nameEnd: number;
  readonly end: number;
  /** `'missing'` if the `>` had to be added. */
  readonly closer: '>' | '/>' | 'missing';
  readonly attributes: readonly ScannedAttribute[];
}

// No pattern here crosses a `<`.
const NAME_WITH_VALUE = /[^ \t\r\n<>="'/]+[ \t\r\n]*=[ \t\r\n]*["']/y;
const NAME_WITH_EQUALS = /[^ \t\r\n<>="'/]+[ \t\r\n]*=/y;
const SELF_CLOSING = /\/[ \t\r\n]*>/y;
const UNQUOTED_VALUE = /[^ \t\r\n<>]*/y;
/** What follows the closing quote in a well-formed tag, or in one that is cut short. */
const AFTER_VALUE = /[ \t\r\n]*(?:\/?>|\/?$)|[ \t\r\n]+[^ \t\r\n<>="'/]+[ \t\r\n]*=/y;
/** Finds where a value that lacks its closing quote ends: at the next attribute, or at the end of the tag. */
const END_OF_OPEN_VALUE = /(?<![ \t\r\n])[ \t\r\n]+[^ \t\r\n<>="'/]+=["']|\/?>|<|$/g;

/** Reads the tag at the scanner. Returns `null` if it is more likely text, as in `a<b && c>d`. */
export function readStartTag(scanner: Scanner, isUsable: EntityTest): ScannedStartTag | null {
  const { text, at: start } = scanner;
  const nameEnd = skipNameParts(text, start + 1);
  const name = repairName(scanner, start + 1, nameEnd);
  const attributes: ScannedAttribute[] = [];
  // Prose has no quoted values, so after the first one this is certainly a tag.
  let isCertain = false;
  for (let at = nameEnd; ; ) {
    const next = skipSpace(text, at);
    const limit = scanner.nextMarkup(next);
    if (text[next] === '>') return { name, nameEnd, end: next + 1, closer: '>', attributes };
    const end = scanner.skip(SELF_CLOSING, next);
    if (end > next) {
      if (end > next + 2) scanner.replace(next + 1, end - 1, '', 'tag', `removed the space in the /> of <${name}>`);
      return { name, nameEnd, end, closer: '/>', attributes };
    }
    const close = scanner.search('>', next);
    if ((close < 0 || close > limit) && !scanner.match(NAME_WITH_EQUALS, next)) {
      const isCutShort = limit === text.length && !/[ \t\r\n]/.test(text.slice(next));
      if (!isCertain && !isCutShort && !(next === limit && text.slice(at, next).includes('\n'))) return null;
      const isEmpty = text[next] === '/';
      const tagEnd = isCutShort ? limit : isEmpty ? next + 1 : at;
      scanner.replace(at, tagEnd, isEmpty ? '/>' : '>', 'tag', `added the missing > of <${name}>`);
      return { name, nameEnd, end: tagEnd, closer: isEmpty ? '/>' : 'missing', attributes };
    }
    if (startsName(text, next)) {
      if (!isCertain && !isNameStart(text.charCodeAt(next)) && !scanner.match(NAME_WITH_EQUALS, next)) return null;
      isCertain ||= scanner.match(NAME_WITH_VALUE, next) !== null;
      const attribute = readAttribute(scanner, at, next, isUsable);
      isCertain ||= attribute.value !== null && /["']/.test(text.charAt(attribute.end - 1));
      attributes.push(attribute);
      at = attribute.end;
    } else {
      const junkEnd = skipJunk(scanner, next);
      if (!isCertain && !scanner.match(NAME_WITH_VALUE, skipSpace(text, junkEnd))) return null;
      scanner.remove(at, junkEnd, 'tag', `stray characters from <${name}>`);
      at = junkEnd;
    }
  }
}

/** Reads the end tag at the scanner. Its name is `''` for `</>`. Returns `null` if it is more likely text. */
export function readEndTag(scanner: Scanner): { name: string; end: number } | null {
  const { text, at: start } = scanner;
  const limit = scanner.nextMarkup(start + 1);
  const nameStart = skipSpace(text, start + 2);
  if (text[start + 2] === '>' || start + 2 === text.length) return { name: '', end: Math.min(start + 3, limit) };
  if (!isNameStart(text.charCodeAt(nameStart))) return null;
  const nameEnd = skipNameParts(text, nameStart);
  const next = skipSpace(text, nameEnd);
  if (nameStart > start + 2) {
    if (text[next] !== '>') return null;
    scanner.replace(start + 2, nameStart, '', 'tag', 'removed the space after </');
  }
  const name = repairName(scanner, nameStart, nameEnd);
  if (text[next] === '>') return { name, end: next + 1 };
  // Attributes or one stray word are part of the tag. Anything longer is text after a missing >.
  const end = scanner.skip(/(?:[^ \t\r\n<>=]*(?:=[^<>\r\n]*)?)>/y, next);
  if (end > next) scanner.remove(nameEnd, end - 1, 'tag', `stray characters from </${name}>`);
  // The whole tag is rewritten, so that removing it later also removes the >.
  else scanner.replace(start, nameEnd, `</${name}>`, 'tag', `added the missing > of </${name}>`);
  return { name, end: end > next ? end : nameEnd };
}

/** Returns the name, with `_` for each colon and before a first character that the rules for names do not allow. */
function repairName(scanner: Scanner, start: number, end: number): string {
  const written = scanner.text.slice(start, end);
  const isPlain = isNameStart(written.charCodeAt(0)) && !written.includes(':');
  const isElement = start <= scanner.at + 2;
  if (isPlain || (isQualifiedName(written) && !(isElement && written.startsWith('xmlns:')))) return written;
  const name = (isNameStart(written.charCodeAt(0)) ? '' : '_') + written.replaceAll(':', '_');
  scanner.replace(start, end, name, 'namespace', `wrote the invalid name ${written} as ${name}`);
  return name;
}

function startsName(text: string, at: number): boolean {
  const code = text.charCodeAt(at);
  return at < text.length && isNamePart(code) && (code & 0xfc00) !== 0xdc00;
}

function skipJunk(scanner: Scanner, from: number): number {
  const { text } = scanner;
  let at = from + 1;
  while (at < text.length && !startsName(text, at) && !scanner.match(/[ \t\r\n<>]|\/>/y, at)) at++;
  return at;
}

function readAttribute(scanner: Scanner, start: number, nameStart: number, isUsable: EntityTest): ScannedAttribute {
  const { text, edits } = scanner;
  const { mark } = edits;
  const nameEnd = skipNameParts(text, nameStart);
  if (start === nameStart) {
    scanner.insert(start, ' ', 'attribute', `added a space before the attribute ${text.slice(nameStart, nameEnd)}`);
  }
  const name = repairName(scanner, nameStart, nameEnd);
  const result = (value: string | null, end: number): ScannedAttribute => ({
    name,
    value,
    start,
    nameStart,
    end,
    edits: edits.since(mark),
  });
  const equals = skipSpace(text, nameEnd);
  const hasEquals = text[equals] === '=';
  if (!hasEquals && !scanner.match(/"[^"<>=]*"/y, nameEnd)) {
    scanner.insert(nameEnd, '=""', 'attribute', `gave the attribute ${name} an empty value`);
    return result(null, nameEnd);
  }
  if (!hasEquals) scanner.insert(nameEnd, '=', 'attribute', `added the missing = after ${name}`);
  const first = hasEquals ? skipSpace(text, equals + 1) : nameEnd;
  const isQuoted = text[first] === '"' || text[first] === "'";
  const quote = isQuoted ? text.charAt(first) : '"';
  const isEmpty = !isQuoted && first > equals + 1 && scanner.match(NAME_WITH_VALUE, first) !== null;
  const valueStart = isQuoted ? first + 1 : isEmpty ? equals + 1 : first;
  const [valueEnd, end] = isQuoted ? endOfQuoted(scanner, valueStart, quote) : endOfUnquoted(scanner, valueStart);
  const message = `put the value of ${name} in quotes`;
  if (!isQuoted) scanner.insert(valueStart, quote, 'attribute', message);
  repairValue(scanner, valueStart, valueEnd, quote, isUsable);
  if (text.slice(valueEnd, end) !== quote)
    scanner.replace(valueEnd, end, quote, isQuoted ? 'attribute' : undefined, message);
  return result(text.slice(valueStart, valueEnd), end);
}

/** The end of a quoted value, and the end of its closing quote if it has one. */
function endOfQuoted(scanner: Scanner, start: number, quote: string): [valueEnd: number, end: number] {
  const { text } = scanner;
  const limit = scanner.nextMarkup(start);
  const isClosing = (at: number): boolean => scanner.match(AFTER_VALUE, at + 1) !== null;
  const close = scanner.find(quote, start, Math.max(limit, start + LOOKAHEAD));
  if (close >= 0) {
    scanner.nextMarkup(close);
    // A quote after = opens the next value, unless it is followed as a closing quote is.
    const mayOpenNext = text[close - 1] === '=';
    if (isClosing(close) && (close < limit || !mayOpenNext)) return [close, close + 1];
    if (!mayOpenNext) {
      // The value may have quotes inside, as in title="a "b" c".
      const last = closingAfter(scanner, close, quote);
      if (last >= 0 && (close < limit || !text.slice(start, close).includes('>'))) return [last, last + 1];
      if (close < limit && !text.slice(start, close).includes('>')) return [close, close + 1];
    } else if (close < limit && !/[ \t\r\n>]/.test(text.slice(start, close))) return [close, close + 1];
  }
  END_OF_OPEN_VALUE.lastIndex = start;
  const { index: end } = END_OF_OPEN_VALUE.exec(text) as RegExpExecArray;
  const hasOtherQuote = end > start && /["']/.test(text.charAt(end - 1));
  return [hasOtherQuote ? end - 1 : end, end];
}

/** The next quote after `from` that is followed as a closing quote is, if it comes before any other attribute. */
function closingAfter(scanner: Scanner, from: number, quote: string): number {
  const { text } = scanner;
  for (let at = from + 1; at < text.length && !'<>='.includes(text.charAt(at)); at++) {
    if (text[at] === quote && scanner.match(AFTER_VALUE, at + 1)) return at;
  }
  return -1;
}

function endOfUnquoted(scanner: Scanner, start: number): [valueEnd: number, end: number] {
  const { text } = scanner;
  // Only the opening quote may be missing.
  const close = closingAfter(scanner, start - 1, '"');
  if (close >= 0) return [close, close + 1];
  const end = scanner.skip(UNQUOTED_VALUE, start);
  // In <a href=/docs/>text</a> the slash belongs to the value, and in <img src=a.png/> to the tag.
  const isPath = text.slice(start, end - 1).includes('/') && scanner.match(/>[^ \t\r\n<]/y, end) !== null;
  const valueEnd = end > start && text.startsWith('/>', end - 1) && !isPath ? end - 1 : end;
  return [valueEnd, valueEnd];
}
