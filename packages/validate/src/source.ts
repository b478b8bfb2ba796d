import { Document, XmlError } from 'xmlwright';
import { isUrl } from './addresses.js';

/** A schema: its text, its bytes, a parsed document, or a `file:` URL. A string is never a path. */
export type SchemaSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** How a schema or DTD reaches other files. */
export interface SchemaOptions {
  /**
   * Supplies a file that is included, imported or named as an external DTD or entity, or gives `null` if it has none.
   * `address` is resolved against that of the file which names it, where that has one. Default: only the files that
   * a schema from a `file:` URL names by relative paths are read.
   */
  resolve?: (address: string) => SchemaSource | null | undefined | Promise<SchemaSource | null | undefined>;
}

export type Content = string | Uint8Array;

export function checkOptions(options: SchemaOptions): void {
  if (typeof options !== 'object' || options === null) {
    throw new XmlError('INVALID_OPTION', `the options must be an object, not ${String(options)}`);
  }
  const unknown = Object.keys(options).find((name) => name !== 'resolve');
  if (unknown) throw new XmlError('INVALID_OPTION', `there is no option ${unknown}; the only option is resolve`);
  if (options.resolve !== undefined && typeof options.resolve !== 'function') {
    throw new XmlError('INVALID_OPTION', 'resolve must be a function from an address to a schema');
  }
}

/** Throws the file system's error if a file cannot be read. */
export function contentOf(source: SchemaSource): Content {
  if (typeof source === 'string') return source;
  if (ArrayBuffer.isView(source)) return new Uint8Array(source.buffer, source.byteOffset, source.byteLength);
  if (source instanceof Document) return source.asXML();
  if (!isUrl(source)) {
    const got = Object.prototype.toString.call(source).slice(8, -1);
    throw new XmlError('INVALID_INPUT', `a schema is a string of its text, bytes, a Document or a URL, not ${got}`);
  }
  if (source.protocol !== 'file:') {
    throw new XmlError('INVALID_INPUT', `${source} is not a file: URL, and nothing is fetched; pass its text or bytes`);
  }
  // Not an import, which a bundler for browsers would try to follow.
  const fs = globalThis.process?.getBuiltinModule?.('node:fs');
  if (!fs) throw new XmlError('INVALID_INPUT', `only Node can read ${source}; pass its text or bytes`);
  return fs.readFileSync(source);
}

/** Bytes for the engine to decode. Text becomes UTF-8, so it must not declare anything else. */
export function bytesOf(content: Content): Uint8Array {
  if (typeof content !== 'string') return content;
  return new TextEncoder().encode(content.replace(/^(\ufeff?<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, '$1UTF-8'));
}
