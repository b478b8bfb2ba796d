// Copies a user's tree into the engine's own. The copy has XPath's data model and can lose its whitespace, so the
// user's tree never changes.
import {
  CDATA_NODE,
  COMMENT_NODE,
  DOCUMENT_NODE,
  ELEMENT_NODE,
  INSTRUCTION_NODE,
  isBlank,
  TEXT_NODE,
  XML_NAMESPACE,
  XMLNS_NAMESPACE,
} from '@xmlwright/base';
import type { DomAttribute, DomCharacterData, DomElement, DomNode } from '@xmlwright/xpath';
import { namespacesInScope } from '@xmlwright/xpath/embedded';
import type { Node } from 'xmlwright';
import { XPATH_HOST } from 'xmlwright/internal';
import { TreeBuilder } from './builder.js';
import { attributeValue, type NamespaceMap, NO_NAMESPACES, type TreeNode } from './node.js';

export const domNodeOf = (node: Node): DomNode => XPATH_HOST.fromUserNode?.(node) as DomNode;
export const userNodeOf = (node: DomNode): Node => XPATH_HOST.toUserNode?.(node) as Node;

/**
 * Gives the root of the copy. A `top` that is not a document becomes the only child of the root. `stripsSpace` tells
 * whether an element loses its blank text, unless `xml:space` preserves that.
 */
export function copyTree(top: DomNode, stripsSpace: ((element: TreeNode) => boolean) | null): TreeNode {
  const builder = new TreeBuilder();
  const open = [{ element: builder.root, preservesSpace: false }];
  let text = '';
  let textOrigin: DomNode | null = null;
  const flushText = (): void => {
    if (text === '') return;
    const { element, preservesSpace } = open.at(-1) as (typeof open)[0];
    const isStripped = stripsSpace !== null && !preservesSpace && isBlank(text) && stripsSpace(element);
    if (!isStripped) (builder.text(text) as TreeNode).origin = textOrigin;
    text = '';
  };

  const enter = (node: DomNode): void => {
    const { nodeType } = node;
    const { data } = node as DomCharacterData;
    if (nodeType === TEXT_NODE || nodeType === CDATA_NODE) {
      if (text === '') textOrigin = node;
      if (node.parentNode?.nodeType !== DOCUMENT_NODE) text += data;
    } else if (nodeType === ELEMENT_NODE) {
      flushText();
      const element = copyStartTag(node as DomElement, node === top, builder);
      const space = attributeValue(element, 'space', XML_NAMESPACE);
      open.push({ element, preservesSpace: space ? space === 'preserve' : open.at(-1)?.preservesSpace === true });
    } else if (nodeType === COMMENT_NODE || nodeType === INSTRUCTION_NODE) {
      flushText();
      (nodeType === COMMENT_NODE ? builder.comment(data) : builder.instruction(node.nodeName, data)).origin = node;
    }
  };

  if (top.nodeType === DOCUMENT_NODE) builder.root.origin = top;
  for (let node = top; ; ) {
    enter(node);
    if (node.firstChild !== null) {
      node = node.firstChild;
      continue;
    }
    for (; ; node = node.parentNode as DomNode) {
      if (node.nodeType === ELEMENT_NODE || node === top) flushText();
      if (node.nodeType === ELEMENT_NODE) {
        open.pop();
        builder.endElement();
      }
      if (node === top) return builder.root;
      if (node.nextSibling !== null) break;
    }
    node = node.nextSibling;
  }
}

function copyStartTag(source: DomElement, isTop: boolean, builder: TreeBuilder): TreeNode {
  const { attributes } = source;
  const element = builder.startElement(source, isTop ? inheritedNamespaces(source) : declaredNamespaces(attributes));
  element.origin = source;
  for (const attribute of attributes) {
    if (attribute.namespaceURI !== XMLNS_NAMESPACE) builder.attribute(attribute, attribute.value).origin = attribute;
  }
  return element;
}

function inheritedNamespaces(element: DomElement): NamespaceMap {
  const namespaces = namespacesInScope(element, XPATH_HOST);
  namespaces.delete('xml');
  return namespaces;
}

function declaredNamespaces(attributes: readonly DomAttribute[]): NamespaceMap {
  let declared: Map<string, string> | undefined;
  for (const { prefix, localName, namespaceURI, value } of attributes) {
    if (namespaceURI !== XMLNS_NAMESPACE || localName === 'xml') continue;
    declared ??= new Map();
    declared.set(prefix === null ? '' : localName, value);
  }
  return declared ?? NO_NAMESPACES;
}
