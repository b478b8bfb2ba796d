import { CDATA_NODE, DOCUMENT_NODE, normalizeSpace, trimSpace } from '@xmlwright/base';
import type { XPath } from '@xmlwright/xpath';
import type * as slimdom from 'slimdom';
import { declareNamespace, removeNamedAttribute, renameElement, setAttribute } from '../dom/edits/attributes.js';
import { clearContent, createElement, detach, detachChildren } from '../dom/edits/children.js';
import { keepLayout } from '../dom/edits/clone.js';
import { insertChild } from '../dom/edits/mutate.js';
import { removeNamespace, replaceNamespace } from '../dom/edits/namespaces.js';
import { type Replacement, replaceText } from '../dom/edits/replace-text.js';
import { appendText, checkData, setElementText, setElementValue } from '../dom/edits/text.js';
import { childAt, indexOfChild } from '../dom/indexes/positions.js';
import { newData } from '../dom/nodes/build.js';
import { checkPrefix, withPrefix } from '../dom/nodes/names.js';
import { isElement, parentOf, type RawElement } from '../dom/nodes/raw.js';
import { declaredOn, declaredPrefix, scopeAt } from '../dom/nodes/scope.js';
import type { Value } from '../dom/nodes/verify.js';
import { checkLookup, findAttribute, findElement, findElements } from '../dom/search/names.js';
import { deepText, directText } from '../dom/search/text.js';
import { describeValue, XmlTreeError } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import type { Format } from '../write/format.js';
import { toInnerXml } from '../write/serialize.js';
import type { Attribute } from './attribute.js';
import { commentOut } from './commenting.js';
import { type Insertable, insertContent, markupFor, setInnerXml } from './content.js';
import { arrangeElements, type EntryOptions, wantsComments } from './entries.js';
import { missingChild } from './explain-miss.js';
import type { AnyNode, Content } from './kinds.js';
import { Comment, ProcessingInstruction } from './leaves.js';
import { type MakeElementOptions, makePath } from './make-path.js';
import { NamedNode } from './node.js';
import { RAW, rawOf, requireNode, takeAdopted } from './raw-key.js';
import type { XmlFragment } from './template.js';
import { type ContentFilter, contentOf, descendantsOf, filtered, wrapElement, wrapRaw } from './wrap.js';
import { unwrap } from './wrap-in.js';

/** A string literal that has no scheme, and so is unlikely to be meant as a namespace. */
type NotUri<T extends string> = string extends T ? never : T extends '' | `${string}:${string}` ? never : T;

/**
 * An XML element.
 *
 * A name means what it means in the file: `'version'` matches `<version>` in any default namespace, and
 * `'atom:link'` takes its prefix from the scope. A `uri` argument pins the namespace, and `''` means none.
 */
export class Element extends NamedNode<slimdom.Element> {
  /** @internal */
  declare [RAW]: RawElement;

  /** JDOM's form of `new Element('prefix:name', namespaceURI)`. */
  constructor(name: string, prefix: string, namespaceURI: string);
  // The usual form comes last, because `ConstructorParameters` reads only the last overload.
  /** A detached element. With no `namespaceURI`, it takes the default namespace of the place where it is first added. */
  constructor(name: string, namespaceURI?: string);
  constructor(name: string, prefixOrUri?: string, uri?: string) {
    super(
      takeAdopted() ??
        createElement(null, uri === undefined ? name : withPrefix(prefixOrUri, name), uri ?? prefixOrUri),
    );
  }

  /** Tells this class from the other nodes. */
  get kind(): 'element' {
    return 'element';
  }

  /** A new plain object from each prefix in scope but `xml` to its URI. The key `''` is the default namespace, if any. */
  getNamespacesInScope(): Record<string, string> {
    return Object.fromEntries(scopeAt(this[RAW]));
  }

  /** As `getNamespacesInScope`, but only the declarations on this tag, including those that a save will add. */
  getDeclaredNamespaces(): Record<string, string> {
    return Object.fromEntries(declaredOn(this[RAW]));
  }

  /** The first child element with the name, or `null`. */
  getChild(name: string, uri?: string): Element | null {
    const child = findElement(this[RAW].firstChild, name, uri);
    return child && wrapElement(child);
  }

