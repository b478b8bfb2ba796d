import { DOCUMENT_NODE } from '@xmlwright/base';
import type { Indexes } from '@xmlwright/xpath';
import { indexOn, wasSearched } from '../indexes/indexes.js';
import { KeyIndex } from '../indexes/key-index.js';
import { precedes } from '../indexes/positions.js';
import { ELEMENTS, indexedChildren, nearestSibling } from '../indexes/sibling-groups.js';
import { isElement, isParsed, nextOutside, nextWithin, type RawNode } from '../nodes/raw.js';
import { deferredTree } from './deferred.js';

/** Fewer nodes than this are quicker to search than to index. */
const MANY_NODES = 128;

function hasManyNodes(top: RawNode): boolean {
  let count = 0;
  for (let node: RawNode | null = top; node && count < MANY_NODES; ) {
    if (node.isUntouched && isParsed(node)) {
      count += node.source.next(node.row) - node.row;
      node = nextOutside(node, top);
    } else {
      count++;
      node = nextWithin(node, top);
    }
  }
  return count >= MANY_NODES;
}

/** Indexes of nested subtrees repeat each other, which in a very deep tree would take quadratic memory. */
const MAX_SCOPE_DEPTH = 32;

function isDeep(node: RawNode): boolean {
  let depth = 0;
  for (let above = node.parentNode; above && depth <= MAX_SCOPE_DEPTH; above = above.parentNode) depth++;
  return depth > MAX_SCOPE_DEPTH;
}

/** An index builds all the nodes that it holds, which could exceed a limit that a plain search stays under. */
const mayExceedLimit = ({ source }: RawNode): boolean =>
  !!source && source.nodeCount > source.documentInfo.limits.nodes;

/** The indexes that XPath may ask a tree for. */
export const queryIndexes: Indexes = {
  isWorthwhile: (scope: RawNode) =>
    wasSearched(scope) || ((isElement(scope) || scope.nodeType === DOCUMENT_NODE) && hasManyNodes(scope)),
  byKey(scope: RawNode, { name, depth, filter, readsContent, keysOf }) {
    const create = (): KeyIndex =>
      new KeyIndex(scope, {
        depth,
        prefilter: deferredTree.prefilter(filter),
        reads: readsContent ? 'content' : 'nothing',
        keysOf: (node) => (isElement(node) ? keysOf(node) : []),
      });
    if (mayExceedLimit(scope) || (depth === null && isDeep(scope))) return null;
    return indexOn(scope, name, create)?.refresh() ?? null;
  },
  childrenNamed: indexedChildren,
  nearestElement: (from: RawNode, side) => nearestSibling(from, side, ELEMENTS),
  precedes,
};
