import { ELEMENT_NODE, XMLNS_NAMESPACE } from '@xmlwright/base';
import type { DomAttribute, DomElement, DomNode } from './dom.js';
import type { Prefilter } from './host.js';
import { afterSubtree, isElement, isOwned, parentOf } from './navigate.js';

/** Called for each node that a walk reaches. Returning `true` stops the walk. */
export type Visit = (node: DomNode) => boolean;

/** Visits nodes in the order of an axis, and tells whether it was stopped. */
export type Walk = (from: DomNode, visit: Visit) => boolean;

export type NodeFilter = (node: DomNode) => boolean;

export const AXES = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
] as const;

export type Axis = (typeof AXES)[number];

export function isReverseAxis(axis: Axis): boolean {
  return axis === 'ancestor' || axis === 'ancestor-or-self' || axis === 'preceding' || axis === 'preceding-sibling';
}

/** The walk along an axis to the nodes that `accepts` passes. A `prefilter` keeps it out of subtrees that hold none. */
export function axisWalk(axis: Exclude<Axis, 'namespace'>, accepts: NodeFilter, prefilter?: Prefilter): Walk {
  switch (axis) {
    case 'self':
      return (from, visit) => accepts(from) && visit(from);
    case 'child':
      return (from, visit) => forwards(from.firstChild, accepts, visit);
    case 'following-sibling':
      return (from, visit) => forwards(from.nextSibling, accepts, visit);
    case 'preceding-sibling':
      return (from, visit) => backwards(from.previousSibling, accepts, visit);
    case 'attribute':
      return (from, visit) => isElement(from) && attributes(from, accepts, visit);
    case 'parent':
      return (from, visit) => {
        const parent = parentOf(from);
        return parent !== null && accepts(parent) && visit(parent);
      };
    case 'ancestor':
      return (from, visit) => upwards(parentOf(from), accepts, visit);
    case 'ancestor-or-self':
      return (from, visit) => upwards(from, accepts, visit);
    case 'descendant':
      return (from, visit) => inPreorder(enter(from, prefilter), from, accepts, visit, prefilter);
    case 'descendant-or-self':
      return (from, visit) =>
        (accepts(from) && visit(from)) || inPreorder(enter(from, prefilter), from, accepts, visit, prefilter);
    case 'following':
      return (from, visit) => inPreorder(firstFollowing(from, prefilter), null, accepts, visit, prefilter);
    case 'preceding':
      return (from, visit) => preceding(from, accepts, visit, prefilter);
  }
}

/** The first child, unless the prefilter rules out everything below the node. */
export function enter(node: DomNode, prefilter: Prefilter | undefined): DomNode | null {
  return isRuledOut(node, prefilter) ? null : node.firstChild;
}

function isRuledOut(node: DomNode, prefilter: Prefilter | undefined): boolean {
  return prefilter !== undefined && node.nodeType === ELEMENT_NODE && !prefilter.mayContain(node as DomElement);
}

function forwards(start: DomNode | null, accepts: NodeFilter, visit: Visit): boolean {
  for (let node = start; node !== null; node = node.nextSibling) if (accepts(node) && visit(node)) return true;
  return false;
}

export function backwards(start: DomNode | null, accepts: NodeFilter, visit: Visit): boolean {
  for (let node = start; node !== null; node = node.previousSibling) if (accepts(node) && visit(node)) return true;
  return false;
}

function upwards(start: DomNode | null, accepts: NodeFilter, visit: Visit): boolean {
  for (let node = start; node !== null; node = parentOf(node)) if (accepts(node) && visit(node)) return true;
  return false;
}

function attributes(element: DomElement, accepts: NodeFilter, visit: Visit): boolean {
  const all = element.attributes;
  for (let index = 0; index < all.length; index++) {
    const attribute = all[index] as DomAttribute;
    if (attribute.namespaceURI !== XMLNS_NAMESPACE && accepts(attribute) && visit(attribute)) return true;
  }
  return false;
}

function inPreorder(
  start: DomNode | null,
  within: DomNode | null,
  accepts: NodeFilter,
  visit: Visit,
  prefilter: Prefilter | undefined,
): boolean {
  for (let node = start; node !== null; node = enter(node, prefilter) ?? afterSubtree(node, within)) {
    if (accepts(node) && visit(node)) return true;
  }
  return false;
}

function firstFollowing(from: DomNode, prefilter: Prefilter | undefined): DomNode | null {
  if (!isOwned(from)) return afterSubtree(from, null);
  const owner = from.ownerElement;
  return owner && (enter(owner, prefilter) ?? afterSubtree(owner, null));
}

function preceding(from: DomNode, accepts: NodeFilter, visit: Visit, prefilter: Prefilter | undefined): boolean {
  let node: DomNode | null = isOwned(from) ? from.ownerElement : from;
  let ancestor = node?.parentNode ?? null;
  while (node !== null) {
    if (node.previousSibling !== null) {
      node = node.previousSibling;
      while (!isRuledOut(node, prefilter) && node.lastChild !== null) node = node.lastChild;
    } else {
      node = node.parentNode;
      if (node === null) break;
      if (node === ancestor) {
        ancestor = node.parentNode;
        continue;
      }
    }
    if (accepts(node) && visit(node)) return true;
  }
  return false;
}

/** Visits the elements of a whole tree, but for those in subtrees that the prefilter rules out. */
export function walkElements(
  top: DomNode,
  prefilter: Prefilter | undefined,
  visit: (element: DomElement) => boolean,
): void {
  axisWalk('descendant-or-self', isElement, prefilter)(top, visit as Visit);
}
