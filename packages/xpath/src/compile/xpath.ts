import { extendSettings, type Settings } from '../context/environment.js';
import type { XPathOptions, XPathVersion } from '../context/options.js';
import type { Expr } from '../syntax/ast.js';
import type { Program } from '../syntax/program.js';
import { programFor } from './choose-engine.js';

/** A checked expression, accepted wherever a string is. Make one with `compileXPath` or the `xpath` template tag. */
export class XPath {
  /** The text of the expression. */
  readonly source: string;
  /** The version of XPath that it runs as. */
  readonly version: XPathVersion;
  /** @internal */
  readonly program: Program;
  /** @internal */
  readonly defaults: Settings | undefined;

  /** @internal */
  constructor(source: string, defaults: Settings | undefined) {
    this.program = programFor(source, defaults?.version);
    this.source = source;
    this.version = this.program.version;
    this.defaults = defaults;
  }
}

/**
 * Parses an expression now, so that a syntax error is thrown here. The options are defaults, which those of each call
 * extend.
 *
 * @example
 * const byId = compileXPath('//tutorial[@tutId = $id]');
 * doc.selectElement(byId, { variables: { id: '01' } });
 */
export function compileXPath<N>(source: string | XPath, options?: XPathOptions<N>): XPath {
  if (source instanceof XPath) return new XPath(source.source, extendSettings(source.defaults, options));
  return new XPath(source, options);
}

/** @internal An expression together with the options of one call. */
export interface Query {
  readonly source: string;
  readonly program: Program;
  readonly settings: Settings | undefined;
}

/** @internal */
export function toQuery(expression: string | XPath, options: Settings | undefined): Query {
  if (!(expression instanceof XPath)) {
    return { source: expression, program: programFor(expression, options?.version), settings: options };
  }
  const { source, program, defaults } = expression;
  return {
    source,
    program: options?.version === undefined ? program : programFor(source, options.version),
    settings: extendSettings(defaults, options),
  };
}

/** The syntax tree by which an expression is matched as a pattern. */
export const patternTreeOf = (xpath: XPath): Expr => xpath.program.outline();

/** A pattern, for `matches` or a stream, with another tree. It keeps the options, and its errors show the same source. */
export function withPatternTree(xpath: XPath, tree: Expr): XPath {
  const program = Object.assign(Object.create(xpath.program), { outline: () => tree });
  return Object.assign(compileXPath(xpath), { program });
}
