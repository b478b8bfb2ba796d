import { ATTRIBUTE_NODE, DOCTYPE_NODE, DOCUMENT_NODE, INSTRUCTION_NODE } from '@xmlwright/base';
import {
  buildNode,
  newAttribute,
  newData,
  newDoctype,
  newDocument,
  newElement,
  newInstruction,
} from '../nodes/build.js';
import { nameOf } from '../nodes/names.js';
import {
  isElement,
  isParsed,
  type RawAttribute,
  type RawData,
  type RawDoctype,
  type RawElement,
  type RawNode,
} from '../nodes/raw.js';
import { scopeAround } from '../nodes/scope.js';
import { appendAttribute, insertChild } from './mutate.js';

/** Untouched elements with a `keepsLayout` descendant. A copy rebuilt from their source would lose that flag. */
const ancestorsOfKeptLayout = new WeakSet<RawNode>();

/** Marks an element so that no save changes the whitespace inside it, or inside a copy of it. */
export function keepLayout(element: RawElement): void {
  element.keepsLayout = true;
  for (let at = element.parentNode; at?.isUntouched; at = at.parentNode) ancestorsOfKeptLayout.add(at);
}

/** A deep copy that shares the source, so it is written as the original is. Unedited parts are not built for it. */
export function cloneTree(top: RawNode): RawNode {
  const topCopy = copyNode(top);
  if (isElement(top)) (topCopy as RawElement).carriedScope = scopeAround(top);
  const pending: [RawNode, RawNode][] = [[top, topCopy]];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [original, copy] = pair;
    if (copy.isUntouched) continue;
    for (let child = original.firstChild; child; child = child.nextSibling) {
      const childCopy = copyNode(child);
      insertChild(copy, childCopy, null);
      if (isElement(child)) pending.push([child, childCopy]);
    }
  }
  return topCopy;
}

function copyNode(node: RawNode): RawNode {
  const isAsParsed = node.isUntouched && node.nodeType !== DOCUMENT_NODE && !(node as RawElement).awaitsNamespace;
  const copy =
    isAsParsed && isParsed(node) && !ancestorsOfKeptLayout.has(node)
      ? buildNode(node.source, node.row)
      : copyEdited(node);
  if (isElement(node)) (copy as RawElement).carriedScope = node.carriedScope ?? null;
  if ((node as RawElement).keepsLayout) (copy as RawElement).keepsLayout = true;
  return copy;
}

function copyEdited(node: RawNode): RawNode {
  const copy = isElement(node) ? copyElement(node) : copyLeaf(node);
  if (copy.isUntouched) copy.isUntouched = false;
  return copy;
}

function copyElement(element: RawElement): RawElement {
  const copy = newElement(nameOf(element), element.source, element.row);
  copy.attributeList = [];
  copy.awaitsNamespace = element.awaitsNamespace ?? false;
  copy.wasCleared = element.wasCleared ?? false;
  for (const attribute of element.attributes) appendAttribute(copy, copyLeaf(attribute) as RawAttribute);
  return copy;
}

function copyLeaf(node: RawNode): RawNode {
  const { source, row } = node;
  switch (node.nodeType) {
    case DOCUMENT_NODE:
      return newDocument(source);
    case DOCTYPE_NODE:
      return newDoctype(node as RawDoctype, source, row);
    case ATTRIBUTE_NODE:
      return newAttribute(nameOf(node as RawAttribute), (node as RawAttribute).value, source, row);
    case INSTRUCTION_NODE:
      return newInstruction(node.nodeName, (node as RawData).data, source, row);
    default:
      return newData(node.nodeType, (node as RawData).data, source, row);
  }
}
