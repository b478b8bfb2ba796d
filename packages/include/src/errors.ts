import { XmlError } from 'xmlwright';

/** An `xi:include` cannot be resolved. `code` is `INCLUDE_NOT_FOUND`, `INCLUDE_LOOP` or `INVALID_INCLUDE`. */
export class XmlIncludeError extends XmlError {
  /** The path or address of the file that holds the element, or `<document>` for a document that has none. */
  readonly sourceName: string;
  /** The element's line, from 1, or `null` for a new element. */
  readonly line: number | null;

  constructor(code: string, reason: string, place: { sourceName: string; line: number | null; cause?: unknown }) {
    const { sourceName, line, cause } = place;
    super(code, `${sourceName}${line === null ? '' : `:${line}`}: ${reason}`, cause === undefined ? {} : { cause });
    this.name = 'XmlIncludeError';
    this.sourceName = sourceName;
    this.line = line;
  }
}
