// The names of new and renamed nodes. A prefix means what it would mean if it were written at that place in the file.

import { type DomName, isNcName, prefixOf, XML_NAMESPACE } from '@xmlwright/base';
import { describeValue, XmlTreeError } from '../../errors.js';
import { bindingProblem } from '../../syntax/namespaces.js';
import type { RawAttribute, RawElement, RawNode } from './raw.js';
import { lookupPrefix, ownBinding, scopeAt } from './scope.js';
import { checkCharacters, checkName } from './verify.js';

export type FullName = DomName & { readonly qualifiedName: string };

export function checkUri(uri: unknown): string {
  if (typeof uri === 'string') return uri;
  const reason = `a namespace is given as its URI, or '' for none, not ${describeValue(uri)}`;
  throw new XmlTreeError('INVALID_NAMESPACE', reason);
}

export function fullName(qualifiedName: string, uri: string | null): FullName {
  const colon = qualifiedName.indexOf(':');
  const prefix = colon < 0 ? null : qualifiedName.slice(0, colon);
  return { qualifiedName, prefix, localName: qualifiedName.slice(colon + 1), namespaceURI: uri || null };
}

export const nameOf = (node: RawElement | RawAttribute): FullName => ({
  qualifiedName: node.nodeName,
  prefix: node.prefix,
  localName: node.localName,
  namespaceURI: node.namespaceURI,
});

export function checkPrefix(prefix: unknown): string {
  if (prefix === '' || (typeof prefix === 'string' && isNcName(prefix))) return prefix;
  const reason = `${describeValue(prefix)} is not a valid prefix; use '' for the default namespace`;
  throw new XmlTreeError('INVALID_NAME', reason);
}

export const withPrefix = (prefix: unknown, name: string): string =>
  checkPrefix(prefix ?? '') === '' ? name : `${prefix}:${checkName(name, 'element')}`;

export function checkBinding(prefix: string, uri: string): void {
  const problem = bindingProblem(prefix, checkCharacters(checkUri(uri), 'the namespace URI'));
  if (problem) throw new XmlTreeError('INVALID_NAMESPACE', problem);
}

/** The name of a new or renamed element, as seen from `context`. */
export function elementName(context: RawNode | null, name: string, uri: string | undefined): FullName {
  const prefix = prefixOf(checkName(name, 'element'));
  if (uri !== undefined) checkBinding(prefix, uri);
  const namespace = uri ?? lookupPrefix(context, prefix);
  if (namespace === undefined && prefix !== '') throw unknownPrefix(name, prefix);
  return fullName(name, namespace ?? null);
}

export function attributeName(element: RawElement, name: string, uri: string | undefined): FullName {
  const prefix = prefixOf(checkName(name, 'attribute'));
  if (prefix === '') return uri ? fullName(`${prefixFor(element, name, uri)}:${name}`, uri) : fullName(name, null);
  const namespace = uri ?? lookupPrefix(element, prefix);
  if (namespace === undefined) throw unknownPrefix(name, prefix);
  checkBinding(prefix, namespace);
  refuseRebinding(element, prefix, namespace);
  return fullName(name, namespace);
}

function prefixFor(element: RawElement, name: string, uri: string): string {
  if (uri === XML_NAMESPACE) return 'xml';
  for (const [prefix, bound] of scopeAt(element)) if (prefix !== '' && bound === uri) return prefix;
  throw new XmlTreeError('UNKNOWN_PREFIX', `an attribute in the namespace ${uri} needs a prefix, such as p:${name}`);
}

export function refuseRebinding(element: RawElement, prefix: string, uri: string): void {
  const bound = ownBinding(element, prefix);
  if (bound !== undefined && bound !== uri) throw prefixTaken(element, prefix, bound, uri);
}

export function prefixTaken(element: RawElement, prefix: string, bound: string, uri: string): XmlTreeError {
  const what = prefix === '' ? 'the default namespace' : `the prefix ${prefix}`;
  const advice = 'choose another prefix, or move the element with setName(name, uri)';
  return new XmlTreeError(
    'INVALID_NAMESPACE',
    `on <${element.tagName}>, ${what} is "${bound}" and cannot also be "${uri}"; ${advice}`,
  );
}

function unknownPrefix(name: string, prefix: string): XmlTreeError {
  const advice = `give its URI as the last argument, declare it with addNamespace('${prefix}', uri), or first add the element to a parent that has it`;
  return new XmlTreeError('UNKNOWN_PREFIX', `the prefix of ${name} is not in scope here; ${advice}`);
}
