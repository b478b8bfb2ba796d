import { isReverseAxis } from '../model/axes.js';
import type { DomNode } from '../model/dom.js';
import { isInside, isOwned, parentOf, topOf } from '../model/navigate.js';
import { inDocumentOrder } from '../model/order.js';
import { InvisibleDocument } from '../model/virtual-nodes.js';
import type { BoundStep } from './step.js';

/** Evaluates the steps breadth first. The contexts and the result are in document order, without duplicates. */
export function followSteps(contexts: DomNode[], steps: readonly BoundStep[]): DomNode[] {
  let nodes = contexts;
  // Whether it is known that no node is a descendant of another.
  let disjoint = false;
  for (const step of steps) {
    if (nodes.length === 0) break;
    const { axis } = step;
    if (nodes.length === 1) disjoint = true;
    nodes = followStep(nodes, step, disjoint);
    disjoint = axis === 'attribute' || (disjoint && (axis === 'child' || axis === 'self'));
  }
  return nodes;
}

function followStep(contexts: DomNode[], step: BoundStep, disjoint: boolean): DomNode[] {
  const { axis } = step;
  if (contexts.length === 1 || axis === 'self' || axis === 'attribute' || axis === 'namespace') {
    return gather(contexts, step);
  }
  const isDescending = axis === 'descendant' || axis === 'descendant-or-self';
  if (disjoint && (isDescending || axis === 'child')) return gather(contexts, step);
  if (step.positional.length > 0) return inDocumentOrder(gather(contexts, step));

  // Without positional predicates, a context can be skipped if another's axis includes its own. That keeps time linear.
  switch (axis) {
    case 'descendant':
    case 'descendant-or-self': {
      const nodes = gather(outermost(contexts), step);
      return contexts.some(isOffTheTree) ? inDocumentOrder(nodes) : nodes;
    }
    case 'following-sibling':
      return inDocumentOrder(gather(onePerParent(contexts), step));
    case 'preceding-sibling':
      return inDocumentOrder(gather(onePerParent([...contexts].reverse()).reverse(), step));
    case 'ancestor':
    case 'ancestor-or-self':
      return inDocumentOrder(ancestorsOfAll(contexts, step));
    case 'following':
      return isOneTree(contexts) ? gather([firstToEnd(contexts)], step) : inDocumentOrder(gather(contexts, step));
    case 'preceding':
      return isOneTree(contexts) ? gather(contexts.slice(-1), step) : inDocumentOrder(gather(contexts, step));
    default:
      return inDocumentOrder(gather(contexts, step));
  }
}

/** What each context selects, in document order, one context after another. */
function gather(contexts: readonly DomNode[], { axis, walk }: BoundStep): DomNode[] {
  const nodes: DomNode[] = [];
  const add = (node: DomNode) => {
    nodes.push(node);
    return false;
  };
  if (!isReverseAxis(axis)) {
    for (const context of contexts) walk(context, add);
    return nodes;
  }
  for (let index = contexts.length - 1; index >= 0; index--) walk(contexts[index] as DomNode, add);
  return nodes.reverse();
}

/** Attributes, namespace nodes and invisible documents lack the two-way links between parent and child. */
function isOffTheTree(node: DomNode): boolean {
  return isOwned(node) || node instanceof InvisibleDocument;
}

/** Drops each node that is a descendant of an earlier one. */
function outermost(nodes: readonly DomNode[]): DomNode[] {
  const kept: DomNode[] = [];
  let outer: DomNode | undefined;
  let previous: DomNode | undefined;
  for (const node of nodes) {
    if (isOwned(node)) {
      kept.push(node);
      continue;
    }
    if (outer === undefined || !isInside(node, outer, previous)) {
      kept.push(node);
      outer = node;
    }
    previous = node;
  }
  return kept;
}

function onePerParent(nodes: readonly DomNode[]): DomNode[] {
  const parents = new Set<DomNode>();
  return nodes.filter(({ parentNode }) => parentNode !== null && !parents.has(parentNode) && parents.add(parentNode));
}

function ancestorsOfAll(contexts: readonly DomNode[], { axis, accepts }: BoundStep): DomNode[] {
  const seen = new Set<DomNode>();
  for (const context of contexts) {
    let node = axis === 'ancestor' ? parentOf(context) : context;
    for (; node !== null && !seen.has(node); node = parentOf(node)) seen.add(node);
  }
  return [...seen].filter((node) => accepts(node));
}

function isOneTree(nodes: readonly DomNode[]): boolean {
  const first = nodes[0] as DomNode;
  return topOf(first) === topOf(nodes.at(-1) as DomNode);
}

function firstToEnd(nodes: readonly DomNode[]): DomNode {
  let innermost = nodes[0] as DomNode;
  for (let index = 1; index < nodes.length && isInside(nodes[index] as DomNode, innermost); index++) {
    innermost = nodes[index] as DomNode;
  }
  return innermost;
}
