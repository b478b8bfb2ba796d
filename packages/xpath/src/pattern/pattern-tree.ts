// Lets a caller take a pattern apart by its syntax tree, and use the parts as patterns.
import { compileXPath, type XPath } from '../compile/xpath.js';
import type { Expr } from '../syntax/ast.js';

/** The syntax tree by which an expression is matched as a pattern. */
export const patternTreeOf = (xpath: XPath): Expr => xpath.program.outline();

/** A pattern, for `matches` or a stream, with another tree. It keeps the options, and its errors show the same source. */
export function withPatternTree(xpath: XPath, tree: Expr): XPath {
  const program = Object.assign(Object.create(xpath.program), { outline: () => tree });
  return Object.assign(compileXPath(xpath), { program });
}
