// A search that needs a few children of a large element builds only those, its lone children. The other children are
// built when a link to any of them is read, so other code cannot tell.
import type { Source } from '../../syntax/source.js';
import { buildNode, countBuilt } from '../nodes/build.js';
import type { Parsed, RawElement, RawNode } from '../nodes/raw.js';
import { LeanElement, type LoneChildren } from '../nodes/slimdom-internals.js';

/** With fewer rows below a parent, building all of its children costs little. */
const MANY_ROWS = 512;
/** A search that needs more children than this is likely to need most of them. */
const MAX_LONE_CHILDREN = 256;

/** The child that is or contains the element at a row. Returns `null` if the parent is small or its children are built. */
function loneChildAt(parent: RawNode | null, row: number): RawNode | null {
  if (!(parent instanceof LeanElement) || parent.first !== undefined) return null;
  const source = parent.source as Source;
  if (source.next(parent.row) - parent.row < MANY_ROWS) return null;
  const lone: LoneChildren = parent.loneChildren ?? new Map();
  const childRow = childContaining(source, parent.row, row);
  const known = lone.get(childRow);
  if (known || lone.size === MAX_LONE_CHILDREN) return known ?? null;
  countBuilt(source, parent.row, 1);
  const child = buildNode(source, childRow) as LeanElement;
  child.parentNode = parent;
  child.previous = undefined;
  child.next = undefined;
  parent.loneChildren = lone.set(childRow, child);
  return child;
}

/** Walks along the children and up from the row in turns, since a document may be wide or deep. */
function childContaining(source: Source, parent: number, row: number): number {
  for (let child = parent + 1, above = row; ; child = source.next(child), above = source.parent(above)) {
    if (source.next(child) > row) return child;
    if (source.parent(above) === parent) return above;
  }
}

/** In document order. While a parent has lone children, no child has been added or removed, since that reads a link. */
export function loneChildrenOf(parent: RawElement): Parsed<RawElement>[] | null {
  const { loneChildren } = parent as LeanElement;
  return loneChildren ? ([...loneChildren.values()] as Parsed<RawElement>[]).sort((a, b) => a.row - b.row) : null;
}

/** A cursor that moves forward through an untouched subtree, and builds only the nodes on its way. */
export class RowCursor {
  private at: RawNode;
  private readonly source: Source;

  constructor(private readonly top: Parsed) {
    this.at = top;
    this.source = top.source;
  }

  /** The row of the current node. */
  get row(): number {
    return this.at.row as number;
  }

  /**
   * Moves to the next node on the way to a later row. Returns `null` only if that node was removed meanwhile, as a
   * custom XPath function can do.
   */
  towards(row: number): RawNode | null {
    const { source, top } = this;
    let node: RawNode | null = this.at;
    if (source.next(this.row) > row) node = loneChildAt(node, row) ?? node.firstChild;
    else {
      while (node.parentNode?.source === source && source.next(node.parentNode.row as number) <= row)
        node = node.parentNode;
      node = loneChildAt(node.parentNode, row) ?? node.nextSibling;
    }
    while (node && (node.source !== source || source.next(node.row as number) <= row)) node = node.nextSibling;
    if (node && (node.row as number) > row) node = null;
    this.at = node ?? top;
    return node;
  }
}
