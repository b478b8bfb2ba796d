import { TextDecoder } from '@xmlwright/base';
import { Document, type ExternalReference } from 'xmlwright';
import { type Base, follow } from '../addresses.js';
import { ResourceError, readFile } from '../files.js';
import { openResource } from '../resource.js';
import { CatalogError, readEntries } from './entries.js';
import { CatalogLookup } from './lookup.js';

/** A catalog: its text, its bytes, a parsed document, or a `file:` URL. A string is never a path. */
export type CatalogSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** The two resolvers of a catalog, to spread into the options of any call that reads other files. */
export interface Catalog {
  /** The `file:` URL of the local copy of a schema, stylesheet or document, or `null` if the catalog names none. */
  readonly resolve: (address: string) => { readonly href: string; readonly protocol: string } | null;
  /** The bytes of the local copy of a DTD or entity, or `null` if the catalog names none. */
  readonly resolveExternal: (systemId: string, reference?: ExternalReference) => Uint8Array | null;
}

/** Reads an OASIS XML catalog, which maps addresses and public identifiers to local files. */
export async function loadCatalog(source: CatalogSource): Promise<Catalog> {
  const baseUrl = (source instanceof Document && source.getBaseURI()) || undefined;
  try {
    const lookup = new CatalogLookup(readEntries(openResource(source, 'catalog', baseUrl)));
    return { resolve: (address) => localOnly(lookup.findUri(address)), resolveExternal: entityResolver(lookup) };
  } catch (cause) {
    if (!(cause instanceof ResourceError)) throw cause;
    throw new CatalogError(cause.resourceName, null, `cannot read the catalog; ${cause.reason}`, { cause });
  }
}

/** A catalog may map one remote address to another, which is no use when nothing is fetched. */
const localOnly = (url: URL | null): URL | null => (url?.protocol === 'file:' ? url : null);

function entityResolver(lookup: CatalogLookup): Catalog['resolveExternal'] {
  /** The copies that have been read, by the system identifier with which the parser refers to them. */
  const copies = new Map<string | null | undefined, Base & { readonly bytes: Uint8Array }>();
  return (systemId, reference) => {
    const parent = copies.get(reference?.base);
    const { address, file: neighbour } = follow(systemId, parent ?? { address: '', file: null });
    const listed = localOnly(lookup.findEntity(address, reference?.publicId ?? null));
    // A module that a copy names by a relative path needs no entry. The copy's own text must have that path, because
    // a document can put declarations into its DTD through a parameter entity, and so could name any file.
    const file = listed ?? (parent && hasLiteral(parent.bytes, systemId) ? neighbour : null);
    if (!file) return null;
    try {
      const bytes = readFile(file);
      copies.set(systemId, { address, file, bytes });
      return bytes;
    } catch (error) {
      if (listed) throw error;
      return null;
    }
  };
}

function hasLiteral(bytes: Uint8Array, value: string): boolean {
  // Without its zero bytes, the ASCII of UTF-16 reads like that of any other encoding.
  const text = new TextDecoder().decode(bytes).replaceAll('\0', '');
  return text.includes(`"${value}"`) || text.includes(`'${value}'`);
}
