// The only module that relies on how slimdom works inside, which is why slimdom is pinned. CONTRIBUTING.md has the
// steps for an upgrade.
//
// slimdom's constructors give every node an observer list and two arrays, and its mutations search and splice
// those arrays. The lean nodes made here inherit from slimdom's classes but hold only their links, until `expose`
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
import type { NamespaceScope } from '../../syntax/namespaces.js';
import type { Source } from '../../syntax/source.js';
import { GapBuffer } from './gap-buffer.js';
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

type NodeFields = Record<string, unknown>;

const fieldsOf = (node: object): NodeFields => node as NodeFields;

/** slimdom's private names are minified, so each is found by the value that it holds. */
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

/** Builds an element's children or attributes when they are first read. */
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
  // A link is `undefined` until the nodes that it leads to are built.
  previous: RawNode | null | undefined = null;
  next: RawNode | null | undefined = null;
  first: RawNode | null | undefined = null;
  last: RawNode | null = null;
  /** Is set only while `first` is `undefined`. */
  loneChildren: LoneChildren | null = null;
  localName: string;
  prefix: string | null;
  namespaceURI: string | null;
  tagName: string;
  attributeList: RawAttribute[] | null = null;
  isUntouched: boolean;
  awaitsNamespace = false;
  wasCleared = false;
  carriedScope: NamespaceScope | null = null;
  wrapper: object | null = null;
  unindexedAtVersion = 0;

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
    return this.first === undefined && this.loneChildren === null;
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
    return this.last;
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
    (this as unknown as NodeFields)[DATA] = data;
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
    (this as unknown as NodeFields)[VALUE] = value;
  }
}

function inherit(lean: { prototype: object }, full: { prototype: object }, nodeType: number, shared: NodeFields): void {
  // slimdom's `nodeType` is a getter, which would cost every walk a call for each node.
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

/** Adds our fields to a node of one of the rarer kinds, which slimdom's own constructors make. */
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
export interface TreeChange {
  /** What changed in the target: its name or attributes, its own data, or its list of children. */
  readonly kind: 'tag' | 'data' | 'children';
  readonly target: RawNode;
  readonly removed: readonly RawNode[];
  readonly added: readonly RawNode[];
  /** The child that follows the removed or added ones. */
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
 * Sets the listener for every change that slimdom makes at or below a node, now or once the tree is exposed.
 * A MutationObserver would be called too late, and would follow each removed node until the next microtask.
 */
export function listenToSlimdom(node: RawNode, listener: (change: TreeChange) => void): void {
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

/** Builds all of the tree that holds `node`, and makes each of its nodes a complete slimdom node. */
export function expose(node: RawNode): void {
  if (!node.isLean) return;
  const top = topOf(node);
  // Building can exceed the limit on nodes and throw, so it is finished before any node changes.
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

// The rest inserts and removes children through slimdom, without the two searches that would make many edits quadratic.

interface ExposedParent {
  childNodes: RawNode[] | GapBuffer<RawNode>;
  readonly firstElementChild: RawNode | null;
  readonly lastElementChild: RawNode | null;
  readonly previousElementSibling: RawNode | null;
  readonly nextElementSibling: RawNode | null;
  insertBefore(node: RawNode, next: RawNode | null): unknown;
  removeChild(node: RawNode): unknown;
}

const asParent = (node: RawNode): ExposedParent => node as unknown as ExposedParent;

const MAX_PLAIN_CHILDREN = 1000;
const gapBuffers = new WeakMap<object, GapBuffer<RawNode>>();

/** The `childNodes` of a newly exposed parent: a plain array, or for a wide parent a view of a gap buffer. */
function asChildNodes(children: RawNode[]): RawNode[] {
  if (children.length <= MAX_PLAIN_CHILDREN) return children;
  const list = new GapBuffer(children);
  const view = list.view();
  gapBuffers.set(view, list);
  return view;
}

/**
 * Runs slimdom's insertions or removals on one exposed parent. slimdom searches and splices `childNodes` for each, so
 * a gap buffer stands in for the array. A wide parent keeps its own, which makes a loop of single edits linear too.
 */
export function editChildren(parent: RawNode, count: 'one' | 'many', edit: () => void): void {
  const fields = asParent(parent);
  const childNodes = fields.childNodes;
  const own = gapBuffers.get(childNodes);
  if (childNodes instanceof GapBuffer || (!own && count === 'one')) {
    edit();
    return;
  }
  const list = own ?? new GapBuffer(childNodes);
  fields.childNodes = list;
  try {
    edit();
  } finally {
    fields.childNodes = childNodes;
    if (!own) list.close();
  }
}

// To keep `firstElementChild` and `lastElementChild`, slimdom walks to the nearest element on both sides of each edit.
// Removed elements leave their indentation behind, so those walks would grow with each removal.

/** Runs `edit` with the getter for one such walk overridden by its result. A parent with few children does not need this. */
function withoutWalk(
  node: RawNode | null,
  walk: 'previousElementSibling' | 'nextElementSibling',
  result: unknown,
  edit: () => void,
): void {
  if (!node?.parentNode || !(asParent(node.parentNode).childNodes instanceof GapBuffer)) {
    edit();
    return;
  }
  Object.defineProperty(node, walk, { value: result, configurable: true });
  try {
    edit();
  } finally {
    Reflect.deleteProperty(node, walk);
  }
}

/** Whether there is an element before, and one after, the place between two siblings. Walks only to the nearer element. */
function elementsAround(parent: RawNode, previous: RawNode | null, next: RawNode | null): [boolean, boolean] {
  const { firstElementChild, lastElementChild } = asParent(parent);
  if (!firstElementChild) return [false, false];
  for (let left = previous, right = next; ; left = left.previousSibling, right = right.nextSibling) {
    if (!left || !right) return [left !== null, right !== null];
    if (isElement(left)) return [true, left !== lastElementChild];
    if (isElement(right)) return [right !== firstElementChild, true];
  }
}

export function insertExposed(parent: RawNode, node: RawNode, next: RawNode | null): void {
  const insert = (): unknown => asParent(parent).insertBefore(node, next);
  editChildren(parent, 'one', () => {
    if (!isElement(node)) return insert();
    const { firstElementChild, lastElementChild } = asParent(parent);
    const previous = next ? next.previousSibling : parent.lastChild;
    const [followsOne, precedesOne] = elementsAround(parent, previous, next);
    // slimdom asks only whether there is an element on each side.
    return withoutWalk(previous, 'previousElementSibling', followsOne ? firstElementChild : null, () =>
      withoutWalk(next, 'nextElementSibling', precedesOne ? lastElementChild : null, insert),
    );
  });
}

export function removeExposed(parent: RawNode, node: RawNode): void {
  const remove = (): unknown => asParent(parent).removeChild(node);
  editChildren(parent, 'one', () => {
    if (!isElement(node)) return remove();
    const { firstElementChild, lastElementChild } = asParent(parent);
    const isFirst = node === firstElementChild;
    const isLast = node === lastElementChild;
    // slimdom uses a neighbour only when it becomes the first or the last element.
    const newFirst = isFirst && !isLast ? asParent(node).nextElementSibling : null;
    const newLast = isLast && !isFirst ? asParent(node).previousElementSibling : null;
    return withoutWalk(node, 'previousElementSibling', newLast, () =>
      withoutWalk(node, 'nextElementSibling', newFirst, remove),
    );
  });
}
