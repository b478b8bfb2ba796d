import { CDATA_NODE, ELEMENT_NODE, INSTRUCTION_NODE, TEXT_NODE } from '@xmlwright/base';
import type { NodeReader } from 'xmlwright/internal';
import { type Notation, notationOf } from '../notation.js';
import type { ObjectOptions, XmlObject } from '../options.js';
import { readPseudoAttributes } from '../pseudo-attributes.js';
import { ArrayMatcher, type MatchState } from './arrays.js';

/** Is told of each object that stands for an element. */
export type ObjectListener<N> = (object: XmlObject, element: N) => void;

/** Assignment would change the prototype for `__proto__`, and fail for `constructor` if built-ins are frozen. */
function defineOwn(object: XmlObject, key: string, value: unknown): void {
  Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
}

/** Makes the value of an element. A subclass for each style decides what becomes of its text and attributes. */
export abstract class ValueReader<N> {
  /** Objects that are in their places but still empty, with their elements. With this list, nothing recurses. */
  private readonly unfilled: { object: XmlObject; element: N; state: MatchState }[] = [];
  private readonly attributeKeys = new Map<string, string>();
  private readonly notation: Notation;
  private readonly arrays: ArrayMatcher<N>;

  constructor(
    protected readonly nodes: NodeReader<N>,
    options: ObjectOptions,
    private readonly onObject: ObjectListener<N> | null,
  ) {
    this.notation = notationOf(options.style);
    this.arrays = new ArrayMatcher(nodes, options);
  }

  /** `declaration` is the text of the XML declaration, if there is one. */
  readDocument(document: N, declaration: string): XmlObject {
    const { nodes } = this;
    const top: XmlObject = {};
    if (declaration !== '') this.addInstruction(top, 'xml', declaration.slice(declaration.indexOf('version')));
    for (let child = nodes.firstChild(document); child !== null; child = nodes.nextSibling(child, document)) {
      const type = nodes.nodeType(child);
      if (type === INSTRUCTION_NODE) this.addInstruction(top, nodes.target(child), nodes.data(child));
      if (type === ELEMENT_NODE) this.readElement(child, top);
    }
    return top;
  }

  /** Adds the element's value to `top`, under its name. */
  readElement(element: N, top: XmlObject = {}): XmlObject {
    const { unfilled } = this;
    this.add(top, this.nodes.name(element), this.elementValue(element, this.arrays.stateAtTop(element)), false);
    for (let next = unfilled.pop(); next; next = unfilled.pop()) this.fill(next.object, next.element, next.state);
    return top;
  }

  /** Fills the object of an element that has attributes or children. */
  protected abstract fill(object: XmlObject, element: N, state: MatchState): void;

  /** The text and CDATA directly inside an element. */
  protected textOf(element: N): string {
    const { nodes } = this;
    let text = '';
    for (let child = nodes.firstChild(element); child !== null; child = nodes.nextSibling(child, element)) {
      const type = nodes.nodeType(child);
      if (type === TEXT_NODE || type === CDATA_NODE) text += nodes.data(child);
    }
    return text;
  }

  protected attributeValue(element: N, index: number): string {
    return this.nodes.attributeValue(element, index);
  }

  /** Whether any child gets a key. */
  protected hasChildKeys(element: N): boolean {
    const { nodes } = this;
    for (let child = nodes.firstChild(element); child !== null; child = nodes.nextSibling(child, element)) {
      const type = nodes.nodeType(child);
      if (type === ELEMENT_NODE || (type === INSTRUCTION_NODE && this.notation.hasInstructions)) return true;
    }
    return false;
  }

  /** If this is false, the element's own text is blank. Most elements with children are told so, and no string is made. */
  protected mayHaveText(element: N): boolean {
    const { nodes } = this;
    for (let child = nodes.firstChild(element); child !== null; child = nodes.nextSibling(child, element)) {
      const type = nodes.nodeType(child);
      if (type === CDATA_NODE || (type === TEXT_NODE && !nodes.isWhitespace(child))) return true;
    }
    return false;
  }

  protected addAttributes(object: XmlObject, element: N): void {
    const { nodes, attributeKeys } = this;
    for (let index = 0, count = nodes.attributeCount(element); index < count; index++) {
      const name = nodes.attributeName(element, index);
      let key = attributeKeys.get(name);
      if (key === undefined) {
        key = this.notation.attributePrefix + name;
        attributeKeys.set(name, key);
      }
      this.add(object, key, this.attributeValue(element, index), false);
    }
  }

  protected addChildren(object: XmlObject, parent: N, parentState: MatchState): void {
    const { nodes, arrays } = this;
    for (let child = nodes.firstChild(parent); child !== null; child = nodes.nextSibling(child, parent)) {
      const type = nodes.nodeType(child);
      if (type === INSTRUCTION_NODE) this.addInstruction(object, nodes.target(child), nodes.data(child));
      if (type !== ELEMENT_NODE) continue;
      const state = arrays.step(parentState, child);
      this.add(object, this.keyOf(child), this.elementValue(child, state), arrays.isArray(state, child));
    }
  }

  protected keyOf(child: N): string {
    return this.nodes.name(child);
  }

  private elementValue(element: N, state: MatchState): string | XmlObject {
    if (this.nodes.attributeCount(element) === 0 && !this.hasChildKeys(element)) return this.textOf(element);
    const object: XmlObject = {};
    this.onObject?.(object, element);
    this.unfilled.push({ object, element, state });
    return object;
  }

  private addInstruction(object: XmlObject, target: string, data: string): void {
    const { hasInstructions, attributePrefix } = this.notation;
    if (!hasInstructions) return;
    const entries = [...readPseudoAttributes(data)].map(([name, value]) => [attributePrefix + name, value]);
    this.add(object, `?${target}`, entries.length === 0 ? '' : Object.fromEntries(entries), false);
  }

  private add(object: XmlObject, key: string, value: string | XmlObject, isArray: boolean): void {
    const earlier = object[key];
    if (earlier === undefined) object[key] = isArray ? [value] : value;
    else if (Array.isArray(earlier)) earlier.push(value);
    else if (Object.hasOwn(object, key)) object[key] = [earlier, value];
    else defineOwn(object, key, isArray ? [value] : value);
  }
}
