// Turns simple types into value types. Some facets decide the TypeScript type, and all become rules of `restrict`.
import { normalizeSpace, trimSpace } from '@xmlwright/base';
import { builtIn } from '../built-ins.js';
import type { Facet, SimpleType } from '../components.js';
import { arrayOf, listed, named, quote, type TypedCode, tsdoc, unionType, wrapped } from './code.js';
import type { TypeMapping } from './configuration.js';
import { builtInFacets, type FacetSet, facetSetOf, hasRules, mergeFacets, NO_FACETS, restrictCode } from './facets.js';
import { type ModuleNames, typeName } from './names.js';

interface ValueCode extends TypedCode {
  /** The built-in value type that it narrows, or `list` or `union`. */
  readonly family: string;
  readonly isEnumerated: boolean;
  readonly facets: FacetSet;
  /** The code without `facets`. */
  readonly unrestricted: string;
  /** Whether `code` refers to an export, which further restrictions then build on. */
  readonly isNamed?: boolean;
  /** Whether the option `types` chose the family, so that facets must not change it. */
  readonly isMapped?: boolean;
}

const TYPES = new Map([
  ['integer', 'number'],
  ['number', 'number'],
  ['bigint', 'bigint'],
  ['boolean', 'boolean'],
  // A schema can have a Date of its own.
  ['dateTime', 'globalThis.Date'],
  ['base64', 'Uint8Array'],
  ['qName', 'b.QName'],
]);

