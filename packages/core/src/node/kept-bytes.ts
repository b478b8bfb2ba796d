import type { Codec, KeptBytes } from '../encoding/codec.js';
import type { DetectedEncoding } from '../encoding/detect.js';
import { UTF_8, UTF_16BE, UTF_16LE } from '../encoding/unicode.js';
import { isInsidePair } from '../syntax/chars.js';
import type { ParseOptions } from '../syntax/options.js';
import type { Source } from '../syntax/source.js';
import type { Document } from '../tree/document.js';
import { parseXml } from '../tree/parse.js';
import { RAW } from '../tree/raw-key.js';
import type { Format } from '../write/format.js';
import type { OutputEncoding } from '../write/output.js';
import { toOutput } from '../write/serialize.js';

const MAX_CHUNKS = 32;
const BLOCK = 8192;

/** Parses bytes that no other code can change. The document keeps them, so a save need not encode untouched text. */
export function parseKeepingBytes(bytes: Uint8Array, options: ParseOptions): Document {
  const doc = parseXml(bytes, options);
  const { text, documentInfo } = doc[RAW].source as Source;
  const { decoder } = documentInfo.input;
  const { codec, bomLength } = decoder.encoding as DetectedEncoding;
  // Where line ends were rewritten, the text no longer tells how many bytes it had.
  if (decoder.lineEnds.isEmpty) decoder.keptBytes = keptBytes(bytes.subarray(bomLength), codec, text);
  return doc;
}

/** The bytes of a document. If they come in a few long chunks, these are not joined, and may be views of kept bytes. */
export function chunksOf(doc: Document, format: Format = {}): Uint8Array[] {
  const out = toOutput(doc[RAW], format);
  const { codec, isUndeclared } = out.encoding as OutputEncoding;
  if (isUndeclared || out.pieces.length > MAX_CHUNKS) return [out.takeBytes()];
  return out.takeParts().map((part) => (typeof part === 'string' ? codec.encode(part) : part));
}

export function hasSameBytes(chunks: readonly Uint8Array[], bytes: Uint8Array): boolean {
  if (chunks.reduce((length, chunk) => length + chunk.length, 0) !== bytes.length) return false;
  let end = 0;
  return chunks.every((chunk) => {
    end += chunk.length;
    return Buffer.compare(chunk, bytes.subarray(end - chunk.length, end)) === 0;
  });
}

/** Maps a range of `text` to the `bytes` that it was decoded from. `null` if the encoding has no cheap way to do so. */
function keptBytes(bytes: Uint8Array, codec: Codec, text: string): KeptBytes | null {
  const unitSize = bytes.length === text.length ? 1 : codec === UTF_16LE || codec === UTF_16BE ? 2 : 0;
  if (unitSize === 0 && codec !== UTF_8) return null;
  const inBytes = unitSize > 0 ? (offset: number): number => offset * unitSize : utf8Offsets(text, bytes.length);
  return (start, end) => bytes.subarray(inBytes(start), inBytes(end));
}

/** Maps offsets in a text to offsets in its UTF-8. Bytes are counted lazily, in blocks, from the nearer end. */
function utf8Offsets(text: string, byteLength: number): (offset: number) => number {
  const blockCount = Math.ceil(text.length / BLOCK);
  const bytesBefore = new Float64Array(blockCount + 1);
  bytesBefore[blockCount] = byteLength;
  // The blocks up to `low` are counted, and those from `high` on.
  let low = 0;
  let high = blockCount;
  const startOf = (block: number): number => block * BLOCK - Number(isInsidePair(text, block * BLOCK));
  const bytesFrom = (block: number, end: number): number => Buffer.byteLength(text.slice(startOf(block), end));
  const countAt = (block: number): number => bytesBefore[block] as number;
  const sizeOf = (block: number): number => bytesFrom(block, startOf(block + 1));
  return (offset) => {
    const block = Math.floor(offset / BLOCK);
    while (low < block && block < high) {
      const isFromStart = block - low <= high - block;
      const next = isFromStart ? ++low : --high;
      bytesBefore[next] = isFromStart ? countAt(next - 1) + sizeOf(next - 1) : countAt(next + 1) - sizeOf(next);
    }
    return countAt(block) + bytesFrom(block, offset);
  };
}
