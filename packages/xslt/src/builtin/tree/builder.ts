import {
  ATTRIBUTE_NODE,
  COMMENT_NODE,
  DOCUMENT_NODE,
  ELEMENT_NODE,
  INSTRUCTION_NODE,
  NAMESPACE_NODE,
  TEXT_NODE,
  XML_NAMESPACE,
} from '@xmlwright/base';
import type { DomAttribute, DomNode } from '@xmlwright/xpath';
import type { StepBudget } from '@xmlwright/xpath/embedded';
import { LimitFault, StylesheetFault } from '../fault.js';
import { createRoot, findAttribute, type NamespaceMap, type NodeName, nodeName, TEXT_NAME, TreeNode } from './node.js';

const COMMENT_NAME = nodeName(null, '#comment', null);

/** The least markup around a name, as in `<a/>`. Sizes are lower bounds, so a result within the limit always passes. */
const MARKUP_LENGTH = 3;

/** Working on a string costs one step for this many characters. */
export const CHARACTERS_PER_STEP = 64;

export const outputTooLarge = (limit: number): LimitFault =>
  new LimitFault('output', `the output is longer than ${limit} characters`);

/** Builds a tree in document order. It declares the namespaces that names need, and merges adjacent text. */
export class TreeBuilder {
  readonly root = createRoot();
  private parent = this.root;
  private size = 0;
  /** The last result of `combine`. Siblings usually bring the same namespaces, and can then share one map. */
  private combined: { outer: NamespaceMap; own: NamespaceMap; all: NamespaceMap } | null = null;

  constructor(
    private readonly maxSize = Number.POSITIVE_INFINITY,
    private readonly budget: StepBudget | null = null,
  ) {}

  /** Whether an element is open, as an attribute needs. */
  get isInElement(): boolean {
    return this.parent !== this.root;
  }

  /** In `namespaces`, an empty URI undeclares its prefix. */
  startElement(name: NodeName, namespaces: NamespaceMap): TreeNode {
    const element = this.append(ELEMENT_NODE, name, '', name.nodeName.length + MARKUP_LENGTH);
    element.namespaces = this.combine(this.parent.namespaces, namespaces);
    this.parent = element;
    this.bind(name.prefix ?? '', name.namespaceURI ?? '');
    return element;
  }

  endElement(): void {
    this.parent = this.parent.parentNode as TreeNode;
  }

  /** Replaces an attribute of the same name. */
  attribute(name: NodeName, value: string): TreeNode {
    const element = this.elementWithoutChildren('attribute', name.nodeName);
    this.budget?.spend(element.attributes.length / CHARACTERS_PER_STEP);
    let attribute = findAttribute(element, name.localName, name.namespaceURI);
    if (attribute === undefined) {
      this.grow(name.nodeName.length + MARKUP_LENGTH);
      attribute = new TreeNode(ATTRIBUTE_NODE, this.withUsablePrefix(name), '', this.root);
      element.addAttribute(attribute);
    }
    this.grow(value.length - attribute.data.length);
    attribute.data = value;
    return attribute;
  }

  text(data: string, isUnescaped = false): TreeNode | null {
    if (data === '') return null;
    const last = this.parent.lastChild;
    if (last !== null && last.nodeType === TEXT_NODE && last.isUnescaped === isUnescaped) {
      this.grow(data.length);
      last.data += data;
      return last;
    }
    const text = this.append(TEXT_NODE, TEXT_NAME, data, data.length);
    text.isUnescaped = isUnescaped;
    return text;
  }

  comment(data: string): TreeNode {
    return this.append(COMMENT_NODE, COMMENT_NAME, data, data.length + MARKUP_LENGTH);
  }

  instruction(target: string, data: string): TreeNode {
    return this.append(INSTRUCTION_NODE, nodeName(null, target, null), data, data.length + MARKUP_LENGTH);
  }

