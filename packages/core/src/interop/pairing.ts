// Decides which child of one version corresponds to which child of the other.
import { matchSequences } from '@xmlwright/base';
import { isElement } from '../dom/nodes/raw.js';
import type { ComparedNode } from './compared-nodes.js';
import type { Fingerprints } from './fingerprints.js';

/** A node and its new version. One that was added or removed has no partner. */
export type NodePair = readonly [before: ComparedNode | undefined, after: ComparedNode | undefined];

type Siblings = readonly ComparedNode[];
type MatchKeys = readonly [before: readonly unknown[], after: readonly unknown[]];
type Matcher = (before: Siblings, after: Siblings, fingerprints: Fingerprints) => MatchKeys;

const SHARED = -1;

const byFingerprint: Matcher = (before, after, fingerprints) => [
  before.map((item) => fingerprints.of(item)),
  after.map((item) => fingerprints.of(item)),
];

/** Matches elements by the attributes and children, such as an id, that they share with each other and no other sibling. */
const bySimilarity: Matcher = (before, after, fingerprints) => {
  const featuresOf = ({ node }: ComparedNode): number[] => (isElement(node) ? fingerprints.inside(node) : []);
  const afterFeatures = after.map(featuresOf);
  const [oldOwners, newOwners] = [ownersOf(before.map(featuresOf)), ownersOf(afterFeatures)];
  const claims = new Map<number, { index: number; votes: number }>();
  for (const [index, features] of afterFeatures.entries()) {
    const tally = new Map<number, number>();
    for (const feature of features) {
      const owner = oldOwners.get(feature) ?? SHARED;
      if (newOwners.get(feature) !== index || before[owner]?.label !== after[index]?.label) continue;
      tally.set(owner, (tally.get(owner) ?? 0) + 1);
    }
    const [owner, votes] = [...tally].reduce((best, each) => (each[1] > best[1] ? each : best), [SHARED, 0]);
    if (votes > (claims.get(owner)?.votes ?? 0)) claims.set(owner, { index, votes });
  }
  const partners = after.map(() => SHARED);
  for (const [owner, { index }] of claims) partners[index] = owner;
  return [[...before.keys()], partners];
};

const byLabel: Matcher = (before, after) => [before.map(({ label }) => label), after.map(({ label }) => label)];

/** The index of the one list that has each feature, or `SHARED`. */
function ownersOf(lists: readonly (readonly number[])[]): Map<number, number> {
  const owners = new Map<number, number>();
  for (const [index, features] of lists.entries()) {
    for (const feature of features) owners.set(feature, (owners.get(feature) ?? index) === index ? index : SHARED);
  }
  return owners;
}

/** Runs the matchers, strictest first, each on the gaps that remain. */
function pairBy(
  matchers: readonly Matcher[],
  before: Siblings,
  after: Siblings,
  fingerprints: Fingerprints,
  pairs: NodePair[],
): void {
  const [matcher, ...looser] = matchers;
  if (before.length === 1 && after.length === 1 && before[0]?.label === after[0]?.label) {
    pairs.push([before[0], after[0]]);
  } else if (!matcher || before.length === 0 || after.length === 0) {
    for (const item of before) pairs.push([item, undefined]);
    for (const item of after) pairs.push([undefined, item]);
  } else {
    const [isOldPaired, isNewPaired] = matchSequences(...matcher(before, after, fingerprints));
    for (let old = 0, now = 0; old < before.length || now < after.length; old++, now++) {
      const [oldStart, newStart] = [old, now];
      while (isOldPaired[old] === 0) old++;
      while (isNewPaired[now] === 0) now++;
      if (old > oldStart || now > newStart) {
        pairBy(looser, before.slice(oldStart, old), after.slice(newStart, now), fingerprints, pairs);
      }
      if (old < before.length) pairs.push([before[old], after[now]]);
    }
  }
}

/** The pairs that differ, in order. */
export function pairChildren(before: Siblings, after: Siblings, fingerprints: Fingerprints): NodePair[] {
  const differs = ([old, now]: NodePair): boolean => !old || !now || !fingerprints.areKnownEqual(old, now);
  const all: NodePair[] = [];
  pairBy([byFingerprint, bySimilarity, byLabel], before, after, fingerprints, all);
  const pairs = all.filter(differs);
  if (before.length !== after.length || before.some(({ label }, at) => label !== after[at]?.label)) return pairs;
  // Among repeated siblings, matching equal ones can give more differences than comparing position by position.
  if (all.length === before.length) return pairs;
  const inPlace: NodePair[] = [];
  for (const [at, old] of before.entries()) {
    if (fingerprints.areEqual(old, after[at] as ComparedNode)) continue;
    if (inPlace.push([old, after[at]]) >= pairs.length) return pairs;
  }
  return inPlace;
}

/** As `pairChildren`, for items that have no order. */
export function pairAttributes(before: Siblings, after: Siblings): NodePair[] {
  const unpaired = new Map(after.map((item) => [item.label, item]));
  const pairs: NodePair[] = [];
  for (const item of before) {
    const partner = unpaired.get(item.label);
    unpaired.delete(item.label);
    if (partner?.value !== item.value) pairs.push([item, partner]);
  }
  for (const item of unpaired.values()) pairs.push([undefined, item]);
  return pairs;
}
