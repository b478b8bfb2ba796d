import type { ArrayItem } from '../data/collections.js';
import { specError } from '../data/failure.js';
import type { FunctionItem, Item, Sequence } from '../data/items.js';
import type { Library } from './call.js';

export const HIGHER_ORDER: Library = {
  'fold-left(item*, item*, function#2)': (items: Sequence, zero: Sequence, f: FunctionItem) =>
    items.reduce((result, item) => f.call(result, [item]), zero),
  'fold-right(item*, item*, function#2)': (items: Sequence, zero: Sequence, f: FunctionItem) =>
    items.reduceRight((result, item) => f.call([item], result), zero),
  'for-each-pair(item*, item*, function#2)': (a: Sequence, b: Sequence, f: FunctionItem) =>
    a.slice(0, b.length).flatMap((item, index) => f.call([item], [b[index] as Item])),
  'apply(function, array)'(f: FunctionItem, { members }: ArrayItem) {
    if (f.arity === members.length) return f.call(...members);
    throw specError('FOAP0001', `apply() got ${members.length} arguments for a function that takes ${f.arity}`);
  },
};
