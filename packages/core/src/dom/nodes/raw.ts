import { CDATA_NODE, DOCUMENT_NODE, type DomName, ELEMENT_NODE, isBlank, TEXT_NODE } from '@xmlwright/base';
import type { NamespaceScope } from '../../syntax/namespaces.js';
import type { DocumentInfo, Source } from '../../syntax/source.js';

/** A slimdom node as this package sees it. The optional members are missing on nodes that a user made in slimdom. */
export interface RawNode {
  readonly nodeType: number;
  readonly nodeName: string;
  parentNode: RawNode | null;
  firstChild: RawNode | null;
  lastChild: RawNode | null;
  previousSibling: RawNode | null;
  nextSibling: RawNode | null;
  /** The source that the node was parsed from, and its row in that source's index. Attributes are numbered apart. */
  source?: Source | null;
  row?: number;
  /** No user has read `.dom` in this tree, so the node has no observers and only this package changes it. */
  isLean?: boolean;
  /** The node and all below it are known to be as they were parsed. */
  isUntouched?: boolean;
  wrapper?: object | null;
}

export interface RawElement extends RawNode {
  localName: string;
  prefix: string | null;
  namespaceURI: string | null;
  tagName: string;
  readonly attributes: RawAttribute[];
  /** None of the element's children has been built from the source index yet. */
  readonly isDeferred?: boolean;
  /** `null` until the attributes are built from the source index. */
  attributeList?: RawAttribute[] | null;
  /** The element is new, and will take the default namespace of the first tree that it is added to. */
  awaitsNamespace?: boolean;
  /** The content was replaced as a whole, so the save must not read a lack of whitespace as the author's choice. */
  wasCleared?: boolean;
  /** No save may change the whitespace inside the element. */
  keepsLayout?: boolean;
  /**
   * Is set on a read-only element that stands for an ancestor of a streamed record. With `takesContent`, nodes can be
   * added beside the record.
   */
  readonly standIn?: { readonly documentInfo: DocumentInfo; readonly takesContent: boolean };
  /** The namespace bindings of the element's former place. Once it is added elsewhere, only those that it needs there. */
  carriedScope?: NamespaceScope | null;
}

export interface RawAttribute extends RawNode, DomName {
  readonly name: string;
  readonly value: string;
  ownerElement: RawElement | null;
}

/** Text, CDATA, a comment or a processing instruction. */
export interface RawData extends RawNode {
  readonly data: string;
}

export interface RawDoctype extends RawNode {
  readonly name: string;
  readonly publicId: string;
  readonly systemId: string;
}

export type Parsed<T extends RawNode = RawNode> = T & { source: Source; row: number };

export const isParsed = <T extends RawNode>(node: T): node is Parsed<T> =>
  node.source !== null && node.source !== undefined;

export const isElement = (node: RawNode | null): node is RawElement => node !== null && node.nodeType === ELEMENT_NODE;

export const isText = (node: RawNode | null): node is RawData =>
  node !== null && (node.nodeType === TEXT_NODE || node.nodeType === CDATA_NODE);

/** Text that is only whitespace. */
export const isWhitespace = (node: RawNode | null): node is RawData =>
  node?.nodeType === TEXT_NODE && isBlank((node as RawData).data);

export const parentOf = (node: RawNode): RawNode | null =>
  node.parentNode ?? (node as RawAttribute).ownerElement ?? null;

export function topOf(node: RawNode): RawNode {
  let top = node;
  for (let parent = parentOf(node); parent; parent = parent.parentNode) top = parent;
  return top;
}

/** The parsed document that holds a node. For a detached node, the one that its outermost parsed ancestor came from. */
export function homeOf(node: RawNode | null): DocumentInfo | undefined {
  let home: DocumentInfo | undefined;
  for (let at = node; at; at = parentOf(at)) {
    const own = (at.source ?? (at as RawElement).standIn)?.documentInfo;
    home = at.nodeType === DOCUMENT_NODE ? own : (own ?? home);
  }
  return home;
}

/** The next node inside `top` in document order, skipping the descendants of `node`. */
export function nextOutside(node: RawNode, top: RawNode): RawNode | null {
  for (let at = node; at !== top; at = at.parentNode as RawNode) {
    if (at.nextSibling) return at.nextSibling;
  }
  return null;
}

export const nextWithin = (node: RawNode, top: RawNode): RawNode | null => node.firstChild ?? nextOutside(node, top);

export function childrenOf(parent: RawNode): RawNode[] {
  const children: RawNode[] = [];
  for (let child = parent.firstChild; child; child = child.nextSibling) children.push(child);
  return children;
}

export function childOfType(parent: RawNode, nodeType: number): RawNode | null {
  let child = parent.firstChild;
  while (child && child.nodeType !== nodeType) child = child.nextSibling;
  return child;
}
