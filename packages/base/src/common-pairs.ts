/** Myers's term for a stretch of equal items. `previous` is the snake before the last change on the way to this one. */
interface Snake {
  readonly oldStart: number;
  readonly oldEnd: number;
  /** The diagonal: an index in the old sequence minus the index of its partner in the new. */
  readonly shift: number;
  readonly previous: Snake | undefined;
}

/** The indexes of a longest common subsequence, by Myers's method, or `null` if it takes more than `mostChanges`. */
export function commonPairs(old: Int32Array, now: Int32Array, mostChanges: number): [number, number][] | null {
  const furthest = new Map<number, Snake>();
  for (let changes = 0; changes <= mostChanges; changes++) {
    for (let shift = -changes; shift <= changes; shift += 2) {
      const [beforeRemoval, beforeAddition] = [furthest.get(shift - 1), furthest.get(shift + 1)];
      const afterRemoval = (beforeRemoval?.oldEnd ?? -1) + 1;
      const oldStart = Math.max(afterRemoval, beforeAddition?.oldEnd ?? 0);
      let oldEnd = oldStart;
      while (oldEnd < old.length && old[oldEnd] === now[oldEnd - shift]) oldEnd++;
      const previous = oldStart === beforeAddition?.oldEnd ? beforeAddition : beforeRemoval;
      const snake = { oldStart, oldEnd, shift, previous };
      if (oldEnd >= old.length && oldEnd - shift >= now.length) return pairsUpTo(snake);
      furthest.set(shift, snake);
    }
  }
  return null;
}

function pairsUpTo(last: Snake): [number, number][] {
  const pairs: [number, number][] = [];
  for (let snake: Snake | undefined = last; snake; snake = snake.previous) {
    for (let at = snake.oldStart; at < snake.oldEnd; at++) pairs.push([at, at - snake.shift]);
  }
  return pairs;
}
