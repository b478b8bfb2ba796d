import { promoted } from './cast.js';
import { keyOf } from './compare.js';
import { specError } from './failure.js';
import { type Atomic, atomize, exactlyOne, FunctionItem, type HasMembers, type Sequence } from './items.js';
import { Moment } from './moment.js';
import { describe } from './text.js';

export type Entry = readonly [key: Atomic, value: Sequence];

/** Unlike `eq`, a map tells a date with a zone from one without. */
export function sameKey(key: Atomic): string {
  return key.value instanceof Moment && key.value.zone === null ? `local ${keyOf(key)}` : keyOf(key);
}

export class MapItem extends FunctionItem {
  readonly arity = 1;
  /** By the `sameKey` of their keys. */
  readonly entries: ReadonlyMap<string, Entry>;

  constructor(entries: ReadonlyMap<string, Entry>) {
    super();
    this.entries = entries;
  }

  /** `onDuplicate` gives the entry to keep for a key that comes again. */
  static of(entries: Iterable<Entry>, onDuplicate = (_first: Entry, next: Entry) => next): MapItem {
    const byKey = new Map<string, Entry>();
    for (const entry of entries) {
      const key = sameKey(entry[0]);
      const first = byKey.get(key);
      byKey.set(key, first === undefined ? entry : onDuplicate(first, entry));
    }
    return new MapItem(byKey);
  }

  get(key: Atomic): Sequence | undefined {
    return this.entries.get(sameKey(key))?.[1];
  }

  call(key: Sequence): Sequence {
    return this.get(exactlyOne(atomize(key), 'the key of a map')) ?? [];
  }
}

export class ArrayItem extends FunctionItem implements HasMembers {
  readonly arity = 1;
  readonly members: readonly Sequence[];

  constructor(members: readonly Sequence[]) {
    super();
    this.members = members;
  }

  get(key: Atomic): Sequence {
    const position = promoted(key, 'integer');
    if (!position.is('integer')) throw specError('XPTY0004', `${describe(key)} is no position in an array`);
    const member = this.members[Number(position.value) - 1];
    if (member !== undefined) return member;
    throw specError('FOAY0001', `an array of ${this.members.length} has no member ${Number(position.value)}`);
  }

  call(position: Sequence): Sequence {
    return this.get(exactlyOne(atomize(position), 'the position in an array'));
  }
}