  /** Copies a node without its attributes and children. An element is left open. */
  copyShallow(source: DomNode): void {
    const node = source as TreeNode;
    const { nodeType } = node;
    if (nodeType === TEXT_NODE) this.text(node.data, node.isUnescaped);
    else if (nodeType === ELEMENT_NODE) this.startElement(node, node.namespaces);
    else if (nodeType === ATTRIBUTE_NODE) this.attribute(node, node.data);
    else if (nodeType === NAMESPACE_NODE) this.namespace(node.localName, (source as DomAttribute).value);
    else if (nodeType !== DOCUMENT_NODE) this.append(nodeType, node, node.data, node.data.length + MARKUP_LENGTH);
  }

  copyDeep(top: DomNode): void {
    let node = top;
    for (;;) {
      this.copyShallow(node);
      if (node.nodeType === ELEMENT_NODE)
        for (const each of (node as TreeNode).attributes) this.attribute(each, each.data);
      if (node.firstChild !== null) {
        node = node.firstChild;
        continue;
      }
      for (; ; node = node.parentNode as DomNode) {
        if (node.nodeType === ELEMENT_NODE) this.endElement();
        if (node === top) return;
        if (node.nextSibling !== null) break;
      }
      node = node.nextSibling;
    }
  }

  private namespace(prefix: string, uri: string): void {
    const element = this.elementWithoutChildren('namespace', uri);
    const usesPrefix = (name: NodeName): boolean => (name.prefix ?? '') === prefix;
    // The names that are already there keep their meaning.
    if (!usesPrefix(element) && (prefix === '' || !element.attributes.some(usesPrefix))) this.bind(prefix, uri);
  }

  /** The element that an attribute or a namespace goes on. */
  private elementWithoutChildren(kind: string, name: string): TreeNode {
    const { parent, root } = this;
    if (parent !== root && parent.firstChild === null) return parent;
    if (parent === root)
      throw new StylesheetFault('XTDE0420', `the ${kind} ${name} cannot be added outside an element`);
    throw new StylesheetFault(
      'XTDE0410',
      `the ${kind} ${name} must be added to <${parent.nodeName}> before its children`,
    );
  }

  /** An attribute in a namespace needs a prefix, and one that the element has not bound to another URI. */
  private withUsablePrefix(name: NodeName): NodeName {
    const { prefix, localName, namespaceURI: uri } = name;
    if (uri === null) return name;
    if (uri === XML_NAMESPACE) return prefix === 'xml' ? name : nodeName('xml', localName, uri);
    const { namespaces } = this.parent;
    const isUsable = (candidate: string | null): candidate is string =>
      !!candidate && candidate !== 'xml' && candidate !== 'xmlns' && (namespaces.get(candidate) ?? uri) === uri;
    let usable = isUsable(prefix) ? prefix : ([...namespaces.keys()].find(isUsable) ?? null);
    for (let suffix = 1; usable === null || !isUsable(usable); suffix++) usable = `ns_${suffix}`;
    this.bind(usable, uri);
    return usable === prefix ? name : nodeName(usable, localName, uri);
  }

  private bind(prefix: string, uri: string): void {
    const { parent } = this;
    if (prefix === 'xml' || (parent.namespaces.get(prefix) ?? '') === uri) return;
    parent.namespaces = this.combine(parent.namespaces, new Map([[prefix, uri]]));
  }

  private combine(outer: NamespaceMap, own: NamespaceMap): NamespaceMap {
    if (own === outer || own.size === 0) return outer;
    if (this.combined?.outer === outer && this.combined.own === own) return this.combined.all;
    let changed: Map<string, string> | undefined;
    for (const [prefix, uri] of own) {
      if ((outer.get(prefix) ?? '') === uri) continue;
      this.budget?.spend(changed ? 1 : outer.size + 1);
      changed ??= new Map(outer);
      if (uri === '') changed.delete(prefix);
      else changed.set(prefix, uri);
    }
    this.combined = { outer, own, all: changed ?? outer };
    return this.combined.all;
  }

  private append(nodeType: number, name: NodeName, data: string, length: number): TreeNode {
    this.grow(length);
    const node = new TreeNode(nodeType, name, data, this.root);
    this.parent.appendChild(node);
    return node;
  }

  private grow(length: number): void {
    this.budget?.spend(1 + Math.abs(length) / CHARACTERS_PER_STEP);
    this.size += length;
    if (this.size > this.maxSize) throw outputTooLarge(this.maxSize);
  }
}
