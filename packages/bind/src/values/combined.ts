// Value types made of others.
import { isBlank, normalizeSpace } from '@xmlwright/base';
import { bindingError } from '../report.js';
import { checkValueType, InvalidValueError, parseValue, printValue, type ValueType } from './value-type.js';

/** `xs:list`: values with whitespace between them, as an array. */
export function list<T>(item: ValueType<T>): ValueType<T[]> {
  checkValueType(item, 'list');
  const expected = `a list, each item ${item.expected}`;
  return {
    expected,
    parse(text, element) {
      const items = isBlank(text) ? [] : normalizeSpace(text).split(' ');
      return items.map((spelling) => parseValue(item, spelling, element));
    },
    print(values, spell) {
      if (!Array.isArray(values)) throw new InvalidValueError('an array', values);
      const items = Array.from(values, (value) => printValue(item, value, spell));
      if (items.every((spelling) => /^[^ \t\r\n]+$/.test(spelling))) return items.join(' ');
      throw new InvalidValueError(expected, values, 'an item cannot be empty or hold whitespace');
    },
  };
}

/** `xs:union`: a value of the first of the types that accepts it. */
export function union<Types extends readonly ValueType<unknown>[]>(
  ...types: Types
): ValueType<ReturnType<Types[number]['parse']>>;
export function union(...types: ValueType<unknown>[]): ValueType<unknown> {
  if (types.length === 0) throw bindingError("union takes one or more types, as in union(integer, oneOf('auto'))");
  const expected = types.map((type) => checkValueType(type, 'union').expected).join(', or ');
  const first = <Result>(given: unknown, attempt: (type: ValueType<unknown>) => Result): Result => {
    for (const type of types) {
      try {
        return attempt(type);
      } catch {
        // The next type may accept it.
      }
    }
    throw new InvalidValueError(expected, given);
  };
  return {
    expected,
    parse: (text, element) => first(text, (type) => parseValue(type, text, element)),
    print: (value, spell) => first(value, (type) => printValue(type, value, spell)),
  };
}

/** Also accepts an empty text, as `''`. An element that is empty to stand for its default then stays empty. */
export function orEmpty<T>(type: ValueType<T>): ValueType<T | ''> {
  checkValueType(type, 'orEmpty');
  return {
    expected: type.expected,
    parse: (text, element) => (isBlank(text) ? '' : parseValue(type, text, element)),
    print: (value, spell) => (value === '' ? '' : printValue(type, value as T, spell)),
  };
}
