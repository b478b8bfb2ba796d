// The life of an index on a subtree: when it is built, how it learns of edits, and when it is dropped.
import type { RawNode } from '../nodes/raw.js';
import { listenToSlimdom, type TreeChange } from '../nodes/slimdom-internals.js';

/** An index of the subtree of one node. */
export interface Index {
  /** The cost of rebuilding the index, in nodes visited. */
  readonly size: number;
  /** Is called just before or just after a change. Returns the cost of handling it, in nodes visited. */
  onChange(change: TreeChange): number;
}

/** Building an index costs about as much as this many searches, so the first ones go without. */
const SEARCHES_BEFORE_INDEX = 8;
const MAX_INDEXES_PER_NODE = 64;
/** Keeps a small index from being dropped after a few edits. */
const MIN_UPKEEP = 64;

/** The indexes on one node, and the count of the searches that have none yet, each by name. */
class NodeIndexes {
  readonly searches = new Map<string, number>();
  /** `upkeep` is the cost of the edits since the index was last used. Once that exceeds a rebuild, it is dropped. */
  readonly built = new Map<string, { readonly index: Index; upkeep: number }>();

  onChange(change: TreeChange, distance: number): void {
    if (change.added.length > 0) version++;
    for (const [name, entry] of this.built) {
      entry.upkeep += 1 + distance + entry.index.onChange(change);
      if (entry.upkeep > entry.index.size + MIN_UPKEEP) this.built.delete(name);
    }
  }
}

const indexesByNode = new WeakMap<RawNode, NodeIndexes>();

/**
 * A version counter that invalidates the cached "no index on or above this node" flags. It goes up when an index is
 * built, and when nodes are added below one.
 */
let version = 0;

type FlaggedNode = RawNode & { unindexedAtVersion?: number };

export const hasIndex = (node: RawNode, name: string): boolean => indexesByNode.get(node)?.built.has(name) ?? false;

export const wasSearched = (node: RawNode): boolean => indexesByNode.has(node);

/** The index of that name on a node. Until it has been asked for often, returns `null`, and the caller must search. */
export function indexOn<T extends Index>(node: RawNode, name: string, create: () => T): T | null {
  if (!indexesByNode.has(node)) indexesByNode.set(node, new NodeIndexes());
  const indexes = indexesByNode.get(node) as NodeIndexes;
  const { built, searches } = indexes;
  const entry = built.get(name);
  if (entry) {
    entry.upkeep = 0;
    return entry.index as T;
  }
  const count = searches.get(name) ?? 0;
  if (count < SEARCHES_BEFORE_INDEX) {
    if (count === 0 && searches.size >= MAX_INDEXES_PER_NODE) searches.clear();
    searches.set(name, count + 1);
    return null;
  }
  if (built.size >= MAX_INDEXES_PER_NODE) return null;
  searches.delete(name);
  const index = create();
  built.set(name, { index, upkeep: 0 });
  version++;
  listenToSlimdom(node, (change) => indexes.onChange(change, 0));
  return index;
}

/** Whether there may be an index on the node or on one of its ancestors. */
export const mayBeIndexed = (node: RawNode): boolean => (node as FlaggedNode).unindexedAtVersion !== version;

/** Passes a change that does not go through slimdom to the indexes on `start` and its ancestors. */
export function notifyIndexes(start: RawNode, change: TreeChange): void {
  let unindexed: RawNode | null = start;
  let distance = 0;
  for (let at: RawNode | null = start; at && mayBeIndexed(at); at = at.parentNode, distance++) {
    const indexes = indexesByNode.get(at);
    if (!indexes?.built.size) continue;
    indexes.onChange(change, distance);
    unindexed = at.parentNode;
  }
  // The flags stop the next edit's walk early, so that a deep tree without indexes pays nothing for its depth.
  for (let at = unindexed; at && mayBeIndexed(at); at = at.parentNode) (at as FlaggedNode).unindexedAtVersion = version;
}
