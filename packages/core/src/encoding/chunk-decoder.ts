import { type Codec, joinBytes, type KeptBytes } from './codec.js';
import { canDetect, type DetectedEncoding, detectEncoding, type EncodingProblem } from './detect.js';
import { codecFor, isUtf16Label } from './labels.js';
import { WideLineEnds } from './line-ends.js';
import { Spellings } from './spellings.js';

const NO_BYTES: Uint8Array = new Uint8Array(0);

/** Turns chunks that may be cut anywhere into text. The byte-order mark is noted and left out. */
export class ChunkDecoder {
  /** `null` for string input, and until enough bytes have come. */
  encoding: DetectedEncoding | null = null;
  /** Whether string input began with U+FEFF. */
  hasStringBom = false;
  /** Set when decoding had to stop. The text returned ends just before the bad bytes. */
  problem: EncodingProblem | null = null;
  /** Set by a caller that will save the text again. */
  spellings: Spellings | null = null;
  /** Set by a caller that read the bytes itself, so that a save can copy them. */
  keptBytes: KeptBytes | null = null;
  readonly lineEnds = new WideLineEnds();
  private heldBytes = NO_BYTES;
  private heldText = '';
  private textLength = 0;

  constructor(private readonly override: string | undefined) {}

  /** Whether some characters of the input would encode to other bytes than they were read from. */
  get hasRareSpellings(): boolean {
    return this.spellings?.isEmpty === false;
  }

  /**
   * For a later document in the same input: the label of the encoding in use, if that is not the one that the document
   * declares. A string that is only read has no encoding to conflict with.
   */
  conflictWith(label: string | null, firstLabel: string | null): string | null {
    if (this.override !== undefined || (!this.encoding && !this.spellings)) return null;
    if (label?.toLowerCase() === firstLabel?.toLowerCase() || /^(?:us-?)?ascii$/i.test(label ?? '')) return null;
    const inUse = this.encoding?.label ?? firstLabel ?? 'UTF-8';
    const isSame = isUtf16Label(inUse) ? isUtf16Label(label ?? inUse) : codecFor(label ?? 'UTF-8') === codecFor(inUse);
    return isSame ? null : inUse;
  }

  keepSpellings(): Spellings {
    this.spellings = new Spellings(this.lineEnds);
    return this.spellings;
  }

  /** The chunks of one input must be all strings or all bytes, but an empty last one may be either. */
  decode(chunk: string | Uint8Array, isLast: boolean): string {
    const isText = chunk.length === 0 ? this.heldBytes.length === 0 : typeof chunk === 'string';
    const text = isText
      ? this.takeText(typeof chunk === 'string' ? chunk : '', isLast)
      : this.takeBytes(typeof chunk === 'string' ? NO_BYTES : chunk, isLast);
    this.textLength += text.length;
    return this.lineEnds.normalize(text, isLast, this.spellings !== null);
  }

  private takeText(chunk: string, isLast: boolean): string {
    let text = this.heldText + chunk;
    if (this.textLength === 0 && !this.hasStringBom && text.startsWith('\ufeff')) {
      this.hasStringBom = true;
      text = text.slice(1);
    }
    const endsInHighSurrogate = !isLast && (text.charCodeAt(text.length - 1) & 0xfc00) === 0xd800;
    this.heldText = endsInHighSurrogate ? text.slice(-1) : '';
    return endsInHighSurrogate ? text.slice(0, -1) : text;
  }

  private takeBytes(chunk: Uint8Array, isLast: boolean): string {
    let bytes = this.heldBytes.length === 0 ? chunk : joinBytes([this.heldBytes, chunk]);
    if (!this.encoding) {
      if (!isLast && !canDetect(bytes)) return this.hold(bytes);
      const detected = detectEncoding(bytes, this.override);
      if ('reason' in detected) {
        this.problem = detected;
        return '';
      }
      this.encoding = detected;
      bytes = bytes.subarray(detected.bomLength);
    }
    const { codec } = this.encoding;
    const whole = isLast ? bytes : bytes.subarray(0, codec.wholeLength(bytes));
    this.hold(bytes.subarray(whole.length));
    const text = tryDecode(codec, whole);
    if (text === null) return this.decodeUpToProblem(this.encoding, whole);
    this.spellings?.note(codec, whole, text, this.textLength);
    return text;
  }

  /** Keeps bytes for the next chunk. They are copied, since a source may reuse its buffer. */
  private hold(bytes: Uint8Array): string {
    this.heldBytes = bytes.length === 0 ? NO_BYTES : new Uint8Array(bytes);
    return '';
  }

  private decodeUpToProblem({ codec, label }: DetectedEncoding, bytes: Uint8Array): string {
    let text = '';
    let at = 0;
    // Finds the first bad byte by bisection: the length to try is halved at each failure.
    for (let reach = bytes.length; reach > 0; ) {
      const rest = bytes.subarray(at, at + reach);
      const length = reach <= 4 ? rest.length : codec.wholeLength(rest);
      const piece = length === 0 ? null : tryDecode(codec, rest.subarray(0, length));
      if (piece === null) reach = reach > 8 ? reach >> 1 : reach - 1;
      else {
        this.spellings?.note(codec, rest.subarray(0, length), piece, this.textLength + text.length);
        text += piece;
        at += length;
        reach = Math.max(reach, 4);
      }
    }
    const byte = `0x${(bytes[at] as number).toString(16).toUpperCase().padStart(2, '0')}`;
    const advice = "name the file's real encoding in the encoding option, such as { encoding: 'windows-1252' }";
    this.problem = { code: 'INVALID_ENCODING', reason: `the byte ${byte} is not valid ${label} here; ${advice}` };
    return text;
  }
}

function tryDecode(codec: Codec, bytes: Uint8Array): string | null {
  try {
    return codec.decode(bytes);
  } catch {
    return null;
  }
}
