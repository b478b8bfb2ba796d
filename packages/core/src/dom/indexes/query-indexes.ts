import { DOCUMENT_NODE } from '@xmlwright/base';
import type { Indexes } from '@xmlwright/xpath';
import { isElement, isParsed, nextOutside, nextWithin, type RawNode } from '../nodes/raw.js';
import { indexedChildren } from './alike-siblings.js';
import { indexOn, wasSearched } from './indexes.js';
import { KeyIndex } from './key-index.js';
import { precedes } from './positions.js';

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
const DEEPEST_SCOPE = 32;

function isDeep(node: RawNode): boolean {
  let depth = 0;
  for (let above = node.parentNode; above && depth <= DEEPEST_SCOPE; above = above.parentNode) depth++;
  return depth > DEEPEST_SCOPE;
}

/** An index builds all the nodes that it holds, which could pass a limit that a search stays under. */
const mayPassLimit = ({ source }: RawNode): boolean => !!source && source.nodeCount > source.documentInfo.limits.nodes;

/** The indexes that XPath may ask a tree for. */
export const queryIndexes: Indexes = {
  isWorthwhile: (scope: RawNode) =>
    wasSearched(scope) || ((isElement(scope) || scope.nodeType === DOCUMENT_NODE) && hasManyNodes(scope)),
  byKey(scope: RawNode, { name, depth, filter, readsContent, keysOf }) {
    const create = (): KeyIndex =>
      new KeyIndex(scope, {
        depth,
        filter,
        reads: readsContent ? 'content' : 'nothing',
        keysOf: (node) => (isElement(node) ? keysOf(node) : []),
      });
    if (mayPassLimit(scope) || (depth === null && isDeep(scope))) return null;
    return indexOn(scope, name, create)?.refresh() ?? null;
  },
  childrenNamed: indexedChildren,
  precedes,
};
