// Finds elements and attributes by name. A name means what it means in the file.

import { describeValue, XmlTreeError } from '../../errors.js';
import { MANY_SIBLINGS } from '../indexes/positions.js';
import type { RankedList } from '../indexes/ranked-list.js';
import { ELEMENTS, findSibling, indexedChildren, nearestSibling, type SiblingAxis } from '../indexes/sibling-groups.js';
import { checkUri } from '../nodes/names.js';
import { isElement, type RawAttribute, type RawElement, type RawNode } from '../nodes/raw.js';
import { declaredPrefix, lookupPrefix } from '../nodes/scope.js';

export function checkLookup(name: unknown, uri: unknown): string {
  if (typeof name !== 'string')
    throw new XmlTreeError('INVALID_NAME', `a name must be a string, not ${describeValue(name)}`);
  if (uri !== undefined) checkUri(uri);
  return name;
}

/** A test for the children or attributes of `context`. A prefix that is not in scope is matched as it is written. */
function nameTest(context: RawNode | null, name: string, uri: string | undefined): (node: RawNode) => boolean {
  const namespace = namespaceFor(context, name, uri);
  if (namespace === undefined) return (node) => node.nodeName === name;
  const local = localPart(name);
  return (node) => (node as RawElement).localName === local && ((node as RawElement).namespaceURI ?? '') === namespace;
}

/** The namespace that a lookup requires, or `undefined` if the name is to be matched as it is written. */
const namespaceFor = (context: RawNode | null, name: string, uri: string | undefined): string | undefined =>
  uri ?? (name.includes(':') ? lookupPrefix(context, name.slice(0, name.indexOf(':'))) : undefined);

const localPart = (name: string): string => name.slice(name.indexOf(':') + 1);

/** The first element with the name among the siblings from `start` on. */
export function findElement(
  start: RawNode | null,
  name: string,
  uri: string | undefined,
  axis: SiblingAxis = 'nextSibling',
): RawElement | null {
  checkLookup(name, uri);
  if (uri !== undefined || name.includes(':')) return searchByName(start, name, uri, axis, MANY_SIBLINGS);
  // A fast path that allocates nothing, for the commonest lookup: a plain name among a few siblings.
  let node = start;
  for (let walked = 0; node && walked < MANY_SIBLINGS; walked++) {
    if (isElement(node) && node.tagName === name) return node;
    node = axis === 'nextSibling' ? node.nextSibling : node.previousSibling;
  }
  return node && searchByName(node, name, uri, axis, 0);
}

function searchByName(
  start: RawNode | null,
  name: string,
  uri: string | undefined,
  axis: SiblingAxis,
  stepsBeforeIndex: number,
): RawElement | null {
  const hasName = nameTest(start?.parentNode ?? null, name, uri);
  const indexed = (parent: RawNode): RankedList<RawNode> | null => {
    const namespace = namespaceFor(parent, name, uri);
    return indexedChildren(parent, namespace === undefined ? name : localPart(name), namespace);
  };
  const isSought = (node: RawNode): boolean => isElement(node) && hasName(node);
  return findSibling(start, axis, isSought, indexed, stepsBeforeIndex) as RawElement | null;
}

/** The nearest sibling element on one side that has the name, or any name. */
export const siblingElement = (
  node: RawNode,
  axis: SiblingAxis,
  name: string | undefined,
  uri: string | undefined,
): RawNode | null =>
  name === undefined ? nearestSibling(node, axis, ELEMENTS) : findElement(node[axis], name, uri, axis);

/** The child elements with the name, or all of them. */
export function findElements(parent: RawNode, name: string | undefined, uri: string | undefined): RawElement[] {
  const hasName = name === undefined ? null : nameTest(parent, checkLookup(name, uri), uri);
  const found: RawElement[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (isElement(node) && (!hasName || hasName(node))) found.push(node);
  }
  return found;
}

export function findAttribute(element: RawElement, name: string, uri: string | undefined): RawAttribute | null {
  checkLookup(name, uri);
  const test = uri !== undefined || name.includes(':') ? nameTest(element, name, uri) : null;
  for (const attribute of element.attributes) {
    // The DOM's setAttribute gives xml:lang no namespace, but it is saved as the same attribute.
    const isAsWritten = attribute.name === name && attribute.namespaceURI === null;
    const isNamed = test ? test(attribute) || (isAsWritten && name.includes(':')) : isAsWritten;
    if (isNamed && declaredPrefix(attribute) === null) return attribute;
  }
  return null;
}
