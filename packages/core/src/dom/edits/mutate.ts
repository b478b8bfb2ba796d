// Every change to a tree goes through here. A lean tree is relinked directly, in constant time.
// An exposed one is changed through slimdom, which keeps its arrays, observers and ranges right.
import { ATTRIBUTE_NODE } from '@xmlwright/base';
import type * as slimdom from 'slimdom';
import { XmlTreeError } from '../../errors.js';
import { mayBeIndexed, notifyIndexes } from '../indexes/indexes.js';
import type { FullName } from '../nodes/names.js';
import { childrenOf, parentOf, type RawAttribute, type RawData, type RawElement, type RawNode } from '../nodes/raw.js';
import {
  adopt,
  asSlimdom,
  editChildren,
  expose,
  insertExposed,
  removeExposed,
  setLeanValue,
} from '../nodes/slimdom-internals.js';

export function readOnlyAncestor(name: string): XmlTreeError {
  const reason = `<${name}> is an ancestor of a streamed record, so it is read-only: in a stream edit, the start tag of <${name}> has been written already`;
  return new XmlTreeError('READ_ONLY', reason);
}

export function refuseStandIn(node: RawNode | null): void {
  if ((node as RawElement | null)?.standIn) throw readOnlyAncestor((node as RawNode).nodeName);
}

export function refuseNewContent(parent: RawNode): void {
  if ((parent as RawElement).standIn?.takesContent === false) throw readOnlyAncestor(parent.nodeName);
}

/** An edited node has no untouched ancestor, so the walk can stop at the first edited one. */
function markEdited(node: RawNode | null): void {
  for (let at = node; at?.isUntouched; at = at.parentNode) at.isUntouched = false;
}

const NO_NODES: readonly RawNode[] = [];

// slimdom notifies the indexes of the changes that it makes. These two functions notify them of all other changes.

function changed(kind: 'tag' | 'data', target: RawNode | null): void {
  markEdited(target);
  const element = kind === 'tag' ? target : target?.parentNode;
  if (target && element && mayBeIndexed(element))
    notifyIndexes(element, { kind, target, removed: NO_NODES, added: NO_NODES, next: null });
}

function changedChildren(parent: RawNode, child: RawNode, next: RawNode | null): void {
  markEdited(parent);
  if (!mayBeIndexed(parent)) return;
  const [removed, added] = child.parentNode ? [NO_NODES, [child]] : [[child], NO_NODES];
  notifyIndexes(parent, { kind: 'children', target: parent, removed, added, next });
}

/** Exposes both trees if either is, and says whether they are still lean. */
function staysLean(parent: RawNode, node: RawNode): boolean {
  if (parent.isLean && node.isLean) return true;
  expose(parent);
  expose(node);
  adopt(node, parent);
  return false;
}

export function insertChild(parent: RawNode, node: RawNode, before: RawNode | null): void {
  refuseNewContent(parent);
  if (!staysLean(parent, node)) {
    insertExposed(parent, node, before);
    return;
  }
  const previous = before ? before.previousSibling : parent.lastChild;
  node.parentNode = parent;
  join(parent, previous, node);
  join(parent, node, before);
  changedChildren(parent, node, before);
}

export function removeChild(node: RawNode): void {
  const parent = node.parentNode as RawNode;
  if (!parent.isLean) {
    removeExposed(parent, node);
    return;
  }
  const next = node.nextSibling;
  join(parent, node.previousSibling, next);
  node.parentNode = null;
  node.previousSibling = null;
  node.nextSibling = null;
  changedChildren(parent, node, next);
}

function editMany(parent: RawNode, edit: () => void): void {
  if (parent.isLean) edit();
  else editChildren(parent, 'many', edit);
}

export function removeChildren(parent: RawNode, children: readonly RawNode[]): void {
  if (parent.isLean || children.length < 2) {
    for (const child of children) removeChild(child);
    return;
  }
  const removed = new Set(children);
  // In document order, each removal is near the one before.
  editMany(parent, () => {
    for (const child of childrenOf(parent)) if (removed.has(child)) removeChild(child);
  });
}

/** Puts the children of `parent` in the order of `wanted`, moving only those that are not at their index. */
export function reorderChildren(parent: RawNode, wanted: readonly RawNode[]): void {
  const current = childrenOf(parent);
  editMany(parent, () => {
    for (const [index, child] of current.entries()) if (child !== wanted[index]) removeChild(child);
    for (const [index, child] of wanted.entries()) {
      if (child === current[index]) continue;
      insertChild(parent, child, index === 0 ? parent.firstChild : (wanted[index - 1] as RawNode).nextSibling);
    }
  });
}

function join(parent: RawNode, left: RawNode | null, right: RawNode | null): void {
  if (left) left.nextSibling = right;
  else parent.firstChild = right;
  if (right) right.previousSibling = left;
  else parent.lastChild = left;
}

export function setNodeValue(node: RawData | RawAttribute, value: string): void {
  const isAttribute = node.nodeType === ATTRIBUTE_NODE;
  if (value === (isAttribute ? (node as RawAttribute).value : (node as RawData).data)) return;
  if (isAttribute) refuseStandIn(parentOf(node));
  if (!node.isLean) {
    asSlimdom(node).nodeValue = value;
    return;
  }
  setLeanValue(node, value);
  if (isAttribute) changed('tag', parentOf(node));
  else changed('data', node);
}

export function appendAttribute(element: RawElement, attribute: RawAttribute): void {
  refuseStandIn(element);
  if (!staysLean(element, attribute)) {
    asSlimdom<slimdom.Element>(element).setAttributeNode(asSlimdom(attribute));
    return;
  }
  element.attributes.push(attribute);
  attribute.ownerElement = element;
  changed('tag', element);
}

export function removeAttribute(attribute: RawAttribute): void {
  const element = attribute.ownerElement as RawElement;
  refuseStandIn(element);
  if (!element.isLean) {
    asSlimdom<slimdom.Element>(element).removeAttributeNode(asSlimdom(attribute));
    return;
  }
  element.attributes.splice(element.attributes.indexOf(attribute), 1);
  attribute.ownerElement = null;
  changed('tag', element);
}

/** The DOM has no operation for renaming, so no MutationObserver is notified. */
export function rename(element: RawElement, name: FullName): void {
  if (element.tagName === name.qualifiedName && element.namespaceURI === name.namespaceURI) return;
  refuseStandIn(element);
  element.localName = name.localName;
  element.prefix = name.prefix;
  element.namespaceURI = name.namespaceURI;
  element.tagName = name.qualifiedName;
  changed('tag', element);
}

/** The attribute keeps its place among the others. */
export function renameAttribute(
  attribute: RawAttribute,
  { qualifiedName, localName, prefix, namespaceURI }: FullName,
): void {
  refuseStandIn(attribute.ownerElement);
  Object.assign(attribute, { name: qualifiedName, localName, prefix, namespaceURI });
  changed('tag', attribute.ownerElement);
}
