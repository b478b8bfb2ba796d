import { ELEMENT_NODE, XML_NAMESPACE } from '@xmlwright/base';
import { enter, type NodeFilter, type Visit, type Walk } from './axes.js';
import type { DomAttribute, DomElement, DomNode } from './dom.js';
import { type Indexes, type NameTest, type NodeList, type Prefilter, passesNameTest } from './host.js';
import { NAMED, nameSpec } from './key-specs.js';
import { afterSubtree, isElement, parentOf } from './navigate.js';
import { spend } from './step-budget.js';
import { realNode } from './virtual-nodes.js';

// Fast paths for steps with a name test, where most queries spend their time.

/** The number of nodes that a walk passes without a match before it asks for an index. */
export const LONG_WALK = 256;
const MANY_NON_ELEMENTS = 8;

/** The children of a wide parent that have the name, or `null` if they must be searched for. */
export function listedChildren(parent: DomNode, name: NameTest, indexes: Indexes | undefined): NodeList | null {
  const { local, uri, unprefixed } = name;
  if (local === null || (uri === null) !== unprefixed) return null;
  return indexes?.childrenNamed(parent, local, uri ?? undefined) ?? null;
}

/** Visits the elements among the siblings from `start` on. It skips the whitespace that many removals leave behind. */
export function siblingElements(
  start: DomNode | null,
  side: 'nextSibling' | 'previousSibling',
  accepts: NodeFilter,
  visit: Visit,
  indexes: Indexes | undefined,
): boolean {
  for (let node = start, skipped = 0; node !== null; ) {
    if (node.nodeType === ELEMENT_NODE) {
      if (accepts(node) && visit(node)) return true;
      skipped = 0;
    } else skipped++;
    if (indexes && skipped > MANY_NON_ELEMENTS) node = indexes.nearestElement(node, side);
    else node = side === 'nextSibling' ? node.nextSibling : node.previousSibling;
  }
  return false;
}

export function namedChildren(name: NameTest, keep: NodeFilter | null, indexes: Indexes | undefined): Walk {
  return (from, visit) => {
    let untilIndex = LONG_WALK;
    for (let node = from.firstChild; node !== null; node = node.nextSibling) {
      if (node.nodeType === ELEMENT_NODE && passesNameTest(name, node as DomElement)) {
        if ((keep === null || keep(node)) && visit(node)) return true;
        untilIndex = 0;
      } else if (--untilIndex === 0) {
        const listed = listedChildren(from, name, indexes);
        if (listed !== null) return listed.some((child) => (keep === null || keep(child)) && visit(child));
      }
    }
    return false;
  };
}

/** As `listedChildren`, for descendants and for the node itself. */
function listedDescendants(from: DomNode, name: NameTest, indexes: Indexes | undefined): NodeList | null {
  const scope = realNode(from);
  const index = indexes?.isWorthwhile(scope) ? indexes.byKey(scope, nameSpec(name)) : null;
  return index ? (index.get(NAMED) ?? []) : null;
}

export function namedDescendants(
  name: NameTest,
  keep: NodeFilter | null,
  prefilter: Prefilter | undefined,
  indexes: Indexes | undefined,
): Walk {
  return (from, visit) => {
    // An index by name helps when the first match is far away, as it is for a rare name or after many removals.
    let untilIndex = keep === null ? LONG_WALK : 0;
    const take: Visit = (node) => {
      untilIndex = 0;
      return (keep === null || keep(node)) && visit(node);
    };
    for (let node: DomNode | null = from; node !== null; ) {
      if (untilIndex > 0 && (--untilIndex === 0 || (isElement(node) && prefilter?.isMatchFar?.(node)))) {
        const listed = listedDescendants(from, name, indexes);
        if (listed !== null) return listed.some((element) => element !== from && visit(element));
        untilIndex = 0;
      }
      let child: DomNode | null = null;
      if (isElement(node)) {
        if (node !== from && passesNameTest(name, node) && take(node)) return true;
        const stopped = prefilter?.search?.(node, take);
        if (stopped) return true;
        if (stopped === undefined) child = enter(node, prefilter);
      } else if (node === from) child = from.firstChild;
      node = child ?? afterSubtree(node, from);
    }
    return false;
  };
}

/** `descendant-or-self::node()`, narrowed to the ancestors of the elements that the prefilter accepts. */
export function possibleParents(accepts: NodeFilter, prefilter: Prefilter): Walk {
  return (from, visit) => {
    for (let node: DomNode | null = from; node !== null; ) {
      if (accepts(node) && visit(node)) return true;
      const stopped: boolean | undefined = isElement(node) ? prefilter.searchAncestors?.(node, visit) : undefined;
      if (stopped) return true;
      node = (stopped === undefined ? enter(node, prefilter) : null) ?? afterSubtree(node, from);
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

/** Whether the nearest `xml:lang` names `language` or a variety of it. */
export function isInLanguage(node: DomNode, language: string): boolean {
  for (let current: DomNode | null = node; current !== null; current = parentOf(current)) {
    spend();
    const declared = findAttribute(current, 'lang', XML_NAMESPACE);
    if (declared !== null) return `${declared.value}-`.toLowerCase().startsWith(`${language}-`.toLowerCase());
  }
  return false;
}