  /** dom4j's name for `getChild`. */
  element(name: string, uri?: string): Element | null {
    return this.getChild(name, uri);
  }

  /** The first child element with the name. If there is none, the error lists the children. */
  requireChild(name: string, uri?: string): Element {
    const child = this.getChild(name, uri);
    if (child) return child;
    throw missingChild(this[RAW], name, uri);
  }

  /** The child elements with the name, or all of them. */
  getChildren(name?: string, uri?: string): Element[] {
    return findElements(this[RAW], name, uri).map(wrapElement);
  }

  /** dom4j's name for `getChildren`. */
  elements(name?: string, uri?: string): Element[] {
    return this.getChildren(name, uri);
  }

  /** Iterates over `getChildren`, passing over those that are removed on the way. */
  elementIterator(name?: string, uri?: string): IterableIterator<Element> {
    return stillChildren(this[RAW], findElements(this[RAW], name, uri));
  }

  /** The `getText` of the first child element with the name, or `null`. */
  getChildText(name: string, uri?: string): string | null {
    const child = findElement(this[RAW].firstChild, name, uri);
    return child && directText(child);
  }

  /** dom4j's name for `getChildText`. */
  elementText(name: string, uri?: string): string | null {
    return this.getChildText(name, uri);
  }

  /** The `getTextTrim` of the first child element with the name, or `null`. */
  getChildTextTrim(name: string, uri?: string): string | null {
    const text = this.getChildText(name, uri);
    return text && trimSpace(text);
  }

  /** The text and CDATA directly inside the element. `getValue` includes that of its descendants. */
  getText(): string {
    return directText(this[RAW]);
  }

  /** `getText` without spaces, tabs and line ends at either end. */
  getTextTrim(): string {
    return trimSpace(this.getText());
  }

  /** `getTextTrim` with each inner run of whitespace made one space. */
  getTextNormalize(): string {
    return normalizeSpace(this.getText());
  }

  /** All the text inside the element, at any depth. */
  override getValue(): string {
    return deepText(this[RAW]);
  }

  /** The content as it is spelled in the file, with no namespace declarations added. */
  getInnerXml(format: Format = {}): string {
    return toInnerXml(this[RAW], format);
  }

  /** The attribute with the name, or `null`. An unprefixed attribute has no namespace. */
  getAttribute(name: string, uri?: string): Attribute | null {
    const attribute = findAttribute(this[RAW], name, uri);
    return attribute && (wrapRaw(attribute) as Attribute);
  }

  /** dom4j's name for `getAttribute`. */
  attribute(name: string, uri?: string): Attribute | null {
    return this.getAttribute(name, uri);
  }

  /** The attributes, with those that the DTD supplies and without namespace declarations. */
  getAttributes(): Attribute[] {
    const attributes: Attribute[] = [];
    for (const raw of this[RAW].attributes)
      if (declaredPrefix(raw) === null) attributes.push(wrapRaw(raw) as Attribute);
    return attributes;
  }

  /** dom4j's name for `getAttributes`. */
  attributes(): Attribute[] {
    return this.getAttributes();
  }

  /**
   * The second argument is a namespace URI, not a default.
   * @deprecated Write `getAttributeValue(name) ?? fallback`.
   */
  getAttributeValue<T extends string>(name: string, fallback: T & NotUri<T>): string | null;
  /** The value of the attribute with the name, or `null`. For a default, use `??`. */
  getAttributeValue(name: string, uri?: string): string | null;
  getAttributeValue(name: string, uri?: string): string | null {
    return findAttribute(this[RAW], name, uri)?.value ?? null;
  }

  /**
   * The second argument is a namespace URI, not a default.
   * @deprecated Write `attributeValue(name) ?? fallback`.
   */
  attributeValue<T extends string>(name: string, fallback: T & NotUri<T>): string | null;
  /** dom4j's name for `getAttributeValue`. */
  attributeValue(name: string, uri?: string): string | null;
  attributeValue(name: string, uri?: string): string | null {
    return this.getAttributeValue(name, uri);
  }

  /** The child nodes, of the type that a filter picks. */
  getContent<T extends Content>(filter: (node: Content) => node is T): T[];
  /** All child nodes, whitespace and comments included. A filter picks some of them. */
  getContent(filter?: (node: Content) => unknown): Content[];
  getContent(filter?: ContentFilter): Content[] {
    return filtered(contentOf(this[RAW]), filter);
  }

