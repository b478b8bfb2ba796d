// OASIS XML catalogs, which name local copies of what a schema imports by a web address.
import { existsSync } from 'node:fs';
import { posix } from 'node:path';
import { pathToFileURL } from 'node:url';
import { type Element, XmlError } from 'xmlwright';
import { readXmlSync } from 'xmlwright/node';
import { placed, reasonOf } from './messages.js';
import { withoutParentSteps } from './parent-steps.js';

const CATALOG_NAMESPACE = 'urn:oasis:names:tc:entity:xmlns:xml:catalog';

/** By kind of entry: the attribute that is matched, the one that names the copy, and whether a start is enough. */
const ENTRY_KINDS = new Map<string, readonly [from: string, to: string, isRewrite: boolean]>([
  ['system', ['systemId', 'uri', false]],
  ['uri', ['name', 'uri', false]],
  ['rewriteSystem', ['systemIdStartString', 'rewritePrefix', true]],
  ['rewriteURI', ['uriStartString', 'rewritePrefix', true]],
]);

interface Entry {
  readonly from: string;
  readonly to: string;
  readonly isRewrite: boolean;
}

class CatalogError extends XmlError {
  constructor(
    readonly sourceName: string,
    element: Element | null,
    reason: string,
  ) {
    super('INVALID_CATALOG', placed(sourceName, element?.getLocation() ?? null, reason));
  }
}

/** The `resolve` option for `--catalog`. An exact entry wins, and then the longest start. */
export function readCatalog(path: string | undefined): { resolve?: (address: string) => URL | null } {
  if (path === undefined) return {};
  const entries = entriesIn(rootOf(path), pathToFileURL(withoutParentSteps(path)), path);
  const rewrites = entries.filter(({ isRewrite }) => isRewrite).sort((a, b) => b.from.length - a.from.length);
  const used: Entry[] = [];
  return {
    resolve(address) {
      const entry =
        entries.find(({ from, isRewrite }) => !isRewrite && from === address) ??
        rewrites.find(({ from }) => address.startsWith(from));
      if (!entry) return used.map((known) => neighbourOf(known, address)).find(Boolean) ?? null;
      if (!entry.isRewrite) used.push(entry);
      return new URL(entry.to + address.slice(entry.from.length));
    },
  };
}

/** What a copy names by a relative path is beside the copy, though a validator asks for it beside the original. */
function neighbourOf({ from, to }: Entry, address: string): URL | null {
  if (!URL.canParse(from) || !URL.canParse(address) || !to.startsWith('file:')) return null;
  const [original, wanted] = [new URL(from), new URL(address)];
  if (original.host === '' || original.host !== wanted.host) return null;
  const file = new URL(`./${posix.relative(posix.dirname(original.pathname), wanted.pathname)}`, to);
  return existsSync(file) ? file : null;
}

function rootOf(path: string): Element {
  let root: Element;
  try {
    root = readXmlSync(path).getRootElement();
  } catch (error) {
    if (error instanceof XmlError) throw error;
    throw new CatalogError(path, null, `cannot read the catalog; ${reasonOf(error)}`);
  }
  if (root.getName() === 'catalog' && root.getNamespaceURI() === CATALOG_NAMESPACE) return root;
  throw new CatalogError(path, root, `expected <catalog xmlns="${CATALOG_NAMESPACE}">`);
}

function entriesIn(element: Element, outerBase: URL, path: string): Entry[] {
  const attribute = (name: string): string => {
    const value = element.getAttributeValue(name);
    if (value === null) throw new CatalogError(path, element, `<${element.getName()}> needs the attribute ${name}`);
    return value;
  };
  const locate = (reference: string, base: URL): URL => {
    if (URL.canParse(reference, base.href)) return new URL(reference, base);
    throw new CatalogError(path, element, `"${reference}" is not a URI`);
  };
  const base = locate(element.getAttributeValue('xml:base') ?? '', outerBase);
  const kind = ENTRY_KINDS.get(element.getName());
  if (kind) return [{ from: attribute(kind[0]), to: locate(attribute(kind[1]), base).href, isRewrite: kind[2] }];
  return element
    .getChildren()
    .filter((child) => child.getNamespaceURI() === CATALOG_NAMESPACE)
    .flatMap((child) => entriesIn(child, base, path));
}
