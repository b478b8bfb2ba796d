// The little that is asked of another DOM. These types need no DOM library, and any DOM's own types fit them.

/** A node of any W3C DOM. */
export interface ForeignNode {
  /** The DOM's number for its kind. */
  readonly nodeType: number;
  /** Its name, or a word such as `#text`. */
  readonly nodeName: string;
}

/** A document of any W3C DOM. */
export interface ForeignDocument extends ForeignNode {
  /** What it returns is the DOM's type for an element. */
  createElementNS(namespaceURI: string | null, qualifiedName: string): ForeignNode;
  /** What it returns is the DOM's type for any node. */
  importNode(node: never, deep: never): ForeignNode;
}

/** The members of all kinds of node, for code that has tested `nodeType`. */
export interface DomNode extends ForeignNode {
  readonly nodeValue: string;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly namespaceURI?: string | null;
  readonly publicId?: string | null;
  readonly systemId?: string | null;
  readonly parentNode: DomNode | null;
  readonly firstChild: DomNode | null;
  readonly nextSibling: DomNode | null;
  readonly attributes?: ArrayLike<DomNode>;
  appendChild(node: DomNode): unknown;
  setAttributeNS(namespaceURI: string | null, qualifiedName: string, value: string): void;
}

export interface DomDocument extends DomNode, ForeignDocument {
  readonly contentType?: string;
  readonly implementation: {
    createDocument(namespaceURI: null, qualifiedName: string, doctype: null): DomDocument;
    createDocumentType(name: string, publicId: string, systemId: string): DomNode;
  };
  createElementNS(namespaceURI: string | null, qualifiedName: string): DomNode;
  createAttributeNS(namespaceURI: string | null, qualifiedName: string): DomNode;
  createTextNode(data: string): DomNode;
  createCDATASection(data: string): DomNode;
  createComment(data: string): DomNode;
  createProcessingInstruction(target: string, data: string): DomNode;
}