  /** The nodes below the element, of the type that a filter picks. */
  getDescendants<T extends Content>(filter: (node: Content) => node is T): T[];
  /** All nodes below the element, in document order. A filter picks some of them. */
  getDescendants(filter?: (node: Content) => unknown): Content[];
  getDescendants(filter?: ContentFilter): Content[] {
    return filtered(descendantsOf(this[RAW]), filter);
  }

  /** The elements that hold this one, nearest first. */
  getAncestors(): Element[] {
    const ancestors: Element[] = [];
    for (let at = this[RAW].parentNode; isElement(at); at = at.parentNode) ancestors.push(wrapElement(at));
    return ancestors;
  }

  /** The place of a node in `getContent`, or -1. */
  indexOf(node: AnyNode): number {
    return indexOfChild(this[RAW], rawOf(node));
  }

  /** Whether it is the root of a document. A detached element is not. */
  isRootElement(): boolean {
    return this[RAW].parentNode?.nodeType === DOCUMENT_NODE;
  }

  /** Adds a child element at the end, and returns the **child**. */
  addElement(name: string, uri?: string): Element {
    const child = createElement(this[RAW], name, uri);
    insertChild(this[RAW], child, null);
    return wrapElement(child);
  }

  // With this overload `paths.map(parent.makeElement, parent)` compiles, though `map` passes an index too.
  /** Finds or creates the element at a path. */
  makeElement(path: string | XPath): Element;
  /**
   * Follows a path, adding the elements that are missing, and returns the last. A step is a name, and may have keys:
   * `a/b[@id='1']/c[name='x' and kind='y']`. Put values in with the `xpath` template.
   */
  makeElement(path: string | XPath, options?: MakeElementOptions): Element;
  makeElement(path: string | XPath, options?: MakeElementOptions): Element {
    return wrapElement(makePath(this[RAW], path, options));
  }

  /** Adds text at the end. */
  addText(text: Value): this {
    appendText(this[RAW], text);
    return this;
  }

  /** Adds a CDATA section at the end. */
  addCDATA(text: Value): this {
    return this.addContent(wrapRaw(newData(CDATA_NODE, checkData(CDATA_NODE, text, this[RAW]))));
  }

  /** Adds a comment at the end. */
  addComment(text: Value): this {
    return this.addContent(new Comment(text));
  }

  /** Adds a processing instruction at the end. */
  addProcessingInstruction(target: string, data?: Value): this {
    return this.addContent(new ProcessingInstruction(target, data));
  }

  /**
   * This adds the number as text, where JDOM takes it as an index.
   * @deprecated Write `insertContent(index, node)`.
   */
  addContent(index: number, content: Exclude<Insertable, Value>): this;
  /** Adds detached nodes, `xml` fragments, or values as text, at the end. */
  addContent(...content: Insertable[]): this;
  addContent(...content: Insertable[]): this {
    insertContent(this[RAW], content, null);
    return this;
  }

  /** Adds detached nodes, `xml` fragments, or values as text, at an index of `getContent`. */
  insertContent(index: number, ...content: Insertable[]): this {
    insertContent(this[RAW], content, childAt(this[RAW], index));
    return this;
  }

  /** Parses XML as if it stood at the end of this element, and adds it there. Put values in with the `xml` template. */
  addXml(fragment: string | XmlFragment, options: ParseOptions = {}): this {
    markupFor(this[RAW], fragment, options).insert(null);
    return this;
  }

  /** Sets an attribute, or with `null` removes it. */
  setAttribute(name: string, value: Value | null, uri?: string): this {
    setAttribute(this[RAW], name, value, uri);
    return this;
  }

  /** dom4j's name for `setAttribute`. */
  addAttribute(name: string, value: Value | null, uri?: string): this {
    return this.setAttribute(name, value, uri);
  }

  /** Declares a prefix. With `''` it declares the default namespace, and the unprefixed elements under it move there. */
  addNamespace(prefix: string, uri: string): this {
    declareNamespace(this[RAW], prefix, uri);
    return this;
  }

