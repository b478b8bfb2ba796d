// Value types made of others.
import { isBlank, normalizeSpace } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { bindingError, wrongValue } from '../report.js';
import {
  accepts,
  checkValueType,
  detailsOf,
  type FacetCheck,
  findViolation,
  InvalidValueError,
  parseValue,
  printValue,
  type ValueType,
  withDetails,
} from './value-type.js';

/** `xs:list`: values with whitespace between them, as an array. */
export function list<T>(item: ValueType<T>): ValueType<T[]> {
  checkValueType(item, 'list');
  const expected = `a list, each item ${item.expected}`;
  const itemsIn = (text: string): string[] => (isBlank(text) ? [] : normalizeSpace(text).split(' '));
  const { check } = detailsOf(item);
  return withDetails({
    expected,
    check:
      check &&
      ((text, values, element) =>
        itemsIn(text)
          .map((spelling, index) => check(spelling, (values as T[])[index], element))
          .find(Boolean) ?? null),
    parse: (text, element) => itemsIn(text).map((spelling) => parseValue(item, spelling, element)),
    print(values, spell) {
      if (!Array.isArray(values)) throw new InvalidValueError('an array', values);
      const items = Array.from(values, (value) => printValue(item, value, spell));
      if (items.every((spelling) => /^[^ \t\r\n]+$/.test(spelling))) return items.join(' ');
      throw new InvalidValueError(expected, values, 'an item cannot be empty or hold whitespace');
    },
  });
}

/** `xs:union`: a value of the first of the types that accepts it. */
export function union<Types extends readonly ValueType<unknown>[]>(
  ...types: Types
): ValueType<ReturnType<Types[number]['parse']>>;
export function union(...types: ValueType<unknown>[]): ValueType<unknown> {
  if (types.length === 0) throw bindingError("union takes one or more types, as in union(integer, oneOf('auto'))");
  const expected = types.map((type) => checkValueType(type, 'union').expected).join(', or ');
  const hasRules = types.some((type) => detailsOf(type).check);
  /** The text and value from the first type that converts `given`. A type whose rules they meet is preferred. */
  const first = (
    given: unknown,
    convert: (type: ValueType<unknown>) => [string, unknown],
    element?: Element,
  ): [string, unknown] => {
    let fallback: [string, unknown] | undefined;
    for (const type of types) {
      try {
        const pair = convert(type);
        fallback ??= pair;
        if (!detailsOf(type).check?.(...pair, element)) return pair;
      } catch {
        // The next type may accept it.
      }
    }
    if (fallback) return fallback;
    throw new InvalidValueError(expected, given);
  };
  const check: FacetCheck = (text, _, element) => {
    const readers = types.filter((type) => accepts(type, text, element));
    const violations = readers.flatMap((type) => findViolation(type, text, element) ?? []);
    if (violations.length < readers.length) return null;
    return violations.length > 1
      ? wrongValue(violations.map((each) => each.expected).join(', or '), text)
      : (violations[0] ?? null);
  };
  const primitives = new Set(types.map((type) => detailsOf(type).primitive));
  return withDetails({
    expected,
    primitive: primitives.size === 1 ? [...primitives][0] : undefined,
    check: hasRules ? check : undefined,
    parse: (text, element) => first(text, (type) => [text, parseValue(type, text, element)], element)[1],
    print: (value, spell) => first(value, (type) => [printValue(type, value, spell), value])[0],
  });
}

/** Also accepts an empty text, as `''`. An element that is empty to stand for its default then stays empty. */
export function orEmpty<T>(type: ValueType<T>): ValueType<T | ''> {
  checkValueType(type, 'orEmpty');
  const { check } = detailsOf(type);
  return withDetails<T | ''>({
    expected: type.expected,
    primitive: detailsOf(type).primitive,
    check: check && ((text, value, element) => (text === '' || value === '' ? null : check(text, value, element))),
    parse: (text, element) => (isBlank(text) ? '' : parseValue(type, text, element)),
    print: (value, spell) => (value === '' ? '' : printValue(type, value as T, spell)),
  });
}
