import { findInvalidCharacter } from '@xmlwright/base';
import { ChunkDecoder } from '../encoding/chunk-decoder.js';
import type { Location, XmlParseError } from '../errors.js';
import { describeCharacter } from './chars.js';
import { describeConflictMarker, describeOtherFormat, isRepairable, SIGNATURE_LENGTH } from './diagnosis.js';
import { Fault, inputTooLarge, refusedByStrict } from './fault.js';
import { type Limits, type ParseOptions, sourceNameOf } from './options.js';
import { EXCERPT_REACH, excerptAt, LineCursor, TEXT_START } from './position.js';
import type { RescanThrottle } from './rescan-throttle.js';
import { Xml11Check } from './xml11-check.js';

/** The decoded, checked text that the tokenizer has in view, and the chunks that wait behind it. */
export class DecodedInput {
  readonly decoder: ChunkDecoder;
  text = '';
  /** The offset of `text` in the whole input. */
  base = 0;
  /** Whether all of the input has been taken into view. */
  isComplete = false;
  /** The fault that cut the input short, to be thrown once all before it has been read. */
  truncation: Fault | null = null;
  /** Set for input that comes in more than one chunk. */
  throttle: RescanThrottle | null = null;
  /** Faults that only `strict` refuses, at offsets in the whole input. The tokenizer turns them into warnings. */
  readonly tolerated: Fault[] = [];
  private readonly xml11Check = new Xml11Check();
  /** The start of the input before decoding, to tell what kind of file it is if it is not XML. */
  private head = '';
  private waiting: string[] = [];
  private waitingLength = 0;
  private hasEnded = false;
  private size = 0;
  private cursor: LineCursor | null = null;
  private origin = TEXT_START;

  constructor(
    private readonly options: ParseOptions,
    private readonly limits: Required<Limits>,
  ) {
    this.decoder = new ChunkDecoder(options.encoding);
  }

  /** Adds a chunk, and returns its text. */
  push(chunk: string | Uint8Array, isLast: boolean): string {
    if (this.hasEnded) return '';
    if (this.size < SIGNATURE_LENGTH) {
      this.head +=
        typeof chunk === 'string'
          ? chunk.slice(0, SIGNATURE_LENGTH)
          : Reflect.apply(String.fromCharCode, null, chunk.subarray(0, SIGNATURE_LENGTH));
    }
    const room = this.limits.inputSize - this.size;
    this.size += chunk.length;
    const isTooLarge = chunk.length > room;
    const allowed = !isTooLarge ? chunk : typeof chunk === 'string' ? chunk.slice(0, room) : chunk.subarray(0, room);
    let text = this.decoder.decode(allowed, isLast && !isTooLarge);
    const invalid = findInvalidCharacter(text);
    const { problem } = this.decoder;
    if (invalid >= 0) {
      this.truncation = new Fault('INVALID_CHARACTER', `${describeCharacter(text, invalid)} is not allowed in XML`, 0);
      text = text.slice(0, invalid);
    } else if (problem) this.truncation = new Fault(problem.code, problem.reason, 0);
    else if (isTooLarge) this.truncation = inputTooLarge(this.limits.inputSize, 0);
    if (this.decoder.lineEnds.isXml11) text = this.checkXml11(text);
    this.hasEnded = isLast || this.truncation !== null;
    this.waiting.push(text);
    this.waitingLength += text.length;
    this.throttle?.notice(text);
    return text;
  }

  /** Notes that the token at the end of the view cannot finish before `terminator` has come. */
  await(terminator: string): void {
    this.throttle?.await(terminator, this.text, this.waiting);
  }

  /** Whether enough text has arrived to try the unfinished token at `from` again. */
  shouldRescan(from: number): boolean {
    return this.hasEnded
      ? !this.isComplete
      : !!this.throttle?.shouldRescan(this.text.length - from, this.waitingLength);
  }

  /** The offset at which the tokenizer should stop and wait for more text. */
  readableEnd(): number {
    return this.isComplete || !this.throttle ? this.text.length : this.throttle.endOfWholeTags(this.text);
  }

  /** How many characters can be dropped while an error at `from` still has the text for its excerpt. */
  droppableBefore(from: number): number {
    return Math.max(0, from - EXCERPT_REACH);
  }

  /** Drops the first `count` characters from view, and takes in the waiting chunks. */
  advance(count: number): void {
    if (count > 0) this.origin = this.locate(count);
    const kept = this.text.slice(count);
    this.text =
      kept === '' && this.waiting.length === 1 ? (this.waiting[0] as string) : [kept, ...this.waiting].join('');
    this.base += count;
    this.waiting = [];
    this.waitingLength = 0;
    this.cursor = null;
    this.isComplete = this.hasEnded;
  }

  /** The line and column of an offset in `text`. */
  locate(offset: number): Location {
    return this.lines.locate(offset);
  }

  get lines(): LineCursor {
    this.cursor ??= new LineCursor(this.text, this.origin);
    return this.cursor;
  }

  /** Pass `isDocument` where the input is one whole document, which is what `repairXml` takes. */
  errorFor(fault: Fault, isDocument = false): XmlParseError {
    const location = this.locate(fault.offset);
    const cause =
      (this.base + fault.offset === 0 ? describeOtherFormat(this.head) : null) ??
      describeConflictMarker(this.text, fault.offset - location.column + 1);
    if (cause !== null && fault.limit === null) fault.reason = cause;
    const excerpt = this.text === '' ? '' : excerptAt(this.text, fault.offset, location);
    const advice =
      isDocument && cause === null && isRepairable(fault, this.text) ? "try repairXml from 'xmlwright/repair'" : '';
    return fault.toError({ ...location, sourceName: sourceNameOf(this.options), excerpt, advice });
  }

  /** Returns the part of a new chunk's text that may be read: all of it, unless `strict` refuses a character. */
  private checkXml11(text: string): string {
    const offset = this.base + this.text.length + this.waitingLength;
    const faults = this.xml11Check.faultsIn(text, offset, this.decoder.lineEnds.firstOffset);
    const [first] = faults;
    if (!first || !this.options.strict) {
      this.tolerated.push(...faults);
      return text;
    }
    this.truncation = refusedByStrict(first.code, first.reason, 0);
    return text.slice(0, first.offset - offset);
  }
}
