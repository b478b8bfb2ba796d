// The interface for a language that embeds XPath 1.0: expressions and patterns that are bound once and run many times.
import { type Environment, StrictEnvironment } from './context/environment.js';
import type { HostLanguage } from './context/host-language.js';
import type { DomNode } from './model/dom.js';
import type { Host } from './model/host.js';
import type { StepBudget } from './model/step-budget.js';
import type { StaticType, Value } from './model/values.js';
import { bindPattern } from './pattern/match.js';
import type { Expr } from './syntax/ast.js';
import { asBoolean, asNumber, asString, asValue, type Bound, type Evaluator, requireNodes } from './v1/closures.js';
import { bindForManyRuns } from './v1/expression.js';

export type { HostFunction, HostLanguage, HostVariable } from './context/host-language.js';
export { faultAt, faultOf } from './errors.js';
export { namespacesInScope } from './model/namespaces.js';
export { isInside, parentOf, representativeOf, topOf } from './model/navigate.js';
export { inDocumentOrder } from './model/order.js';
export { StepBudget, withBudget } from './model/step-budget.js';
export { stringValue } from './model/string-value.js';
export * from './model/values.js';
export { alternativesOf } from './pattern/match.js';
export { isBareStep } from './syntax/ast.js';
export { isNewerArity, isNewerFunction } from './syntax/function-names.js';
export { checkArity, listExpressions } from './v1/check.js';
export { CORE_FUNCTIONS } from './v1/functions.js';
export type { Evaluator };

/** What all the expressions of one run share. */
export interface Embedding {
  readonly host: Host;
  /** Any node of the main tree. */
  readonly initialNode: DomNode;
  readonly budget: StepBudget | null;
}

const AS_XPATH_1 = { version: '1.0' } as const;

class EmbeddedEnvironment extends StrictEnvironment {
  override readonly language: HostLanguage;

  constructor(source: string, language: HostLanguage, { host, initialNode, budget }: Embedding) {
    super(source, initialNode, AS_XPATH_1, host, budget);
    this.language = language;
  }

  protected namespaceUri(prefix: string): string | undefined {
    return this.language.namespaceUri(prefix);
  }
}

/** An expression with its names resolved. Each method gives an evaluator that converts the result to one type. */
export class EmbeddedExpression {
  private readonly env: Environment;
  private readonly bound: Bound;

  constructor(source: string, expr: Expr, language: HostLanguage, embedding: Embedding) {
    this.env = new EmbeddedEnvironment(source, language, embedding);
    this.bound = bindForManyRuns(expr, this.env);
  }

  get type(): StaticType {
    return this.bound.type;
  }

  value(): Evaluator<Value> {
    return asValue(this.bound);
  }

  string(): Evaluator<string> {
    return asString(this.bound, this.env);
  }

  number(): Evaluator<number> {
    return asNumber(this.bound, this.env);
  }

  boolean(): Evaluator<boolean> {
    return asBoolean(this.bound);
  }

  /** `neededBy` names the construct in the error for a result that is not a node-set. */
  nodes(neededBy: string): Evaluator<DomNode[]> {
    return requireNodes(this.bound, neededBy, this.env, 0).all();
  }
}

/** A test of whether a node matches the pattern. */
export function embeddedPattern(
  source: string,
  pattern: Expr,
  language: HostLanguage,
  embedding: Embedding,
): (node: DomNode) => boolean {
  return bindPattern(pattern, new EmbeddedEnvironment(source, language, embedding));
}
