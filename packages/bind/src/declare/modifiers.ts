import { copyOf } from '../model/properties.js';
import type { ElementRule } from '../model/rules.js';
import { bindingError, describe } from '../report.js';
import { BindingDeclaration, checkBinding, FieldDeclaration } from './declarations.js';
import type { Binding, Field, Nillable, Uninferred } from './types.js';

/** Lets a field be absent. Its key is then left out, and a missing key or `undefined` is not written. */
export function optional<T>(field: Field<T, 'value' | 'child' | 'children'>): Field<T, 'optional'>;
export function optional(field: unknown): unknown {
  return new FieldDeclaration(checkField(field, 'optional').source, { whenAbsent: 'omit' });
}

/** Gives a field a value for when it is absent. `update` does not add it for as long as it has that value. */
export function withDefault<T>(field: Field<T, 'value' | 'child'>, value: Uninferred<T>): Field<T, 'default'>;
export function withDefault(field: unknown, value: unknown): unknown {
  const { source } = checkField(field, 'withDefault');
  if (value === undefined) throw bindingError('withDefault needs a value; to leave the key out, use optional');
  if (source.from === 'children') throw bindingError('children takes no default, since no elements is an empty list');
  return new FieldDeclaration(source, { whenAbsent: 'default', fallback: copyOf(value) });
}

/** Reads a child with `xsi:nil="true"` as `null`, and writes `null` that way. */
export function nillable<T>(field: Field<T, 'child'>): Field<T | null, 'child'>;
/** Reads each item with `xsi:nil="true"` as `null`, and writes `null` that way. */
export function nillable<T>(field: Field<T[], 'children'>): Field<(T | null)[], 'children'>;
/** A binding that reads an element with `xsi:nil="true"` as `null`, and writes `null` that way. */
export function nillable<T>(binding: Binding<T>): Binding<T | null>;
export function nillable(target: unknown): unknown {
  if (target instanceof BindingDeclaration) return target.derive(allowNil);
  const { source, presence } = checkField(target, 'nillable');
  if (!('rules' in source)) throw bindingError('only an element can be nil; for an attribute or text, use optional');
  if (source.sequence) throw bindingError('a sequence cannot be nillable, since it is no element; make its fields so');
  return new FieldDeclaration({ ...source, rules: () => source.rules().map(allowNil) }, presence);
}

/** Like `nillable`, but a nil element keeps its attributes: it is read as an object of them, with `$nil: true`. */
export function nillableObject<T extends object>(binding: Binding<T>): Binding<Nillable<T>>;
export function nillableObject(binding: unknown): unknown {
  return checkBinding(binding, 'nillableObject takes').derive((rule) => {
    if (!rule.model.isBare) return { ...rule, nilAs: 'object' };
    throw bindingError(`<${rule.name.qualified}> has no fields to keep; use nillable`);
  });
}

function allowNil(rule: ElementRule): ElementRule {
  if (rule.wildcard) throw bindingError('anyElement cannot be nillable, since null names no element');
  if (rule.kind === undefined) return { ...rule, nilAs: 'null' };
  throw bindingError('a choice cannot be nillable, since null names no element; make its alternatives nillable');
}

function checkField(field: unknown, user: string): FieldDeclaration {
  if (field instanceof FieldDeclaration) return field;
  throw bindingError(`${user} takes a field, as in ${user}(child('Age', integer)), not ${describe(field)}`);
}
