/** A handle to an item in its list. It stays valid while other items are added and removed. */
export interface ListEntry<T> {
  readonly item: T;
  block: Block<T>;
}

interface Block<T> {
  /** The index of its first item in the list. */
  start: number;
  readonly entries: ListEntry<T>[];
}

const BLOCK_LENGTH = 512;

/** A list in blocks, so that adding, removing and numbering an item are all quick anywhere in a long one. */
export class RankedList<T> {
  length = 0;
  private blocks: Block<T>[] = [];

  at(index: number): T | undefined {
    const block = this.blocks[this.blockAt(index)];
    return block?.entries[index - block.start]?.item;
  }

  indexOf(entry: ListEntry<T>): number {
    return entry.block.start + entry.block.entries.indexOf(entry);
  }

  /** Counts the leading items that pass a test, by binary search. No item after them may pass. */
  countWhile(test: (item: T) => boolean): number {
    let low = 0;
    let high = this.length;
    // The answer is most often at an end.
    if (high === 0 || !test(this.at(0) as T)) return 0;
    if (test(this.at(high - 1) as T)) return high;
    while (low < high) {
      const middle = (low + high) >>> 1;
      if (test(this.at(middle) as T)) low = middle + 1;
      else high = middle;
    }
    return low;
  }

  some(visit: (item: T) => boolean): boolean {
    for (const { entries } of this.blocks) for (const { item } of entries) if (visit(item)) return true;
    return false;
  }

  insert(index: number, item: T): ListEntry<T> {
    if (this.length++ === 0) return this.startWith(item);
    const at = this.blockAt(index);
    const block = this.blocks[at] as Block<T>;
    const entry = { item, block };
    if (index - block.start === block.entries.length) block.entries.push(entry);
    else block.entries.splice(index - block.start, 0, entry);
    this.shiftAfter(at, 1);
    if (block.entries.length === 2 * BLOCK_LENGTH) {
      const second = { start: block.start + BLOCK_LENGTH, entries: block.entries.splice(BLOCK_LENGTH) };
      for (const moved of second.entries) moved.block = second;
      this.blocks.splice(at + 1, 0, second);
    }
    return entry;
  }

  remove(entry: ListEntry<T>): void {
    const { start, entries } = entry.block;
    const at = this.blockAt(start);
    entries.splice(entries.indexOf(entry), 1);
    this.length--;
    this.shiftAfter(at, -1);
    if (entries.length === 0) this.blocks.splice(at, 1);
  }

  /** Most lists hold one item. This allocates exactly one slot, where `push` would reserve many. */
  private startWith(item: T): ListEntry<T> {
    const block: Block<T> = { start: 0, entries: new Array(1) };
    const entry = { item, block };
    block.entries[0] = entry;
    this.blocks = [block];
    return entry;
  }

  /** The last block that starts at or before the index. */
  private blockAt(index: number): number {
    let low = 0;
    for (let high = this.blocks.length - 1; low < high; ) {
      const middle = (low + high + 1) >>> 1;
      if ((this.blocks[middle] as Block<T>).start <= index) low = middle;
      else high = middle - 1;
    }
    return low;
  }

  private shiftAfter(at: number, by: number): void {
    for (let later = at + 1; later < this.blocks.length; later++) (this.blocks[later] as Block<T>).start += by;
  }
}
