import type { ElementRule } from '../model/rules.js';
import { membersOf } from '../model/rules.js';
import { checkNamespace, parseName } from '../names.js';
import { bindingError, describe, isObject } from '../report.js';
import { string } from '../values/simple.js';
import { checkValueType, type ValueType } from '../values/value-type.js';
import { bareModel, checkDeclarationOptions, declareElement } from './arguments.js';
import { BindingDeclaration, ChoiceDeclaration, FieldDeclaration, SequenceDeclaration } from './declarations.js';
import type {
  Binding,
  Choice,
  Field,
  Fields,
  ListOptions,
  NamespaceOptions,
  ObjectOf,
  Sequence,
  Uninferred,
} from './types.js';

/** A required attribute, as a string. Unprefixed, it has no namespace. */
export function attribute(name: string): Field<string, 'value'>;
/** A required attribute of the given type. */
export function attribute<T>(
  name: string,
  type: ValueType<T>,
  options?: Pick<NamespaceOptions, 'namespace'>,
): Field<T, 'value'>;
export function attribute(qualified: string, type: unknown = string, options?: NamespaceOptions): unknown {
  const name = parseName(qualified);
  checkDeclarationOptions(options, ['namespace']);
  const uri = options?.namespace === undefined ? name.uri : checkNamespace(name.prefix, options.namespace);
  // An unprefixed attribute is in no namespace anyway.
  const pinned = { ...name, uri: uri || undefined };
  return new FieldDeclaration({ from: 'attribute', name: pinned, type: checkValueType(type, 'attribute') });
}

/** The element's own text and CDATA, as a string. */
export function text(): Field<string, 'value'>;
/** The element's own text and CDATA, as the given type. */
export function text<T>(type: ValueType<T>): Field<T, 'value'>;
export function text(type: unknown = string): unknown {
  return new FieldDeclaration({ from: 'text', type: checkValueType(type, 'text') });
}

/** Exactly one child element, as the string that it holds. */
export function child(name: string): Field<string, 'child'>;
/** Exactly one child element that a binding or a choice describes, or one run of a sequence. */
export function child<T>(binding: Binding<T> | Choice<T> | Sequence<T>): Field<T, 'child'>;
/** Exactly one child element, as an object with these fields. */
export function child<F extends Fields>(
  name: string,
  fields: F,
  options?: NamespaceOptions,
): Field<ObjectOf<F>, 'child'>;
/** Exactly one child element that holds a value, or another binding's content under this name. */
export function child<T>(
  name: string,
  content: ValueType<T> | Binding<T>,
  options?: NamespaceOptions,
): Field<T, 'child'>;
export function child(what: unknown, content?: unknown, options?: NamespaceOptions): unknown {
  return elementField('child', what, content, options);
}

/** Any number of child elements, as an array of the strings that they hold. */
export function children(name: string): Field<string[], 'children'>;
/** Any number of child elements that a binding or a choice describes, or of runs, in the order of the document. */
export function children<T>(binding: Binding<T> | Choice<T> | Sequence<T>): Field<T[], 'children'>;
/** Any number of child elements, of which `update` tells copies apart by the `key` option. */
export function children<T>(binding: Binding<T>, options: ListOptions<Uninferred<T>>): Field<T[], 'children'>;
/** Any number of child elements, as an array of objects with these fields. */
export function children<F extends Fields>(
  name: string,
  fields: F,
  options?: NamespaceOptions & ListOptions<Uninferred<F>>,
): Field<ObjectOf<F>[], 'children'>;
/** Any number of child elements that hold a value, or another binding's content under this name. */
export function children<T>(
  name: string,
  content: ValueType<T> | Binding<T>,
  options?: NamespaceOptions & ListOptions<Uninferred<T>>,
): Field<T[], 'children'>;
export function children(what: unknown, content?: unknown, options?: NamespaceOptions): unknown {
  const isNamed = typeof what === 'string';
  const given = isNamed ? options : content;
  if (!isObject(given) || !('key' in given)) return elementField('children', what, content, options);
  const { key, ...others } = given;
  if (!isNamed) checkDeclarationOptions(given, ['key']);
  const field = elementField('children', what, isNamed ? content : undefined, others);
  if (key === undefined || !('rules' in field.source)) return field;
  const { source } = field;
  // The key is checked at first use, when the fields of a complex type can be asked for.
  const rules = (): readonly ElementRule[] => checkKey(source.rules(), key);
  return new FieldDeclaration({ ...source, itemKey: String(key), rules, isLazy: true });
}

function checkKey(rules: readonly ElementRule[], key: unknown): readonly ElementRule[] {
  const hasKey = ({ model, kind }: ElementRule): boolean =>
    kind === undefined && !model.isBare && model.entries.some(([name]) => name === key);
  if (rules.every(hasKey)) return rules;
  throw bindingError(`the key ${describe(key)} is not a property of the list's items`);
}

/** Mixed content: the element's texts and the children that a choice describes, as one array in order. */
export function mixed<T>(elements: Choice<T>): Field<(string | T)[], 'children'>;
export function mixed(elements: unknown): unknown {
  if (!(elements instanceof ChoiceDeclaration)) {
    throw bindingError(`mixed takes a choice, as in mixed(choice({ em: Emphasis })), not ${describe(elements)}`);
  }
  return new FieldDeclaration({
    from: 'children',
    isMixed: true,
    rules: () => elements.rules(),
    isLazy: elements.isLazy,
  });
}

/** A list inside an element of its own, as `<Skills>` holds each `<Skill>`. With no wrapper, the list is empty. */
export function wrapped<T>(name: string, list: Field<T[], 'children'>, options?: NamespaceOptions): Field<T[], 'child'>;
export function wrapped(name: string, list: unknown, options?: NamespaceOptions): unknown {
  if (!(list instanceof FieldDeclaration) || list.source.from !== 'children' || list.presence.whenAbsent !== 'fail') {
    throw bindingError("wrapped takes a name and a list, as in wrapped('Skills', children('Skill'))");
  }
  const { source } = elementField('child', name, bareModel(list), options);
  return new FieldDeclaration(source, { whenAbsent: 'default', fallback: [] });
}

function elementField(
  from: 'child' | 'children',
  what: unknown,
  content: unknown,
  options: NamespaceOptions | undefined,
): FieldDeclaration {
  const isNamed = typeof what === 'string';
  const target = isNamed ? declareElement(what, content === undefined ? string : content, options) : what;
  if (!isNamed && content !== undefined) throw bindingError(`${from} takes nothing after a binding or a choice`);
  if (target instanceof ChoiceDeclaration || target instanceof BindingDeclaration) {
    return new FieldDeclaration({ from, rules: () => target.rules(), isLazy: target.isLazy });
  }
  if (target instanceof SequenceDeclaration) {
    const sequence = target.model;
    const rules = (): ElementRule[] => membersOf(sequence).flatMap((member) => member.rules);
    return new FieldDeclaration({ from, sequence, rules, isLazy: sequence.isLazy });
  }
  const advice = 'for a binding that is defined later, use lazy(() => Binding)';
  throw bindingError(`${from} takes a name, a binding or a choice, not ${describe(what)}; ${advice}`);
}
