import { isCharacter } from '@xmlwright/base';
import { type RawNode, topOf } from '../dom/nodes/raw.js';
import { XmlTreeError } from '../errors.js';
import { codePointLabel } from '../syntax/chars.js';
import type { DocumentInfo } from '../syntax/source.js';
import type { Format } from './format.js';

/** The version that is written. A part of a 1.1 document has no declaration, so its line ends must suit 1.0 too. */
export type Version = '1.0' | '1.1' | 'part of 1.1';

export const versionOfDocument = (savedDocument: DocumentInfo | null, format: Format): Version =>
  savedDocument?.isXml11 && format.declaration !== false ? '1.1' : '1.0';

export const versionOfPart = (node: RawNode): Version =>
  (topOf(node).source ?? node.source)?.documentInfo.isXml11 ? 'part of 1.1' : '1.0';

/** Whether XML 1.1 refuses the character, or takes it for a line end, unless it is a reference. */
export const isRestricted = (character: string): boolean =>
  character < ' ' || (character >= '\x7f' && character <= '\x9f') || character === '\u2028';

/** The first control character that checked source text refers to and XML 1.0 lacks, or `null`. */
export function controlReferredTo(raw: string): number | null {
  for (const [, digits] of raw.matchAll(/&#(\d+|x[\da-fA-F]+);/g)) {
    const point = Number(`0${digits}`);
    if (point < 0x20 && !isCharacter(point)) return point;
  }
  return null;
}

export const needsXml11 = (what: string, point: number): XmlTreeError =>
  new XmlTreeError(
    'INVALID_CHARACTER',
    `${what} holds ${codePointLabel(point)}, which only a document that declares version="1.1" can hold`,
  );
