const MET_ONCE = Symbol();

/** Remembers a limited number of values, and forgets them all when it is full. */
export class BoundedCache<T> {
  private readonly values = new Map<string, T | typeof MET_ONCE>();

  /** A value that `isCheap` is kept only when its key comes again: collecting kept garbage costs more than making it. */
  constructor(
    private readonly capacity: number,
    private readonly isCheap?: (value: T) => boolean,
  ) {}

  get(key: string, create: () => T): T {
    const known = this.values.get(key);
    if (known !== undefined && known !== MET_ONCE) return known;
    const value = create();
    if (known === undefined && this.values.size >= this.capacity) this.values.clear();
    this.values.set(key, known === undefined && this.isCheap?.(value) ? MET_ONCE : value);
    return value;
  }
}
