// The members that we need of another DOM. These types need no DOM library, and any DOM's own types fit them.

/** A node of any W3C DOM. */
export interface ForeignNode {
  /** The DOM's number for its kind. */
  readonly nodeType: number;
  /** Its name, or a word such as `#text`. */
  readonly nodeName: string;
}

/** A document of any W3C DOM. */
export interface ForeignDocument extends ForeignNode {
  /** Its return type gives the DOM's type for an element. */
  createElementNS(namespaceURI: string | null, qualifiedName: string): ForeignNode;
  /** Its return type gives the DOM's type for any node. */
  importNode(node: never, deep: never): ForeignNode;
}

/** The members of all kinds of node, for code that has tested `nodeType`. */
export interface AnyForeignNode extends ForeignNode {
  readonly nodeValue: string;
  readonly localName?: string | null;
  readonly prefix?: string | null;
  readonly namespaceURI?: string | null;
  readonly publicId?: string | null;
  readonly systemId?: string | null;
  readonly parentNode: AnyForeignNode | null;
  readonly firstChild: AnyForeignNode | null;
  readonly nextSibling: AnyForeignNode | null;
  readonly attributes?: ArrayLike<AnyForeignNode>;
  appendChild(node: AnyForeignNode): unknown;
  setAttributeNS(namespaceURI: string | null, qualifiedName: string, value: string): void;
}

export interface FullForeignDocument extends AnyForeignNode, ForeignDocument {
  readonly contentType?: string;
  readonly implementation: {
    createDocument(namespaceURI: null, qualifiedName: string, doctype: null): FullForeignDocument;
    createDocumentType(name: string, publicId: string, systemId: string): AnyForeignNode;
  };
  createElementNS(namespaceURI: string | null, qualifiedName: string): AnyForeignNode;
  createAttributeNS(namespaceURI: string | null, qualifiedName: string): AnyForeignNode;
  createTextNode(data: string): AnyForeignNode;
  createCDATASection(data: string): AnyForeignNode;
  createComment(data: string): AnyForeignNode;
  createProcessingInstruction(target: string, data: string): AnyForeignNode;
}
