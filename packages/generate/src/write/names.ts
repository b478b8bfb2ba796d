// How names in XML become names in TypeScript. docs/generating.md states these rules.
import { XML_NAMESPACE, XSI_NAMESPACE } from '@xmlwright/base';
import type { ElementDeclaration, ExpandedName, SchemaComponents, Type } from '../components.js';
import type { GenerateOptions } from '../options.js';
import { OptionTable, optionError } from './configuration.js';

/** Names that a generated module uses, or that compilers' helper code uses. */
const GLOBALS = 'Record Uint8Array Object Array Symbol Promise NaN Infinity'.split(' ');
const RESERVED = ['Root', 'AnyType', ...GLOBALS];

const wordsOf = (name: string): string[] => name.split(/[^\p{ID_Continue}]|[_·・･\u200c\u200d]/u).filter(Boolean);

const capitalized = (name: string): string =>
  wordsOf(name)
    .map((word) => word.replace(/^./u, (first) => first.toUpperCase()))
    .join('');

const asIdentifier = (name: string): string => (/^\p{ID_Start}/u.test(name) ? name : `_${name}`);

export const typeName = (...names: string[]): string => asIdentifier(names.map(capitalized).join(''));

/** `ID` gives `id`, and `USPrice` gives `usPrice`. */
export const propertyName = (name: string, suffix = ''): string =>
  typeName(name).replace(/^\p{Lu}+s?(?!\p{Ll})|^\p{Lu}/u, (start) => start.toLowerCase()) + capitalized(suffix);

/** Hands out names, each once. */
export class NamePool {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  has(name: string): boolean {
    return this.taken.has(name);
  }

  /** The first of the candidates that is free, or else the last with a number. */
  take(candidates: readonly string[]): string {
    let name = candidates.find((candidate) => !this.taken.has(candidate));
    for (let count = 2; name === undefined || this.taken.has(name); count++) name = `${candidates.at(-1)}${count}`;
    this.taken.add(name);
    return name;
  }

  /** Names each item. First candidates are given out before any second candidate. */
  takeAll<Item>(items: readonly Item[], candidatesOf: (item: Item) => readonly string[]): Map<Item, string> {
    const names = new Map<Item, string>();
    for (const item of items) {
      const candidates = candidatesOf(item);
      if (!this.taken.has(candidates[0] as string)) names.set(item, this.take(candidates));
    }
    for (const item of items) if (!names.has(item)) names.set(item, this.take(candidatesOf(item)));
    return names;
  }
}

/** The names of one module. */
export class ModuleNames {
  readonly table: OptionTable;
  private readonly pool = new NamePool(RESERVED);
  /** The prefix of each namespace but none and XML's. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** The namespace of the names that have no prefix. */
  readonly defaultNamespace: string;
  private readonly identifiers: Map<ElementDeclaration | Type, string>;

  /** The generated name of each export, by the name that it has after renaming. */
  private readonly exports = new Map<string, string>();
  /** The global elements of each type. A property can be renamed through them too. */
  private readonly elementsByType = new Map<Type, string[]>();

  constructor(
    private readonly schema: SchemaComponents,
    renames: GenerateOptions['names'],
  ) {
    this.table = new OptionTable('names', renames);
    this.defaultNamespace = schema.namespaces.has('') ? '' : schema.mainNamespace;
    this.prefixes = choosePrefixes(schema);
    const withNames = this.mainFirst([...schema.elements, ...schema.types.filter(({ name }) => name)]);
    const elements = new Set(schema.elements.map(({ name }) => `${name.uri} ${typeName(name.local)}`));
    this.identifiers = this.pool.takeAll(withNames, ({ kind, name: given }) => {
      const { uri, local } = given as ExpandedName;
      const isBesideElement = kind !== 'element' && elements.has(`${uri} ${typeName(local)}`);
      const own = isBesideElement ? typeName(local, 'Type') : typeName(local);
      const prefixed = uri === schema.mainNamespace ? [] : [typeName(this.prefixOf(uri), own)];
      return [
        typeName(local),
        own,
        ...prefixed,
        ...(RESERVED.includes(own) ? [typeName(own, kind === 'element' ? kind : 'Type')] : []),
      ];
    });
    for (const type of schema.types) {
      if (type.name || type.kind === 'simple') continue;
      const [outer = '', ...inner] = type.path;
      const candidates =
        inner.length === 0
          ? [[outer, 'Type']]
          : [
              [outer, ...inner.slice(-1)],
              [outer, ...inner.slice(-2)],
            ];
      this.identifiers.set(type, this.pool.take(candidates.map((words) => typeName(...words))));
    }
    for (const element of this.table.entries.size > 0 ? schema.elements : []) {
      const others = this.elementsByType.get(element.type) ?? [];
      this.elementsByType.set(element.type, [...others, this.identifiers.get(element) as string]);
    }
    for (const [component, name] of this.identifiers) this.identifiers.set(component, this.export(name));
  }

