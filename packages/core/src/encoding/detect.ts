import type { Codec, StoredEncoding } from './codec.js';
import { codecFor, isUtf16Label, requireKnownEncoding, unicodeName } from './labels.js';
import { UTF_8, UTF_16BE, UTF_16LE } from './unicode.js';

export interface DetectedEncoding extends StoredEncoding {
  readonly bomLength: number;
  /** How the label and the bytes disagree, if they do. */
  readonly mismatch: string | null;
}

export interface EncodingProblem {
  readonly code: string;
  readonly reason: string;
}

/** How far into the input a declaration is looked for. */
const SNIFF_LENGTH = 8192;

const DECLARED_ENCODING = /^[ \t\r\n]*<\?xml[ \t\r\n][^>]*?encoding[ \t\r\n]*=[ \t\r\n]*["']([A-Za-z][\w.-]*)["']/;

/** Whether enough of the input has arrived to detect its encoding. */
export const canDetect = (bytes: Uint8Array): boolean =>
  bytes.length >= SNIFF_LENGTH || (bytes.length >= 4 && bytes.includes(0x3e));

export function detectEncoding(bytes: Uint8Array, override: string | undefined): DetectedEncoding | EncodingProblem {
  const given = override === undefined ? null : requireKnownEncoding(override);
  const [a, b, c, d] = bytes;
  if ((c === 0 && d === 0 && (b === 0 || b === 0xfe)) || (a === 0 && b === 0)) return unsupported('UTF-32');
  if (a === 0x1f && b === 0x8b)
    return { code: 'INVALID_ENCODING', reason: 'the input is compressed with gzip; unpack it first' };
  const [evident, bomLength] = evidentCodec(bytes);
  const label = declaredLabel(bytes.subarray(bomLength, SNIFF_LENGTH));
  if (given && bomLength === 0 && !(evident && isUtf16Label(given.label))) {
    return { ...given, hasBom: false, bomLength, mismatch: null };
  }
  if (evident) return reconcile(evident, bomLength, given?.label ?? label);
  if (label === null || isUtf16Label(label) || /^(?:utf-?32|(?:iso-10646-)?ucs-?4)/i.test(label))
    return reconcile(UTF_8, 0, label);
  const codec = codecFor(label);
  return codec ? { codec, label, hasBom: false, bomLength, mismatch: null } : unsupported(label);
}

/** The encoding that the first bytes show, and the length of the byte-order mark. */
function evidentCodec([a, b, c]: Uint8Array): [Codec | null, number] {
  if (a === 0xef && b === 0xbb && c === 0xbf) return [UTF_8, 3];
  if (a === 0xff && b === 0xfe) return [UTF_16LE, 2];
  if (a === 0xfe && b === 0xff) return [UTF_16BE, 2];
  return [b === 0 ? UTF_16LE : a === 0 ? UTF_16BE : null, 0];
}

/** A declaration is ASCII, so without its zero bytes it reads the same in every supported encoding. */
function declaredLabel(bytes: Uint8Array): string | null {
  const head = bytes.subarray(0, bytes.indexOf(0x3e) + 1);
  return DECLARED_ENCODING.exec(String.fromCharCode(...head).replaceAll('\0', ''))?.[1] ?? null;
}

function reconcile(codec: Codec, bomLength: number, label: string | null): DetectedEncoding {
  const hasBom = bomLength > 0;
  const ownLabel = codec !== UTF_8 && hasBom ? 'UTF-16' : codec.name;
  const isAgreed = label === null ? hasBom || codec === UTF_8 : labelFits(label, codec);
  const evidence = hasBom ? 'the byte-order mark says' : 'the bytes are';
  const claim = label === null ? 'no encoding is declared' : `the encoding is given as ${label}`;
  const mismatch = isAgreed ? null : `${claim} but ${evidence} ${codec.name}`;
  return { codec, label: isAgreed && label !== null ? label : ownLabel, hasBom, bomLength, mismatch };
}

function labelFits(label: string, codec: Codec): boolean {
  const name = unicodeName(label);
  return name === codec.name || (name === 'UTF-16' && codec !== UTF_8);
}

const unsupported = (label: string): EncodingProblem => ({
  code: 'UNKNOWN_ENCODING',
  reason: `the encoding ${label} is not supported; name the real one in the encoding option, or convert the file to UTF-8`,
});
