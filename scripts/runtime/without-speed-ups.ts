// What `xmlwright/lite` does in place of the code that only saves time. The build points every import of the modules
// below at this file, whose own exports hide theirs. One that has no value here is never reached.
import { axisWalk, type NodeFilter } from '../../packages/xpath/src/model/axes.js';
import { type NameTest, passesNameTest } from '../../packages/xpath/src/model/host.js';
import { isElement } from '../../packages/xpath/src/model/navigate.js';
import type { SPEED_UPS } from './speed-ups.js';

export * from '../../packages/core/src/dom/indexes/indexes.js';
export * from '../../packages/core/src/dom/indexes/key-index.js';
export * from '../../packages/core/src/dom/indexes/position-index.js';
export * from '../../packages/core/src/dom/indexes/query-indexes.js';
export * from '../../packages/core/src/dom/indexes/ranked-list.js';
export * from '../../packages/core/src/dom/nodes/exposed-children.js';
export * from '../../packages/core/src/dom/search/deferred.js';
export * from '../../packages/core/src/dom/search/lone-child.js';
export * from '../../packages/core/src/layout/lone-content.js';
export * from '../../packages/core/src/syntax/repeat-rows.js';
export * from '../../packages/xpath/src/model/named-axes.js';
export * from '../../packages/xpath/src/v1/conditions.js';
export * from '../../packages/xpath/src/v1/dependence.js';
export * from '../../packages/xpath/src/v1/lookup.js';
export * from '../../packages/xpath/src/v1/remember.js';

type All = typeof SPEED_UPS;
type Parent = Record<'insertBefore' | 'removeChild', (...nodes: unknown[]) => void>;

// There is never an index.
export const queryIndexes = { isWorthwhile: () => false };
export let indexOn: All['indexOn'] = () => null;
export let hasIndex: All['hasIndex'] = () => false;
export let mayBeIndexed: All['mayBeIndexed'] = () => false;
export let lookUpFor: All['lookUpFor'] | (() => null) = () => null;
export let listedChildren: All['listedChildren'] = () => null;
export let report: All['report'];
export let KeyIndex: All['KeyIndex'];
export let PositionIndex: All['PositionIndex'];
export let RankedList: All['RankedList'];

// XPath builds every node that it passes, and works out a part of an expression each time that it is needed.
export const deferredTree = { prefilter: () => undefined, stringValue: () => undefined };
export let loneChildrenOf: All['loneChildrenOf'] = () => null;
export let loneContent: All['loneContent'] = () => null;
export let elementFilter: All['elementFilter'] = (name) => ({ name, conditions: [] });
export let dependenceOf: All['dependenceOf'] = () => 'focus';
export let namedChildren: All['namedChildren'] = (name, keep) => axisWalk('child', named(name, keep));
export let namedDescendants: All['namedDescendants'] = (name, keep) => axisWalk('descendant', named(name, keep));
export let possibleParents: All['possibleParents'];
export let remembered: All['remembered'];

function named(name: NameTest, keep: NodeFilter | null): NodeFilter {
  return (node) => isElement(node) && passesNameTest(name, node) && (keep === null || keep(node));
}

// Once `.dom` has been read, slimdom edits without help.
export let asChildNodes: All['asChildNodes'] = (children) => children;
export let editChildren: All['editChildren'] = (_parent, _count, edit) => edit();
export let insertExposed: All['insertExposed'] = (parent, node, next) =>
  (parent as object as Parent).insertBefore(node, next);
export let removeExposed: All['removeExposed'] = (parent, node) => (parent as object as Parent).removeChild(node);

// The tokenizer reads every tag.
export let repeatIndexer: All['repeatIndexer'] = () => null;

export function useSpeedUps(all: All): void {
  ({ indexOn, hasIndex, mayBeIndexed, lookUpFor, listedChildren, report, KeyIndex, PositionIndex, RankedList } = all);
  ({ elementFilter, dependenceOf, namedChildren, namedDescendants, possibleParents, remembered } = all);
  ({ asChildNodes, editChildren, insertExposed, removeExposed, repeatIndexer } = all);
  ({ loneChildrenOf, loneContent } = all);
  // XPath's host already holds these two.
  Object.assign(queryIndexes, all.queryIndexes);
  Object.assign(deferredTree, all.deferredTree);
}
