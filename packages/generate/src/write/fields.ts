// The properties of a complex type.
import { XSI_NAMESPACE } from '@xmlwright/base';
import { ANY_TYPE, builtIn } from '../built-ins.js';
import type { AttributeUse, ComplexType } from '../components.js';
import { type ChildGroup, childGroupsOf, joined } from './child-groups.js';
import { arrayOf, block, followedBy, indent, property, quote, type TypedCode, tsdoc } from './code.js';
import { type ElementWriter, wildcardCall } from './element-writer.js';
import { type ModuleNames, NamePool, propertyName, typeName } from './names.js';

export interface FieldCode extends TypedCode {
  /** The possible keys, best first. */
  readonly candidates: readonly string[];
  readonly isAttribute: boolean;
  readonly isOptional: boolean;
  readonly comment: string;
}

const MAX_NAMES_IN_KEY = 3;

/** Every object inherits these, so an optional property of such a name could not be left out. */
const INHERITED_KEYS =
  'constructor toString toLocaleString valueOf hasOwnProperty isPrototypeOf propertyIsEnumerable'.split(' ');

const XSI_TYPE: AttributeUse = {
  name: { uri: XSI_NAMESPACE, local: 'type' },
  type: builtIn('QName'),
  use: 'optional',
  defaultValue: null,
  documentation: 'The type that `xsi:type` names.',
};

/** Gives each field a key that is not among `taken`. Elements and text choose before attributes. */
export function keysOf(fields: readonly FieldCode[], taken: Iterable<string> = []): Map<FieldCode, string> {
  const byRank = fields.toSorted((a, b) => Number(a.isAttribute) - Number(b.isAttribute));
  const keys = new NamePool([...INHERITED_KEYS, ...taken]).takeAll(byRank, ({ candidates }) => candidates);
  return new Map(fields.map((field) => [field, keys.get(field) as string]));
}

export const memberLines = (keys: ReadonlyMap<FieldCode, string>): string[] =>
  [...keys].map(
    ([{ comment, isOptional, type }, key]) => `${comment}${followedBy(`${key}${isOptional ? '?' : ''}:`, type)};`,
  );

export const fieldLines = (keys: ReadonlyMap<FieldCode, string>): string[] =>
  [...keys].map(([{ code }, key]) => `${property(key, code)},`);

export class FieldWriter {
  constructor(
    private readonly names: ModuleNames,
    private readonly elements: ElementWriter,
  ) {}

  /** `owner` is the type's name. `mayBeEmpty` says that an element of it has a default. */
  fieldsOf(type: ComplexType, owner: string, mayBeEmpty: boolean): FieldCode[] {
    // Every complex type keeps XML Schema's own attributes anyway.
    const uses = type === ANY_TYPE ? [XSI_TYPE] : type.attributes.filter(({ name }) => name.uri !== XSI_NAMESPACE);
    const fields = uses.map((use) => this.attribute(use));
    if (type.attributeWildcard) {
      const code = `b.optional(${wildcardCall('anyAttributes', type.attributeWildcard)})`;
      fields.push({
        ...content('otherAttributes', { type: 'Record<string, string>', code }),
        isAttribute: true,
        isOptional: true,
      });
    }
    const groups = childGroupsOf(type.particles);
    if (type.text || (type.isMixed && groups.length === 0)) {
      const { type: valueType, code } = this.elements.text(type.text ?? builtIn('string'), mayBeEmpty);
      return [...fields, content('value', { type: valueType, code: `b.text(${code === 'b.string' ? '' : code})` })];
    }
    if (!type.isMixed) return [...fields, ...groups.map((group) => this.group(group, owner))];
    const all = joined(groups);
    const choice = this.elements.choice(all, [
      ...(all.name ? [typeName(all.name, 'Choice')] : []),
      typeName(owner, 'Child'),
    ]);
    return [...fields, content('content', { type: `(string | ${choice.type})[]`, code: `b.mixed(${choice.code})` })];
  }

  private attribute({ name, type, use, defaultValue, documentation }: AttributeUse): FieldCode {
    const value = this.elements.text(type, false);
    const typeArgument = value.code === 'b.string' ? '' : `, ${value.code}`;
    const code = `b.attribute(${quote(this.names.prefixed(name))}${typeArgument})`;
    const isOptional = use !== 'required';
    return {
      candidates: this.candidates(name.local, name.uri === '' ? '' : this.names.prefixOf(name.uri), 'Attribute'),
      isAttribute: true,
      isOptional,
      comment: tsdoc(documentation, isOptional ? defaultValue : null),
      type: value.type,
      code: isOptional ? `b.optional(${code})` : code,
    };
  }

  private group(group: ChildGroup, owner: string): FieldCode {
    const { elements, wildcard, parts, repeats } = group;
    const only = elements.length === 1 && !wildcard ? elements[0] : undefined;
    const name = only?.name.local ?? nameOfSeveral(group);
    const prefix = only && only.name.uri !== this.names.defaultNamespace ? this.names.prefixOf(only.name.uri) : '';
    const choiceNames = group.name
      ? [typeName(group.name, 'Choice')]
      : [typeName(owner, name === 'items' ? 'Item' : 'Choice')];
    const target = parts ? this.sequence(parts, owner) : this.elements.target(group, choiceNames);
    const isOptional = group.isOptional && !repeats;
    const code = `b.${repeats ? 'children' : 'child'}(${target.code})`;
    const note = elements.length === 0 ? `${repeats ? 'Other elements' : 'Another element'}, as XML.` : '';
    return {
      candidates: this.candidates(name, prefix, only ? 'Element' : ''),
      isAttribute: false,
      isOptional,
      comment: tsdoc(group.documentation || note, only?.defaultValue ?? null),
      type: repeats ? arrayOf(target.type) : target.type,
      code: isOptional ? `b.optional(${code})` : code,
    };
  }

  private sequence(parts: readonly ChildGroup[], owner: string): TypedCode {
    const keys = keysOf(parts.map((part) => this.group(part, owner)));
    return {
      type: block('{', memberLines(keys), '}'),
      code: `\n${indent(block('b.sequence({', fieldLines(keys), '}),'))}\n`,
    };
  }

  private candidates(name: string, prefix: string, suffix: string): string[] {
    const key = propertyName(name);
    if (prefix !== '') return [key, propertyName(prefix, name)];
    return suffix === 'Attribute' || INHERITED_KEYS.includes(key) ? [key, propertyName(name, suffix)] : [key];
  }
}

const content = (key: string, typed: TypedCode): FieldCode => ({
  ...typed,
  candidates: [key],
  isAttribute: false,
  isOptional: false,
  comment: '',
});

function nameOfSeveral({ name, elements, wildcard, parts, repeats }: ChildGroup): string {
  if (name !== null) return name;
  if (elements.length === 0) return repeats ? 'otherElements' : 'otherElement';
  const names = [...elements.map((element) => element.name.local), ...(wildcard ? ['other'] : [])];
  if (names.length <= MAX_NAMES_IN_KEY) return names.join(parts ? '-and-' : '-or-');
  return repeats ? 'items' : 'choice';
}
