import * as fs from 'node:fs';
import { descriptorAt } from './path.js';
import { codeOf, type IoSteps, pause, writeSome } from './steps.js';

const MAX_PAUSE_MS = 50;

/** A device, a pipe or an open descriptor. It is written to as the bytes come, since a rename would replace it. */
export class Device {
  /** A descriptor of this process is used as it is. Opening its file again would lose its offset and append mode. */
  private readonly ownDescriptor: number | null;
  private opened: number | null = null;

  constructor(
    private readonly path: string,
    private readonly isFifo: boolean,
  ) {
    const descriptor = descriptorAt(path);
    this.ownDescriptor = descriptor?.isOurs ? descriptor.number : null;
  }

  *write(bytes: Uint8Array): IoSteps {
    if (this.ownDescriptor === 1 || this.ownDescriptor === 2)
      yield* drain(this.ownDescriptor === 1 ? 'stdout' : 'stderr');
    for (let at = 0, delay = 1; at < bytes.length; ) {
      try {
        at += yield* writeSome(this.ownDescriptor ?? this.open(), bytes.subarray(at));
        delay = 1;
      } catch (error) {
        // The pipe is full, or has no reader yet. Waiting in the system call would hold one of Node's four threads.
        if (codeOf(error) !== 'EAGAIN' && !(this.isFifo && codeOf(error) === 'ENXIO')) throw error;
        yield* pause(delay);
        delay = Math.min(delay * 2, MAX_PAUSE_MS);
      }
    }
  }

  *commit(): IoSteps {}

  close(): void {
    if (this.opened !== null) fs.closeSync(this.opened);
  }

  private open(): number {
    const { O_WRONLY, O_APPEND, O_NONBLOCK } = fs.constants;
    this.opened ??= fs.openSync(this.path, O_WRONLY | O_NONBLOCK | (descriptorAt(this.path) ? O_APPEND : 0));
    return this.opened;
  }
}

/** Waits until the program's earlier output has been written. A blocking save cannot wait for that. */
function* drain(name: 'stdout' | 'stderr'): IoSteps {
  yield {
    block() {},
    start: (done) => (process[name].writableLength > 0 ? process[name].write('', () => done(null)) : done(null)),
  };
}
