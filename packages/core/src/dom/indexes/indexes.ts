// When an index on a subtree is made, how it hears of edits, and when it is dropped.
import type { RawNode } from '../nodes/raw.js';
import { type Change, listenToSlimdom } from '../nodes/slimdom-internals.js';

/** What is known of the subtree of one node, its scope. */
export interface Index {
  /** About how many nodes it takes to make it again. */
  readonly size: number;
  /** May be called just before or just after a value changes. Gives the work that the change causes, in nodes. */
  hear(change: Change): number;
}

/** Making an index costs about as much as this many searches, so fewer do not earn one. */
const SEARCHES_BEFORE_INDEX = 8;
const MOST_PER_SCOPE = 64;
const LEAST_ALLOWANCE = 64;

class Scope {
  readonly searches = new Map<string, number>();
  /** `upkeep` is the work that edits have caused since the index was last used. */
  readonly kept = new Map<string, { readonly index: Index; upkeep: number }>();

  hear(change: Change, distance: number): void {
    if (change.added.length > 0) era++;
    for (const [name, entry] of this.kept) {
      entry.upkeep += 1 + distance + entry.index.hear(change);
      if (entry.upkeep > entry.index.size + LEAST_ALLOWANCE) this.kept.delete(name);
    }
  }
}

const scopes = new WeakMap<RawNode, Scope>();

/** A node whose `unindexedIn` is the present era has no index on or above it. An era ends when that may change. */
let era = 0;

type Marked = RawNode & { unindexedIn?: number };

export const hasIndex = (node: RawNode, name: string): boolean => scopes.get(node)?.kept.has(name) ?? false;

export const wasSearched = (node: RawNode): boolean => scopes.has(node);

/** The index of that name on a node. It is `null`, and the caller must search, until it has been asked for often. */
export function indexOn<T extends Index>(node: RawNode, name: string, create: () => T): T | null {
  let scope = scopes.get(node);
  if (!scope) {
    scope = new Scope();
    scopes.set(node, scope);
  }
  const { kept, searches } = scope;
  const entry = kept.get(name);
  if (entry) {
    entry.upkeep = 0;
    return entry.index as T;
  }
  const count = searches.get(name) ?? 0;
  if (count < SEARCHES_BEFORE_INDEX) {
    if (count === 0 && searches.size >= MOST_PER_SCOPE) searches.clear();
    searches.set(name, count + 1);
    return null;
  }
  if (kept.size >= MOST_PER_SCOPE) return null;
  searches.delete(name);
  const index = create();
  kept.set(name, { index, upkeep: 0 });
  era++;
  listenToSlimdom(node, (change) => scope.hear(change, 0));
  return index;
}

/** Whether an index may need to hear of a change at or just below the node. */
export const mayBeIndexed = (node: RawNode): boolean => (node as Marked).unindexedIn !== era;

/** Tells the indexes from `start` upwards of a change that does not go through slimdom. */
export function report(start: RawNode, change: Change): void {
  let unindexed: RawNode | null = start;
  let distance = 0;
  for (let at: RawNode | null = start; at && mayBeIndexed(at); at = at.parentNode, distance++) {
    const scope = scopes.get(at);
    if (!scope?.kept.size) continue;
    scope.hear(change, distance);
    unindexed = at.parentNode;
  }
  // The next edit stops here, so that depth costs a tree without indexes nothing.
  for (let at = unindexed; at && mayBeIndexed(at); at = at.parentNode) (at as Marked).unindexedIn = era;
}
