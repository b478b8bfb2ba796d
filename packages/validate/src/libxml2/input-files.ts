import { TextEncoder } from '@xmlwright/base';
import { displayName, resolveAddress, unescapeAddress } from '@xmlwright/resources';
import { XmlSchemaError } from '../errors.js';
import type { Diagnostic, InputProvider } from './internals.js';
import { errorsAmong } from './issues.js';

/** libxml2 and the URL class escape and normalize an address differently. */
function keyOf(address: string): string {
  return unescapeAddress(URL.canParse(address) ? new URL(address).href : resolveAddress(address, ''));
}

/** Text becomes UTF-8, so it must not declare another encoding. */
function bytesOf(content: string | Uint8Array): Uint8Array {
  if (typeof content !== 'string') return content;
  return new TextEncoder().encode(content.replace(/^(\ufeff?<\?xml\s[^>]*?encoding\s*=\s*["'])[^"']*/, '$1UTF-8'));
}

/** All the files that libxml2 may read for one schema. They are loaded beforehand, because it cannot wait for one. */
export class InputFiles {
  private readonly files = new Map<string, { readonly name: string; readonly bytes: Uint8Array }>();
  private readonly failures = new Map<string, Error>();
  /** The first address that libxml2 asked for in vain. Later requests may be an effect of that one. */
  private missing: string | null = null;

  constructor(
    /** The document in which libxml2 starts. */
    readonly xml: string,
    /** What errors call the schema as a whole. */
    private readonly sourceName: string,
  ) {}

  add(address: string, name: string, content: string | Uint8Array): void {
    this.files.set(keyOf(address), { name, bytes: bytesOf(content) });
  }

  /** Notes why a file could not be loaded, in case libxml2 asks for it. */
  addFailure(address: string, error: Error): void {
    this.failures.set(keyOf(address), error);
  }

  readonly read: InputProvider = (address) => {
    const file = this.files.get(keyOf(address));
    if (!file) this.missing ??= address;
    return file?.bytes ?? null;
  };

  /** Throws if libxml2 asked for a file that is not here. It would go on without the file, and only warn. */
  checkComplete(diagnostics: readonly Diagnostic[]): void {
    const { missing } = this;
    if (missing === null) return;
    const failure = this.failures.get(keyOf(missing));
    const mention = diagnostics.find(({ message, line }) => line > 0 && message.includes(missing));
    const reason = failure?.message ?? `cannot read ${displayName(missing)}`;
    throw new XmlSchemaError('SCHEMA_NOT_FOUND', reason, { ...this.placeOf(mention), cause: failure?.cause });
  }

  /** The error for a schema that libxml2 has refused. */
  refusal(diagnostics: readonly Diagnostic[]): XmlSchemaError {
    const errors = errorsAmong(diagnostics);
    const first = errors.find(({ line }) => line > 0) ?? errors[0] ?? diagnostics[0];
    const message = first?.message ?? 'libxml2 refuses the schema and gives no reason';
    const reason = message.replace(/xmlwright-schema-\d+/g, (address) => this.nameOf(address));
    return new XmlSchemaError('INVALID_SCHEMA', reason, this.placeOf(first));
  }

  private nameOf(address: string | undefined): string {
    return (address && this.files.get(keyOf(address))?.name) || this.sourceName;
  }

  private placeOf(diagnostic: Diagnostic | undefined): { sourceName: string; line: number | null } {
    return { sourceName: this.nameOf(diagnostic?.address), line: diagnostic?.line || null };
  }
}

/** An address of our own for a file. It is a bare name, so a relative reference in the file stays as written. */
export const inputAddress = (index: number): string => `xmlwright-schema-${index}`;
