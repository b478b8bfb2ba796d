import type { ElementFilter, IndexKey, KeyedNodes } from '@xmlwright/xpath';
import { isElement, isText, nextOutside, type RawElement, type RawNode } from '../nodes/raw.js';
import type { Change } from '../nodes/slimdom-internals.js';
import { deferredTree } from '../search/deferred.js';
import type { Index } from './indexes.js';
import { precedes } from './positions.js';
import { type Place, RankedList } from './ranked-list.js';

/** Which nodes an index holds, and under what. */
export interface Keying {
  /** How far below the scope they are, or `null` for any distance, which includes none. */
  readonly depth: number | null;
  /** What all elements with keys satisfy, so that the others need not be built. */
  readonly filter?: ElementFilter;
  /** What the keys of a node depend on besides its own name, attributes and data. */
  readonly reads: 'nothing' | 'content' | 'text before';
  keysOf(node: RawNode): readonly IndexKey[];
}

interface Entry {
  readonly key: IndexKey;
  readonly place: Place<RawNode>;
  /** The entry for another key of the same node. */
  readonly other: Entry | undefined;
}

/**
 * The nodes of a subtree by key, each list in document order. A node that leaves its place is forgotten at once, so
 * the order always holds. Other changes wait for `refresh`.
 */
export class KeyIndex implements Index, KeyedNodes {
  size = 0;
  isLevel = true;
  private firstDepth: number | undefined = undefined;
  private readonly lists = new Map<IndexKey, RankedList<RawNode>>();
  private readonly entries = new Map<RawNode, Entry>();
  private changes: Change[] = [];

  constructor(
    private readonly scope: RawNode,
    private readonly keying: Keying,
  ) {
    this.size = this.fileSubtree(scope, 0, true);
  }

  get(key: IndexKey): RankedList<RawNode> | undefined {
    return this.lists.get(key);
  }

  keys(): Iterable<IndexKey> {
    return this.lists.keys();
  }

  hear(change: Change): number {
    this.changes.push(change);
    let work = 0;
    for (const node of change.removed) work += this.forgetSubtree(node);
    // slimdom's replaceChild can take a node out of the child that it replaces, and tell no one above.
    for (const node of change.added) if (!node.isLean) work += this.forgetSubtree(node);
    return work;
  }

  refresh(): this {
    if (this.changes.length === 0) return this;
    const { changes } = this;
    const { reads } = this.keying;
    const touched = new Set<RawNode>();
    const added = new Set<RawNode>();
    this.changes = [];
    for (const change of changes) {
      const { target, kind } = change;
      for (const node of change.added) added.add(node);
      if (kind !== 'children') touched.add(target);
      if (kind === 'tag') continue;
      if (reads === 'content') {
        for (let at: RawNode | null = target; at; at = at === this.scope ? null : at.parentNode) touched.add(at);
      } else if (reads === 'text before') {
        for (let at = kind === 'data' ? target.nextSibling : change.next; isText(at); at = at.nextSibling) {
          touched.add(at);
          if (at.data !== '') break;
        }
      }
    }
    for (const node of touched) this.file(node, this.depthOf(node), false);
    for (const node of added) this.size += this.fileSubtree(node, this.depthOf(node), false);
    return this;
  }

  /** Gives -1 for a node that has left the scope. */
  private depthOf(node: RawNode): number {
    let depth = 0;
    for (let at: RawNode | null = node; at; at = at.parentNode, depth++) if (at === this.scope) return depth;
    return -1;
  }

  /** Gives the number of nodes that it visited. */
  private fileSubtree(top: RawNode, topDepth: number, areLast: boolean): number {
    const { filter, depth: wanted } = this.keying;
    const deepest = wanted ?? Number.POSITIVE_INFINITY;
    if (topDepth < 0 || topDepth > deepest) return 0;
    const prefilter = filter && deferredTree.prefilter(filter);
    let node = top;
    for (let depth = topDepth, visited = 1; ; visited++) {
      this.file(node, depth, areLast);
      const enters = depth < deepest && (!prefilter || !isElement(node) || prefilter.mayContain(node));
      const child = enters ? node.firstChild : null;
      if (child) depth++;
      else for (; node !== top && !node.nextSibling; depth--) node = node.parentNode as RawNode;
      if (!child && node === top) return visited;
      node = child ?? (node.nextSibling as RawNode);
    }
  }

  private file(node: RawNode, depth: number, isLast: boolean): void {
    if (depth < 0 || depth !== (this.keying.depth ?? depth)) return;
    const found = this.keying.keysOf(node);
    const keys = found.length > 1 ? [...new Set(found)] : found;
    if (!isLast) {
      const known = this.entries.get(node);
      if (keys.length === 1 && known?.key === keys[0] && !known?.other) return;
      this.forget(node);
    }
    let entry: Entry | undefined;
    for (const key of keys) {
      const list = this.lists.get(key) ?? new RankedList();
      if (list.length === 0) this.lists.set(key, list);
      const index = isLast ? list.length : list.countWhile((member) => precedes(member, node));
      entry = { key, place: list.insert(index, node), other: entry };
    }
    if (!entry) return;
    this.entries.set(node, entry);
    this.firstDepth ??= depth;
    this.isLevel &&= depth === this.firstDepth;
  }

  /** Gives the number of nodes that it visited. */
  private forgetSubtree(top: RawNode): number {
    const staysOnTop = this.keying.depth === 1;
    let visited = 0;
    for (let node: RawNode | null = top; node; visited++) {
      this.forget(node);
      node = (staysOnTop || (node as RawElement).isDeferred ? null : node.firstChild) ?? nextOutside(node, top);
    }
    return visited;
  }

  private forget(node: RawNode): void {
    for (let entry = this.entries.get(node); entry; entry = entry.other) {
      const list = this.lists.get(entry.key) as RankedList<RawNode>;
      list.remove(entry.place);
      if (list.length === 0) this.lists.delete(entry.key);
    }
    this.entries.delete(node);
  }
}