  /** Removes the declaration of a prefix, or with `''` of the default namespace, and says whether there was one. Throws if it is in use. */
  removeNamespace(prefix: string): boolean {
    return removeNamespace(this[RAW], checkPrefix(prefix));
  }

  /** Moves every name and declaration in this subtree from one namespace to another. With `''` as `to`, it strips the namespace. */
  replaceNamespace(from: string, to: string): this {
    replaceNamespace(this[RAW], from, to);
    return this;
  }

  /** Changes the text, and keeps the comments beside it. Throws if there are child elements. */
  setValue(value: Value): this {
    setElementValue(this[RAW], value);
    return this;
  }

  /** Replaces all content with text, unless that is its text already. Content that was a CDATA section stays one. */
  setText(text: Value): this {
    setElementText(this[RAW], text);
    return this;
  }

  /**
   * As `String.replaceAll` over `getValue()`, also where a match spans nodes. The new text goes into the node where the
   * match starts, and all markup stays. Returns the number of matches.
   */
  replaceText(search: string | RegExp, replacement: Replacement): number {
    return replaceText(this[RAW], search, replacement);
  }

  /** Replaces all content with XML, which is parsed as `addXml` parses it. */
  setInnerXml(xml: string | XmlFragment, options: ParseOptions = {}): this {
    setInnerXml(this[RAW], xml, options);
    return this;
  }

  /** Renames the element. The name means what it would mean if it were written in this place. */
  setName(name: string, uri?: string): this {
    renameElement(this[RAW], name, uri);
    return this;
  }

  /** Removes all child nodes. Attributes stay. */
  clearContent(): this {
    clearContent(this[RAW]);
    return this;
  }

  /** Sorts the child elements, by name unless told how. The sort is stable. Text stays where it is, and by default so do comments. */
  sortChildren(compare?: (a: Element, b: Element) => number, options?: EntryOptions): this {
    const order = compare ?? byName;
    if (typeof order !== 'function') {
      const advice = 'to sort by name with options, write sortChildren(undefined, options)';
      throw new XmlTreeError(
        'INVALID_VALUE',
        `sortChildren takes a comparison, not ${describeValue(order)}; ${advice}`,
      );
    }
    const sorted = this.getChildren()
      .sort(order)
      .map((element) => element[RAW]);
    arrangeElements(this[RAW], sorted, wantsComments(options));
    return this;
  }

  /** Puts the element's content in its place, and returns those nodes. It undoes `wrapIn`. */
  unwrap(): Content[] {
    return unwrap(this[RAW]).map(wrapRaw) as Content[];
  }

  /** Puts a comment that holds the element's XML in its place, and returns the **comment**. Throws if it holds a comment. */
  commentOut(): Comment {
    return wrapRaw(commentOut(this[RAW])) as Comment;
  }

  /** From now on no save changes the whitespace inside the element, whatever its format or place. Signed XML needs that. */
  keepLayout(): this {
    keepLayout(this[RAW]);
    return this;
  }

  /** Removes a child node or an attribute, and says whether it was one. */
  remove(node: AnyNode): boolean {
    const raw = requireNode(node, 'remove() takes the child to remove; to remove this element itself, use detach()');
    if (parentOf(raw) !== this[RAW]) return false;
    node.detach();
    return true;
  }

  /** Removes the first child element with the name, and says whether there was one. */
  removeChild(name: string, uri?: string): boolean {
    const child = findElement(this[RAW].firstChild, name, uri);
    if (child) detach(child);
    return child !== null;
  }

  /** Removes every child element with the name, and says whether there were any. */
  removeChildren(name: string, uri?: string): boolean {
    const children = findElements(this[RAW], checkLookup(name, uri), uri);
    detachChildren(this[RAW], children);
    return children.length > 0;
  }

  /** Removes the attribute with the name, and says whether there was one. */
  removeAttribute(name: string, uri?: string): boolean {
    return removeNamedAttribute(this[RAW], name, uri);
  }
}

function byName(a: Element, b: Element): number {
  const [first, second] = [a[RAW].tagName, b[RAW].tagName];
  return first < second ? -1 : Number(first > second);
}

function* stillChildren(parent: RawElement, children: readonly RawElement[]): IterableIterator<Element> {
  for (const child of children) if (child.parentNode === parent) yield wrapElement(child);
}
