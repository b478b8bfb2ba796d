/**
 * A gap buffer: edits an array in time proportional to the distance from the last edit. The items after the gap are
 * set aside until `close` puts them back. It has only the array methods that slimdom's mutations call.
 */
export class GapBuffer<T> {
  /** The items after the gap, in reverse order. */
  private readonly afterGap: T[] = [];
  /** The items after `afterGap`. Appending leaves the gap alone, so that moving many items to the end stays quick. */
  private appended: T[] = [];

  constructor(private readonly items: T[]) {}

  indexOf(item: T): number {
    const { items, afterGap, appended } = this;
    for (let distance = 0; distance < items.length || distance < afterGap.length; distance++) {
      if (distance < afterGap.length && afterGap[afterGap.length - 1 - distance] === item)
        return items.length + distance;
      if (distance < items.length && items[items.length - 1 - distance] === item) return items.length - 1 - distance;
    }
    const index = appended.indexOf(item);
    return index < 0 ? -1 : items.length + afterGap.length + index;
  }

  splice(index: number, removedCount: number, ...added: T[]): void {
    const { items, afterGap } = this;
    const end = index + removedCount;
    if (end > items.length + afterGap.length) this.close();
    while (items.length > end) afterGap.push(items.pop() as T);
    while (items.length < end) items.push(afterGap.pop() as T);
    items.length = index;
    items.push(...added);
  }

  push(item: T): void {
    this.appended.push(item);
  }

  close(): void {
    const { items, afterGap } = this;
    while (afterGap.length > 0) items.push(afterGap.pop() as T);
    if (this.appended.length === 0) return;
    for (const item of this.appended) items.push(item);
    this.appended = [];
  }

  /** A proxy of the array for outside code, which closes the gap before every access. */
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
