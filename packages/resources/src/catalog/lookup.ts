// Resolution in a list of catalog files, by section 7 of OASIS XML Catalogs 1.1.
import { ResourceError } from '../files.js';
import { openResource } from '../resource.js';
import { type CatalogEntry, type IdentifierKind, normalizeIdentifier, readEntries } from './entries.js';

/** The identifiers to look up, in the order in which each catalog file tries them. */
type CatalogQuery = readonly (readonly [kind: IdentifierKind, identifier: string])[];

const PUBLIC_ID_URN = /^urn:publicid:/i;
const URN_PUNCTUATION: Readonly<Record<string, string>> = { '+': ' ', ':': '//', ';': '::' };

/** A catalog with those that it names, which are read when a lookup first reaches them. */
export class CatalogLookup {
  private readonly files = new Map<string, readonly CatalogEntry[]>();

  constructor(private readonly entries: readonly CatalogEntry[]) {}

  /** The copy of an external DTD or entity. As libxml2 does, this falls back on the entries for URIs. */
  findEntity(systemId: string, publicId: string | null): URL | null {
    const unwrapped = unwrapUrn(systemId);
    if (unwrapped !== null) return this.find([['public', publicId ?? unwrapped]]);
    const byPublicId = publicId === null ? [] : [['public', unwrapUrn(publicId) ?? publicId] as const];
    return this.find([['system', systemId], ...byPublicId]) ?? this.find([['uri', systemId]]);
  }

  /** The copy of a schema, stylesheet or document. Many catalogs list those as system identifiers, so such entries count too. */
  findUri(uri: string): URL | null {
    return PUBLIC_ID_URN.test(uri) ? this.findEntity(uri, null) : this.find([['uri', uri]]);
  }

  private find(query: CatalogQuery): URL | null {
    const normalized = query.map(([kind, identifier]) => [kind, normalizeIdentifier(kind, identifier)] as const);
    return this.search(this.entries, normalized, new Set()) ?? null;
  }

  /** `undefined` lets the search go on to the next catalog. `null` ends it, as a delegation does that finds nothing. */
  private search(entries: readonly CatalogEntry[], query: CatalogQuery, visited: Set<string>): URL | null | undefined {
    for (const [kind, identifier] of query) {
      const candidates = entries
        .filter((entry) => entry.kind === kind || (kind === 'uri' && entry.kind === 'system'))
        .filter((entry) => kind !== 'public' || entry.prefersPublic || query.length === 1)
        .filter((entry) => matches(entry, identifier))
        .sort((a, b) => b.key.length - a.key.length);
      for (const action of ['exact', 'rewrite', 'suffix']) {
        const entry = candidates.find((each) => each.action === action);
        if (entry) return copyFor(entry, identifier);
      }
      if (candidates.length > 0) return this.searchEach(candidates, [[kind, identifier]], visited) ?? null;
    }
    const nextCatalogs = entries.filter(({ action }) => action === 'next');
    return this.searchEach(nextCatalogs, query, visited);
  }

  private searchEach(
    links: readonly CatalogEntry[],
    query: CatalogQuery,
    visited: Set<string>,
  ): URL | null | undefined {
    for (const { target } of links) {
      // Catalogs may name each other in a cycle.
      const visit = `${query} ${target}`;
      if (visited.has(visit)) continue;
      visited.add(visit);
      const result = this.search(this.entriesAt(target), query, visited);
      if (result !== undefined) return result;
    }
    return undefined;
  }

  /** The standard has a catalog that cannot be read passed over, since one may outlive the package that it was for. */
  private entriesAt(url: string): readonly CatalogEntry[] {
    if (!this.files.has(url) && url.startsWith('file:')) {
      try {
        this.files.set(url, readEntries(openResource(new URL(url), 'catalog')));
      } catch (error) {
        if (!(error instanceof ResourceError)) throw error;
        this.files.set(url, []);
      }
    }
    return this.files.get(url) ?? [];
  }
}

function matches({ action, key }: CatalogEntry, identifier: string): boolean {
  if (action === 'exact') return identifier === key;
  return action === 'suffix' ? identifier.endsWith(key) : identifier.startsWith(key);
}

function copyFor({ action, key, target }: CatalogEntry, identifier: string): URL | null {
  if (action !== 'rewrite') return new URL(target);
  // A document chooses the identifier, so its `..` segments must not lead out of the rewritten prefix.
  const rewritten = target + identifier.slice(key.length);
  return URL.canParse(rewritten) && new URL(rewritten).href.startsWith(target) ? new URL(rewritten) : null;
}

/** The public identifier that a `urn:publicid:` stands for, by RFC 3151, or `null` for any other identifier. */
function unwrapUrn(identifier: string): string | null {
  if (!PUBLIC_ID_URN.test(identifier)) return null;
  return identifier
    .replace(PUBLIC_ID_URN, '')
    .replace(/[+:;]|%(?:2[357BF]|3[ABF])/gi, (token) => URN_PUNCTUATION[token] ?? decodeURIComponent(token));
}
