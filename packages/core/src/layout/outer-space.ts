import type { Source } from '../syntax/source.js';
import { closeUp } from './gaps.js';
import { lastLineStart, spaceBefore } from './lines.js';

/** The whitespace between a document's top-level nodes, which the DOM has no nodes for. */
export class OuterSpace {
  /** The first row whose gap has not been used or passed. */
  private row = 1;
  /** Whether the gap before `row` has been given to a new node. */
  private isTaken = false;

  constructor(
    private readonly source: Source,
    private readonly keptRows: ReadonlySet<number>,
    private readonly separator: string,
  ) {}

  beforeOriginal(row: number): string {
    return row < this.row ? this.separator : this.upTo(row);
  }

  /** A new node takes the place of a removed one, else a line of its own. */
  beforeNew(isFirst: boolean): string {
    const { source, row } = this;
    if (row < source.next(0) && !this.keptRows.has(row)) return this.upTo(row);
    if (!isFirst) return this.separator;
    this.isTaken = true;
    return this.gapBefore(row);
  }

  atEnd(): string {
    return this.upTo(this.source.next(0));
  }

  private upTo(row: number): string {
    const { source } = this;
    let gap = this.isTaken ? this.separator : this.gapBefore(this.row);
    const isAtStart = this.row === 1 && !this.isTaken && !source.documentInfo.declaration;
    for (let removed = this.row; removed < row; removed = source.next(removed)) {
      const after = this.gapBefore(source.next(removed));
      if (isAtStart) gap = closeUp(`\n${gap}`, after, 'before').slice(1);
      else if (source.next(removed) < source.next(0)) gap = closeUp(gap, after);
      else gap = lastLineStart(after) === 0 ? after : closeUp(gap, after, 'after');
    }
    this.isTaken = false;
    this.row = row < source.next(0) ? source.next(row) : row;
    return gap;
  }

  private gapBefore(row: number): string {
    const { source } = this;
    return spaceBefore(source.text, row < source.next(0) ? source.start(row) : source.text.length);
  }
}
