import { specError } from '../../errors.js';
import { ArrayItem, type MapEntry, MapItem } from '../data/collections.js';
import { type Atomic, type FunctionItem, integer, type Sequence } from '../data/items.js';
import { coerce, itemTypeNamed } from '../data/sequence-type.js';
import { describe } from '../data/text.js';
import type { Library } from './call.js';
import { duplicatesOption, parseJson } from './json.js';
import { sorted } from './sequences.js';

function merge([start = new MapItem(), ...others]: readonly MapItem[], options?: MapItem): MapItem {
  const policy = duplicatesOption(options, ['use-first', 'use-last', 'use-any', 'combine', 'reject']);
  const combined = new Set<MapEntry>();
  const entries = others.flatMap((map) => map.entries());
  return start.with(entries, (first, next) => {
    if (policy === 'reject') throw specError('FOJS0003', `two of the maps have ${describe(next[0])} as a key`);
    if (policy !== 'combine') return policy === 'use-last' ? next : first;
    // A value is copied once and then grows, so that grouping many items under one key is linear.
    const entry: MapEntry = combined.has(first) ? first : [first[0], [...first[1]]];
    combined.add(entry);
    for (const item of next[1]) (entry[1] as Sequence[number][]).push(item);
    return entry;
  });
}

function find(items: Sequence, key: Atomic): Sequence[] {
  return items.flatMap((item) => {
    if (item instanceof ArrayItem) return find(item.members.flat(), key);
    if (!(item instanceof MapItem)) return [];
    const own = item.get(key);
    return [...(own ? [own] : []), ...item.entries().flatMap(([, value]) => find(value, key))];
  });
}

export const COLLECTIONS: Library = {
  'array:size(array)': ({ size }: ArrayItem) => integer(size),
  'array:get(array, anyAtomicType)': (array: ArrayItem, position: Atomic) => array.get(position),
  'array:append(array, item*)': (array: ArrayItem, member: Sequence) => array.appended(member),
  'array:subarray(array, integer | integer)'({ members }: ArrayItem, start: number, length?: number) {
    const from = start - 1;
    if (length !== undefined && length < 0) throw specError('FOAY0002', 'the length of a subarray cannot be negative');
    if (from < 0 || from + (length ?? 0) > members.length) {
      throw specError('FOAY0001', `the subarray does not lie within an array of ${members.length}`);
    }
    return new ArrayItem(members.slice(from, length === undefined ? undefined : from + length));
  },
  'array:filter(array, function#1)'({ members }: ArrayItem, f: FunctionItem) {
    const truth = { item: itemTypeNamed('boolean'), occurrence: '' } as const;
    const accepts = (member: Sequence) => (coerce(f.call(member), truth, 'the result of a filter')[0] as Atomic).value;
    return new ArrayItem(members.filter(accepts));
  },
  'array:fold-left(array, item*, function#2)': ({ members }: ArrayItem, zero: Sequence, f: FunctionItem) =>
    members.reduce((result, member) => f.call(result, member), zero),
  'array:fold-right(array, item*, function#2)': ({ members }: ArrayItem, zero: Sequence, f: FunctionItem) =>
    members.reduceRight((result, member) => f.call(member, result), zero),
  'array:sort(array | string? | function#1)'({ members }: ArrayItem, uri?: string, key?: FunctionItem) {
    return new ArrayItem(sorted(this, members, uri, key));
  },
  'map:get(map, anyAtomicType)': (map: MapItem, key: Atomic) => map.get(key),
  'map:contains(map, anyAtomicType)': (map: MapItem, key: Atomic) => map.get(key) !== undefined,
  'map:size(map)': (map: MapItem) => integer(map.size),
  'map:keys(map)': (map: MapItem) => map.entries().map(([key]) => key),
  'map:entry(anyAtomicType, item*)': (key: Atomic, value: Sequence) => MapItem.of([[key, value]]),
  'map:put(map, anyAtomicType, item*)': (map: MapItem, key: Atomic, value: Sequence) => map.with([[key, value]]),
  'map:remove(map, anyAtomicType*)': (map: MapItem, keys: Atomic[]) =>
    keys.reduce((rest, key) => rest.without(key), map),
  'map:merge(map* | map)': merge,
  'map:for-each(map, function#2)': (map: MapItem, f: FunctionItem) =>
    map.entries().flatMap(([key, value]) => f.call([key], value)),
  'map:find(item*, anyAtomicType)': (items: Sequence, key: Atomic) => new ArrayItem(find(items, key)),
  'parse-json(string! | map)': parseJson,
};
