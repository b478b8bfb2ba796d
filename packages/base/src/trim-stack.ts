import { XmlError } from './xml-error.js';

interface V8ErrorConstructor {
  captureStackTrace?(error: object, boundary: unknown): void;
}

/**
 * Makes the stack of one of our errors start at the caller of `boundary`. Node keeps only ten frames, and those inside
 * a parser, an evaluator or a writer would crowd out the user's own line.
 */
export function trimStack(error: unknown, boundary: (...args: never[]) => unknown): unknown {
  if (error instanceof XmlError) (Error as V8ErrorConstructor).captureStackTrace?.(error, boundary);
  return error;
}
