// Reads a parent's children as segments, and tells the inserted or moved ones from those that are still in place.
import { COMMENT_NODE, isBlank, TEXT_NODE } from '@xmlwright/base';
import { hasSourceData, isGap } from '../dom/nodes/origin.js';
import type { Parsed, RawData, RawElement, RawNode } from '../dom/nodes/raw.js';
import { isElement, isParsed, isText } from '../dom/nodes/raw.js';
import { sourceIndent } from '../syntax/indent.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { gapText, referenceLines } from './gaps.js';
import { indentAfter } from './lines.js';
import type { ModelLookup, ModelLookups } from './models.js';

/** Whitespace from a source is a `gap`, and whitespace that a user wrote is `userSpace`. */
export type SegmentKind = 'markup' | 'comment' | 'gap' | 'userSpace' | 'text' | 'references';

/** A range of a source that is copied as it stands. */
export interface SourceRange {
  readonly source: Source;
  readonly start: number;
  readonly end: number;
}

/** The unit of layout: one node, the nodes of one entity reference, or adjacent untouched siblings. */
export class Segment {
  /** For a gap, its whitespace. For any other segment, the whitespace to write before it. */
  gap = '';
  /** Whether it was parsed as a child of this parent. */
  isOriginal = false;
  /** Whether it is original and still stands between the same gaps. */
  isInPlace = false;
  /** Whether it is the gap before the parent's end tag. */
  isClosing = false;
  /** Whether it was parsed from the document being saved. */
  isFromSavedDocument = false;
  range: SourceRange | null = null;
  /** The last of the nodes that `range` stands for. */
  last: RawNode | null;

  constructor(
    readonly kind: SegmentKind,
    readonly node: RawNode | null,
    readonly lookup: ModelLookup | null,
  ) {
    this.last = node;
  }

  /** The segment's indent in the source, if it is original and started a line there. */
  get ownIndent(): string | null {
    const { node } = this;
    return this.isOriginal && node?.source ? sourceIndent(node.source, node.row as number) : null;
  }
}

/** An unmoved child that has no node: an entity reference inside a text, or input that is copied unbuilt. */
export class NodelessSegment extends Segment {
  constructor(
    kind: SegmentKind,
    private readonly gapInSource: string,
  ) {
    super(kind, null, null);
    this.isOriginal = true;
    this.isInPlace = true;
  }

  override get ownIndent(): string | null {
    return indentAfter(this.gapInSource);
  }
}

export const isMarkup = ({ kind }: Segment): boolean => kind === 'markup' || kind === 'comment';

export function originalGap(text: string, isClosing: boolean): Segment {
  const segment = new Segment('gap', null, null);
  segment.gap = text;
  segment.isOriginal = true;
  segment.isClosing = isClosing;
  return segment;
}

/** Tells the layout what the writer can copy from a source. */
export interface CopyRules {
  readonly savedDocument: DocumentInfo | null;
  /** The last node of the entity that starts at `first`, if the entity's reference can be written for those nodes. */
  lastOfReference(first: Parsed): RawNode | null;
  /** The last of the adjacent untouched elements from `first` on, or `null` if `first` cannot be copied. */
  lastUntouched(first: Parsed<RawElement>): RawNode | null;
  /** Whether what is untouched in a source can be copied. */
  copiesFrom(source: Source): boolean;
  /** Whether the entity references of a source can be written as they are. */
  keepsReferences(source: Source): boolean;
}

/** A range of siblings, with the source and the row of their parent. */
export interface SiblingRange {
  readonly first: RawNode | null;
  /** The node before which to stop. */
  readonly stop: RawNode | null;
  readonly source: Source | null;
  readonly row: number;
  readonly lookups: ModelLookups;
}

