import { DOCTYPE_NODE, ELEMENT_NODE } from '@xmlwright/base';
import type { XPath } from '@xmlwright/xpath';
import type * as slimdom from 'slimdom';
import { createElement, insertNodes } from '../dom/edits/children.js';
import { newDocument } from '../dom/nodes/build.js';
import { childOfType, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import type { Value } from '../dom/nodes/verify.js';
import { deepText } from '../dom/search/text.js';
import { describeValue, XmlTreeError } from '../errors.js';
import type { XmlWarning } from '../syntax/options.js';
import { type DiffOptions, toDiff } from '../write/diff.js';
import type { Format } from '../write/format.js';
import { chooseEncoding } from '../write/prolog.js';
import { toBytes } from '../write/serialize.js';
import { type Insertable, Insertion, insertContent } from './content.js';
import { DocType } from './doctype.js';
import type { Element } from './element.js';
import type { Content } from './kinds.js';
import { Comment, ProcessingInstruction } from './leaves.js';
import { type MakeElementOptions, makePath } from './make-path.js';
import { BaseNode } from './node.js';
import { RAW, rawOf, takeAdopted } from './raw-key.js';
import { XmlFragment } from './template.js';
import { type ContentFilter, contentOf, descendantsOf, filtered, wrapElement, wrapRaw } from './wrap.js';

/** An XML document: a root element, with any DOCTYPE, comments and processing instructions around it. */
export class Document extends BaseNode<slimdom.Document> {
  /** A new document, with a root and a DOCTYPE if they are given. Both must be detached. */
  constructor(root?: Element | XmlFragment, docType?: DocType | null) {
    super(takeAdopted() ?? newDocument());
    if (docType !== undefined) this.setDocType(docType);
    if (root !== undefined) this.setRootElement(root);
  }

  /** Tells this class from the other nodes. */
  get kind(): 'document' {
    return 'document';
  }

  /** The root element. Throws if there is none. */
  getRootElement(): Element {
    const root = childOfType(this[RAW], ELEMENT_NODE);
    if (root) return wrapElement(root as RawElement);
    throw new XmlTreeError('NO_ROOT', 'the document has no root element; add one with addElement or setRootElement');
  }

  /** Whether there is a root element. */
  hasRootElement(): boolean {
    return childOfType(this[RAW], ELEMENT_NODE) !== null;
  }

  /** Makes a detached element, or the one element of an `xml` fragment, the root in place of any other. */
  setRootElement(root: Element | XmlFragment): this {
    setOnly(this[RAW], ELEMENT_NODE, root, 'an Element', null);
    return this;
  }

  // With this overload `paths.map(parent.makeElement, parent)` compiles, though `map` passes an index too.
  /** Finds or creates the element at a path. */
  makeElement(path: string | XPath): Element;
  /** Finds or creates the element at a path, as on an element. The first step is the root: `'project/build'`. */
  makeElement(path: string | XPath, options?: MakeElementOptions): Element;
  makeElement(path: string | XPath, options?: MakeElementOptions): Element {
    return wrapElement(makePath(this[RAW], path, options));
  }

  /** Adds detached nodes or `xml` fragments at the end. */
  addContent(...content: Insertable[]): this {
    insertContent(this[RAW], content, null);
    return this;
  }

  /** Adds the root element, and returns **it**. */
  addElement(name: string, uri?: string): Element {
    const root = createElement(this[RAW], name, uri);
    insertNodes(this[RAW], [root], null);
    return wrapElement(root);
  }

  /** Adds a comment at the end. For one at the top, use `getRootElement().before`. */
  addComment(text: Value): this {
    return this.addContent(new Comment(text));
  }

  /** Adds a processing instruction at the end. For one at the top, use `getRootElement().before`. */
  addProcessingInstruction(target: string, data?: Value): this {
    return this.addContent(new ProcessingInstruction(target, data));
  }

  /** The DOCTYPE, or `null`. */
  getDocType(): DocType | null {
    const doctype = childOfType(this[RAW], DOCTYPE_NODE);
    return doctype && (wrapRaw(doctype) as DocType);
  }

  /** Sets the DOCTYPE, or with `null` removes it. The entities and defaults of the old one are then written out. */
  setDocType(doctype: DocType | null): this;
  /**
   * The second argument is the public identifier, where JDOM's is the system one.
   * @deprecated Write `setDocType(name, null, systemId)`.
   */
  setDocType(name: string, publicId: string): this;
  /** Sets a DOCTYPE with this name and these identifiers. */
  setDocType(name: string, publicId?: string | null, systemId?: string | null): this;
  setDocType(doctype: DocType | string | null, publicId?: string | null, systemId?: string | null): this {
    const node = typeof doctype === 'string' ? new DocType(doctype, publicId, systemId) : doctype;
    if (node === null) this.getDocType()?.detach();
    else setOnly(this[RAW], DOCTYPE_NODE, node, 'a DocType, a name or null', childOfType(this[RAW], ELEMENT_NODE));
    return this;
  }

  /** The top-level nodes, of the type that a filter picks. */
  getContent<T extends Content>(filter: (node: Content) => node is T): T[];
  /** The top-level nodes. The declaration and the whitespace between them are not nodes. A filter picks some of them. */
  getContent(filter?: (node: Content) => unknown): Content[];
  getContent(filter?: ContentFilter): Content[] {
    return filtered(contentOf(this[RAW]), filter);
  }

  /** The nodes of the document, of the type that a filter picks. */
  getDescendants<T extends Content>(filter: (node: Content) => node is T): T[];
  /** All nodes of the document, in order. A filter picks some of them. */
  getDescendants(filter?: (node: Content) => unknown): Content[];
  getDescendants(filter?: ContentFilter): Content[] {
    return filtered(descendantsOf(this[RAW]), filter);
  }

  /** Always `''`, since a document holds no text directly. */
  getText(): string {
    return '';
  }

  /** Always throws, since a document holds no text directly. */
  setText(_text: Value): this {
    const reason = 'text cannot stand outside the root element; use getRootElement().setText';
    throw new XmlTreeError('INVALID_CONTENT', reason);
  }

  /** All the text inside the root element. */
  override getValue(): string {
    return deepText(this[RAW]);
  }

  /** The encoding that `toBytes` uses unless told otherwise, spelled as the file declares it. */
  getEncoding(): string {
    return chooseEncoding(this[RAW].source?.documentInfo ?? null, {}).label;
  }

  /** The URL of the file that it was read from, or the `baseURI` option that it was parsed with, else `null`. */
  getBaseURI(): string | null {
    return this[RAW].source?.documentInfo.options.baseURI ?? null;
  }

  /** What was odd about the source without stopping it from loading. */
  getWarnings(): XmlWarning[] {
    return [...(this[RAW].source?.documentInfo.warnings.list ?? [])];
  }

  /** The document as the bytes of a file. What was not edited comes back as it was read. */
  toBytes(format: Format = {}): Uint8Array {
    return toBytes(this[RAW], format);
  }

  /** The unified diff from what was parsed to what a save would write, for `git apply` or `patch -p1`. `''` if none. */
  asDiff(options: DiffOptions = {}): string {
    return toDiff(this[RAW], options);
  }
}

/** Makes `node` the document's one child of its type. If there is none to replace, it goes before `before`. */
function setOnly(document: RawNode, nodeType: number, node: unknown, expected: string, before: RawNode | null): void {
  const insertion = new Insertion(document, rawOf(node) || node instanceof XmlFragment ? [node as Insertable] : []);
  const raw = insertion.nodes.find((each) => each.nodeType === nodeType);
  if (!raw) throw new XmlTreeError('INVALID_VALUE', `expected ${expected} but got ${describeValue(node)}`);
  const old = childOfType(document, nodeType);
  if (old !== raw) insertion.insert(old ? old.nextSibling : before, old ? [old] : []);
}
