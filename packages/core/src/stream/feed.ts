import { XmlError } from '@xmlwright/base';
import { checkOptions, describeValue } from '../errors.js';
import { ChunkPacing } from '../syntax/chunk-pacing.js';
import { resolveLimits, STREAM_LIMITS } from '../syntax/options.js';
import { Tokenizer } from '../syntax/tokenizer.js';
import { type Chunks, closeQuietly, holdErrors, openChunks } from './chunks.js';
import type { Signal, StreamOptions, XmlSource } from './options.js';

/**
 * Larger chunks are cut up, so that memory does not depend on how the source delivers.
 * For a string of 128 KB or more, V8 would ask the system for new pages each time.
 */
const PIECE_LENGTH = 16_384;

export function throwIfAborted(signal: Signal | undefined): void {
  if (signal?.aborted) throw signal.reason;
}

/** Pushes chunks into a tokenizer, and tells the caller's callbacks how it goes. */
export class Feed {
  readonly tokenizer: Tokenizer;
  private bytesRead = 0;
  private reportedWarnings = 0;
  private chunkKind: string | null = null;

  constructor(private readonly options: StreamOptions) {
    checkOptions(options);
    const limits = resolveLimits(options.limits, STREAM_LIMITS);
    this.tokenizer = new Tokenizer(options, limits);
    this.tokenizer.input.pacing = new ChunkPacing(limits.tokenSize);
  }

  /** Yields the text of each piece once it is pushed. The caller reads all the tokens that it can, and comes back. */
  *pieces(chunk: unknown): Generator<string> {
    if (typeof chunk !== 'string' && !(ArrayBuffer.isView(chunk) && 'subarray' in chunk)) {
      throw new XmlError('INVALID_INPUT', `a chunk must be a string or a Uint8Array, not ${describeValue(chunk)}`);
    }
    const whole = chunk as string | Uint8Array;
    if (whole.length === 0) return;
    this.chunkKind ??= typeof whole;
    if (typeof whole !== this.chunkKind)
      throw new XmlError('INVALID_INPUT', 'the chunks must be all strings or all bytes');
    for (let at = 0; at < whole.length; at += PIECE_LENGTH) {
      throwIfAborted(this.options.signal);
      const piece =
        typeof whole === 'string' ? whole.slice(at, at + PIECE_LENGTH) : whole.subarray(at, at + PIECE_LENGTH);
      this.bytesRead += piece.length;
      this.options.onProgress?.({ bytesRead: this.bytesRead });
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
    const { signal } = this.options;
    const chunks = openChunks(source, this.options);
    let isOpen = true;
    try {
      for (;;) {
        throwIfAborted(signal);
        const step = await (signal ? nextUnlessAborted(chunks, signal) : chunks.next());
        if (step.done) break;
        yield* this.pieces(step.value);
      }
      isOpen = false;
      yield* this.end();
    } finally {
      const closing = isOpen ? closeQuietly(() => chunks.close()) : null;
      // After an abort a read may still be waiting, and a generator does not close until it ends.
      if (!signal?.aborted) await closing;
    }
  }

  private reportWarnings(): void {
    const { list } = this.tokenizer.warnings;
    for (const warning of list.slice(this.reportedWarnings)) this.options.onWarning?.(warning);
    this.reportedWarnings = list.length;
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
