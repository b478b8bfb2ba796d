import { ArrayItem, type Entry, MapItem } from '../data/collections.js';
import { specError } from '../data/failure.js';
import { type Atomic, type FunctionItem, integer, type Sequence } from '../data/items.js';
import { describe } from '../data/text.js';
import type { Library } from './call.js';
import { parseJson } from './json.js';
import { duplicatesOption } from './options.js';

function merge([start = new MapItem(), ...others]: readonly MapItem[], options?: MapItem): MapItem {
  const policy = duplicatesOption(options, ['use-first', 'use-last', 'use-any', 'combine', 'reject']);
  const combined = new Set<Entry>();
  const entries = others.flatMap((map) => map.entries());
  return start.with(entries, (first, next) => {
    if (policy === 'reject') throw specError('FOJS0003', `two of the maps have ${describe(next[0])} as a key`);
    if (policy !== 'combine') return policy === 'use-last' ? next : first;
    // A value is copied once and then grows, so that grouping many items under one key is linear.
    const entry: Entry = combined.has(first) ? first : [first[0], [...first[1]]];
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

export const MAPS: Library = {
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
