// The properties of a complex type.
import { allowsNamespace, XSI_NAMESPACE } from '@xmlwright/base';
import { ANY_TYPE, builtIn } from '../built-ins.js';
import type { AttributeUse, ComplexType, SimpleType } from '../components.js';
import { type ChildGroup, childGroupsOf, joined } from './child-groups.js';
import {
  arrayOf,
  block,
  followedBy,
  indent,
  keyCode,
  named,
  property,
  quote,
  type TypedCode,
  tsdoc,
  wrapped,
} from './code.js';
import { optionError } from './configuration.js';
import { type ElementWriter, wildcardCall } from './element-writer.js';
import { type ModuleNames, NamePool, propertyName, typeName } from './names.js';

export interface FieldCode extends TypedCode {
  /** The possible keys, best first. */
  readonly candidates: readonly string[];
  readonly isAttribute: boolean;
  readonly isOptional: boolean;
  readonly comment: string;
  /** For a sequence, the same field with the inner properties renamed. `paths` are its keys in the option `names`. */
  readonly withRenames?: (paths: readonly string[]) => FieldCode;
}

/** A field with its key. */
export interface PropertyCode {
  readonly field: FieldCode;
  readonly key: string;
  /** The key before renaming. */
  readonly generatedKey: string;
  /** The keys that can name it in the option `names`. */
  readonly paths: readonly string[];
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
  isFixed: false,
  documentation: 'The type that `xsi:type` names.',
};

export const memberLines = (properties: readonly PropertyCode[]): string[] =>
  properties.map(
    ({ field: { comment, isOptional, type }, key }) =>
      `${comment}${followedBy(`${keyCode(key)}${isOptional ? '?' : ''}:`, type)};`,
  );

export const fieldLines = (properties: readonly PropertyCode[]): string[] =>
  properties.map(({ field, key }) => `${property(key, field.code)},`);

export class FieldWriter {
  constructor(
    private readonly names: ModuleNames,
    private readonly elements: ElementWriter,
  ) {}

  /** Gives each field a key that `inherited` does not have. Elements and text choose before attributes. */
  propertiesOf(
    fields: readonly FieldCode[],
    owners: readonly string[],
    inherited: readonly PropertyCode[] = [],
  ): PropertyCode[] {
    const byRank = fields.toSorted((a, b) => Number(a.isAttribute) - Number(b.isAttribute));
    const pool = new NamePool([...INHERITED_KEYS, ...inherited.map(({ generatedKey }) => generatedKey)]);
    const generatedKeys = pool.takeAll(byRank, ({ candidates }) => candidates);
    const { table } = this.names;
    const properties = fields.map((field): PropertyCode => {
      const generatedKey = generatedKeys.get(field) as string;
      if (table.entries.size === 0) return { field, key: generatedKey, generatedKey, paths: [] };
      const paths = owners.map((owner) => `${owner}.${generatedKey}`);
      return {
        field: field.withRenames?.(paths) ?? field,
        key: table.find(paths)?.[1] ?? generatedKey,
        generatedKey,
        paths,
      };
    });
    const all = [...inherited, ...properties];
    for (const renamed of all.filter(({ key, generatedKey }) => key !== generatedKey)) {
      const { key, paths } = renamed;
      const isTaken = all.some((other) => other !== renamed && other.key === key);
      if (!isTaken && !key.startsWith('$') && !(key in Object.prototype)) continue;
      const reason = isTaken ? `which another property of ${owners[0]} has` : 'which is reserved';
      throw optionError('names', table.find(paths)?.[0] as string, `is ${key}, ${reason}`);
    }
    return properties;
  }

  /** `owner` is the type's generated name. `mayBeEmpty` says that an element of it has a default. */
  fieldsOf(type: ComplexType, owner: string, mayBeEmpty: boolean): FieldCode[] {
    // Every complex type keeps XML Schema's own attributes anyway.
    const uses = type === ANY_TYPE ? [XSI_TYPE] : type.attributes.filter(({ name }) => name.uri !== XSI_NAMESPACE);
    const fields = uses.map((use) => this.attribute(use));
    if (type.attributeWildcard) {
      const code = `b.optional(${wildcardCall('anyAttributes', type.attributeWildcard)})`;
      fields.push({
        ...content('otherAttributes', { ...named(code), type: 'Record<string, string>' }),
        isAttribute: true,
        isOptional: true,
      });
    }
    const groups = childGroupsOf(type.particles);
    if (type.text || (type.isMixed && groups.length === 0)) {
      const simple = { type: type.text ?? builtIn('string'), defaultValue: null, isFixed: false };
      const value = this.elements.text(simple.type, mayBeEmpty);
      const text = wrapped(value, requiredType(value), (code) => `b.text(${code === 'b.string' ? '' : code})`);
      return [...fields, { ...content('value', text), comment: tsdoc('', this.elements.tagsOf(simple)) }];
    }
    if (!type.isMixed) return [...fields, ...groups.map((group) => this.group(group, owner))];
    const all = joined(groups);
    const choice = this.elements.choice(all, [
      ...(all.name ? [typeName(all.name, 'Choice')] : []),
      typeName(owner, 'Child'),
    ]);
    const mixed = {
      type: arrayOf(`string | ${choice.type}`) + (all.min > 0 ? REQUIRED : ''),
      code: `b.mixed(${[choice.code, listOptionsOf(all)].filter(Boolean).join(', ')})`,
      signature: `b.mixed(${choice.signature})`,
    };
    return [...fields, content('content', mixed)];
  }

