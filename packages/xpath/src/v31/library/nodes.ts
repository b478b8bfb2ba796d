import { COMMENT_NODE, DOCUMENT_NODE, XML_NAMESPACE } from '@xmlwright/base';
import type { DomElement, DomNode } from '../../model/dom.js';
import { isInLanguage } from '../../model/language.js';
import { isElement, isInside, isOwned, isText, isVisible, parentOf } from '../../model/navigate.js';
import { inDocumentOrder } from '../../model/order.js';
import { ArrayItem } from '../data/collections.js';
import { specError } from '../data/failure.js';
import { Atomic, type Item, isNode, type Sequence } from '../data/items.js';
import { describe, textOf } from '../data/text.js';
import type { Call, Library } from './call.js';
import { expandedName, serialize } from './markup.js';
import { resolveUri } from './uris.js';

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
function pathTo(node: DomNode): string {
  const steps: string[] = [];
  for (let at: DomNode | null = node; at !== null && at.nodeType !== DOCUMENT_NODE; at = parentOf(at)) {
    steps.push(stepTo(at));
  }
  return `/${steps.reverse().join('/')}`;
}

/** What the `xml:base` attributes around a node come to. A document itself has no URI. */
function baseUri(node: DomNode): Atomic | undefined {
  const bases: string[] = [];
  for (let at: DomNode | null = node; at !== null; at = parentOf(at)) {
    const attributes = isElement(at) ? at.attributes : [];
    const base = attributes.find(
      ({ localName, namespaceURI }) => localName === 'base' && namespaceURI === XML_NAMESPACE,
    );
    if (base !== undefined) bases.push(base.value);
  }
  return bases.length === 0
    ? undefined
    : new Atomic(
        'anyURI',
        bases.reduceRight((base, uri) => resolveUri(uri, base)),
      );
}

function serializable(item: Item): (DomNode | string)[] {
  if (item instanceof ArrayItem) return item.members.flat().flatMap(serializable);
  if (item instanceof Atomic) return [textOf(item)];
  if (isNode(item)) return [item];
  throw specError('SENR0001', `serialize() cannot write ${describe(item)} as XML`);
}

function elementsById(this: Call, ids: string[], node: DomNode): DomNode[] {
  return this.run.env.elementsById(node, ids);
}

/** fontoxpath would answer most of these by walking the tree itself. */
export const NODES: Library = {
  'root(node! = .)'(node: DomNode) {
    return this.run.env.rootOf(node);
  },
  'path(node! = .)': pathTo,
  'has-children(node? = .)': (node?: DomNode) => visibleFrom(node?.firstChild ?? null, 'nextSibling') !== null,
  'lang(string?, node = .)': (language: string, node: DomNode) => isInLanguage(node, language),
  'id(string*, node = .)': elementsById,
  'element-with-id(string*, node = .)': elementsById,
  'innermost(node*)': innermost,
  'outermost(node*)': outermost,
  'namespace-uri(node? = .)': (node?: Partial<DomElement>) => new Atomic('anyURI', node?.namespaceURI ?? ''),
  'nilled(node! = .)': (node: DomNode) => (isElement(node) ? false : undefined),
  'base-uri(node! = .)': baseUri,
  'document-uri(node! = .)': () => undefined,
  'serialize(item*)'(items: Sequence) {
    return serialize(items.flatMap(serializable), this.run.env.host);
  },
};
