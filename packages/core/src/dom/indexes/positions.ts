// The positions of children and the document order of nodes. A wide parent gets an index if they are asked for often.

import { describeValue, XmlTreeError } from '../../errors.js';
import type { RawNode } from '../nodes/raw.js';
import type { TreeChange } from '../nodes/slimdom-internals.js';
import { hasIndex, type Index, indexOn } from './indexes.js';
import { type ListEntry, RankedList } from './ranked-list.js';

/** Fewer siblings than this are quicker to walk than to index. */
export const MANY_SIBLINGS = 256;

/** The position of each child of one parent. */
class PositionIndex implements Index {
  readonly children = new RankedList<RawNode>();
  private readonly entries = new Map<RawNode, ListEntry<RawNode>>();

  constructor(private readonly parent: RawNode) {
    for (let child = parent.firstChild; child; child = child.nextSibling) this.insert(this.size, child);
  }

  get size(): number {
    return this.children.length;
  }

  indexOf(child: RawNode): number {
    return this.children.indexOf(this.entries.get(child) as ListEntry<RawNode>);
  }

  onChange({ target, removed, added }: TreeChange): number {
    if (target !== this.parent) return 0;
    for (const child of removed) this.remove(child);
    for (const child of added) this.insert(child.previousSibling ? this.indexOf(child.previousSibling) + 1 : 0, child);
    return removed.length + added.length;
  }

  private insert(index: number, child: RawNode): void {
    this.entries.set(child, this.children.insert(index, child));
  }

  private remove(child: RawNode): void {
    const entry = this.entries.get(child);
    if (entry) this.children.remove(entry);
    this.entries.delete(child);
  }
}

/** As `indexOn`, for an index that only a parent with many children needs. */
export function indexOnChildren<T extends Index>(parent: RawNode, name: string, create: () => T): T | null {
  let count = hasIndex(parent, name) ? MANY_SIBLINGS : 0;
  for (let child = parent.firstChild; child && count < MANY_SIBLINGS; child = child.nextSibling) count++;
  return count < MANY_SIBLINGS ? null : indexOn(parent, name, create);
}

const positionsIn = (parent: RawNode): PositionIndex | null =>
  indexOnChildren(parent, 'positions', () => new PositionIndex(parent));

/** The position of a node among the children of `parent`, or -1. */
export function indexOfChild(parent: RawNode, node: RawNode | null): number {
  if (node?.parentNode !== parent) return -1;
  const positions = positionsIn(parent);
  if (positions) return positions.indexOf(node);
  let index = 0;
  for (let before = node.previousSibling; before; before = before.previousSibling) index++;
  return index;
}

/** The child at an index, or `null` for the index just past the last child. Throws for any other. */
export function childAt(parent: RawNode, index: number): RawNode | null {
  const children = Number.isInteger(index) && index >= MANY_SIBLINGS ? positionsIn(parent)?.children : undefined;
  if (children && index <= children.length) return children.at(index) ?? null;
  let child = parent.firstChild;
  let count = 0;
  for (; child && count !== index; count++) child = child.nextSibling;
  if (count === index) return child;
  throw new XmlTreeError(
    'INVALID_INDEX',
    `the index must be a whole number from 0 to ${count}, not ${describeValue(index)}`,
  );
}

/** Whether `first` comes before `second` in document order. Both are in one tree, and neither is an attribute. */
export function precedes(first: RawNode, second: RawNode): boolean {
  let left = first;
  let right = second;
  if (left.parentNode !== right.parentNode) {
    const deeper = depthOf(first) - depthOf(second);
    for (let steps = deeper; steps > 0; steps--) left = left.parentNode as RawNode;
    for (let steps = deeper; steps < 0; steps++) right = right.parentNode as RawNode;
    if (left === right) return deeper < 0;
    while (left.parentNode !== right.parentNode) {
      left = left.parentNode as RawNode;
      right = right.parentNode as RawNode;
    }
  }
  const parent = left.parentNode as RawNode;
  return left !== right && indexOfChild(parent, left) < indexOfChild(parent, right);
}

function depthOf(node: RawNode): number {
  let depth = 0;
  for (let above = node.parentNode; above; above = above.parentNode) depth++;
  return depth;
}
