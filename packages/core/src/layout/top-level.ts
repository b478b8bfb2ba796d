// Lays out what stands around the root element.
import { isOriginalChild } from '../dom/nodes/origin.js';
import { childrenOf, type RawNode } from '../dom/nodes/raw.js';
import type { Source } from '../syntax/source.js';
import { bareContext, type Layout, type LayoutContext, rootContext } from './context.js';
import { mergeGaps } from './gaps.js';
import { hasLineEnd, lastLineStart, spaceBefore } from './lines.js';
import { lookupsInSource } from './models.js';

/** What the save does with the XML declaration. */
export type DeclarationAction = 'kept' | 'added' | 'removed' | 'none';

export interface TopLevelNode {
  readonly node: RawNode;
  readonly gap: string;
  readonly context: LayoutContext;
  readonly isOriginal: boolean;
}

const hasOuterLines = (source: Source, rootRow: number): boolean =>
  hasLineEnd(source.text.slice(0, source.start(rootRow))) || hasLineEnd(source.text.slice(source.end(rootRow)));

export function layOutTopLevel(
  document: RawNode,
  layout: Layout,
  declaration: DeclarationAction,
  newline: string,
): { nodes: TopLevelNode[]; closingGap: string } {
  const source = document.source ?? null;
  const children = childrenOf(document);
  const keptRows = new Set(children.filter((child) => isOriginalChild(child, document)).map(({ row }) => row));
  const rootRow = source?.firstElement(0) ?? -1;
  const root = source ? rootContext(source, rootRow) : bareContext('preserve', null);
  const hasLines = layout === 'pretty' || (source !== null && (root.indent !== null || hasOuterLines(source, rootRow)));
  const separator = hasLines ? newline : '';
  const space = source && new OuterSpace(source, keptRows, separator);
  const lookup = source ? lookupsInSource(source, 0)(rootRow, false) : root.lookup;

  const nodes = children.map((node, index): TopLevelNode => {
    const isOriginal = isOriginalChild(node, document);
    let gap = !space ? separator : isOriginal ? space.beforeOriginal(node.row) : space.beforeNew(index === 0);
    if (index === 0 && declaration !== 'kept')
      gap = declaration === 'added' ? newline : declaration === 'none' && space ? gap : '';
    else if (layout === 'pretty') gap = hasLineEnd(gap) ? gap.slice(0, lastLineStart(gap)) : separator;
    if (layout !== 'preserve') return { node, gap, isOriginal, context: bareContext(layout, '') };
    const context = isOriginal ? root : { ...root, isMoved: root.indent !== null, lookup };
    return { node, gap, isOriginal, context };
  });
  return { nodes, closingGap: space?.atEnd() ?? '' };
}

/** Hands out the whitespace between a document's top-level nodes, in order. The DOM has no nodes for it. */
class OuterSpace {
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

  /** A new node takes the gap of a removed node if there is one, and otherwise gets a line of its own. */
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
      if (isAtStart) gap = mergeGaps(`\n${gap}`, after, 'before').slice(1);
      else if (source.next(removed) < source.next(0)) gap = mergeGaps(gap, after);
      else gap = lastLineStart(after) === 0 ? after : mergeGaps(gap, after, 'after');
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
