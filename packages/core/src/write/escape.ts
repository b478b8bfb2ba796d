import { findInvalidCharacter, isCharacter } from '@xmlwright/base';
import { checkCharacters } from '../dom/nodes/verify.js';
import { rewriteInParts } from '../syntax/chars.js';
import { ENCODING_SENSITIVE, type Output } from './output.js';
import { isRestricted, needsXml11 } from './version.js';

/** Where an escaped value will stand: in text (`''`), or between these quotes. */
export type Delimiter = string;

const NEEDS_WORK = /[^ !#-%(-;=?-[\]-}]/;
const SPECIAL_IN_TEXT = /[&<>\r\n]/g;
const SPECIAL_IN_DOUBLE_QUOTES = /[&<>"\t\r\n]/g;
const SPECIAL_IN_SINGLE_QUOTES = /[&<>'\t\r\n]/g;

const REFERENCES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
  '\t': '&#9;',
  '\n': '&#10;',
  '\r': '&#13;',
};

/** Control characters are spelled as Jenkins and other writers of XML 1.1 spell them. */
function referenceTo(character: string, { version }: Output): string {
  const point = character.codePointAt(0) as number;
  return version !== '1.0' && character !== '\r' && isRestricted(character)
    ? `&#x${point.toString(16)};`
    : `&#${point};`;
}

/** Checks the characters again, because an edit through `.dom` is unchecked and a node may come from XML 1.1. */
export function checkValue(value: string, what: string, out: Output): string {
  const invalid = findInvalidCharacter(value, out.version !== '1.0');
  if (invalid < 0) return value;
  const point = value.charCodeAt(invalid);
  if (isCharacter(point, true)) throw needsXml11(what, point);
  return checkCharacters(value, what);
}

export const describePlace = (delimiter: Delimiter): string => (delimiter ? 'an attribute value' : 'a text');

export function escapeValue(value: string, delimiter: Delimiter, out: Output): string {
  if (!NEEDS_WORK.test(value)) return value;
  checkValue(value, describePlace(delimiter), out);
  return rewriteInParts(value, (part) => escapePart(part, delimiter, out));
}

function escapePart(part: string, delimiter: Delimiter, out: Output): string {
  const { newline, needsReference } = out;
  const special =
    delimiter === '' ? SPECIAL_IN_TEXT : delimiter === '"' ? SPECIAL_IN_DOUBLE_QUOTES : SPECIAL_IN_SINGLE_QUOTES;
  const escaped = part.replace(special, (found) =>
    found === '\n' && !delimiter ? newline : (REFERENCES[found] as string),
  );
  return needsReference
    ? escaped.replace(ENCODING_SENSITIVE, (found) => (needsReference(found) ? referenceTo(found, out) : found))
    : escaped;
}

/** A section cannot hold `]]>`, CR or a character that needs a reference, so it is closed around them. */
export function escapeCdata(data: string, out: Output): string {
  const { needsReference, newline } = out;
  const outside = (character: string): string => `]]>${referenceTo(character, out)}<![CDATA[`;
  let body = checkValue(data, 'a CDATA section', out)
    .replaceAll(']]>', ']]]]><![CDATA[>')
    .replaceAll('\r', outside('\r'));
  if (newline !== '\n') body = rewriteInParts(body, (part) => part.replaceAll('\n', newline));
  if (needsReference)
    body = body.replace(ENCODING_SENSITIVE, (found) => (needsReference(found) ? outside(found) : found));
  return `<![CDATA[${body}]]>`;
}

/** How many characters of the next text `escapeJoin` needs to see. */
export const JOIN_LOOKAHEAD = 2;

/**
 * Keeps two texts that were apart in the source from joining into `]]>` or CR LF. `head` is the start of the second
 * text. Returns how many of its characters have been written.
 */
export function escapeJoin(out: Output, head: string): number {
  if (out.lastCharacter === '\r' && head.startsWith('\n')) out.write('\n');
  if (out.lastCharacter !== ']' || !/^\]?>/.test(head)) return 0;
  out.write(head.startsWith(']') ? ']&gt;' : '&gt;');
  return head.indexOf('>') + 1;
}
