import { DOCUMENT_NODE, type DomName, XML_NAMESPACE } from '@xmlwright/base';
import type { DomAttribute, DomCharacterData, DomElement, DomNode, Host } from '@xmlwright/xpath';
import { XPATH_HOST } from 'xmlwright/internal';

/** Namespace URIs by prefix, where `''` is the default namespace. `xml` is never listed. */
export type NamespaceMap = ReadonlyMap<string, string>;

export interface NodeName extends DomName {
  readonly nodeName: string;
}

export const NO_NAMESPACES: NamespaceMap = new Map();
const NO_ATTRIBUTES: TreeNode[] = [];

export function nodeName(prefix: string | null, localName: string, namespaceURI: string | null): NodeName {
  return { nodeName: prefix === null ? localName : `${prefix}:${localName}`, localName, prefix, namespaceURI };
}

/** A name in the form that tables are keyed by: `local`, or `{uri}local` in a namespace. */
export const expandedName = (uri: string | null, localName: string): string =>
  uri ? `{${uri}}${localName}` : localName;

/**
 * A node of XPath's data model. Stylesheets, inputs and results are all such trees, which do not change once they are
 * built. One class serves every kind of node, so that the code that reads them stays monomorphic.
 */
export class TreeNode implements DomElement, DomAttribute, DomCharacterData {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  /** The text of a node that has no children. */
  data: string;
  readonly root: TreeNode;
  parentNode: TreeNode | null = null;
  firstChild: TreeNode | null = null;
  lastChild: TreeNode | null = null;
  previousSibling: TreeNode | null = null;
  nextSibling: TreeNode | null = null;
  ownerElement: TreeNode | null = null;
  /** Without namespace declarations. */
  attributes = NO_ATTRIBUTES;
  /** The namespaces in scope. An element that declares none shares its parent's map. */
  namespaces = NO_NAMESPACES;
  ordinal = 0;
  /** The node of the user's tree that this one was copied from. */
  origin: DomNode | null = null;
  /** Text that was written with `disable-output-escaping`. */
  isUnescaped = false;
  /** For the root of a result tree fragment, the array that is the fragment's value, as against a node-set. */
  fragment: DomNode[] | null = null;

  constructor(nodeType: number, name: NodeName, data: string, root: TreeNode | null) {
    this.nodeType = nodeType;
    this.nodeName = name.nodeName;
    this.localName = name.localName;
    this.prefix = name.prefix;
    this.namespaceURI = name.namespaceURI;
    this.data = data;
    this.root = root ?? this;
  }

  get value(): string {
    return this.data;
  }

  appendChild(child: TreeNode): void {
    child.parentNode = this;
    child.previousSibling = this.lastChild;
    if (this.lastChild === null) this.firstChild = child;
    else this.lastChild.nextSibling = child;
    this.lastChild = child;
  }

  addAttribute(attribute: TreeNode): void {
    attribute.ownerElement = this;
    if (this.attributes === NO_ATTRIBUTES) this.attributes = [attribute];
    else this.attributes.push(attribute);
  }
}

export const TEXT_NAME = nodeName(null, '#text', null);
const ROOT_NAME = nodeName(null, '#document', null);
export const createRoot = (): TreeNode => new TreeNode(DOCUMENT_NODE, ROOT_NAME, '', null);

/** The node itself, or the element of a namespace node, which is the only kind that XPath makes on its own. */
export const asTreeNode = (node: DomNode): TreeNode =>
  node instanceof TreeNode ? node : ((node as DomAttribute).ownerElement as TreeNode);

/** Equal for the same node only. XPath makes a new object for a namespace node each time that it selects one. */
export function nodeId(node: DomNode): string {
  const { ordinal, namespaces } = asTreeNode(node);
  return node instanceof TreeNode
    ? `id${ordinal}`
    : `id${ordinal}n${[...namespaces.keys()].indexOf(node.nodeName) + 1}`;
}

/** The next node in document order inside `top`, apart from attributes. */
export function nextWithin(node: TreeNode, top: TreeNode): TreeNode | null {
  if (node.firstChild !== null) return node.firstChild;
  for (let at = node; at !== top; at = at.parentNode as TreeNode) if (at.nextSibling !== null) return at.nextSibling;
  return null;
}

/** Visits a node, its descendants and all their attributes, in document order. */
export function forEachNode(top: TreeNode, visit: (node: TreeNode) => void): void {
  for (let node: TreeNode | null = top; node !== null; node = nextWithin(node, top)) {
    visit(node);
    for (const attribute of node.attributes) visit(attribute);
  }
}

export function childrenOf(parent: DomNode): TreeNode[] {
  const children: TreeNode[] = [];
  for (let child = parent.firstChild; child !== null; child = child.nextSibling) children.push(child as TreeNode);
  return children;
}

export function findAttribute(element: TreeNode, localName: string, uri: string | null = null): TreeNode | undefined {
  const { attributes } = element;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index] as TreeNode;
    if (attribute.localName === localName && attribute.namespaceURI === uri) return attribute;
  }
  return undefined;
}

export const attributeValue = (element: TreeNode, localName: string, uri: string | null = null): string | undefined =>
  findAttribute(element, localName, uri)?.data;

export const uriOfPrefix = (element: TreeNode, prefix: string): string | undefined =>
  prefix === 'xml' ? XML_NAMESPACE : element.namespaces.get(prefix);

/** What XPath needs to know of these trees. */
export const TREE_HOST = {
  namespacesInScope: (element) => (element as TreeNode).namespaces,
  isId(attribute) {
    const { origin } = attribute as TreeNode;
    return origin !== null && XPATH_HOST.isId?.(origin as DomAttribute) === true;
  },
} satisfies Host;
