/** Converts between text and the bytes of one encoding. It keeps no state between calls. */
export interface Codec {
  readonly name: string;
  /** Throws on bytes that are invalid or end inside a character. */
  decode(bytes: Uint8Array): string;
  encode(text: string): Uint8Array;
  /** The length of `bytes` less a character that is cut off at the end. */
  wholeLength(bytes: Uint8Array): number;
  /** Whether a character can be written and read back. `null` if the encoding has every character. */
  readonly canEncode: ((character: string) => boolean) | null;
  /** Whether other parsers read a character's bytes as a different one. */
  readonly isDisputed: ((character: string) => boolean) | null;
  /** Gives a text's length in bytes and a function that writes them in place. `null` if that is not possible. */
  readonly measure: ((text: string) => Measured) | null;
  /** The length of the character at `at`, in encodings where some text does not encode back to the same bytes. */
  readonly characterLength: ((bytes: Uint8Array, at: number) => number) | null;
}

/** Encoded bytes, or their length with a function that writes them. */
type Measured = Uint8Array | { readonly length: number; writeTo(target: Uint8Array): void };

/** Gives a view of the bytes that were read, between two offsets in their text. */
export type KeptBytes = (start: number, end: number) => Uint8Array;

/** How a document is stored. */
export interface StoredEncoding {
  readonly codec: Codec;
  /** The name to show or declare. */
  readonly label: string;
  readonly hasBom: boolean;
}

export function joinBytes(parts: readonly Uint8Array[]): Uint8Array {
  if (parts.length === 1) return parts[0] as Uint8Array;
  const joined = new Uint8Array(parts.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of parts) {
    joined.set(part, at);
    at += part.length;
  }
  return joined;
}

/** Makes one new buffer of text and of bytes that are encoded already, without joining the text first. */
export function encodeParts(codec: Codec, parts: readonly (string | Uint8Array)[]): Uint8Array {
  const [only] = parts;
  if (parts.length === 1 && typeof only === 'string') return codec.encode(only);
  const measured = parts.map((part) => (typeof part === 'string' ? (codec.measure ?? codec.encode)(part) : part));
  const bytes = new Uint8Array(measured.reduce((sum, part) => sum + part.length, 0));
  let at = 0;
  for (const part of measured) {
    if ('writeTo' in part) part.writeTo(bytes.subarray(at, at + part.length));
    else bytes.set(part, at);
    at += part.length;
  }
  return bytes;
}

export const areSameBytes = (a: Uint8Array, b: Uint8Array): boolean =>
  a.length === b.length && a.every((byte, i) => byte === b[i]);

/** Normalizes a label by dropping what its aliases differ in: case, punctuation, and the prefixes `x-` and `cs`. */
export const labelKey = (label: string): string => label.toLowerCase().replace(/^x-|^cs|[-_.]/g, '');
