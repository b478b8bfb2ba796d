import { specError } from '../../errors.js';
import { spend } from '../../model/step-budget.js';
import { promoted } from './cast.js';
import { keyOf } from './compare.js';
import { DateTime } from './date-time.js';
import { type Atomic, atomize, exactlyOne, FunctionItem, type HasMembers, type Sequence } from './items.js';
import { describe } from './text.js';

export type MapEntry = readonly [key: Atomic, value: Sequence];

/** Unlike `eq`, a map tells a date with a zone from one without. */
function sameKey(key: Atomic): string {
  return key.value instanceof DateTime && key.value.zone === null ? `local ${keyOf(key)}` : keyOf(key);
}

/** One change to a key. `entry` is absent where the key was removed. */
interface MapRevision {
  readonly version: number;
  readonly entry: MapEntry | undefined;
  readonly previous: MapRevision | undefined;
}

/** The changes that led to a series of maps: the latest for each `sameKey`, and how many there are in all. */
interface ChangeLog {
  readonly latest: Map<string, MapRevision>;
  length: number;
}

/**
 * An immutable map. A map that is made from another shares its log, and each sees the changes up to its own version.
 * So a series of changes, as in `fold-left`, takes constant time for each. Only a second change to one map copies it.
 */
export class MapItem extends FunctionItem {
  readonly arity = 1;
  private readonly version: number;

  constructor(
    private readonly log: ChangeLog = { latest: new Map(), length: 0 },
    readonly size = 0,
  ) {
    super();
    this.version = log.length;
  }

  static of(entries: Iterable<MapEntry>, onDuplicate?: (first: MapEntry, next: MapEntry) => MapEntry): MapItem {
    return new MapItem().with(entries, onDuplicate);
  }

  /** A map with these entries added. `onDuplicate` gives the entry to keep for a key that comes again. */
  with(entries: Iterable<MapEntry>, onDuplicate = (_first: MapEntry, next: MapEntry) => next): MapItem {
    let map: MapItem = this;
    for (const entry of entries) {
      const key = sameKey(entry[0]);
      const first = map.entryAt(key);
      map = map.changed(key, first === undefined ? entry : onDuplicate(first, entry));
    }
    return map;
  }

  without(key: Atomic): MapItem {
    return this.changed(sameKey(key), undefined);
  }

  entries(): MapEntry[] {
    spend(this.size);
    const entries: MapEntry[] = [];
    for (const key of this.log.latest.keys()) {
      if (entries.length === this.size) break;
      const entry = this.entryAt(key);
      if (entry !== undefined) entries.push(entry);
    }
    return entries;
  }

  get(key: Atomic): Sequence | undefined {
    return this.entryAt(sameKey(key))?.[1];
  }

  call(key: Sequence): Sequence {
    return this.get(exactlyOne(atomize(key), 'the key of a map')) ?? [];
  }

  private entryAt(key: string): MapEntry | undefined {
    let revision = this.log.latest.get(key);
    while (revision !== undefined && revision.version > this.version) revision = revision.previous;
    return revision?.entry;
  }

  private changed(key: string, entry: MapEntry | undefined): MapItem {
    const old = this.entryAt(key);
    if (old === entry) return this;
    const { log } = this;
    // A log that is mostly replaced values is started afresh too, so that those can be collected.
    if (this.version < log.length || log.length > 2 * this.size) return MapItem.of(this.entries()).changed(key, entry);
    log.latest.set(key, { version: ++log.length, entry, previous: log.latest.get(key) });
    return new MapItem(log, this.size + Number(old === undefined) - Number(entry === undefined));
  }
}

export class ArrayItem extends FunctionItem implements HasMembers {
  readonly arity = 1;
  readonly size: number;
  private copy: readonly Sequence[] | undefined;

  constructor(
    /** The members, followed by those of the arrays that `appended` has made from this one. */
    private readonly shared: readonly Sequence[],
    /** Whether `shared` may grow. A list that a caller has passed in or read never does. */
    private readonly isGrowable = false,
  ) {
    super();
    this.size = shared.length;
  }

  get members(): readonly Sequence[] {
    spend(this.size);
    this.copy ??= this.isGrowable ? this.shared.slice(0, this.size) : this.shared;
    return this.copy;
  }

  /** Takes constant time in a series of appends. Only a second append to one array copies it. */
  appended(member: Sequence): ArrayItem {
    if (!this.isGrowable || this.shared.length > this.size) return new ArrayItem([...this.members, member], true);
    (this.shared as Sequence[]).push(member);
    return new ArrayItem(this.shared, true);
  }

  get(key: Atomic): Sequence {
    const position = promoted(key, 'integer');
    if (!position.is('integer')) throw specError('XPTY0004', `${describe(key)} is no position in an array`);
    const number = Number(position.value);
    if (number >= 1 && number <= this.size) return this.shared[number - 1] as Sequence;
    throw specError('FOAY0001', `an array of ${this.size} has no member ${number}`);
  }

  call(position: Sequence): Sequence {
    return this.get(exactlyOne(atomize(position), 'the position in an array'));
  }
}
