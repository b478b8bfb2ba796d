// Decides which element of a list each new item is. A right guess keeps the element's comments and unknown content.
import { matchSequences } from '@xmlwright/base';
import type { OutlineFingerprints } from './fingerprints.js';

type IndexPair = readonly [oldIndex: number, newIndex: number];

/** A trait that is shared by more items than this is ignored, since comparing them all would be quadratic. */
const MAX_SHARERS = 16;
const COMMON_TRAIT_WEIGHT = 0.1;

interface Alignment {
  /** For each new item, the index of the old one that becomes it. */
  readonly origins: readonly (number | undefined)[];
  /** The indexes of the old items that keep their places. */
  readonly staying: ReadonlySet<number>;
}

/** Pairs items by identity, then by `key` if the list has one, and otherwise by their values and their positions. */
export function align<Outline>(
  before: readonly Outline[],
  after: readonly Outline[],
  key: string | undefined,
  fingerprints: OutlineFingerprints<Outline>,
): Alignment {
  const aligner = new Aligner(before, after, fingerprints);
  const unchanged = aligner.pairEqual((outline) => {
    const identity = fingerprints.identityOf(outline);
    // No fingerprint is negative.
    if (identity !== undefined) return -1 - identity;
    return key === undefined ? fingerprints.of(outline) : fingerprints.ofKey(outline, key);
  });
  if (key === undefined) {
    aligner.pairSimilar(unchanged);
    aligner.pairByPosition(aligner.pairsInOrder());
  }
  return { origins: aligner.origins, staying: new Set(aligner.pairsInOrder().map(([old]) => old)) };
}

/** An item that has no partner yet. Anchors, the pairs that stay in place, cut a list into numbered segments. */
interface Unpaired<Outline> {
  readonly outline: Outline;
  readonly index: number;
  readonly segment: number;
  readonly offset: number;
}

class Aligner<Outline> {
  readonly origins: (number | undefined)[];
  private readonly taken = new Set<number>();

  constructor(
    private readonly before: readonly Outline[],
    private readonly after: readonly Outline[],
    private readonly fingerprints: OutlineFingerprints<Outline>,
  ) {
    this.origins = after.map(() => undefined);
  }

  /** Pairs the items that are known to be the same or that are equal, and returns those that did not move. */
  pairEqual(fingerprintOf: (outline: Outline) => number): IndexPair[] {
    const [isOldKept, isNewKept] = matchSequences(this.before.map(fingerprintOf), this.after.map(fingerprintOf));
    const unchanged: IndexPair[] = [];
    for (let index = 0, old = 0; index < isNewKept.length; index++) {
      if (!isNewKept[index]) continue;
      old = isOldKept.indexOf(1, old);
      unchanged.push([old++, index]);
    }
    for (const [old, index] of unchanged) this.pair(old, index);
    this.pairAlike(unchanged, ({ outline }) => fingerprintOf(outline));
    return unchanged;
  }

  /** Pairs edited items by the values that they still share, likeliest first. */
  pairSimilar(anchors: readonly IndexPair[]): void {
    const [olds, news] = this.unpaired(anchors);
    if (olds.length === 0 || news.length === 0) return;
    const oldsByTrait = new Map<string, Unpaired<Outline>[]>();
    const traitCounts = new Map<Unpaired<Outline>, number>();
    for (const old of olds) {
      const traits = this.fingerprints.traitsOf(old.outline);
      traitCounts.set(old, traits.length);
      for (const { key } of traits) append(oldsByTrait, key, old);
    }

    const guesses: { old: number; index: number; score: number; distance: number }[] = [];
    for (const item of news) {
      const traits = this.fingerprints.traitsOf(item.outline);
      const evidence = new Map<Unpaired<Outline>, { score: number; shared: number; isDistinctive: boolean }>();
      for (const { key, isCommon } of traits) {
        const sharers = oldsByTrait.get(key) ?? [];
        for (const old of sharers.length > MAX_SHARERS ? [] : sharers) {
          const { score = 0, shared = 0, isDistinctive = false } = evidence.get(old) ?? {};
          evidence.set(old, {
            score: score + (isCommon ? COMMON_TRAIT_WEIGHT : 1) / sharers.length,
            shared: shared + 1,
            isDistinctive: isDistinctive || (!isCommon && sharers.length === 1),
          });
        }
      }
      for (const [old, { score, shared, isDistinctive }] of evidence) {
        // An item that both moved and changed needs stronger evidence, or a new item would take over a removed one.
        const isConvincing = isDistinctive && 2 * shared >= Math.min(traits.length, traitCounts.get(old) as number);
        if (old.segment !== item.segment && !isConvincing) continue;
        const distance = old.segment === item.segment ? Math.abs(old.offset - item.offset) : this.before.length;
        guesses.push({ old: old.index, index: item.index, score, distance });
      }
    }
    guesses.sort((a, b) => b.score - a.score || a.distance - b.distance);
    for (const { old, index } of guesses) {
      if (!this.taken.has(old) && this.origins[index] === undefined) this.pair(old, index);
    }
  }

