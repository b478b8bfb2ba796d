import { faultAt } from './fault.js';
import type { XPathError } from './xpath-error.js';

/** How deep parentheses, predicates and calls may nest. */
export const MAX_NESTING = 100;

/** How tall the syntax tree may grow. Each operator of a chain such as `1 + 2 + 3` adds a level. */
export const MAX_HEIGHT = 500;

export function nestedTooDeeply(source: string, at: number, limit: number): XPathError {
  return faultAt('XPATH_TOO_DEEP', `the expression nests more than ${limit} levels deep`, source, at);
}
