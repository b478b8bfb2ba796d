import { type ErrorPlace, XmlLimitError, XmlParseError } from '../errors.js';
import type { Limits } from './options.js';

/** An error before its line and column are known. The tokenizer turns it into an `XmlParseError`. */
export class Fault {
  /** Whether the mistake is in an entity's text or an external DTD, and `offset` only that of the reference. */
  isInEntity = false;

  constructor(
    readonly code: string,
    public reason: string,
    public offset: number,
    readonly limit: keyof Limits | null = null,
  ) {}

  toError(place: ErrorPlace): XmlParseError {
    return this.limit
      ? new XmlLimitError(this.limit, this.reason, place)
      : new XmlParseError(this.code, this.reason, place);
  }
}

/** The message is `what` followed by the number, as in "elements nest deeper than". */
export function limitFault(limit: keyof Limits, what: string, value: number, offset: number): Fault {
  return new Fault('LIMIT_EXCEEDED', `${what} ${String(value).replace(/\B(?=(\d{3})+$)/g, ',')}`, offset, limit);
}

export const refusedByStrict = (code: string, reason: string, offset: number): Fault =>
  new Fault(code, `${reason}, which strict: true refuses`, offset);

/** The text ended inside a token. It is an error only if no more text will come. */
export class Unfinished extends Fault {
  constructor(
    what: string,
    offset: number,
    /** The token cannot end until this has been read. */
    readonly terminator: string,
  ) {
    super('UNEXPECTED_END', `the input ends inside ${what}`, offset);
  }
}

/** Moves a fault inside an entity's text to the reference, because the user can find that place in the file. */
export function relocate(error: unknown, offset: number, context: string): unknown {
  if (!(error instanceof Fault)) return error;
  const reason = error.limit || error.reason.endsWith(')') ? error.reason : `${error.reason} (in ${context})`;
  return inEntity(new Fault(error.code, reason, offset, error.limit));
}

export function inEntity(fault: Fault): Fault {
  fault.isInEntity = true;
  return fault;
}

export const inputTooLarge = (limit: number, offset: number): Fault =>
  limitFault('inputSize', 'use streamElements or editStream for input whose size is over', limit, offset);
