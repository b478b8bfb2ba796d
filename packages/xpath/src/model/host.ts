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

/** Holds for an element if some node at the end of `children`, then `attribute`, has an accepted string value. */
export interface Condition {
  /** Child steps from the element; none means the element itself. */
  readonly children: readonly NameTest[];
  readonly attribute: NameTest | null;
  /** A string must equal the value, a function must return true for it, and `null` accepts any. */
  readonly accepts: string | ((value: string) => boolean) | null;
  /** A string that every accepted value contains. */
  readonly part?: string;
}

/** What every match of a step satisfies. Elements that are no match may satisfy it too. */
export interface ElementFilter {
  readonly name: NameTest;
  readonly conditions: readonly Condition[];
}

/** Rules elements out without building them. `true` only means that the caller has to look. */
export interface Prefilter {
  /** Ask before reading the element's attributes or children for a predicate. */
  mayMatch(element: DomElement): boolean;
  /** Ask before reading the element's `firstChild` in a search of descendants. */
  mayContain(element: DomElement): boolean;
  /**
   * Visits the elements below this one that satisfy the filter, in document order, and tells whether `visit` stopped
   * it by returning `true`. It gives `undefined` if it knows no quicker way than the caller's.
   */
  search?(element: DomElement, visit: (match: DomElement) => boolean): boolean | undefined;
  /** Whether `search` would read a long way before its first visit. */
  isMatchFar?(element: DomElement): boolean;
  /** As `search`, for the elements below this one that have such an element inside them. */
  searchAncestors?(element: DomElement, visit: (ancestor: DomElement) => boolean): boolean | undefined;
}

/** A tree that builds an element's children and attributes when they are first read. */
export interface DeferredTree {
  /** Cheap to make. It remembers how far it has searched, so keep one for a whole evaluation of a step. */
  prefilter(filter: ElementFilter): Prefilter;
  /** The string value of an element whose children are not built, else `undefined`. */
  stringValue(element: DomElement): string | undefined;
}

export type IndexKey = string | number;

/** Says under which keys an index holds an element. */
export interface IndexSpec {
  /** Two specs with one name must mean the same. */
  readonly name: string;
  /** What every element with a key satisfies. */
  readonly filter: ElementFilter;
  /** How far below the scope the elements are, or `null` for any distance, which includes none. */
  readonly depth: number | null;
  /** Whether the keys depend on what is inside the element. They may always depend on its name and attributes. */
  readonly readsContent: boolean;
  /** The index keeps this function, so it must hold nothing of one evaluation. */
  keysOf(element: DomElement): readonly IndexKey[];
}

/** Nodes in document order. */
export interface NodeList {
  readonly length: number;
  at(index: number): DomNode | undefined;
  some(visit: (node: DomNode) => boolean): boolean;
}

/** An index, as it is until the next edit. */
export interface KeyedNodes {
  /** Whether all its nodes are known to be equally deep. */
  readonly isLevel: boolean;
  get(key: IndexKey): NodeList | undefined;
  keys(): Iterable<IndexKey>;
}

/** Indexes that a tree keeps true through edits. It makes one only when asked often, and until then gives `null`. */
export interface Indexes {
  /** Whether a subtree is large enough for `byKey`. */
  isWorthwhile(scope: DomNode): boolean;
  byKey(scope: DomNode, spec: IndexSpec): KeyedNodes | null;
  /** The child elements with a name as it is written, or with a local name and a URI. */
  childrenNamed(parent: DomNode, name: string, uri: string | undefined): NodeList | null;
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
  /** What the tree was told that a prefix means where nothing declares it. */
  suppliedUri?(node: DomNode, prefix: string): string | undefined;
  /** The form in which custom functions and `evaluate` give a node to the user. */
  toUserNode?(node: DomNode): unknown;
  /** The DOM node behind a user's variable or function result, or `null` if it is no node. */
  fromUserNode?(value: object): DomNode | null;
  /** The node as XML, for `fn:serialize`. */
  serialize?(node: DomNode): string;
}
