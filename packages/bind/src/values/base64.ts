import { isBytes } from '../report.js';
import { Refusal, type ValueType } from './value-type.js';

// Before padding, the bits that belong to no byte must be zero.
const BASE64 = /^[A-Za-z0-9+/]*(?:[AEIMQUYcgkosw048]=|[AQgw]==)?$/;
const BYTES_PER_CALL = 8192;

/** `xs:base64Binary` as bytes. Whitespace is ignored wherever it is, and padding is required. */
export const base64: ValueType<Uint8Array> = {
  expected: 'base64',
  parse(text) {
    const packed = text.replace(/[ \t\r\n]+/g, '');
    if (packed.length % 4 !== 0 || !BASE64.test(packed)) throw new Refusal(base64.expected, text);
    const binary = atob(packed);
    const bytes = new Uint8Array(binary.length);
    for (let at = 0; at < bytes.length; at++) bytes[at] = binary.charCodeAt(at);
    return bytes;
  },
  print(value) {
    if (!isBytes(value)) throw new Refusal('a Uint8Array', value);
    let binary = '';
    for (let at = 0; at < value.length; at += BYTES_PER_CALL) {
      binary += String.fromCharCode(...value.subarray(at, at + BYTES_PER_CALL));
    }
    return btoa(binary);
  },
};
