import { codecFor, encodingFor, registeredName, requireEncoding, requireKnownEncoding } from '../encoding/labels.js';
import { UTF_8 } from '../encoding/unicode.js';
import type { DocumentInfo } from '../syntax/source.js';
import type { Format } from './format.js';
import type { OutputEncoding } from './output.js';
import type { Version } from './version.js';

/** The encoding of a document's bytes. With `isNew`, the XML declaration must be changed or added to name it. */
export interface EncodingChoice extends OutputEncoding {
  readonly isNew: boolean;
}

export function chooseEncoding(savedDocument: DocumentInfo | null, format: Format): EncodingChoice {
  const current = storedEncoding(savedDocument);
  const ownLabel = savedDocument?.declaration?.encoding;
  if (format.encoding === undefined) {
    const losesLabel = format.declaration === false && typeof ownLabel === 'string';
    return { ...current, isUndeclared: losesLabel && !current.hasBom && current.codec !== UTF_8 };
  }
  const named = requireKnownEncoding(format.encoding);
  const wanted = named.label.toLowerCase() === ownLabel?.toLowerCase() ? named : requireEncoding(named.label);
  const isSame = wanted.codec === current.codec || (wanted.hasBom && current.hasBom && current.codec !== UTF_8);
  const declared = ownLabel ?? (isSame && current.hasBom ? wanted.label : 'UTF-8');
  const isNew = declared.toLowerCase() !== wanted.label.toLowerCase();
  return isSame
    ? { ...current, hasBom: current.hasBom || wanted.hasBom, label: wanted.label, isNew }
    : { ...wanted, isNew };
}

/** A string has no encoding of its own, so it is stored in the one that it declares. */
function storedEncoding(savedDocument: DocumentInfo | null): EncodingChoice {
  const decoder = savedDocument?.input.decoder;
  if (decoder?.encoding) return { ...decoder.encoding, isNew: false };
  const label = savedDocument?.declaration?.encoding ?? 'UTF-8';
  const hasBom = decoder?.hasStringBom ?? false;
  const declared = encodingFor(label);
  if (!declared) return { codec: UTF_8, label: 'UTF-8', hasBom, isNew: true };
  return { ...declared, hasBom: declared.hasBom || (hasBom && codecFor(label)?.canEncode === null), isNew: false };
}

export const newDeclaration = (label: string, quote: string, version: Version = '1.0'): string =>
  `<?xml version=${quote}${version === '1.0' ? '1.0' : '1.1'}${quote} encoding=${quote}${registeredName(label)}${quote}?>`;

export function withEncodingLabel(declaration: string, label: string): string {
  if (declaration.includes('encoding')) return declaration.replace(/(encoding\s*=\s*["'])[^"']*/, `$1${label}`);
  return declaration.replace(/version\s*=\s*(["'])[^"']*\1/, `$& encoding=$1${label}$1`);
}
