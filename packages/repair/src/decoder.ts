import { findInvalidCharacter } from '@xmlwright/base';
import {
  areSameBytes,
  type Codec,
  codecFor,
  codePointLabel,
  joinBytes,
  type StoredEncoding,
  UTF_8,
  UTF_16LE,
} from 'xmlwright/internal';
import { type EditedText, PLACEHOLDER } from './edited-text.js';
import { asLatin1, isUtf16, tryDecode } from './encoding.js';

// biome-ignore lint/suspicious/noControlCharactersInRegex: these are the characters that XML forbids
const FORBIDDEN = /([\v\f])|[\0-\x08\x0e-\x1f\ufffe\uffff\p{Cs}]+/gu;

// The next patterns read bytes as Latin-1.
const UTF_8_CHARACTER =
  /[\xc2-\xdf][\x80-\xbf]|(?:\xe0[\xa0-\xbf]|\xed[\x80-\x9f]|[\xe1-\xec\xee\xef][\x80-\xbf]|(?:\xf0[\x90-\xbf]|[\xf1-\xf3][\x80-\xbf]|\xf4[\x80-\x8f])[\x80-\xbf])[\x80-\xbf]/y;

/** Java and some databases write a character above U+FFFF as its two surrogates, in three bytes each (CESU-8). */
const ENCODED_SURROGATES = /\xed[\xa0-\xaf][\x80-\xbf]\xed[\xb0-\xbf][\x80-\xbf]/y;

/** The end of a word in Windows-1252 that is valid UTF-8 by accident, as in NESTLÉ®, groß“ and «été ». */
const ACCIDENTAL_UTF_8 =
  /(?<=[A-Za-z])(?:[\xc9\xdf][\x85\x92-\x94\x99\xa0\xab\xae\xbb]|[\xe0\xe8\xe9][\x85\xa0][\x94\xbb])(?![\xc2-\xf4][\x80-\xbf])/y;

const NO_BYTES: Uint8Array = new Uint8Array(0);

/** In every encoding but UTF-16, a byte below this is a whole character. */
const FIRST_TRAIL_BYTE = 0x30;
const LONGEST_HELD_BYTES = 4096;

/** Turns blocks of input into text that holds only XML's characters. It repairs invalid bytes on the way. */
export class Decoder {
  private readonly codec: Codec;
  private skipsBom: boolean;
  private heldBytes = NO_BYTES;
  private heldText = '';
  private hasInvalidBytes = false;
  private output = '';
  /** The length of all the text so far, which is the offset of the next character. */
  private length = 0;

  constructor(
    private readonly encoding: StoredEncoding,
    private readonly edits: EditedText,
  ) {
    this.codec = encoding.codec;
    this.skipsBom = encoding.hasBom;
  }

  decode(block: string | Uint8Array, isLast: boolean): string {
    this.output = '';
    if (typeof block === 'string' || this.heldText !== '') this.takeText(block.length ? (block as string) : '', isLast);
    else this.takeBytes(joinBytes([this.heldBytes, block]), isLast);
    this.skipsBom = false;
    return this.output;
  }

  private takeText(block: string, isLast: boolean): void {
    const text = this.heldText + (this.skipsBom ? block.slice(1) : block);
    this.heldText = !isLast && /[\ud800-\udbff]/.test(text.slice(-1)) ? text.slice(-1) : '';
    this.add(text.slice(0, text.length - this.heldText.length));
  }

  private takeBytes(block: Uint8Array, isLast: boolean): void {
    const { codec } = this;
    const end = isLast ? block.length : this.wholeLength(block);
    const bytes = block.subarray(this.skipsBom ? codec.encode('\ufeff').length : 0, end);
    this.heldBytes = block.subarray(end);
    const text = tryDecode(codec, bytes);
    if (text !== null && (!codec.characterLength || this.encodesTo(text, bytes))) this.add(text);
    else if (isUtf16(codec)) this.mendUtf16(bytes);
    else this.mendBytes(bytes, isLast);
  }

  private wholeLength(bytes: Uint8Array): number {
    const last = isUtf16(this.codec) ? -1 : bytes.findLastIndex((byte) => byte < FIRST_TRAIL_BYTE);
    return last >= 0 && bytes.length - last < LONGEST_HELD_BYTES ? last + 1 : this.codec.wholeLength(bytes);
  }

  /** Unpaired surrogates are left for `add` to remove. */
  private mendUtf16(bytes: Uint8Array): void {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const unitAt = (_: unknown, index: number): number => view.getUint16(index * 2, this.codec === UTF_16LE);
    this.add(String.fromCharCode(...Array.from({ length: bytes.length >> 1 }, unitAt)));
    if (bytes.length % 2 === 1) this.report('removed half a character at the end of the input');
  }

