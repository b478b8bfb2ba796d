import { basename } from 'node:path';
import type { Writable } from 'node:stream';

const QUIET_MS = 500;
const REDRAW_MS = 100;
const ERASE_LINE = '\r\x1b[K';

const megabytes = (bytes: number): string => (bytes / 1e6).toFixed(1);

/** A line on the terminal that shows how far the work has come. Short work never shows it. */
export class Progress {
  private isShown = false;
  private nextDraw = Date.now() + QUIET_MS;
  /** Which of several files is being worked on, as the start of the line. */
  private count = '';

  constructor(private readonly terminal: Writable & { readonly isTTY?: boolean; readonly columns?: number }) {}

  /** Starts on one of several files. `index` counts from 0. */
  startFile(name: string, index: number, total: number): void {
    this.count = `file ${index + 1} of ${total}: `;
    if (this.isDue()) this.draw(basename(name));
  }

  /** Returns the function to call with the count of an input's bytes that have been read so far. */
  trackBytes(name: string, size: number | null): (bytesRead: number) => void {
    return (bytesRead) => {
      if (!this.isDue()) return;
      const amount = size
        ? `${Math.min(100, Math.floor((100 * bytesRead) / size))}% of ${megabytes(size)} MB`
        : `${megabytes(bytesRead)} MB`;
      this.draw(`${basename(name)}: ${amount}`);
    };
  }

  /** Shows no more progress. */
  stop(): void {
    this.nextDraw = Infinity;
  }

  clear(): void {
    if (this.isShown) this.terminal.write(ERASE_LINE);
    this.isShown = false;
  }

  private isDue(): boolean {
    return Boolean(this.terminal.isTTY) && Date.now() >= this.nextDraw;
  }

  private draw(text: string): void {
    this.nextDraw = Date.now() + REDRAW_MS;
    // A line that wrapped could not be erased.
    this.terminal.write(ERASE_LINE + (this.count + text).slice(1 - (this.terminal.columns || 80)));
    this.isShown = true;
  }
}
