/** A run of equal items that is reached with some number of changes, and the run before the last of them. */
interface Run {
  readonly oldStart: number;
  readonly oldEnd: number;
  /** An index of the old sequence less the index of its partner in the new. */
  readonly shift: number;
  readonly previous: Run | undefined;
}

/** The indexes of a longest common subsequence, by Myers's method, or `null` if it takes more than `mostChanges`. */
export function commonPairs(old: Int32Array, now: Int32Array, mostChanges: number): [number, number][] | null {
  const furthest = new Map<number, Run>();
  for (let changes = 0; changes <= mostChanges; changes++) {
    for (let shift = -changes; shift <= changes; shift += 2) {
      const [beforeRemoval, beforeAddition] = [furthest.get(shift - 1), furthest.get(shift + 1)];
      const afterRemoval = (beforeRemoval?.oldEnd ?? -1) + 1;
      const oldStart = Math.max(afterRemoval, beforeAddition?.oldEnd ?? 0);
      let oldEnd = oldStart;
      while (oldEnd < old.length && old[oldEnd] === now[oldEnd - shift]) oldEnd++;
      const previous = oldStart === beforeAddition?.oldEnd ? beforeAddition : beforeRemoval;
      const run = { oldStart, oldEnd, shift, previous };
      if (oldEnd >= old.length && oldEnd - shift >= now.length) return pairsUpTo(run);
      furthest.set(shift, run);
    }
  }
  return null;
}

function pairsUpTo(last: Run): [number, number][] {
  const pairs: [number, number][] = [];
  for (let run: Run | undefined = last; run; run = run.previous) {
    for (let at = run.oldStart; at < run.oldEnd; at++) pairs.push([at, at - run.shift]);
  }
  return pairs;
}
