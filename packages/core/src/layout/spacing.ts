// The gaps of block content. What stays in place keeps its lines, and what is put there gets one like its model's.
import { keepOwnLines } from '../dom/nodes/own-lines.js';
import { isElement, type RawData } from '../dom/nodes/raw.js';
import type { Source } from '../syntax/source.js';
import { blankLinesOf, closeUp, countBlankLines, gapInSource, joinGap } from './gaps.js';
import { firstLine, firstLineEnd, hasLineEnd, indentAfter, lastLineStart } from './lines.js';
import type { Piece } from './pieces.js';
import { outerIndentOf } from './shape.js';
import { blankLinesLike, type Sibling } from './siblings.js';

/** What the parent says of its lines. */
export interface Block {
  /** For a child with no sibling to follow. */
  readonly childIndent: string;
  readonly newline: string;
  /** Its content was replaced as a whole, so a missing gap is not a wish to have none. */
  readonly isRefilled: boolean;
  /** For each entry of a new block. */
  readonly blankLines?: number;
}

/** What a child comes after. A start tag, or a comment on a line of its own, `leads` into what follows. */
export interface Predecessor {
  readonly isInPlace: boolean;
  readonly leads: boolean;
  readonly isStartTag: boolean;
}

export const AFTER_START_TAG: Predecessor = { isInPlace: true, leads: true, isStartTag: true };

function modelOf({ node, site }: Piece): Sibling | null {
  return (isElement(node) ? site?.namesake(node.tagName) : null) ?? site?.nearest() ?? null;
}

function blankLinesAround(piece: Piece, hasComment: boolean): number {
  const model = isElement(piece.node) ? modelOf(piece) : null;
  return model ? blankLinesLike(model, piece.node?.nodeName as string, hasComment) : 0;
}

/** Sets the `gap` of each child. It can be given one parent's pieces in several parts, each of which ends with a gap. */
export class Spacing {
  private previousPiece: Piece | null = null;
  /** The parent's own gaps since the last child, as one. Several meet only where something was removed. */
  private pending: string | null = null;
  /** A gap that came along with moved nodes. */
  private brought: string | null = null;
  /** The gap before the end tag, once it has been met. Children appended after it in the tree are written before it. */
  private closing: string | null = null;
  private isClosingSpent = false;
  /** How much of the next gap has been written already, before the children that were put in front of it. */
  private borrowed: 'nothing' | 'ending' | 'all' = 'nothing';
  private spaceBefore: string | null = null;
  private newline: string;
  private indent: string;
  private blankLinesBelow = 0;

  constructor(
    private readonly block: Block,
    private previous: Predecessor,
  ) {
    this.newline = block.newline;
    this.indent = block.childIndent;
  }

  /** Gives the pieces that are not gaps. */
  lay(pieces: readonly Piece[]): Piece[] {
    const children: Piece[] = [];
    for (let index = 0; index < pieces.length; index++) {
      const piece = pieces[index] as Piece;
      if (piece.role === 'gap') {
        this.addGap(piece);
        continue;
      }
      children.push(piece);
      if (piece.role === 'space') this.addSpace(piece);
      else this.addChild(piece, pieces, index);
      this.pending = null;
      this.brought = null;
    }
    return children;
  }

  /** The gap before the end tag. The source has `closingGap` there. */
  end(closingGap: string): string {
    const { pending, previous, spaceBefore } = this;
    const isGone = this.closing === null && previous.isInPlace && !this.block.isRefilled;
    if (pending === null && (this.isClosingSpent || isGone || hasLineEnd(spaceBefore ?? ''))) return this.movedSpace;
    const gap = this.lessBorrowed(closingGap);
    return pending !== null && hasLineEnd(gap) ? closeUp(pending, gap, 'after') : gap || pending || this.movedSpace;
  }

  /** Moved whitespace without a line end is text, so it is written wherever no line end takes its place. */
  private get movedSpace(): string {
    return this.brought === null || hasLineEnd(this.brought) ? '' : this.brought;
  }

  private addGap({ gap, isOwn, isClosing }: Piece): void {
    this.spaceBefore = null;
    if (!isOwn) this.brought = this.brought === null ? gap : closeUp(this.brought, gap);
    else if (isClosing) this.closing = gap;
    else if (this.borrowed === 'all') this.borrowed = 'nothing';
    else if (this.pending === null) this.pending = this.lessBorrowed(gap);
    else this.pending = closeUp(this.pending, gap, this.previous.isStartTag ? 'before' : 'larger');
  }

  private lessBorrowed(gap: string): string {
    if (this.borrowed === 'nothing') return gap;
    this.borrowed = 'nothing';
    return gap.replace(/^[ \t]+(?=[\r\n])/, '');
  }

  /** Whitespace that a user wrote stands as the tree has it, and is all the space that the next child gets. */
  private addSpace(piece: Piece): void {
    const closing = this.isClosingSpent ? null : this.closing;
    const isAppended = closing !== null && this.previous.isInPlace;
    piece.gap =
      (isAppended ? closeUp(this.pending ?? '', closing, 'after') || closing : this.pending) ?? this.movedSpace;
    this.isClosingSpent ||= isAppended;
    this.spaceBefore = (this.spaceBefore ?? '') + (piece.node as RawData).data;
  }

