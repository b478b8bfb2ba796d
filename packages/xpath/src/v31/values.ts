import type { IDomFacade } from 'fontoxpath';
import { fromBigInt, fromUserNode, toUserNode } from '../context/user-values.js';
import type { Host } from '../model/host.js';
import { isDomNode } from '../model/navigate.js';
import { realNodes } from '../model/virtual-nodes.js';
import { specError } from './library/failure.js';
import { loadFontoxpath } from './load-fontoxpath.cjs';

function isPlainObject(value: object): boolean {
  const prototype = Object.getPrototypeOf(value);
  return prototype === null || Object.getPrototypeOf(prototype) === null;
}

function mapValues(map: object, convert: (value: unknown) => unknown): object {
  return Object.fromEntries(Object.entries(map).map(([key, value]) => [key, convert(value)]));
}

function toItem(value: unknown, host: Host): unknown {
  if (typeof value === 'bigint') return fromBigInt(value);
  if (typeof value === 'function' || typeof value === 'symbol')
    throw specError('XPTY0004', `XPath has no ${typeof value}s of JavaScript`);
  if (typeof value !== 'object' || value === null || value instanceof Date) return value ?? null;
  if (Array.isArray(value)) return value.map((member) => toItem(member, host));
  const node = fromUserNode(value, host);
  if (node !== null) return node;
  if (!isPlainObject(value))
    throw specError('XPTY0004', 'only nodes, dates, arrays and plain objects can be passed to XPath');
  return mapValues(value, (member) => toItem(member, host));
}

/** Whole numbers get the type that `1 to $n` and `$array($n)` need, as far as fontoxpath's integers reach. */
function typeOfSequence(items: readonly unknown[]): string {
  if (!items.every((item) => Number.isSafeInteger(item))) return 'item()*';
  return items.every((item) => item === ((item as number) | 0)) ? 'xs:integer*' : 'xs:decimal*';
}

/** A user's value as a sequence of fontoxpath's. */
export function toSequence(value: unknown, host: Host, facade: IDomFacade): unknown {
  const items = (Array.isArray(value) ? value : [value]).map((member) => toItem(member, host));
  return loadFontoxpath().createTypedValueFactory(typeOfSequence(items))(items as string[], facade);
}

function toUserItem(item: unknown, host: Host): unknown {
  if (typeof item === 'function')
    throw specError('XPTY0004', 'a function cannot leave XPath; call it in the expression');
  if (typeof item !== 'object' || item === null || item instanceof Date) return item;
  if (isDomNode(item)) return toUserNode(item, host);
  if (Array.isArray(item)) return item.map((member) => toUserItem(member, host));
  // What is left but maps is durations, for which JavaScript has no type.
  return isPlainObject(item) ? mapValues(item, (member) => toUserItem(member, host)) : String(item);
}

export function toUserItems(items: unknown[], host: Host): unknown[] {
  return (items.every(isDomNode) ? realNodes(items) : items).map((item) => toUserItem(item, host));
}

/** As in XPath 1.0, nodes reach a custom function as an array however many there are. */
export function toUserArgument(items: unknown[], host: Host): unknown {
  const converted = toUserItems(items, host);
  return items.length === 1 && !isDomNode(items[0]) ? converted[0] : converted;
}
