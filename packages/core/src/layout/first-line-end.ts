import { firstLineEnd } from './lines.js';

/** The first line end of the input. */
export class FirstLineEnd {
  private offset = Infinity;
  private found = '';
  private searched = 0;

  search(text: string): void {
    if (this.found.length === 1) this.found += text.charAt(0);
    else if (this.found === '') {
      const at = text.search(/[\r\n]/);
      if (at >= 0) this.offset = this.searched + at;
      if (at >= 0) this.found = text.slice(at, at + 2);
      this.searched += text.length;
    }
  }

  /** One that lies further on does not count, or the output would depend on how far the chunks reach. */
  before(position: number): string {
    return (this.offset < position ? firstLineEnd(this.found) : null) ?? '\n';
  }
}
