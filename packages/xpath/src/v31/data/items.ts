import { COMMENT_NODE, INSTRUCTION_NODE, prefixOf } from '@xmlwright/base';
import { specError } from '../../errors.js';
import type { DomNode } from '../../model/dom.js';
import type { DeferredTree } from '../../model/host.js';
import { hasBudget, spend, spendOnText } from '../../model/step-budget.js';
import { stringValue } from '../../model/string-value.js';
import { type AtomicType, derivesFrom } from './atomic-types.js';
import type { DateTime } from './date-time.js';
import { Decimal } from './decimal.js';
import type { Duration } from './duration.js';

// The items of XPath 3.1, as our library represents them.

export type Item = Atomic | DomNode | FunctionItem;
export type Sequence = readonly Item[];

/**
 * A decimal or an integer may be stored as a number, which stands for its shortest spelling. Zero is always a number.
 */
export type Numeric = number | Decimal;

/** Binary values are strings of upper-case hexadecimal digits. */
export type AtomicValue = string | boolean | Numeric | DateTime | Duration | QName;

export class Atomic<Value extends AtomicValue = AtomicValue> {
  constructor(
    readonly type: AtomicType,
    readonly value: Value,
  ) {}

  is(type: AtomicType): boolean {
    return derivesFrom(this.type, type);
  }
}

export const string = (value: string): Atomic<string> => new Atomic('string', value);
export const double = (value: number): Atomic<number> => new Atomic('double', value);

export function decimal(value: Numeric, type: AtomicType = 'decimal'): Atomic<Numeric> {
  const isSmallInteger =
    typeof value === 'number' ? Number.isSafeInteger(value) : value.scale === 0 && Number.isSafeInteger(Number(value));
  // Adding 0 turns -0 into 0.
  return new Atomic(type, isSmallInteger ? Number(value) + 0 : Decimal.of(value));
}

export const integer = (value: Numeric): Atomic<Numeric> => decimal(value, 'integer');

export const isNumeric = (item: Atomic): item is Atomic<Numeric> => item.is('numeric');

/** Whether the value is compared as a string. */
export const isTextual = (item: Atomic): item is Atomic<string> =>
  item.type === 'untypedAtomic' || item.is('string') || item.type === 'anyURI';

/** A QName has the same members as in fontoxpath, so it needs no conversion. */
export interface QName {
  readonly prefix: string;
  readonly namespaceURI: string | null;
  readonly localName: string;
}

/** A name from its URI and its spelling, which may have a prefix. */
export function qName(uri: string | null | undefined, written: string): Atomic<QName> {
  const colon = written.indexOf(':');
  const prefix = prefixOf(written);
  return new Atomic('QName', { prefix, namespaceURI: uri || null, localName: written.slice(colon + 1) });
}

export abstract class FunctionItem {
  abstract readonly arity: number;
  readonly name: QName | null = null;

  abstract call(...args: Sequence[]): Sequence;
}

export class PlainFunction extends FunctionItem {
  constructor(
    override readonly name: QName | null,
    readonly arity: number,
    readonly call: (...args: Sequence[]) => Sequence,
  ) {
    super();
  }
}

export const isNode = (item: Item): item is DomNode => !(item instanceof Atomic || item instanceof FunctionItem);

/** What `atomize` needs of an array. Importing `ArrayItem` would make a cycle. */
export interface HasMembers {
  readonly members: readonly Sequence[];
}

function typedValue(node: DomNode, deferred: DeferredTree | undefined): Atomic {
  const isString = node.nodeType === COMMENT_NODE || node.nodeType === INSTRUCTION_NODE;
  return new Atomic(isString ? 'string' : 'untypedAtomic', stringValue(node, deferred));
}

export function atomize(items: Sequence, deferred?: DeferredTree): readonly Atomic[] {
  const values = items.every((item) => item instanceof Atomic) ? items : typedValues(items, deferred);
  if (!hasBudget()) return values;
  spend(values.length);
  for (const { value } of values) if (typeof value === 'string') spendOnText(value);
  return values;
}

function typedValues(items: Sequence, deferred: DeferredTree | undefined): Atomic[] {
  const values: Atomic[] = [];
  const add = (item: Item) => {
    if (item instanceof Atomic) values.push(item);
    else if (isNode(item)) values.push(typedValue(item, deferred));
    else if ('members' in item) for (const member of (item as HasMembers).members) member.forEach(add);
    else throw specError('FOTY0013', 'a map or a function has no atomic value');
  };
  items.forEach(add);
  return values;
}

/** The item of a sequence that may have no more than one. `role` names the sequence in the error. */
export function atMostOne<T>(items: readonly T[], role: string): T | undefined {
  if (items.length > 1) throw specError('XPTY0004', `${role} has more than one item`);
  return items[0];
}

export function exactlyOne<T>(items: readonly T[], role: string): T {
  const item = atMostOne(items, role);
  if (item === undefined) throw specError('XPTY0004', `${role} is empty`);
  return item;
}
