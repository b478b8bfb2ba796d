// The one module that leans on slimdom's private fields, which is why its version is pinned.
//
// slimdom's constructors give every node an observer list and two arrays, and its mutations search and splice
// those arrays. The nodes made here inherit from slimdom's classes but hold only their links, until `expose`
// completes a tree for a user who asks for `.dom`.
import {
  ATTRIBUTE_NODE,
  COMMENT_NODE,
  DOCTYPE_NODE,
  DOCUMENT_NODE,
  type DomName,
  ELEMENT_NODE,
  TEXT_NODE,
} from '@xmlwright/base';
import * as slimdom from 'slimdom';
import type { Scope } from '../../syntax/namespaces.js';
import type { Source } from '../../syntax/source.js';
import { asChildNodes } from './exposed-children.js';
import {
  childOfType,
  childrenOf,
  isElement,
  nextWithin,
  type RawAttribute,
  type RawData,
  type RawElement,
  type RawNode,
  topOf,
} from './raw.js';

type Fields = Record<string, unknown>;

const fieldsOf = (node: object): Fields => node as Fields;

/** slimdom's private names are minified, so they are found by what they hold. */
function keyHolding(node: object, isSought: (value: unknown) => boolean): string {
  const key = Object.keys(node).find((candidate) => isSought(fieldsOf(node)[candidate]));
  if (key === undefined) throw new Error('this version of slimdom is not the one that xmlwright is made for');
  return key;
}

const probe = new slimdom.Text('probe');
const DATA = keyHolding(probe, (value) => value === 'probe');
const VALUE = keyHolding(slimdom.unsafeCreateAttribute(null, null, 'a', 'probe', null), (value) => value === 'probe');
const OBSERVERS = keyHolding(probe, (value) => value instanceof Object && Object.values(value).includes(probe));
const ObserverList = (fieldsOf(probe)[OBSERVERS] as object).constructor as new (node: RawNode) => object;

/** Fills in what a deferred element has not built yet. */
export interface Builder {
  children(element: LeanElement): void;
  attributes(element: LeanElement): RawAttribute[];
}

/** By row, the children that a search has built ahead of their siblings. */
export type LoneChildren = Map<number, RawNode>;

export class LeanElement implements RawElement {
  declare readonly nodeType: number;
  declare readonly nodeName: string;
  parentNode: RawNode | null = null;
  // A link is `undefined` until the nodes that it leads to are built. While `first` is, `last` has the lone children.
  previous: RawNode | null | undefined = null;
  next: RawNode | null | undefined = null;
  first: RawNode | null | undefined = null;
  last: RawNode | LoneChildren | null = null;
  localName: string;
  prefix: string | null;
  namespaceURI: string | null;
  tagName: string;
  attributeList: RawAttribute[] | null = null;
  isUntouched: boolean;
  awaitsNamespace = false;
  wasCleared = false;
  carriedScope: Scope | null = null;
  wrapper: object | null = null;
  unindexedIn = 0;

  constructor(
    name: DomName & { readonly qualifiedName: string },
    public source: Source | null,
    public row: number,
    private readonly builder: Builder,
  ) {
    this.localName = name.localName;
    this.prefix = name.prefix;
    this.namespaceURI = name.namespaceURI;
    this.tagName = name.qualifiedName;
    this.isUntouched = source !== null;
  }

  get isDeferred(): boolean {
    return this.first === undefined && this.last === null;
  }

  get previousSibling(): RawNode | null {
    if (this.previous === undefined) this.builder.children(this.parentNode as LeanElement);
    return this.previous as RawNode | null;
  }

  set previousSibling(node: RawNode | null) {
    this.previous = node;
  }

  get nextSibling(): RawNode | null {
    if (this.next === undefined) this.builder.children(this.parentNode as LeanElement);
    return this.next as RawNode | null;
  }

  set nextSibling(node: RawNode | null) {
    this.next = node;
  }

  get firstChild(): RawNode | null {
    if (this.first === undefined) this.builder.children(this);
    return this.first as RawNode | null;
  }

  set firstChild(node: RawNode | null) {
    this.first = node;
  }

  get lastChild(): RawNode | null {
    if (this.first === undefined) this.builder.children(this);
    return this.last as RawNode | null;
  }

  set lastChild(node: RawNode | null) {
    this.last = node;
  }

  get attributes(): RawAttribute[] {
    this.attributeList ??= this.builder.attributes(this);
    return this.attributeList;
  }
}

export class LeanText implements RawData {
  declare readonly nodeType: number;
  declare readonly nodeName: string;
  declare readonly data: string;
  declare firstChild: null;
  declare lastChild: null;
  parentNode: RawNode | null = null;
  previousSibling: RawNode | null = null;
  nextSibling: RawNode | null = null;
  isUntouched: boolean;
  wrapper: object | null = null;

  constructor(
    data: string,
    public source: Source | null,
    public row: number,
  ) {
    this.isUntouched = source !== null;
    (this as unknown as Fields)[DATA] = data;
  }
}

export class LeanComment extends LeanText {}

export class LeanAttribute implements RawAttribute {
  declare readonly nodeType: number;
  declare readonly nodeName: string;
  declare readonly value: string;
  declare parentNode: null;
  declare firstChild: null;
  declare lastChild: null;
  declare previousSibling: null;
  declare nextSibling: null;
  readonly localName: string;
  readonly prefix: string | null;
  readonly namespaceURI: string | null;
  readonly name: string;
  wrapper: object | null = null;

