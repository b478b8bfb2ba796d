// Reads a parent's children as the pieces that are laid out, and tells those that were put there from those in place.
import { COMMENT_NODE, isBlank, TEXT_NODE } from '@xmlwright/base';
import { hasSourceData, isGap } from '../dom/nodes/origin.js';
import {
  isElement,
  isParsed,
  isText,
  type Parsed,
  type RawData,
  type RawElement,
  type RawNode,
} from '../dom/nodes/raw.js';
import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { gapText, referenceLines } from './gaps.js';
import { indentAfter } from './lines.js';
import type { Site, Sites } from './models.js';

/** Whitespace from a source is a `gap`, and whitespace that a user wrote is `space`. */
export type Role = 'markup' | 'comment' | 'gap' | 'space' | 'text' | 'references';

/** A stretch of a source that is written as it stands. */
export interface Span {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

export class Piece {
  /** In a gap, its whitespace. In any other piece, the whitespace to write before it. */
  gap = '';
  /** It was parsed as a child of this parent. */
  isOwn = false;
  /** It is also still in its turn among the parent's own children. */
  isInPlace = false;
  /** It is the gap before the parent's end tag. */
  isClosing = false;
  span: Span | null = null;
  /** The last of the nodes that `span` stands for. */
  last: RawNode | null;

  constructor(
    readonly role: Role,
    readonly node: RawNode | null,
    readonly site: Site | null,
  ) {
    this.last = node;
  }

  /** The indent that it had among these siblings. */
  get ownIndent(): string | null {
    const { node } = this;
    return this.isOwn && node?.source ? sourceIndent(node.source, node.row as number) : null;
  }
}

/** A child in place that has no node: a reference in a text, or what a stream passes through. */
export class PassedPiece extends Piece {
  constructor(
    role: Role,
    private readonly gapInSource: string,
  ) {
    super(role, null, null);
    this.isOwn = true;
    this.isInPlace = true;
  }

  override get ownIndent(): string | null {
    return indentAfter(this.gapInSource);
  }
}

export const isMarkup = ({ role }: Piece): boolean => role === 'markup' || role === 'comment';

export function ownGap(text: string, isClosing: boolean): Piece {
  const piece = new Piece('gap', null, null);
  piece.gap = text;
  piece.isOwn = true;
  piece.isClosing = isClosing;
  return piece;
}

/** What the writer can copy from a source. */
export interface Copier {
  /** If `first` begins the nodes of an entity whose reference still means them here, the last of those nodes. */
  lastOfReference(first: Parsed): RawNode | null;
  /** If the element `first` can be copied, the last element that can be copied with it. */
  lastOfRun(first: Parsed<RawElement>): RawNode | null;
  /** Whether what is untouched in a source can be copied. */
  copiesFrom(source: Source): boolean;
  /** Whether the entity references of a source can be written as they are. */
  keepsReferences(source: Source): boolean;
}

/** The children of a parent, and where its own were parsed. */
export interface Children {
  readonly first: RawNode | null;
  /** The node before which to stop. */
  readonly stop: RawNode | null;
  readonly source: Source | null;
  readonly row: number;
  readonly sites: Sites;
}

export function roleOf(node: RawNode, copier: Pick<Copier, 'keepsReferences'>): Role {
  if (!isText(node)) return node.nodeType === COMMENT_NODE ? 'comment' : 'markup';
  if (node.nodeType !== TEXT_NODE) return 'text';
  if (isGap(node)) return 'gap';
  const text = node as RawData;
  if (!isParsed(text) || !hasSourceData(text)) return isBlank(text.data) ? 'space' : 'text';
  const { source, row } = text;
  const isOnLines = !source.isFromEntity(row) && referenceLines(source.text, source.start(row), source.end(row));
  return isOnLines && copier.keepsReferences(source) ? 'references' : 'text';
}

/** With `joinsRuns`, untouched siblings become one piece, so that a long list costs one copy. */
export function readPieces(
  { first, stop, source, row: parent, sites }: Children,
  copier: Copier,
  joinsRuns: boolean,
): Piece[] {
  const isOwn = (node: RawNode): node is Parsed =>
    source !== null && node.source === source && source.parent(node.row as number) === parent;
  const pieces: Piece[] = [];
  // Scripts move elements and leave the gaps, so the gaps mark each child's turn.
  let anchor = parent;
  let nextGap: RawNode | null | undefined;
  for (let node = first; node && node !== stop; ) {
    const own = isOwn(node) ? node : null;
    const lastOfReference = own && source?.isFromEntity(own.row) ? copier.lastOfReference(own) : null;
    const role = lastOfReference ? 'markup' : roleOf(node, copier);
    const piece = new Piece(role, node, isText(node) ? null : own ? sites.of(own.row) : sites.after(anchor));
    if (role === 'gap') piece.gap = gapText(node.source as Source, node.row as number);
    if (node === nextGap) nextGap = undefined;
    if (own) {
      if (role !== 'gap' && nextGap === undefined) {
        nextGap = own.nextSibling;
        while (nextGap && !(isOwn(nextGap) && isGap(nextGap))) nextGap = nextGap.nextSibling;
      }
      const { source, row } = own;
      piece.isOwn = true;
      piece.isInPlace = role === 'gap' || (row > anchor && row < (nextGap?.row ?? Infinity));
      piece.isClosing = parent > 0 && source.next(row) === source.next(parent) && !source.isFromEntity(row);
      const last = lastOfReference ?? (joinsRuns && piece.isInPlace && isElement(own) ? copier.lastOfRun(own) : null);
      if (last) {
        piece.span = { source, start: source.start(row), end: source.end(last.row as number) };
        piece.last = last;
        if (last !== own && nextGap && (nextGap.row as number) <= (last.row as number)) nextGap = undefined;
      }
      if (piece.isInPlace) anchor = (piece.last as Parsed).row;
    }
    if (role !== 'space' || (node as RawData).data !== '') pieces.push(piece);
    node = (piece.last as RawNode).nextSibling;
  }
  return pieces;
}

/** Takes apart the texts that are entity references on lines of their own, which in a block are children. */
export function splitReferences(pieces: readonly Piece[]): readonly Piece[] {
  if (!pieces.some(({ role }) => role === 'references')) return pieces;
  return pieces.flatMap((piece) => (piece.role === 'references' ? piecesOfReferences(piece) : piece));
}

function piecesOfReferences({ node, isOwn, isInPlace, isClosing }: Piece): Piece[] {
  const { source, row } = node as Parsed;
  const gap = (start: number, end: number, isLast: boolean): Piece =>
    Object.assign(ownGap(source.text.slice(start, end), isLast && isClosing), { isOwn });
  const pieces: Piece[] = [];
  let done = source.start(row);
  for (const [start, end] of referenceLines(source.text, done, source.end(row)) ?? []) {
    const above = gap(done, start, false);
    const reference = new PassedPiece('markup', isOwn ? above.gap : '');
    pieces.push(above, Object.assign(reference, { isInPlace, span: { source, start, end } }));
    done = end;
  }
  pieces.push(gap(done, source.end(row), true));
  return pieces;
}
