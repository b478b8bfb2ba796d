import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';

/** The part of a Node `Writable` that is used. */
export interface NodeWritable {
  /** Returns `false` to ask for a pause. */
  write(chunk: Uint8Array, callback: (error?: Error | null) => void): boolean;
  /** Ends the stream. */
  end(callback: (error?: Error | null) => void): unknown;
  /** Listens for a failure. */
  on(event: 'error', listener: (error: Error) => void): unknown;
}

/** The part of a web `WritableStream` that is used. */
export interface WebWritable {
  /** Locks the stream for writing. */
  getWriter(): { write(chunk: Uint8Array): Promise<void>; close(): Promise<void> };
}

/** Where bytes go: a Node stream, a web stream, or a function, which can return a promise to be waited for. */
export type XmlSink = NodeWritable | WebWritable | ((chunk: Uint8Array) => unknown);

/** A sink of any kind. Each call is awaited before the next. */
export interface Outlet {
  write(chunk: Uint8Array): unknown;
  close(): unknown;
}

export function openOutlet(sink: XmlSink): Outlet {
  if (typeof sink === 'function') return { write: sink, close() {} };
  if (typeof sink === 'object' && sink !== null) {
    if ('getWriter' in sink) return sink.getWriter();
    if ('write' in sink && 'on' in sink) return nodeOutlet(sink);
  }
  throw new XmlError(
    'INVALID_INPUT',
    `expected a Node or web writable stream, or a function, but got ${describeValue(sink)}`,
  );
}

function nodeOutlet(stream: NodeWritable): Outlet {
  let failure: Error | null = null;
  let interrupt = (_error: Error): void => {};
  stream.on('error', (error) => {
    failure ??= error;
    interrupt(error);
  });
  const settle = (start: (done: (error?: Error | null) => void) => boolean): Promise<void> =>
    new Promise((resolve, reject) => {
      interrupt = reject;
      if (failure) reject(failure);
      else if (start((error) => (error ? reject(error) : resolve()))) resolve();
    });
  // Standard output and error outlive the document.
  const isStandard = 'fd' in stream && (stream.fd === 1 || stream.fd === 2);
  return {
    write: (chunk) => settle((done) => stream.write(chunk, done)),
    close: () =>
      settle((done) => {
        if (!isStandard) stream.end(done);
        return isStandard;
      }),
  };
}
