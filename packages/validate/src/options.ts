import { checkOptions, type OptionNames } from '@xmlwright/base';
import { checkResolveOptions } from '@xmlwright/resources';
import type { Document, ParseOptions } from 'xmlwright';

/** A schema: its text, its bytes, a parsed document, or a `file:` URL. A string is never a path. */
export type SchemaSource = string | Uint8Array | Document | { readonly href: string; readonly protocol: string };

/** How a schema or DTD reaches other files. */
export interface SchemaOptions {
  /**
   * Supplies a file that is included, imported or named as an external DTD or entity, or gives `null` if it has none.
   * `address` is resolved against that of the file which names it, where that has one; for an import with no
   * `schemaLocation` it is the namespace. Default: only the files that a schema file names by relative paths are read.
   */
  resolve?: (address: string) => SchemaSource | null | undefined | Promise<SchemaSource | null | undefined>;
  /** Supplies a DTD or entity, as for `parseXml`. It is asked before `resolve`, and is told the public identifier. */
  resolveExternal?: ParseOptions['resolveExternal'];
  /** The phase of a Schematron schema whose patterns run, or `'#ALL'`. Default: its `defaultPhase`, else all. */
  phase?: string;
}

const SCHEMA_OPTIONS: OptionNames<SchemaOptions> = { resolve: true, resolveExternal: true, phase: true };

export function checkSchemaOptions(options: SchemaOptions): void {
  checkResolveOptions(checkOptions(options, SCHEMA_OPTIONS, 'refuse'));
}
