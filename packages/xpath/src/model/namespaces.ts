import { DOCUMENT_NODE, XML_NAMESPACE, XMLNS_NAMESPACE } from '@xmlwright/base';
import { walkElements } from './axes.js';
import type { DomElement, DomNamespace, DomNode } from './dom.js';
import type { Host, IndexSpec, NameTest } from './host.js';
import { isElement, parentOf, topOf } from './navigate.js';
import { spend } from './step-budget.js';
import { createNamespaceNode } from './virtual-nodes.js';

export const ANY_NAME: NameTest = { local: null, uri: null, unprefixed: false };

/** Reports an element's own bindings in order of precedence: those of its names, then its declarations. */
function eachBinding(element: DomElement, bind: (prefix: string, uri: string) => void): void {
  bind(element.prefix ?? '', element.namespaceURI ?? '');
  for (const { prefix, namespaceURI } of element.attributes) {
    if (prefix !== null && namespaceURI !== null && namespaceURI !== XMLNS_NAMESPACE) bind(prefix, namespaceURI);
  }
  for (const { prefix, localName, namespaceURI, value } of element.attributes) {
    if (namespaceURI === XMLNS_NAMESPACE) bind(prefix === null ? '' : localName, value);
  }
}

function bindingOn(element: DomElement, wanted: string): string | undefined {
  if ((element.prefix ?? '') === wanted) return element.namespaceURI ?? '';
  let found: string | undefined;
  eachBinding(element, (prefix, uri) => {
    if (prefix === wanted) found ??= uri;
  });
  return found;
}

function scopeElementOf(node: DomNode): DomNode | null {
  if (node.nodeType !== DOCUMENT_NODE) return isElement(node) ? node : parentOf(node);
  let child = node.firstChild;
  while (child !== null && !isElement(child)) child = child.nextSibling;
  return child;
}

function inheritedBy(element: DomElement, host: Host): ReadonlyMap<string, string> | null | undefined {
  return element.parentNode === null ? host.inheritedNamespaces?.(element) : null;
}

/** The URI that a prefix has at a node. For a document, that is at its root element. */
export function uriInScope(node: DomNode, prefix: string, host: Host): string | undefined {
  for (let element = scopeElementOf(node); element !== null && isElement(element); element = element.parentNode) {
    const uri = bindingOn(element, prefix) ?? inheritedBy(element, host)?.get(prefix);
    if (uri !== undefined) return uri || undefined;
  }
  return host.suppliedUri?.(node, prefix);
}

/** The index of the elements that bind a prefix, by the URI. */
function bindingSpec(prefix: string): IndexSpec {
  const attribute: NameTest = { local: prefix, uri: XMLNS_NAMESPACE, unprefixed: false };
  return {
    name: `bindings of ${prefix}`,
    filter: { name: ANY_NAME, conditions: [{ children: [], attribute, accepts: null }] },
    depth: null,
    readsContent: false,
    keysOf(element) {
      const uri = bindingOn(element, prefix);
      return uri ? [uri] : [];
    },
  };
}

/** Up to two distinct URIs that a prefix is bound to anywhere in the node's tree. */
export function urisInTree(node: DomNode, prefix: string, host: Host): string[] {
  const top = topOf(node);
  const spec = bindingSpec(prefix);
  const index = host.indexes?.isWorthwhile(top) ? host.indexes.byKey(top, spec) : null;
  if (index) {
    const [first, second] = index.keys();
    return [first, second].filter((uri) => typeof uri === 'string');
  }
  const prefilter = host.deferred?.prefilter(spec.filter);
  const uris = new Set<string>();
  walkElements(top, prefilter, (element) => {
    const mayBind = element.prefix === prefix || prefilter === undefined || prefilter.mayMatch(element);
    const uri = mayBind ? bindingOn(element, prefix) : undefined;
    if (uri) uris.add(uri);
    return uris.size > 1;
  });
  return [...uris];
}

/** The URIs that an element itself binds, by prefix. */
export function ownNamespaces(element: DomElement): Map<string, string> {
  const uris = new Map<string, string>();
  eachBinding(element, (prefix, uri) => uris.set(prefix, uris.get(prefix) ?? uri));
  return uris;
}

/** The URIs in scope at an element, by prefix. */
export function namespacesInScope(element: DomElement, host: Host): Map<string, string> {
  const uris = new Map([['xml', XML_NAMESPACE]]);
  if (host.namespacesInScope) return new Map([...uris, ...host.namespacesInScope(element)]);
  const bind = (prefix: string, uri: string) => uris.set(prefix, uris.get(prefix) ?? uri);
  for (let node: DomNode | null = element; node !== null && isElement(node); node = node.parentNode) {
    spend(1 + node.attributes.length);
    eachBinding(node, bind);
    for (const [prefix, uri] of inheritedBy(node, host) ?? []) bind(prefix, uri);
  }
  for (const [prefix, uri] of uris) if (uri === '') uris.delete(prefix);
  return uris;
}

/** The `namespace::` axis, ordered by prefix. */
export function namespaceNodesOf(element: DomElement, host: Host): DomNamespace[] {
  return [...namespacesInScope(element, host)]
    .sort(([a], [b]) => (a < b ? -1 : 1))
    .map(([prefix, uri]) => createNamespaceNode(element, prefix, uri));
}
