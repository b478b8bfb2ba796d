import type { Document, ParseOptions } from 'xmlwright';

/** An XML Schema or a WSDL: its text, its bytes, a parsed document, or a `file:` URL. A string is never a path. */
export type XsdSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** Options for `generateBindings`. */
export interface GenerateOptions {
  /**
   * Supplies a file that is included or imported, or gives `null` if it has none. `address` is resolved against that
   * of the file which names it, where that has one; for an import with no `schemaLocation` it is the namespace.
   * Default: only the files that a schema from a `file:` URL names by relative paths are read.
   */
  resolve?: (address: string) => XsdSource | null | undefined | Promise<XsdSource | null | undefined>;
  /** Supplies a DTD or entity that a schema file uses, as for `parseXml`. It is asked before `resolve`. */
  resolveExternal?: ParseOptions['resolveExternal'];
  /** New names for what is generated, by `Type` or `Type.property`: `{ 'Order.choice2': 'payment' }`. */
  names?: Readonly<Record<string, string>>;
  /** Value types of `xmlwright/bind` for simple types and those derived from them: `{ 'xs:long': 'integer' }`. */
  types?: Readonly<Record<string, string>>;
}
