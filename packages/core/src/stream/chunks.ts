import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import { checkInput } from '../syntax/read-source.js';
import type { WebReadable, XmlSource } from './options.js';

type ChunkResult = { done?: boolean; value?: unknown };

/** A source of any kind, read one chunk at a time. */
export interface Chunks {
  next(): ChunkResult | Promise<ChunkResult>;
  /** Gives up the source before its end. */
  close(): unknown;
}

/** The members of a Node stream, and of an HTTP server's request, that a source may have. */
interface NodeReadable {
  on?(event: 'error', listener: (error: unknown) => void): unknown;
  destroy?(): void;
  readonly method?: unknown;
  readonly httpVersion?: unknown;
}

const earlyErrors = /* @__PURE__ */ new WeakMap<object, unknown>();

/** Keeps a Node stream's error for the first read. Without a listener, the error would end the process. */
export function holdErrors(source: XmlSource): void {
  const stream = source as NodeReadable | null;
  if (typeof stream?.on !== 'function') return;
  stream.on('error', (error) => earlyErrors.has(stream) || earlyErrors.set(stream, error));
}

export function openChunks(source: XmlSource, options: ParseOptions): Chunks {
  // `instanceof` fails for a buffer from another realm, as under Jest.
  const isBuffer = Object.prototype.toString.call(source) === '[object ArrayBuffer]';
  if (typeof source === 'string' || ArrayBuffer.isView(source) || isBuffer) {
    return iterated([checkInput(source, options)].values(), source);
  }
  if (typeof source === 'object' && source !== null) {
    if ('getReader' in source) return webChunks(source);
    if (Symbol.asyncIterator in source) return iterated(source[Symbol.asyncIterator](), source);
    if (Symbol.iterator in source) return iterated(source[Symbol.iterator](), source);
  }
  const expected = 'a string, bytes, a stream such as response.body, or an iterable of chunks';
  throw new XmlError('INVALID_INPUT', `expected XML as ${expected} but got ${describeValue(source)}`);
}

function iterated(iterator: Iterator<unknown> | AsyncIterator<unknown>, source: unknown): Chunks {
  const stream = source as NodeReadable;
  const hasFailed = earlyErrors.has(stream);
  return {
    next: () => (hasFailed ? Promise.reject(earlyErrors.get(stream)) : iterator.next()),
    close() {
      // A Node stream's iterator does not close it before the first read, or while a read is waiting. But only the
      // iterator can close a server's request and leave the connection open for the reply.
      const isRequest = typeof stream.method === 'string' && typeof stream.httpVersion === 'string';
      if (!isRequest) stream.destroy?.();
      return iterator.return?.();
    },
  };
}

function webChunks(stream: WebReadable): Chunks {
  const reader = stream.getReader();
  return {
    async next() {
      const step = await reader.read();
      if (step.done) reader.releaseLock();
      return step;
    },
    close: () => reader.cancel().finally(() => reader.releaseLock()),
  };
}

/** Ignores an error in closing, which would hide the error that led to the close. */
export async function closeQuietly(close: () => unknown): Promise<void> {
  try {
    await close();
  } catch {}
}
