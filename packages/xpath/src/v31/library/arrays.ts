import { ArrayItem } from '../data/collections.js';
import { specError } from '../data/failure.js';
import { type Atomic, type FunctionItem, integer, type Sequence } from '../data/items.js';
import { coerce, itemTypeNamed } from '../data/sequence-type.js';
import type { Library } from './call.js';
import { sorted } from './sort.js';

export const ARRAYS: Library = {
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
};
