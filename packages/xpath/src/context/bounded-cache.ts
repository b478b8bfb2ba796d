const SEEN_ONCE = Symbol();

/** A cache with a fixed capacity, which is cleared when it is full. */
export class BoundedCache<T> {
  private readonly values = new Map<string, T | typeof SEEN_ONCE>();

  /** A cheap value is cached only from its second use, because caching one-off values slows garbage collection. */
  constructor(
    private readonly capacity: number,
    private readonly isCheap?: (value: T) => boolean,
  ) {}

  get(key: string, create: () => T): T {
    const known = this.values.get(key);
    if (known !== undefined && known !== SEEN_ONCE) return known;
    const value = create();
    if (known === undefined && this.values.size >= this.capacity) this.values.clear();
    this.values.set(key, known === undefined && this.isCheap?.(value) ? SEEN_ONCE : value);
    return value;
  }
}
