// Decides which child of one version is which child of the other.
import { matchSequences } from '@xmlwright/base';
import { isElement } from '../dom/nodes/raw.js';
import type { Meanings } from './meanings.js';
import type { Part } from './parts.js';

/** A part and what it became. One that was added or removed has no partner. */
export type Pair = readonly [before: Part | undefined, after: Part | undefined];

type Parts = readonly Part[];
type Keys = readonly [before: readonly unknown[], after: readonly unknown[]];
type Clue = (before: Parts, after: Parts, meanings: Meanings) => Keys;

const SHARED = -1;

const byMeaning: Clue = (before, after, meanings) => [
  before.map((part) => meanings.of(part)),
  after.map((part) => meanings.of(part)),
];

/** An element is most likely the one with which it alone shares the most attributes and children, such as its id. */
const byLikeness: Clue = (before, after, meanings) => {
  const traitsOf = ({ node }: Part): number[] => (isElement(node) ? meanings.inside(node) : []);
  const afterTraits = after.map(traitsOf);
  const [oldOwners, newOwners] = [ownersOf(before.map(traitsOf)), ownersOf(afterTraits)];
  const claims = new Map<number, { index: number; votes: number }>();
  for (const [index, traits] of afterTraits.entries()) {
    const tally = new Map<number, number>();
    for (const trait of traits) {
      const owner = oldOwners.get(trait) ?? SHARED;
      if (newOwners.get(trait) !== index || before[owner]?.label !== after[index]?.label) continue;
      tally.set(owner, (tally.get(owner) ?? 0) + 1);
    }
    const [owner, votes] = [...tally].reduce((best, each) => (each[1] > best[1] ? each : best), [SHARED, 0]);
    if (votes > (claims.get(owner)?.votes ?? 0)) claims.set(owner, { index, votes });
  }
  const partners = after.map(() => SHARED);
  for (const [owner, { index }] of claims) partners[index] = owner;
  return [[...before.keys()], partners];
};

const byLabel: Clue = (before, after) => [before.map(({ label }) => label), after.map(({ label }) => label)];

/** The index of the one list that has each trait, or `SHARED`. */
function ownersOf(lists: readonly (readonly number[])[]): Map<number, number> {
  const owners = new Map<number, number>();
  for (const [index, traits] of lists.entries()) {
    for (const trait of traits) owners.set(trait, (owners.get(trait) ?? index) === index ? index : SHARED);
  }
  return owners;
}

/** Each clue pairs what it can of what the surer ones before it have left between their pairs. */
function pairBy(clues: readonly Clue[], before: Parts, after: Parts, meanings: Meanings, pairs: Pair[]): void {
  const [clue, ...weaker] = clues;
  if (before.length === 1 && after.length === 1 && before[0]?.label === after[0]?.label) {
    pairs.push([before[0], after[0]]);
  } else if (!clue || before.length === 0 || after.length === 0) {
    for (const part of before) pairs.push([part, undefined]);
    for (const part of after) pairs.push([undefined, part]);
  } else {
    const [isOldPaired, isNewPaired] = matchSequences(...clue(before, after, meanings));
    for (let old = 0, now = 0; old < before.length || now < after.length; old++, now++) {
      const [oldStart, newStart] = [old, now];
      while (isOldPaired[old] === 0) old++;
      while (isNewPaired[now] === 0) now++;
      if (old > oldStart || now > newStart) {
        pairBy(weaker, before.slice(oldStart, old), after.slice(newStart, now), meanings, pairs);
      }
      if (old < before.length) pairs.push([before[old], after[now]]);
    }
  }
}

/** The pairs that differ, in order. */
export function pairChildren(before: Parts, after: Parts, meanings: Meanings): Pair[] {
  const differs = ([old, now]: Pair): boolean => !old || !now || meanings.of(old) !== meanings.of(now);
  const all: Pair[] = [];
  pairBy([byMeaning, byLikeness, byLabel], before, after, meanings, all);
  const pairs = all.filter(differs);
  if (before.length !== after.length || before.some(({ label }, at) => label !== after[at]?.label)) return pairs;
  // Among siblings that repeat, an equal one can be a false friend, and changes in place the shorter story.
  const inPlace = before.map((part, at): Pair => [part, after[at]]).filter(differs);
  return inPlace.length < pairs.length ? inPlace : pairs;
}

/** As `pairChildren`, for parts that have no order. */
export function pairAttributes(before: Parts, after: Parts): Pair[] {
  const unpaired = new Map(after.map((part) => [part.label, part]));
  const pairs: Pair[] = [];
  for (const part of before) {
    const partner = unpaired.get(part.label);
    unpaired.delete(part.label);
    if (partner?.value !== part.value) pairs.push([part, partner]);
  }
  for (const part of unpaired.values()) pairs.push([undefined, part]);
  return pairs;
}
