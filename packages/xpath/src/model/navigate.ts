import {
  ATTRIBUTE_NODE,
  CDATA_NODE,
  DOCTYPE_NODE,
  DOCUMENT_NODE,
  ELEMENT_NODE,
  NAMESPACE_NODE,
  TEXT_NODE,
} from '@xmlwright/base';
import type { DomAttribute, DomCharacterData, DomElement, DomNode } from './dom.js';

export function isElement(node: DomNode): node is DomElement {
  return node.nodeType === ELEMENT_NODE;
}

export function isText(node: DomNode): node is DomCharacterData {
  const type = node.nodeType;
  return type === TEXT_NODE || type === CDATA_NODE;
}

/** Attributes and namespace nodes have a parent without being its children. */
export function isOwned(node: DomNode): node is DomAttribute {
  const type = node.nodeType;
  return type === ATTRIBUTE_NODE || type === NAMESPACE_NODE;
}

export function isDomNode(value: unknown): value is DomNode {
  return typeof value === 'object' && value !== null && 'nodeType' in value && 'nextSibling' in value;
}

export function parentOf(node: DomNode): DomNode | null {
  return isOwned(node) ? node.ownerElement : node.parentNode;
}

export function topOf(node: DomNode): DomNode {
  let top = node;
  for (let parent = parentOf(node); parent !== null; parent = parent.parentNode) top = parent;
  return top;
}

/** Whether XPath sees this child. Of a run of text and CDATA it sees only the first node that is not empty. */
export function isVisible(node: DomNode): boolean {
  if (!isText(node)) return node.nodeType !== DOCTYPE_NODE;
  if (node.data === '' || (node.ordinal === undefined && node.parentNode?.nodeType === DOCUMENT_NODE)) return false;
  for (let before = node.previousSibling; before !== null && isText(before); before = before.previousSibling) {
    if (before.data !== '') return false;
  }
  return true;
}

/** The node that stands for this one in XPath: for text, the visible node of its run. */
export function representativeOf(node: DomNode): DomNode {
  if (!isText(node)) return node;
  let start: DomNode = node;
  while (start.previousSibling !== null && isText(start.previousSibling)) start = start.previousSibling;
  for (let text: DomNode | null = start; text !== null && isText(text); text = text.nextSibling) {
    if (text.data !== '') return text;
  }
  return node;
}

/** The next node in document order after the subtree of `node`, without leaving that of `within`. */
export function afterSubtree(node: DomNode, within: DomNode | null): DomNode | null {
  for (let current: DomNode | null = node; current !== null && current !== within; current = current.parentNode) {
    const next = current.nextSibling;
    if (next !== null) return next;
  }
  return null;
}

/** Whether `node` is below `ancestor`. The climb stops early at `knownInside`, a known descendant. */
export function isInside(node: DomNode, ancestor: DomNode, knownInside: DomNode = ancestor): boolean {
  const outside = parentOf(ancestor);
  for (let above = parentOf(node); above !== null && above !== outside; above = above.parentNode) {
    if (above === ancestor || above === knownInside) return true;
  }
  return false;
}
