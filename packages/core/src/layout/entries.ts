// An entry is a child with its comments: those directly above it, and those after it on its last line. This file is the
// one rule for which node a comment belongs to.
import { COMMENT_NODE, DOCUMENT_NODE } from '@xmlwright/base';
import { type Grouping, nearestSibling, type SiblingAxis, siblingFilter } from '../dom/indexes/sibling-groups.js';
import { hasSourceData, isGap } from '../dom/nodes/origin.js';
import { isText, isWhitespace, type RawData, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { countBlankLines, gapInSource } from './gaps.js';
import { countLineEnds, hasLineEnd } from './lines.js';

const isComment = (node: RawNode | null): node is RawData => node?.nodeType === COMMENT_NODE;

/** 0 for whitespace within a line, 1 if it ends a line, and 2 if it also has a blank line. */
const rankOf = (gap: string): number => Math.min(countLineEnds(gap), 2);

/**
 * For each rank, the siblings that are not whitespace or have a higher rank. Each removed element leaves its whitespace
 * behind, and a loop of removals would be quadratic if it looked at all of that each time.
 */
const OUTRANKING = [0, 1, 2].map((rank) =>
  siblingFilter(`outranks gap ${rank}`, (node) => !isWhitespace(node) || rankOf(node.data) > rank),
);

/** The nearest sibling that is not whitespace, and the gap between the two. Edits leave no gap, but a line is saved. */
function neighbour(node: RawNode, direction: SiblingAxis): { node: RawNode | null; gap: string } {
  let gap = '';
  let other = node[direction];
  while (isWhitespace(other)) {
    gap = other.data;
    other = gap === '' ? other[direction] : nearestSibling(other, direction, OUTRANKING[rankOf(gap)] as Grouping);
  }
  if (gap !== '' || other === null) return { node: other, gap };
  return {
    node: other,
    gap: (direction === 'nextSibling' ? gapInSource(node, other) : gapInSource(other, node)) ?? '\n',
  };
}

function commentsAfter(node: RawNode): RawNode[] {
  const comments: RawNode[] = [];
  for (let next = neighbour(node, 'nextSibling'); isComment(next.node) && !hasLineEnd(next.gap); ) {
    comments.push(next.node);
    next = neighbour(next.node, 'nextSibling');
  }
  return comments;
}

function commentsAbove(node: RawNode): RawNode[] {
  const comments: RawNode[] = [];
  /** How many of `comments` are known not to end the line of an earlier node. */
  let count = 0;
  let previous = neighbour(node, 'previousSibling');
  let isOnOwnLine = !hasLineEnd(previous.gap);
  while (isComment(previous.node) && countBlankLines(previous.gap) === 0) {
    comments.push(previous.node);
    previous = neighbour(previous.node, 'previousSibling');
    if (!hasLineEnd(previous.gap)) continue;
    count = comments.length;
    isOnOwnLine = false;
  }
  // A comment between a start tag and the child, on their line, belongs to the child. A file's header does not.
  const followsStartTag = previous.node === null && node.parentNode?.nodeType !== DOCUMENT_NODE;
  return comments.slice(0, followsStartTag && isOnOwnLine ? undefined : count).reverse();
}

/** A node with its comments, in document order. Comments and text have none. */
export const entryOf = (node: RawNode): RawNode[] =>
  isComment(node) || isText(node) ? [node] : [...commentsAbove(node), node, ...commentsAfter(node)];

/** The node behind which `after()` inserts: the last comment that ends the line of `node`, or else `node` itself. */
export function endOfLine(node: RawNode): RawNode {
  const comments = isText(node) ? [] : commentsAfter(node);
  const last = comments.at(-1);
  if (!last) return node;
  const next = last.nextSibling;
  const endsLine = isWhitespace(next) && hasLineEnd(next.data) && (!hasSourceData(next) || isGap(next));
  if (endsLine || node.parentNode?.nodeType === DOCUMENT_NODE) return last;
  // Inserting among the nodes of one entity would make the save spell the entity out.
  return comments.findLast((comment) => isFromSameReference(node, comment)) ?? node;
}

function isFromSameReference({ source, row = 0 }: RawNode, other: RawNode): boolean {
  return Boolean(
    source?.isFromEntity(row) && other.source === source && source.start(other.row ?? 0) === source.start(row),
  );
}

/** The nodes that `after()` has put at the end of a stream's record, before the record's comments were read. */
const insertedAfterRecord = new WeakSet<RawNode>();

/** The sibling before which `node.after(...inserted)` inserts. Text stays next to the node. */
export function insertionPointAfter(node: RawNode, inserted: readonly RawNode[]): RawNode | null {
  if (isText(node) || inserted.some(isText)) return node.nextSibling;
  const next = endOfLine(node).nextSibling;
  if ((node.parentNode as RawElement).standIn && (next === null || insertedAfterRecord.has(next)))
    for (const each of inserted) insertedAfterRecord.add(each);
  return next;
}

/** Of the siblings from `first` on, the first that belongs behind the comments that end a streamed record's line. */
export function firstBehindComments(first: RawNode | null): RawNode | null {
  let node = first;
  while (node && !insertedAfterRecord.has(node)) node = node.nextSibling;
  return node;
}