  private addChild(piece: Piece, pieces: readonly Piece[], index: number): void {
    if (this.previous.isInPlace) this.newline = this.block.newline;
    const lines = this.spaceBefore === null ? this.linesBefore(piece, pieces, index) : '';
    const startsOwnLine = hasLineEnd(lines);
    if (startsOwnLine) {
      this.newline = firstLineEnd(lines) as string;
      this.indent = this.indentOf(piece, pieces, index);
    }
    piece.gap = (piece.isInPlace && this.pending) || (startsOwnLine ? lines + this.indent : lines);
    const { role, isInPlace } = piece;
    const leads = role === 'comment' && (isInPlace ? piece.ownIndent !== null : startsOwnLine);
    if (role !== 'comment' || leads) this.blankLinesBelow = isInPlace ? 0 : blankLinesAround(piece, false);
    this.previous = { isInPlace, leads, isStartTag: false };
    this.previousPiece = piece;
    this.spaceBefore = null;
  }

  /** The gap before a child, less the indent if it starts a line. */
  private linesBefore(piece: Piece, pieces: readonly Piece[], index: number): string {
    const { pending, previous } = this;
    if (pending !== null) return pending.slice(0, lastLineStart(pending) || undefined);
    if (this.movedSpace && (piece.isInPlace || !previous.isStartTag)) return this.movedSpace;
    if (piece.isInPlace) {
      const endsLine = piece.role === 'comment' && piece.ownIndent === null;
      if (!this.block.isRefilled && this.brought === null && (previous.isInPlace || endsLine)) return '';
      return this.newline.repeat(1 + this.blankLinesBelow);
    }
    const known = previous.isStartTag ? null : (this.brought ?? this.gapWhereTheyMet(piece));
    if (known !== null && !hasLineEnd(known)) return known;
    let ending = this.newline;
    const next = previous.isInPlace ? this.nextGap(pieces, index) : null;
    // The line before an insertion keeps its own ending, and a start tag its blank lines. What is put after
    // a comment becomes its entry, so any setting apart goes below.
    if (next && hasLineEnd(next.gap)) {
      ending = firstLine(next.gap) as string;
      const isLed = previous.isStartTag || (previous.leads && countBlankLines(next.gap) === 0);
      this.borrowed = isLed && !next.isClosing ? 'all' : 'ending';
      if (this.borrowed === 'all') return joinGap(ending, blankLinesOf(next.gap));
    }
    const blankLines = known !== null ? countBlankLines(known) : this.blankLinesAbove(piece, entryAt(pieces, index));
    return ending + (firstLineEnd(ending) as string).repeat(blankLines);
  }

  private blankLinesAbove(piece: Piece, entry: Piece): number {
    const { previous, block } = this;
    if (previous.leads) return previous.isStartTag ? (block.blankLines ?? 0) : 0;
    return block.blankLines ?? blankLinesAround(entry, piece.role === 'comment');
  }

  /** Nodes that were neighbours keep their lines, unless all of their source was one line. A space is text. */
  private gapWhereTheyMet({ node, role }: Piece): string | null {
    const last = this.previousPiece?.last;
    const gap = last && node?.source ? gapInSource(last, node) : null;
    if (gap === null || hasLineEnd(gap) || (gap !== '' && role === 'comment')) return gap;
    return outerIndentOf(node?.source as Source) === null ? null : '';
  }

  /** The parent's own gap after the children that were put in at `index`, unless one in place comes first. */
  private nextGap(pieces: readonly Piece[], index: number): Pick<Piece, 'gap' | 'isClosing'> | null {
    for (let at = index; at < pieces.length; at++) {
      const piece = pieces[at] as Piece;
      if (piece.role === 'gap' && piece.isOwn) return piece;
      if (piece.isInPlace || piece.role === 'space') return null;
    }
    return this.closing === null || this.isClosingSpent ? null : { gap: this.closing, isClosing: true };
  }

  private indentOf(piece: Piece, pieces: readonly Piece[], index: number): string {
    const slot = indentAfter(this.pending ?? '');
    if (piece.isInPlace) return slot ?? piece.ownIndent ?? this.indent;
    // What takes over a line keeps the indent of the element that had it.
    const model = slot === null ? modelOf(entryAt(pieces, index)) : piece.site?.nearest();
    const ofComment = piece.node?.source && keepOwnLines.has(piece.node.source) ? slot : null;
    return piece.ownIndent ?? model?.model.indent ?? ofComment ?? this.block.childIndent;
  }
}

/** More comments than this are not looked past, so that a long run of them stays linear. */
const MOST_COMMENTS = 16;

/** The piece that a new comment is about: the new element below it, else itself. */
function entryAt(pieces: readonly Piece[], index: number): Piece {
  for (let at = index; at < Math.min(pieces.length, index + MOST_COMMENTS); at++) {
    const piece = pieces[at] as Piece;
    if (piece.isInPlace || (piece.role === 'gap' && piece.isOwn)) break;
    if (isElement(piece.node)) return piece;
  }
  return pieces[index] as Piece;
}
