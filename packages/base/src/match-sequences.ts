// Finds the items that two sequences share. A minimal diff takes time in the square of the number of changes, which
// is hours for a reformatted file, so the work is cut into parts that each hold few changes.

const MAX_EXACT_CHANGES = 64;

/** One of the two sequences. */
class SequenceSide {
  /** 1 for each item that is also in the other version. */
  readonly isKept: Uint8Array;
  /** How often each key occurs in the part being looked at. */
  readonly counts: Int32Array;

  /** Equal items have equal numbers in `keys`. */
  constructor(
    readonly keys: Int32Array,
    keyCount: number,
  ) {
    this.isKept = new Uint8Array(keys.length);
    this.counts = new Int32Array(keyCount);
  }

  keyAt(item: number | undefined): number {
    return this.keys[item as number] as number;
  }

  keep(items: Int32Array): void {
    for (const item of items) this.isKept[item] = 1;
  }

  count(items: Int32Array, step: 1 | -1): void {
    for (const item of items) this.counts[this.keyAt(item)] = this.countOf(this.keyAt(item)) + step;
  }

  countOf(key: number): number {
    return this.counts[key] as number;
  }
}

/** The indexes of the items of each sequence that remain to be matched, in order. */
type Subproblem = readonly [before: Int32Array, after: Int32Array];

class SequenceMatcher {
  constructor(
    private readonly before: SequenceSide,
    private readonly after: SequenceSide,
  ) {}

  /** Each subproblem is at most three quarters of its parent, so the recursion stays shallow. */
  match(whole: Subproblem): void {
    const [old, now] = this.withoutOneSidedItems(this.keepEqualEnds(whole));
    if (old.length === 0 || now.length === 0 || this.matchExactly([old, now])) return;
    const [oldCut, nowCut] = this.findCut([old, now]);
    this.match([old.subarray(0, oldCut), now.subarray(0, nowCut)]);
    this.match([old.subarray(oldCut), now.subarray(nowCut)]);
  }

  /** Keeps the common prefix and suffix, and returns the items between them. */
  private keepEqualEnds([old, now]: Subproblem): Subproblem {
    const { before, after } = this;
    const shorter = Math.min(old.length, now.length);
    let head = 0;
    let tail = 0;
    while (head < shorter && before.keyAt(old[head]) === after.keyAt(now[head])) head++;
    while (head + tail < shorter && before.keyAt(old.at(-1 - tail)) === after.keyAt(now.at(-1 - tail))) tail++;
    const keepEnds = (version: SequenceSide, items: Int32Array): Int32Array => {
      version.keep(items.subarray(0, head));
      version.keep(items.subarray(items.length - tail));
      return items.subarray(head, items.length - tail);
    };
    return [keepEnds(before, old), keepEnds(after, now)];
  }

  /** An item that only one side has cannot match. After most edits, that leaves nothing to search for. */
  private withoutOneSidedItems([old, now]: Subproblem): Subproblem {
    const { before, after } = this;
    return this.withCounts([old, now], () => [
      old.filter((item) => after.countOf(before.keyAt(item)) > 0),
      now.filter((item) => before.countOf(after.keyAt(item)) > 0),
    ]);
  }

  /** Returns `false` if the part has too many changes. */
  private matchExactly([old, now]: Subproblem): boolean {
    const { before, after } = this;
    if (Math.abs(old.length - now.length) > MAX_EXACT_CHANGES) return false;
    const pairs = commonPairs(
      old.map((item) => before.keyAt(item)),
      now.map((item) => after.keyAt(item)),
    );
    for (const [oldAt, nowAt] of pairs ?? []) {
      before.isKept[old[oldAt] as number] = 1;
      after.isKept[now[nowAt] as number] = 1;
    }
    return pairs !== null;
  }

  /**
   * Splits at an item near the middle that both sides have equally often. The rarer it is, the likelier it is
   * unchanged.
   */
  private findCut([old, now]: Subproblem): [number, number] {
    const { before, after } = this;
    let oldCut = -1;
    this.withCounts([old, now], () => {
      let rarest = Infinity;
      for (let distance = 0; distance < old.length >> 2 && rarest > 1; distance++) {
        const at = (old.length >> 1) + distance;
        const key = before.keyAt(old[at]);
        const count = before.countOf(key);
        if (count < rarest && count === after.countOf(key)) [oldCut, rarest] = [at, count];
      }
    });
    if (oldCut < 0) return [old.length >> 1, now.length >> 1];
    const key = before.keyAt(old[oldCut]);
    let earlier = old.subarray(0, oldCut).filter((item) => before.keyAt(item) === key).length;
    return [oldCut, now.findIndex((item) => after.keyAt(item) === key && earlier-- === 0)];
  }

  private withCounts<T>([old, now]: Subproblem, use: () => T): T {
    this.before.count(old, 1);
    this.after.count(now, 1);
    const result = use();
    this.before.count(old, -1);
    this.after.count(now, -1);
    return result;
  }
}

/** Marks with 1 the items of each version that stay. The nth marked item of one equals the nth of the other. */
export function matchSequences<T>(oldItems: readonly T[], newItems: readonly T[]): [Uint8Array, Uint8Array] {
  const numbers = new Map<T, number>();
  const numberOf = (item: T): number => numbers.get(item) ?? numbers.set(item, numbers.size).size - 1;
  const [oldKeys, newKeys] = [Int32Array.from(oldItems, numberOf), Int32Array.from(newItems, numberOf)];
  const [before, after] = [new SequenceSide(oldKeys, numbers.size), new SequenceSide(newKeys, numbers.size)];
  new SequenceMatcher(before, after).match([oldKeys.map((_, item) => item), newKeys.map((_, item) => item)]);
  return [before.isKept, after.isKept];
}

/** Myers's term for a stretch of equal items. `previous` is the snake before the last change on the way to this one. */
interface Snake {
  readonly oldStart: number;
  readonly oldEnd: number;
  /** The diagonal: an index in the old sequence minus the index of its partner in the new. */
  readonly shift: number;
  readonly previous: Snake | undefined;
}

/** The indexes of a longest common subsequence, by Myers's method, or `null` if there are too many changes. */
function commonPairs(old: Int32Array, now: Int32Array): [number, number][] | null {
  const furthest = new Map<number, Snake>();
  for (let changes = 0; changes <= MAX_EXACT_CHANGES; changes++) {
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
