import { fromBigInt, fromUserNode, toUserNode } from '../context/user-values.js';
import { specError } from '../errors.js';
import type { Host } from '../model/host.js';
import { realNodes } from '../model/virtual-nodes.js';
import { ArrayItem, MapItem } from './data/collections.js';
import { DateTime } from './data/date-time.js';
import { Decimal } from './data/decimal.js';
import { Atomic, double, type Item, integer, isNode, type QName, type Sequence, string } from './data/items.js';
import { shortestFloat, textOf } from './data/text.js';

function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

/** Converts a JavaScript value to one item, or to none if it is `null`. */
function toItems(value: unknown, host: Host): Sequence {
  if (value === null || value === undefined) return [];
  if (typeof value === 'string') return [string(value)];
  if (typeof value === 'number') return [double(value)];
  if (typeof value === 'boolean') return [new Atomic('boolean', value)];
  if (typeof value !== 'object') throw specError('XPTY0004', `XPath has no ${typeof value}s of JavaScript`);
  if (value instanceof Date) return [new Atomic('dateTime', DateTime.fromDate(value))];
  if (Array.isArray(value)) return [new ArrayItem(Array.from(value, (member) => toItems(withoutBigInt(member), host)))];
  const node = fromUserNode(value, host);
  if (node !== null) return [node];
  if (!isPlainObject(value))
    throw specError('XPTY0004', 'only nodes, dates, arrays and plain objects can be passed to XPath');
  return [
    MapItem.of(Object.entries(value).map(([key, member]) => [string(key), toItems(withoutBigInt(member), host)])),
  ];
}

const withoutBigInt = (value: unknown) => (typeof value === 'bigint' ? fromBigInt(value) : value);

/** A user's value as a sequence. Whole numbers get the type that `1 to $n` and `$array($n)` need. */
export function toSequence(value: unknown, host: Host): Sequence {
  const members = (Array.isArray(value) ? value : [value]).map(withoutBigInt);
  if (members.every(Number.isSafeInteger)) return (members as number[]).map(integer);
  return members.flatMap((member) => toItems(member, host));
}

function toUserValue(item: Atomic): unknown {
  const { type, value } = item;
  if (type === 'float') return shortestFloat(value as number);
  if (typeof value === 'number' || typeof value === 'boolean') return value;
  if (value instanceof Decimal) return item.is('integer') ? fromBigInt(value.units) : Number(value);
  if (value instanceof DateTime) return value.toDate();
  return type === 'QName' ? `Q{${(value as QName).namespaceURI ?? ''}}${(value as QName).localName}` : textOf(item);
}

function toUserItem(item: Item, host: Host): unknown {
  if (item instanceof Atomic) return toUserValue(item);
  if (isNode(item)) return toUserNode(item, host);
  const toMember = ([first, second]: Sequence) => {
    if (second === undefined) return first === undefined ? null : toUserItem(first, host);
    throw specError('SERE0023', 'a map or an array in a result may hold one item per entry; put more in an array{}');
  };
  if (item instanceof ArrayItem) return item.members.map(toMember);
  if (!(item instanceof MapItem))
    throw specError('XPTY0004', 'a function cannot leave XPath; call it in the expression');
  return Object.fromEntries(item.entries().map(([key, value]) => [textOf(key), toMember(value)]));
}

export function toUserItems(items: Sequence, host: Host): unknown[] {
  return (items.every(isNode) ? realNodes([...items]) : items).map((item) => toUserItem(item, host));
}

/** As in XPath 1.0, nodes reach a custom function as an array however many there are. */
export function toUserArgument(items: Sequence, host: Host): unknown {
  const converted = toUserItems(items, host);
  return items.length === 1 && !items.some(isNode) ? converted[0] : converted;
}
