/** The base of every error that xmlwright throws. */
export class XmlError extends Error {
  /** Names the kind of fault. It is stable across releases, which the message is not. */
  readonly code: string;

  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(message, options);
    this.name = 'XmlError';
    this.code = code;
  }
}

/** A place in the source. Both count from 1, and columns count UTF-16 code units, as editors do. */
export interface Location {
  /** The line, from 1. */
  readonly line: number;
  /** The column, from 1. */
  readonly column: number;
}

/** Where a parse failed. */
export interface ErrorPlace extends Location {
  /** The name of the input. */
  readonly sourceName: string;
  /** The source line, with a caret under the fault. */
  readonly excerpt?: string;
  /** A suggestion that follows the reason in the message. */
  readonly advice?: string;
}

/** The input is not well-formed XML, or its bytes are not valid in its encoding. */
export class XmlParseError extends XmlError {
  /** The line of the fault, from 1. */
  readonly line: number;
  /** The column of the fault, from 1. */
  readonly column: number;
  /** The file's path or the `sourceName` option, else `<input>`. */
  readonly sourceName: string;
  /** What is wrong, without the place, the advice and the excerpt that `message` adds. */
  readonly reason: string;

  constructor(code: string, reason: string, place: ErrorPlace) {
    const advice = place.advice ? `; ${place.advice}` : '';
    const excerpt = place.excerpt ? `\n${place.excerpt}` : '';
    super(code, `${place.sourceName}:${place.line}:${place.column}: ${reason}${advice}${excerpt}`);
    this.name = 'XmlParseError';
    this.line = place.line;
    this.column = place.column;
    this.sourceName = place.sourceName;
    this.reason = reason;
  }
}

/** The input is past one of the `limits`. */
export class XmlLimitError extends XmlParseError {
  /** The member of the `limits` option that raises the limit. */
  readonly limit: string;

  constructor(limit: string, reason: string, place: ErrorPlace) {
    super('LIMIT_EXCEEDED', `${reason}; the option limits.${limit} raises this limit`, place);
    this.name = 'XmlLimitError';
    this.limit = limit;
  }
}
