// The only way into this folder. The build puts all that lies behind it in a file that is loaded at first use.
import type { Finding } from '../errors.js';
import type { Program } from '../syntax/program.js';
import { parseExpression } from './parse.js';
import { Program31 } from './program.js';

/** `reason` is what made the expression XPath 3.1, and `olderFault` is where the parser of 1.0 gave up, if it did. */
export function compile31(source: string, reason: Finding, olderFault: Finding | null): Program {
  return new Program31(source, parseExpression(source, olderFault), reason);
}