  /** A new export with the first of the candidates that is free. */
  take(candidates: readonly string[]): string {
    return this.export(this.pool.take(candidates));
  }

  /** The name that an export gets from the option `names`, or else its generated name. */
  export(generated: string): string {
    const [, name = generated] = this.table.find([generated]) ?? [];
    if (name !== generated && (!/^(?![a-z])[\p{ID_Start}_]\p{ID_Continue}*$/u.test(name) || GLOBALS.includes(name))) {
      throw optionError(
        'names',
        generated,
        `cannot be ${name}; a type needs an identifier in PascalCase that is not a global`,
      );
    }
    const other = this.exports.get(name) ?? generated;
    if (other !== generated)
      throw optionError('names', name === generated ? other : generated, `is ${name}, which another export has`);
    this.exports.set(name, generated);
    return name;
  }

  /** The name that an export had before renaming. Other names are derived from this, so that they do not change. */
  generatedName(name: string): string {
    return this.exports.get(name) ?? name;
  }

  /** The names by which the option `names` can refer to the properties of a type. */
  aliasesOf(type: Type, name: string): string[] {
    const isShadowed = name !== this.generatedName(name) && this.pool.has(name);
    return [this.generatedName(name), ...(isShadowed ? [] : [name]), ...(this.elementsByType.get(type) ?? [])];
  }

  /** The name that a component is exported by, if it is. */
  of(component: ElementDeclaration | Type): string | undefined {
    return this.identifiers.get(component);
  }

  prefixOf(uri: string): string {
    return uri === XML_NAMESPACE ? 'xml' : (this.prefixes.get(uri) ?? '');
  }

  /** A name with its prefix, if its namespace has one. */
  prefixed({ uri, local }: ExpandedName): string {
    return uri === '' ? local : `${this.prefixOf(uri)}:${local}`;
  }

  /** The name of an element or a type, as the module's declarations spell it. */
  qualified(name: ExpandedName): string {
    return name.uri === this.defaultNamespace ? name.local : this.prefixed(name);
  }

  /** Keys that tell some elements or types apart: the local name, or the prefixed name if that is taken. */
  keysOf<Item extends { readonly name: ExpandedName | null }>(items: readonly Item[]): Map<Item, string> {
    const unprefixed = items.filter(({ name }) => name?.uri === '');
    const others = this.mainFirst(items.filter(({ name }) => name?.uri !== ''));
    return new NamePool([]).takeAll([...unprefixed, ...others], ({ name }) => [
      (name as ExpandedName).local,
      this.prefixed(name as ExpandedName),
    ]);
  }

  private mainFirst<Item extends { readonly name: ExpandedName | null }>(items: readonly Item[]): Item[] {
    const rank = ({ name }: Item): number => Number(name?.uri !== this.schema.mainNamespace);
    return items.toSorted((a, b) => rank(a) - rank(b));
  }
}

/** The schema's own prefixes where it has them, and else a word from the URI. */
function choosePrefixes({ namespaces, prefixes }: SchemaComponents): Map<string, string> {
  const uris = [...new Set([...namespaces, XSI_NAMESPACE])].filter((uri) => uri !== '');
  return new NamePool(['xml', 'xmlns']).takeAll(uris, (uri) => {
    if (uri === XSI_NAMESPACE) return ['xsi'];
    const declared = prefixes.filter(([prefix, bound]) => bound === uri && !['', 'tns', 'xsi'].includes(prefix));
    const word = uri.split(/[/:#]/).findLast((part) => /^(?!xml|xsi$|xsd$|v\d)[a-z][\w-]{1,15}$/i.test(part));
    return [...declared.map(([prefix]) => prefix), word?.toLowerCase() ?? 'ns'];
  });
}
