import { lastAtMost } from '../binary-search.js';

/** The part of the input that is still needed, addressed by offsets in the whole input. */
export class TextWindow {
  private readonly chunks: string[] = [];
  private readonly starts: number[] = [];
  private end = 0;

  add(text: string): void {
    if (text === '') return;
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

  dropBefore(offset: number): void {
    const count = lastAtMost(this.starts, offset);
    this.chunks.splice(0, count);
    this.starts.splice(0, count);
  }
}
