import type { IndexKey, KeyedNodes, Prefilter } from '@xmlwright/xpath';
import { isElement, isText, nextOutside, type RawElement, type RawNode } from '../nodes/raw.js';
import type { TreeChange } from '../nodes/slimdom-internals.js';
import type { Index } from './indexes.js';
import { precedes } from './positions.js';
import { type ListEntry, RankedList } from './ranked-list.js';

/** Which nodes an index holds, and under which keys. */
export interface KeyIndexSpec {
  /** How far below the scope the nodes are, or `null` for any depth, including the scope itself. */
  readonly depth: number | null;
  /** Rules out subtrees in which no element has a key, so that they need not be built. */
  readonly prefilter?: Prefilter;
  /** What the keys of a node depend on besides its own name, attributes and data. */
  readonly reads: 'nothing' | 'content' | 'text before';
  keysOf(node: RawNode): readonly IndexKey[];
}

interface KeyEntry {
  readonly key: IndexKey;
  readonly listed: ListEntry<RawNode>;
  /** The entry for another key of the same node. */
  readonly other: KeyEntry | undefined;
}

/**
 * The nodes of a subtree by key, each list in document order. A node that is moved or detached is removed at once,
 * so that the lists stay in order. Other changes wait for `refresh`.
 */
export class KeyIndex implements Index, KeyedNodes {
  size = 0;
  isLevel = true;
  private firstDepth: number | undefined = undefined;
  private readonly lists = new Map<IndexKey, RankedList<RawNode>>();
  private readonly entries = new Map<RawNode, KeyEntry>();
  private changes: TreeChange[] = [];

  constructor(
    private readonly scope: RawNode,
    private readonly spec: KeyIndexSpec,
  ) {
    this.size = this.addSubtree(scope, 0, true);
  }

  get(key: IndexKey): RankedList<RawNode> | undefined {
    return this.lists.get(key);
  }

  keys(): Iterable<IndexKey> {
    return this.lists.keys();
  }

  onChange(change: TreeChange): number {
    this.changes.push(change);
    let work = 0;
    for (const node of change.removed) work += this.removeSubtree(node);
    // slimdom's replaceChild can take a node out of the child that it replaces, without notifying the ancestors.
    for (const node of change.added) if (!node.isLean) work += this.removeSubtree(node);
    return work;
  }

  refresh(): this {
    if (this.changes.length === 0) return this;
    const { changes } = this;
    const { reads } = this.spec;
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
    for (const node of touched) this.addNode(node, this.depthOf(node), false);
    for (const node of added) this.size += this.addSubtree(node, this.depthOf(node), false);
    return this;
  }

  /** Returns -1 for a node that has left the scope. */
  private depthOf(node: RawNode): number {
    let depth = 0;
    for (let at: RawNode | null = node; at; at = at.parentNode, depth++) if (at === this.scope) return depth;
    return -1;
  }

  /** Returns the number of nodes that it visited. */
  private addSubtree(top: RawNode, topDepth: number, areLast: boolean): number {
    const { prefilter, depth: wanted } = this.spec;
    const deepest = wanted ?? Number.POSITIVE_INFINITY;
    if (topDepth < 0 || topDepth > deepest) return 0;
    let node = top;
    for (let depth = topDepth, visited = 1; ; visited++) {
      this.addNode(node, depth, areLast);
      const enters = depth < deepest && (!prefilter || !isElement(node) || prefilter.mayContain(node));
      const child = enters ? node.firstChild : null;
      if (child) depth++;
      else for (; node !== top && !node.nextSibling; depth--) node = node.parentNode as RawNode;
      if (!child && node === top) return visited;
      node = child ?? (node.nextSibling as RawNode);
    }
  }

  private addNode(node: RawNode, depth: number, isLast: boolean): void {
    if (depth < 0 || depth !== (this.spec.depth ?? depth)) return;
    const found = this.spec.keysOf(node);
    const keys = found.length > 1 ? [...new Set(found)] : found;
    if (!isLast) {
      const known = this.entries.get(node);
      if (keys.length === 1 && known?.key === keys[0] && !known?.other) return;
      this.removeNode(node);
    }
    let entry: KeyEntry | undefined;
    for (const key of keys) {
      const list = this.lists.get(key) ?? new RankedList();
      if (list.length === 0) this.lists.set(key, list);
      const index = isLast ? list.length : list.countWhile((member) => precedes(member, node));
      entry = { key, listed: list.insert(index, node), other: entry };
    }
    if (!entry) return;
    this.entries.set(node, entry);
    this.firstDepth ??= depth;
    this.isLevel &&= depth === this.firstDepth;
  }

  /** Returns the number of nodes that it visited. */
  private removeSubtree(top: RawNode): number {
    const staysOnTop = this.spec.depth === 1;
    let visited = 0;
    for (let node: RawNode | null = top; node; visited++) {
      this.removeNode(node);
      node = (staysOnTop || (node as RawElement).isDeferred ? null : node.firstChild) ?? nextOutside(node, top);
    }
    return visited;
  }

  private removeNode(node: RawNode): void {
    for (let entry = this.entries.get(node); entry; entry = entry.other) {
      const list = this.lists.get(entry.key) as RankedList<RawNode>;
      list.remove(entry.listed);
      if (list.length === 0) this.lists.delete(entry.key);
    }
    this.entries.delete(node);
  }
}
