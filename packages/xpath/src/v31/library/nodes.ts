import { COMMENT_NODE, DOCUMENT_NODE } from '@xmlwright/base';
import type { DomNode } from '../../model/dom.js';
import { isDomNode, isElement, isInside, isOwned, isText, isVisible, parentOf } from '../../model/navigate.js';
import { inDocumentOrder } from '../../model/order.js';
import { specError } from './failure.js';
import { expandedName } from './markup.js';

export function asNode(item: unknown): DomNode {
  if (isDomNode(item)) return item;
  const found = typeof item === 'object' ? 'something else' : JSON.stringify(item);
  throw specError('XPTY0019', `a path or a node operator needs nodes, but got ${found}`);
}

export function ordered(items: readonly unknown[]): DomNode[] {
  return inDocumentOrder(items.map(asNode));
}

/** `intersect` if `keepShared`, else `except`. */
export function filterBy(left: readonly unknown[], right: readonly unknown[], keepShared: boolean): DomNode[] {
  const others = new Set(right.map(asNode));
  return ordered(left).filter((node) => others.has(node) === keepShared);
}

export function precedes(left: DomNode | null, right: DomNode | null): boolean | null {
  return left && right && left !== right && inDocumentOrder([left, right])[0] === left;
}

export function innermost(items: readonly unknown[]): DomNode[] {
  const nodes = ordered(items);
  const ancestors = new Set<DomNode>();
  for (const node of nodes) {
    for (let above = parentOf(node); above !== null && !ancestors.has(above); above = above.parentNode) {
      ancestors.add(above);
    }
  }
  return nodes.filter((node) => !ancestors.has(node));
}

export function outermost(items: readonly unknown[]): DomNode[] {
  let outer: DomNode | undefined;
  return ordered(items).filter((node, index, nodes) => {
    if (outer !== undefined && isInside(node, outer, nodes[index - 1])) return false;
    outer = node;
    return true;
  });
}

/** The first node that XPath sees, starting at `start` and going in one direction. */
export function visibleFrom(start: DomNode | null, direction: 'nextSibling' | 'previousSibling'): DomNode | null {
  let node = start;
  while (node !== null && !isVisible(node)) node = node[direction];
  return node;
}

function testOf(node: DomNode): string {
  if (isElement(node)) return expandedName(node);
  if (isText(node)) return 'text()';
  return node.nodeType === COMMENT_NODE ? 'comment()' : `processing-instruction(${node.nodeName})`;
}

function stepTo(node: DomNode): string {
  if (isOwned(node)) return `@${node.namespaceURI === null ? node.localName : expandedName(node)}`;
  const test = testOf(node);
  let position = 1;
  for (let before = node.previousSibling; before !== null; before = before.previousSibling) {
    if (isVisible(before) && testOf(before) === test) position++;
  }
  return `${test}[${position}]`;
}

/** `fn:path()`. The top of a detached tree is the child of its invisible document. */
export function pathTo(node: DomNode): string {
  const steps: string[] = [];
  for (let at: DomNode | null = node; at !== null && at.nodeType !== DOCUMENT_NODE; at = parentOf(at)) {
    steps.push(stepTo(at));
  }
  return `/${steps.reverse().join('/')}`;
}
