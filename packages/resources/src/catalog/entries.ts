// Reads one file of an OASIS XML catalog into its entries.
import { normalizeSpace } from '@xmlwright/base';
import { Document, type Element, parseXml, XmlError } from 'xmlwright';
import { baseOf, follow, uriOf } from '../addresses.js';
import type { Resource } from '../resource.js';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** A catalog cannot be read, or is not a correct one. Its code is `INVALID_CATALOG`. */
export class CatalogError extends XmlError {
  constructor(
    /** The path of the catalog, or `<catalog>` for text that has none. */
    readonly sourceName: string,
    element: Element | null,
    reason: string,
    options?: { cause?: unknown },
  ) {
    const location = element?.getLocation();
    const place = location ? `${sourceName}:${location.line}:${location.column}` : sourceName;
    super('INVALID_CATALOG', `${place}: ${reason}`, options);
  }
}

export type IdentifierKind = 'system' | 'public' | 'uri';
type EntryAction = 'exact' | 'rewrite' | 'suffix' | 'delegate' | 'next';

export interface CatalogEntry {
  /** The kind of identifier that it matches. `nextCatalog` matches none. */
  readonly kind: IdentifierKind | null;
  readonly action: EntryAction;
  /** The normalized identifier, or its start or end. */
  readonly key: string;
  /** The absolute URL of the copy, the rewritten prefix, or the other catalog. */
  readonly target: string;
  /** Whether a public entry applies even when there is a system identifier too. */
  readonly prefersPublic: boolean;
}

/** For each element: what it matches and how, the attribute with its key, and the attribute with its target. */
const ENTRY_SYNTAX = new Map<string, readonly [IdentifierKind | null, EntryAction, string | null, string]>([
  ['system', ['system', 'exact', 'systemId', 'uri']],
  ['rewriteSystem', ['system', 'rewrite', 'systemIdStartString', 'rewritePrefix']],
  ['systemSuffix', ['system', 'suffix', 'systemIdSuffix', 'uri']],
  ['delegateSystem', ['system', 'delegate', 'systemIdStartString', 'catalog']],
  ['public', ['public', 'exact', 'publicId', 'uri']],
  ['delegatePublic', ['public', 'delegate', 'publicIdStartString', 'catalog']],
  ['uri', ['uri', 'exact', 'name', 'uri']],
  ['rewriteURI', ['uri', 'rewrite', 'uriStartString', 'rewritePrefix']],
  ['uriSuffix', ['uri', 'suffix', 'uriSuffix', 'uri']],
  ['delegateURI', ['uri', 'delegate', 'uriStartString', 'catalog']],
  ['nextCatalog', [null, 'next', null, 'catalog']],
]);

/** The form in which identifiers are compared, by sections 6.2 and 6.3 of the standard. */
export function normalizeIdentifier(kind: IdentifierKind | null, identifier: string): string {
  if (kind === 'public') return normalizeSpace(identifier);
  return identifier.replace(/[^!-~]+|["<>\\^`{|}]/g, encodeURIComponent);
}

/** The entries of a catalog file, in document order. Its DOCTYPE is not read. */
export function readEntries(resource: Resource): CatalogEntry[] {
  const { content, name } = resource;
  if (typeof content === 'string' && !content.includes('<')) {
    throw new CatalogError(name, null, "a string is the catalog's text, so give a file as a URL");
  }
  const root = (content instanceof Document ? content : parseXml(content, { sourceName: name })).getRootElement();
  if (root.getName() !== 'catalog' || root.getNamespaceURI() !== CATALOG_NAMESPACE) {
    throw new CatalogError(name, root, `expected <catalog xmlns="${CATALOG_NAMESPACE}">`);
  }
  return entriesIn(root, resource, true);
}

function entriesIn(element: Element, resource: Resource, outerPrefersPublic: boolean): CatalogEntry[] {
  const prefer = element.getAttributeValue('prefer');
  const prefersPublic = prefer === null ? outerPrefersPublic : prefer === 'public';
  const syntax = ENTRY_SYNTAX.get(element.getName());
  if (!syntax) {
    return element
      .getChildren()
      .filter((child) => child.getNamespaceURI() === CATALOG_NAMESPACE)
      .flatMap((child) => entriesIn(child, resource, prefersPublic));
  }
  const attribute = (name: string): string => {
    const value = element.getAttributeValue(name);
    if (value !== null) return value;
    throw new CatalogError(resource.name, element, `<${element.getName()}> needs the attribute ${name}`);
  };
  const [kind, action, keyName, targetName] = syntax;
  const key = keyName === null ? '' : normalizeIdentifier(kind, attribute(keyName));
  const reference = attribute(targetName);
  const target = uriOf(follow(reference, baseOf(element, resource)));
  if (!URL.canParse(target)) {
    const advice = resource.address
      ? 'is not a URI'
      : 'is relative, so give the catalog as a file: URL or set xml:base';
    throw new CatalogError(resource.name, element, `"${reference}" ${advice}`);
  }
  return [{ kind, action, key, target: new URL(target).href, prefersPublic }];
}
