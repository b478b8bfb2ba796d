/** Past this size, an unfinished token is scanned again only when the available text has doubled. */
const LONG_TOKEN = 4096;
const SHORT_TAG = 256;

/** Decides when to scan a token again that a chunk's end has cut. Trying at every chunk would take quadratic time. */
export class RescanThrottle {
  private terminator = '';
  private hasTerminator = true;
  private tail = '';

  constructor(private readonly tokenSize: number) {}

  /** Notes that the token at the end of `text` cannot finish before `terminator` has come. */
  await(terminator: string, text: string, waiting: readonly string[]): void {
    this.terminator = terminator;
    this.hasTerminator = false;
    this.tail = text.slice(-2);
    for (const chunk of waiting) this.notice(chunk);
  }

  notice(chunk: string): void {
    if (this.hasTerminator) return;
    const boundary = this.tail + chunk.slice(0, 2);
    const crossesBoundary = boundary.includes(
      this.terminator,
      Math.max(0, this.tail.length - this.terminator.length + 1),
    );
    this.hasTerminator = crossesBoundary || chunk.includes(this.terminator);
    this.tail = (chunk.length < 2 ? boundary : chunk).slice(-2);
  }

  /** Takes the length of the unfinished token so far, and the length of the text that has arrived since. */
  shouldRescan(unfinished: number, waiting: number): boolean {
    if (waiting === 0) return false;
    if (unfinished + waiting > this.tokenSize) return true;
    // A tag or DOCTYPE can hold any number of '>' before the one that ends it.
    const mayBeFalseEnd = this.terminator === '>' && unfinished > LONG_TOKEN;
    return this.hasTerminator && (!mayBeFalseEnd || waiting >= unfinished);
  }

  /** The start of a short tag that the text's end has cut, else the text's length. A failed read would deoptimize `StartTagReader`. */
  endOfWholeTags(text: string): number {
    const tail = text.slice(Math.max(0, text.length - Math.min(SHORT_TAG, this.tokenSize)));
    const less = tail.lastIndexOf('<');
    return less <= tail.lastIndexOf('>') ? text.length : text.length - tail.length + less;
  }
}
