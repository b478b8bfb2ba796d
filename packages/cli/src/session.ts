import type { Readable, Writable } from 'node:stream';
import { describeError } from './messages.js';
import { OutputError, StandardOutput } from './output.js';
import { Progress } from './progress.js';

/** The standard streams, as `process` has them. */
export interface Streams {
  readonly stdin: Readable & { readonly isTTY?: boolean };
  readonly stdout: Writable & { readonly isTTY?: boolean };
  readonly stderr: Writable & { readonly isTTY?: boolean; readonly columns?: number };
}

/** One run of the command: where it writes, and how it has gone so far. */
export class Session {
  readonly output: StandardOutput;
  readonly progress: Progress;
  hasError = false;
  /** Nothing has matched, or a check has failed. */
  isNegative = false;
  private isQuiet = false;

  constructor(readonly streams: Streams) {
    // With standard error gone there is nowhere to complain, but the work can still finish.
    streams.stderr.on('error', () => {});
    this.progress = new Progress(streams.stderr);
    this.output = new StandardOutput(streams.stdout, () => streams.stdout.isTTY && this.progress.clear());
  }

  /** 0, 1 or 2, with the meanings that grep gives them. */
  get exitCode(): number {
    return this.hasError ? 2 : Number(this.isNegative);
  }

  /** Writes a line to standard error. */
  tell(message: string): void {
    this.progress.clear();
    this.streams.stderr.write(`${message}\n`);
  }

  /** From here on, only errors go to standard error. */
  beQuiet(): void {
    this.isQuiet = true;
    this.progress.stop();
  }

  /** As `tell`, for a line that `--quiet` leaves out. */
  note(message: string): void {
    if (!this.isQuiet) this.tell(message);
  }

  error(message: string): void {
    this.hasError = true;
    this.tell(message);
  }

  failCheck(message: string): void {
    this.isNegative = true;
    this.note(message);
  }

  /** Works on each input in turn. An error in one is reported, and does not stop the others. */
  async forEach<T extends { name: string }>(inputs: readonly T[], work: (input: T) => Promise<void>): Promise<void> {
    try {
      for (const [index, input] of inputs.entries()) {
        if (inputs.length > 1) this.progress.startFile(input.name, index, inputs.length);
        try {
          await work(input);
        } catch (error) {
          if (error instanceof OutputError) throw error;
          // The results that were found before the error are printed first.
          await this.output.flush().finally(() => this.error(describeError(error, input.name)));
        }
        await this.output.flush();
      }
    } finally {
      this.progress.clear();
    }
  }
}
