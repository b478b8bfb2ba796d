import { lastAtMost } from '../binary-search.js';
import type { Codec } from './codec.js';
import { UTF_8, UTF_16BE, UTF_16LE } from './unicode.js';

const BLOCK = 1024;

/** How many UTF-16 code units the UTF-8 character has that a byte starts. */
const unitsAt = (byte: number): number => (byte < 0x80 ? 1 : byte < 0xc0 ? 0 : byte < 0xf0 ? 1 : 2);

/** The bytes that a whole document was decoded from, less the byte-order mark. Nobody else may change them. */
export class InputBytes {
  /** The offset in the text at which each block of bytes starts, as far as it has been needed. */
  private readonly blockStarts = [0];
  private readonly view: DataView;

  private constructor(
    private readonly bytes: Uint8Array,
    private readonly textLength: number,
    /** The bytes of each code unit, or 0 where that varies. */
    private readonly unitSize: number,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** `null` where only decoding again could tell which bytes a stretch of the text has. */
  static of(bytes: Uint8Array, codec: Codec, textLength: number): InputBytes | null {
    const unitSize = bytes.length === textLength ? 1 : codec === UTF_16LE || codec === UTF_16BE ? 2 : 0;
    return unitSize > 0 || codec === UTF_8 ? new InputBytes(bytes, textLength, unitSize) : null;
  }

  /** A view of the bytes between two offsets in the text. */
  between(start: number, end: number): Uint8Array {
    return this.bytes.subarray(this.byteOffset(start), this.byteOffset(end));
  }

  private byteOffset(offset: number): number {
    const { bytes, blockStarts } = this;
    if (this.unitSize > 0) return offset * this.unitSize;
    if (offset === this.textLength) return bytes.length;
    for (let last = blockStarts.at(-1) as number; last <= offset && blockStarts.length * BLOCK <= bytes.length; ) {
      last += this.unitsInBlock(blockStarts.length - 1);
      blockStarts.push(last);
    }
    const block = lastAtMost(blockStarts, offset);
    let at = block * BLOCK;
    for (let units = blockStarts[block] as number; units < offset || unitsAt(bytes[at] as number) === 0; at++)
      units += unitsAt(bytes[at] as number);
    return at;
  }

  private unitsInBlock(block: number): number {
    const { bytes, view } = this;
    let units = 0;
    for (let at = block * BLOCK, end = at + BLOCK; at < end; at += 4) {
      if ((view.getInt32(at, true) & 0x80808080) === 0) units += 4;
      else for (let i = at; i < at + 4; i++) units += unitsAt(bytes[i] as number);
    }
    return units;
  }
}
