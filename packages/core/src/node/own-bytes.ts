import type { ParseOptions } from '../syntax/options.js';
import type { Document } from '../tree/document.js';
import { parseXml } from '../tree/parse.js';
import { RAW } from '../tree/raw-key.js';
import type { Format } from '../write/format.js';
import { toOutput } from '../write/serialize.js';

/** Parses bytes that nobody else can change. The document keeps them, and a save copies what is untouched. */
export function parseOwnBytes(bytes: Uint8Array, options: ParseOptions): Document {
  const doc = parseXml(bytes, options);
  doc[RAW].source?.documentInfo.input.decoder.keepBytes(bytes);
  return doc;
}

/** The bytes of a document, without a copy of those that it keeps. */
export const chunksOf = (doc: Document, format: Format = {}): Uint8Array[] => toOutput(doc[RAW], format).takeChunks();

export function spellSame(chunks: readonly Uint8Array[], bytes: Uint8Array): boolean {
  if (chunks.reduce((length, chunk) => length + chunk.length, 0) !== bytes.length) return false;
  let end = 0;
  return chunks.every((chunk) => {
    end += chunk.length;
    return Buffer.compare(chunk, bytes.subarray(end - chunk.length, end)) === 0;
  });
}
