import type { Element } from 'xmlwright';
import type { Engine } from './instance.js';
import { childrenOf, ELEMENT_TYPE, NODE, readField, writeField } from './structs.js';

/**
 * Finds the fluent element for a node of the engine's copy. It goes by position among sibling elements, which the
 * two trees share whatever their lines and prefixes, and visits each list of siblings once.
 */
export class ElementFinder {
  private readonly known = new Map<number, Element>();
  private readonly children = new Map<Element, Element[]>();

  constructor(
    private readonly engine: Engine,
    document: number,
    private readonly root: Element,
  ) {
    this.known.set(engine.lib._xmlDocGetRootElement(document) >>> 0, root);
  }

  /** The element that is or holds a node. For a node outside all elements, the root. */
  find(node: number): Element {
    const { lib } = this.engine;
    const unknown: number[] = [];
    let at = node;
    for (; at && !this.known.has(at); at = readField(lib, at, NODE.parent)) {
      if (readField(lib, at, NODE.type) === ELEMENT_TYPE) unknown.push(at);
    }
    let element = this.known.get(at);
    if (!element) return this.root;
    for (const step of unknown.reverse()) {
      const siblings: Element[] = this.children.get(element) ?? this.numberChildren(at, element);
      element = siblings[readField(lib, step, NODE.userData)] ?? element;
      this.known.set(step, element);
      at = step;
    }
    return element;
  }

  private numberChildren(node: number, element: Element): Element[] {
    const { lib } = this.engine;
    let position = 0;
    for (const child of childrenOf(lib, node)) {
      if (readField(lib, child, NODE.type) === ELEMENT_TYPE) writeField(lib, child, NODE.userData, position++);
    }
    const children = element.getChildren();
    this.children.set(element, children);
    return children;
  }
}
