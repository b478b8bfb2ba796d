export { XmlError } from '@xmlwright/base';
export { provideXPath31 } from './compile/choose-engine.js';
export { xpath } from './compile/template.js';
export { compileXPath, patternTreeOf, withPatternTree, XPath } from './compile/xpath.js';
export type { Item, XPathFunction, XPathOptions, XPathValue, XPathVersion } from './context/options.js';
export { XPathError } from './errors.js';
export * from './model/dom.js';
export * from './model/host.js';
export { isVisible, representativeOf } from './model/navigate.js';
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
export {
  type Expr,
  type ExprOf,
  isBareStep,
  type NodeTest,
  readsPosition,
  type Step,
  type WrittenNameTest,
} from './syntax/ast.js';
export { parseXPath1 } from './syntax/parser.js';
export { NotXPath1 } from './syntax/scanner.js';
