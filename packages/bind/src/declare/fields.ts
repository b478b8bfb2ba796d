import { type ElementRule, type FieldSource, membersOf } from '../model/rules.js';
import { checkNamespace, parseName } from '../names.js';
import { bindingError, describe, isObject, type PlainObject } from '../report.js';
import { string } from '../values/simple.js';
import { checkValueType, type ValueType } from '../values/value-type.js';
import { bareModel, checkDeclarationOptions, declareElement, NAMESPACE_OPTIONS } from './arguments.js';
import { BindingDeclaration, ChoiceDeclaration, FieldDeclaration, SequenceDeclaration } from './declarations.js';
import type {
  Binding,
  Choice,
  Field,
  Fields,
  ListOf,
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
/** Exactly one child element that a binding or a choice describes, or one item of a sequence. */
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
/** Any number of child elements that a binding or a choice describes, or of sequences, in the order of the document. */
export function children<T>(binding: Binding<T> | Choice<T> | Sequence<T>): Field<T[], 'children'>;
/** Child elements with a `key`, by which `update` tells copies apart, or with a least and a greatest number. */
export function children<T, Min extends number = 0>(
  binding: Binding<T> | Choice<T> | Sequence<T>,
  options: ListOptions<Uninferred<T>, Min>,
): Field<ListOf<T, Min>, 'children'>;
/** Any number of child elements, as an array of objects with these fields. */
export function children<F extends Fields, Min extends number = 0>(
  name: string,
  fields: F,
  options?: NamespaceOptions & ListOptions<Uninferred<F>, Min>,
): Field<ListOf<ObjectOf<F>, Min>, 'children'>;
/** Any number of child elements that hold a value, or another binding's content under this name. */
export function children<T, Min extends number = 0>(
  name: string,
  content: ValueType<T> | Binding<T>,
  options?: NamespaceOptions & ListOptions<Uninferred<T>, Min>,
): Field<ListOf<T, Min>, 'children'>;
export function children(what: unknown, content?: unknown, options?: NamespaceOptions): unknown {
  const isNamed = typeof what === 'string';
  const given = isNamed ? options : content;
  if (isNamed && isObject(content) && (typeof content.min === 'number' || typeof content.max === 'number')) {
    throw bindingError("the options of children come after its content, as in children('a', string, { min: 1 })");
  }
  if (!isObject(given) || given instanceof BindingDeclaration) return elementField('children', what, content, options);
  checkDeclarationOptions(given, isNamed ? [...NAMESPACE_OPTIONS, ...LIST_OPTIONS] : LIST_OPTIONS);
  const { key, min, max, wildcardFallback, ...others } = given as ListOptions<PlainObject>;
  const counts = checkCounts({ min, max, wildcardFallback });
  const source = elementField('children', what, isNamed ? content : undefined, others).source as ChildrenSource;
  const counted = { ...source, ...counts };
  if (key === undefined) return new FieldDeclaration(counted);
  // The key is checked at first use, when the fields of a complex type can be asked for.
  const rules = (): readonly ElementRule[] => checkKey(source.rules(), key);
  return new FieldDeclaration({ ...counted, itemKey: String(key), rules, isLazy: true });
}

type ChildrenSource = Extract<FieldSource, { isLazy: boolean }>;

type CountOptions = Omit<ListOptions<never>, 'key'>;

const COUNT_OPTIONS = ['min', 'max', 'wildcardFallback'];
const LIST_OPTIONS = ['key', ...COUNT_OPTIONS];

function checkCounts({ min = 0, max = Infinity, wildcardFallback = 0 }: CountOptions): CountOptions {
  const isCount = (count: number): boolean => count >= 0 && (Number.isInteger(count) || count === Infinity);
  if ([min, max, wildcardFallback].every(isCount) && min <= max) return { min, max, wildcardFallback };
  throw bindingError('min, max and wildcardFallback are whole numbers, and min cannot be more than max');
}

function checkKey(rules: readonly ElementRule[], key: unknown): readonly ElementRule[] {
  const hasKey = ({ model, kind }: ElementRule): boolean =>
    kind === undefined && !model.isBare && model.entries.some(([name]) => name === key);
  if (rules.every(hasKey)) return rules;
  throw bindingError(`the key ${describe(key)} is not a property of the list's items`);
}

/** Mixed content: the element's texts and the children that a choice describes, as one array in order. */
export function mixed<T>(elements: Choice<T>): Field<(string | T)[], 'children'>;
/** Mixed content with a least and a greatest number of child elements. */
export function mixed<T, Min extends number = 0>(
  elements: Choice<T>,
  options: Omit<ListOptions<never, Min>, 'key'>,
): Field<ListOf<string | T, Min>, 'children'>;
export function mixed(elements: unknown, options?: CountOptions): unknown {
  if (!(elements instanceof ChoiceDeclaration)) {
    throw bindingError(`mixed takes a choice, as in mixed(choice({ em: Emphasis })), not ${describe(elements)}`);
  }
  checkDeclarationOptions(options, COUNT_OPTIONS);
  return new FieldDeclaration({
    ...checkCounts(options ?? {}),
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
  // A list that must have items needs its wrapper.
  return new FieldDeclaration(
    source,
    list.source.min ? { whenAbsent: 'fail' } : { whenAbsent: 'default', fallback: [] },
  );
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
