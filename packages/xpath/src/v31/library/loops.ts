import { specError } from '../../errors.js';
import type { DomNode } from '../../model/dom.js';
import { parentOf } from '../../model/navigate.js';
import { calculate } from '../data/arithmetic.js';
import { ArrayItem } from '../data/collections.js';
import { compare } from '../data/compare.js';
import {
  Atomic,
  type FunctionItem,
  type Item,
  integer,
  isNode,
  isNumeric,
  isTextual,
  type Sequence,
} from '../data/items.js';
import { describe } from '../data/text.js';
import { ValueSet } from '../data/value-set.js';
import { FocusUse } from '../focus.js';
import { type CallContext, type Library, OpaqueSequence } from './call.js';
import { toNumber } from './numbers.js';
import { walkStep } from './paths.js';

/** The part of the focus that a cached value depends on. An atomic focus never equals an earlier one. */
function focusKeyOf(call: CallContext, use: number): unknown {
  if (use === FocusUse.none) return null;
  const focus = call.focus();
  if (!isNode(focus) || use === FocusUse.item) return focus;
  return (use === FocusUse.parent && parentOf(focus)) || call.state.env.rootOf(focus);
}

/** The value of a predicate: a number if it selects a position, and otherwise a boolean. */
function predicateValueOf(items: Sequence): Atomic {
  const [first] = items;
  if (first === undefined || isNode(first)) return new Atomic('boolean', first !== undefined);
  if (items.length > 1)
    throw specError('FORG0006', 'a predicate gives several values; for several positions write [position() = (1, 3)]');
  if (first instanceof Atomic && (first.type === 'boolean' || isNumeric(first))) return first;
  if (first instanceof Atomic && isTextual(first)) return new Atomic('boolean', first.value !== '');
  throw specError('FORG0006', `${describe(first)} is neither true nor false`);
}

interface JoinIndex {
  readonly keys: ValueSet;
  /** For each key, the position of the item that has it. */
  readonly owners: readonly number[];
}

const keyIndexes = new WeakMap<Sequence, JoinIndex>();

function indexOf(keyArrays: Sequence): JoinIndex {
  const lists = keyArrays.map((array) => (array as ArrayItem).members.flat() as Atomic[]);
  return { keys: new ValueSet(lists.flat()), owners: lists.flatMap((list, position) => list.map(() => position)) };
}

function itemsAt(items: Sequence, indexes: readonly number[]): Sequence {
  return [...new Set(indexes)].sort((a, b) => a - b).flatMap((index) => items[index] ?? []);
}

let bindingCount = 0;

/** The functions that a rewritten loop calls in order not to repeat work. */
export const LOOPS: Library = {
  /** A new number, which identifies one binding of a variable. */
  'our:binding-id()': () => integer(++bindingCount),
  /** Calls `compute` only if the variables or the part of the focus that it uses have changed. */
  'our:cached(integer, integer, integer, function)'(id: number, bindingId: number, use: number, compute: FunctionItem) {
    const focusKey = focusKeyOf(this, use);
    const last = this.state.invariants.get(id);
    if (last?.bindingId === bindingId && last.focusKey === focusKey) return last.cached;
    const cached = new OpaqueSequence(compute.call([use === FocusUse.none ? integer(0) : this.focus()]));
    this.state.invariants.set(id, { bindingId, focusKey, cached });
    return cached;
  },
  'our:items(item*)': (items: Sequence) => items,
  /** An operand of `eq`. */
  'our:single(anyAtomicType?)': (value?: Atomic) => value,
  /** Applies a predicate that does not use the focus. */
  'our:at(item*, item*)'(items: Sequence, predicate: Sequence) {
    const { value } = predicateValueOf(predicate);
    return value === true ? items : value === false ? [] : items[Number(value) - 1];
  },
  /** One delegated step with such a predicate. The walk stops at the position. */
  'our:step-at(integer, item*, item = .)'(id: number, predicate: Sequence, context: Item) {
    const { value } = predicateValueOf(predicate);
    const nodes = walkStep(this, id, context, value === true ? Number.POSITIVE_INFINITY : Number(value));
    return value === true ? nodes : nodes[Number(value) - 1];
  },
  /** `[position() = $values]` */
  'our:at-positions(item*, anyAtomicType*)'(items: Sequence, values: Atomic[]) {
    // A value that is no number makes the comparison throw.
    const positions = items.length === 0 ? [] : values.filter((value) => compare(value, 'ge', integer(1)));
    const indexes = positions.map((position) => toNumber(position) - 1);
    return itemsAt(items, indexes);
  },
  /** `[last() - $distance]` */
  'our:from-end(item*, anyAtomicType!)'(items: Sequence, distance: Atomic) {
    return items.length === 0 ? [] : items[toNumber(calculate(integer(items.length), '-', distance)) - 1];
  },
  /** fontoxpath would take the first of several numbers for the position. */
  'our:predicate-value(item*)': predicateValueOf,
  /** For each set of siblings, an array whose one member they are. */
  'our:by-parent(node*)'(nodes: DomNode[]) {
    const groups = new Map<DomNode | null, DomNode[]>();
    for (const node of nodes) {
      if (groups.get(node.parentNode)?.push(node) === undefined) groups.set(node.parentNode, [node]);
    }
    return [...groups.values()].map((siblings) => new ArrayItem([siblings]));
  },
  /** The one member of such an array, without a copy. */
  'our:group(array)': ({ members }: ArrayItem) => new OpaqueSequence(members[0] as Sequence),
  /** The items with a key that is `=` to one of the values. Each has an array of keys. */
  'our:matching(item*, item*, anyAtomicType*)'(items: Sequence, keyArrays: Sequence, values: Atomic[]) {
    const index = keyIndexes.get(keyArrays) ?? indexOf(keyArrays);
    keyIndexes.set(keyArrays, index);
    const positions = values
      .flatMap((value) => index.keys.positionsOf(value))
      .map((key) => index.owners[key] as number);
    return itemsAt(items, positions);
  },
};
