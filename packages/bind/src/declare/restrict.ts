import { bindingError, describe, isDate, isObject } from '../report.js';
import { plainDecimal } from '../values/checked-strings.js';
import { compileFacets, type Facets, type FacetValue } from '../values/facets.js';
import {
  accepts,
  canonical,
  checkValueType,
  derived,
  detailsOf,
  type FacetCheck,
  findViolation,
  parseValue,
  printValue,
  type ValueType,
} from '../values/value-type.js';
import { checkDeclarationOptions } from './arguments.js';
import { BindingDeclaration } from './declarations.js';
import type { Binding } from './types.js';

const isCount = (value: unknown): boolean => Number.isInteger(value) && (value as number) >= 0;
const isValue = (value: unknown): boolean =>
  isDate(value) || ['string', 'number', 'bigint', 'boolean'].includes(typeof value);

/** What each facet takes. */
const FACETS: Record<keyof Facets, (value: unknown) => boolean> = {
  pattern: (value) => [value].flat().every((pattern) => typeof pattern === 'string'),
  length: isCount,
  minLength: isCount,
  maxLength: isCount,
  minInclusive: isValue,
  maxInclusive: isValue,
  minExclusive: isValue,
  maxExclusive: isValue,
  totalDigits: isCount,
  fractionDigits: isCount,
  enumeration: (value) => Array.isArray(value) && value.every(isValue),
  whiteSpace: (value) => value === 'preserve' || value === 'replace' || value === 'collapse',
  fixed: isValue,
  validAs: (value) => Boolean(checkValueType(value, 'validAs')),
};

/** A value type with rules, which are checked when the option `validate` is on: `restrict(integer, { maxInclusive: 9 })`. */
export function restrict<T>(type: ValueType<T>, facets: Facets): ValueType<T>;
/** A binding whose text must have a fixed value when the option `validate` is on. */
export function restrict<T>(binding: Binding<T>, facets: { readonly fixed: FacetValue }): Binding<T>;
export function restrict(target: unknown, given: Facets): unknown {
  const facets = checkFacets(given, target instanceof BindingDeclaration ? ['fixed'] : Object.keys(FACETS));
  if (!(target instanceof BindingDeclaration)) return restrictType(checkValueType(target, 'restrict'), facets);
  return target.derive((rule) => ({ ...rule, restrictText: (type) => restrictType(type, facets) }));
}

function checkFacets(facets: unknown, names: readonly string[]): Facets {
  if (!isObject(facets)) throw bindingError(`restrict takes facets such as { maxLength: 9 }, not ${describe(facets)}`);
  checkDeclarationOptions(facets, names);
  for (const [name, value] of Object.entries(facets)) {
    if (value === undefined || FACETS[name as keyof Facets](value)) continue;
    const advice = value instanceof RegExp ? "; write it as a string, in XML Schema's syntax" : '';
    throw bindingError(`the facet ${name} cannot be ${describe(value)}${advice}`);
  }
  return { ...facets };
}

function restrictType(base: ValueType<unknown>, facets: Facets): ValueType<unknown> {
  const validAs = facets.validAs ?? detailsOf(base).validAs;
  // Compiled lazily, so that a module with thousands of patterns is cheap to import.
  let checkOwn: FacetCheck | undefined;
  const check: FacetCheck = (text, value, element) => {
    checkOwn ??= compileFacets(facets, validAs ?? base);
    const violation =
      detailsOf(base).check?.(text, value, element) ?? (facets.validAs && findViolation(facets.validAs, text, element));
    return violation ?? checkOwn(text, validAs ? parseValue(validAs, text, element) : value, element);
  };
  return derived(base, {
    check,
    validAs,
    parse: (text, element) => parseValue(base, text, element),
    print(value, spell) {
      const text = printValue(base, value, spell);
      if (typeof facets.fixed === 'string' && canonical(base, facets.fixed) === text) return facets.fixed;
      // A number that stands for a decimal or an integer cannot have an exponent.
      if (typeof value === 'number' && validAs && !accepts(validAs, text)) return plainDecimal(text);
      // A pattern may allow only one of the two spellings of a boolean.
      if (typeof value !== 'boolean' || !check(text, value)) return text;
      const spellings = [String(value), String(Number(value))];
      return spellings.find((other) => canonical(base, other) === text && !check(other, value)) ?? text;
    },
  });
}
