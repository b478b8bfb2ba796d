import type { Environment } from '../context/environment.js';
import type { XPathVersion } from '../context/options.js';
import type { XPathError } from '../errors.js';
import type { DomNode } from '../model/dom.js';
import type { Expr } from './ast.js';

/** A parsed expression, on either engine. */
export interface Program {
  readonly version: XPathVersion;
  nodes(env: Environment): DomNode[];
  first(env: Environment): DomNode | null;
  string(env: Environment): string;
  strings(env: Environment): string[];
  number(env: Environment): number;
  boolean(env: Environment): boolean;
  /** The result as the user gets it. */
  items(env: Environment): unknown[];
  /** The expression as a syntax tree of XPath 1.0, for use as a pattern. */
  outline(): Expr;
}

export function notNodes(found: string, env: Environment): XPathError {
  const message = `the expression gives ${found}, not nodes; use selectString, selectNumber, selectBoolean or evaluate`;
  return env.fault('NOT_NODES', message, 0);
}
