import type { RawNode } from '../nodes/raw.js';
import type { Change } from '../nodes/slimdom-internals.js';
import type { Index } from './indexes.js';
import { type Place, RankedList } from './ranked-list.js';

/** The place of each child of one parent. */
export class PositionIndex implements Index {
  readonly children = new RankedList<RawNode>();
  private readonly places = new Map<RawNode, Place<RawNode>>();

  constructor(private readonly parent: RawNode) {
    for (let child = parent.firstChild; child; child = child.nextSibling) this.insert(this.size, child);
  }

  get size(): number {
    return this.children.length;
  }

  indexOf(child: RawNode): number {
    return this.children.indexOf(this.places.get(child) as Place<RawNode>);
  }

  hear({ target, removed, added }: Change): number {
    if (target !== this.parent) return 0;
    for (const child of removed) this.remove(child);
    for (const child of added) this.insert(child.previousSibling ? this.indexOf(child.previousSibling) + 1 : 0, child);
    return removed.length + added.length;
  }

  private insert(index: number, child: RawNode): void {
    this.places.set(child, this.children.insert(index, child));
  }

  private remove(child: RawNode): void {
    const place = this.places.get(child);
    if (place) this.children.remove(place);
    this.places.delete(child);
  }
}