const LITERALS = new Map([
  ['integer', /^[+-]?\d+$/],
  ['bigint', /^[+-]?\d+$/],
  ['decimal', /^[+-]?(?:\d+\.?\d*|\.\d+)$/],
  ['number', /^(?:[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|-?INF|NaN)$/i],
]);

const RESPELLED = new Set(['integer', 'bigint', 'number']);

const unrestricted = (family: string, typed: TypedCode): ValueCode => ({
  ...typed,
  family,
  isEnumerated: false,
  facets: NO_FACETS,
  unrestricted: typed.code,
});

const plain = (family: string): ValueCode =>
  unrestricted(family, { ...named(`b.${family}`), type: TYPES.get(family) ?? 'string' });

/** `value` with all the facets of its type, in one restriction. */
const withFacets = (value: ValueCode, facets: FacetSet): ValueCode => ({
  ...value,
  facets,
  code: restrictCode(value.unrestricted, facets),
  isNamed: false,
});

/** `value` with one more restriction. Qualified names take none from here, since their spellings depend on prefixes. */
export function addFacets(value: ValueCode, own: FacetSet): ValueCode {
  if (value.family === 'qName' || value.unrestricted === 'b.list(b.qName)') return value;
  const facets = mergeFacets(value.facets, own);
  if (!value.isNamed) return withFacets(value, facets);
  const whiteSpace = [...facets.values].filter(([name]) => name === 'whiteSpace');
  return {
    ...value,
    facets,
    code: restrictCode(value.code, { ...own, values: new Map([...whiteSpace, ...own.values]) }),
  };
}

/** The same texts, held as values of another family. The rules stay those of the original. */
function heldAs(family: string, original: ValueCode): ValueCode {
  const isSameSpace =
    family === original.family || [family, original.family].every((each) => /^(?:integer|bigint)$/.test(each));
  const needsOriginal = original.isEnumerated || !(isSameSpace || (isText(original) && family === 'token'));
  return withFacets(plain(family), {
    ...original.facets,
    validAs: original.facets.validAs ?? (needsOriginal ? original.unrestricted : null),
  });
}

const isText = ({ family }: ValueCode): boolean => family === 'string' || family === 'token';

/** Whether it takes an empty text as it is. */
export const acceptsEmpty = (value: ValueCode): boolean =>
  !value.isEnumerated && (isText(value) || value.family === 'list');

export class SimpleTypeWriter {
  /** The named types and what each is declared as, every one after those that it uses. */
  readonly declared = new Map<SimpleType, ValueCode>();

  /** The built-in types that have rules, by the name of the constant that a module declares for each. */
  readonly builtIns = new Map<string, string>();

  constructor(
    private readonly names: ModuleNames,
    private readonly mapping: TypeMapping,
  ) {}

  /** How a type is referred to: by its name if it has one. */
  use(type: SimpleType): ValueCode {
    const name = this.names.of(type);
    const value = this.declared.get(type) ?? this.define(type);
    if (name !== undefined) {
      this.declared.set(type, value);
      return { ...value, ...named(name), isNamed: true };
    }
    if (type.definition.by !== 'built-in' || !hasRules(value.facets)) return value;
    const code = `xs${typeName(type.definition.name)}`;
    this.builtIns.set(code, value.code);
    return { ...value, code };
  }

  private define(type: SimpleType): ValueCode {
    const value = this.fromDefinition(type.definition);
    const name = this.names.of(type);
    const family = this.mapping.valueTypeOf(type, name && this.names.generatedName(name));
    return family === undefined ? value : { ...heldAs(family, value), signature: value.signature, isMapped: true };
  }

  private fromDefinition(definition: SimpleType['definition']): ValueCode {
    switch (definition.by) {
      case 'built-in':
        return withFacets(this.builtInCode(definition.name, definition.valueType), builtInFacets(definition.name));
      case 'list':
        return listOf(this.use(definition.item));
      case 'union':
        return unionOf(definition.members.map((member) => this.use(member)));
      case 'restriction':
        return restricted(this.use(definition.base), definition.facets);
    }
  }

  private builtInCode(name: string, family: string): ValueCode {
    if (family !== 'tokens') return plain(family);
    return listOf(this.use(builtIn(name.replace(/IES$/, 'Y').replace(/S$/, ''))));
  }
}

const listOf = (item: ValueCode): ValueCode =>
  unrestricted(
    'list',
    wrapped(item, arrayOf(item.type), (code) => `b.list(${code})`),
  );

function unionOf(members: readonly ValueCode[]): ValueCode {
  const call = (part: 'code' | 'signature'): string =>
    listed('b.union(', [...new Set(members.map((member) => member[part]))], ')');
  // A pattern can decide which member a text belongs to. Reading it as a string loses nothing either way.
  const open = members.filter((member) => isText(member) && !member.isEnumerated);
  if (open.length > 0) {
    const validAs = open.every(({ facets }) => hasRules(facets)) ? call('code') : null;
    return withFacets(plain(open.some(({ family }) => family === 'string') ? 'string' : 'token'), {
      ...NO_FACETS,
      validAs,
    });
  }
  const [first] = members;
  if (first && members.length === 1) return first;
  const types = new Set(members.map(({ type }) => type));
  const isLong = [...types].some((type) => type.startsWith('\n'));
  const type = isLong
    ? [...types].map((each) => (each.startsWith('\n') ? each : `\n  | ${each}`)).join('')
    : [...types].join(' | ');
  return {
    ...unrestricted(members.every(isText) ? 'token' : 'union', {
      type,
      code: call('code'),
      signature: call('signature'),
    }),
    isEnumerated: members.every(({ isEnumerated }) => isEnumerated),
  };
}

function restricted(base: ValueCode, facets: readonly Facet[]): ValueCode {
  const isCollapsed = facets.some(({ name, value }) => name === 'whiteSpace' && trimSpace(value) === 'collapse');
  let value = base.family === 'string' && isCollapsed && !base.isEnumerated ? heldAs('token', base) : base;
  const isOpenInteger = base.family === 'bigint' && !base.isEnumerated && !base.isMapped;
  if (isOpenInteger && fitsNumber(mergeFacets(base.facets, facetSetOf(facets)))) value = heldAs('integer', base);
  const options = facets.filter(({ name }) => name === 'enumeration');
  if (value.family === 'qName') {
    const names = options.flatMap(({ asName }) => asName() ?? []);
    return names.length === 0 ? value : withFacets(value, { ...NO_FACETS, values: new Map([['enumeration', names]]) });
  }
  const literals = options.length > 0 ? enumerated(value, options) : null;
  if (literals) return addFacets(literals, facetSetOf(facets.filter(({ name }) => name !== 'enumeration')));
  if (options.length === 0 && !value.isEnumerated && facets.some(({ name }) => name === 'pattern')) {
    // A pattern such as \d{5} is about the spelling of a number, which only a string keeps.
    if (RESPELLED.has(value.family)) value = heldAs('token', value);
    // A boolean stays one, but shares names as a string does, which keeps the names of existing modules.
    else if (value.family === 'boolean' && !value.facets.patterns[0]) value = { ...value, signature: 'b.token' };
  }
  return addFacets(value, facetSetOf(facets));
}

/** Whether the facets keep an integer within the safe range of a number. */
function fitsNumber({ values }: FacetSet): boolean {
  const limit = (name: string): number => Number(values.get(name)?.[0]);
  const isBounded = (side: string): boolean =>
    [limit(`${side}Inclusive`), limit(`${side}Exclusive`), 10 ** limit('totalDigits')].some(Number.isSafeInteger);
  return isBounded('min') && isBounded('max');
}

/** A union of literals, or `null` if the values cannot be written as literals. */
function enumerated(base: ValueCode, options: readonly Facet[]): ValueCode | null {
  const pattern = LITERALS.get(base.family);
  if (!pattern && !isText(base)) return null;
  const texts = options.map(({ value, fault }) => {
    const text = base.family === 'string' ? value : normalizeSpace(value);
    if (pattern && !pattern.test(text)) throw fault(`the enumeration has "${value}", which is not a value of its type`);
    return text;
  });
  const isSmall =
    base.family === 'bigint' && !base.isMapped && texts.every((text) => Number.isSafeInteger(Number(text)));
  const family = isSmall ? 'integer' : base.family;
  if (family === 'number' && !texts.every((text) => Number.isFinite(Number(text)))) return null;
  const literalOf = (text: string): string => {
    if (family === 'bigint') return `${BigInt(text)}n`;
    return TYPES.has(family) ? String(Number(text)) : quote(text);
  };
  const literals = new Map(texts.map((text, index) => [literalOf(text), tsdoc(options[index]?.documentation ?? '')]));
  const code = listed('b.oneOf(', [...(pattern ? [`b.${family}`] : []), ...literals.keys()], ')');
  return { ...unrestricted(family, { type: unionType([...literals]), code, signature: code }), isEnumerated: true };
}