export function kindOf(node: RawNode, copyRules: Pick<CopyRules, 'keepsReferences'>): SegmentKind {
  if (!isText(node)) return node.nodeType === COMMENT_NODE ? 'comment' : 'markup';
  if (node.nodeType !== TEXT_NODE) return 'text';
  if (isGap(node)) return 'gap';
  const text = node as RawData;
  if (!isParsed(text) || !hasSourceData(text)) return isBlank(text.data) ? 'userSpace' : 'text';
  const { source, row } = text;
  const isOnLines = !source.isFromEntity(row) && referenceLines(source.text, source.start(row), source.end(row));
  return isOnLines && copyRules.keepsReferences(source) ? 'references' : 'text';
}

/** With `mergesUntouched`, adjacent untouched siblings become one segment, so that a long list costs one copy. */
export function readSegments(
  { first, stop, source, row: parent, lookups }: SiblingRange,
  copyRules: CopyRules,
  mergesUntouched: boolean,
): Segment[] {
  const isOriginal = (node: RawNode): node is Parsed =>
    source !== null && node.source === source && source.parent(node.row as number) === parent;
  const segments: Segment[] = [];
  // Scripts move elements and leave the gaps, so a child is in place if it lies between the same gaps as before.
  let anchor = parent;
  let nextGap: RawNode | null | undefined;
  for (let node = first; node && node !== stop; ) {
    const own = isOriginal(node) ? node : null;
    const lastOfReference = own && source?.isFromEntity(own.row) ? copyRules.lastOfReference(own) : null;
    const kind = lastOfReference ? 'markup' : kindOf(node, copyRules);
    const segment = new Segment(kind, node, isText(node) ? null : lookups(own?.row ?? anchor, own !== null));
    if (kind === 'gap') segment.gap = gapText(node.source as Source, node.row as number);
    segment.isFromSavedDocument = node.source?.documentInfo === copyRules.savedDocument;
    if (node === nextGap) nextGap = undefined;
    if (own) {
      if (kind !== 'gap' && nextGap === undefined) {
        nextGap = own.nextSibling;
        while (nextGap && !(isOriginal(nextGap) && isGap(nextGap))) nextGap = nextGap.nextSibling;
      }
      const { source, row } = own;
      segment.isOriginal = true;
      segment.isInPlace = kind === 'gap' || (row > anchor && row < (nextGap?.row ?? Infinity));
      segment.isClosing = parent > 0 && source.next(row) === source.next(parent) && !source.isFromEntity(row);
      const last =
        lastOfReference ??
        (mergesUntouched && segment.isInPlace && isElement(own) ? copyRules.lastUntouched(own) : null);
      if (last) {
        segment.range = { source, start: source.start(row), end: source.end(last.row as number) };
        segment.last = last;
        if (last !== own && nextGap && (nextGap.row as number) <= (last.row as number)) nextGap = undefined;
      }
      if (segment.isInPlace) anchor = (segment.last as Parsed).row;
    }
    if (kind !== 'userSpace' || (node as RawData).data !== '') segments.push(segment);
    node = (segment.last as RawNode).nextSibling;
  }
  return segments;
}

/** Splits each text of entity references on their own lines into gaps and references, which a block lays out. */
export function splitReferences(segments: readonly Segment[]): readonly Segment[] {
  if (!segments.some(({ kind }) => kind === 'references')) return segments;
  return segments.flatMap((segment) => (segment.kind === 'references' ? segmentsOfReferences(segment) : segment));
}

function segmentsOfReferences({ node, isOriginal, isInPlace, isClosing }: Segment): Segment[] {
  const { source, row } = node as Parsed;
  const gap = (start: number, end: number, isLast: boolean): Segment =>
    Object.assign(originalGap(source.text.slice(start, end), isLast && isClosing), { isOriginal });
  const segments: Segment[] = [];
  let done = source.start(row);
  for (const [start, end] of referenceLines(source.text, done, source.end(row)) ?? []) {
    const above = gap(done, start, false);
    const reference = new NodelessSegment('markup', isOriginal ? above.gap : '');
    segments.push(above, Object.assign(reference, { isInPlace, range: { source, start, end } }));
    done = end;
  }
  segments.push(gap(done, source.end(row), true));
  return segments;
}
