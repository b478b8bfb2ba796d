import { ATTRIBUTE_NODE, DOCTYPE_NODE, DOCUMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import { describeValue, XmlTreeError } from '../errors.js';
import type { Scope } from '../syntax/namespaces.js';
import { newElement } from './build.js';
import { awaitsNamespace, settleUnder } from './default-namespace.js';
import { insertChild, removeAttribute, removeChild, removeChildren, reorderChildren } from './mutate.js';
import { checkLookup, elementName, findElement } from './names.js';
import { childrenOf, isElement, isText, type RawAttribute, type RawElement, type RawNode } from './raw.js';
import { bindingsToCarry, scopeAround, scopeAt } from './scope.js';

export const describeNode = (node: RawNode): string =>
  isElement(node) ? `<${node.tagName}>` : `the ${node.nodeName} node`;

/** A new element, named as seen from `context`. It is not added there. */
export function createElement(context: RawNode | null, name: string, uri: string | undefined): RawElement {
  const element = newElement(elementName(context, name, uri));
  const hasOwnDefault = uri !== undefined && element.prefix === null;
  element.awaitsNamespace = !hasOwnDefault && (context === null || awaitsNamespace(context));
  return element;
}

/** Adds nothing unless every name of the path is good. */
export function makePath(start: RawElement, path: string): RawElement {
  const names = checkLookup(path, undefined).split('/');
  let reached = start;
  for (const [index, name] of names.entries()) {
    const child = findElement(reached.firstChild, name, undefined);
    if (!child) {
      for (const missing of names.slice(index).map((rest) => createElement(reached, rest, undefined))) {
        insertChild(reached, missing, null);
        reached = missing;
      }
      break;
    }
    reached = child;
  }
  return reached;
}

/** Checks every node before it adds any. `replaced` is the child that makes room for them. */
export function insertNodes(
  parent: RawNode,
  nodes: readonly RawNode[],
  before: RawNode | null,
  replaced?: RawNode,
): void {
  if (nodes.length > 1 && new Set(nodes).size < nodes.length) {
    throw new XmlTreeError('HAS_PARENT', 'one node is given twice; add a clone() for the second');
  }
  for (const node of nodes) checkInsertion(parent, node);
  if (parent.nodeType === DOCUMENT_NODE) checkTopLevel(parent, nodes, before, replaced);
  if (replaced) detach(replaced);
  for (const node of nodes) {
    if (isElement(node)) {
      settleUnder(parent, node);
      if (node.carriedScope)
        node.carriedScope =
          node.carriedScope.size > 0 ? bindingsToCarry(node, node.carriedScope, scopeAt(parent)) : null;
    }
    insertChild(parent, node, before);
  }
}

function checkInsertion(parent: RawNode, node: RawNode): void {
  const { nodeType } = node;
  if (nodeType === ATTRIBUTE_NODE || nodeType === NAMESPACE_NODE) {
    throw new XmlTreeError(
      'INVALID_CONTENT',
      'an attribute or namespace is not content; use setAttribute or addNamespace',
    );
  }
  if (nodeType === DOCUMENT_NODE) {
    throw new XmlTreeError(
      'INVALID_CONTENT',
      'a document is not content; add its getRootElement().detach() or a clone() of that',
    );
  }
  if (nodeType === DOCTYPE_NODE && parent.nodeType !== DOCUMENT_NODE) {
    throw new XmlTreeError('INVALID_CONTENT', 'a DOCTYPE can only stand in a document; use setDocType');
  }
  if (node.parentNode) {
    throw new XmlTreeError(
      'HAS_PARENT',
      `${describeNode(node)} already has a parent; detach() it to move it, or add a clone()`,
    );
  }
  const canHoldParent = node === parent || (!(node as RawElement).isDeferred && node.firstChild !== null);
  for (let at: RawNode | null = parent; at && canHoldParent; at = at.parentNode) {
    if (at !== node) continue;
    throw new XmlTreeError(
      'CYCLE',
      `${describeNode(node)} cannot be added inside itself; detach() the inner element first, or add a clone()`,
    );
  }
}

function checkTopLevel(document: RawNode, nodes: readonly RawNode[], before: RawNode | null, replaced?: RawNode): void {
  if (nodes.some(isText)) throw new XmlTreeError('INVALID_CONTENT', 'text cannot stand outside the root element');
  const existing = childrenOf(document).filter((child) => child !== replaced);
  const at = before ? existing.indexOf(before) : existing.length;
  const children = [...existing.slice(0, at), ...nodes, ...existing.slice(at)];
  const [root, secondRoot] = children.filter(isElement);
  if (root && secondRoot) {
    const advice = 'add to the root element, or replace it with setRootElement';
    throw new XmlTreeError(
      'MULTIPLE_ROOTS',
      `<${root.tagName}> and <${secondRoot.tagName}> cannot both be the root; ${advice}`,
    );
  }
  const doctypes = children.filter((child) => child.nodeType === DOCTYPE_NODE);
  if (doctypes.length > 1 || (root && doctypes.some((doctype) => children.indexOf(doctype) > children.indexOf(root)))) {
    throw new XmlTreeError('INVALID_CONTENT', 'a document has at most one DOCTYPE, before its root; use setDocType');
  }
}

/** An element remembers the namespaces that were in scope, so that its prefixes keep their meaning. */
export function detach(node: RawNode): void {
  if (node.nodeType === NAMESPACE_NODE) throw new XmlTreeError('READ_ONLY', 'a namespace node cannot be removed');
  if (node.nodeType === ATTRIBUTE_NODE && (node as RawAttribute).ownerElement) removeAttribute(node as RawAttribute);
  if (!node.parentNode) return;
  if (isElement(node)) node.carriedScope = scopeAround(node);
  removeChild(node);
}

/** Detaches children of one parent, working out its scope once. */
export function detachChildren(parent: RawNode, children: readonly RawNode[]): void {
  let scope: Scope | null = null;
  for (const child of children) {
    if (!isElement(child)) continue;
    scope ??= scopeAt(parent);
    child.carriedScope = child.carriedScope ? scopeAround(child) : scope;
  }
  removeChildren(parent, children);
}

/** Detaches nodes from anywhere in a tree, those of one parent together. */
export function detachAll(nodes: Iterable<RawNode>): void {
  const byParent = new Map<RawNode, RawNode[]>();
  for (const node of nodes) {
    const parent = node.parentNode;
    if (!parent) detach(node);
    else if (!byParent.get(parent)?.push(node)) byParent.set(parent, [node]);
  }
  for (const [parent, children] of byParent) detachChildren(parent, children);
}

export function clearContent(element: RawElement): void {
  if (element.firstChild === null) return;
  detachChildren(element, childrenOf(element));
  element.wasCleared = true;
}

/** Puts the child elements in the order given, in the places that they hold among the other content. */
export function arrangeElements(parent: RawElement, sorted: readonly RawElement[]): void {
  const children = childrenOf(parent);
  if (sorted.some((element) => element.parentNode !== parent) || children.filter(isElement).length !== sorted.length) {
    throw new XmlTreeError('INVALID_CONTENT', 'the comparison given to sortChildren must not change the tree');
  }
  let next = 0;
  reorderChildren(
    parent,
    children.map((child) => (isElement(child) ? (sorted[next++] as RawNode) : child)),
  );
}

export function childAt(parent: RawNode, index: number): RawNode | null {
  let child = parent.firstChild;
  let count = 0;
  for (; child && count !== index; count++) child = child.nextSibling;
  if (count === index) return child;
  throw new XmlTreeError(
    'INVALID_INDEX',
    `the index must be a whole number from 0 to ${count}, not ${describeValue(index)}`,
  );
}
