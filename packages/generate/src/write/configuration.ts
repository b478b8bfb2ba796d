// The options `names` and `types`. Each entry must match something, so that a typo or a changed schema is noticed.
import { intendedName } from '@xmlwright/base';
import { XmlError } from 'xmlwright';
import { type SchemaComponents, type SimpleType, XSD_NAMESPACE } from '../components.js';
import type { GenerateOptions } from '../options.js';

const VALUE_TYPES =
  'string token integer bigint number decimal boolean dateTime dateTimeString date time gYear gYearMonth gMonth gMonthDay gDay duration hex base64 qName'.split(
    ' ',
  );

export const optionError = (option: string, key: string, reason: string): XmlError =>
  new XmlError('INVALID_OPTION', `${option}[${JSON.stringify(key)}] ${reason}`);

/** An option that maps strings to strings, and knows which of its entries have been used. */
export class OptionTable {
  readonly entries: ReadonlyMap<string, string>;
  private readonly asked = new Set<string>();

  constructor(
    readonly option: string,
    given: unknown = {},
  ) {
    if (Object.prototype.toString.call(given) !== '[object Object]') {
      throw new XmlError('INVALID_OPTION', `${option} must be an object whose values are strings`);
    }
    this.entries = new Map(Object.entries(given as Record<string, string>));
    for (const [key, value] of this.entries) {
      if (typeof value !== 'string' || value === '') throw optionError(option, key, 'must be a name, as a string');
    }
  }

  /** The first entry that has one of the keys, which all name one thing. */
  find(keys: readonly string[]): [key: string, value: string] | undefined {
    if (this.entries.size === 0) return undefined;
    for (const key of keys) this.asked.add(key);
    const [key, second] = [...new Set(keys)].filter((each) => this.entries.has(each));
    if (second) throw optionError(this.option, second, `names the same thing as ${JSON.stringify(key)}`);
    return key === undefined ? undefined : [key, this.entries.get(key) as string];
  }

  checkAllUsed(advice: string): void {
    for (const key of this.entries.keys()) {
      if (this.asked.has(key)) continue;
      const intended = intendedName(key, this.asked);
      throw optionError(this.option, key, `matches nothing; ${intended ? `did you mean ${intended}?` : advice}`);
    }
  }
}

/** The value types that the option `types` gives to simple types. */
export class TypeMapping {
  readonly table: OptionTable;

  constructor(
    private readonly schema: SchemaComponents,
    types: GenerateOptions['types'],
  ) {
    this.table = new OptionTable('types', types);
    for (const [key, value] of this.table.entries) {
      if (!VALUE_TYPES.includes(value))
        throw optionError('types', key, `is ${value}, which is none of ${VALUE_TYPES.join(', ')}`);
    }
  }

  /** `exportName` is the type's name in the module, if it has one. */
  valueTypeOf(type: SimpleType, exportName: string | undefined): string | undefined {
    return this.table.entries.size === 0 ? undefined : this.table.find(this.keysOf(type, exportName))?.[1];
  }

  private keysOf({ name, definition }: SimpleType, exportName: string | undefined): string[] {
    const isBuiltIn = definition.by === 'built-in';
    const { uri, local } =
      name ?? (isBuiltIn ? { uri: XSD_NAMESPACE, local: definition.name } : { uri: '', local: '' });
    if (local === '') return [];
    const declared = this.schema.prefixes.flatMap(([prefix, bound]) => (bound === uri && prefix ? [prefix] : []));
    const prefixed = [...declared, ...(isBuiltIn ? ['xs', 'xsd'] : [])].map((prefix) => `${prefix}:${local}`);
    const isMain = !isBuiltIn && uri === this.schema.mainNamespace;
    return [...prefixed, `{${uri}}${local}`, ...(isMain ? [local] : []), ...(exportName ? [exportName] : [])];
  }
}
