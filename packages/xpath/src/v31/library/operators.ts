import { specError } from '../../errors.js';
import { calculate, mapNumber, type Operator } from '../data/arithmetic.js';
import { ArrayItem, type MapEntry, MapItem } from '../data/collections.js';
import { compare, type ValueComparison } from '../data/compare.js';
import { type Atomic, atomize, exactlyOne, type Item, integer, type Numeric, type Sequence } from '../data/items.js';
import { describe, textOf } from '../data/text.js';
import { setIfRepeated, ValueSet } from '../data/value-set.js';
import type { Library } from './call.js';

const arithmetic = (operator: Operator) => (a: Atomic, b: Atomic) => calculate(a, operator, b);
/** The specification refuses `@n eq 1`. We accept it, since it has only one sensible meaning. */
const valueComparison = (comparison: ValueComparison) => (a: Atomic, b: Atomic) => compare(a, comparison, b);

const MIRRORED: Record<ValueComparison, ValueComparison> = {
  eq: 'eq',
  ne: 'ne',
  lt: 'gt',
  le: 'ge',
  gt: 'lt',
  ge: 'le',
};

/** Up to this many items, comparing with each is as fast as an index. */
const FEW = 4;

const sizeOf = (items: Sequence) => items.length + (items[0] instanceof ArrayItem ? items[0].size : 0);

function generalComparison(comparison: ValueComparison): Library[string] {
  return function (left: Sequence, right: Sequence) {
    const { deferred } = this.state.env.host;
    const isMirrored = sizeOf(left) > sizeOf(right);
    const [short, long] = isMirrored ? [right, left] : [left, right];
    const repeated = sizeOf(long) > FEW ? setIfRepeated(long, deferred) : undefined;
    if (repeated || sizeOf(short) > FEW) {
      const set = repeated ?? new ValueSet(atomize(long, deferred));
      return atomize(short, deferred).some((probe) => set.has(probe, isMirrored ? MIRRORED[comparison] : comparison));
    }
    const others = atomize(right, deferred);
    return atomize(left, deferred).some((a) => others.some((b) => compare(a, comparison, b)));
  };
}

function asCollection(item: Item): MapItem | ArrayItem {
  if (item instanceof MapItem || item instanceof ArrayItem) return item;
  throw specError('XPTY0004', `"?" needs a map or an array, but got ${describe(item)}`);
}

function valuesOf(collection: MapItem | ArrayItem): Sequence {
  return collection instanceof MapItem ? collection.entries().flatMap(([, value]) => value) : collection.members.flat();
}

/** The operators on values, by their names in the syntax tree. */
export const OPERATORS: Library = {
  'our:addOp(anyAtomicType!, anyAtomicType!)': arithmetic('+'),
  'our:subtractOp(anyAtomicType!, anyAtomicType!)': arithmetic('-'),
  'our:multiplyOp(anyAtomicType!, anyAtomicType!)': arithmetic('*'),
  'our:divOp(anyAtomicType!, anyAtomicType!)': arithmetic('div'),
  'our:idivOp(anyAtomicType!, anyAtomicType!)': arithmetic('idiv'),
  'our:modOp(anyAtomicType!, anyAtomicType!)': arithmetic('mod'),
  'our:unaryPlusOp(numeric!)': (number: Atomic) => number,
  'our:unaryMinusOp(numeric!)': (number: Atomic<Numeric>) =>
    mapNumber(
      number,
      (value) => -value,
      (value) => value.negated(),
    ),
  'our:eqOp(anyAtomicType!, anyAtomicType!)': valueComparison('eq'),
  'our:neOp(anyAtomicType!, anyAtomicType!)': valueComparison('ne'),
  'our:ltOp(anyAtomicType!, anyAtomicType!)': valueComparison('lt'),
  'our:leOp(anyAtomicType!, anyAtomicType!)': valueComparison('le'),
  'our:gtOp(anyAtomicType!, anyAtomicType!)': valueComparison('gt'),
  'our:geOp(anyAtomicType!, anyAtomicType!)': valueComparison('ge'),
  'our:equalOp(item*, item*)': generalComparison('eq'),
  'our:notEqualOp(item*, item*)': generalComparison('ne'),
  'our:lessThanOp(item*, item*)': generalComparison('lt'),
  'our:lessThanOrEqualOp(item*, item*)': generalComparison('le'),
  'our:greaterThanOp(item*, item*)': generalComparison('gt'),
  'our:greaterThanOrEqualOp(item*, item*)': generalComparison('ge'),
  'our:stringConcatenateOp(anyAtomicType?, anyAtomicType?)': (a?: Atomic, b?: Atomic) =>
    (a ? textOf(a) : '') + (b ? textOf(b) : ''),
  /** fontoxpath counts through a range with numbers. */
  'our:range-limit(integer!)'(limit: Numeric) {
    if (Number.isSafeInteger(limit)) return integer(limit);
    throw specError('FOAR0002', `"to" cannot count as far as ${limit.toString()}`);
  },
  /** A map constructor. The arguments are keys and values in turn. */
  'our:map(| item*, ...)'(...parts: Sequence[]) {
    const entries: MapEntry[] = [];
    for (let index = 0; index + 1 < parts.length; index += 2) {
      const [key = [], value = []] = parts.slice(index, index + 2);
      entries.push([exactlyOne(atomize(key, this.state.env.host.deferred), 'the key of a map'), value]);
    }
    return MapItem.of(entries, ([key]) => {
      throw specError('XQDY0137', `a map has ${describe(key)} as a key twice`);
    });
  },
  'our:lookup(item*, anyAtomicType*)': (items: Sequence, keys: Atomic[]) =>
    items.map(asCollection).flatMap((collection) => keys.flatMap((key) => collection.get(key) ?? [])),
  'our:lookup(item*)': (items: Sequence) => items.map(asCollection).flatMap(valuesOf),
  'our:host-variable(integer)'(index: number) {
    return this.state.hostVariables[index]?.read();
  },
  'our:result(item*)'(items: Sequence) {
    this.state.result = items;
    return undefined;
  },
};
