import type { Detected } from '../encoding/detect.js';
import type { ParseOptions } from '../syntax/options.js';
import type { Source } from '../syntax/source.js';
import type { Document } from '../tree/document.js';
import { parseXml } from '../tree/parse.js';
import { RAW } from '../tree/raw-key.js';
import type { Format } from '../write/format.js';
import type { OutputEncoding } from '../write/output.js';
import { toOutput } from '../write/serialize.js';
import { keptBytes } from './input-bytes.js';

const MOST_CHUNKS = 32;

/** Parses bytes that nobody else can change. The document keeps them, and a save copies what is untouched. */
export function parseOwnBytes(bytes: Uint8Array, options: ParseOptions): Document {
  const doc = parseXml(bytes, options);
  const { text, documentInfo } = doc[RAW].source as Source;
  const { decoder } = documentInfo.input;
  const { codec, bomLength } = decoder.encoding as Detected;
  // Where line ends were rewritten, the text no longer tells how many bytes it had.
  if (decoder.lineEnds.isEmpty) decoder.keptBytes = keptBytes(bytes.subarray(bomLength), codec, text);
  return doc;
}

/** The bytes of a document. A few long stretches are not joined, and can be views of the bytes that it keeps. */
export function chunksOf(doc: Document, format: Format = {}): Uint8Array[] {
  const out = toOutput(doc[RAW], format);
  const { codec, isUndeclared } = out.encoding as OutputEncoding;
  if (isUndeclared || out.pieces.length > MOST_CHUNKS) return [out.takeBytes()];
  return out.takeParts().map((part) => (typeof part === 'string' ? codec.encode(part) : part));
}

export function spellSame(chunks: readonly Uint8Array[], bytes: Uint8Array): boolean {
  if (chunks.reduce((length, chunk) => length + chunk.length, 0) !== bytes.length) return false;
  let end = 0;
  return chunks.every((chunk) => {
    end += chunk.length;
    return Buffer.compare(chunk, bytes.subarray(end - chunk.length, end)) === 0;
  });
}
