// Access to the user's objects, in which `__proto__` and `constructor` are keys like any other.
import { isBytes, isDate, type PlainObject } from '../report.js';
import type { Member } from './rules.js';

export function getProperty(object: PlainObject, { key, isInheritedKey }: Member): unknown {
  return isInheritedKey && !Object.hasOwn(object, key) ? undefined : object[key];
}

export function setProperty(object: PlainObject, { key, isInheritedKey }: Member, value: unknown): void {
  if (isInheritedKey)
    Object.defineProperty(object, key, { value, writable: true, enumerable: true, configurable: true });
  else object[key] = value;
}

/** A copy of a default, so that changing one result changes no other. Instances of other classes are shared. */
export function copyOf(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map(copyOf);
  if (isDate(value)) return new Date(value);
  if (isBytes(value)) return new Uint8Array(value);
  if (Object.getPrototypeOf(value) !== Object.prototype) return value;
  return Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, copyOf(inner)]));
}