  /** Pairs the remaining items of one kind that stand between the same anchors, so that they are edited in place. */
  pairByPosition(anchors: readonly IndexPair[]): void {
    this.pairAlike(anchors, ({ outline, segment }) => `${segment} ${this.fingerprints.ofKind(outline)}`);
  }

  /** The largest set of pairs that can stay where they are. */
  pairsInOrder(): IndexPair[] {
    return longestIncreasing(
      this.origins.flatMap((old, index): IndexPair[] => (old === undefined ? [] : [[old, index]])),
    );
  }

  private pairAlike(anchors: readonly IndexPair[], keyOf: (item: Unpaired<Outline>) => string | number): void {
    const [olds, news] = this.unpaired(anchors);
    const waiting = new Map<string | number, Unpaired<Outline>[]>();
    for (const old of olds.reverse()) append(waiting, keyOf(old), old);
    for (const item of news) {
      const old = waiting.get(keyOf(item))?.pop();
      if (old) this.pair(old.index, item.index);
    }
  }

  private pair(old: number, index: number): void {
    this.origins[index] = old;
    this.taken.add(old);
  }

  private unpaired(anchors: readonly IndexPair[]): [olds: Unpaired<Outline>[], news: Unpaired<Outline>[]] {
    const collect = (
      outlines: readonly Outline[],
      side: 0 | 1,
      isPaired: (index: number) => boolean,
    ): Unpaired<Outline>[] => {
      const items: Unpaired<Outline>[] = [];
      let segment = 0;
      for (const [index, outline] of outlines.entries()) {
        if (anchors[segment]?.[side] === index) segment++;
        if (!isPaired(index))
          items.push({ outline, index, segment, offset: index - (anchors[segment - 1]?.[side] ?? -1) });
      }
      return items;
    };
    return [
      collect(this.before, 0, (index) => this.taken.has(index)),
      collect(this.after, 1, (index) => this.origins[index] !== undefined),
    ];
  }
}

/** The longest subsequence of the pairs whose old indexes increase. */
function longestIncreasing(pairs: readonly IndexPair[]): IndexPair[] {
  interface Link {
    readonly pair: IndexPair;
    readonly previous: Link | undefined;
  }
  // For each length, the subsequence that ends in the lowest index.
  const best: Link[] = [];
  for (const pair of pairs) {
    let low = 0;
    for (let high = best.length; low < high; ) {
      const middle = (low + high) >>> 1;
      if ((best[middle] as Link).pair[0] < pair[0]) low = middle + 1;
      else high = middle;
    }
    best[low] = { pair, previous: best[low - 1] };
  }
  const longest: IndexPair[] = [];
  for (let link = best.at(-1); link; link = link.previous) longest.push(link.pair);
  return longest.reverse();
}

function append<Key, Value>(groups: Map<Key, Value[]>, key: Key, value: Value): void {
  const group = groups.get(key);
  if (group) group.push(value);
  else groups.set(key, [value]);
}
