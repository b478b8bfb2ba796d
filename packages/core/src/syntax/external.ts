import { findInvalidCharacter, XmlError } from '@xmlwright/base';
import { ChunkDecoder } from '../encoding/chunk-decoder.js';
import { describeValue } from '../errors.js';
import { describeCharacter, normalizeLineEnds } from './chars.js';
import { Fault, inEntity, refusedByStrict } from './fault.js';
import type { ExternalReference, ParseOptions } from './options.js';
import { Xml11Check } from './xml11-check.js';

const pseudoAttribute = (name: string, value: string): string =>
  `[ \t\n]+${name}[ \t\n]*=[ \t\n]*(?:"${value}"|'${value}')`;

const TEXT_DECLARATION = new RegExp(
  `^<\\?xml(?:${pseudoAttribute('version', '1\\.[0-9]+')})?${pseudoAttribute('encoding', '[A-Za-z][\\w.-]*')}[ \t\n]*\\?>`,
);

/** Asks `resolveExternal` for an external entity. Gives its text without the text declaration, or `null`. */
export function readExternal(
  reference: ExternalReference,
  options: ParseOptions,
  isXml11: boolean,
  offset: number,
): string | null {
  const supplied = options.resolveExternal?.(reference.systemId, reference);
  if (supplied === null || supplied === undefined) return null;
  if (typeof supplied !== 'string' && !ArrayBuffer.isView(supplied)) {
    const got = describeValue(supplied);
    throw new XmlError('INVALID_OPTION', `resolveExternal must return a string, bytes or null at once, not ${got}`);
  }
  const decoder = new ChunkDecoder(undefined);
  const text = decoder.decode(supplied, true);
  if (decoder.problem)
    throw inEntity(new Fault(decoder.problem.code, `${reference.systemId}: ${decoder.problem.reason}`, offset));
  const invalid = findInvalidCharacter(text);
  if (invalid >= 0) {
    const reason = `${reference.systemId} holds ${describeCharacter(text, invalid)}, which XML does not allow`;
    throw inEntity(new Fault('INVALID_CHARACTER', reason, offset));
  }
  if (isXml11 && options.strict) {
    const lineEnd = /^<\?xml[\s\u0085]/.test(text) ? text.search(/[\u0085\u2028]/) : -1;
    const [fault] = new Xml11Check().faultsIn(
      text,
      0,
      decoder.lineEnds.isXml11 ? decoder.lineEnds.firstOffset : lineEnd,
    );
    if (fault) throw inEntity(refusedByStrict(fault.code, `${reference.systemId}: ${fault.reason}`, offset));
  }
  // A faulty declaration stays in the text, where the tokenizer refuses it.
  const lines = isXml11 ? text.replace(/\r?\u0085|\r(?=\u2028)|\u2028/g, '\n') : text;
  return normalizeLineEnds(lines).replace(TEXT_DECLARATION, '');
}
