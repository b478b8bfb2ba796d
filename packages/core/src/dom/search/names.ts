// The rule for names: a name means what it means in the file.
import { type DomName, isNcName, XML_NAMESPACE, XMLNS_NAMESPACE } from '@xmlwright/base';
import { describeValue, XmlTreeError } from '../../errors.js';
import { bindingProblem } from '../../syntax/namespaces.js';
import { indexedElement } from '../indexes/alike-siblings.js';
import { MANY_SIBLINGS } from '../indexes/positions.js';
import { type FullName, newAttribute } from '../nodes/build.js';
import { isElement, type RawAttribute, type RawElement, type RawNode } from '../nodes/raw.js';
import { declaredPrefix, lookupPrefix, ownBinding, scopeAt } from '../nodes/scope.js';
import { checkCharacters, checkName } from '../nodes/verify.js';

export function checkLookup(name: unknown, uri: unknown): string {
  if (typeof name !== 'string')
    throw new XmlTreeError('INVALID_NAME', `a name must be a string, not ${describeValue(name)}`);
  if (uri !== undefined) checkUri(uri);
  return name;
}

export function checkUri(uri: unknown): string {
  if (typeof uri === 'string') return uri;
  throw new XmlTreeError(
    'INVALID_NAMESPACE',
    `a namespace is given as its URI, or '' for none, not ${describeValue(uri)}`,
  );
}

/** A test for the children or attributes of `context`. A prefix that it does not know is matched as it is written. */
function prefixedTest(
  context: RawNode | null,
  name: string,
  uri: string | undefined,
): (node: DomName & RawNode) => boolean {
  const colon = name.indexOf(':');
  const local = name.slice(colon + 1);
  const namespace = uri ?? lookupPrefix(context, name.slice(0, colon));
  if (namespace === undefined) return (node) => node.nodeName === name;
  return (node) => node.localName === local && (node.namespaceURI ?? '') === namespace;
}

/** The first child element from `from` on that has the name. */
export function findElement(from: RawNode | null, name: string, uri: string | undefined): RawElement | null {
  checkLookup(name, uri);
  const test =
    from && (uri !== undefined || name.includes(':')) ? prefixedTest(from.parentNode as RawNode, name, uri) : null;
  for (let node = from, walked = 1; node; node = node.nextSibling, walked++) {
    if (isElement(node) && (test ? test(node) : node.tagName === name)) return node;
    const known = walked === MANY_SIBLINGS ? findIndexed(node, name, uri) : undefined;
    if (known !== undefined) return known;
  }
  return null;
}

function findIndexed(from: RawNode, name: string, uri: string | undefined): RawElement | null | undefined {
  const colon = name.indexOf(':');
  const namespace = uri ?? (colon < 0 ? undefined : lookupPrefix(from.parentNode, name.slice(0, colon)));
  return indexedElement(from, namespace === undefined ? name : name.slice(colon + 1), namespace);
}

/** The nearest sibling element on one side that has the name, or any name. */
export function findSibling(
  from: RawNode,
  side: 'nextSibling' | 'previousSibling',
  name: string | undefined,
  uri: string | undefined,
): RawElement | null {
  if (name !== undefined) checkLookup(name, uri);
  const test =
    name !== undefined && (uri !== undefined || name.includes(':')) ? prefixedTest(from.parentNode, name, uri) : null;
  for (let node = from[side]; node; node = node[side]) {
    if (isElement(node) && (test ? test(node) : name === undefined || node.tagName === name)) return node;
  }
  return null;
}

/** The child elements with the name, or all of them. */
export function findElements(parent: RawNode, name: string | undefined, uri: string | undefined): RawElement[] {
  if (name !== undefined) checkLookup(name, uri);
  const test = name !== undefined && (uri !== undefined || name.includes(':')) ? prefixedTest(parent, name, uri) : null;
  const found: RawElement[] = [];
  for (let node = parent.firstChild; node; node = node.nextSibling) {
    if (isElement(node) && (test ? test(node) : name === undefined || node.tagName === name)) found.push(node);
  }
  return found;
}

export function findAttribute(element: RawElement, name: string, uri: string | undefined): RawAttribute | null {
  checkLookup(name, uri);
  const test = uri !== undefined || name.includes(':') ? prefixedTest(element, name, uri) : null;
  for (const attribute of element.attributes) {
    // The DOM's setAttribute gives xml:lang no namespace, but it is saved as the same attribute.
    const isAsWritten = attribute.name === name && attribute.namespaceURI === null;
    const isNamed = test ? test(attribute) || (isAsWritten && name.includes(':')) : isAsWritten;
    if (isNamed && declaredPrefix(attribute) === null) return attribute;
  }
  return null;
}

export function fullName(qualifiedName: string, uri: string | null): FullName {
  const colon = qualifiedName.indexOf(':');
  const prefix = colon < 0 ? null : qualifiedName.slice(0, colon);
  return { qualifiedName, prefix, localName: qualifiedName.slice(colon + 1), namespaceURI: uri || null };
}

export const newDeclaration = (prefix: string, uri: string): RawAttribute =>
  newAttribute(fullName(prefix ? `xmlns:${prefix}` : 'xmlns', XMLNS_NAMESPACE), uri);

export function checkPrefix(prefix: unknown): string {
  if (prefix === '' || (typeof prefix === 'string' && isNcName(prefix))) return prefix;
  throw new XmlTreeError(
    'INVALID_NAME',
    `${describeValue(prefix)} is not a valid prefix; use '' for the default namespace`,
  );
}

export const withPrefix = (prefix: unknown, name: string): string =>
  checkPrefix(prefix ?? '') === '' ? name : `${prefix}:${checkName(name, 'element')}`;

export function checkBinding(prefix: string, uri: string): void {
  const problem = bindingProblem(prefix, checkCharacters(checkUri(uri), 'the namespace URI'));
  if (problem) throw new XmlTreeError('INVALID_NAMESPACE', problem);
}

/** The name of a new or renamed element, as seen from `context`. */
export function elementName(context: RawNode | null, name: string, uri: string | undefined): FullName {
  const colon = checkName(name, 'element').indexOf(':');
  const prefix = colon < 0 ? '' : name.slice(0, colon);
  if (uri !== undefined) checkBinding(prefix, uri);
  const namespace = uri ?? lookupPrefix(context, prefix);
  if (namespace === undefined && prefix !== '') throw unknownPrefix(name, prefix);
  return fullName(name, namespace ?? null);
}

export function attributeName(element: RawElement, name: string, uri: string | undefined): FullName {
  const colon = checkName(name, 'attribute').indexOf(':');
  if (colon < 0) return uri ? fullName(`${prefixFor(element, name, uri)}:${name}`, uri) : fullName(name, null);
  const prefix = name.slice(0, colon);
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
