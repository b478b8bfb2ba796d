import { isDeclarationName, XMLNS_NAMESPACE } from '@xmlwright/base';
import { XmlTreeError } from '../../errors.js';
import { newAttribute, newDeclaration } from '../nodes/build.js';
import { attributeName, checkBinding, checkPrefix, elementName, prefixTaken, refuseRebinding } from '../nodes/names.js';
import type { RawAttribute, RawElement } from '../nodes/raw.js';
import { declarationOf, declaredPrefix, lookupPrefix } from '../nodes/scope.js';
import { checkName, toText } from '../nodes/verify.js';
import { findAttribute } from '../search/names.js';
import { createElement } from './children.js';
import { assignNamespace, changeDefault } from './default-namespace.js';
import { appendAttribute, refuseStandIn, removeAttribute, rename, renameAttribute, setNodeValue } from './mutate.js';
import { removeNamespace } from './namespaces.js';

/** Returns whether the attribute existed. The name may be that of a namespace declaration. */
export function removeNamedAttribute(element: RawElement, name: string, uri: string | undefined): boolean {
  const attribute = findAttribute(element, name, uri);
  refuseStandIn(element);
  if (isDeclarationName(name)) return removeNamespace(element, name.slice(6));
  if (uri === XMLNS_NAMESPACE) return removeNamespace(element, name);
  if (attribute) removeAttribute(attribute);
  return attribute !== null;
}

export function setAttribute(element: RawElement, name: string, value: unknown, uri: string | undefined): void {
  if (value === null) {
    removeNamedAttribute(element, name, uri);
    return;
  }
  const existing = findAttribute(element, name, uri);
  if (value === undefined) {
    throw new XmlTreeError('INVALID_VALUE', `the value of the attribute ${name} is undefined; pass null to remove it`);
  }
  const text = toText(value, `the value of the attribute ${name}`, element);
  if (existing) setNodeValue(existing, text);
  else if (isDeclarationName(name)) declareNamespace(element, name.slice(6), text);
  else appendAttribute(element, newAttribute(attributeName(element, name, uri), text));
}

export function declareNamespace(element: RawElement, prefix: string, uri: string): void {
  checkBinding(checkPrefix(prefix), uri);
  const isDeclared = declarationOf(element, prefix) !== undefined;
  const inherited = lookupPrefix(element.parentNode, '') ?? '';
  const inheritsDefault =
    prefix === '' && !isDeclared && (element.prefix !== null || (element.namespaceURI ?? '') === inherited);
  if (inheritsDefault) changeDefault(element, inherited, uri);
  else refuseRebinding(element, prefix, uri);
  if (!isDeclared) appendAttribute(element, newDeclaration(prefix, uri));
}

export function setAttributeName(attribute: RawAttribute, newName: string, uri: string | undefined): void {
  if (isDeclarationName(checkName(newName, 'attribute')) || declaredPrefix(attribute) !== null) {
    throw new XmlTreeError('INVALID_NAME', 'a namespace declaration is not an attribute; use addNamespace');
  }
  const element = attribute.ownerElement ?? createElement(null, 'detached', undefined);
  const name = attributeName(element, newName, uri);
  const clashing = findAttribute(element, name.localName, name.namespaceURI ?? '');
  if (clashing && clashing !== attribute) {
    const reason = `<${element.tagName}> already has the attribute ${clashing.name}`;
    throw new XmlTreeError('DUPLICATE_ATTRIBUTE', `${attribute.name} cannot be renamed: ${reason}`);
  }
  if (name.qualifiedName !== attribute.name || name.namespaceURI !== attribute.namespaceURI)
    renameAttribute(attribute, name);
}

export function renameElement(element: RawElement, newName: string, uri: string | undefined): void {
  const name = elementName(element, newName, uri);
  const prefix = name.prefix ?? '';
  const namespace = name.namespaceURI ?? '';
  const clashing = element.attributes.find(
    (attribute) =>
      attribute.prefix === prefix && declaredPrefix(attribute) === null && attribute.namespaceURI !== namespace,
  );
  if (clashing) throw prefixTaken(element, prefix, clashing.namespaceURI ?? '', namespace);
  if (prefix === '' && uri !== undefined) assignNamespace(element, uri);
  rename(element, name);
  const declaration = declarationOf(element, prefix);
  if (declaration) setNodeValue(declaration, namespace);
}
