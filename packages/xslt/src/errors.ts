import { XmlError } from 'xmlwright';

/** A stylesheet cannot be read or compiled, or it failed as it ran. */
export class XsltError extends XmlError {
  /** The path of the file at fault, or `<stylesheet>` for text that has none. */
  readonly sourceName: string;
  /** The line of the fault, from 1, or `null` if it is not known. */
  readonly line: number | null;
  /** The column of the fault, from 1, or `null` if it is not known. */
  readonly column: number | null;
  /** The code that the XSLT or XPath specification gives the fault, such as `XTSE0010`, or `null`. */
  readonly xsltCode: string | null;

  constructor(
    code: string,
    reason: string,
    details: {
      sourceName: string;
      line?: number | null;
      column?: number;
      excerpt?: string | undefined;
      xsltCode?: string | null;
      cause?: unknown;
    },
  ) {
    const { sourceName, line = null, column, excerpt, xsltCode = null, cause } = details;
    const place = [sourceName, line, column].filter(Boolean).join(':');
    const message = `${place}: ${reason}${xsltCode ? ` (${xsltCode})` : ''}${excerpt ? `\n${excerpt}` : ''}`;
    super(code, message, cause === undefined ? {} : { cause });
    this.name = 'XsltError';
    this.sourceName = sourceName;
    this.line = line;
    this.column = column ?? null;
    this.xsltCode = xsltCode;
  }
}
