// Namespaces and names in a stylesheet.
import { ELEMENT_NODE, isQualifiedName, normalizeSpace, prefixOf, trimSpace } from '@xmlwright/base';
import { NewerFeature, StylesheetFault } from '../fault.js';
import { attributeValue, expandedName, findAttribute, type TreeNode, uriOfPrefix } from '../tree/node.js';

export const XSLT = 'http://www.w3.org/1999/XSL/Transform';
export const EXSLT_COMMON = 'http://exslt.org/common';
export const EXSLT_FUNCTIONS = 'http://exslt.org/functions';

export const isXsl = (node: TreeNode | null, localName: string): boolean =>
  node !== null && node.namespaceURI === XSLT && node.localName === localName;

export const nameOfElement = ({ namespaceURI, localName }: TreeNode): string => expandedName(namespaceURI, localName);

export function tokensOf(list: string | undefined): string[] {
  const tokens = normalizeSpace(list ?? '');
  return tokens === '' ? [] : tokens.split(' ');
}

export const wordSet = (words: string): ReadonlySet<string> => new Set(tokensOf(words));

export const undeclaredPrefix = (prefix: string, xsltCode = 'XTSE0280'): StylesheetFault =>
  new StylesheetFault(xsltCode, `the prefix "${prefix}" is not declared; add xmlns:${prefix}="…" to the stylesheet`);

const PLAIN_NAME = /^[A-Za-z_][\w.-]*$/;

/** Expands a qualified name with the namespaces of `element`. Only names of elements take the default namespace. */
export function expandName(written: string, element: TreeNode, usesDefaultNamespace = false): string {
  if (!usesDefaultNamespace && PLAIN_NAME.test(written)) return written;
  const name = trimSpace(written);
  if (!isQualifiedName(name)) {
    const Fault = /^(?:#|Q\{|\*:)/.test(name) ? NewerFeature : StylesheetFault;
    throw new Fault('XTSE0020', `"${name}" is not a qualified name`);
  }
  const prefix = prefixOf(name);
  if (prefix === '') return usesDefaultNamespace ? expandedName(element.namespaces.get('') ?? null, name) : name;
  const uri = uriOfPrefix(element, prefix);
  if (uri === undefined) throw undeclaredPrefix(prefix);
  return expandedName(uri, name.slice(prefix.length + 1));
}

/** The expanded name in an attribute, or `''` if there is none, which is the name of the default mode or format. */
export function nameIn(element: TreeNode, attributeName = 'name'): string {
  const attribute = findAttribute(element, attributeName);
  if (attribute === undefined) return '';
  try {
    return expandName(attribute.data, element);
  } catch (error) {
    throw error instanceof StylesheetFault ? error.at(attribute, 0) : error;
  }
}

/** What an element inherits from `xsl:stylesheet`, and from the `xsl:` attributes of the literal elements around it. */
export interface InheritedSettings {
  /** Whether the version is not 1.0, so that anything unknown is an error only when it runs. */
  readonly isForwardsCompatible: boolean;
  readonly extensionNamespaces: readonly string[];
  readonly excludedNamespaces: readonly string[];
}

const OUTSIDE: InheritedSettings = { isForwardsCompatible: false, extensionNamespaces: [], excludedNamespaces: [XSLT] };
const settingsCache = new WeakMap<TreeNode, InheritedSettings>();

export function settingsAt(start: TreeNode): InheritedSettings {
  let element = start;
  while (element.nodeType === ELEMENT_NODE && !maySetSettings(element)) element = element.parentNode as TreeNode;
  if (element.nodeType !== ELEMENT_NODE) return OUTSIDE;
  const settings = settingsCache.get(element) ?? readSettings(element, settingsAt(element.parentNode as TreeNode));
  settingsCache.set(element, settings);
  return settings;
}

const isInXslt = ({ namespaceURI }: TreeNode): boolean => namespaceURI === XSLT;

function maySetSettings(element: TreeNode): boolean {
  return element.namespaceURI === XSLT ? element.parentNode === element.root : element.attributes.some(isInXslt);
}

function readSettings(element: TreeNode, outer: InheritedSettings): InheritedSettings {
  const uri = element.namespaceURI === XSLT ? null : XSLT;
  const urisIn = (name: string): string[] =>
    tokensOf(attributeValue(element, name, uri)).flatMap((prefix) => {
      if (prefix === '#all') return [...element.namespaces.values()];
      if (prefix === '#default') return element.namespaces.get('') ?? [];
      const bound = uriOfPrefix(element, prefix);
      if (bound !== undefined) return bound;
      throw undeclaredPrefix(prefix, 'XTSE0808').at(findAttribute(element, name, uri) as TreeNode);
    });
  const version = attributeValue(element, 'version', uri);
  const extensions = urisIn('extension-element-prefixes');
  return {
    isForwardsCompatible: version === undefined ? outer.isForwardsCompatible : Number(version) !== 1,
    extensionNamespaces: [...outer.extensionNamespaces, ...extensions],
    excludedNamespaces: [...outer.excludedNamespaces, ...extensions, ...urisIn('exclude-result-prefixes')],
  };
}

export const isExtensionElement = (element: TreeNode): boolean =>
  element.namespaceURI !== null && settingsAt(element).extensionNamespaces.includes(element.namespaceURI);
