import { normalizeSpace, trimSpace } from '@xmlwright/base';
import { bindingError, describe } from '../report.js';
import { plainDecimal } from './checked-strings.js';
import { detailsOf, InvalidValueError, isValueType, type ValueType, withDetails } from './value-type.js';

const MAX_VALUES_SHOWN = 24;

/** One of some strings, typed as their union. Whitespace around it is ignored. */
export function oneOf<const Values extends readonly string[]>(...values: Values): ValueType<Values[number]>;
/** One of some values of a type, however it is spelled: `oneOf(integer, 1, 2)` reads `02` as `2`. */
export function oneOf<T extends string | number | bigint | boolean, const Values extends readonly T[]>(
  type: ValueType<T>,
  ...values: Values
): ValueType<Values[number]>;
export function oneOf(...given: unknown[]): ValueType<unknown> {
  const base = isValueType(given[0]) ? given[0] : null;
  const values = base ? given.slice(1) : given;
  if (values.length === 0 || (!base && values.some((value) => typeof value !== 'string'))) {
    throw bindingError("oneOf takes one or more strings, as in oneOf('yes', 'no'), or a type and values of it");
  }
  const allowed = new Set(values);
  const shown = values.slice(0, MAX_VALUES_SHOWN).map(describe).join(', ');
  const unshown = values.length - MAX_VALUES_SHOWN;
  const expected = `one of ${shown}${unshown > 0 ? ` and ${unshown} more` : ''}`;
  const check = (value: unknown): unknown => {
    if (!allowed.has(value)) throw new InvalidValueError(expected, value);
    return value;
  };
  const read = (text: string): unknown => {
    if (!base) return allowed.has(text) ? text : allowed.has(trimSpace(text)) ? trimSpace(text) : normalizeSpace(text);
    const value = base.parse(text);
    if (detailsOf(base).primitive !== 'decimal' || allowed.has(value)) return value;
    return values.find((other) => plainDecimal(other as string) === plainDecimal(value as string)) ?? value;
  };
  return withDetails({
    ...(base && detailsOf(base)),
    isEnumerated: true,
    expected,
    parse: (text) => check(read(text)),
    print: (value) => (base ? base.print(check(value)) : (check(value) as string)),
  });
}
