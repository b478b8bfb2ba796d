import { checkOptions, XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import { resolveLimits, STREAM_LIMITS } from '../syntax/options.js';
import { RescanThrottle } from '../syntax/rescan-throttle.js';
import { Tokenizer } from '../syntax/tokenizer.js';
import { type Chunks, closeQuietly, holdErrors, openChunks } from './chunks.js';
import { RECORD_OPTIONS, type Signal, STREAM_OPTIONS, type StreamOptions, type XmlSource } from './options.js';

/** Larger chunks are cut up, so that memory and progress do not depend on how the source delivers. */
const LONGEST_CHUNK = 65_536;
/** Events are quicker from shorter pieces, because V8 asks the system for new pages for each string of 128 KB. */
const SHORT_PIECE = LONGEST_CHUNK / 4;

export function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Pushes chunks into a tokenizer, and reports progress and warnings to the caller. */
export class Feed {
  readonly tokenizer: Tokenizer;
  private bytesRead = 0;
  private reportedWarnings = 0;
  private readonly checkChunk = chunkChecker();

  constructor(
    private readonly options: StreamOptions,
    private readonly output: 'events' | 'records' = 'records',
  ) {
    checkOptions(options, output === 'events' ? STREAM_OPTIONS : RECORD_OPTIONS);
    const limits = resolveLimits(options.limits, STREAM_LIMITS);
    this.tokenizer = new Tokenizer(options, limits);
    this.tokenizer.allowsManyDocuments = Boolean(options.fragment);
    this.tokenizer.input.throttle = new RescanThrottle(limits.tokenSize);
  }

  /** Pushes a chunk piece by piece, and yields the text of each. The caller reads the tokens before it continues. */
  *pieces(chunk: unknown): Generator<string> {
    const whole = this.checkChunk(chunk);
    const pieceLength = this.output === 'events' ? SHORT_PIECE : LONGEST_CHUNK;
    for (let at = 0; at < whole.length; at += pieceLength) {
      throwIfAborted(this.options.signal);
      const piece =
        typeof whole === 'string' ? whole.slice(at, at + pieceLength) : whole.subarray(at, at + pieceLength);
      if (at % LONGEST_CHUNK === 0) {
        this.bytesRead += Math.min(LONGEST_CHUNK, whole.length - at);
        this.options.onProgress?.({ bytesRead: this.bytesRead });
      }
      yield this.tokenizer.input.push(piece, false);
      this.reportWarnings();
    }
  }

  *end(): Generator<string> {
    throwIfAborted(this.options.signal);
    yield this.tokenizer.input.push('', true);
    this.reportWarnings();
  }

  /** As `pieces` for a whole source, which is closed if the caller stops early. */
  async *from(source: XmlSource): AsyncGenerator<string> {
    for await (const chunk of readChunks(source, this.options)) yield* this.pieces(chunk);
    yield* this.end();
  }

  private reportWarnings(): void {
    const { list } = this.tokenizer.documentInfo.warnings;
    for (const warning of list.slice(this.reportedWarnings)) this.options.onWarning?.(warning);
    this.reportedWarnings = list.length;
  }
}

/** Makes a function that checks the chunks of one source: they must be all strings or all bytes. */
export function chunkChecker(): (chunk: unknown) => string | Uint8Array {
  let kind: string | undefined;
  return (chunk) => {
    if (typeof chunk !== 'string' && !(ArrayBuffer.isView(chunk) && 'subarray' in chunk)) {
      throw new XmlError('INVALID_INPUT', `a chunk must be a string or a Uint8Array, not ${describeValue(chunk)}`);
    }
    const checked = chunk as string | Uint8Array;
    if (checked.length === 0) return checked;
    kind ??= typeof checked;
    if (typeof checked !== kind) throw new XmlError('INVALID_INPUT', 'the chunks must be all strings or all bytes');
    return checked;
  };
}

/** Yields the chunks of a source, and closes it if the caller stops early. */
export async function* readChunks(source: XmlSource, options: StreamOptions): AsyncGenerator<unknown> {
  const { signal } = options;
  const chunks = openChunks(source, options);
  let isOpen = true;
  try {
    for (;;) {
      throwIfAborted(signal);
      const step = await (signal ? nextUnlessAborted(chunks, signal) : chunks.next());
      if (step.done) break;
      yield step.value;
    }
    isOpen = false;
  } finally {
    const closing = isOpen ? closeQuietly(() => chunks.close()) : null;
    // After an abort a read may still be waiting, and a generator does not close until it ends.
    if (!signal?.aborted) await closing;
  }
}

function nextUnlessAborted(chunks: Chunks, signal: Signal): ReturnType<Chunks['next']> {
  return new Promise((resolve, reject) => {
    const step = Promise.resolve(chunks.next());
    const abort = (): void => reject(signal.reason);
    signal.addEventListener('abort', abort);
    if (signal.aborted) abort();
    step.then(resolve, reject).finally(() => signal.removeEventListener('abort', abort));
  });
}

/** Runs the checks of a call that will read `source`, and closes the source if they fail. */
export function prepare<T>(source: XmlSource, checks: () => T): T {
  holdErrors(source);
  try {
    return checks();
  } catch (error) {
    void closeQuietly(() => openChunks(source, {}).close());
    throw error;
  }
}
