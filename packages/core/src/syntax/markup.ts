import { isSpace, skipSpace } from '@xmlwright/base';
import { describeCharacter, GREATER, normalizeLineEnds, skipName, unshared } from './chars.js';
import type { Entities } from './entities.js';
import { Fault, Unfinished } from './fault.js';
import { CDATA, COMMENT, TEXT, type Token } from './token.js';

/** The offset after the comment that starts at `start`. */
export function skipComment(text: string, start: number): number {
  const dashes = text.indexOf('--', start + 4);
  if (dashes < 0 || dashes + 2 >= text.length) throw new Unfinished('this comment; --> is missing', start, '-->');
  if (text.charCodeAt(dashes + 2) !== GREATER) {
    throw new Fault('INVALID_COMMENT', '"--" is not allowed inside a comment', dashes);
  }
  return dashes + 3;
}

export function skipCdata(text: string, start: number): number {
  const close = text.indexOf(']]>', start + 9);
  if (close < 0) throw new Unfinished('this CDATA section; ]]> is missing', start, ']]>');
  return close + 3;
}

export function skipInstruction(text: string, start: number): number {
  const close = text.indexOf('?>', start + 2);
  if (close < 0) throw new Unfinished('this processing instruction; ?> is missing', start, '?>');
  const targetEnd = skipName(text, start + 2);
  const target = text.slice(start + 2, targetEnd);
  if (target === '' || (targetEnd < close && !isSpace(text.charCodeAt(targetEnd)))) {
    const expected = target === '' ? 'a name after <?' : `a space or ?> after <?${target}`;
    throw new Fault(
      'INVALID_INSTRUCTION',
      `expected ${expected} but found ${describeCharacter(text, targetEnd)}`,
      targetEnd,
    );
  }
  if (target.toLowerCase() === 'xml') {
    const reason = 'the XML declaration is written <?xml version="1.0"?>, once, at the very start of the document';
    throw new Fault('INVALID_DECLARATION', reason, start);
  }
  if (target.includes(':'))
    throw new Fault('INVALID_NAME', "a processing instruction's name cannot hold a colon", start + 2);
  return close + 2;
}

export const instructionTarget = (text: string, start: number): string =>
  text.slice(start + 2, skipName(text, start + 2));

/** The data of a text, CDATA, comment or processing instruction token. An entity's line ends are normalized already. */
export function tokenValue(
  token: Token,
  text: string,
  start: number,
  end: number,
  entities: Entities,
  isInEntity: boolean,
): string {
  let raw: string;
  if (token === TEXT) {
    raw = text.slice(start, end);
    if (raw.includes('&')) return entities.decode(raw, false, isInEntity);
  } else if (token === CDATA) raw = text.slice(start + 9, end - 3);
  else if (token === COMMENT) raw = text.slice(start + 4, end - 3);
  else raw = text.slice(skipSpace(text, skipName(text, start + 2)), end - 2);
  return isInEntity ? raw : normalizeLineEnds(raw);
}

export interface XmlDeclaration {
  readonly version: string;
  readonly encoding: string | null;
  readonly standalone: boolean | null;
  /** The offset after it. */
  readonly end: number;
}

const PSEUDO_ATTRIBUTE = /[ \t\r\n]+([a-z]+)[ \t\r\n]*=[ \t\r\n]*(?:"([^"]*)"|'([^']*)')/y;

export function readDeclaration(text: string, start: number): XmlDeclaration {
  const close = text.indexOf('?>', start);
  if (close < 0) throw new Unfinished('the XML declaration; ?> is missing', start, '?>');
  const body = text.slice(0, close);
  let at = start + 5;
  const read = (name: string, form: RegExp, example: string): string | null => {
    PSEUDO_ATTRIBUTE.lastIndex = at;
    const match = PSEUDO_ATTRIBUTE.exec(body);
    if (match?.[1] !== name) return null;
    const value = match[2] ?? match[3] ?? '';
    at = PSEUDO_ATTRIBUTE.lastIndex;
    if (form.test(value)) return unshared(value);
    const reason = `${JSON.stringify(normalizeLineEnds(value))} is not a valid ${name}; write ${example}`;
    throw new Fault('INVALID_DECLARATION', reason, at - value.length - 1);
  };
  const version = read('version', /^1\.[0-9]+$/, '"1.0"');
  const encoding = version && read('encoding', /^[A-Za-z][\w.-]*$/, 'a name such as "UTF-8"');
  const standalone = version && read('standalone', /^(?:yes|no)$/, '"yes" or "no"');
  at = skipSpace(text, at);
  if (version === null || at !== close) {
    const reason =
      'the XML declaration takes version="1.0", then optionally encoding, then standalone, and nothing else';
    throw new Fault('INVALID_DECLARATION', reason, at);
  }
  return { version, encoding, standalone: standalone === null ? null : standalone === 'yes', end: close + 2 };
}

export const lessThanInValue = (offset: number): Fault =>
  new Fault(
    'INVALID_ATTRIBUTE',
    '< is not allowed in an attribute value; write &lt;, or add the missing quote',
    offset,
  );
