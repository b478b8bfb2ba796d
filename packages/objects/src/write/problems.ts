// What a value that cannot be written is told.
import { Node, XmlBindError } from 'xmlwright';
import { describeValue } from 'xmlwright/internal';
import type { XmlObject } from '../options.js';

/** The way to a part of a value, from that part upwards. It is spelled out only for an error. */
export interface PropertyPath {
  readonly parent: PropertyPath | null;
  readonly key: string | number;
}

export const WRITABLE = 'a string, number, bigint, boolean or null';
const MAX_SHOWN_PATH = 240;

/** Whether an object's properties are its content, unlike those of a `Date`, a `Map` or a node. It may be of any realm. */
export const isRecord = (value: unknown): value is XmlObject =>
  typeof value === 'object' && Object.prototype.toString.call(value) === '[object Object]' && !(value instanceof Node);

export const describe = (value: unknown): string => (Array.isArray(value) ? 'an array' : describeValue(value));

function keysOf(path: PropertyPath | null): (string | number)[] {
  const keys: (string | number)[] = [];
  for (let at = path; at; at = at.parent) keys.push(at.key);
  return keys.reverse();
}

/** As it would be written in JavaScript, such as `project.dependency[1]['@id']`. */
function spellProperty(keys: readonly (string | number)[]): string {
  const steps = keys.map((key) => {
    if (typeof key === 'number') return `[${key}]`;
    return /^[\p{L}_$][\p{L}\d_$]*$/u.test(key) ? `.${key}` : `['${JSON.stringify(key).slice(1, -1)}']`;
  });
  return steps.join('').replace(/^\./, '');
}

export function refuse(path: PropertyPath | null, expected: string, actual: string, advice?: string): never {
  const keys = keysOf(path);
  const property = spellProperty(keys);
  const xmlPath = keys.map((key) => (typeof key === 'number' ? `[${key + 1}]` : `/${key}`)).join('') || '/';
  const message = `expected ${expected} but found ${actual}${advice ? `; ${advice}` : ''}`;
  const shown = property.length > MAX_SHOWN_PATH ? `…${property.slice(-MAX_SHOWN_PATH)}` : property;
  throw new XmlBindError('INVALID_VALUE', shown ? `${shown}: ${message}` : message, [
    { path: xmlPath, property, line: null, column: null, expected, actual, message },
  ]);
}
