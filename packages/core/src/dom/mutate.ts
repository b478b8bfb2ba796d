// Every change to a tree goes through here. A lean tree is relinked directly, in constant time.
// An exposed one is changed through slimdom, which keeps its arrays, observers and ranges right.
import { ATTRIBUTE_NODE } from '@xmlwright/base';
import type * as slimdom from 'slimdom';
import type { FullName } from './build.js';
import { editChildren, insertExposed, removeExposed } from './exposed-children.js';
import { childrenOf, parentOf, type RawAttribute, type RawData, type RawElement, type RawNode } from './raw.js';
import { adopt, asSlimdom, expose, setLeanValue } from './slimdom-internals.js';

/** An edited node has no untouched ancestor, so the walk can stop at the first. */
function markEdited(node: RawNode | null): void {
  for (let at = node; at?.isUntouched; at = at.parentNode) at.isUntouched = false;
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
  if (!staysLean(parent, node)) {
    insertExposed(parent, node, before);
    return;
  }
  const previous = before ? before.previousSibling : parent.lastChild;
  node.parentNode = parent;
  join(parent, previous, node);
  join(parent, node, before);
  markEdited(parent);
}

export function removeChild(node: RawNode): void {
  const parent = node.parentNode as RawNode;
  if (!parent.isLean) {
    removeExposed(parent, node);
    return;
  }
  join(parent, node.previousSibling, node.nextSibling);
  node.parentNode = null;
  node.previousSibling = null;
  node.nextSibling = null;
  markEdited(parent);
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
  const doomed = new Set(children);
  // In document order, each removal is near the one before.
  editMany(parent, () => {
    for (const child of childrenOf(parent)) if (doomed.has(child)) removeChild(child);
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
  if (node.isLean) setLeanValue(node, value);
  else asSlimdom(node).nodeValue = value;
  markEdited(isAttribute ? parentOf(node) : node);
}

export function appendAttribute(element: RawElement, attribute: RawAttribute): void {
  if (!staysLean(element, attribute)) {
    asSlimdom<slimdom.Element>(element).setAttributeNode(asSlimdom(attribute));
    return;
  }
  element.attributes.push(attribute);
  attribute.ownerElement = element;
  markEdited(element);
}

export function removeAttribute(attribute: RawAttribute): void {
  const element = attribute.ownerElement as RawElement;
  if (!element.isLean) {
    asSlimdom<slimdom.Element>(element).removeAttributeNode(asSlimdom(attribute));
    return;
  }
  element.attributes.splice(element.attributes.indexOf(attribute), 1);
  attribute.ownerElement = null;
  markEdited(element);
}

/** The DOM has no way to rename, so there is no observer to tell. */
export function rename(element: RawElement, name: FullName): void {
  if (element.tagName === name.qualifiedName && element.namespaceURI === name.namespaceURI) return;
  element.localName = name.localName;
  element.prefix = name.prefix;
  element.namespaceURI = name.namespaceURI;
  element.tagName = name.qualifiedName;
  markEdited(element);
}
