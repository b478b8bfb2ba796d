// How names in XML become names in TypeScript. docs/generating.md states these rules.
import { XML_NAMESPACE, XSI_NAMESPACE } from '@xmlwright/base';
import type { ElementDeclaration, Name, Schema, Type } from '../components.js';

/** What a module refers to or defines itself, and what compilers' helpers do. */
const RESERVED = 'Root AnyType Record Uint8Array Object Array Symbol Promise NaN Infinity'.split(' ');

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
export class Pool {
  private readonly taken: Set<string>;

  constructor(taken: Iterable<string>) {
    this.taken = new Set(taken);
  }

  /** The first of the wishes that is free, or else the last with a number. */
  take(wishes: readonly string[]): string {
    let name = wishes.find((wish) => !this.taken.has(wish));
    for (let count = 2; name === undefined || this.taken.has(name); count++) name = `${wishes.at(-1)}${count}`;
    this.taken.add(name);
    return name;
  }

  /** Names each item. None loses its first wish to another's second. */
  takeAll<Item>(items: readonly Item[], wishesOf: (item: Item) => readonly string[]): Map<Item, string> {
    const names = new Map<Item, string>();
    for (const item of items) {
      const wishes = wishesOf(item);
      if (!this.taken.has(wishes[0] as string)) names.set(item, this.take(wishes));
    }
    for (const item of items) if (!names.has(item)) names.set(item, this.take(wishesOf(item)));
    return names;
  }
}

/** The names of one module. */
export class Names {
  readonly pool = new Pool(RESERVED);
  /** The prefix of each namespace but none and XML's. */
  readonly prefixes: ReadonlyMap<string, string>;
  /** The namespace of the names that have no prefix. */
  readonly defaultNamespace: string;
  private readonly identifiers: Map<ElementDeclaration | Type, string>;

  constructor(private readonly schema: Schema) {
    this.defaultNamespace = schema.namespaces.has('') ? '' : schema.mainNamespace;
    this.prefixes = choosePrefixes(schema);
    const named = this.mainFirst([...schema.elements, ...schema.types.filter(({ name }) => name)]);
    const elements = new Set(schema.elements.map(({ name }) => `${name.uri} ${typeName(name.local)}`));
    this.identifiers = this.pool.takeAll(named, ({ kind, name: given }) => {
      const { uri, local } = given as Name;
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
      const wishes =
        inner.length === 0
          ? [[outer, 'Type']]
          : [
              [outer, ...inner.slice(-1)],
              [outer, ...inner.slice(-2)],
            ];
      this.identifiers.set(type, this.pool.take(wishes.map((words) => typeName(...words))));
    }
  }

  /** The name that a component is exported by, if it is. */
  of(component: ElementDeclaration | Type): string | undefined {
    return this.identifiers.get(component);
  }

  prefixOf(uri: string): string {
    return uri === XML_NAMESPACE ? 'xml' : (this.prefixes.get(uri) ?? '');
  }

  /** A name with its prefix, if its namespace has one. */
  prefixed({ uri, local }: Name): string {
    return uri === '' ? local : `${this.prefixOf(uri)}:${local}`;
  }

  /** The name of an element or a type, as the module's declarations spell it. */
  qualified(name: Name): string {
    return name.uri === this.defaultNamespace ? name.local : this.prefixed(name);
  }

  /** Keys that tell some elements or types apart: the local name, or for a namesake the prefixed one. */
  keysOf<Item extends { readonly name: Name | null }>(items: readonly Item[]): Map<Item, string> {
    const [unprefixed, others] = [true, false].map((isWanted) =>
      items.filter(({ name }) => (name?.uri === '') === isWanted),
    );
    return new Pool([]).takeAll([...(unprefixed ?? []), ...this.mainFirst(others ?? [])], ({ name }) => [
      (name as Name).local,
      this.prefixed(name as Name),
    ]);
  }

  private mainFirst<Item extends { readonly name: Name | null }>(items: readonly Item[]): Item[] {
    const rank = ({ name }: Item): number => Number(name?.uri !== this.schema.mainNamespace);
    return items.toSorted((a, b) => rank(a) - rank(b));
  }
}

/** The schema's own prefixes where it has them, and else a word from the URI. */
function choosePrefixes({ namespaces, prefixes }: Schema): Map<string, string> {
  const uris = [...new Set([...namespaces, XSI_NAMESPACE])].filter((uri) => uri !== '');
  return new Pool(['xml', 'xmlns']).takeAll(uris, (uri) => {
    if (uri === XSI_NAMESPACE) return ['xsi'];
    const declared = prefixes.filter(([prefix, bound]) => bound === uri && !['', 'tns', 'xsi'].includes(prefix));
    const word = uri.split(/[/:#]/).findLast((part) => /^(?!xml|xsi$|xsd$|v\d)[a-z][\w-]{1,15}$/i.test(part));
    return [...declared.map(([prefix]) => prefix), word?.toLowerCase() ?? 'ns'];
  });
}
