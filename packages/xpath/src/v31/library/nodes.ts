import { COMMENT_NODE, DOCUMENT_NODE, XML_NAMESPACE } from '@xmlwright/base';
import { specError } from '../../errors.js';
import type { DomElement, DomNode } from '../../model/dom.js';
import { findAttribute, isInLanguage } from '../../model/named-axes.js';
import { isElement, isInside, isOwned, isText, isVisible, parentOf } from '../../model/navigate.js';
import { inDocumentOrder } from '../../model/order.js';
import { ArrayItem } from '../data/collections.js';
import { Atomic, type Item, isNode, type Sequence } from '../data/items.js';
import { describe, textOf } from '../data/text.js';
import type { CallContext, Library } from './call.js';
import { expandedName, serialize } from './markup.js';
import { addressOf, anyUri, resolveUri } from './uris.js';

function innermost(items: readonly DomNode[]): DomNode[] {
  const nodes = inDocumentOrder([...items]);
  const ancestors = new Set<DomNode>();
  for (const node of nodes) {
    for (let above = parentOf(node); above !== null && !ancestors.has(above); above = above.parentNode) {
      ancestors.add(above);
    }
  }
  return nodes.filter((node) => !ancestors.has(node));
}

function outermost(items: readonly DomNode[]): DomNode[] {
  let outer: DomNode | undefined;
  return inDocumentOrder([...items]).filter((node, index, nodes) => {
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

/** `positions` has the positions that are known, so that counting can stop at the nearest of those siblings. */
function stepTo(node: DomNode, positions: Map<DomNode, number>): string {
  if (isOwned(node)) return `@${node.namespaceURI === null ? node.localName : expandedName(node)}`;
  const test = testOf(node);
  let position = 0;
  for (let at: DomNode | null = node; at !== null; at = at.previousSibling) {
    if (!isVisible(at) || testOf(at) !== test) continue;
    position += positions.get(at) ?? 1;
    if (positions.has(at)) break;
  }
  positions.set(node, position);
  return `${test}[${position}]`;
}

/** `fn:path()`. The top of a detached tree is the child of its invisible document. */
function pathTo(this: CallContext, node: DomNode): string {
  const steps: string[] = [];
  for (let at: DomNode | null = node; at !== null && at.nodeType !== DOCUMENT_NODE; at = parentOf(at)) {
    steps.push(stepTo(at, this.state.siblingPositions));
  }
  return `/${steps.reverse().join('/')}`;
}

/** The address of the node's document, as changed by the `xml:base` attributes around the node. */
function baseUri(this: CallContext, node: DomNode): Atomic | undefined {
  const bases: string[] = [];
  for (let at: DomNode | null = node; at !== null; at = parentOf(at)) {
    const base = findAttribute(at, 'base', XML_NAMESPACE);
    if (base !== null) bases.push(base.value);
  }
  const address = addressOf(node, this.state.env.host);
  if (address !== undefined) bases.push(address);
  return bases.length === 0 ? undefined : anyUri(bases.reduceRight((base, uri) => resolveUri(uri, base)));
}

function serializable(item: Item): (DomNode | string)[] {
  if (item instanceof ArrayItem) return item.members.flat().flatMap(serializable);
  if (item instanceof Atomic) return [textOf(item)];
  if (isNode(item)) return [item];
  throw specError('SENR0001', `serialize() cannot write ${describe(item)} as XML`);
}

function elementsById(this: CallContext, ids: string[], node: DomNode): DomNode[] {
  return this.state.env.elementsById(node, ids);
}

/** fontoxpath would answer most of these by walking the tree itself. */
export const NODES: Library = {
  'root(node! = .)'(node: DomNode) {
    return this.state.env.rootOf(node);
  },
  'path(node! = .)': pathTo,
  'has-children(node? = .)': (node?: DomNode) => visibleFrom(node?.firstChild ?? null, 'nextSibling') !== null,
  'lang(string?, node = .)': (language: string, node: DomNode) => isInLanguage(node, language),
  'id(string*, node = .)': elementsById,
  'element-with-id(string*, node = .)': elementsById,
  'innermost(node*)': innermost,
  'outermost(node*)': outermost,
  'namespace-uri(node? = .)': (node?: Partial<DomElement>) => anyUri(node?.namespaceURI ?? ''),
  'nilled(node! = .)': (node: DomNode) => (isElement(node) ? false : undefined),
  'base-uri(node! = .)': baseUri,
  'document-uri(node! = .)'(node: DomNode) {
    return node.nodeType === DOCUMENT_NODE ? anyUri(addressOf(node, this.state.env.host)) : undefined;
  },
  'serialize(item*)'(items: Sequence) {
    return serialize(items.flatMap(serializable), this.state.env.host);
  },
};
