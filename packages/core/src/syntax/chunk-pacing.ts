/** Past this size, an unfinished token is scanned again only when the text at hand has doubled. */
const RESCAN_FREELY = 4096;
const SHORT_TAG = 256;

/** Spares the tokenizer of a stream the tokens that a chunk's end has cut. It says when a new try is worth it. */
export class ChunkPacing {
  private awaited = '';
  private hasAwaited = true;
  private tail = '';

  constructor(private readonly tokenSize: number) {}

  /** Notes that the token at the end of `text` cannot finish before `terminator` has come. */
  await(terminator: string, text: string, waiting: readonly string[]): void {
    this.awaited = terminator;
    this.hasAwaited = false;
    this.tail = text.slice(-2);
    for (const chunk of waiting) this.notice(chunk);
  }

  notice(chunk: string): void {
    if (this.hasAwaited) return;
    const seam = this.tail + chunk.slice(0, 2);
    const crossesSeam = seam.includes(this.awaited, Math.max(0, this.tail.length - this.awaited.length + 1));
    this.hasAwaited = crossesSeam || chunk.includes(this.awaited);
    this.tail = (chunk.length < 2 ? seam : chunk).slice(-2);
  }

  /** Whether the characters that wait are worth a new look at those of an unfinished token. */
  isWorthALook(unfinished: number, waiting: number): boolean {
    if (waiting === 0) return false;
    if (unfinished + waiting > this.tokenSize) return true;
    // A tag or DOCTYPE can hold any number of '>' before the one that ends it.
    const mayBeFalseEnd = this.awaited === '>' && unfinished > RESCAN_FREELY;
    return this.hasAwaited && (!mayBeFalseEnd || waiting >= unfinished);
  }

  /** Where a short tag starts that the chunk's end has cut, else the end. Not trying it keeps the tag reader optimized. */
  endOfWholeTags(text: string): number {
    const tail = text.slice(Math.max(0, text.length - Math.min(SHORT_TAG, this.tokenSize)));
    const less = tail.lastIndexOf('<');
    return less <= tail.lastIndexOf('>') ? text.length : text.length - tail.length + less;
  }
}
