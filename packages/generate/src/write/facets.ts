// The facets of a simple type, as the arguments of `restrict` and as TSDoc tags.
import { trimSpace } from '@xmlwright/base';
import type { Facet } from '../components.js';
import { listed, quote } from './code.js';

/** The facets in force after some restrictions. */
export interface FacetSet {
  /** By name, all but `pattern`. Only `enumeration` has several values. */
  readonly values: ReadonlyMap<string, readonly string[]>;
  /** For each restriction that has patterns, its alternatives. */
  readonly patterns: readonly (readonly string[])[];
  /** The code of the type that the facets are about, if the value is held in another. */
  readonly validAs: string | null;
}

export const NO_FACETS: FacetSet = { values: new Map(), patterns: [], validAs: null };

const range = (min: string | null, max: string | null): Record<string, string> => ({
  ...(min && { minInclusive: min }),
  ...(max && { maxInclusive: max }),
});
const signed = (bits: bigint): Record<string, string> => range(`${-(2n ** (bits - 1n))}`, `${2n ** (bits - 1n) - 1n}`);
const unsigned = (bits: bigint): Record<string, string> => range('0', `${2n ** bits - 1n}`);
const COUNT_FACET = /(?:ength|Digits)$/;
const NC_NAME = { pattern: '[\\i-[:]][\\c-[:]]*' };

/** The facets by which XML Schema derives its own types. */
const BUILT_IN_FACETS: Readonly<Record<string, Readonly<Record<string, string>>>> = {
  long: signed(64n),
  int: signed(32n),
  short: signed(16n),
  byte: signed(8n),
  unsignedLong: unsigned(64n),
  unsignedInt: unsigned(32n),
  unsignedShort: unsigned(16n),
  unsignedByte: unsigned(8n),
  nonNegativeInteger: range('0', null),
  positiveInteger: range('1', null),
  nonPositiveInteger: range(null, '0'),
  negativeInteger: range(null, '-1'),
  normalizedString: { whiteSpace: 'replace' },
  language: { pattern: '[a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*' },
  Name: { pattern: '\\i\\c*' },
  NMTOKEN: { pattern: '\\c+' },
  NCName: NC_NAME,
  ID: NC_NAME,
  IDREF: NC_NAME,
  ENTITY: NC_NAME,
  NMTOKENS: { minLength: '1' },
  IDREFS: { minLength: '1' },
  ENTITIES: { minLength: '1' },
  dateTimeStamp: { pattern: '.*(Z|[+-]\\d\\d:\\d\\d)' },
  dayTimeDuration: { pattern: '[^YM]*(T.*)?' },
  yearMonthDuration: { pattern: '[^DT]*' },
};

/** The limits of `int` and `long` are checked, but would only be noise in TSDoc. */
const UNREMARKABLE = new Set([signed(32n), signed(64n)].flatMap(Object.values));

export const builtInFacets = (type: string): FacetSet =>
  facetSetOf(Object.entries(BUILT_IN_FACETS[type] ?? {}).map(([name, value]) => ({ name, value })));

/** The facets of one restriction. */
export function facetSetOf(facets: readonly Pick<Facet, 'name' | 'value'>[]): FacetSet {
  const values = new Map<string, string[]>();
  for (const { name, value } of facets) {
    // The generator does not check schemas, so a count such as maxLength="unbounded" is passed over.
    if (COUNT_FACET.test(name) && !/^\+?\d+$/.test(trimSpace(value))) continue;
    const list = values.get(name) ?? [];
    list.push(name === 'pattern' || name === 'enumeration' ? value : trimSpace(value));
    values.set(name, list);
  }
  const patterns = values.get('pattern');
  values.delete('pattern');
  // The value type collapses whitespace where that is asked for, and otherwise preserves it.
  if (values.get('whiteSpace')?.[0] !== 'replace') values.delete('whiteSpace');
  return { values, patterns: patterns ? [patterns] : [], validAs: null };
}

export const mergeFacets = (base: FacetSet, own: FacetSet): FacetSet => ({
  values: new Map([...base.values, ...own.values]),
  patterns: [...base.patterns, ...own.patterns],
  validAs: base.validAs,
});

export const hasRules = ({ values, patterns, validAs }: FacetSet): boolean =>
  values.size > Number(values.has('whiteSpace')) || patterns.length > 0 || validAs !== null;

/** `code` with the facets. Each restriction's patterns must all match, so each gets a call of its own. */
export function restrictCode(code: string, facets: FacetSet): string {
  if (!hasRules(facets)) return code;
  const list = (texts: readonly string[]): string => listed('[', texts.map(quote), ']');
  const entries = [...facets.values].map(
    ([name, values]) => `${name}: ${name === 'enumeration' ? list(values) : literal(name, values[0] as string)}`,
  );
  const [first = [], ...later] = facets.patterns.map((each) => [
    `pattern: ${each.length > 1 ? list(each) : quote(each[0] as string)}`,
  ]);
  const whiteSpace = entries.filter((entry) => entry.startsWith('whiteSpace'));
  const calls = [
    [...(facets.validAs ? [`validAs: ${facets.validAs}`] : []), ...first, ...entries],
    ...later.map((each) => [...each, ...whiteSpace]),
  ];
  return calls.reduce((inner, call) => listed(`b.restrict(${inner}, {`, call, '})'), code);
}

/** A number where that loses nothing, and otherwise the spelling. */
function literal(name: string, text: string): string {
  if (COUNT_FACET.test(name)) return String(Number(text));
  return name !== 'fixed' && /^-?[1-9]\d{0,14}$|^0$/.test(text) ? text : quote(text);
}

export function facetTags({ values, patterns }: FacetSet): string[] {
  const tags = patterns.map((alternatives) => `@pattern ${alternatives.join('|')}`);
  for (const [name, list] of values) {
    if (name === 'enumeration' || name === 'fixed') tags.push(`@${name} ${list.map(quote).join(', ')}`);
    else if (name !== 'whiteSpace' && !UNREMARKABLE.has(list[0])) tags.push(`@${name} ${list[0]}`);
  }
  return tags;
}
