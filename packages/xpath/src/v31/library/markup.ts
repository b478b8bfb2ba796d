import { COMMENT_NODE, DOCUMENT_NODE, type DomName, INSTRUCTION_NODE, XMLNS_NAMESPACE } from '@xmlwright/base';
import { specError } from '../../errors.js';
import type { DomAttribute, DomCharacterData, DomElement, DomNode } from '../../model/dom.js';
import type { Host } from '../../model/host.js';
import { namespacesInScope, ownNamespaces } from '../../model/namespaces.js';
import { isElement, isOwned, isText, isVisible } from '../../model/navigate.js';
import { spend } from '../../model/step-budget.js';
import { stringValue } from '../../model/string-value.js';
import { realNode } from '../../model/virtual-nodes.js';

/** Concatenates the results of `open` and `close` for each node of a subtree. */
function concatSubtree(top: DomNode, open: (node: DomNode) => string, close: (element: DomElement) => string): string {
  let text = '';
  let node = top;
  for (;;) {
    spend();
    if (isVisible(node)) text += open(node);
    let next = isOwned(node) ? null : node.firstChild;
    while (next === null) {
      if (isElement(node)) text += close(node);
      if (node === top) return text;
      next = node.nextSibling;
      if (next === null) node = node.parentNode as DomNode;
    }
    node = next;
  }
}

export function attributesOf(element: DomElement): DomAttribute[] {
  return element.attributes.filter((attribute) => attribute.namespaceURI !== XMLNS_NAMESPACE);
}

export function expandedName({ namespaceURI, localName }: DomName): string {
  return `Q{${namespaceURI ?? ''}}${localName}`;
}

/** What `deep-equal()` compares: the names and nesting as one string, and the texts apart, for a collation. */
export function contentOf(top: DomNode): { shape: string; texts: string[] } {
  const texts: string[] = [];
  const open = (node: DomNode): string => {
    if (isElement(node)) {
      const attributes = attributesOf(node).sort((a, b) => (expandedName(a) < expandedName(b) ? -1 : 1));
      return `<${JSON.stringify(expandedName(node))}${attributes.map(open).join('')}`;
    }
    if (node.nodeType === DOCUMENT_NODE) return '/';
    // Comments and processing instructions count only when they are what is compared.
    if (node !== top && !isText(node) && !isOwned(node)) return '';
    texts.push(stringValue(node, undefined));
    return JSON.stringify(isOwned(node) ? `@${expandedName(node)}` : isText(node) ? '' : node.nodeName);
  };
  return { shape: concatSubtree(top, open, () => '>'), texts };
}

const ESCAPES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };
const reference = (character: string) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`;
const escapeText = (text: string) => text.replace(/[&<>\r]/g, reference);
const attributeText = (name: string, value: string) => ` ${name}="${value.replace(/[&<"\t\n\r]/g, reference)}"`;

export function serialize(items: readonly (DomNode | string)[], host: Host): string {
  return items
    .map((item, index) => {
      if (typeof item === 'string') return (typeof items[index - 1] === 'string' ? ' ' : '') + escapeText(item);
      if (isOwned(item)) throw specError('SENR0001', 'serialize() cannot write an attribute without its element');
      // A run of text may be several of the host's nodes.
      if (isText(item)) return escapeText(stringValue(item, host.deferred));
      return host.serialize?.(realNode(item)) ?? plainMarkup(item, host);
    })
    .join('');
}

/** Serializes a node for a host that has no writer of its own. */
function plainMarkup(top: DomNode, host: Host): string {
  const scopes: ReadonlyMap<string, string>[] = [];
  const startTag = (element: DomElement) => {
    const outer = scopes.at(-1) ?? new Map<string, string>();
    const wanted = element === top ? namespacesInScope(element, host) : ownNamespaces(element);
    const declared = [...wanted].filter(([prefix, uri]) => prefix !== 'xml' && (outer.get(prefix) ?? '') !== uri);
    scopes.push(declared.length === 0 ? outer : new Map([...outer, ...declared]));
    const declarations = declared.map(([prefix, uri]) => attributeText(prefix ? `xmlns:${prefix}` : 'xmlns', uri));
    const attributes = attributesOf(element).map(({ nodeName, value }) => attributeText(nodeName, value));
    return `<${element.nodeName}${declarations.join('')}${attributes.join('')}${element.firstChild ? '>' : '/>'}`;
  };
  const open = (node: DomNode) => {
    if (isElement(node)) return startTag(node);
    const { data } = node as DomCharacterData;
    if (node.nodeType === COMMENT_NODE) return `<!--${data}-->`;
    if (node.nodeType === INSTRUCTION_NODE) return `<?${node.nodeName}${data && ` ${data}`}?>`;
    return isText(node) ? escapeText(stringValue(node, undefined)) : '';
  };
  return concatSubtree(top, open, (element) => {
    scopes.pop();
    return element.firstChild ? `</${element.nodeName}>` : '';
  });
}
