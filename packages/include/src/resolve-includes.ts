import { checkOptions, type OptionNames } from '@xmlwright/base';
import { baseOf, checkResolveOptions, displayName, ResourceLoader } from '@xmlwright/resources';
import { Document, type Limits, type ParseOptions, parseXml, XmlError } from 'xmlwright';
import { Includer } from './includer.js';

/** A file as `resolve` gives it: its text, its bytes, a parsed document or a `file:` URL. */
type IncludeSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** How a document reaches the files that it includes. */
export interface IncludeOptions {
  /**
   * Supplies a file that is not under the document's own folder, or is missing there, or gives `null` if it has none.
   * The answer is its text, its bytes, a parsed document or a `file:` URL. `address` is resolved against that of the
   * file which names it, where that has one. The document chooses the address, so check it before you open it.
   */
  resolve?: (address: string) => IncludeSource | null | undefined | Promise<IncludeSource | null | undefined>;
  /** Supplies a DTD or entity of an included file, as for `parseXml`. It is asked before `resolve`. */
  resolveExternal?: ParseOptions['resolveExternal'];
  /** Bounds on each file, as for `parseXml`. The three entity limits also bound the inclusions, taken together. */
  limits?: Limits;
}

const INCLUDE_OPTIONS: OptionNames<IncludeOptions> = { resolve: true, resolveExternal: true, limits: true };

/**
 * Replaces each `xi:include` with what it names, by XInclude 1.0, and returns the same document. Without `resolve`,
 * only files under the folder that the document was read from are read. If it rejects, the document is unchanged.
 */
export async function resolveIncludes(document: Document, options: IncludeOptions = {}): Promise<Document> {
  checkResolveOptions(checkOptions(options, INCLUDE_OPTIONS));
  if (!(document instanceof Document)) {
    throw new XmlError('INVALID_INPUT', 'resolveIncludes takes a Document, such as one from readXml or parseXml');
  }
  const { limits = {} } = options;
  // The parser knows which limits there are, and checks their values.
  parseXml('<a/>', { limits });
  const base = baseOf(document);
  const loader = new ResourceLoader(options, base.file ? { under: new URL('.', base.file) } : 'none');
  const name = base.address ? displayName(base.address) : '<document>';
  await new Includer(loader, limits).expand({ ...base, name, content: document });
  return document;
}
