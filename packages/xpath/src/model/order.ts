import { ATTRIBUTE_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import type { DomAttribute, DomElement, DomNode } from './dom.js';
import type { Indexes } from './host.js';
import { isOwned, parentOf } from './navigate.js';
import { hasBudget, spend } from './step-budget.js';
import { InvisibleDocument } from './virtual-nodes.js';

/** A node of the set, or an ancestor on the way from one such node to another. */
interface Branch {
  readonly node: DomNode;
  selected: boolean;
  children: Branch[] | null;
  /** The nearest later sibling that is also a branch. */
  next: Branch | null;
  hasPrevious: boolean;
}

const MAX_QUICK_CLIMB = 8;
const MAX_QUICK_SIBLINGS = 64;

/**
 * Sorts into document order and drops duplicates. Most trees can change without notice, so their order is worked out from
 * the links between the nodes, their ancestors and their siblings. `indexes` spares a long walk between siblings.
 */
export function inDocumentOrder(nodes: DomNode[], indexes?: Indexes): DomNode[] {
  if (nodes.length < 2) return nodes;
  spend(nodes.length);
  return ifNumbered(nodes) ?? ifAlreadyOrdered(nodes) ?? sortByBranches(nodes, hasBudget() ? undefined : indexes);
}

function ifNumbered(nodes: DomNode[]): DomNode[] | null {
  let previous = -1;
  let isOrdered = true;
  for (const { ordinal } of nodes) {
    if (ordinal === undefined) return null;
    if (ordinal <= previous) isOrdered = false;
    previous = ordinal;
  }
  if (isOrdered) return nodes;
  const sorted = nodes.toSorted((a, b) => (a.ordinal as number) - (b.ordinal as number));
  return sorted.filter((node, index) => index === 0 || node !== sorted[index - 1]);
}

/** The fast path: most sets are already in order, and following a few links between neighbours proves it. */
function ifAlreadyOrdered(nodes: DomNode[]): DomNode[] | null {
  const distinct: DomNode[] = [];
  let previous: DomNode | null = null;
  for (const node of nodes) {
    if (node === previous) continue;
    if (previous !== null && !precedesNearby(previous, node)) return null;
    distinct.push(node);
    previous = node;
  }
  return distinct;
}

function precedesNearby(first: DomNode, second: DomNode): boolean {
  let left = first;
  let right = second;
  for (let climbed = 0; climbed < MAX_QUICK_CLIMB; climbed++) {
    const leftParent = parentOf(left);
    const rightParent = parentOf(right);
    if (rightParent === first) return true;
    if (leftParent === null || rightParent === null) return false;
    if (leftParent === rightParent) return isShortlyBefore(left, right);
    left = leftParent;
    right = rightParent;
  }
  return false;
}

function isShortlyBefore(left: DomNode, right: DomNode): boolean {
  let sibling = left.nextSibling;
  for (let walked = 0; sibling !== null && walked < MAX_QUICK_SIBLINGS; walked++) {
    if (sibling === right) return true;
    sibling = sibling.nextSibling;
  }
  return false;
}

function sortByBranches(nodes: DomNode[], indexes: Indexes | undefined): DomNode[] {
  const branches = new Map<DomNode, Branch>();
  for (const node of nodes) if (!branches.has(node)) branches.set(node, createBranch(node, true));
  const tops = joinBranches(branches);
  if (tops.length > 1) tops.sort((a, b) => rankOfTree(a.node) - rankOfTree(b.node));

  const sorted: DomNode[] = [];
  const pending = tops.reverse();
  for (let branch = pending.pop(); branch !== undefined; branch = pending.pop()) {
    if (branch.selected) sorted.push(branch.node);
    if (branch.children === null) continue;
    const children =
      branch.children.length > 1 ? orderChildren(branch.node, branch.children, branches, indexes) : branch.children;
    for (let index = children.length - 1; index >= 0; index--) pending.push(children[index] as Branch);
  }
  return sorted;
}

function createBranch(node: DomNode, selected: boolean): Branch {
  return { node, selected, children: null, next: null, hasPrevious: false };
}

/** Climbs from all nodes in lockstep until the paths meet, and returns the top branch of each tree. */
function joinBranches(branches: Map<DomNode, Branch>): Branch[] {
  const tops: Branch[] = [];
  let climbing = [...branches.values()];
  while (climbing.length > 0 && climbing.length + tops.length > 1) {
    const higher: Branch[] = [];
    for (const branch of climbing) {
      const parentNode = parentOf(branch.node);
      if (parentNode === null) {
        tops.push(branch);
        continue;
      }
      let parent = branches.get(parentNode);
      if (parent === undefined) {
        parent = createBranch(parentNode, false);
        branches.set(parentNode, parent);
        higher.push(parent);
      }
      if (parent.children === null) parent.children = [branch];
      else parent.children.push(branch);
    }
    climbing = higher;
  }
  return tops.concat(climbing);
}

function orderChildren(
  parent: DomNode,
  children: Branch[],
  branches: Map<DomNode, Branch>,
  indexes: Indexes | undefined,
): Branch[] {
  if (!children.some((child) => isOwned(child.node))) return orderSiblings(children, branches, indexes);
  // Namespace nodes are made on demand, so two objects can be one node.
  const byPrefix = new Map<string, Branch>();
  const attributes = new Set<DomNode>();
  for (const child of children) {
    if (child.node.nodeType === NAMESPACE_NODE) byPrefix.set((child.node as DomAttribute).localName, child);
    else if (child.node.nodeType === ATTRIBUTE_NODE) attributes.add(child.node);
  }
  const owned = [...byPrefix.keys()].sort().map((prefix) => byPrefix.get(prefix) as Branch);
  for (const attribute of (parent as DomElement).attributes) {
    if (attributes.has(attribute)) owned.push(branches.get(attribute) as Branch);
  }
  const siblings = children.filter((child) => !isOwned(child.node));
  return owned.concat(orderSiblings(siblings, branches, indexes));
}

/** Walks forwards from all siblings in lockstep until each has found its successor, so only their span is read. */
function orderSiblings(siblings: Branch[], branches: Map<DomNode, Branch>, indexes: Indexes | undefined): Branch[] {
  const walkers = siblings.slice();
  const cursors = siblings.map((sibling) => sibling.node);
  let unlinked = siblings.length - 1;
  for (let distance = 0; unlinked > 0 && walkers.length > 0; distance++) {
    if (indexes && distance > MAX_QUICK_SIBLINGS * siblings.length) {
      return siblings.sort((a, b) => (indexes.precedes(a.node, b.node) ? -1 : 1));
    }
    spend(walkers.length);
    let kept = 0;
    for (let index = 0; index < walkers.length; index++) {
      const walker = walkers[index] as Branch;
      const cursor = (cursors[index] as DomNode).nextSibling;
      if (cursor === null) continue;
      const met = branches.get(cursor);
      if (met === undefined) {
        walkers[kept] = walker;
        cursors[kept++] = cursor;
      } else {
        walker.next = met;
        met.hasPrevious = true;
        unlinked--;
      }
    }
    walkers.length = kept;
  }
  const ordered: Branch[] = [];
  const first = siblings.find((sibling) => !sibling.hasPrevious) ?? null;
  for (let branch = first; branch !== null; branch = branch.next) ordered.push(branch);
  return ordered;
}

const treeRanks = new WeakMap<DomNode, number>();
let rankedTrees = 0;

/** Separate trees may come in any order, as long as it is always the same. */
function rankOfTree(top: DomNode): number {
  if (top instanceof InvisibleDocument) return rankOfTree(top.firstChild) - 0.5;
  let rank = top.ordinal ?? treeRanks.get(top);
  if (rank === undefined) {
    rank = rankedTrees++;
    treeRanks.set(top, rank);
  }
  return rank;
}
