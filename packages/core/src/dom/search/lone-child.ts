// A search that needs a few children of a long list builds only those. The rest follow when a link to any of them is read.
import type { Source } from '../../syntax/source.js';
import { buildNode, countBuilt } from '../nodes/build.js';
import type { Parsed, RawElement, RawNode } from '../nodes/raw.js';
import { LeanElement, type LoneChildren } from '../nodes/slimdom-internals.js';

/** With fewer rows below a parent, building all of its children costs little. */
const MANY_ROWS = 512;
/** A search that needs more is likely to need most. */
const MOST_LONE_CHILDREN = 256;

/** The child that is, or holds, the element at a row. `null` unless the parent is large, and its children are not built. */
export function loneChildAt(parent: RawNode | null, row: number): RawNode | null {
  if (!(parent instanceof LeanElement) || parent.first !== undefined) return null;
  const source = parent.source as Source;
  if (source.next(parent.row) - parent.row < MANY_ROWS) return null;
  const lone: LoneChildren = (parent.last as LoneChildren | null) ?? new Map();
  const childRow = childHolding(source, parent.row, row);
  const known = lone.get(childRow);
  if (known || lone.size === MOST_LONE_CHILDREN) return known ?? null;
  countBuilt(source, parent.row, 1);
  const child = buildNode(source, childRow) as LeanElement;
  child.parentNode = parent;
  child.previous = undefined;
  child.next = undefined;
  parent.last = lone.set(childRow, child);
  return child;
}

/** Goes along the children and up from the row at once, since a document may be wide or deep. */
function childHolding(source: Source, parent: number, row: number): number {
  for (let child = parent + 1, above = row; ; child = source.next(child), above = source.parent(above)) {
    if (source.next(child) > row) return child;
    if (source.parent(above) === parent) return above;
  }
}

/** In document order. While there are any, the list of children is as it was parsed, since an edit of it would read a link. */
export function loneChildrenOf(parent: RawElement): Parsed<RawElement>[] | null {
  const { first, last } = parent as LeanElement;
  if (first !== undefined || !last) return null;
  return ([...(last as LoneChildren).values()] as Parsed<RawElement>[]).sort((a, b) => a.row - b.row);
}
