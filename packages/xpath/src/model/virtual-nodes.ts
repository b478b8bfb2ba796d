import { DOCUMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import type { DomElement, DomNamespace, DomNode } from './dom.js';

export const NO_LINKS = {
  parentNode: null,
  firstChild: null,
  lastChild: null,
  previousSibling: null,
  nextSibling: null,
};

/** What `/` means in a detached tree. It leads down to the top node, but no axis leads back up to it. */
export class InvisibleDocument implements DomNode {
  readonly nodeType = DOCUMENT_NODE;
  readonly nodeName = '#document';
  readonly parentNode = null;
  readonly previousSibling = null;
  readonly nextSibling = null;
  readonly firstChild: DomNode;
  readonly lastChild: DomNode;

  constructor(top: DomNode) {
    this.firstChild = top;
    this.lastChild = top;
  }
}

const isInvisible = (node: DomNode): node is InvisibleDocument =>
  node.nodeType === DOCUMENT_NODE && node instanceof InvisibleDocument;

/** The node that a user gets in place of `node`. */
export function realNode(node: DomNode): DomNode {
  return isInvisible(node) ? node.firstChild : node;
}

/** Replaces each invisible document with its top node, which is not repeated if it comes next. */
export function realNodes(nodes: DomNode[]): DomNode[] {
  if (!nodes.some(isInvisible)) return nodes;
  return nodes.filter((node, index) => !(isInvisible(node) && node.firstChild === nodes[index + 1])).map(realNode);
}

export function createNamespaceNode(ownerElement: DomElement, prefix: string, uri: string): DomNamespace {
  return {
    nodeType: NAMESPACE_NODE,
    nodeName: prefix,
    localName: prefix,
    prefix: null,
    namespaceURI: null,
    value: uri,
    ownerElement,
    ...NO_LINKS,
  };
}
