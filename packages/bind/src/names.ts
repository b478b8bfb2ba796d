import {
  isDeclarationName,
  isNamePart,
  isNameStart,
  isNcName,
  prefixOf,
  XML_NAMESPACE,
  XSI_NAMESPACE,
} from '@xmlwright/base';
import { Element, XmlError } from 'xmlwright';
import { bindingError, describe } from './report.js';

/** A name as it was declared. */
export interface DeclaredName {
  readonly qualified: string;
  readonly prefix: string;
  readonly local: string;
  /** The namespace, if the declaration itself gives one. */
  readonly uri: string | undefined;
}

/** Namespace URIs by prefix. The key `''` is for unprefixed elements. */
export type PrefixMap = ReadonlyMap<string, string>;

export const NO_PREFIXES: PrefixMap = new Map();

export const xsiName = (local: string): DeclaredName => ({
  qualified: `xsi:${local}`,
  prefix: 'xsi',
  local,
  uri: XSI_NAMESPACE,
});

export const XSI_NIL: DeclaredName = /* @__PURE__ */ xsiName('nil');
export const XSI_TYPE: DeclaredName = /* @__PURE__ */ xsiName('type');

/** The attributes that say where a document's schemas are. */
export const SCHEMA_LOCATIONS: readonly string[] = ['schemaLocation', 'noNamespaceSchemaLocation'];

export function parseName(qualified: unknown): DeclaredName {
  if (typeof qualified !== 'string') throw bindingError(`a name must be a string, not ${describe(qualified)}`);
  const colon = qualified.indexOf(':');
  const prefix = prefixOf(qualified);
  if (isDeclarationName(qualified)) {
    throw bindingError(`${qualified} declares a namespace and cannot be bound; use the namespaces option`);
  }
  const uri = prefix === 'xml' ? XML_NAMESPACE : undefined;
  const local = qualified.slice(colon + 1);
  const isValid = isNcName(local) && (colon < 0 || isNcName(prefix));
  if (!isValid) checkWithCore(() => new Element(qualified, uri ?? 'urn:any'));
  return { qualified, prefix, local, uri };
}

export function checkNamespace(prefix: string, uri: string): string {
  checkWithCore(() => new Element('any').addNamespace(prefix, uri));
  return uri;
}

export const checkPrefixes = (entries: readonly [string, unknown][]): PrefixMap =>
  new Map(entries.map(([prefix, uri]) => [prefix, checkNamespace(prefix, uri as string)]));

/** Asks the tree now, so that a bad name fails when it is declared and not halfway through a write. */
function checkWithCore(attempt: () => unknown): void {
  try {
    attempt();
  } catch (error) {
    throw error instanceof XmlError ? bindingError(error.message) : error;
  }
}

/** The namespace that the declarations give an element, or `undefined` if the file decides it. */
export const elementUri = (name: DeclaredName, declared: PrefixMap): string | undefined =>
  name.uri ?? (declared.size === 0 ? undefined : declared.get(name.prefix));

export const attributeUri = (name: DeclaredName, declared: PrefixMap): string | undefined =>
  name.uri ?? (name.prefix === '' ? undefined : declared.get(name.prefix));

/** The prefixes in force inside an element whose binding declares `own`. */
export function mergePrefixes(outer: PrefixMap, own: PrefixMap): PrefixMap {
  if (own === outer || own.size === 0) return outer;
  if (outer.size === 0) return own;
  for (const [prefix, uri] of own) if (outer.get(prefix) !== uri) return new Map([...outer, ...own]);
  return outer;
}

/** The words in a text that may be prefixes, as in an XPath. Such a text needs them declared wherever it goes. */
export function prefixesIn(text: string): string[] {
  const prefixes: string[] = [];
  for (let colon = text.indexOf(':'); colon >= 0; colon = text.indexOf(':', colon + 1)) {
    if (colon + 1 === text.length || !(isNameStart(text.charCodeAt(colon + 1)) || text[colon + 1] === '*')) continue;
    let start = colon;
    while (start > 0 && isNamePart(text.charCodeAt(start - 1))) start--;
    if (start < colon) prefixes.push(text.slice(start, colon));
  }
  return prefixes;
}
