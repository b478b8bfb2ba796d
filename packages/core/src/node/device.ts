import * as fs from 'node:fs';
import { descriptorAt } from './real-path.js';
import { codeOf, pause, type Steps, writeSome } from './steps.js';

const LONGEST_PAUSE = 50;

/** A device, a pipe or an open descriptor. It is written to as the bytes come, since a rename would replace it. */
export class Device {
  /** A descriptor of this process is used as it is. Opening its file again would lose its place and its mode. */
  private readonly borrowed: number | null;
  private opened: number | null = null;

  constructor(
    private readonly path: string,
    private readonly isFifo: boolean,
  ) {
    const descriptor = descriptorAt(path);
    this.borrowed = descriptor?.isOurs ? descriptor.number : null;
  }

  *write(bytes: Uint8Array): Steps {
    if (this.borrowed === 1 || this.borrowed === 2) yield* catchUp(this.borrowed === 1 ? 'stdout' : 'stderr');
    for (let at = 0, delay = 1; at < bytes.length; ) {
      try {
        at += yield* writeSome(this.borrowed ?? this.open(), bytes.subarray(at), null);
        delay = 1;
      } catch (error) {
        // The pipe is full, or has no reader yet. Waiting in the system call would hold one of Node's four threads.
        if (codeOf(error) !== 'EAGAIN' && !(this.isFifo && codeOf(error) === 'ENXIO')) throw error;
        yield* pause(delay);
        delay = Math.min(delay * 2, LONGEST_PAUSE);
      }
    }
  }

  *commit(): Steps {}

  close(): void {
    if (this.opened !== null) fs.closeSync(this.opened);
  }

  private open(): number {
    const { O_WRONLY, O_APPEND, O_NONBLOCK } = fs.constants;
    this.opened ??= fs.openSync(this.path, O_WRONLY | O_NONBLOCK | (descriptorAt(this.path) ? O_APPEND : 0));
    return this.opened;
  }
}

/** Lets what the program has already printed go first. A blocking save cannot wait for it. */
function* catchUp(name: 'stdout' | 'stderr'): Steps {
  yield {
    block() {},
    start: (done) => (process[name].writableLength > 0 ? process[name].write('', () => done(null)) : done(null)),
  };
}
