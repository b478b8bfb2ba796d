import { areSameBytes, type Codec, joinBytes } from './codec.js';
import { indexFrom, type WideLineEnds } from './line-ends.js';

/** A character that the encoder would write with other bytes, or not at all. */
interface Spelling {
  readonly length: number;
  readonly bytes: Uint8Array;
}

/**
 * East Asian encodings have two byte sequences for some characters, and some sequences that can only be decoded.
 * This list of where those stood lets untouched text be saved with its original bytes.
 */
export class Spellings {
  private readonly list: Spelling[] = [];
  private readonly offsets: number[] = [];

  constructor(private readonly lineEnds: WideLineEnds) {}

  get isEmpty(): boolean {
    return this.list.length === 0;
  }

  /** `text` is what `bytes` decoded to, and starts at `textOffset` in the whole input. */
  note(codec: Codec, bytes: Uint8Array, text: string, textOffset: number): void {
    if (!codec.characterLength || encodesTo(codec, text, bytes)) return;
    const seen = new Map<string, { length: number; isRegular: boolean }>();
    for (let at = 0, offset = textOffset; at < bytes.length; ) {
      if ((bytes[at] as number) < 0x80) {
        at++;
        offset++;
        continue;
      }
      const spelled = bytes.subarray(at, at + codec.characterLength(bytes, at));
      const key = spelled.join();
      let character = seen.get(key);
      if (!character) {
        const decoded = codec.decode(spelled);
        character = { length: decoded.length, isRegular: encodesTo(codec, decoded, spelled) };
        seen.set(key, character);
      }
      if (!character.isRegular) {
        this.offsets.push(offset);
        this.list.push({ length: character.length, bytes: Uint8Array.from(spelled) });
      }
      at += spelled.length;
      offset += character.length;
    }
  }

  /** Encodes `text`, which is the stretch of the input that starts at `textOffset`. */
  encode(codec: Codec, text: string, textOffset: number): Uint8Array {
    const parts: Uint8Array[] = [];
    let done = 0;
    for (let i = indexFrom(this.offsets, textOffset); i < this.list.length; i++) {
      const { length, bytes } = this.list[i] as Spelling;
      const offset = this.offsets[i] as number;
      if (offset + length > textOffset + text.length) break;
      parts.push(codec.encode(text.slice(done, offset - textOffset)), bytes);
      done = offset - textOffset + length;
    }
    parts.push(codec.encode(text.slice(done)));
    return joinBytes(parts);
  }

  /** Keeps a stream's memory bounded. */
  forgetBefore(textOffset: number): void {
    const count = indexFrom(this.offsets, textOffset);
    this.list.splice(0, count);
    this.offsets.splice(0, count);
    this.lineEnds.forgetBefore(textOffset);
  }
}

function encodesTo(codec: Codec, text: string, bytes: Uint8Array): boolean {
  try {
    return areSameBytes(codec.encode(text), bytes);
  } catch {
    return false;
  }
}
