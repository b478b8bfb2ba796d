import { ELEMENT_NODE } from '@xmlwright/base';
import { enter, type NodeFilter, type Walk } from './axes.js';
import type { DomAttribute, DomElement, DomNode } from './dom.js';
import { type NameTest, passesNameTest, type Sieve } from './host.js';

// The steps that most queries spend their time in, with the name test inside the loop.

export function namedChildren(name: NameTest, keep: NodeFilter | null): Walk {
  return (from, visit) => {
    for (let node = from.firstChild; node !== null; node = node.nextSibling) {
      if (node.nodeType !== ELEMENT_NODE || !passesNameTest(name, node as DomElement)) continue;
      if ((keep === null || keep(node)) && visit(node)) return true;
    }
    return false;
  };
}

export function namedDescendants(name: NameTest, keep: NodeFilter | null, sieve: Sieve | undefined): Walk {
  return (from, visit) => {
    let node = enter(from, sieve);
    while (node !== null) {
      let next: DomNode | null = null;
      if (node.nodeType === ELEMENT_NODE) {
        const element = node as DomElement;
        if (passesNameTest(name, element) && (keep === null || keep(element)) && visit(element)) return true;
        if (sieve === undefined || sieve.mayContain(element)) next = element.firstChild;
      }
      next ??= node.nextSibling;
      while (next === null) {
        node = node.parentNode;
        if (node === from || node === null) return false;
        next = node.nextSibling;
      }
      node = next;
    }
    return false;
  };
}

export function findAttribute(node: DomNode, local: string, uri: string | null): DomAttribute | null {
  if (node.nodeType !== ELEMENT_NODE) return null;
  const attributes = (node as DomElement).attributes;
  for (let index = 0; index < attributes.length; index++) {
    const attribute = attributes[index] as DomAttribute;
    if (attribute.localName === local && attribute.namespaceURI === uri) return attribute;
  }
  return null;
}
