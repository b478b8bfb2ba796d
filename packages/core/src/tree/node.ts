import { ATTRIBUTE_NODE, DOCUMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import * as engine from '@xmlwright/xpath';
import { type XPath, XPathError } from '@xmlwright/xpath';
import type * as slimdom from 'slimdom';
import { describeNode, detach, detachAll } from '../dom/edits/children.js';
import { cloneTree } from '../dom/edits/clone.js';
import {
  isElement,
  isParsed,
  isText,
  parentOf,
  type RawAttribute,
  type RawElement,
  type RawNode,
  topOf,
} from '../dom/nodes/raw.js';
import { asSlimdom, expose } from '../dom/nodes/slimdom-internals.js';
import type { Value } from '../dom/nodes/verify.js';
import { siblingElement } from '../dom/search/names.js';
import { textRun } from '../dom/search/text.js';
import { type Location, XmlTreeError } from '../errors.js';
import { entryOf } from '../layout/entries.js';
import { ATTRIBUTE_START } from '../syntax/cells.js';
import type { Format } from '../write/format.js';
import { toXml } from '../write/serialize.js';
import { unreadEntitiesIn } from '../write/unresolved.js';
import { type Insertable, insertBeside } from './content.js';
import type { Document } from './document.js';
import type { Element } from './element.js';
import { cloneEntry, detachEntry, type EntryOptions, wantsComments } from './entries.js';
import { missingElement } from './explain-miss.js';
import type { AnyNode } from './kinds.js';
import { checkQueryOptions, HOST, type Item, userNode, type XPathOptions } from './query.js';
import { RAW, rawNodesOf, TEXT_RUN } from './raw-key.js';
import { uniquePath } from './unique-path.js';
import { wrapIn } from './wrap-in.js';

// The node classes have no private members with plain names, since a user's subclass could override them unawares.

/** What all nodes share. Each wraps one slimdom node, and a node always has the same wrapper. */
export abstract class BaseNode<Dom extends slimdom.Node = slimdom.Node> {
  /** @internal */
  [RAW]: RawNode;
  /** @internal */
  declare [TEXT_RUN]?: readonly RawNode[];

  /** @internal */
  constructor(raw: RawNode) {
    this[RAW] = raw;
    raw.wrapper = this;
  }

  /** Which class the node is of. Testing it narrows the type. */
  abstract get kind(): string;

  /** The slimdom node. Reading it builds the whole tree. Edits made through it are saved like any other. */
  get dom(): Dom {
    expose(this[RAW]);
    return asSlimdom<Dom>(this[RAW]);
  }

  /** The node's own text: the direct text and CDATA of an element, the value of an attribute, the data of the rest. */
  abstract getText(): string;

  /** Replaces the node's text; on an element, all of its content. */
  abstract setText(text: Value): this;

  /** The XPath string value, which for an element is all the text inside it. */
  getValue(): string {
    return this.getText();
  }

  /** The element that holds this node, or `null` for a root or a detached node. */
  getParent(): Element | null {
    const parent = parentOf(this[RAW]);
    return isElement(parent) ? (userNode(parent) as Element) : null;
  }

  /** The document that holds this node, or `null` if it is detached. */
  getDocument(): Document | null {
    const top = topOf(this[RAW]);
    return top.nodeType === DOCUMENT_NODE ? (userNode(top) as Document) : null;
  }

  /** The nearest element after this node among its siblings, with the name if one is given, or `null`. */
  getNextElement(name?: string, uri?: string): Element | null {
    const sibling = siblingElement(this[RAW], 'nextSibling', name, uri);
    return sibling && (userNode(sibling) as Element);
  }

  /** The nearest element before this node among its siblings, with the name if one is given, or `null`. */
  getPreviousElement(name?: string, uri?: string): Element | null {
    const sibling = siblingElement(this[RAW], 'previousSibling', name, uri);
    return sibling && (userNode(sibling) as Element);
  }

  /** Takes the node out of its parent, if it has one. It can then be added elsewhere. */
  detach(options?: EntryOptions): this {
    rawNodesOf(this).forEach(wantsComments(options) ? detachEntry : detach);
    return this;
  }

  /** A deep, detached copy. */
  clone(options?: EntryOptions): this {
    if (this[RAW].nodeType === NAMESPACE_NODE) throw new XmlTreeError('READ_ONLY', 'a namespace node cannot be cloned');
    return userNode((wantsComments(options) ? cloneEntry : cloneTree)(this[RAW])) as unknown as this;
  }

  /** Puts nodes, `xml` fragments or text in this node's place, and detaches it. */
  replaceWith(...content: Insertable[]): this {
    insertBeside(rawNodesOf(this), content, 'replaceWith');
    return this;
  }

  /** Adds nodes, `xml` fragments or text just before this node. */
  before(...content: Insertable[]): this {
    insertBeside(rawNodesOf(this), content, 'before');
    return this;
  }

  /** Adds nodes, `xml` fragments or text just after this node. */
  after(...content: Insertable[]): this {
    insertBeside(rawNodesOf(this), content, 'after');
    return this;
  }

  /** Puts a new element around this node, and returns the **wrapper**. */
  wrapIn(name: string, uri?: string): Element {
    return userNode(wrapIn(rawNodesOf(this), name, uri)) as Element;
  }

  /** An XPath that selects this node and no other, such as `/project/dependencies/dependency[2]`. */
  getUniquePath(): string {
    const top = topOf(this[RAW]);
    return uniquePath(this[RAW], (prefix) => {
      try {
        engine.selectFirst(`self::${prefix}:*`, top, undefined, HOST);
        return true;
      } catch (error) {
        if (error instanceof XPathError) return false;
        throw error;
      }
    });
  }

  /** Where the node starts in the parsed source, or `null` if it was not read from there. Edits do not move it. */
  getLocation(): Location | null {
    const raw = this[RAW];
    if (!isParsed(raw) || raw.source.place.kind === 'fragment') return null;
    const { source, row } = raw;
    const offset = raw.nodeType === ATTRIBUTE_NODE ? source.attributeCell(row, ATTRIBUTE_START) : source.start(row);
    return offset < 0 ? null : source.locate(offset);
  }

  /** The names of the entities in this node or below it whose text was never read. Values show them as `&name;`. */
  getUnreadEntities(): string[] {
    return [...new Set(rawNodesOf(this).flatMap(unreadEntitiesIn))];
  }

  /** The node as XML. An element declares the namespaces that it needs and does not depend on its document's DTD. */
  asXML(format: Format = {}): string {
    return rawNodesOf(this)
      .map((node) => toXml(node, format))
      .join('');
  }

  /** The same as `asXML()`. */
  toString(): string {
    return this.asXML();
  }

  /** The same as `asXML()`, so that `JSON.stringify`, logs and snapshots show the node. */
  toJSON(): string {
    return this.asXML();
  }

  /** The nodes that an XPath selects, in document order. */
  selectNodes(xpath: string | XPath, options?: XPathOptions): AnyNode[] {
    return select(this[RAW], xpath, options).map(userNode);
  }

  /** The first node that an XPath selects, or `null`. */
  selectSingleNode(xpath: string | XPath, options?: XPathOptions): AnyNode | null {
    const node = engine.selectFirst(xpath, this[RAW], checkQueryOptions(options), HOST);
    return node && userNode(node);
  }

  /** The elements that an XPath selects. Throws if it selects anything else. */
  selectElements(xpath: string | XPath, options?: XPathOptions): Element[] {
    return select(this[RAW], xpath, options).map((node) => userNode(onlyElement(node, xpath)) as Element);
  }

  /** The first element that an XPath selects, or `null`. Throws if that is another kind of node. */
  selectElement(xpath: string | XPath, options?: XPathOptions): Element | null {
    const node = engine.selectFirst(xpath, this[RAW], checkQueryOptions(options), HOST);
    return node && (userNode(onlyElement(node, xpath)) as Element);
  }

  /** The first element that an XPath selects. If there is none, the error says how far the path led. */
  requireElement(xpath: string | XPath, options?: XPathOptions): Element {
    const element = this.selectElement(xpath, options);
    if (element) return element;
    throw missingElement(this[RAW], sourceOf(xpath), {
      nodes: (part) => select(this[RAW], part, options),
      strings: (part) => this.selectStrings(part, options),
    });
  }

  /** Detaches every node that an XPath selects, and returns how many it selected. */
  removeAll(xpath: string | XPath, options?: XPathOptions & EntryOptions): number {
    const nodes = select(this[RAW], xpath, options);
    if (nodes.some(({ nodeType }) => nodeType === DOCUMENT_NODE || nodeType === NAMESPACE_NODE)) {
      const reason = `${sourceOf(xpath)} selects a document or namespace node, which cannot be removed`;
      throw new XmlTreeError('READ_ONLY', reason);
    }
    const withComments = wantsComments(options ?? undefined);
    detachAll(new Set(nodes.flatMap((node) => (isText(node) ? textRun(node) : withComments ? entryOf(node) : node))));
    return nodes.length;
  }

  /** An XPath's result as a string: for nodes, the value of the first, or `''`. */
  selectString(xpath: string | XPath, options?: XPathOptions): string {
    return engine.selectString(xpath, this[RAW], checkQueryOptions(options), HOST);
  }

  /** dom4j's name for `selectString`. */
  valueOf(xpath: string | XPath, options?: XPathOptions): string;
  /** With no argument it gives the node, as on any object. */
  valueOf(): this;
  valueOf(xpath?: string | XPath, options?: XPathOptions): string | this {
    return xpath === undefined ? this : this.selectString(xpath, options);
  }

  /** The string value of each item of an XPath's result. */
  selectStrings(xpath: string | XPath, options?: XPathOptions): string[] {
    return engine.selectStrings(xpath, this[RAW], checkQueryOptions(options), HOST);
  }

  /** An XPath's result as a number, which is `NaN` if it is none. */
  selectNumber(xpath: string | XPath, options?: XPathOptions): number {
    return engine.selectNumber(xpath, this[RAW], checkQueryOptions(options), HOST);
  }

  /** An XPath's result as a boolean: for nodes, whether there are any. */
  selectBoolean(xpath: string | XPath, options?: XPathOptions): boolean {
    return engine.selectBoolean(xpath, this[RAW], checkQueryOptions(options), HOST);
  }

  /** An XPath's result as an array of nodes and values, even if it has one item. */
  evaluate(xpath: string | XPath, options?: XPathOptions): Item[] {
    return engine.evaluate<AnyNode>(xpath, this[RAW], checkQueryOptions(options), HOST);
  }

  /** Whether this node matches an XSLT pattern, as `<a>` matches `'a'`. */
  matches(pattern: string | XPath, options?: XPathOptions): boolean {
    return engine.matches(pattern, this[RAW], checkQueryOptions(options), HOST);
  }

  /**
   * What `console.log` shows in Node, in place of the whole graph of nodes.
   * @internal
   */
  [Symbol.for('nodejs.util.inspect.custom')](): string {
    const xml = this.asXML();
    return `${this.kind} ${xml.length > 200 ? `${xml.slice(0, 200)}…` : xml}`;
  }
}

const select = (context: RawNode, xpath: string | XPath, options: XPathOptions | undefined): RawNode[] =>
  engine.selectNodes(xpath, context, checkQueryOptions(options), HOST);

type RawNamed = RawElement | RawAttribute;

/** An element or an attribute. */
export abstract class NamedNode<Dom extends slimdom.Node> extends BaseNode<Dom> {
  /** The name without its prefix. */
  getName(): string {
    return (this[RAW] as RawNamed).localName;
  }

  /** The name as it is written, with its prefix. */
  getQualifiedName(): string {
    return this[RAW].nodeName;
  }

  /** The namespace, or `''` for none. */
  getNamespaceURI(): string {
    return (this[RAW] as RawNamed).namespaceURI ?? '';
  }

  /** The prefix, or `''` for none. */
  getNamespacePrefix(): string {
    return (this[RAW] as RawNamed).prefix ?? '';
  }
}

const sourceOf = (xpath: string | XPath): string => (typeof xpath === 'string' ? xpath : xpath.source);

function onlyElement(node: RawNode, xpath: string | XPath): RawElement {
  if (isElement(node)) return node;
  const what = node.nodeType === ATTRIBUTE_NODE ? `the attribute ${node.nodeName}` : describeNode(node);
  const reason = `${sourceOf(xpath)} selects ${what}, not an element; use selectNodes or selectString`;
  throw new XPathError('NOT_AN_ELEMENT', reason);
}