  constructor(
    name: DomName & { readonly qualifiedName: string },
    value: string,
    public ownerElement: RawElement | null,
    public source: Source | null,
    public row: number,
  ) {
    this.localName = name.localName;
    this.prefix = name.prefix;
    this.namespaceURI = name.namespaceURI;
    this.name = name.qualifiedName;
    (this as unknown as Fields)[VALUE] = value;
  }
}

function inherit(lean: { prototype: object }, full: { prototype: object }, nodeType: number, shared: Fields): void {
  // slimdom's is a getter, which would cost every walk a call for each node.
  Object.defineProperty(lean.prototype, 'nodeType', { value: nodeType });
  Object.setPrototypeOf(lean.prototype, full.prototype);
  Object.assign(lean.prototype, { constructor: full, isLean: true, ...shared });
}

const NO_CHILDREN = { firstChild: null, lastChild: null };
inherit(LeanElement, slimdom.Element, ELEMENT_NODE, {});
inherit(LeanText, slimdom.Text, TEXT_NODE, NO_CHILDREN);
inherit(LeanComment, slimdom.Comment, COMMENT_NODE, NO_CHILDREN);
inherit(LeanAttribute, slimdom.Attr, ATTRIBUTE_NODE, {
  ...NO_CHILDREN,
  parentNode: null,
  previousSibling: null,
  nextSibling: null,
});

/** Takes in a new node of one of the rarer kinds, which slimdom's own constructors make. */
export function makeLean<T extends RawNode>(node: slimdom.Node, source: Source | null, row: number): T {
  const raw = node as unknown as T;
  raw.source = source;
  raw.row = row;
  raw.isLean = true;
  raw.isUntouched = source !== null;
  raw.wrapper = null;
  return raw;
}

export const asSlimdom = <T extends slimdom.Node = slimdom.Node>(node: RawNode): T => node as unknown as T;

/** Sets a lean node's data or value, which slimdom's setters would report to observers that it does not have. */
export function setLeanValue(node: RawData | RawAttribute, value: string): void {
  fieldsOf(node)[node.nodeType === ATTRIBUTE_NODE ? VALUE : DATA] = value;
}

/** One edit of a tree. */
export interface Change {
  /** What changed in the target: its name or attributes, its own data, or its list of children. */
  readonly kind: 'tag' | 'data' | 'children';
  readonly target: RawNode;
  readonly removed: readonly RawNode[];
  readonly added: readonly RawNode[];
  /** The child that follows those. */
  readonly next: RawNode | null;
}

interface MutationInit {
  readonly removedNodes?: RawNode[];
  readonly addedNodes?: RawNode[];
  readonly nextSibling?: RawNode | null;
}

interface Observers {
  collectInterestedObservers(type: string, target: RawNode, init: MutationInit, ...found: unknown[]): void;
}

/**
 * Makes `listener` the one that hears of each change that slimdom makes at or below a node, now or once it is exposed.
 * A MutationObserver would hear too late, and would follow each removed node until the next microtask.
 */
export function listenToSlimdom(node: RawNode, listener: (change: Change) => void): void {
  fieldsOf(node)[OBSERVERS] ??= new ObserverList(node);
  const observers = fieldsOf(node)[OBSERVERS] as Observers;
  observers.collectInterestedObservers = (type, target, init, ...found) => {
    const kind = type === 'childList' ? 'children' : type === 'attributes' ? 'tag' : 'data';
    listener({
      kind,
      target,
      removed: init.removedNodes ?? [],
      added: init.addedNodes ?? [],
      next: init.nextSibling ?? null,
    });
    (ObserverList.prototype as Observers).collectInterestedObservers.call(observers, type, target, init, ...found);
  };
}

/** Builds all of the tree that holds `node`, and makes each of its nodes a whole slimdom node. */
export function expose(node: RawNode): void {
  if (!node.isLean) return;
  const top = topOf(node);
  // Building can pass the limit on nodes, so it comes before any node changes.
  for (let at: RawNode | null = top; at; at = nextWithin(at, top)) if (isElement(at)) at.attributes;
  const owner = top.nodeType === DOCUMENT_NODE ? top : slimdom.document;
  for (let at: RawNode | null = top; at; at = nextWithin(at, top)) {
    complete(at, at === owner ? null : owner);
    if (isElement(at)) for (const attribute of at.attributes) complete(attribute, owner);
  }
}

function complete(node: RawNode, owner: object | null): void {
  const fields = fieldsOf(node);
  const children = childrenOf(node);
  node.isLean = false;
  if (node.isUntouched) node.isUntouched = false;
  fields.ownerDocument = owner;
  fields.childNodes = asChildNodes(children);
  fields[OBSERVERS] ??= new ObserverList(node);
  if (node.nodeType !== ELEMENT_NODE && node.nodeType !== DOCUMENT_NODE) return;
  const elements = children.filter(isElement);
  fields.firstElementChild = elements[0] ?? null;
  fields.lastElementChild = elements.at(-1) ?? null;
  fields.childElementCount = elements.length;
  if (node.nodeType !== DOCUMENT_NODE) return;
  fields.documentElement = elements[0] ?? null;
  fields.doctype = childOfType(node, DOCTYPE_NODE);
}

/** Gives an exposed tree to the document of `parent`. slimdom would do it by recursion, which deep trees overflow. */
export function adopt(top: RawNode, parent: RawNode): void {
  const owner = asSlimdom(parent).ownerDocument ?? parent;
  if (fieldsOf(top).ownerDocument === owner) return;
  for (let at: RawNode | null = top; at; at = nextWithin(at, top)) {
    fieldsOf(at).ownerDocument = owner;
    if (isElement(at)) for (const attribute of at.attributes) fieldsOf(attribute).ownerDocument = owner;
  }
}
