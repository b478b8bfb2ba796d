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

/** Counts a text's bytes in blocks, as far as it is asked. */
function utf8Offsets(text: string, byteLength: number): (offset: number) => number {
  const bytesBefore = [0];
  const startOf = (block: number): number => block * BLOCK - Number(isInsidePair(text, block * BLOCK));
  const bytesFrom = (block: number, end: number): number =>
    (bytesBefore[block] as number) + Buffer.byteLength(text.slice(startOf(block), end));
  return (offset) => {
    if (offset === text.length) return byteLength;
    const block = Math.floor(offset / BLOCK);
    for (let next = bytesBefore.length; next <= block; next++) bytesBefore.push(bytesFrom(next - 1, startOf(next)));
    return bytesFrom(block, offset);
  };
}
