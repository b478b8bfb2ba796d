// The encodings other than UTF-8 and UTF-16. `xmlwright/lite` lacks this module, and others load it at first use.
import type { Charset } from './charsets.js';
import type { Codec } from './codec.js';
import { dosPage } from './dos-pages.js';
import { loadMultiByte, loadSingleByte } from './load-legacy.cjs';

export { charsetFor } from './charsets.js';

type Table = Pick<Codec, 'decode' | 'encode'>;

const isLead = (byte: number): boolean => byte > 0x80 && byte < 0xff;
const pairLength = (lead: number): number => (isLead(lead) ? 2 : 1);
const gbLength = (lead: number, second: number): number =>
  isLead(lead) && second >= 0x30 && second <= 0x39 ? 4 : pairLength(lead);

const CHARACTER_LENGTHS = new Map<string, (lead: number, second: number) => number>([
  ['big5', pairLength],
  ['euc-kr', pairLength],
  ['gbk', gbLength],
  ['gb18030', gbLength],
  ['euc-jp', (lead) => (lead === 0x8f ? 3 : pairLength(lead))],
  ['shift_jis', (lead) => (lead >= 0xa0 && lead < 0xe0 ? 1 : pairLength(lead))],
]);

export function legacyCodec(charset: Charset): Codec {
  const lengthOf = CHARACTER_LENGTHS.get(String(charset.table));
  const table = loadTable(charset.table, lengthOf !== undefined);
  const codec = { name: charset.name, ...table, ...characterTests(table, charset), measure: null };
  if (!lengthOf) return { ...codec, wholeLength: (bytes) => bytes.length, characterLength: null };
  const characterLength = (bytes: Uint8Array, at: number): number => lengthOf(bytes[at] as number, bytes[at + 1] ?? 0);
  const wholeLength = (bytes: Uint8Array): number => {
    let at = 0;
    for (let next = 0; next <= bytes.length; next += characterLength(bytes, next)) at = next;
    return at;
  };
  return { ...codec, wholeLength, characterLength };
}

function loadTable(name: string | number, isMultiByte: boolean): Table {
  if (typeof name === 'number') return dosPage(name);
  if (name === 'us-ascii') return asciiTable();
  if (isMultiByte) {
    const { createMultibyteDecoder, createMultibyteEncoder } = loadMultiByte();
    return {
      decode: edgeSafe(edgeSafe(createMultibyteDecoder)(name)),
      encode: edgeSafe(edgeSafe(createMultibyteEncoder)(name)),
    };
  }
  const { createSinglebyteDecoder, createSinglebyteEncoder } = loadSingleByte();
  return { decode: createSinglebyteDecoder(name), encode: createSinglebyteEncoder(name) };
}

/**
 * Next's edge runtime replaces `Uint8Array` with a proxy, so an array's `constructor` differs from the global.
 * `@exodus/bytes` asserts that they are the same when it unpacks a table, so they are made the same during each call.
 */
function edgeSafe<Input, Result>(call: (input: Input) => Result): (input: Input) => Result {
  const { prototype } = Uint8Array;
  const original = prototype.constructor;
  if (original === Uint8Array) return call;
  return (input) => {
    prototype.constructor = Uint8Array;
    try {
      return call(input);
    } finally {
      prototype.constructor = original;
    }
  };
}

function asciiTable(): Table {
  const { decode, encode } = loadTable('iso-8859-1', false);
  return {
    encode,
    decode(bytes) {
      if (bytes.some((byte) => byte > 0x7f)) throw new RangeError('not ASCII');
      return decode(bytes);
    },
  };
}

function rangeTest(ranges = ''): (code: number) => boolean {
  const bounds = (ranges.match(/\S+/g) ?? []).map((range) => range.split('-').map((hex) => Number.parseInt(hex, 16)));
  return (code) => bounds.some(([first = 0, last = first]) => code >= first && code <= last);
}

function characterTests({ encode, decode }: Table, charset: Charset): Pick<Codec, 'canEncode' | 'isDisputed'> {
  const isRefused = rangeTest(charset.refused);
  const isDisputed = rangeTest(charset.disputed);
  const judge = (character: string): 'agreed' | 'disputed' | 'missing' => {
    try {
      const bytes = encode(character);
      const code = bytes.reduce((sum, byte) => sum * 256 + byte, 0);
      const isOutsideEuc = charset.isEuc && code >= 0x80 && bytes.some((byte) => byte < 0xa1);
      // Encoding alone is no proof: Shift_JIS writes ¥ as a backslash.
      if (decode(bytes) !== character || isOutsideEuc || isRefused(code)) return 'missing';
      return isDisputed(code) ? 'disputed' : 'agreed';
    } catch {
      return 'missing';
    }
  };
  const known = new Map<string, ReturnType<typeof judge>>();
  const verdict = (character: string): ReturnType<typeof judge> | undefined =>
    known.get(character) ?? known.set(character, judge(character)).get(character);
  return {
    canEncode: (character) => verdict(character) !== 'missing',
    isDisputed: (character) => verdict(character) === 'disputed',
  };
}
