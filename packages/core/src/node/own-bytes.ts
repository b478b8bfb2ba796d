import type { ParseOptions } from '../syntax/options.js';
import type { Document } from '../tree/document.js';
import { parseXml } from '../tree/parse.js';
import { RAW } from '../tree/raw-key.js';

/** Parses bytes that nobody else can change. The document keeps them, and a save copies what is untouched. */
export function parseOwnBytes(bytes: Uint8Array, options: ParseOptions): Document {
  const doc = parseXml(bytes, options);
  doc[RAW].source?.documentInfo.input.decoder.keepBytes(bytes);
  return doc;
}
