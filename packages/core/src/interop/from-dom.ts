import {
  ATTRIBUTE_NODE,
  CDATA_NODE,
  COMMENT_NODE,
  DOCTYPE_NODE,
  DOCUMENT_NODE,
  ELEMENT_NODE,
  INSTRUCTION_NODE,
  isBlank,
  isDeclarationName,
  TEXT_NODE,
  XMLNS_NAMESPACE,
} from '@xmlwright/base';
import { insertNodes } from '../dom/edits/children.js';
import { appendAttribute, insertChild } from '../dom/edits/mutate.js';
import { checkData } from '../dom/edits/text.js';
import { newAttribute, newData, newDoctype, newDocument, newElement, newInstruction } from '../dom/nodes/build.js';
import { checkBinding, type FullName, fullName } from '../dom/nodes/names.js';
import { isElement, type RawAttribute, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { lookupPrefix } from '../dom/nodes/scope.js';
import { checkDoctypeIds, checkName, checkTarget, toText } from '../dom/nodes/verify.js';
import { describeValue, XmlTreeError } from '../errors.js';
import type { NamespaceScope } from '../syntax/namespaces.js';
import { NO_LIMITS } from '../syntax/options.js';
import type { Document } from '../tree/document.js';
import type { Element } from '../tree/element.js';
import type { AnyNode } from '../tree/kinds.js';
import { parseElement, parseXml } from '../tree/parse.js';
import { wrapRaw } from '../tree/wrap.js';
import type { AnyForeignNode, ForeignDocument, ForeignNode } from './foreign-dom.js';

/** A detached copy of a document of any W3C DOM. Its whitespace is layout, as if it had been parsed. */
export function fromDom(node: ForeignDocument): Document;
/** A detached copy of an element of any W3C DOM. It keeps its namespace wherever it is added. */
export function fromDom(node: ForeignNode & { readonly tagName: string }): Element;
/** A detached copy of a node of any W3C DOM. */
export function fromDom(node: ForeignNode): AnyNode;
export function fromDom(node: ForeignNode): AnyNode {
  if (typeof node?.nodeType !== 'number') {
    const advice = 'use parseXml for a string, and clone() for a node of xmlwright';
    throw new XmlTreeError('INVALID_VALUE', `fromDom takes a node of a W3C DOM, not ${describeValue(node)}; ${advice}`);
  }
  const top = node as AnyForeignNode;
  const copy = wrapRaw(top.nodeType === DOCUMENT_NODE ? copyDocument(top) : copyTree(top));
  // Only parsed whitespace is layout, which later edits follow. So the copy is written out and read again.
  if (copy.kind === 'element') return parseElement(copy.asXML(), { limits: NO_LIMITS });
  if (copy.kind !== 'document' || !copy.hasRootElement()) return copy;
  return parseXml(copy.asXML({ declaration: false }), { limits: NO_LIMITS });
}

function copyDocument(document: AnyForeignNode): RawNode {
  const children: RawNode[] = [];
  for (let child = document.firstChild; child; child = child.nextSibling) {
    // xmldom makes nodes of the XML declaration and of the whitespace around the root.
    if (child.nodeType === INSTRUCTION_NODE && child.nodeName === 'xml') continue;
    if (child.nodeType !== TEXT_NODE || !isBlank(child.nodeValue)) children.push(copyTree(child));
  }
  const copy = newDocument();
  insertNodes(copy, children, null);
  return copy;
}

function copyTree(top: AnyForeignNode): RawNode {
  const topCopy = copyNode(top, null);
  const pending: [AnyForeignNode, RawNode][] = isElement(topCopy) ? [[top, topCopy]] : [];
  for (let pair = pending.pop(); pair; pair = pending.pop()) {
    const [parent, parentCopy] = pair;
    for (let child = parent.firstChild; child; child = child.nextSibling) {
      const copy = copyNode(child, parentCopy);
      insertChild(parentCopy, copy, null);
      if (isElement(copy)) pending.push([child, copy]);
    }
  }
  return topCopy;
}

function copyNode(node: AnyForeignNode, parentCopy: RawNode | null): RawNode {
  const { nodeType, nodeName, nodeValue } = node;
  switch (nodeType) {
    case ELEMENT_NODE:
      return copyTag(node, parentCopy);
    case ATTRIBUTE_NODE:
      return copyAttribute(node, (prefix) => lookupPrefix(null, prefix));
    case TEXT_NODE:
    case CDATA_NODE:
    case COMMENT_NODE:
      return newData(nodeType, checkData(nodeType, nodeValue));
    case INSTRUCTION_NODE:
      return newInstruction(checkTarget(nodeName), checkData(nodeType, nodeValue));
    case DOCTYPE_NODE: {
      const [publicId, systemId] = [unquoted(node.publicId), unquoted(node.systemId)];
      checkDoctypeIds(publicId, systemId);
      return newDoctype({ name: checkName(nodeName, 'DOCTYPE'), publicId, systemId });
    }
    default:
      throw new XmlTreeError('INVALID_CONTENT', `a ${nodeName} node has no form here; give fromDom its children`);
  }
}

/** xmldom leaves the quotes on an identifier. */
const unquoted = (id: string | null | undefined): string => id?.replace(/^(["'])(.*)\1$/s, '$2') ?? '';

type PrefixLookup = (prefix: string) => string | undefined;

function copyTag(element: AnyForeignNode, parentCopy: RawNode | null): RawElement {
  const around = parentCopy ? null : declaredFrom(element.parentNode);
  const attributes = Array.from(element.attributes ?? []);
  const resolve: PrefixLookup = (prefix) =>
    attributes.find(({ nodeName }) => nodeName === `xmlns:${prefix}`)?.nodeValue ??
    around?.get(prefix) ??
    lookupPrefix(parentCopy, prefix);
  const copy = newElement(nameOf(element, 'element', resolve));
  copy.carriedScope = around;
  for (const attribute of attributes) appendAttribute(copy, copyAttribute(attribute, resolve));
  return copy;
}

/** The prefixes that a node and its ancestors declare, which values such as `xsi:type="xs:int"` may need. */
function declaredFrom(node: AnyForeignNode | null): NamespaceScope {
  const scope = new Map<string, string>();
  for (let at = node; at; at = at.parentNode) {
    for (const { nodeName, nodeValue } of Array.from(at.attributes ?? [])) {
      if (nodeName.startsWith('xmlns:') && !scope.has(nodeName.slice(6))) scope.set(nodeName.slice(6), nodeValue);
    }
  }
  return scope;
}

function copyAttribute(attribute: AnyForeignNode, resolve: PrefixLookup): RawAttribute {
  const { nodeName, nodeValue } = attribute;
  const name = isDeclarationName(nodeName)
    ? fullName(checkName(nodeName, 'attribute'), XMLNS_NAMESPACE)
    : nameOf(attribute, 'attribute', resolve);
  return newAttribute(name, toText(nodeValue, `the value of the attribute ${nodeName}`));
}

/** HTML puts `nodeName` in capitals. The DOM's methods without `NS` leave a prefix in the local name, unresolved. */
function nameOf(
  { prefix, localName, nodeName, namespaceURI }: AnyForeignNode,
  what: string,
  resolve: PrefixLookup,
): FullName {
  const name = fullName(
    checkName(prefix ? `${prefix}:${localName}` : (localName ?? nodeName), what),
    namespaceURI ?? null,
  );
  if (name.prefix === null) return name;
  const uri = prefix ? name.namespaceURI : (resolve(name.prefix) ?? name.namespaceURI);
  if (!uri) {
    const advice = `declare xmlns:${name.prefix} in the DOM, or make the ${what} with a method that ends in NS`;
    throw new XmlTreeError('UNKNOWN_PREFIX', `the prefix of ${name.qualifiedName} has no namespace; ${advice}`);
  }
  checkBinding(name.prefix, uri);
  return { ...name, namespaceURI: uri };
}