  /** Goes through a block one non-ASCII character at a time. */
  private mendBytes(bytes: Uint8Array, isLast: boolean): void {
    const view = asLatin1(bytes);
    const high = /[\x80-\xff]|$/g;
    for (let at = 0; at < view.length; ) {
      high.lastIndex = at;
      const next = (high.exec(view) as RegExpExecArray).index;
      this.add(view.slice(at, next));
      if (next === view.length) break;
      at = next + (this.addValid(bytes, view, next) || this.addInvalid(bytes, view, next, isLast));
    }
  }

  /** Adds the character at `at` and returns its length, or 0 if the bytes there are not valid. */
  private addValid(bytes: Uint8Array, view: string, at: number): number {
    const { codec } = this;
    const length = codec === UTF_8 ? utf8Length(view, at) : (codec.characterLength?.(bytes, at) ?? 1);
    const spelling = bytes.subarray(at, at + length);
    const character = length === 0 ? null : tryDecode(codec, spelling);
    if (character === null) return 0;
    // East Asian encodings have two spellings for some characters, and the output must keep the one that was used.
    if (codec.characterLength && !this.encodesTo(character, spelling) && findInvalidCharacter(character) < 0) {
      this.edits.add(this.length, this.length + character.length, '').bytes = spelling;
    }
    this.add(character);
    return length;
  }

  /** Adds the character that the invalid bytes at `at` most likely stand for, and returns how many it took. */
  private addInvalid(bytes: Uint8Array, view: string, at: number, isLast: boolean): number {
    const { codec } = this;
    if (isLast && !this.hasInvalidBytes && bytes.length - at < 4 && codec.wholeLength(bytes.subarray(at)) === 0) {
      this.report('removed a character that is cut off at the end of the input');
      return bytes.length - at;
    }
    this.hasInvalidBytes = true;
    const [character, length, source] = guessCharacter(bytes, view, at, codec);
    const hex = Array.from(bytes.subarray(at, at + length), (byte) => byte.toString(16).toUpperCase()).join(' ');
    const what = length === 1 ? `the byte ${hex}, which is` : `the bytes ${hex}, which are`;
    const point = character.codePointAt(0) as number;
    this.report(`read ${what} not ${this.encoding.label}, as ${codePointLabel(point)}${source && ` in ${source}`}`);
    if (findInvalidCharacter(character) >= 0 || (codec.canEncode?.(character) ?? true)) this.add(character);
    else {
      this.edits.add(this.length, this.length + 1, `&#${point};`);
      this.append(PLACEHOLDER);
    }
    return length;
  }

  /** Adds text without the characters that XML forbids. They go here, since they can hide in any markup. */
  private add(text: string): void {
    let done = 0;
    for (const { 0: found, 1: space, index } of findInvalidCharacter(text) < 0 ? [] : text.matchAll(FORBIDDEN)) {
      this.append(text.slice(done, index));
      const what = codePointLabel(found.charCodeAt(0)) + (found.length > 1 ? ` and ${found.length - 1} more` : '');
      const message = `${space ? 'wrote a space for' : 'removed'} ${what}, which XML does not allow`;
      this.edits.report(this.length, 'character', message).droppedLength = space ? 0 : found.length;
      if (space) this.append(' ');
      done = index + found.length;
    }
    this.append(text.slice(done));
  }

  private append(text: string): void {
    this.output += text;
    this.length += text.length;
  }

  private report(message: string): void {
    this.edits.report(this.length, 'encoding', message);
  }

  private encodesTo(text: string, bytes: Uint8Array): boolean {
    try {
      return areSameBytes(this.codec.encode(text), bytes);
    } catch {
      return false;
    }
  }
}

function matchLength(pattern: RegExp, view: string, at: number): number {
  pattern.lastIndex = at;
  return pattern.test(view) ? pattern.lastIndex - at : 0;
}

/** The length of the UTF-8 character at `at` in a block that is known to be damaged, or 0. */
const utf8Length = (view: string, at: number): number =>
  matchLength(ACCIDENTAL_UTF_8, view, at) > 0 ? 0 : matchLength(UTF_8_CHARACTER, view, at);

function guessCharacter(
  bytes: Uint8Array,
  view: string,
  at: number,
  codec: Codec,
): [character: string, length: number, encoding: string] {
  if (matchLength(ENCODED_SURROGATES, view, at) > 0) {
    const unitAt = (from: number): number =>
      0xd000 | ((view.charCodeAt(from + 1) & 0x3f) << 6) | (view.charCodeAt(from + 2) & 0x3f);
    return [String.fromCharCode(unitAt(at), unitAt(at + 3)), 6, 'CESU-8'];
  }
  const length = utf8Length(view, at);
  if (length > 0) return [UTF_8.decode(bytes.subarray(at, at + length)), length, 'UTF-8'];
  // In an East Asian encoding a lone byte is more likely half of a character.
  if (codec.characterLength) return ['\ufffd', 1, ''];
  return [(codecFor('windows-1252') as Codec).decode(bytes.subarray(at, at + 1)), 1, 'windows-1252'];
}
