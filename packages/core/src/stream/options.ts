import type { OptionNames } from '@xmlwright/base';
import { PARSE_OPTIONS, type ParseOptions, type XmlWarning } from '../syntax/options.js';
import { XPATH_OPTIONS, type XPathOptions } from '../tree/query.js';

/** The part of a web `ReadableStream` that is used. It is spelled out so that the types need no DOM library. */
export interface WebReadable {
  /** Locks the stream for reading. */
  getReader(): {
    read(): Promise<{ done: boolean; value?: string | Uint8Array }>;
    cancel(reason?: unknown): Promise<void>;
    releaseLock(): void;
  };
}

/** XML as a string or bytes, or as chunks that are all strings or all bytes. Node streams and web streams fit. */
export type XmlSource =
  string | Uint8Array | Iterable<string | Uint8Array> | AsyncIterable<string | Uint8Array> | WebReadable;

/** The part of an `AbortSignal` that is used. */
export interface Signal {
  /** Whether to stop. */
  readonly aborted: boolean;
  /** What is thrown on stopping. */
  readonly reason: unknown;
  /** Starts listening for the abort. */
  addEventListener(type: 'abort', listener: () => void): void;
  /** Stops listening for the abort. */
  removeEventListener(type: 'abort', listener: () => void): void;
}

/** How to read XML piece by piece. */
export interface StreamOptions extends ParseOptions {
  /** The input may have any number of roots, each with its own declaration and DOCTYPE, as a log has. */
  fragment?: boolean;
  /** Stops the work with the signal's reason, and closes the source. */
  signal?: Signal;
  /** Called after each chunk with how much has been read. For a source of strings, it counts characters. */
  onProgress?: (progress: { readonly bytesRead: number }) => void;
  /** Called with each warning that `Document.getWarnings` would list. */
  onWarning?: (warning: XmlWarning) => void;
}

/** How to read records. The XPath options apply to the pattern. */
export interface RecordOptions extends StreamOptions, XPathOptions {
  /** For `streamElements`: each record keeps its ancestors, which are read-only. A stream edit always has them. */
  ancestors?: boolean;
}

export const STREAM_OPTIONS: OptionNames<StreamOptions> = {
  ...PARSE_OPTIONS,
  fragment: true,
  signal: true,
  onProgress: true,
  onWarning: true,
};

export const RECORD_OPTIONS: OptionNames<RecordOptions> = { ...STREAM_OPTIONS, ...XPATH_OPTIONS, ancestors: true };
