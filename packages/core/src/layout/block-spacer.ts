// Chooses the gaps of a block. An unmoved child keeps its line, and an inserted one gets a line like its model's.
import { isElement, isParsed, type RawData, type RawNode } from '../dom/nodes/raw.js';
import type { Source } from '../syntax/source.js';
import { blankLinesOf, countBlankLines, gapInSource, joinGap, mergeGaps } from './gaps.js';
import { firstLine, firstLineEnd, hasLineEnd, indentAfter, lastLineStart, uncommentedSources } from './lines.js';
import type { Segment } from './segments.js';
import { outerIndentOf } from './shape.js';
import { blankLinesLike, type SiblingModel } from './siblings.js';

/** How a parent writes its lines. */
export interface BlockStyle {
  /** The indent of a child that has no sibling to follow. */
  readonly childIndent: string;
  readonly newline: string;
  /** Whether the content was replaced as a whole. Missing gaps then do not mean that the user wants none. */
  readonly isRefilled: boolean;
  /** The blank lines before each entry of a new block. */
  readonly blankLines?: number;
}

/** What stands before a child. A start tag, or a comment on a line of its own, `introduces` the child. */
export interface Predecessor {
  readonly isInPlace: boolean;
  readonly introduces: boolean;
  readonly isStartTag: boolean;
}

export const AFTER_START_TAG: Predecessor = { isInPlace: true, introduces: true, isStartTag: true };

function modelOf({ node, lookup }: Segment): SiblingModel | null {
  return (isElement(node) ? lookup?.sameName(node.tagName) : null) ?? lookup?.nearest() ?? null;
}

function blankLinesAround(segment: Segment, hasComment: boolean): number {
  const model = isElement(segment.node) ? modelOf(segment) : null;
  return model ? blankLinesLike(model, segment.node?.nodeName as string, hasComment) : 0;
}

/** Whether a node was parsed as the first or last child of an element. */
function wasNextToTag(node: RawNode | null): boolean {
  if (!node || !isParsed(node)) return false;
  const { source, row } = node;
  const parent = source.parent(row);
  return parent > 0 && (row === parent + 1 || source.next(row) === source.next(parent));
}

/** Sets the `gap` of each child. A stream passes one parent's segments in several calls, so the state is kept. */
export class BlockSpacer {
  private previousSegment: Segment | null = null;
  /** The parent's original gaps since the last child, merged. There are several only where a node was removed. */
  private pendingGap: string | null = null;
  /** The whitespace since the last child that was moved here from another parent or a fragment. */
  private movedGap: string | null = null;
  /** A moved line break that stood next to a tag of an unwrapped element. It serves only if no other gap was moved. */
  private edgeGap: string | null = null;
  /** The gap before the end tag, once it has been met. Children appended after it in the tree are written before it. */
  private closing: string | null = null;
  private isClosingUsed = false;
  /** How much of the next original gap has been written already, before the children inserted in front of it. */
  private usedOfNextGap: 'nothing' | 'ending' | 'all' = 'nothing';
  private spaceBefore: string | null = null;
  private newline: string;
  private indent: string;
  private blankLinesBelow = 0;

  constructor(
    private readonly block: BlockStyle,
    private previous = AFTER_START_TAG,
  ) {
    this.newline = block.newline;
    this.indent = block.childIndent;
  }

  /** Returns the segments other than gaps, each with its `gap` set. */
  assignGaps(segments: readonly Segment[]): Segment[] {
    const children: Segment[] = [];
    for (let index = 0; index < segments.length; index++) {
      const segment = segments[index] as Segment;
      if (segment.kind === 'gap') {
        this.addGap(segment);
        continue;
      }
      children.push(segment);
      this.movedGap ??= this.edgeGap;
      if (segment.kind === 'userSpace') this.addSpace(segment);
      else this.addChild(segment, segments, index);
      this.pendingGap = null;
      this.movedGap = null;
      this.edgeGap = null;
    }
    return children;
  }

