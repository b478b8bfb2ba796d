import { lastAtMost } from '../binary-search.js';
import { firstLineEnd } from '../layout/lines.js';

/** The part of the input that is still needed, addressed by offsets in the whole input. */
export class TextWindow {
  private readonly chunks: string[] = [];
  private readonly starts: number[] = [];
  private end = 0;
  /** The offset of the input's first line end, and the two characters there. */
  private lineEndAt = Infinity;
  private lineEnd = '';

  add(text: string): void {
    if (text === '') return;
    const at = this.lineEnd === '' ? text.search(/[\r\n]/) : -1;
    if (at >= 0) [this.lineEndAt, this.lineEnd] = [this.end + at, text.slice(at, at + 2)];
    else if (this.lineEnd.length === 1) this.lineEnd += text.charAt(0);
    this.chunks.push(text);
    this.starts.push(this.end);
    this.end += text.length;
  }

  slice(from: number, to: number): string {
    let text = '';
    for (let i = lastAtMost(this.starts, from); i < this.chunks.length; i++) {
      const start = this.starts[i] as number;
      if (start >= to) break;
      text += (this.chunks[i] as string).slice(Math.max(0, from - start), to - start);
    }
    return text;
  }

  /** The input's line end. One after `offset` does not count, or the output would depend on the size of the chunks. */
  newlineBefore(offset: number): string {
    return (this.lineEndAt < offset ? firstLineEnd(this.lineEnd) : null) ?? '\n';
  }

  dropBefore(offset: number): void {
    const count = lastAtMost(this.starts, offset);
    this.chunks.splice(0, count);
    this.starts.splice(0, count);
  }
}
