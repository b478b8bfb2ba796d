// The places of children, which a wide parent keeps once they have been asked for often.

import type { RawNode } from '../nodes/raw.js';
import { hasIndex, type Index, indexOn } from './indexes.js';
import { PositionIndex } from './position-index.js';

/** Fewer siblings than this are quicker to walk than to index. */
export const MANY_SIBLINGS = 256;

const POSITIONS = 'positions';

/** As `indexOn`, for an index that only a parent with many children needs. */
export function indexOnChildren<T extends Index>(parent: RawNode, name: string, create: () => T): T | null {
  let count = hasIndex(parent, name) ? MANY_SIBLINGS : 0;
  for (let child = parent.firstChild; child && count < MANY_SIBLINGS; child = child.nextSibling) count++;
  return count < MANY_SIBLINGS ? null : indexOn(parent, name, create);
}

const positionsIn = (parent: RawNode): PositionIndex | null =>
  indexOnChildren(parent, POSITIONS, () => new PositionIndex(parent));

/** The place of a node among the children of `parent`, or -1. */
export function indexOfChild(parent: RawNode, node: RawNode | null): number {
  if (node?.parentNode !== parent) return -1;
  const positions = positionsIn(parent);
  if (positions) return positions.indexOf(node);
  let index = 0;
  for (let before = node.previousSibling; before; before = before.previousSibling) index++;
  return index;
}

/** The child at an index, `null` at the one after the last, and `undefined` at any other. */
export function childAtIndex(parent: RawNode, index: number): RawNode | null | undefined {
  if (!Number.isInteger(index) || index < 0) return undefined;
  const children = index >= MANY_SIBLINGS ? positionsIn(parent)?.children : undefined;
  if (children) return index === children.length ? null : children.at(index);
  let child = parent.firstChild;
  let count = 0;
  for (; child && count < index; count++) child = child.nextSibling;
  return count === index ? child : undefined;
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
