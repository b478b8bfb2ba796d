import { XML_NAMESPACE } from '@xmlwright/base';
import { EMPTY_SCOPE, type NamespaceScope } from '../../syntax/namespaces.js';
import type { SuppliedNamespaces } from '../../syntax/supplied-namespaces.js';
import { mentionedIn } from './prefix-mentions.js';
import {
  homeOf,
  isElement,
  isText,
  nextWithin,
  type RawAttribute,
  type RawData,
  type RawElement,
  type RawNode,
} from './raw.js';

/** The `namespaces` parse option that applies at a node. */
export const suppliedTo = (node: RawNode | null): SuppliedNamespaces | undefined => homeOf(node)?.supplied;

/** The prefix that an attribute declares, or `null`. The name decides, since the DOM's `setAttribute` sets no namespace. */
export function declaredPrefix({ name }: RawAttribute): string | null {
  if (!name.startsWith('xmlns')) return null;
  return name.length === 5 ? '' : name[5] === ':' ? name.slice(6) : null;
}

export const declarationOf = (element: RawElement, prefix: string): RawAttribute | undefined =>
  element.attributes.find((attribute) => declaredPrefix(attribute) === prefix);

/** The URI that an element's own tag gives a prefix. A prefixed name counts, since the writer will declare its prefix. */
export function ownBinding(element: RawElement, prefix: string): string | undefined {
  if ((element.prefix ?? '') === prefix && !(prefix === '' && element.awaitsNamespace))
    return element.namespaceURI ?? '';
  for (const attribute of element.attributes) {
    const declared = declaredPrefix(attribute);
    if (declared === prefix) return attribute.value;
    if (declared === null && attribute.prefix === prefix) return attribute.namespaceURI ?? undefined;
  }
  return undefined;
}

export function lookupPrefix(node: RawNode | null, prefix: string): string | undefined {
  if (prefix === 'xml') return XML_NAMESPACE;
  for (let at = node; isElement(at); at = at.parentNode) {
    const uri = ownBinding(at, prefix) ?? at.carriedScope?.get(prefix);
    if (uri !== undefined) return uri;
  }
  return suppliedTo(node)?.given.get(prefix);
}

/** The bindings in scope at a node, less `xml`. A default namespace of none is left out. */
export function scopeAt(node: RawNode | null, supplied = suppliedTo(node)): NamespaceScope {
  let scope: Map<string, string> | null = null;
  let hasDefault = false;
  const add = (prefix: string, uri: string | null): void => {
    if (prefix === '' ? hasDefault : prefix === 'xml' || scope?.has(prefix)) return;
    hasDefault ||= prefix === '';
    if (!uri) return;
    scope ??= new Map();
    scope.set(prefix, uri);
  };
  for (let at = node; isElement(at); at = at.parentNode) {
    if (at.prefix !== null || !at.awaitsNamespace) add(at.prefix ?? '', at.namespaceURI);
    for (const attribute of at.attributes) {
      const declared = declaredPrefix(attribute);
      if (declared !== null) add(declared, attribute.value);
      else if (attribute.prefix !== null) add(attribute.prefix, attribute.namespaceURI);
    }
    if (at.carriedScope) for (const [prefix, uri] of at.carriedScope) add(prefix, uri);
  }
  for (const [prefix, uri] of supplied?.undeclared ?? EMPTY_SCOPE) add(prefix, uri);
  return scope ?? EMPTY_SCOPE;
}

/** The bindings that reach an element from outside it. */
export function scopeAround(element: RawElement): NamespaceScope {
  const outer = scopeAt(element.parentNode, suppliedTo(element));
  const { carriedScope } = element;
  return carriedScope && outer.size > 0 ? new Map([...outer, ...carriedScope]) : (carriedScope ?? outer);
}

/** The bindings of `from` that `to` lacks and the element uses, in names or in values such as `xsi:type="xs:int"`. */
export function bindingsToCarry(element: RawElement, from: NamespaceScope, to: NamespaceScope): NamespaceScope | null {
  if (from.size === 0) return null;
  const candidates = new Map(
    [...from].filter(([prefix, uri]) => to.get(prefix) !== uri && !declarationOf(element, prefix)),
  );
  const used = new Set<string>();
  const useName = (prefix: string, uri: string | null): void => {
    if (candidates.get(prefix) === uri) used.add(prefix);
  };
  const useValue = (node: RawAttribute | RawData): void => {
    for (const prefix of mentionedIn(node, candidates.keys())) used.add(prefix);
  };
  for (let at: RawNode | null = element; at && used.size < candidates.size; at = nextWithin(at, element)) {
    if (isText(at)) useValue(at);
    else if (isElement(at)) {
      useName(at.prefix ?? '', at.namespaceURI);
      for (const attribute of at.attributes) {
        if (declaredPrefix(attribute) !== null) continue;
        if (attribute.prefix !== null) useName(attribute.prefix, attribute.namespaceURI);
        useValue(attribute);
      }
    }
  }
  return used.size === 0 ? null : new Map([...candidates].filter(([prefix]) => used.has(prefix)));
}

/** The declarations on an element's tag, followed by those that a save adds for the bindings that it lacks there. */
export function declaredOn(element: RawElement): NamespaceScope {
  const declared = new Map<string, string>();
  for (const attribute of element.attributes) {
    const prefix = declaredPrefix(attribute);
    if (prefix !== null) declared.set(prefix, attribute.value);
  }
  const outer = scopeAt(element.parentNode);
  const need = (prefix: string, uri: string): void => {
    if (prefix !== 'xml' && !declared.has(prefix) && (outer.get(prefix) ?? '') !== uri) declared.set(prefix, uri);
  };
  need(element.prefix ?? '', element.namespaceURI ?? '');
  for (const { prefix, namespaceURI } of element.attributes)
    if (prefix && prefix !== 'xmlns') need(prefix, namespaceURI ?? '');
  const carried = element.parentNode ? element.carriedScope : bindingsToCarry(element, scopeAround(element), outer);
  for (const [prefix, uri] of carried ?? []) need(prefix, uri);
  return declared;
}
