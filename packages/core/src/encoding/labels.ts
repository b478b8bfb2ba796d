import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { type Codec, labelKey, type StoredEncoding } from './codec.js';
import type * as LegacyEncodings from './legacy.js';
import { UTF_8, UTF_16BE, UTF_16LE } from './unicode.js';

/** By charset, so that the aliases of one share a codec. */
const legacyCodecs = new Map<string, Codec>();

let legacyEncodings: typeof LegacyEncodings | undefined;

/** Supplies the encodings other than UTF-8 and UTF-16. The main entry point does so, and `xmlwright/lite` does not. */
export function provideLegacyEncodings(encodings: typeof LegacyEncodings): void {
  legacyEncodings = encodings;
}

function legacyFor(label: string): typeof LegacyEncodings {
  if (legacyEncodings) return legacyEncodings;
  const lack = `'xmlwright/lite' has only UTF-8 and UTF-16; for ${label}, import from 'xmlwright' instead`;
  throw new XmlError('ENGINE_MISSING', lack);
}

export function unicodeName(label: string): 'UTF-8' | 'UTF-16' | 'UTF-16BE' | 'UTF-16LE' | null {
  const key = labelKey(label);
  if (/^(?:unicode11)?utf8$/.test(key)) return 'UTF-8';
  const match = /^(?:utf16|unicode|(?:iso10646)?ucs2)(?:big|little|(be|le|bigunmarked|littleunmarked))?$/.exec(key);
  if (!match) return null;
  return match[1] === undefined ? 'UTF-16' : match[1].startsWith('b') ? 'UTF-16BE' : 'UTF-16LE';
}

export const isUtf16Label = (label: string): boolean => unicodeName(label)?.startsWith('UTF-16') ?? false;

export function codecFor(label: string): Codec | null {
  const unicode = unicodeName(label);
  if (unicode) return unicode === 'UTF-8' ? UTF_8 : unicode === 'UTF-16BE' ? UTF_16BE : UTF_16LE;
  const { charsetFor, legacyCodec } = legacyFor(label);
  const charset = charsetFor(label);
  if (!charset) return null;
  const key = JSON.stringify(charset);
  const codec = legacyCodecs.get(key) ?? legacyCodec(charset);
  legacyCodecs.set(key, codec);
  return codec;
}

/** The label to write for a known one. IANA's names have no case, and latin1 to latin5 are among them. */
export function registeredName(label: string): string {
  const name = unicodeName(label) ?? legacyFor(label).charsetFor(label)?.name ?? label;
  return name.toLowerCase() === label.toLowerCase() || /^latin[1-5]$/i.test(label) ? label : name;
}

/** How to store a document under a label. UTF-16 needs a byte-order mark unless the label gives the order. */
export function encodingFor(label: string): StoredEncoding | null {
  const codec = codecFor(label);
  return codec && { codec, label, hasBom: unicodeName(label) === 'UTF-16' };
}

/** For a label that the caller gave to read by. */
export function requireKnownEncoding(label: string): StoredEncoding {
  const encoding = typeof label === 'string' && /^[A-Za-z][\w.-]*$/.test(label) ? encodingFor(label) : null;
  if (encoding) return encoding;
  const examples = 'UTF-8, UTF-16, ISO-8859-1, windows-1252 or Shift_JIS';
  throw new XmlError(
    'UNKNOWN_ENCODING',
    `the encoding ${describeValue(label)} is not supported; use one such as ${examples}`,
  );
}

/** For a label that the caller gave to write by. */
export const requireEncoding = (label: string): StoredEncoding =>
  requireKnownEncoding(registeredName(requireKnownEncoding(label).label));
