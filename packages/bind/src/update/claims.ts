// Which existing element each part of a value is, where that is known apart from its place. Such an element is kept
// whole, wherever in the value its part has gone.
import type { Element } from 'xmlwright';
import { type ElementMember, holdsElements } from '../model/shape.js';
import { recall } from '../read/provenance.js';
import { childrenIn, type Draft, type Outline, outlinesIn, type Snapshot } from '../write/outline.js';
import { Fingerprints } from './fingerprints.js';

/** An outline below the top, in its place. */
interface Item<T extends Outline> {
  readonly outline: T;
  readonly parent: T;
  readonly member: ElementMember;
}

export class Claims {
  private readonly snapshots = new Map<Draft, Snapshot>();
  /** A draft and its element share a number. */
  private readonly identities = new Map<Outline | Element, number>();
  private readonly prints = new Fingerprints();
  private readonly olds: readonly Item<Snapshot>[];
  private readonly news: readonly Item<Draft>[];

  constructor(root: Snapshot, draft: Draft) {
    this.olds = itemsIn(root);
    this.news = itemsIn(draft);
    this.claimObjects(root);
    // In one list, or in its like under another parent, an equal value may as well be an edited neighbour.
    this.claimUnique(
      () => true,
      ({ outline, member: { itemKey } }) =>
        itemKey ? this.prints.ofKey(outline, itemKey) : this.prints.ofContent(outline),
      (old, item) => old.member !== item.member,
    );
  }

  readonly identityOf = (outline: Outline): number | undefined =>
    this.identities.get('element' in outline ? (outline.element as Element) : outline);

  snapshotFor(draft: Draft): Snapshot | undefined {
    return this.snapshots.get(draft);
  }

  /** Claims what would be removed in one place and made anew in another, and says whether there was any. */
  claimLeftovers(removed: readonly Snapshot[], added: readonly Draft[]): boolean {
    if (removed.length === 0 || added.length === 0) return false;
    const { size } = this.snapshots;
    const leftovers = new Set([...removed, ...added].flatMap((outline) => outlinesIn<Outline>(outline)));
    this.claimUnique(
      (outline) => leftovers.has(outline),
      ({ outline }) => this.prints.ofContent(outline),
      () => true,
    );
    return this.snapshots.size > size;
  }

  /** An object that is in the value twice keeps its element where it was read, and is a copy elsewhere. */
  private claimObjects(root: Snapshot): void {
    const olds = new Map(this.olds.map((old) => [old.outline.element, old]));
    const elementOf = recall(root.element, olds.keys());
    const away = new Set<Draft>();
    const wanderers: [Draft, Snapshot][] = [];
    for (const { outline, parent, member } of this.news) {
      const element = elementOf(outline.value);
      const old = element && olds.get(element);
      const parentElement = elementOf(parent.value) ?? old?.parent.element;
      const hasMoved = old && (old.member !== member || old.parent.element !== parentElement);
      if (hasMoved || away.has(parent)) away.add(outline);
      if (!old) continue;
      if (away.has(outline)) wanderers.push([outline, old.outline]);
      else if (!this.claim(outline, old.outline)) away.add(outline);
    }
    for (const [draft, old] of wanderers) this.claim(draft, old);
  }

  /** Pairs the items of lists whose print no other has, on either side. */
  private claimUnique(
    isOpen: (outline: Outline) => boolean,
    printOf: (item: Item<Outline>) => number,
    isMove: (old: Item<Snapshot>, item: Item<Draft>) => boolean,
  ): void {
    const unique = <T extends Outline>(items: readonly Item<T>[]): Map<number, Item<T> | null> => {
      const found = new Map<number, Item<T> | null>();
      for (const item of items) {
        const { outline, member } = item;
        if (member.from !== 'children' || this.identityOf(outline) !== undefined || !isOpen(outline)) continue;
        const print = printOf(item);
        found.set(print, found.has(print) ? null : item);
      }
      return found;
    };
    const olds = unique(this.olds);
    for (const [print, item] of unique(this.news)) {
      const old = olds.get(print);
      if (item && old && isMove(old, item)) this.claim(item.outline, old.outline);
    }
  }

  private claim(draft: Draft, old: Snapshot): boolean {
    if (this.identities.has(old.element)) return false;
    this.identities.set(draft, this.snapshots.size).set(old.element, this.snapshots.size);
    this.snapshots.set(draft, old);
    return true;
  }
}

function itemsIn<T extends Outline>(top: T): Item<T>[] {
  const items: Item<T>[] = [];
  for (const parent of outlinesIn(top)) {
    for (const [index, member] of parent.rule.shape.layout.members.entries()) {
      if (holdsElements(member))
        for (const outline of childrenIn(parent, index)) items.push({ outline, parent, member });
    }
  }
  return items;
}
