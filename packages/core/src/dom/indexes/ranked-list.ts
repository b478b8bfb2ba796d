/** Where an item is in its list. It stays true while other items come and go. */
export interface Place<T> {
  readonly item: T;
  block: Block<T>;
}

interface Block<T> {
  /** The index of its first item in the list. */
  start: number;
  readonly places: Place<T>[];
}

const BLOCK_LENGTH = 512;

/** A list in blocks, so that adding, removing and numbering an item are all quick anywhere in a long one. */
export class RankedList<T> {
  length = 0;
  private blocks: Block<T>[] = [];

  at(index: number): T | undefined {
    const block = this.blocks[this.blockAt(index)];
    return block?.places[index - block.start]?.item;
  }

  indexOf(place: Place<T>): number {
    return place.block.start + place.block.places.indexOf(place);
  }

  /** How many items pass a test that holds for those up to some point and for none after it. */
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
    for (const { places } of this.blocks) for (const { item } of places) if (visit(item)) return true;
    return false;
  }

  insert(index: number, item: T): Place<T> {
    if (this.length++ === 0) return this.startWith(item);
    const at = this.blockAt(index);
    const block = this.blocks[at] as Block<T>;
    const place = { item, block };
    if (index - block.start === block.places.length) block.places.push(place);
    else block.places.splice(index - block.start, 0, place);
    this.shiftAfter(at, 1);
    if (block.places.length === 2 * BLOCK_LENGTH) {
      const second = { start: block.start + BLOCK_LENGTH, places: block.places.splice(BLOCK_LENGTH) };
      for (const moved of second.places) moved.block = second;
      this.blocks.splice(at + 1, 0, second);
    }
    return place;
  }

  remove(place: Place<T>): void {
    const { start, places } = place.block;
    const at = this.blockAt(start);
    places.splice(places.indexOf(place), 1);
    this.length--;
    this.shiftAfter(at, -1);
    if (places.length === 0) this.blocks.splice(at, 1);
  }

  /** Most lists stay this short, and an array that is pushed to reserves room for many. */
  private startWith(item: T): Place<T> {
    const block: Block<T> = { start: 0, places: new Array(1) };
    const place = { item, block };
    block.places[0] = place;
    this.blocks = [block];
    return place;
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
