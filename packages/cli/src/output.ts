import type { Writable } from 'node:stream';
import { reasonOf } from './messages.js';

const BATCH_LENGTH = 2 ** 16;

/** A write to standard output has failed, so there is no use in going on to the next file. */
export class OutputError extends Error {
  /** Whether the reader has closed the pipe, as `head` does. That is not an error. */
  readonly isClosedPipe: boolean;

  constructor(cause: NodeJS.ErrnoException) {
    super(`cannot write to standard output: ${reasonOf(cause)}`, { cause });
    this.isClosedPipe = cause.code === 'EPIPE' || cause.code === 'ECONNRESET';
  }
}

/** Standard output, written in batches and no faster than it is read. */
export class StandardOutput {
  private pending = '';

  constructor(
    private readonly stream: Writable,
    private readonly beforeWrite: () => void,
  ) {
    // Each write learns of its failure through its callback.
    stream.on('error', () => {});
  }

  /** Whether it is time to `flush`. */
  get isFull(): boolean {
    return this.pending.length >= BATCH_LENGTH;
  }

  /** Holds text until the next `flush`, since a system call for each short result would be slow. */
  print(text: string): void {
    this.pending += text;
  }

  async flush(): Promise<void> {
    const text = this.pending;
    this.pending = '';
    if (text !== '') await this.send(text);
  }

  async writeBytes(bytes: Uint8Array): Promise<void> {
    await this.flush();
    await this.send(bytes);
  }

  private send(data: string | Uint8Array): Promise<void> {
    this.beforeWrite();
    return new Promise((resolve, reject) => {
      this.stream.write(data, (error) => (error ? reject(new OutputError(error)) : resolve()));
    });
  }
}
