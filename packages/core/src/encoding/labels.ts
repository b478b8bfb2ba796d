import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import type { Codec, StoredEncoding } from './codec.js';
import { legacyCodec } from './legacy.js';
import { UTF_8, UTF_16BE, UTF_16LE } from './unicode.js';

const legacyCodecs = new Map<string, Codec>();

export const isUtf16Label = (label: string): boolean =>
  /^(?:utf-?16(?:[lb]e)?|unicode|(?:iso-10646-)?ucs-?2)$/i.test(label);

export function codecFor(label: string): Codec | null {
  const key = label.toLowerCase();
  if (key === 'utf-8' || key === 'utf8') return UTF_8;
  if (isUtf16Label(key)) return key.endsWith('be') ? UTF_16BE : UTF_16LE;
  const codec = legacyCodecs.get(key) ?? legacyCodec(key);
  if (codec) legacyCodecs.set(key, codec);
  return codec;
}

/** How to store a document under a label. UTF-16 needs a byte-order mark unless the label gives the order. */
export function encodingFor(label: string): StoredEncoding | null {
  const codec = codecFor(label);
  return codec && { codec, label, hasBom: isUtf16Label(label) && !/[lb]e$/i.test(label) };
}

/** For a label that the caller gave. */
export function requireEncoding(label: string): StoredEncoding {
  const encoding = typeof label === 'string' && /^[A-Za-z][\w.-]*$/.test(label) ? encodingFor(label) : null;
  if (encoding) return encoding;
  const examples = 'UTF-8, UTF-16, ISO-8859-1, windows-1252 or Shift_JIS';
  throw new XmlError(
    'UNKNOWN_ENCODING',
    `the encoding ${describeValue(label)} is not supported; use one such as ${examples}`,
  );
}
