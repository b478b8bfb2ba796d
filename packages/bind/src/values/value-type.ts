import type { DateType } from '@xmlwright/base';
import { Element, XmlBindError } from 'xmlwright';
import { bindingError, describe, type Mismatch, wrongValue } from '../report.js';

/** How a value is spelled in an attribute or as text. Make your own with `custom`. */
export interface ValueType<T> {
  /** What the type accepts, as errors put it: `an integer`. */
  readonly expected: string;
  /**
   * The value that a text spells. Throws if it spells none. A function of exactly two parameters also gets the
   * `Element` that holds the text, unless it takes its second argument for something else, such as a radix.
   */
  parse(text: string, element?: Context): T;
  /**
   * The text for a value. Throws if the value is not of the type. A function of exactly two parameters may call
   * the second with a `QName`, to get its text with a prefix that is declared where the text goes.
   */
  print(value: T, spell?: Context): string;
}

/** Untyped, so that `JSON.parse` can be a type's `parse`, and a type's `parse` can be given to `map`. */
// biome-ignore lint/suspicious/noExplicitAny: no other type is assignable in both directions.
type Context = any;

/** Writes a name with a prefix that is declared where the name is going. */
export type NameSpeller = (name: QName) => string;

/** The `parse` and `print` functions that are known to use their second argument as the library means it. */
const contextUsers = new WeakSet<object>();

/**
 * A second parameter may be a radix, a reviver or options. A trial call with a stand-in shows what `parse` takes it
 * for. The element is withheld if the first use does not suit an element, or if `parse` fails without any use.
 */
function takesElement(type: ValueType<unknown>, text: string): boolean {
  if (type.parse.length !== 2) return false;
  if (contextUsers.has(type.parse)) return true;
  let isElementUse: boolean | undefined;
  const record = <Answer>(suitsElement: boolean, answer: Answer): Answer => {
    isElementUse ??= suitsElement;
    return answer;
  };
  const traps: ProxyHandler<object> = {
    get: (_, key) => record(key in Element.prototype && !(key in Object.prototype), undefined),
    getPrototypeOf: () => record(true, Element.prototype),
    ownKeys: () => record(false, []),
  };
  try {
    type.parse(text, new Proxy({}, traps));
  } catch {
    isElementUse ??= false;
  }
  if (isElementUse) contextUsers.add(type.parse);
  return isElementUse !== false;
}

/** Whether `print` calls its second argument with a name, as a trial call shows. */
function takesSpeller<T>(type: ValueType<T>, value: T): boolean {
  if (type.print.length !== 2) return false;
  if (contextUsers.has(type.print)) return true;
  try {
    type.print(value, (name: QName) => {
      if (typeof name.localName === 'string') contextUsers.add(type.print);
      return name.localName;
    });
  } catch {
    // The real call reports a bad value.
  }
  return contextUsers.has(type.print);
}

/** Calls `parse` with the arguments that it asks for. */
export const parseValue = <T>(type: ValueType<T>, text: string, element?: Element): T =>
  element && takesElement(type, text) ? type.parse(text, element) : type.parse(text);

/** Calls `print` with the arguments that it asks for. */
export const printValue = <T>(type: ValueType<T>, value: T, spell?: NameSpeller): string =>
  spell && takesSpeller(type, value) ? type.print(value, spell) : type.print(value);

/** A name as a value, such as `xs:int`. */
export interface QName {
  /** The namespace, or `''` for none. */
  namespace: string;
  /** The name without its prefix. */
  localName: string;
  /** The prefix to write it with where that can be done, or `''` for none. It is no part of the meaning. */
  prefix?: string;
}

/**
 * The error of the built-in types. It is caught and given a location, unless a program calls `parse` or `print` itself.
 */
export class InvalidValueError extends XmlBindError {
  constructor(
    readonly expected: string,
    value: unknown,
    readonly reason?: string,
  ) {
    super('INVALID_VALUE', wrongValue(expected, value, reason).message);
  }
}

/** How the texts of a type are compared and measured. */
export type Primitive = DateType | 'string' | 'decimal' | 'double' | 'duration' | 'hex' | 'other';

/** Finds the first rule that a value breaks. `text` is how the value is written. */
export type FacetCheck = (text: string, value: unknown, element?: Element) => Mismatch | null;

/** What the library's own types have beyond the public interface. */
interface TypeDetails {
  /** Whether it has so few values that sharing one is no sign that two list items are the same item. */
  readonly isEnumerated?: boolean | undefined;
  /** Given where the JavaScript type of a value does not show it. */
  readonly primitive?: Primitive | undefined;
  readonly check?: FacetCheck | undefined;
  /** As in `Facets`. It also holds for the restrictions of this type. */
  readonly validAs?: ValueType<unknown> | undefined;
}

/** A key that a type of the user's own cannot have by accident. */
const DETAILS = Symbol('details');

const NO_DETAILS: TypeDetails = {};

export const detailsOf = (type: ValueType<unknown>): TypeDetails =>
  (type as { [DETAILS]?: TypeDetails })[DETAILS] ?? NO_DETAILS;

export function withDetails<T>({ expected, parse, print, ...details }: ValueType<T> & TypeDetails): ValueType<T> {
  contextUsers.add(parse).add(print);
  return Object.assign({ expected, parse, print }, { [DETAILS]: details });
}

/** A type that has the wording and the details of `base`, unless `own` replaces them. */
export const derived = <T>(base: ValueType<unknown>, own: Omit<ValueType<T>, 'expected'> & TypeDetails): ValueType<T> =>
  withDetails({ expected: base.expected, ...detailsOf(base), ...own });

export function primitiveOf(type: ValueType<unknown>, value: unknown): Primitive {
  const { primitive } = detailsOf(type);
  if (primitive) return primitive;
  if (typeof value === 'number') return 'double';
  return typeof value === 'bigint' ? 'decimal' : typeof value === 'string' ? 'string' : 'other';
}

/** Why a type or its rules refuse a text, or `null` if they accept it. */
export function findViolation(type: ValueType<unknown>, text: string, element?: Element): Mismatch | null {
  let value: unknown;
  try {
    value = parseValue(type, text, element);
  } catch (error) {
    return explainError(type, text, error);
  }
  return detailsOf(type).check?.(text, value, element) ?? null;
}

export function isValueType(type: unknown): type is ValueType<unknown> {
  const { parse, print, expected } = Object(type);
  return typeof parse === 'function' && typeof print === 'function' && typeof expected === 'string';
}

export function checkValueType(type: unknown, user: string): ValueType<unknown> {
  if (isValueType(type)) return type;
  const advice = 'for a validator, use refine(type, schema), and for your own parse and print, custom()';
  throw bindingError(`${user} takes a value type such as string or integer, not ${describe(type)}; ${advice}`);
}

/** Turns an error from `parse` or `print` into a problem. */
export function explainError(type: ValueType<unknown>, value: unknown, error: unknown): Mismatch {
  if (error instanceof InvalidValueError) return wrongValue(error.expected, value, error.reason);
  return wrongValue(type.expected, value, error instanceof Error ? error.message : String(error));
}

export function accepts(type: ValueType<unknown>, text: string, element?: Element): boolean {
  try {
    parseValue(type, text, element);
    return true;
  } catch {
    return false;
  }
}

/** The same spelling for all texts of one value, or `null` if the type refuses the text. */
export function canonical(type: ValueType<unknown>, text: string, element?: Element): string | null {
  try {
    return type.print(parseValue(type, text, element));
  } catch {
    return null;
  }
}
