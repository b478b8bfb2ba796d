import { lastAtMost } from '../binary-search.js';

const XML_1_1 = /^<\?xml ?version ?= ?["']1\.1["']/;
const LONGEST_HEAD = '<?xml version = "1.1"'.length;

/** CR U+0085 is one line end, as CR LF is. CR U+2028 is two. */
const WIDE_LINE_END = /\r?\u2028|\u0085/g;

/**
 * XML 1.1 also ends lines with U+0085 and U+2028. Each is replaced by LF as it is read, which moves no offset, so
 * the tokenizer need not know of them. A save puts them back.
 */
export class WideLineEnds {
  /** Whether the input has declared version 1.1. */
  isXml11 = false;
  /** The offset of the first U+0085 or U+2028, or -1 while there has been none. */
  firstOffset = -1;
  private readonly offsets: number[] = [];
  private readonly spellings: string[] = [];
  /** The start of the input with its whitespace collapsed, until it shows the version. */
  private head: string | null = '';
  private held = '';
  private length = 0;

  get isEmpty(): boolean {
    return this.offsets.length === 0;
  }

  /** Takes the chunks of a document in order. `restore` works only if `remembers` is set. */
  normalize(chunk: string, isLast: boolean, remembers: boolean): string {
    this.readVersion(chunk);
    let text = chunk;
    if (this.isXml11) {
      text = this.held + chunk;
      this.held = !isLast && text.endsWith('\r') ? '\r' : '';
      text = text.slice(0, text.length - this.held.length).replace(WIDE_LINE_END, (spelling, at: number) => {
        if (this.firstOffset < 0) this.firstOffset = this.length + at + spelling.length - 1;
        if (remembers) {
          this.offsets.push(this.length + at);
          this.spellings.push(spelling);
        }
        return '\n'.repeat(spelling.length);
      });
    }
    this.length += text.length;
    return text;
  }

  /** `text` is the stretch of the input that starts at `textOffset`. */
  restore(text: string, textOffset: number): string {
    let restored = '';
    let done = 0;
    for (let i = indexFrom(this.offsets, textOffset); i < this.offsets.length; i++) {
      const at = (this.offsets[i] as number) - textOffset;
      const spelling = this.spellings[i] as string;
      if (at + spelling.length > text.length) break;
      restored += text.slice(done, at) + spelling;
      done = at + spelling.length;
    }
    return restored + text.slice(done);
  }

  forgetBefore(textOffset: number): void {
    const count = indexFrom(this.offsets, textOffset);
    this.offsets.splice(0, count);
    this.spellings.splice(0, count);
  }

  private readVersion(chunk: string): void {
    for (let at = 0; this.head !== null && at < chunk.length; at += LONGEST_HEAD) {
      const head: string = normalizeHead(this.head + chunk.slice(at, at + LONGEST_HEAD));
      this.isXml11 = XML_1_1.test(head);
      this.head = this.isXml11 || head.length >= LONGEST_HEAD ? null : head;
    }
  }
}

const normalizeHead = (head: string): string => head.replace(/[ \t\r\n]+/g, ' ').replace(/^ /, '');

/** The index of the first of the sorted offsets that is not before `offset`. */
export function indexFrom(offsets: readonly number[], offset: number): number {
  const index = lastAtMost(offsets, offset);
  return (offsets[index] ?? offset) < offset ? index + 1 : index;
}
