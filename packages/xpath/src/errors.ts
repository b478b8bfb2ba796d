import { XmlError } from '@xmlwright/base';

/** An XPath expression that is not valid, or that cannot be evaluated. The message shows the place with a caret. */
export class XPathError extends XmlError {
  constructor(code: string, message: string, options?: { cause?: unknown }) {
    super(code, message, options);
    this.name = 'XPathError';
  }
}

export type FaultCode =
  | 'XPATH_SYNTAX'
  | 'XPATH_TOO_DEEP'
  | 'XPATH_TYPE'
  | 'XPATH_EVALUATION'
  | 'UNKNOWN_PREFIX'
  | 'AMBIGUOUS_PREFIX'
  | 'UNKNOWN_VARIABLE'
  | 'UNKNOWN_FUNCTION'
  | 'FUNCTION_FAILED'
  | 'STRING_COMPARISON'
  | 'NOT_NODES'
  | 'NOT_STREAMABLE';

/** A message about an offset in an expression. */
export interface Finding {
  readonly message: string;
  readonly at: number;
}

const EXCERPT_RADIUS = 60;

/** An error whose message ends with the line of `source` that holds the offset `at`, and a caret under it. */
export function faultAt(code: FaultCode, message: string, source: string, at: number, cause?: unknown): XPathError {
  const before =
    source
      .slice(0, at)
      .split(/[\r\n]/)
      .pop() ?? '';
  const [after = ''] = source.slice(at).split(/[\r\n]/, 1);
  const left = before.length > EXCERPT_RADIUS ? `…${before.slice(-EXCERPT_RADIUS)}` : before;
  const right = after.length > EXCERPT_RADIUS ? `${after.slice(0, EXCERPT_RADIUS)}…` : after;
  const excerpt = `  ${(left + right).replaceAll('\t', ' ')}\n  ${' '.repeat([...left].length)}^`;
  const error = new XPathError(code, `${message}\n${excerpt}`, cause === undefined ? undefined : { cause });
  faults.set(error, { message, source, at });
  return error;
}

const faults = new WeakMap<Error, Finding & { readonly source: string }>();

/** The parts that an error was made from, so that a host language can show the place in its own file. */
export const faultOf = (error: Error): (Finding & { readonly source: string }) | undefined => faults.get(error);

/** How deep parentheses, predicates and calls may nest. */
export const MAX_NESTING = 100;

/** How tall the syntax tree may grow. Each operator of a chain such as `1 + 2 + 3` adds a level. */
export const MAX_HEIGHT = 500;

export function nestedTooDeeply(source: string, at: number, limit: number): XPathError {
  return faultAt('XPATH_TOO_DEEP', `the expression nests more than ${limit} levels deep`, source, at);
}

/** An error of XPath 3.1 with one of the specification's codes. `explain` makes an `XPathError` of it. */
export const specError = (code: string, message: string): Error => new Error(`${code}: ${message}`);
