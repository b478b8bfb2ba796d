// Taking a namespace declaration away, and moving a subtree from one namespace to another.
import { XML_NAMESPACE, XMLNS_NAMESPACE, XSI_NAMESPACE } from '@xmlwright/base';
import { XmlTreeError } from '../../errors.js';
import { newDeclaration } from '../nodes/build.js';
import { checkUri, fullName } from '../nodes/names.js';
import { mentionedIn } from '../nodes/prefix-mentions.js';
import {
  isElement,
  isText,
  nextOutside,
  nextWithin,
  type RawAttribute,
  type RawElement,
  type RawNode,
} from '../nodes/raw.js';
import { declarationOf, declaredPrefix, lookupPrefix, ownBinding, scopeAround } from '../nodes/scope.js';
import { checkCharacters } from '../nodes/verify.js';
import { appendAttribute, refuseStandIn, removeAttribute, rename, renameAttribute, setNodeValue } from './mutate.js';

/** The first node in the subtree that depends on the binding that `prefix` has at `top`. */
function firstUse(top: RawElement, prefix: string): RawNode | null {
  const uri = lookupPrefix(top, prefix) ?? '';
  const isUsedBy = (attribute: RawAttribute): boolean =>
    declaredPrefix(attribute) === null && (attribute.prefix === prefix || mentionedIn(attribute, [prefix]).length > 0);
  for (let node: RawNode | null = top; node; ) {
    if (isText(node) && mentionedIn(node, [prefix]).length > 0) return node;
    if (isElement(node)) {
      if (node !== top && (declarationOf(node, prefix) || (ownBinding(node, prefix) ?? uri) !== uri)) {
        node = nextOutside(node, top);
        continue;
      }
      const use = (node.prefix ?? '') === prefix ? node : node.attributes.find(isUsedBy);
      if (use) return use;
    }
    node = nextWithin(node, top);
  }
  return null;
}

function describeUse(node: RawNode): string {
  if (isElement(node)) return `<${node.tagName}>`;
  if (isText(node)) return `the text of <${node.parentNode?.nodeName}>`;
  return `the attribute ${node.nodeName} of <${(node as RawAttribute).ownerElement?.tagName}>`;
}

/** Returns whether there was a declaration. A declaration that repeats an inherited binding can always be removed. */
export function removeNamespace(element: RawElement, prefix: string): boolean {
  refuseStandIn(element);
  const declaration = declarationOf(element, prefix);
  const uri = ownBinding(element, prefix) ?? element.carriedScope?.get(prefix);
  const isRepeated = uri === undefined || uri === (lookupPrefix(element.parentNode, prefix) ?? '');
  const use = isRepeated ? null : firstUse(element, prefix);
  if (use) {
    const what = `${prefix ? `xmlns:${prefix}` : 'xmlns'}="${uri}" cannot be removed from <${element.tagName}>`;
    const advice = "to strip a namespace from the names too, use replaceNamespace(uri, '')";
    throw new XmlTreeError('NAMESPACE_IN_USE', `${what}, since ${describeUse(use)} uses it; ${advice}`);
  }
  if (declaration) removeAttribute(declaration);
  return declaration !== undefined;
}

export function replaceNamespace(top: RawElement, from: string, to: string): void {
  refuseStandIn(top);
  for (const uri of [from, to]) {
    checkCharacters(checkUri(uri), 'the namespace URI');
    if (uri === XML_NAMESPACE || uri === XMLNS_NAMESPACE)
      throw new XmlTreeError('INVALID_NAMESPACE', `${uri} is reserved, so no name can be moved to it or from it`);
  }
  if (from === to) return;
  const elements: RawElement[] = [];
  for (let node: RawNode | null = top; node; node = nextWithin(node, top)) if (isElement(node)) elements.push(node);
  for (const element of elements) refuseClash(element, from, to);
  if (to === '') for (const element of elements) stripTypePrefix(element, from);
  else declareInherited(top, from, to);
  for (const element of elements) moveNames(element, from, to);
  for (const element of elements) moveDeclarations(element, from, to);
}

/** An unprefixed attribute has the namespace `null`, which no `from` equals, so it never moves. */
const moves = (attribute: RawAttribute, from: string): boolean => attribute.namespaceURI === from;

function refuseClash({ attributes, tagName }: RawElement, from: string, to: string): void {
  for (const { name, localName } of attributes.filter((attribute) => moves(attribute, from))) {
    const clashing = attributes.find((other) => other.localName === localName && (other.namespaceURI ?? '') === to);
    if (clashing || (to === '' && localName === 'xmlns')) {
      const reason = `the attribute ${name} of <${tagName}> would become the same as ${clashing?.name ?? 'xmlns'}`;
      throw new XmlTreeError('DUPLICATE_ATTRIBUTE', `${reason}; remove or rename one of them first`);
    }
  }
}

/** `xsi:type` is the one value that is known to be a name. */
function stripTypePrefix(element: RawElement, from: string): void {
  const type = element.attributes.find((each) => each.namespaceURI === XSI_NAMESPACE && each.localName === 'type');
  const [prefix = '', local] = type?.value.trim().split(':') ?? [];
  if (type && local && lookupPrefix(element, prefix) === from) setNodeValue(type, local);
}

/** An ancestor's declarations must stay for other elements, so `top` gets its own for the prefixes that it uses. */
function declareInherited(top: RawElement, from: string, to: string): void {
  for (const [prefix, uri] of scopeAround(top)) {
    if (uri === from && !declarationOf(top, prefix) && lookupPrefix(top, prefix) === from && firstUse(top, prefix))
      appendAttribute(top, newDeclaration(prefix, to));
  }
}

function moveNames(element: RawElement, from: string, to: string): void {
  const moved = ({ nodeName, localName }: RawElement | RawAttribute) => fullName(to ? nodeName : localName, to);
  if (from === '' && element.awaitsNamespace) element.awaitsNamespace = false;
  if ((element.namespaceURI ?? '') === from) rename(element, moved(element));
  for (const attribute of element.attributes) if (moves(attribute, from)) renameAttribute(attribute, moved(attribute));
}

function moveDeclarations(element: RawElement, from: string, to: string): void {
  // A prefix cannot be bound to no namespace, so one that a value still names stays as it is.
  const isKept = (prefix: string): boolean => to === '' && prefix !== '' && firstUse(element, prefix) !== null;
  for (const attribute of [...element.attributes]) {
    const prefix = declaredPrefix(attribute);
    if (prefix === null || (attribute.value !== from && attribute.value !== '') || isKept(prefix)) continue;
    if (to === '' && (prefix !== '' || !lookupPrefix(element.parentNode, ''))) removeAttribute(attribute);
    else if (attribute.value === from) setNodeValue(attribute, to);
  }
  if (!element.carriedScope) return;
  const carried = [...element.carriedScope].map(
    ([prefix, uri]) => [prefix, uri === from && !isKept(prefix) ? to : uri] as const,
  );
  element.carriedScope = new Map(carried.filter(([, uri]) => uri !== ''));
}
