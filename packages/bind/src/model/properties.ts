// Access to the user's objects, in which `__proto__` and `constructor` are keys like any other.
import { isBytes, isDate } from '../report.js';
import type { Member } from './shape.js';

/** The fields of an element, by the key that each has in the value. */
export type Fields = Record<string, unknown>;

export const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);

export function getProperty(object: Fields, { key, isInheritedKey }: Member): unknown {
  return isInheritedKey && !Object.hasOwn(object, key) ? undefined : object[key];
}

export function setProperty(object: Fields, { key, isInheritedKey }: Member, value: unknown): void {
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
