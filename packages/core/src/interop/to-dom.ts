import {
  ATTRIBUTE_NODE,
  CDATA_NODE,
  COMMENT_NODE,
  DOCTYPE_NODE,
  DOCUMENT_NODE,
  INSTRUCTION_NODE,
  NAMESPACE_NODE,
  XMLNS_NAMESPACE,
} from '@xmlwright/base';
import {
  childrenOf,
  isElement,
  type RawAttribute,
  type RawData,
  type RawDoctype,
  type RawElement,
  type RawNode,
} from '../dom/nodes/raw.js';
import { bindingsToCarry, declaredPrefix, scopeAround } from '../dom/nodes/scope.js';
import { describeValue, XmlTreeError } from '../errors.js';
import { EMPTY_SCOPE, type NamespaceScope, NamespaceStack } from '../syntax/namespaces.js';
import type { Document } from '../tree/document.js';
import type { Element } from '../tree/element.js';
import type { AnyNode } from '../tree/kinds.js';
import { rawNodesOf, requireNode } from '../tree/raw-key.js';
import { TagNamespaces } from '../write/declarations.js';
import { unreadEntityError } from '../write/unresolved.js';
import type { AnyForeignNode, ForeignDocument, ForeignNode, FullForeignDocument } from './foreign-dom.js';

/** Copies an element into another DOM. The copy belongs to `targetDocument`, and is not yet added anywhere. */
export function toDom<Target extends ForeignDocument>(
  node: Element,
  targetDocument: Target,
): ReturnType<Target['createElementNS']>;
/** Copies a document into `targetDocument` if that is empty, else into a new document of the same DOM. */
export function toDom<Target extends ForeignDocument>(node: Document, targetDocument: Target): Target;
/** Copies a node of any kind into another DOM. */
export function toDom<Target extends ForeignDocument>(
  node: AnyNode,
  targetDocument: Target,
): ReturnType<Target['importNode']>;
export function toDom(node: AnyNode, targetDocument: ForeignDocument): ForeignNode {
  const top = requireNode(node, 'toDom takes the node to copy, and then a document of the other DOM');
  if (targetDocument?.nodeType !== DOCUMENT_NODE) {
    const reason = `toDom needs a document of the other DOM to make its nodes, not ${describeValue(targetDocument)}`;
    throw new XmlTreeError('INVALID_VALUE', reason);
  }
  const [unread] = node.getUnreadEntities();
  if (unread) throw unreadEntityError(unread, 'another DOM');
  const given = targetDocument as FullForeignDocument;
  if (rawNodesOf(node).length > 1) return given.createTextNode(node.getText());
  if (top.nodeType !== DOCUMENT_NODE) return new DomCopier(given).copy(top);
  const target = given.firstChild ? given.implementation.createDocument(null, '', null) : given;
  const copier = new DomCopier(target);
  for (const copy of childrenOf(top).map((child) => copier.copy(child))) target.appendChild(copy);
  return target;
}

class DomCopier {
  private readonly stack = new NamespaceStack();
  private readonly namespaces = new TagNamespaces(this.stack, null);

  constructor(private readonly target: FullForeignDocument) {}

  /** An element is added once it is full, since a DOM looks through all ancestors at each insertion. */
  copy(top: RawNode): AnyForeignNode {
    const open: { copy: AnyForeignNode; height: number }[] = [];
    for (let node = top; ; ) {
      const { height } = this.stack;
      let copy = isElement(node)
        ? this.copyTag(node, node === top ? bindingsToCarry(node, scopeAround(node), EMPTY_SCOPE) : node.carriedScope)
        : this.copyLeaf(node);
      if (node.firstChild) {
        open.push({ copy, height });
        node = node.firstChild;
        continue;
      }
      this.stack.unwind(height);
      for (let parent = open.at(-1); ; parent = open.at(-1)) {
        if (!parent) return copy;
        parent.copy.appendChild(copy);
        if (node.nextSibling) break;
        open.pop();
        this.stack.unwind(parent.height);
        copy = parent.copy;
        node = node.parentNode as RawNode;
      }
      node = node.nextSibling;
    }
  }

  /** The copy gets the declarations that a save would write, since not every DOM's serializer supplies them. */
  private copyTag(element: RawElement, carriedScope: NamespaceScope | null | undefined): AnyForeignNode {
    const { namespaces } = this;
    const copy = this.target.createElementNS(element.namespaceURI, element.tagName);
    namespaces.enter(element, carriedScope);
    for (const [prefix, uri] of namespaces.added ?? []) {
      copy.setAttributeNS(XMLNS_NAMESPACE, prefix ? `xmlns:${prefix}` : 'xmlns', uri);
    }
    for (const attribute of element.attributes) {
      const name = namespaces.nameOf(attribute);
      const uri = declaredPrefix(attribute) === null ? attribute.namespaceURI : XMLNS_NAMESPACE;
      if (name !== null) copy.setAttributeNS(uri, name, attribute.value);
    }
    return copy;
  }

  private copyLeaf(node: RawNode): AnyForeignNode {
    const { target } = this;
    const { data } = node as RawData;
    switch (node.nodeType) {
      case COMMENT_NODE:
        return target.createComment(data);
      case INSTRUCTION_NODE:
        return target.createProcessingInstruction(node.nodeName, data);
      case DOCTYPE_NODE: {
        const { name, publicId, systemId } = node as RawDoctype;
        return target.implementation.createDocumentType(name, publicId, systemId);
      }
      case ATTRIBUTE_NODE: {
        const { namespaceURI, name, value } = node as RawAttribute;
        return Object.assign(target.createAttributeNS(namespaceURI, name), { value, nodeValue: value });
      }
      case NAMESPACE_NODE:
        throw new XmlTreeError('INVALID_CONTENT', 'the DOM has no namespace nodes; copy the element instead');
      default: {
        const canBeSection =
          node.nodeType === CDATA_NODE && target.contentType !== 'text/html' && !data.includes(']]>');
        return canBeSection ? target.createCDATASection(data) : target.createTextNode(data);
      }
    }
  }
}
