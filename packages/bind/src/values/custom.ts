import { checkOptions } from '@xmlwright/base';
import { bindingError, describe } from '../report.js';
import { checkValueType, derived, InvalidValueError, parseValue, printValue, type ValueType } from './value-type.js';

/** A value type of your own. To refuse a text or a value, throw: the message becomes part of the problem. */
export function custom<T>(definition: {
  /** What the type accepts, for errors: `'a URL'`. The default is `'a valid value'`. */
  readonly expected?: string;
  /** Receives the text with its whitespace. */
  readonly parse: (text: string) => T;
  /** Must give equal values the same text, since that is how `update` compares them. */
  readonly print: (value: T) => string;
}): ValueType<T> {
  if (typeof definition?.parse !== 'function' || typeof definition.print !== 'function') {
    throw bindingError('custom takes an object with two functions: { parse(text), print(value) }');
  }
  checkOptions(definition, { expected: true, parse: true, print: true });
  return {
    expected: definition.expected ?? 'a valid value',
    parse: (text) => definition.parse(text),
    print: (value) => definition.print(value),
  };
}

/** What a Standard Schema validator answers. */
type StandardResult<Output> =
  | { readonly value: Output; readonly issues?: undefined }
  | { readonly issues: readonly { readonly message: string }[] };

/** The part of the Standard Schema interface that `refine` uses. */
interface StandardSchema<Output> {
  /** The member that the Standard Schema specification defines. */
  readonly '~standard': {
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
    readonly types?: { readonly output: Output } | undefined;
  };
}

/**
 * Checks a value with a synchronous Standard Schema validator (zod, valibot), after reading and before writing.
 * The schema may narrow the type, but not turn it into another, since nothing could print that.
 */
export function refine<T, Output extends T>(type: ValueType<T>, schema: StandardSchema<Output>): ValueType<Output>;
/** Checks a value with a Standard Schema validator whose own type is wider than the value's. */
export function refine<T extends Output, Output>(type: ValueType<T>, schema: StandardSchema<Output>): ValueType<T>;
export function refine(type: ValueType<unknown>, schema: StandardSchema<unknown>): ValueType<unknown> {
  checkValueType(type, 'refine');
  if (typeof schema?.['~standard']?.validate !== 'function') {
    throw bindingError(`refine takes a Standard Schema, such as one from zod or valibot, not ${describe(schema)}`);
  }
  const expected = `${type.expected} that its schema accepts`;
  const validate = (value: unknown): unknown => {
    const result = schema['~standard'].validate(value);
    if (result instanceof Promise) {
      // Nobody will await it, and an unhandled rejection would end the process.
      result.catch(() => {});
      throw new InvalidValueError(expected, value, 'the schema is asynchronous, and refine needs a synchronous one');
    }
    if (result.issues)
      throw new InvalidValueError(expected, value, result.issues.map(({ message }) => message).join('; '));
    return result.value;
  };
  return derived(type, {
    parse: (text, element) => validate(parseValue(type, text, element)),
    print(value, spell) {
      const text = printValue(type, value, spell);
      validate(value);
      return text;
    },
  });
}