  private attribute(attribute: AttributeUse): FieldCode {
    const { name, type, use, defaultValue, isFixed, documentation } = attribute;
    const value = this.elements.text(type, false, isFixed ? defaultValue : null);
    const isOptional = use !== 'required';
    const call = (code: string): string =>
      `b.attribute(${quote(this.names.prefixed(name))}${code === 'b.string' ? '' : `, ${code}`})`;
    return {
      ...wrapped(value, isOptional ? value.type : requiredType(value), (code) =>
        isOptional ? `b.optional(${call(code)})` : call(code),
      ),
      candidates: this.candidates(name.local, name.uri === '' ? '' : this.names.prefixOf(name.uri), 'Attribute'),
      isAttribute: true,
      isOptional,
      comment: tsdoc(documentation, this.elements.tagsOf(attribute)),
    };
  }

  private group(group: ChildGroup, owner: string, paths: readonly string[] = []): FieldCode {
    const { elements, wildcard, parts, repeats, min, max } = group;
    const only = elements.length === 1 && !wildcard ? elements[0] : undefined;
    const name = only?.name.local ?? nameOfSeveral(group);
    const prefix = only && only.name.uri !== this.names.defaultNamespace ? this.names.prefixOf(only.name.uri) : '';
    const choiceName = group.name
      ? typeName(group.name, 'Choice')
      : typeName(owner, name === 'items' ? 'Item' : 'Choice');
    const options = repeats ? listOptionsOf(group) : '';
    const target = parts
      ? this.sequence(parts, owner, paths)
      : this.elements.target(group, [choiceName], options !== '');
    const isOptional = min === 0 && !repeats;
    const call = (code: string): string =>
      repeats ? `b.children(${code})` : isOptional ? `b.optional(b.child(${code}))` : `b.child(${code})`;
    const isRequiredValue =
      only?.type.kind === 'simple' && !only.isNillable && only.defaultValue === null && !isOptional;
    const valueType = isRequiredValue
      ? requiredType(this.elements.text(only.type as SimpleType, false), target.type)
      : target.type;
    const callArguments = [target.code, options].filter(Boolean);
    const counts = [...(min > 0 ? [`@minItems ${min}`] : []), ...(max < Infinity ? [`@maxItems ${max}`] : [])];
    const note = elements.length === 0 ? `${repeats ? 'Other elements' : 'Another element'}, as XML.` : '';
    return {
      candidates: this.candidates(name, prefix, only ? 'Element' : ''),
      isAttribute: false,
      isOptional,
      comment: tsdoc(group.documentation || note, [
        ...(repeats ? counts : []),
        ...(only ? this.elements.tagsOf(only) : []),
      ]),
      type: repeats ? arrayOf(target.type) + (min > 0 ? REQUIRED : '') : valueType,
      code: call(parts ? `\n${indent(callArguments.join(',\n'))},\n` : callArguments.join(', ')),
      signature: call(target.signature),
      ...(parts && { withRenames: (own: readonly string[]) => this.group(group, owner, own) }),
    };
  }

  private sequence(parts: readonly ChildGroup[], owner: string, paths: readonly string[]): TypedCode {
    const properties = this.propertiesOf(
      parts.map((part) => this.group(part, owner)),
      paths,
    );
    return {
      type: block('{', memberLines(properties), '}'),
      code: block('b.sequence({', fieldLines(properties), '})'),
      signature: `{${properties.map(({ generatedKey, field }) => `${generatedKey}: ${field.signature}`).join()}}`,
    };
  }

  private candidates(name: string, prefix: string, suffix: string): string[] {
    const key = propertyName(name);
    if (prefix !== '') return [key, propertyName(prefix, name)];
    return suffix === 'Attribute' || INHERITED_KEYS.includes(key) ? [key, propertyName(name, suffix)] : [key];
  }
}

const REQUIRED = ' & b.RequiredList';

/** The type of a required value. An `xs:list` is marked, since a value may otherwise leave its arrays out. */
const requiredType = (value: TypedCode, type = value.type): string =>
  'family' in value && value.family === 'list' ? type + REQUIRED : type;

/** The last argument of `children` or `mixed`, or `''` if it needs none. */
function listOptionsOf({ elements, wildcard, min, max, wildcardReach }: ChildGroup): string {
  const overlaps = wildcard && elements.some(({ name }) => allowsNamespace(wildcard, name.uri));
  const options = [
    ...(min > 0 ? [`min: ${min}`] : []),
    ...(max < Infinity ? [`max: ${max}`] : []),
    ...(overlaps ? [`wildcardFallback: ${wildcardReach}`] : []),
  ];
  return options.length === 0 ? '' : `{ ${options.join(', ')} }`;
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
