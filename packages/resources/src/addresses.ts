// An address is a URL, or a relative path if the file that names it has no URL. The empty string is "no address".
import type { Document, Element } from 'xmlwright';

/** What the relative references in a file start from. */
export interface Base {
  /** The address that the file was asked for by. `resolve` sees references resolved against this. */
  readonly address: string;
  /** The local file that holds the content, or `null`. It differs from `address` for a local copy of a remote file. */
  readonly file: URL | null;
}

/** This does not use `instanceof`, because jsdom has a URL class of its own. */
export const isUrl = (value: unknown): value is URL => Object.prototype.toString.call(value) === '[object URL]';

/** Whether a reference has no scheme and no leading slash. The URL parser skips leading spaces, so this does too. */
const isRelativePath = (reference: string): boolean =>
  !URL.canParse(reference) && !/^[\0- ]*(?:[a-z][a-z\d+.-]*:|[/\\])/i.test(reference);

/** Resolves a reference against an address. */
export function resolveAddress(reference: string, base: string): string {
  if (URL.canParse(reference)) return reference;
  if (URL.canParse(reference, base)) return new URL(reference, base).href;
  if (reference === '') return base;
  if (!isRelativePath(reference)) return reference;
  const segments: string[] = [];
  for (const segment of [...base.split('/').slice(0, -1), ...reference.split('/')]) {
    if (segment === '..' && segments.length > 0 && segments.at(-1) !== '..') segments.pop();
    else if (segment !== '.') segments.push(segment);
  }
  return segments.join('/');
}

/** Where a reference leads. Only a relative path from a local file leads to a local file. */
export function follow(reference: string, { address, file }: Base): Base {
  return {
    address: resolveAddress(reference, address),
    file: file && isRelativePath(reference) ? new URL(reference, file) : null,
  };
}

/** The base of something that is at an address, which is `null` if it has none. */
export function baseAt(address: string | null): Base {
  const url = address !== null && URL.canParse(address) ? new URL(address) : null;
  return { address: address ?? '', file: url?.protocol === 'file:' ? url : null };
}

/** The base of a node, after each `xml:base` on it and above it. `outer` is that of its document. */
export function baseOf(node: Document | Element, outer = baseAt(node.getDocument()?.getBaseURI() ?? null)): Base {
  if (node.kind === 'document') return outer;
  return [node, ...node.getAncestors()].reduceRight((base, element) => {
    const reference = element.getAttributeValue('xml:base');
    return reference === null ? base : follow(reference, base);
  }, outer);
}

/** Identifies a file, so that two references to it compare equal: its local URL, or else its address. */
export const uriOf = ({ address, file }: Base): string => file?.href ?? address;

/** An address as errors show it, which for a local file is its path. */
export function displayName(address: string): string {
  try {
    return globalThis.process.getBuiltinModule('node:url').fileURLToPath(address);
  } catch {
    return address;
  }
}

/** An address without its percent escapes, for comparing with one that another library has spelled. */
export function unescapeAddress(address: string): string {
  try {
    return decodeURIComponent(address);
  } catch {
    return address;
  }
}
