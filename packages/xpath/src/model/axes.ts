import { ELEMENT_NODE, XMLNS_NAMESPACE } from '@xmlwright/base';
import type { DomAttribute, DomElement, DomNode } from './dom.js';
import type { Sieve } from './host.js';
import { afterSubtree, isElement, isOwned, parentOf } from './navigate.js';

/** Called for each node that a walk reaches. Returning `true` stops the walk. */
export type Visit = (node: DomNode) => boolean;

/** Visits nodes in the order of an axis, and tells whether it was stopped. */
export type Walk = (from: DomNode, visit: Visit) => boolean;

export type NodeFilter = (node: DomNode) => boolean;

export type Axis =
  | 'ancestor'
  | 'ancestor-or-self'
  | 'attribute'
  | 'child'
  | 'descendant'
  | 'descendant-or-self'
  | 'following'
  | 'following-sibling'
  | 'namespace'
  | 'parent'
  | 'preceding'
  | 'preceding-sibling'
  | 'self';

export function isReverseAxis(axis: Axis): boolean {
  return axis === 'ancestor' || axis === 'ancestor-or-self' || axis === 'preceding' || axis === 'preceding-sibling';
}

/** The walk along an axis to the nodes that `accepts` passes. A `sieve` keeps it out of subtrees that hold none. */
export function axisWalk(axis: Exclude<Axis, 'namespace'>, accepts: NodeFilter, sieve?: Sieve): Walk {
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
      return (from, visit) => inPreorder(enter(from, sieve), from, accepts, visit, sieve);
    case 'descendant-or-self':
      return (from, visit) =>
        (accepts(from) && visit(from)) || inPreorder(enter(from, sieve), from, accepts, visit, sieve);
    case 'following':
      return (from, visit) => inPreorder(firstFollowing(from, sieve), null, accepts, visit, sieve);
    case 'preceding':
      return (from, visit) => preceding(from, accepts, visit, sieve);
  }
}

/** The first child, unless the sieve rules out everything below the node. */
export function enter(node: DomNode, sieve: Sieve | undefined): DomNode | null {
  return isRuledOut(node, sieve) ? null : node.firstChild;
}

function isRuledOut(node: DomNode, sieve: Sieve | undefined): boolean {
  return sieve !== undefined && node.nodeType === ELEMENT_NODE && !sieve.mayContain(node as DomElement);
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
  sieve: Sieve | undefined,
): boolean {
  for (let node = start; node !== null; node = enter(node, sieve) ?? afterSubtree(node, within)) {
    if (accepts(node) && visit(node)) return true;
  }
  return false;
}

function firstFollowing(from: DomNode, sieve: Sieve | undefined): DomNode | null {
  if (!isOwned(from)) return afterSubtree(from, null);
  const owner = from.ownerElement;
  return owner && (enter(owner, sieve) ?? afterSubtree(owner, null));
}

function preceding(from: DomNode, accepts: NodeFilter, visit: Visit, sieve: Sieve | undefined): boolean {
  let node: DomNode | null = isOwned(from) ? from.ownerElement : from;
  let ancestor = node?.parentNode ?? null;
  while (node !== null) {
    if (node.previousSibling !== null) {
      node = node.previousSibling;
      while (!isRuledOut(node, sieve) && node.lastChild !== null) node = node.lastChild;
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

/** Visits the elements of a whole tree, but for those in subtrees that the sieve rules out. */
export function walkElements(top: DomNode, sieve: Sieve | undefined, visit: (element: DomElement) => boolean): void {
  axisWalk('descendant-or-self', isElement, sieve)(top, visit as Visit);
}
