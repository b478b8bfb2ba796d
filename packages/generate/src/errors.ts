import { XmlError } from 'xmlwright';

/** No bindings can be made. `code` is `SCHEMA_NOT_FOUND`, `INVALID_SCHEMA`, or `UNSUPPORTED_SCHEMA` for XSD 1.1. */
export class XmlGenerateError extends XmlError {
  constructor(
    code: string,
    reason: string,
    /** The path or address of the file at fault, or `<schema>` for text that has none. */
    readonly sourceName: string,
    /** The line of the fault, from 1, or `null` if it is not known. */
    readonly line: number | null,
  ) {
    super(code, `${line === null ? sourceName : `${sourceName}:${line}`}: ${reason}`);
    this.name = 'XmlGenerateError';
  }
}
