import type { Parsed } from '../dom/nodes/raw.js';
import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { TEXT } from '../syntax/token.js';
import type { BlockSpacer } from './block-spacer.js';
import type { Layout, LayoutContext, SaveRules, SpaceMode } from './context.js';
import { type Reindent, unchanged } from './gaps.js';
import { hasLineEnd, indentAfter } from './lines.js';
import type { ModelLookup } from './models.js';
import { type Segment, splitReferences } from './segments.js';
import type { ContentShape } from './shape.js';
import { startTagOf } from './tag-style.js';

/** The result of laying out a parent: its children, each with the whitespace to write before it. */
export class LaidOutContent {
  closingGap = '';
  /** Whether the children's lines have another indent than in the source. */
  isMoved = false;
  layout: Layout = 'preserve';

  constructor(
    public segments: readonly Segment[],
    public indentUnit: string,
    readonly spaceMode: SpaceMode,
  ) {}

  contextOf({ gap, isInPlace, lookup }: Segment): LayoutContext {
    const { indentUnit, spaceMode, layout } = this;
    const indent = layout === 'compact' ? '' : indentAfter(gap);
    const isMoved = layout !== 'compact' && indent !== null && (this.isMoved || !isInPlace);
    return { indent, indentUnit, isMoved, spaceMode, layout, lookup: lookup as ModelLookup };
  }

  /** Lays the content out as a block: `spacer` chooses each gap, and `reindent` adapts it to the output. */
  space(spacer: BlockSpacer, closingGap: string, reindent: Reindent): this {
    this.segments = spacer.assignGaps(splitReferences(this.segments));
    this.closingGap = reindent(spacer.end(closingGap), true);
    if (reindent !== unchanged) for (const segment of this.segments) segment.gap = reindent(segment.gap, false);
    return this;
  }

  /** Lays the content out inline, so that every node is written as the tree has it. */
  keepInline(): this {
    for (const segment of this.segments) segment.gap = '';
    return this;
  }

  /** A sparse array that is `true` at the index of each comment that ends the line of an earlier node. */
  commentsThatEndLines(): boolean[] {
    const found: boolean[] = [];
    let isAtLineEnd = hasLineEnd(this.closingGap);
    for (let index = this.segments.length - 1; index >= 0; index--) {
      const { gap, kind } = this.segments[index] as Segment;
      if (hasLineEnd(gap)) isAtLineEnd = true;
      else if (isAtLineEnd && kind === 'comment') found[index] = true;
      else isAtLineEnd = false;
    }
    return found;
  }
}

/** Whether an element's lines, and those inside it, can be written as they were parsed. */
export function keepsSourceLines({ source, row }: Parsed, context: LayoutContext, rules: SaveRules): boolean {
  if (context.spaceMode === 'frozen') return true;
  if (context.layout !== 'preserve') return source.documentInfo === rules.savedDocument && isPlainLeaf(source, row);
  if (!context.isMoved || context.indent === null) return true;
  const isSameIndent = rules.indentUnit === null && context.indent === sourceIndent(source, row);
  return isSameIndent && source.documentInfo === rules.savedDocument;
}

/** The fast path of the formats: they change nothing in an element that has at most a text, and a tag of one line. */
function isPlainLeaf(source: Source, row: number): boolean {
  const size = source.next(row) - row;
  return (size === 1 || (size === 2 && source.token(row + 1) === TEXT)) && !hasLineEnd(startTagOf(source, row));
}

/** The indent of children in a block that has no element on a line of its own. */
export function childIndentOf(shape: ContentShape, base: string, indentUnit: string): string {
  const ofComment = indentAfter(shape.firstLineGap ?? '') ?? '';
  return shape.elementIndent ?? (ofComment.length > base.length ? ofComment : base + indentUnit);
}
