import { specError } from '../../errors.js';
import type { DomNode } from '../../model/dom.js';
import type { Host, Indexes } from '../../model/host.js';
import { isOwned, topOf } from '../../model/navigate.js';
import { inDocumentOrder } from '../../model/order.js';
import { always } from '../../v1/closures.js';
import { followSteps } from '../../v1/follow.js';
import { type Item, isNode, type Sequence } from '../data/items.js';
import { describe } from '../data/text.js';
import type { CallContext, Library } from './call.js';

function asNode(item: Item): DomNode {
  if (isNode(item)) return item;
  throw specError('XPTY0019', `a path or a node operator needs nodes, but got ${describe(item)}`);
}

const ordered = (items: Sequence, indexes?: Indexes): DomNode[] => inDocumentOrder(items.map(asNode), indexes);

/** A cache, because a loop passes the same operand many times. */
const nodeSets = new WeakMap<Sequence, Set<DomNode>>();

/** `intersect` if `keepShared`, else `except`. */
function filterBy(left: Sequence, right: Sequence, keepShared: boolean): DomNode[] {
  const others = nodeSets.get(right) ?? new Set(right.map(asNode));
  nodeSets.set(right, others);
  return ordered(left).filter((node) => others.has(node) === keepShared);
}

/** The host's index spares a walk over the siblings between the nodes. It knows one tree at a time, and no attributes. */
function precedes(a: DomNode, b: DomNode, { indexes }: Host): boolean {
  const [left, right] = [a, b].map((node) => (isOwned(node) && node.ownerElement) || node) as [DomNode, DomNode];
  if (indexes && left !== right && topOf(left) === topOf(right)) return indexes.precedes(left, right);
  return a !== b && inDocumentOrder([a, b])[0] === a;
}

/** What one delegated step selects from `context`, in the order of its axis, until `limit` nodes are found. */
export function walkStep(call: CallContext, id: number, context: Item, limit: number): DomNode[] {
  const [step] = call.state.steps(id);
  if (step === undefined) return [asNode(context)];
  const nodes: DomNode[] = [];
  step.walk(asNode(context), (node) => nodes.push(node) >= limit);
  return nodes;
}

/** The functions that rewritten paths call. An integer argument is the number of some delegated steps. */
export const PATHS: Library = {
  'our:document(item = .)'(item: Item) {
    return this.state.env.rootOf(asNode(item));
  },
  'our:from(integer, item = .)'(id: number, item: Item) {
    return followSteps([asNode(item)], this.state.steps(id));
  },
  'our:follow(item*, integer)'(items: Sequence, id: number) {
    return followSteps(ordered(items), this.state.steps(id));
  },
  /** The nodes from which the last of the steps selects something. */
  'our:contexts(item*, integer)'(items: Sequence, id: number) {
    const steps = this.state.steps(id);
    return followSteps(ordered(items), steps.slice(0, -1)).filter((node) => steps.at(-1)?.walk(node, always));
  },
  /** One step, in the order of its axis. */
  'our:walk(integer, item = .)'(id: number, item: Item) {
    return walkStep(this, id, item, Number.POSITIVE_INFINITY);
  },
  'our:accepts(integer, item = .)'(id: number, item: Item) {
    return this.state.steps(id).every((step) => step.accepts(asNode(item)));
  },
  'our:nodes(item*)': (items: Sequence) => items.map(asNode),
  'our:order(item*)': ordered,
  /** The last step of a path may give nodes or other items, but not both. */
  'our:order-if-nodes(item*)': (items: Sequence) => (items.some(isNode) ? ordered(items) : items),
  'our:unionOp(item*, item*)'(a: Sequence, b: Sequence) {
    return ordered(a.concat(b), this.state.env.host.indexes);
  },
  'our:intersectOp(item*, item*)': (a: Sequence, b: Sequence) =>
    a.length < b.length ? filterBy(a, b, true) : filterBy(b, a, true),
  'our:exceptOp(item*, item*)': (a: Sequence, b: Sequence) => filterBy(a, b, false),
  'our:nodeBeforeOp(node!, node!)'(a: DomNode, b: DomNode) {
    return precedes(a, b, this.state.env.host);
  },
  'our:nodeAfterOp(node!, node!)'(a: DomNode, b: DomNode) {
    return precedes(b, a, this.state.env.host);
  },
};
