// Rules run on the DOM nodes behind the fluent tree, as XPath does.

import { ELEMENT_NODE, XMLNS_NAMESPACE } from '@xmlwright/base';
import { type DomElement, type DomNode, type Host, isVisible } from '@xmlwright/xpath';
import { parentOf, stringValue } from '@xmlwright/xpath/embedded';
import type { Document, Element } from 'xmlwright';
import { XPATH_HOST } from 'xmlwright/internal';

export const HOST: Host = XPATH_HOST;

export const domNodeOf = (node: Document | Element): DomNode => HOST.fromUserNode?.(node) as DomNode;

/** The element that is or holds the node. For a node outside the root element, it is the root element. */
export function elementAt(node: DomNode): Element {
  let element = node;
  for (let above = parentOf(node); element.nodeType !== ELEMENT_NODE && above !== null; above = parentOf(element))
    element = above;
  const fluent = HOST.toUserNode?.(element) as Document | Element;
  return fluent.kind === 'document' ? fluent.getRootElement() : fluent;
}

export const textOf = (item: DomNode | string): string =>
  typeof item === 'string' ? item : stringValue(item, HOST.deferred);

/** Visits the nodes that XPath sees in a tree, attributes included, in document order. */
export function visitNodes(root: DomNode, visit: (node: DomNode) => void): void {
  for (let node: DomNode | null = root; node !== null; ) {
    if (isVisible(node)) visit(node);
    if (node.nodeType === ELEMENT_NODE) {
      for (const attribute of (node as DomElement).attributes) {
        if (attribute.namespaceURI !== XMLNS_NAMESPACE) visit(attribute);
      }
    }
    let next: DomNode | null = node.firstChild;
    for (; next === null && node !== null; node = node.parentNode) next = node.nextSibling;
    node = next;
  }
}
