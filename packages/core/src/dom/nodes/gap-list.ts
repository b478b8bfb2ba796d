/**
 * Edits an array in time proportional to the distance from the last edit. The items after that place wait aside
 * until `close` puts them back. It has the array methods that slimdom's mutations call.
 */
export class GapList<T> {
  /** What follows `items`, last first. */
  private readonly waiting: T[] = [];
  /** What follows `waiting`. Appending leaves the gap alone, so that moving many items to the end stays quick. */
  private appended: T[] = [];

  constructor(private readonly items: T[]) {}

  indexOf(item: T): number {
    const { items, waiting, appended } = this;
    for (let far = 0; far < items.length || far < waiting.length; far++) {
      if (far < waiting.length && waiting[waiting.length - 1 - far] === item) return items.length + far;
      if (far < items.length && items[items.length - 1 - far] === item) return items.length - 1 - far;
    }
    const index = appended.indexOf(item);
    return index < 0 ? -1 : items.length + waiting.length + index;
  }

  splice(index: number, removedCount: number, ...added: T[]): void {
    const { items, waiting } = this;
    const end = index + removedCount;
    if (end > items.length + waiting.length) this.close();
    while (items.length > end) waiting.push(items.pop() as T);
    while (items.length < end) items.push(waiting.pop() as T);
    items.length = index;
    items.push(...added);
  }

  push(item: T): void {
    this.appended.push(item);
  }

  close(): void {
    const { items, waiting } = this;
    while (waiting.length > 0) items.push(waiting.pop() as T);
    if (this.appended.length === 0) return;
    for (const item of this.appended) items.push(item);
    this.appended = [];
  }

  /** The array as others should hold it: any look at it closes the gap first. */
  view(): T[] {
    const closed = (): T[] => {
      this.close();
      return this.items;
    };
    return new Proxy(this.items, {
      get(_, key) {
        const items = closed();
        // Through the proxy, these would take a call for each item.
        return key === 'indexOf' || key === 'splice' ? items[key].bind(items) : Reflect.get(items, key);
      },
      set: (_, key, value) => Reflect.set(closed(), key, value),
      has: (_, key) => key in closed(),
      ownKeys: () => Reflect.ownKeys(closed()),
      getOwnPropertyDescriptor: (_, key) => Reflect.getOwnPropertyDescriptor(closed(), key),
    });
  }
}
