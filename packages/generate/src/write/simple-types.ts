// Simple types as value types. Of the facets, only those that decide the TypeScript type are used.
import { normalizeSpace, trimSpace } from '@xmlwright/base';
import type { Facet, SimpleType } from '../components.js';
import { arrayOf, listed, quote, type TypedCode, tsdoc, unionType } from './code.js';
import type { ModuleNames } from './names.js';

export interface ValueCode extends TypedCode {
  /** The built-in value type that it narrows, or `list` or `union`. */
  readonly family: string;
  readonly isEnumerated: boolean;
  /** The bounds of an integer. */
  readonly min: number;
  readonly max: number;
}

const TYPES = new Map([
  ['integer', 'number'],
  ['number', 'number'],
  ['bigint', 'bigint'],
  ['boolean', 'boolean'],
  ['base64', 'Uint8Array'],
  ['qName', 'b.QName'],
]);

const LITERALS = new Map([
  ['integer', /^[+-]?\d+$/],
  ['bigint', /^[+-]?\d+$/],
  ['decimal', /^[+-]?(?:\d+\.?\d*|\.\d+)$/],
  ['number', /^(?:[+-]?(?:\d+\.?\d*|\.\d+)(?:e[+-]?\d+)?|-?INF|NaN)$/i],
]);

const RESPELLED = new Set(['integer', 'bigint', 'number', 'boolean']);

const OPEN = { isEnumerated: false, min: -Infinity, max: Infinity };

const plain = (family: string): ValueCode => ({
  ...OPEN,
  family,
  type: TYPES.get(family) ?? 'string',
  code: `b.${family}`,
});

const isText = ({ family }: ValueCode): boolean => family === 'string' || family === 'token';

/** Whether it takes an empty text as it is. */
export const acceptsEmpty = (value: ValueCode): boolean =>
  !value.isEnumerated && (isText(value) || value.family === 'list');

export class SimpleTypeWriter {
  /** The named types and what each is declared as, every one after those that it uses. */
  readonly declared = new Map<SimpleType, ValueCode>();

  constructor(private readonly names: ModuleNames) {}

  /** How a type is referred to: by its name if it has one. */
  use(type: SimpleType): ValueCode {
    const name = this.names.of(type);
    if (name === undefined) return this.define(type);
    const value = this.declared.get(type) ?? this.define(type);
    this.declared.set(type, value);
    return { ...value, type: name, code: name };
  }

  private define({ definition }: SimpleType): ValueCode {
    switch (definition.by) {
      case 'built-in':
        return builtInCode(definition.name, definition.valueType);
      case 'list':
        return listOf(this.use(definition.item));
      case 'union':
        return unionOf(definition.members.map((member) => this.use(member)));
      case 'restriction':
        return restricted(this.use(definition.base), definition.facets);
    }
  }
}

function builtInCode(name: string, family: string): ValueCode {
  if (family === 'tokens') return listOf(plain('token'));
  if (/^(?:unsigned|nonNegative|positive)/.test(name)) return { ...plain(family), min: 0 };
  return /^(?:nonPositive|negative)/.test(name) ? { ...plain(family), max: 0 } : plain(family);
}

const listOf = ({ type, code }: ValueCode): ValueCode => ({
  ...OPEN,
  family: 'list',
  type: arrayOf(type),
  code: `b.list(${code})`,
});

function unionOf(members: readonly ValueCode[]): ValueCode {
  // A pattern can decide which member a text belongs to. Reading it as a string loses nothing either way.
  const open = members.filter((member) => isText(member) && !member.isEnumerated);
  if (open.length > 0) return plain(open.some(({ family }) => family === 'string') ? 'string' : 'token');
  const [first] = members;
  if (first && members.length === 1) return first;
  const types = new Set(members.map(({ type }) => type));
  const isLong = [...types].some((type) => type.startsWith('\n'));
  return {
    ...OPEN,
    family: members.every(isText) ? 'token' : 'union',
    isEnumerated: members.every(({ isEnumerated }) => isEnumerated),
    type: isLong
      ? [...types].map((type) => (type.startsWith('\n') ? type : `\n  | ${type}`)).join('')
      : [...types].join(' | '),
    code: listed('b.union(', [...new Set(members.map(({ code }) => code))], ')'),
  };
}

function restricted(base: ValueCode, facets: readonly Facet[]): ValueCode {
  const isCollapsed = facets.some(({ name, value }) => name === 'whiteSpace' && trimSpace(value) === 'collapse');
  let value = base.family === 'string' && isCollapsed && !base.isEnumerated ? plain('token') : base;
  if (base.family === 'bigint' && !base.isEnumerated) value = bounded(base, facets);
  const options = facets.filter(({ name }) => name === 'enumeration');
  if (options.length > 0) return enumerated(value, options);
  // A pattern such as \d{5} or 0|1 is about the spelling, which only a string keeps.
  const isSpelled = RESPELLED.has(value.family) && !value.isEnumerated && facets.some(({ name }) => name === 'pattern');
  return isSpelled ? plain('token') : value;
}

/** An integer is a number where all its values fit one. */
function bounded(base: ValueCode, facets: readonly Facet[]): ValueCode {
  let { min, max } = base;
  for (const { name, value } of facets) {
    const limit = name === 'totalDigits' ? 10 ** Number(value) : Number(value);
    if (/^max..clusive|totalDigits/.test(name)) max = Math.min(max, limit);
    if (/^min..clusive|totalDigits/.test(name)) min = Math.max(min, name === 'totalDigits' ? -limit : limit);
  }
  return Number.isSafeInteger(min) && Number.isSafeInteger(max) ? plain('integer') : { ...base, min, max };
}

function enumerated(base: ValueCode, options: readonly Facet[]): ValueCode {
  const pattern = LITERALS.get(base.family);
  if (!pattern && !isText(base)) return base;
  const texts = options.map(({ value, fault }) => {
    const text = base.family === 'string' ? value : normalizeSpace(value);
    if (pattern && !pattern.test(text)) throw fault(`the enumeration has "${value}", which is not a value of its type`);
    return text;
  });
  const isSmall = base.family === 'bigint' && texts.every((text) => Number.isSafeInteger(Number(text)));
  const family = isSmall ? 'integer' : base.family;
  if (family === 'number' && !texts.every((text) => Number.isFinite(Number(text)))) return base;
  const literalOf = (text: string): string => {
    if (family === 'bigint') return `${BigInt(text)}n`;
    return TYPES.has(family) ? String(Number(text)) : quote(text);
  };
  const literals = new Map(texts.map((text, index) => [literalOf(text), tsdoc(options[index]?.documentation ?? '')]));
  return {
    ...OPEN,
    family,
    isEnumerated: true,
    type: unionType([...literals]),
    code: listed('b.oneOf(', [...(pattern ? [`b.${family}`] : []), ...literals.keys()], ')'),
  };
}
