// Decides which element of a list each new item is. A right guess keeps its comments and unknown content with it.
import type { Rule } from '../model/shape.js';
import { baseOf } from '../model/variants.js';
import type { Outline } from '../write/outline.js';
import type { Fingerprints } from './fingerprints.js';
import { append, commonSubsequence, longestRising, type Pair } from './subsequence.js';

/** A trait that more items than this share tells none of them apart, and comparing them all would be quadratic. */
const MAX_SHARERS = 16;
const COMMON_TRAIT_WEIGHT = 0.1;

export interface Alignment {
  /** For each new item, the index of the old one that becomes it. */
  readonly origins: readonly (number | undefined)[];
  /** The indexes of the old items that keep their places. */
  readonly staying: ReadonlySet<number>;
}

/**
 * Items that have an identity pair by that. The others are told by their `key` if the list has one, and else by their
 * values. An identity has to be on both sides.
 */
export function align(
  before: readonly Outline[],
  after: readonly Outline[],
  identityOf: (outline: Outline) => number | undefined,
  key: string | undefined,
  prints: Fingerprints,
): Alignment {
  const aligner = new Aligner(before, after, prints);
  const unchanged = aligner.pairEqual((outline) => {
    const identity = identityOf(outline);
    // No fingerprint is negative.
    if (identity !== undefined) return -1 - identity;
    return key === undefined ? prints.of(outline) : prints.ofKey(outline, key);
  });
  if (key === undefined) {
    aligner.pairSimilar(unchanged);
    aligner.pairByPosition(aligner.pairsInOrder());
  }
  return { origins: aligner.origins, staying: new Set(aligner.pairsInOrder().map(([old]) => old)) };
}

/** An item with no partner yet. Its gap is the number of anchored items before it. */
interface Loose {
  readonly outline: Outline;
  readonly index: number;
  readonly gap: number;
  readonly offsetInGap: number;
}

class Aligner {
  readonly origins: (number | undefined)[];
  private readonly taken = new Set<number>();

  constructor(
    private readonly before: readonly Outline[],
    private readonly after: readonly Outline[],
    private readonly prints: Fingerprints,
  ) {
    this.origins = after.map(() => undefined);
  }

  /** Pairs the items that are known to be the same or that are equal, and returns those that did not move. */
  pairEqual(print: (outline: Outline) => number): Pair[] {
    const unchanged = commonSubsequence(this.before.map(print), this.after.map(print));
    for (const [old, index] of unchanged) this.pair(old, index);
    this.pairAlike(unchanged, ({ outline }) => print(outline));
    return unchanged;
  }

  /** Pairs edited items by the values that they still share, likeliest first. */
  pairSimilar(anchors: readonly Pair[]): void {
    const [olds, news] = this.loose(anchors);
    if (olds.length === 0 || news.length === 0) return;
    const holders = new Map<string, Loose[]>();
    const traitCounts = new Map<Loose, number>();
    for (const old of olds) {
      const traits = this.prints.traitsOf(old.outline);
      traitCounts.set(old, traits.length);
      for (const { key } of traits) append(holders, key, old);
    }

    const guesses: { old: number; index: number; score: number; distance: number }[] = [];
    for (const item of news) {
      const traits = this.prints.traitsOf(item.outline);
      const evidence = new Map<Loose, { score: number; shared: number; isDistinctive: boolean }>();
      for (const { key, isCommon } of traits) {
        const sharers = holders.get(key) ?? [];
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
        // To have both moved and changed takes more proof, or a new item would inherit what a removed one held.
        const isConvincing = isDistinctive && 2 * shared >= Math.min(traits.length, traitCounts.get(old) as number);
        if (old.gap !== item.gap && !isConvincing) continue;
        const distance = old.gap === item.gap ? Math.abs(old.offsetInGap - item.offsetInGap) : this.before.length;
        guesses.push({ old: old.index, index: item.index, score, distance });
      }
    }
    guesses.sort((a, b) => b.score - a.score || a.distance - b.distance);
    for (const { old, index } of guesses) {
      if (!this.taken.has(old) && this.origins[index] === undefined) this.pair(old, index);
    }
  }

  /** What is left is edited in place, where an element of the same name stood between the same neighbours. */
  pairByPosition(anchors: readonly Pair[]): void {
    const rules: Rule[] = [];
    this.pairAlike(anchors, ({ outline, gap }) => {
      const rule = baseOf(outline.rule);
      if (!rules.includes(rule)) rules.push(rule);
      return `${gap} ${rules.indexOf(rule)}`;
    });
  }

  /** The most pairs that can stay where they are. */
  pairsInOrder(): Pair[] {
    return longestRising(this.origins.flatMap((old, index): Pair[] => (old === undefined ? [] : [[old, index]])));
  }

  private pairAlike(anchors: readonly Pair[], keyOf: (item: Loose) => string | number): void {
    const [olds, news] = this.loose(anchors);
    const waiting = new Map<string | number, Loose[]>();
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

  private loose(anchors: readonly Pair[]): [olds: Loose[], news: Loose[]] {
    const collect = (outlines: readonly Outline[], side: 0 | 1, isPaired: (index: number) => boolean): Loose[] => {
      const items: Loose[] = [];
      let gap = 0;
      for (const [index, outline] of outlines.entries()) {
        if (anchors[gap]?.[side] === index) gap++;
        if (!isPaired(index))
          items.push({ outline, index, gap, offsetInGap: index - (anchors[gap - 1]?.[side] ?? -1) });
      }
      return items;
    };
    return [
      collect(this.before, 0, (index) => this.taken.has(index)),
      collect(this.after, 1, (index) => this.origins[index] !== undefined),
    ];
  }
}
