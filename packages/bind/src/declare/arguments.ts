// Checks the arguments that describe an element, and turns them into a rule.
import { intendedName } from '@xmlwright/base';
import { ContentModel, type ElementRule, type FieldEntry } from '../model/rules.js';
import { checkNamespace, checkPrefixes, mergePrefixes, NO_PREFIXES, type PrefixMap, parseName } from '../names.js';
import { bindingError, describe } from '../report.js';
import { isValueType } from '../values/value-type.js';
import { BindingDeclaration, FieldDeclaration } from './declarations.js';
import type { NamespaceOptions } from './types.js';

/** A cache of checked prefixes, since a generated module passes the same object to every declaration. */
const checked = new WeakMap<object, PrefixMap>();

export const NAMESPACE_OPTIONS: readonly string[] = ['namespace', 'namespaces', 'declareUnused'];

export function declareElement(qualified: unknown, content: unknown, options?: NamespaceOptions): BindingDeclaration {
  const naming = namingOf(qualified, options);
  if (content instanceof BindingDeclaration) return content.derive((rule) => rename(rule, naming));
  const rule = { ...naming, model: modelOf(content, naming.name.qualified) };
  return new BindingDeclaration(() => rule, false);
}

type Naming = Pick<ElementRule, 'name' | 'namespaces' | 'declaresUnused'>;

export function namingOf(qualified: unknown, options: NamespaceOptions | undefined): Naming {
  const parsed = parseName(qualified);
  const namespaces = namespacesOf(parsed.prefix, options);
  const name = { ...parsed, uri: parsed.uri ?? namespaces.get(parsed.prefix) };
  return { name, namespaces, declaresUnused: options?.declareUnused !== false };
}

function rename(rule: ElementRule, { name, namespaces, declaresUnused }: Naming): ElementRule {
  if (rule.wildcard) throw bindingError(`anyElement cannot be given the name <${name.qualified}>; put it in child()`);
  return {
    ...rule,
    name,
    isType: false,
    namespaces: mergePrefixes(namespaces, rule.namespaces),
    declaresUnused: declaresUnused && rule.declaresUnused,
  };
}

/** The content model of an element that is read as the value of its only field. */
export const bareModel = ({ source, presence }: FieldDeclaration): ContentModel =>
  new ContentModel([['', source, presence]], 'bare');

export function checkDeclarationOptions(options: unknown, known: readonly string[]): void {
  if (options === undefined) return;
  if (typeof options !== 'object' || options === null) {
    throw bindingError(`options are an object such as { namespace: uri }, not ${describe(options)}`);
  }
  const unknown = Object.keys(options).find((key) => !known.includes(key));
  if (unknown === undefined) return;
  const intended = intendedName(unknown, known);
  const advice = intended ? `did you mean ${intended}?` : `the options are ${known.join(', ')}`;
  throw bindingError(`there is no option "${unknown}"; ${advice}`);
}

/** The entries of an object literal. */
export function entriesOf(object: unknown, expected: string): [string, unknown][] {
  const prototype = typeof object === 'object' && object !== null ? Object.getPrototypeOf(object) : undefined;
  if (prototype instanceof FieldDeclaration || prototype instanceof BindingDeclaration) {
    throw bindingError("in an object literal, __proto__ sets the prototype; write ['__proto__'] to make it a key");
  }
  const isPlain = prototype === null || (prototype !== undefined && Object.getPrototypeOf(prototype) === null);
  if (!isPlain) throw bindingError(`${expected}, not ${describe(object)}`);
  return Object.entries(object as object);
}

function namespacesOf(ownPrefix: string, options: NamespaceOptions | undefined): PrefixMap {
  checkDeclarationOptions(options, NAMESPACE_OPTIONS);
  const declared = options?.namespaces ? checkNamespaces(options.namespaces) : NO_PREFIXES;
  if (options?.namespace === undefined) return declared;
  return new Map(declared).set(ownPrefix, checkNamespace(ownPrefix, options.namespace));
}

function checkNamespaces(namespaces: Readonly<Record<string, string>>): PrefixMap {
  const known = checked.get(namespaces);
  const prefixes = known ? Object.keys(namespaces) : [];
  if (known?.size === prefixes.length && prefixes.every((prefix) => known.get(prefix) === namespaces[prefix]))
    return known;
  const declared = checkPrefixes(entriesOf(namespaces, 'namespaces is an object from prefixes to URIs'));
  checked.set(namespaces, declared);
  return declared;
}

function modelOf(content: unknown, name: string): ContentModel {
  if (content instanceof ContentModel) return content;
  if (isValueType(content)) return bareModel(new FieldDeclaration({ from: 'text', type: content }));
  return new ContentModel(
    fieldEntries(content, `<${name}>`, 'a value type, a binding or an object of fields'),
    'object',
  );
}

export function fieldEntries(fields: unknown, owner: string, expected: string): FieldEntry[] {
  return entriesOf(fields, `${owner} takes ${expected}`).map(([key, field]) => {
    if (field instanceof FieldDeclaration) return [key, field.source, field.presence];
    throw bindingError(`"${key}" of ${owner} is not a field; make one with attribute, child, children or text`);
  });
}
