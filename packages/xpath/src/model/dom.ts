import type { DomName } from '@xmlwright/base';

/** All that XPath reads of a DOM node. A host's nodes may lack the rest, `childNodes` and `ownerDocument` included. */
export interface DomNode {
  readonly nodeType: number;
  readonly nodeName: string;
  readonly parentNode: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly lastChild: DomNode | null;
  readonly previousSibling: DomNode | null;
  readonly nextSibling: DomNode | null;
  /**
   * The node's number in document order, in a tree that was built for XPath and never changes. Each such tree has a
   * range of its own. Its root may have text as a child, as that of a result tree fragment does.
   */
  readonly ordinal?: number;
}

export interface DomElement extends DomNode, DomName {
  /** Includes namespace declarations, in `XMLNS_NAMESPACE`. */
  readonly attributes: readonly DomAttribute[];
}

export interface DomAttribute extends DomNode, DomName {
  readonly value: string;
  readonly ownerElement: DomElement | null;
}

/** Text, CDATA, a comment, or a processing instruction, whose `nodeName` fontoxpath reads as `target`. */
export interface DomCharacterData extends DomNode {
  readonly data: string;
}

/** A node on the `namespace::` axis. The DOM has none, so XPath makes them. `localName` is the prefix, `value` the URI. */
export type DomNamespace = DomAttribute;
