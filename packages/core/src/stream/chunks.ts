import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import { checkInput } from '../syntax/read-source.js';
import type { WebReadable, XmlSource } from './options.js';

type Step = { done?: boolean; value?: unknown };

/** A source of any kind, read one chunk at a time. */
export interface Chunks {
  next(): Step | Promise<Step>;
  /** Gives up the source before its end. */
  close(): unknown;
}

export function openChunks(source: XmlSource, options: ParseOptions): Chunks {
  if (typeof source === 'string' || ArrayBuffer.isView(source) || source instanceof ArrayBuffer) {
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
  return {
    next: () => iterator.next(),
    close() {
      // A Node stream's iterator does not close it before the first read, or while a read is waiting.
      (source as { destroy?(): void }).destroy?.();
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

/** An error in closing must not hide the one that caused it. */
export async function closeQuietly(close: () => unknown): Promise<void> {
  try {
    await close();
  } catch {}
}
