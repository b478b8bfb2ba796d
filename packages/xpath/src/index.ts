export { XmlError } from '@xmlwright/base';
export { provideXPath31 } from './compile/choose-engine.js';
export { xpath } from './compile/template.js';
export { compileXPath, XPath } from './compile/xpath.js';
export type { Item, XPathFunction, XPathOptions, XPathValue, XPathVersion } from './context/options.js';
export { XPathError } from './errors/xpath-error.js';
export * from './model/dom.js';
export * from './model/host.js';
export { isVisible, representativeOf } from './model/navigate.js';
export { patternTreeOf, withPatternTree } from './pattern/pattern-tree.js';
export {
  compileStreamPattern,
  type StartTagElement,
  type StreamPattern,
  type StreamState,
} from './pattern/stream-pattern.js';
export {
  evaluate,
  matches,
  selectBoolean,
  selectFirst,
  selectNodes,
  selectNumber,
  selectString,
  selectStrings,
} from './select.js';
export type { Expr, ExprOf, NodeTest, Step, WrittenName } from './syntax/ast.js';
export { isBareStep, readsPosition } from './syntax/ast.js';
export { parseXPath1 } from './syntax/parser.js';
export { NotXPath1 } from './syntax/scanner.js';
