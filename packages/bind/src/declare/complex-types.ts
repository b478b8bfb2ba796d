// Content that has a name of its own, as a schema's complex types do.
import { ContentModel, type ElementRule, type FieldEntry } from '../model/rules.js';
import { SCHEMA_LOCATIONS, xsiName } from '../names.js';
import { bindingError, describe } from '../report.js';
import { string } from '../values/simple.js';
import { entriesOf, fieldEntries, namingOf } from './arguments.js';
import { BindingDeclaration, checkBinding } from './declarations.js';
import type {
  Binding,
  Fields,
  FieldsOf,
  Flatten,
  Infer,
  Instance,
  NamespaceOptions,
  ObjectOf,
  OpenInstance,
  Uninferred,
} from './types.js';

/** The element name for an anonymous type that is marshalled by itself. */
const ANONYMOUS = 'value';

/**
 * Content for `element`, `child` and `children`, under the name that `xsi:type` knows it by, or `null`. `fields` is not
 * called until first use, so it can refer to any binding. By itself, the type reads an element of any name.
 */
export function complexType<F extends Fields>(
  name: string | null,
  fields: () => F,
  options?: NamespaceOptions,
): Binding<Flatten<ObjectOf<F> & OpenInstance>>;
export function complexType(name: string | null, fields: unknown, options?: NamespaceOptions): unknown {
  const locations = (): FieldEntry[] =>
    SCHEMA_LOCATIONS.map((local) => [
      `$${local}`,
      { from: 'attribute', name: xsiName(local), type: string },
      { whenAbsent: 'keep' },
    ]);
  return declareType(name, locations, fields, options);
}

/** A complex type that has the fields of another, and then its own. */
export function extend<Base extends Instance, F extends Fields>(
  base: Binding<Base>,
  name: string | null,
  fields: () => F,
  options?: NamespaceOptions,
): Binding<Flatten<Base & ObjectOf<F>>>;
export function extend(base: unknown, name: string | null, fields: unknown, options?: NamespaceOptions): unknown {
  const binding = checkBinding(base, 'extend takes');
  return declareType(name, () => typeRule(binding, 'the base of extend').model.entries, fields, options);
}

/** The value of one of some types, with its key as `$type`. */
type Subtype<Types extends Readonly<Record<string, Binding<object>>>, Usual> = {
  [Key in keyof Types]: FieldsOf<Infer<Types[Key]>> & (Key extends Usual ? { $type?: Key } : { $type: Key });
}[keyof Types];

/**
 * Content whose complex type `xsi:type` chooses. The value has that type's key as `$type`. An element with no
 * `xsi:type` has the type whose key is `usual`, and is refused if that is not given.
 */
export function subtypes<Types extends Readonly<Record<string, Binding<object>>>, Usual extends keyof Types = never>(
  types: Types,
  usual?: Usual,
): Binding<Subtype<Types, Uninferred<Usual>>>;
export function subtypes(types: unknown, usual?: unknown): unknown {
  const bindings = entriesOf(
    types,
    'subtypes takes an object of complex types, as in subtypes({ Circle, Square })',
  ).map(([key, type]) => [key, checkBinding(type, `the subtype "${key}" must be`)] as const);
  const [firstKey] = (usual === undefined ? bindings[0] : bindings.find(([key]) => key === usual)) ?? [];
  if (firstKey === undefined) {
    throw bindingError(usual === undefined ? 'subtypes needs a type' : `${describe(usual)} is not one of the subtypes`);
  }
  const resolve = (): ElementRule => {
    const rules = new Map(bindings.map(([key, binding]) => [key, typeRule(binding, `the subtype "${key}"`)]));
    return { ...(rules.get(firstKey) as ElementRule), subtypes: rules, isAbstract: usual === undefined };
  };
  return new BindingDeclaration(
    resolve,
    bindings.some(([, { isLazy }]) => isLazy),
  );
}

function typeRule({ rule }: BindingDeclaration, what: string): ElementRule {
  if (rule.isType) return rule;
  throw bindingError(`${what} must come from complexType or extend, and <${rule.name.qualified}> is an element`);
}

function declareType(
  name: string | null,
  inherited: () => readonly FieldEntry[],
  fields: unknown,
  options: NamespaceOptions | undefined,
): BindingDeclaration {
  const owner = name === null ? 'a complex type' : `the type ${name}`;
  if (typeof fields !== 'function') {
    throw bindingError(`${owner} takes a function that gives its fields, as in () => ({ id: attribute('id') })`);
  }
  const entries = (): FieldEntry[] => {
    const all = [...inherited(), ...fieldEntries(fields(), owner, 'a function that gives an object of fields')];
    const keys = new Set(['$type', '$nil', '$namespaces']);
    for (const [key] of all) {
      if (keys.has(key)) throw bindingError(`${owner} already has a property "${key}"`);
      keys.add(key);
    }
    return all;
  };
  const resolve = (): ElementRule => {
    const type = {
      ...namingOf(name ?? ANONYMOUS, options),
      model: new ContentModel(entries, 'instance'),
      isType: true,
    };
    // An `xsi:type` may name the type that the element has anyway.
    return name === null ? type : { ...type, subtypes: new Map([[type.name.local, type]]) };
  };
  return new BindingDeclaration(resolve, false);
}