  /** The gap to write before the end tag, where the source has `closingGap`. */
  end(closingGap: string): string {
    const { pendingGap, previous, spaceBefore } = this;
    const isGone = this.closing === null && previous.isInPlace && !this.block.isRefilled;
    if (pendingGap === null && (this.isClosingUsed || isGone || hasLineEnd(spaceBefore ?? ''))) return this.movedSpace;
    const gap = this.unusedPartOf(closingGap);
    return pendingGap !== null && hasLineEnd(gap)
      ? mergeGaps(pendingGap, gap, 'after')
      : gap || pendingGap || this.movedSpace;
  }

  /** Moved whitespace without a line end is text, so it is written wherever no line end takes its place. */
  private get movedSpace(): string {
    return this.movedGap === null || hasLineEnd(this.movedGap) ? '' : this.movedGap;
  }

  private addGap({ node, gap, isOriginal, isClosing }: Segment): void {
    this.spaceBefore = null;
    if (!isOriginal && hasLineEnd(gap) && wasNextToTag(node)) this.edgeGap = gap;
    else if (!isOriginal) this.movedGap = this.movedGap === null ? gap : mergeGaps(this.movedGap, gap);
    else if (isClosing) this.closing = gap;
    else if (this.usedOfNextGap === 'all') this.usedOfNextGap = 'nothing';
    else if (this.pendingGap === null) this.pendingGap = this.unusedPartOf(gap);
    else this.pendingGap = mergeGaps(this.pendingGap, gap, this.previous.isStartTag ? 'before' : 'larger');
  }

  private unusedPartOf(gap: string): string {
    if (this.usedOfNextGap === 'nothing') return gap;
    this.usedOfNextGap = 'nothing';
    return gap.replace(/^[ \t]+(?=[\r\n])/, '');
  }

  /** Whitespace that a user wrote is kept as the tree has it, and the next child gets no gap of its own. */
  private addSpace(segment: Segment): void {
    const closing = this.isClosingUsed ? null : this.closing;
    const isAppended = closing !== null && this.previous.isInPlace;
    segment.gap =
      (isAppended ? mergeGaps(this.pendingGap ?? '', closing, 'after') || closing : this.pendingGap) ?? this.movedSpace;
    this.isClosingUsed ||= isAppended;
    this.spaceBefore = (this.spaceBefore ?? '') + (segment.node as RawData).data;
  }

  private addChild(segment: Segment, segments: readonly Segment[], index: number): void {
    if (this.previous.isInPlace) this.newline = this.block.newline;
    const lines = this.spaceBefore === null ? this.linesBefore(segment, segments, index) : '';
    const startsOwnLine = hasLineEnd(lines);
    if (startsOwnLine) {
      this.newline = firstLineEnd(lines) as string;
      this.indent = this.indentOf(segment, segments, index);
    }
    segment.gap = (segment.isInPlace && this.pendingGap) || (startsOwnLine ? lines + this.indent : lines);
    const { kind, isInPlace } = segment;
    const introduces = kind === 'comment' && (isInPlace ? segment.ownIndent !== null : startsOwnLine);
    if (kind !== 'comment' || introduces) this.blankLinesBelow = isInPlace ? 0 : blankLinesAround(segment, false);
    this.previous = { isInPlace, introduces, isStartTag: false };
    this.previousSegment = segment;
    this.spaceBefore = null;
  }

