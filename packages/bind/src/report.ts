// How problems are worded.
import { type BindProblem, XmlBindError } from 'xmlwright';

/** A problem without its location. */
export type Mismatch = Pick<BindProblem, 'expected' | 'actual' | 'message'>;

const MAX_LISTED = 100;
const MAX_QUOTED = 60;
const MAX_ALTERNATIVES = 12;
const MAX_PATH = 240;

/** `instanceof`, but also for a value from another realm, as in Jest. */
const isA = (tag: string, value: unknown): boolean => Object.prototype.toString.call(value) === `[object ${tag}]`;

export type PlainObject = Record<string, unknown>;

export const isObject = (value: unknown): value is PlainObject =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);
export const isDate = (value: unknown): value is Date => isA('Date', value);
export const isBytes = (value: unknown): value is Uint8Array => isA('Uint8Array', value);

export function describe(value: unknown): string {
  if (typeof value === 'string') {
    return JSON.stringify(value.length > MAX_QUOTED ? `${value.slice(0, MAX_QUOTED)}…` : value);
  }
  if (typeof value === 'bigint') return `${value}n`;
  if (typeof value === 'function') return 'a function';
  if (typeof value !== 'object' || value === null) return String(value);
  if (isDate(value)) return Number.isNaN(value.getTime()) ? 'an invalid Date' : value.toISOString();
  if (value instanceof Promise) return 'a Promise';
  return Array.isArray(value) ? 'an array' : 'an object';
}

/** Joins alternatives with "or", and shortens the list, since a schema can have thousands. */
export function either(names: readonly string[]): string {
  const rest = names.length - MAX_ALTERNATIVES;
  return [...names.slice(0, MAX_ALTERNATIVES), ...(rest > 0 ? [`${rest} more`] : [])].join(' or ');
}

export function mismatch(expected: string, actual: string): Mismatch {
  return { expected, actual, message: `expected ${expected} but found ${actual}` };
}

export function wrongValue(expected: string, value: unknown, reason?: string): Mismatch {
  const shown = describe(value);
  return {
    expected,
    actual: typeof value === 'string' ? value : shown,
    message: `expected ${expected} but found ${shown}${reason ? `: ${reason}` : ''}`,
  };
}

export function problemsError(
  code: 'INVALID_XML' | 'INVALID_VALUE',
  problems: readonly BindProblem[],
  byProperty = false,
): XmlBindError {
  const lines = problems.slice(0, MAX_LISTED).map(byProperty ? lineByProperty : lineFor);
  if (problems.length > MAX_LISTED) lines.push(`and ${problems.length - MAX_LISTED} more, all in error.problems`);
  if (problems.length > 1) lines.unshift(`${problems.length} problems`);
  return new XmlBindError(code, lines.join('\n  '), problems);
}

export const bindingError = (message: string): XmlBindError => new XmlBindError('INVALID_BINDING', message);

function lineFor({ path, property, line, message }: BindProblem): string {
  const where = line === null ? property : `line ${line}`;
  return `${shorten(path)}${where ? ` (${shorten(where)})` : ''}: ${message}`;
}

const lineByProperty = ({ path, property, line, message }: BindProblem): string =>
  `${shorten(property || path)}: ${message}${line === null ? '' : ` (line ${line})`}`;

const shorten = (path: string): string =>
  path.length > MAX_PATH ? `${path.slice(0, MAX_PATH / 2)}…${path.slice(-MAX_PATH / 2)}` : path;

/** The path of a property in the value, and of the XML that it would become. */
export interface ValuePath {
  readonly path: string;
  readonly property: string;
}

/** Collects what is wrong with a value that is to be written. */
export class ValueProblems {
  private readonly problems: BindProblem[] = [];

  /** `byProperty` starts each line of the message with the property, and not with the XML path. */
  constructor(private readonly byProperty = false) {}

  add({ path, property }: ValuePath, what: Mismatch): void {
    this.problems.push({ path, property, line: null, column: null, ...what });
  }

  throwIfAny(): void {
    if (this.problems.length > 0) throw problemsError('INVALID_VALUE', this.problems, this.byProperty);
  }
}

export const plural = (count: number, noun: string): string => `${count} ${noun}${count === 1 ? '' : 's'}`;

/** The problem with a number of items, characters or bytes that is out of bounds. */
export function checkCount(count: number, min = 0, max = Infinity, noun = 'item'): Mismatch | null {
  if (count >= min && count <= max) return null;
  const bound = min === max ? 'exactly' : count < min ? 'at least' : 'at most';
  return mismatch(`${bound} ${plural(count < min ? min : max, noun)}`, String(count));
}

/** The path of a property of the object at `path`. */
export const propertyPath = (path: string, key: string): string => (path === '' ? key : `${path}.${key}`);
