import { Document, type Element, XmlError } from 'xmlwright';
import { type Base, baseAt, displayName, isUrl, uriOf } from './addresses.js';
import { type ResourceError, readFile } from './files.js';

/** A file as a caller gives it: its text, its bytes, a parsed document, or a `file:` URL. A string is never a path. */
export type ResourceSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** A file that has been read, or the content that stands for one. */
export interface Resource extends Base {
  /** What errors call it: a path, an address, or a placeholder such as `<schema>`. */
  readonly name: string;
  readonly content: string | Uint8Array | Document;
}

/**
 * Reads a source that the caller gave, so no policy applies. `noun` is its name in errors, such as `'schema'`.
 * `baseUrl` replaces its own address. Throws a `ResourceError` if its file cannot be read.
 */
export function openResource(source: ResourceSource, noun: string, baseUrl?: string): Resource {
  const base = baseAt(baseUrl ?? (isUrl(source) ? source.href : null));
  const name = base.address ? displayName(base.address) : `<${noun}>`;
  return { ...base, name, content: contentOf(source, `a ${noun}`) };
}

/** Reads the source that was found for an address. */
export function resourceAt(address: string, source: ResourceSource): Resource {
  const base = { address, file: isUrl(source) ? new URL(source.href) : null };
  return { ...base, name: displayName(uriOf(base)), content: contentOf(source, 'the answer of resolve') };
}

/** The content as text or bytes. */
export const rawContentOf = ({ content }: Resource): string | Uint8Array =>
  content instanceof Document ? content.asXML() : content;

function contentOf(source: ResourceSource, subject: string): Resource['content'] {
  if (typeof source === 'string' || source instanceof Document) return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (isUrl(source)) return readFile(source);
  const got = Object.prototype.toString.call(source).slice(8, -1);
  throw new XmlError('INVALID_INPUT', `${subject} is a string of its text, bytes, a Document or a URL, not ${got}`);
}

/**
 * Throws if a tree holds a reference to an entity whose text was never read, which would otherwise be taken for the
 * literal text `&name;`. `subject` is what the message calls the tree. `missing` is a file that may declare the entity.
 */
export function refuseUnreadEntities(tree: Document | Element, subject: string, missing?: ResourceError): void {
  const [name] = tree.getUnreadEntities();
  if (name === undefined) return;
  const advice = missing?.message ?? 'supply its text with the parse option entities or resolveExternal';
  const message = `${subject} holds &${name};, an entity that was never read; ${advice}`;
  throw new XmlError('UNREAD_ENTITY', message, missing && { cause: missing });
}
