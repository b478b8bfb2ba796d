import type { Parsed } from '../dom/nodes/raw.js';
import { sourceIndent } from '../syntax/indent.js';
import { indentAfter } from './lines.js';
import { asItWas, type Margin } from './margins.js';
import type { Site } from './models.js';
import { type Piece, splitReferences } from './pieces.js';
import type { Freedom, Layout, Place, Rules } from './place.js';
import type { Shape } from './shape.js';
import type { Spacing } from './spacing.js';

/** Children, each with the whitespace to write before it. */
export class Content {
  closingGap = '';
  /** Its lines are not where they were. */
  isMoved = false;
  layout: Layout = 'preserve';

  constructor(
    public pieces: readonly Piece[],
    public step: string,
    readonly freedom: Freedom,
  ) {}

  placeOf({ gap, isInPlace, site }: Piece): Place {
    const { step, freedom, layout } = this;
    const indent = layout === 'compact' ? '' : indentAfter(gap);
    const isMoved = layout !== 'compact' && indent !== null && (this.isMoved || !isInPlace);
    return { indent, step, isMoved, freedom, layout, site: site as Site };
  }

  /** Makes it a block, with `pieces` spaced by `spacing` and fitted by `margin`. */
  space(spacing: Spacing, closingGap: string, margin: Margin): this {
    this.pieces = spacing.lay(splitReferences(this.pieces));
    this.closingGap = margin(spacing.end(closingGap), true);
    if (margin !== asItWas) for (const piece of this.pieces) piece.gap = margin(piece.gap, false);
    return this;
  }

  /** Makes it inline: every node is written as the tree has it. */
  leave(): this {
    for (const piece of this.pieces) piece.gap = '';
    return this;
  }
}

/** Whether an element's lines, and those inside it, can be written as they were parsed. */
export function keepsItsLines(
  { source, row }: Parsed,
  { isMoved, indent, layout, freedom }: Place,
  rules: Rules,
): boolean {
  if (freedom === 'kept') return true;
  if (layout !== 'preserve') return false;
  if (!isMoved || indent === null) return true;
  return source.documentInfo === rules.home && rules.step === null && indent === sourceIndent(source, row);
}

/** The indent of children in a block that has no element on a line of its own. */
export function childIndentOf(shape: Shape, base: string, step: string): string {
  const ofComment = indentAfter(shape.firstLineGap ?? '') ?? '';
  return shape.elementIndent ?? (ofComment.length > base.length ? ofComment : base + step);
}
