import { ContentModel } from '../model/rules.js';
import { bindingError, describe } from '../report.js';
import type { ValueType } from '../values/value-type.js';
import { declareElement, entriesOf, fieldEntries } from './arguments.js';
import { BindingDeclaration, ChoiceDeclaration, checkBinding, SequenceDeclaration } from './declarations.js';
import type { Binding, Choice, Fields, Infer, NamespaceOptions, ObjectOf, Sequence } from './types.js';

/** Binds an element to an object that has one property for each field. */
export function element<F extends Fields>(name: string, fields: F, options?: NamespaceOptions): Binding<ObjectOf<F>>;
/** Binds an element to the value of its text, or gives another binding's content a new name. */
export function element<T>(name: string, content: ValueType<T> | Binding<T>, options?: NamespaceOptions): Binding<T>;
export function element(name: string, content: unknown, options?: NamespaceOptions): unknown {
  return declareElement(name, content, options);
}

/** Stands for a binding that is not defined yet, as a recursive type needs. Write out that binding's type. */
export function lazy<T>(get: () => Binding<T>): Binding<T>;
export function lazy(get: () => unknown): unknown {
  if (typeof get !== 'function')
    throw bindingError(`lazy takes a function, as in lazy(() => Section), not ${describe(get)}`);
  return new BindingDeclaration(() => checkBinding(get(), 'the function given to lazy must return').rule, true);
}

/**
 * One of several elements, as `{ kind, value }`, where `kind` is the key of its binding. Give it to `child` for
 * exactly one, or to `children` for any number, in the order of the document. It can also stand for the root.
 */
export function choice<Alternatives extends Readonly<Record<string, Binding<unknown>>>>(
  alternatives: Alternatives,
): Choice<
  {
    [Key in keyof Alternatives]: { kind: `${Key & (string | number)}`; value: Infer<Alternatives[Key]> };
  }[keyof Alternatives]
>;
export function choice(alternatives: unknown): unknown {
  const entries = entriesOf(alternatives, 'choice takes an object of bindings, as in choice({ circle: Circle })');
  if (entries.length === 0) throw bindingError('choice needs at least one alternative');
  const kinds = entries.map(([kind, binding]) => ({
    kind,
    binding: checkBinding(binding, `the alternative "${kind}" must be`),
  }));
  return new ChoiceDeclaration(
    () => kinds.map(({ kind, binding }) => ({ ...binding.rule, kind })),
    kinds.some(({ binding }) => binding.isLazy),
  );
}

/**
 * Consecutive siblings with no element around them, as an object. Give it to `child` for one item, or to `children`
 * for any number. Its fields are told apart by their order, so two can have the same name.
 */
export function sequence<F extends Fields>(fields: F): Sequence<ObjectOf<F>>;
export function sequence(fields: unknown): unknown {
  const entries = fieldEntries(fields, 'sequence', 'an object of fields');
  if (entries.length === 0 || entries.some(([, source]) => !('rules' in source) || source.isMixed)) {
    throw bindingError('sequence takes one or more fields, each made with child, children or wrapped');
  }
  return new SequenceDeclaration(new ContentModel(entries, 'sequence'));
}
