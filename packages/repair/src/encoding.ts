import { parseXml } from 'xmlwright';
import {
  type Codec,
  codecFor,
  describeOtherFormat,
  requireEncoding,
  type StoredEncoding,
  UTF_8,
  UTF_16BE,
  UTF_16LE,
  unicodeName,
} from 'xmlwright/internal';
import type { RepairOptions } from './options.js';

/** gzip and UTF-32. The parser names these and the other formats in its error. */
// biome-ignore lint/suspicious/noControlCharactersInRegex: these are bytes
const UNREADABLE_START = /^(?:\x1f\x8b|\0\0\xfe\xff|\xff\xfe\0\0|(?:\0\0\0)?<\0\0\0[^\0](?:\0\0\0|<))/;

/** These write other characters with the bytes of ASCII, so reading them as UTF-8 would give nonsense. */
const STATEFUL_LABEL = /2022|utf-?7|^hz/i;

export const isUtf16 = (codec: Codec): boolean => codec === UTF_16LE || codec === UTF_16BE;

/** One character for each byte. */
export const asLatin1 = (bytes: Uint8Array): string => Reflect.apply(String.fromCharCode, null, bytes);

/** Decides from the start of the input how to read it. The output is written the same way. */
export function chooseEncoding(head: string | Uint8Array, options: RepairOptions): StoredEncoding {
  const given = options.encoding === undefined ? null : requireEncoding(options.encoding);
  const text = typeof head === 'string' ? head : asLatin1(head);
  const refuse = (): unknown => parseXml(head, { sourceName: options.sourceName });
  if (UNREADABLE_START.test(text) || describeOtherFormat(text)) refuse();
  if (typeof head === 'string') return unicode(UTF_8, head.startsWith('\ufeff'));
  if (text.startsWith('\xef\xbb\xbf')) return unicode(UTF_8, true);
  if (text.startsWith('\xff\xfe')) return unicode(UTF_16LE, true);
  if (text.startsWith('\xfe\xff')) return unicode(UTF_16BE, true);
  // One stray zero byte is not UTF-16, so the end of a tag must look like it too.
  if (/^[^\0]\0/.test(text) && text.includes('>\0')) return unicode(UTF_16LE, false);
  if (/^\0[^\0]/.test(text) && text.includes('\0>')) return unicode(UTF_16BE, false);
  if (given) return { ...given, hasBom: false };
  const label = declaredLabel(text);
  const codec = label === null ? null : codecFor(label);
  if (!codec && STATEFUL_LABEL.test(label ?? '')) refuse();
  if (!codec || isUtf16(codec) || (!canDecode(codec, head) && canDecode(UTF_8, head))) return unicode(UTF_8, false);
  return { codec, label: label as string, hasBom: false };
}

/** Whether a document in this encoding may declare `label`, or with `null` declare none. */
export function allowsLabel({ codec, hasBom }: StoredEncoding, label: string | null): boolean {
  if (label === null) return codec === UTF_8 || hasBom;
  return unicodeName(label) === 'UTF-16' ? isUtf16(codec) : codecFor(label) === codec;
}

/** The encoding that an XML declaration names, however loosely it is written. */
export const labelIn = (declaration: string): string | null =>
  /encoding[ \t\r\n]*[=:][ \t\r\n"'\\]*([a-z][\w.-]*)/i.exec(declaration)?.[1] ?? null;

function unicode(codec: Codec, hasBom: boolean): StoredEncoding {
  return { codec, hasBom, label: isUtf16(codec) && hasBom ? 'UTF-16' : codec.name };
}

/** The label in the first declaration, which may come after junk. One that is quoted in other markup does not count. */
function declaredLabel(head: string): string | null {
  const markup = /(<\?xml(?:[ \t\r\n]|version=)[^<>]*)|<!--.*?(?:-->|$)|<\?.*?(?:\?>|$)|(<!\[|<!DOCTYPE)/gis;
  for (const match of head.matchAll(markup)) {
    if (match[1]) return labelIn(match[1]);
    if (match[2]) break;
  }
  return null;
}

function canDecode(codec: Codec, head: Uint8Array): boolean {
  return tryDecode(codec, head.subarray(0, codec.wholeLength(head))) !== null;
}

export function tryDecode(codec: Codec, bytes: Uint8Array): string | null {
  try {
    return codec.decode(bytes);
  } catch {
    return null;
  }
}
