import { lastAtMost } from '../binary-search.js';
import type { Location } from '../errors.js';
import { CR, LF } from './chars.js';

/** How much of a long line an excerpt shows on each side of the fault. */
export const EXCERPT_REACH = 60;

/** Finds line breaks from left to right, searching each stretch of a text once. */
class LineBreaks {
  private nextLf = -1;
  private nextCr = -1;

  constructor(private readonly text: string) {}

  /** The start of the first line that begins after `from`, or a place past the text. `from` must not decrease. */
  lineStartAfter(from: number): number {
    if (this.nextLf < from) this.nextLf = this.find('\n', from);
    if (this.nextCr < from) this.nextCr = this.find('\r', from);
    const isLoneCr = this.nextCr < this.nextLf && (this.nextCr + 1 < this.nextLf || this.nextLf === this.text.length);
    return (isLoneCr ? this.nextCr : this.nextLf) + 1;
  }

  private find(character: string, from: number): number {
    const at = this.text.indexOf(character, from);
    // Not Infinity, which would make V8 box every line and column.
    return at < 0 ? this.text.length : at;
  }
}

/** Locates offsets in a text that starts at `origin`. It is quick while each offset is near the one before. */
export class LineCursor {
  /** The line of the last offset that the cursor moved to, and the offset at which that line starts. */
  line = 0;
  lineStart = 0;
  private breaks: LineBreaks;
  private nextLineStart = 0;

  constructor(
    private readonly text: string,
    private readonly origin: Location,
  ) {
    this.breaks = new LineBreaks(text);
    this.skipTo(origin.line, 1 - origin.column);
  }

  /** Jumps forward to a line whose number and start the caller already knows. */
  skipTo(line: number, lineStart: number): void {
    this.line = line;
    this.lineStart = lineStart;
    this.nextLineStart = this.breaks.lineStartAfter(Math.max(0, lineStart));
  }

  locate(offset: number): Location {
    this.moveTo(offset);
    return { line: this.line, column: offset - this.lineStart + 1 };
  }

  moveTo(offset: number): void {
    if (offset < this.lineStart) this.moveBackTo(offset);
    while (this.nextLineStart <= offset && this.nextLineStart <= this.text.length)
      this.skipTo(this.line + 1, this.nextLineStart);
  }

  private moveBackTo(offset: number): void {
    const { text, origin } = this;
    while (offset < this.lineStart && this.line > origin.line) {
      let at = this.lineStart - 1;
      if (at > 0 && text.charCodeAt(at) === LF && text.charCodeAt(at - 1) === CR) at--;
      while (at > 0 && text.charCodeAt(at - 1) !== LF && text.charCodeAt(at - 1) !== CR) at--;
      this.line--;
      this.nextLineStart = this.lineStart;
      this.lineStart = at > 0 ? at : 1 - origin.column;
    }
    this.breaks = new LineBreaks(text);
  }
}

/** Locates offsets in any order, in a text that starts at `origin`. */
export class LineTable {
  private readonly starts: number[];

  constructor(
    text: string,
    private readonly origin: Location,
  ) {
    const breaks = new LineBreaks(text);
    this.starts = [1 - origin.column];
    for (let start = breaks.lineStartAfter(0); start <= text.length; start = breaks.lineStartAfter(start)) {
      this.starts.push(start);
    }
  }

  locate(offset: number): Location {
    const index = lastAtMost(this.starts, offset);
    return { line: this.origin.line + index, column: offset - (this.starts[index] as number) + 1 };
  }
}

export const TEXT_START: Location = { line: 1, column: 1 };

/** Whether the text holds all that an excerpt at `offset` would show. */
export const hasWholeExcerpt = (text: string, offset: number): boolean =>
  text.length > offset + EXCERPT_REACH || /[\r\n]/.test(text.slice(offset));

export function excerptAt(text: string, offset: number, { line, column }: Location): string {
  const reach = Math.min(column - 1, EXCERPT_REACH, offset);
  const before = (reach < column - 1 ? '…' : '') + text.slice(offset - reach, offset);
  const rest = text.slice(offset, offset + EXCERPT_REACH + 1).split(/[\r\n]/, 1)[0] as string;
  const after = rest.length > EXCERPT_REACH ? `${rest.slice(0, EXCERPT_REACH)}…` : rest;
  // Control characters could drive the terminal that prints the message.
  const shown = (before + after).replace(/(?!\t)[\p{Cc}\p{Cs}]/gu, '?');
  return `  ${line} | ${shown}\n  ${' '.repeat(String(line).length)} | ${before.replace(/[^\t]/gu, ' ')}^`;
}
