import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';

/** The part of a Node `Writable` that is used. */
export interface NodeWritable {
  /** Returns `false` to ask for a pause. */
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): boolean;
  /** Ends the stream. */
  end(callback: (error?: Error | null) => void): unknown;
  /** Listens for a failure, and for an early end. */
  on(event: 'error' | 'close', listener: (error: Error) => void): unknown;
}

/** The part of a web `WritableStream` that is used. */
export interface WebWritable {
  /** Locks the stream for writing. */
  getWriter(): { write(chunk: Uint8Array): Promise<void>; close(): Promise<void>; readonly ready?: Promise<unknown> };
}

/** Where bytes go: a Node stream, a web stream, or a function, which can return a promise to be waited for. */
export type XmlSink = NodeWritable | WebWritable | ((chunk: Uint8Array) => unknown);

/** One interface for every kind of sink. Each call is awaited before the next. */
export interface SinkAdapter {
  write(chunk: Uint8Array): unknown;
  close(): unknown;
}

export function adaptSink(sink: XmlSink): SinkAdapter {
  if (typeof sink === 'function') return { write: sink, close() {} };
  const isObject = typeof sink === 'object' && sink !== null;
  if (isObject && 'getWriter' in sink) return adaptWebStream(sink);
  if (isObject && 'write' in sink && 'on' in sink) return adaptNodeStream(sink);
  const expected = 'a Node or web writable stream, or a function';
  throw new XmlError('INVALID_INPUT', `expected ${expected}, but got ${describeValue(sink)}`);
}

function adaptWebStream(stream: WebWritable): SinkAdapter {
  const writer = stream.getWriter();
  // If the stream fails while a write is stuck, only `ready` says so.
  return { write: (chunk) => Promise.all([writer.write(chunk), writer.ready]), close: () => writer.close() };
}

function adaptNodeStream(stream: NodeWritable): SinkAdapter {
  const state = stream as { readonly destroyed?: boolean; readonly errored?: Error | null; readonly fd?: unknown };
  let failure: Error | null = null;
  let interrupt = (_error: Error): void => {};
  const fail = (error: Error): void => {
    failure ??= error;
    interrupt(failure);
  };
  // A stream that is destroyed with no error, as when an HTTP client leaves, never answers the write that it holds.
  const failAsClosed = (): void =>
    fail(state.errored ?? new XmlError('SINK_CLOSED', 'the sink was closed before the whole document was written'));
  stream.on('error', fail);
  stream.on('close', failAsClosed);
  const settle = (start: (done: (error?: Error | null) => void) => boolean): Promise<void> =>
    new Promise((resolve, reject) => {
      const done = (error?: Error | null): void => {
        if (!error) resolve();
        else if (state.destroyed) failAsClosed();
        else fail(error);
      };
      interrupt = reject;
      if (failure) reject(failure);
      else if (state.destroyed) failAsClosed();
      else if (start(done)) resolve();
    });
  // Standard output and error outlive the document.
  const isStandard = state.fd === 1 || state.fd === 2;
  return {
    write: (chunk) => settle((done) => stream.write(chunk, done)),
    close: () =>
      settle((done) => {
        if (!isStandard) stream.end(done);
        return isStandard;
      }),
  };
}
