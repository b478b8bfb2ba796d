import type { DomName } from '@xmlwright/base';
import type { DomAttribute, DomElement, DomNode } from './dom.js';

/** A name test whose prefix has been resolved. */
export interface NameTest {
  /** `null` matches any local name. */
  readonly local: string | null;
  /** `null` matches any namespace, and `''` none. */
  readonly uri: string | null;
  /** Matches only names that are written without a prefix. */
  readonly unprefixed: boolean;
}

export function passesNameTest(test: NameTest, name: DomName): boolean {
  return (
    (test.local === null || test.local === name.localName) &&
    (test.uri === null || test.uri === (name.namespaceURI ?? '')) &&
    (!test.unprefixed || name.prefix === null)
  );
}

/** True of an element if some node at the end of `children`, then `attribute`, has an accepted string value. */
export interface Condition {
  /** Child steps from the element; none means the element itself. */
  readonly children: readonly NameTest[];
  readonly attribute: NameTest | null;
  /** A string must equal the value, a function must return true for it, and `null` accepts any. */
  readonly accepts: string | ((value: string) => boolean) | null;
  /** A string that every accepted value contains. */
  readonly part?: string;
}

/** A necessary, but not sufficient, condition for an element to match a step. */
export interface ElementFilter {
  readonly name: NameTest;
  readonly conditions: readonly Condition[];
}

/** Rules elements out without building them. `true` only means that the caller has to look. */
export interface Prefilter {
  /** Whether the element can satisfy the filter. Call it before reading the element's attributes or children. */
  mayMatch(element: DomElement): boolean;
  /** Whether a descendant can satisfy the filter. Call it before reading the element's `firstChild`. */
  mayContain(element: DomElement): boolean;
  /**
   * Visits the elements below this one that satisfy the filter, in document order, and tells whether `visit` stopped
   * it by returning `true`. It returns `undefined` if it has no fast path for this element.
   */
  search?(element: DomElement, visit: (match: DomElement) => boolean): boolean | undefined;
  /** Whether `search` would read a long way before its first visit. */
  isMatchFar?(element: DomElement): boolean;
  /** As `search`, for the elements below this one that have such an element inside them. */
  searchAncestors?(element: DomElement, visit: (ancestor: DomElement) => boolean): boolean | undefined;
}

/** A tree that builds an element's children and attributes when they are first read. */
export interface DeferredTree {
  /** A prefilter caches how far it has searched, so reuse it for the whole evaluation of a step. */
  prefilter(filter: ElementFilter): Prefilter;
  /** The string value of an element whose children are not built, else `undefined`. */
  stringValue(element: DomElement): string | undefined;
}

export type IndexKey = string | number;

/** Defines an index: which elements it lists, and under which keys. */
export interface IndexSpec {
  /** Identifies the index. Specs with equal names must be equivalent. */
  readonly name: string;
  /** A condition that every indexed element satisfies. */
  readonly filter: ElementFilter;
  /** How far below the scope the elements are, or `null` for any depth, including the scope itself. */
  readonly depth: number | null;
  /** Whether the keys depend on what is inside the element. They may always depend on its name and attributes. */
  readonly readsContent: boolean;
  /** The index outlives the evaluation, so this function must not capture any of its state. */
  keysOf(element: DomElement): readonly IndexKey[];
}

/** Nodes in document order. */
export interface NodeList {
  readonly length: number;
  at(index: number): DomNode | undefined;
  some(visit: (node: DomNode) => boolean): boolean;
}

/** A view of an index, valid until the next edit. */
export interface KeyedNodes {
  /** Whether all its nodes are known to be equally deep. */
  readonly isLevel: boolean;
  get(key: IndexKey): NodeList | undefined;
  keys(): Iterable<IndexKey>;
}

/** Indexes that a tree keeps up to date. Each is built after repeated requests; until then the result is `null`. */
export interface Indexes {
  /** Whether a subtree is large enough for `byKey`. */
  isWorthwhile(scope: DomNode): boolean;
  byKey(scope: DomNode, spec: IndexSpec): KeyedNodes | null;
  /** The child elements with a name as it is written, or with a local name and a URI. */
  childrenNamed(parent: DomNode, name: string, uri: string | undefined): NodeList | null;
  /** The nearest element among the siblings on one side, in a time that does not grow with the distance. */
  nearestElement(from: DomNode, side: 'nextSibling' | 'previousSibling'): DomNode | null;
  /** Compares two nodes of one tree, in a time that does not grow with the distance between them. */
  precedes(first: DomNode, second: DomNode): boolean;
}

/** What the owner of a tree can add to the plain DOM. Every member is optional. */
export interface Host {
  readonly deferred?: DeferredTree;
  readonly indexes?: Indexes;
  /** Whether a DTD declares the attribute an ID. `xml:id` is one regardless. */
  isId?(attribute: DomAttribute): boolean;
  /** The prefixes that were in scope where a parentless element came from; `''` is the default namespace. */
  inheritedNamespaces?(root: DomElement): ReadonlyMap<string, string> | null;
  /** The URI that the parse option `namespaces` gave to a prefix that the document does not declare. */
  suppliedUri?(node: DomNode, prefix: string): string | undefined;
  /** The namespaces in scope by prefix, without `xml`, for a tree that does not keep its declarations as attributes. */
  namespacesInScope?(element: DomElement): ReadonlyMap<string, string>;
  /** The address of the document that a tree was read from. `top` is the node without a parent. */
  baseUri?(top: DomNode): string | undefined;
  /** The form in which custom functions and `evaluate` give a node to the user. */
  toUserNode?(node: DomNode): unknown;
  /** The DOM node behind a user's variable or function result, or `null` if it is no node. */
  fromUserNode?(value: object): DomNode | null;
  /** The node as XML, for `fn:serialize`. */
  serialize?(node: DomNode): string;
}
