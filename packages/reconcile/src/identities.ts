// Matches the parts of a value to elements by object identity or by unique content. A matched element is kept whole,
// wherever in the value its part has gone.
import type { Element } from 'xmlwright';
import { type Describe, type Existing, outlinesIn, type Property, type Wanted } from './description.js';
import { OutlineFingerprints } from './fingerprints.js';
import { originFinder } from './provenance.js';

/** An outline below the top, with the property of its parent that holds it. */
interface Child<Outline> {
  readonly outline: Outline;
  readonly parent: Outline;
  readonly property: Property<unknown>;
}

export class Identities<Old extends Existing, New extends Wanted> {
  private readonly matches = new Map<New, Old>();
  /** A wanted outline and its element share a number. */
  private readonly numbers = new Map<Old | New | Element, number>();
  private readonly fingerprints: OutlineFingerprints<Old | New>;
  private readonly olds: readonly Child<Old>[];
  private readonly news: readonly Child<New>[];

  constructor(
    existing: Old,
    wanted: New,
    private readonly describe: Describe<Old | New>,
  ) {
    this.fingerprints = new OutlineFingerprints(describe);
    this.olds = this.descendantsOf(existing);
    this.news = this.descendantsOf(wanted);
    this.matchObjects(existing.element);
    // Within one list, or the same list of another parent, an equal value may just as well be an edited sibling.
    this.matchUnique(
      ({ outline, property: { itemKey } }) =>
        itemKey ? this.fingerprints.ofKey(outline, itemKey) : this.fingerprints.ofContent(outline),
      (old, item) => old.property.list !== item.property.list,
    );
  }

  readonly identityOf = (outline: Old | New): number | undefined =>
    this.numbers.get('element' in outline ? outline.element : outline);

  matchFor(wanted: New): Old | undefined {
    return this.matches.get(wanted);
  }

  /** Matches content that would be removed in one place and built again in another. Returns whether there was any. */
  matchLeftovers(removed: readonly Old[], added: readonly New[]): boolean {
    if (removed.length === 0 || added.length === 0) return false;
    const { size } = this.matches;
    const leftovers = new Set([...removed, ...added].flatMap((outline) => outlinesIn(outline, this.describe)));
    this.matchUnique(({ outline }) => (leftovers.has(outline) ? this.fingerprints.ofContent(outline) : null));
    return this.matches.size > size;
  }

  /** An object that is in the value twice keeps its element where it was read, and counts as a copy elsewhere. */
  private matchObjects(root: Element): void {
    const olds = new Map(this.olds.map((old) => [old.outline.element, old]));
    const elementOf = originFinder(root, olds.keys());
    const displaced = new Set<New>();
    const moved: [New, Old][] = [];
    for (const { outline, parent, property } of this.news) {
      const element = elementOf(outline.value);
      const old = element && olds.get(element);
      const parentElement = elementOf(parent.value) ?? old?.parent.element;
      const hasMoved =
        old &&
        (old.property.key !== property.key ||
          old.property.list !== property.list ||
          old.parent.element !== parentElement);
      if (hasMoved || displaced.has(parent)) displaced.add(outline);
      if (!old) continue;
      if (displaced.has(outline)) moved.push([outline, old.outline]);
      else if (!this.match(outline, old.outline)) displaced.add(outline);
    }
    for (const [wanted, old] of moved) this.match(wanted, old);
  }

  /** Matches the list items whose fingerprint occurs exactly once on each side. `null` leaves an item out. */
  private matchUnique(
    fingerprintOf: (child: Child<Old | New>) => number | null,
    isMove: (old: Child<Old>, item: Child<New>) => boolean = () => true,
  ): void {
    const unique = <T extends Old | New>(children: readonly Child<T>[]): Map<number, Child<T> | null> => {
      const found = new Map<number, Child<T> | null>();
      for (const child of children) {
        const isUnmatchedItem = child.property.list !== undefined && this.identityOf(child.outline) === undefined;
        const fingerprint = isUnmatchedItem ? fingerprintOf(child) : null;
        if (fingerprint !== null) found.set(fingerprint, found.has(fingerprint) ? null : child);
      }
      return found;
    };
    const olds = unique(this.olds);
    for (const [fingerprint, item] of unique(this.news)) {
      const old = olds.get(fingerprint);
      if (item && old && isMove(old, item)) this.match(item.outline, old.outline);
    }
  }

  private match(wanted: New, old: Old): boolean {
    if (this.numbers.has(old.element)) return false;
    this.numbers.set(wanted, this.matches.size).set(old.element, this.matches.size);
    this.matches.set(wanted, old);
    return true;
  }

  private descendantsOf<T extends Old | New>(top: T): Child<T>[] {
    const children: Child<T>[] = [];
    for (const parent of outlinesIn(top, this.describe) as T[]) {
      for (const property of this.describe(parent).properties) {
        if (typeof property.value === 'string') continue;
        for (const outline of property.value as T[]) children.push({ outline, parent, property });
      }
    }
    return children;
  }
}
