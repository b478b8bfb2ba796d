import { findInvalidCharacter, isNcName, isQualifiedName } from '@xmlwright/base';
import { describeValue, XmlTreeError } from '../../errors.js';
import { describeCharacter } from '../../syntax/chars.js';
import { NOT_IN_PUBLIC_ID } from '../../syntax/dtd-parser.js';
import { homeOf, type RawNode } from './raw.js';

/** What a setter takes. It is written as `String` would write it. */
export type Value = string | number | bigint | boolean;

export function checkCharacters(text: string, what: string, isXml11 = false): string {
  const invalid = findInvalidCharacter(text, isXml11);
  if (invalid < 0) return text;
  const reason = `${what} holds ${describeCharacter(text, invalid)} at index ${invalid}, which XML does not allow`;
  throw new XmlTreeError('INVALID_CHARACTER', reason);
}

/** Checks a text or an attribute value. In an XML 1.1 document, which `owner` leads to, it may hold control characters. */
export function toText(value: unknown, what: string, owner?: RawNode): string {
  const text = stringOf(value, what);
  return findInvalidCharacter(text) < 0 ? text : checkCharacters(text, what, owner !== undefined && isInXml11(owner));
}

/** For text whose document is not known yet: refuses only the characters that no version of XML allows. */
export const toLenientText = (value: unknown, what: string): string =>
  checkCharacters(stringOf(value, what), what, true);

function stringOf(value: unknown, what: string): string {
  if (typeof value === 'string') return value;
  if (typeof value === 'number' || typeof value === 'bigint' || typeof value === 'boolean') return String(value);
  const reason = `${what} must be a string, number, bigint or boolean, not ${describeValue(value)}`;
  throw new XmlTreeError('INVALID_VALUE', reason);
}

const isInXml11 = (node: RawNode): boolean => homeOf(node)?.isXml11 ?? false;

export function checkName(name: unknown, what: string): string {
  if (typeof name === 'string' && isQualifiedName(name)) return name;
  const rule = "a name starts with a letter or '_', goes on with those, digits, '-' or '.', and may have one prefix";
  throw new XmlTreeError('INVALID_NAME', `${describeValue(name)} is not a valid ${what} name; ${rule}`);
}

export function checkComment(text: string): string {
  if (!text.includes('--') && !text.endsWith('-')) return text;
  throw new XmlTreeError('INVALID_COMMENT', `a comment cannot hold "--" or end in "-": ${describeValue(text)}`);
}

export function checkTarget(target: unknown): string {
  if (typeof target === 'string' && isNcName(target) && target.toLowerCase() !== 'xml') return target;
  const advice = 'it needs a name without a colon, and the XML declaration is set by the declaration format option';
  throw new XmlTreeError('INVALID_NAME', `${describeValue(target)} cannot name a processing instruction; ${advice}`);
}

export function checkInstructionData(data: string): string {
  if (!data.includes('?>')) return data;
  throw new XmlTreeError('INVALID_INSTRUCTION', `a processing instruction cannot hold "?>": ${describeValue(data)}`);
}

export function checkDoctypeIds(publicId: string, systemId: string): void {
  if (NOT_IN_PUBLIC_ID.test(publicId)) {
    const reason = `${describeValue(publicId)} holds a character that a public identifier cannot`;
    throw new XmlTreeError('INVALID_DOCTYPE', reason);
  }
  if (checkCharacters(systemId, 'the system identifier').includes('"') && systemId.includes("'")) {
    throw new XmlTreeError('INVALID_DOCTYPE', 'a system identifier cannot hold both kinds of quote');
  }
}
