import { TextDecoder, TextEncoder } from '@xmlwright/base';
import type { Codec } from './codec.js';

function strictDecoder(label: string): Codec['decode'] {
  let decoder: InstanceType<typeof TextDecoder> | undefined;
  return (bytes) => {
    decoder ??= new TextDecoder(label, { fatal: true, ignoreBOM: true });
    return decoder.decode(bytes);
  };
}

/** Browsers have no quick way to count the bytes of a text. */
const { Buffer: NodeBuffer } = globalThis as { Buffer?: { byteLength(text: string): number } };

export const UTF_8: Codec = {
  name: 'UTF-8',
  decode: strictDecoder('utf-8'),
  encode: (text) => new TextEncoder().encode(text),
  wholeLength(bytes) {
    for (let back = 1; back <= 3 && back <= bytes.length; back++) {
      const byte = bytes[bytes.length - back] as number;
      if (byte < 0x80) break;
      if (byte < 0xc0) continue;
      const length = byte < 0xe0 ? 2 : byte < 0xf0 ? 3 : 4;
      return length > back ? bytes.length - back : bytes.length;
    }
    return bytes.length;
  },
  canEncode: null,
  isDisputed: null,
  measure: NodeBuffer
    ? (text) => ({
        length: NodeBuffer.byteLength(text),
        writeTo: (target) => new TextEncoder().encodeInto(text, target),
      })
    : null,
  characterLength: null,
};

function utf16(name: string, isLittleEndian: boolean): Codec {
  const write = (text: string, target: Uint8Array): Uint8Array => {
    const view = new DataView(target.buffer, target.byteOffset, target.length);
    for (let i = 0; i < text.length; i++) view.setUint16(i * 2, text.charCodeAt(i), isLittleEndian);
    return target;
  };
  return {
    name,
    decode: strictDecoder(name),
    encode: (text) => write(text, new Uint8Array(text.length * 2)),
    wholeLength(bytes) {
      const even = bytes.length & ~1;
      const endsInHighSurrogate = ((bytes[even - (isLittleEndian ? 1 : 2)] ?? 0) & 0xfc) === 0xd8;
      return endsInHighSurrogate ? even - 2 : even;
    },
    canEncode: null,
    isDisputed: null,
    measure: (text) => ({ length: text.length * 2, writeTo: (target) => write(text, target) }),
    characterLength: null,
  };
}

export const UTF_16LE = utf16('UTF-16LE', true);
export const UTF_16BE = utf16('UTF-16BE', false);