  /** The gap before a child, without the indent if the child starts a line. */
  private linesBefore(segment: Segment, segments: readonly Segment[], index: number): string {
    const { pendingGap, previous } = this;
    if (pendingGap !== null) return pendingGap.slice(0, lastLineStart(pendingGap) || undefined);
    if (this.movedSpace && (segment.isInPlace || !previous.isStartTag)) return this.movedSpace;
    if (segment.isInPlace) {
      const endsLine = segment.kind === 'comment' && segment.ownIndent === null;
      if (!this.block.isRefilled && this.movedGap === null && (previous.isInPlace || endsLine)) return '';
      return this.newline.repeat(1 + (this.movedGap === null ? this.blankLinesBelow : countBlankLines(this.movedGap)));
    }
    const known = previous.isStartTag ? null : (this.movedGap ?? this.gapAsNeighbours(segment));
    if (known !== null && !hasLineEnd(known)) return known;
    let ending = this.newline;
    const next = previous.isInPlace ? this.nextGap(segments, index) : null;
    // The line before an insertion keeps its line end, and a start tag keeps the blank lines after it. A node inserted
    // after a comment forms an entry with that comment, so blank lines go below the node.
    if (next && hasLineEnd(next.gap)) {
      ending = firstLine(next.gap) as string;
      const isIntroduced = previous.isStartTag || (previous.introduces && countBlankLines(next.gap) === 0);
      this.usedOfNextGap = isIntroduced && !next.isClosing ? 'all' : 'ending';
      if (this.usedOfNextGap === 'all') return joinGap(ending, blankLinesOf(next.gap));
    }
    const blankLines =
      known !== null ? countBlankLines(known) : this.blankLinesAbove(segment, subjectAt(segments, index));
    return ending + (firstLineEnd(ending) as string).repeat(blankLines);
  }

  private blankLinesAbove(segment: Segment, subject: Segment): number {
    const { previous, block } = this;
    if (previous.introduces) return previous.isStartTag ? (block.blankLines ?? 0) : 0;
    return block.blankLines ?? blankLinesAround(subject, segment.kind === 'comment');
  }

  /** Nodes that were adjacent in their source keep the gap that they had, unless they are imported from a single line. */
  private gapAsNeighbours({ node, kind, isFromSavedDocument }: Segment): string | null {
    const last = this.previousSegment?.last;
    const gap = last && node?.source ? gapInSource(last, node) : null;
    if (gap === null || hasLineEnd(gap) || (gap !== '' && kind === 'comment')) return gap;
    return isFromSavedDocument || outerIndentOf(node?.source as Source) !== null ? '' : null;
  }

  /** The original gap after the children inserted at `index`, or `null` if an unmoved child comes first. */
  private nextGap(segments: readonly Segment[], index: number): Pick<Segment, 'gap' | 'isClosing'> | null {
    for (let at = index; at < segments.length; at++) {
      const segment = segments[at] as Segment;
      if (segment.kind === 'gap' && segment.isOriginal) return segment;
      if (segment.isInPlace || segment.kind === 'userSpace') return null;
    }
    return this.closing === null || this.isClosingUsed ? null : { gap: this.closing, isClosing: true };
  }

  private indentOf(segment: Segment, segments: readonly Segment[], index: number): string {
    const lineIndent = indentAfter(this.pendingGap ?? '');
    if (segment.isInPlace) return lineIndent ?? segment.ownIndent ?? this.indent;
    // A node that takes over the line of a removed element keeps that element's indent.
    const model = lineIndent === null ? modelOf(subjectAt(segments, index)) : segment.lookup?.nearest();
    const ofComment = segment.node?.source && uncommentedSources.has(segment.node.source) ? lineIndent : null;
    return segment.ownIndent ?? model?.model.indent ?? ofComment ?? this.block.childIndent;
  }
}

/** How far `subjectAt` looks ahead. The limit keeps a long run of comments linear. */
const MAX_COMMENTS = 16;

/** The element that an inserted comment describes: the inserted one below it. Otherwise the segment itself. */
function subjectAt(segments: readonly Segment[], index: number): Segment {
  for (let at = index; at < Math.min(segments.length, index + MAX_COMMENTS); at++) {
    const segment = segments[at] as Segment;
    if (segment.isInPlace || (segment.kind === 'gap' && segment.isOriginal)) break;
    if (isElement(segment.node)) return segment;
  }
  return segments[index] as Segment;
}
