/** Remembers a limited number of values, and forgets the oldest first. */
export class BoundedCache<T> {
  private readonly values = new Map<string, T>();
  private readonly capacity: number;

  constructor(capacity: number) {
    this.capacity = capacity;
  }

  get(key: string, create: () => T): T {
    let value = this.values.get(key);
    if (value === undefined) {
      value = create();
      if (this.values.size >= this.capacity) this.values.delete(this.values.keys().next().value as string);
      this.values.set(key, value);
    }
    return value;
  }
}
