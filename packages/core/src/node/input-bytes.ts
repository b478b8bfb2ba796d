import type { Codec, KeptBytes } from '../encoding/codec.js';
import { UTF_8, UTF_16BE, UTF_16LE } from '../encoding/unicode.js';
import { isInsidePair } from '../syntax/chars.js';

const BLOCK = 8192;

/** `bytes` are what `text` was decoded from. `null` where only decoding again could tell which a stretch of it has. */
export function keptBytes(bytes: Uint8Array, codec: Codec, text: string): KeptBytes | null {
  const unitSize = bytes.length === text.length ? 1 : codec === UTF_16LE || codec === UTF_16BE ? 2 : 0;
  if (unitSize === 0 && codec !== UTF_8) return null;
  const inBytes = unitSize > 0 ? (offset: number): number => offset * unitSize : utf8Offsets(text, bytes.length);
  return (start, end) => bytes.subarray(inBytes(start), inBytes(end));
}

/** Counts a text's bytes in blocks, from the nearer end of it, as far as it is asked. */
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
