import { isNcName, XMLNS_NAMESPACE } from '@xmlwright/base';
import { describeValue, XmlTreeError } from '../errors.js';
import { newAttribute } from './build.js';
import { changeDefault, settle } from './default-namespace.js';
import { appendAttribute, removeAttribute, rename, setNodeValue } from './mutate.js';
import {
  attributeName,
  checkBinding,
  elementName,
  findAttribute,
  fullName,
  prefixTaken,
  refuseRebinding,
} from './names.js';
import type { RawElement } from './raw.js';
import { declarationOf, declaredPrefix, lookupPrefix } from './scope.js';
import { toText } from './verify.js';

export function setAttribute(element: RawElement, name: string, value: unknown, uri: string | undefined): void {
  const existing = findAttribute(element, name, uri);
  if (value === null) {
    if (existing) removeAttribute(existing);
    return;
  }
  if (value === undefined) {
    throw new XmlTreeError('INVALID_VALUE', `the value of the attribute ${name} is undefined; pass null to remove it`);
  }
  const text = toText(value, `the value of the attribute ${name}`);
  if (existing) setNodeValue(existing, text);
  else if (name === 'xmlns' || name.startsWith('xmlns:')) declareNamespace(element, name.slice(6), text);
  else appendAttribute(element, newAttribute(attributeName(element, name, uri), text));
}

export function declareNamespace(element: RawElement, prefix: string, uri: string): void {
  if (prefix !== '' && (typeof prefix !== 'string' || !isNcName(prefix))) {
    throw new XmlTreeError(
      'INVALID_NAME',
      `${describeValue(prefix)} is not a valid prefix; use '' for the default namespace`,
    );
  }
  checkBinding(prefix, uri);
  const isDeclared = declarationOf(element, prefix) !== undefined;
  const inherited = lookupPrefix(element.parentNode, '') ?? '';
  const inheritsDefault =
    prefix === '' && !isDeclared && (element.prefix !== null || (element.namespaceURI ?? '') === inherited);
  if (inheritsDefault) changeDefault(element, inherited, uri);
  else refuseRebinding(element, prefix, uri);
  if (!isDeclared)
    appendAttribute(element, newAttribute(fullName(prefix ? `xmlns:${prefix}` : 'xmlns', XMLNS_NAMESPACE), uri));
}

export function renameElement(element: RawElement, newName: string, uri: string | undefined): void {
  const name = elementName(element, newName, uri);
  const prefix = name.prefix ?? '';
  const namespace = name.namespaceURI ?? '';
  const rival = element.attributes.find(
    (attribute) =>
      attribute.prefix === prefix && declaredPrefix(attribute) === null && attribute.namespaceURI !== namespace,
  );
  if (rival) throw prefixTaken(element, prefix, rival.namespaceURI ?? '', namespace);
  if (prefix === '' && uri !== undefined) settle(element, uri);
  rename(element, name);
  const declaration = declarationOf(element, prefix);
  if (declaration) setNodeValue(declaration, namespace);
}
