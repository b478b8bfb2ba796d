import { ATTRIBUTE_NODE, DOCTYPE_NODE, DOCUMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import { XmlTreeError } from '../../errors.js';
import type { NamespaceScope } from '../../syntax/namespaces.js';
import { newElement } from '../nodes/build.js';
import { elementName } from '../nodes/names.js';
import {
  childrenOf,
  isElement,
  isText,
  type RawAttribute,
  type RawDoctype,
  type RawElement,
  type RawNode,
} from '../nodes/raw.js';
import { bindingsToCarry, scopeAround, scopeAt } from '../nodes/scope.js';
import { awaitsNamespace, inheritNamespace } from './default-namespace.js';
import { refuseNeededDoctype } from './doctype-use.js';
import {
  insertChild,
  refuseNewContent,
  refuseStandIn,
  removeAttribute,
  removeChild,
  removeChildren,
} from './mutate.js';

export const describeNode = (node: RawNode): string =>
  isElement(node) ? `<${node.tagName}>` : `the ${node.nodeName} node`;

/** A new, detached element, whose name is resolved in `context`. */
export function createElement(context: RawNode | null, name: string, uri: string | undefined): RawElement {
  const element = newElement(elementName(context, name, uri));
  const hasOwnDefault = uri !== undefined && element.prefix === null;
  element.awaitsNamespace = !hasOwnDefault && (context === null || awaitsNamespace(context));
  return element;
}

/** Checks every node before it adds any. `replaced` are the children to remove in exchange. */
export function insertNodes(
  parent: RawNode,
  nodes: readonly RawNode[],
  before: RawNode | null,
  replaced: readonly RawNode[] = [],
): void {
  checkInsertions(parent, nodes, before, replaced);
  placeNodes(parent, nodes, before, replaced);
}

/** `inner` are nodes that are yet to be put inside `nodes`. */
export function checkInsertions(
  parent: RawNode,
  nodes: readonly RawNode[],
  before: RawNode | null,
  replaced: readonly RawNode[],
  inner: readonly RawNode[] = [],
): void {
  refuseNewContent(parent);
  const all = inner.length > 0 ? [...nodes, ...inner] : nodes;
  if (all.length > 1 && new Set(all).size < all.length) {
    throw new XmlTreeError('HAS_PARENT', 'one node is given twice; add a clone() for the second');
  }
  for (const node of all) checkInsertion(parent, node);
  if (parent.nodeType === DOCUMENT_NODE) checkTopLevel(parent, nodes, before, replaced);
}

/** Adds nodes that have been checked. */
export function placeNodes(
  parent: RawNode,
  nodes: readonly RawNode[],
  before: RawNode | null,
  replaced: readonly RawNode[],
): void {
  if (replaced.length > 0) detachChildren(parent, replaced);
  for (const node of nodes) {
    if (isElement(node)) {
      inheritNamespace(parent, node);
      if (node.carriedScope)
        node.carriedScope =
          node.carriedScope.size > 0 ? bindingsToCarry(node, node.carriedScope, scopeAt(parent)) : null;
    }
    insertChild(parent, node, before);
  }
}

/** The parent of a node. `method` is the public call that needs one, for the error. */
export function requireParent(node: RawNode, method: string): RawNode {
  refuseStandIn(node);
  if (node.parentNode) return node.parentNode;
  throw new XmlTreeError('NO_PARENT', `${method}() needs a node that is the child of an element or a document`);
}

/** Refuses a kind of node that `parent` cannot hold. */
export function checkKind(parent: RawNode, node: RawNode): void {
  const { nodeType } = node;
  refuseStandIn(node);
  if (nodeType === ATTRIBUTE_NODE || nodeType === NAMESPACE_NODE) {
    const reason = 'an attribute or namespace is not content; use setAttribute or addNamespace';
    throw new XmlTreeError('INVALID_CONTENT', reason);
  }
  if (nodeType === DOCUMENT_NODE) {
    const reason = 'a document is not content; add its getRootElement().detach() or a clone() of that';
    throw new XmlTreeError('INVALID_CONTENT', reason);
  }
  if (nodeType === DOCTYPE_NODE && parent.nodeType !== DOCUMENT_NODE) {
    throw new XmlTreeError('INVALID_CONTENT', 'a DOCTYPE can only stand in a document; use setDocType');
  }
}

function checkInsertion(parent: RawNode, node: RawNode): void {
  checkKind(parent, node);
  if (node.parentNode) {
    const reason = `${describeNode(node)} already has a parent; detach() it to move it, or add a clone()`;
    throw new XmlTreeError('HAS_PARENT', reason);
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

export function checkTopLevel(
  document: RawNode,
  nodes: readonly RawNode[],
  before: RawNode | null,
  replaced: readonly RawNode[],
): void {
  if (nodes.some(isText)) throw new XmlTreeError('INVALID_CONTENT', 'text cannot stand outside the root element');
  const existing = childrenOf(document).filter((child) => !replaced.includes(child));
  const at = before ? existing.indexOf(before) : existing.length;
  const children = [...existing.slice(0, at), ...nodes, ...existing.slice(at)];
  const [root, secondRoot] = children.filter(isElement);
  // A stream of several documents can take any number of roots.
  if (root && secondRoot && !(document as RawElement).standIn) {
    const advice = 'add to the root element, or replace it with setRootElement';
    const reason = `<${root.tagName}> and <${secondRoot.tagName}> cannot both be the root; ${advice}`;
    throw new XmlTreeError('MULTIPLE_ROOTS', reason);
  }
  const doctypes = children.filter((child) => child.nodeType === DOCTYPE_NODE);
  if (doctypes.length > 1 || (root && doctypes.some((doctype) => children.indexOf(doctype) > children.indexOf(root)))) {
    throw new XmlTreeError('INVALID_CONTENT', 'a document has at most one DOCTYPE, before its root; use setDocType');
  }
  for (const node of replaced) refuseNeededDoctype(node, doctypes[0] as RawDoctype | undefined);
}

/** An element remembers the namespaces that were in scope, so that its prefixes keep their meaning. */
export function detach(node: RawNode): void {
  refuseStandIn(node);
  if (node.nodeType === NAMESPACE_NODE) throw new XmlTreeError('READ_ONLY', 'a namespace node cannot be removed');
  if (node.nodeType === ATTRIBUTE_NODE && (node as RawAttribute).ownerElement) removeAttribute(node as RawAttribute);
  if (!node.parentNode) return;
  refuseNeededDoctype(node);
  if (isElement(node)) node.carriedScope = scopeAround(node);
  removeChild(node);
}

/** Detaches children of one parent, working out its scope once. */
export function detachChildren(parent: RawNode, children: readonly RawNode[]): void {
  let scope: NamespaceScope | null = null;
  for (const child of children) {
    if (!isElement(child)) continue;
    refuseStandIn(child);
    scope ??= scopeAt(parent);
    child.carriedScope = child.carriedScope ? scopeAround(child) : scope;
  }
  removeChildren(parent, children);
}

/** Detaches nodes from anywhere in a tree, those of one parent together. */
export function detachAll(nodes: Iterable<RawNode>): void {
  const byParent = new Map<RawNode | null, RawNode[]>();
  for (const node of nodes) {
    refuseStandIn(node);
    if (!byParent.get(node.parentNode)?.push(node)) byParent.set(node.parentNode, [node]);
  }
  for (const [parent, children] of byParent) {
    if (parent) detachChildren(parent, children);
    else for (const child of children) detach(child);
  }
}

export function clearContent(element: RawElement): void {
  refuseStandIn(element);
  if (element.firstChild === null) return;
  detachChildren(element, childrenOf(element));
  element.wasCleared = true;
}
