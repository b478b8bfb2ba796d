import type { Environment } from '../context/environment.js';
import type { Axis } from '../model/axes.js';
import type { DomNode } from '../model/dom.js';
import type { StaticType, Value } from '../model/values.js';

export type ComparisonOperator = '=' | '!=' | '<' | '<=' | '>' | '>=';
export type ArithmeticOperator = '+' | '-' | '*' | 'div' | 'mod';

/** A name test as it is written. */
export interface WrittenNameTest {
  readonly kind: 'name';
  /** The type of node that it selects. */
  readonly nodeType: number;
  /** `''` for none, and `'*'` for any namespace. */
  readonly prefix: string;
  /** `null` for any. */
  readonly local: string | null;
  /** Stands in for the prefix in `Q{uri}local`. */
  readonly uri?: string;
  readonly at: number;
}

export type NodeTest =
  | WrittenNameTest
  | { readonly kind: 'node' | 'text' | 'comment' | 'document' }
  | { readonly kind: 'instruction'; readonly target: string | null };

export interface Step {
  readonly axis: Axis;
  readonly test: NodeTest;
  readonly predicates: readonly Expr[];
  readonly at: number;
}

/** A part of an XPath 3.1 expression that only fontoxpath can evaluate. */
export interface Foreign {
  readonly type: StaticType;
  /** The reason why it may read outside the subtree of its context node, or `null`. */
  readonly looksOutside: string | null;
  /** Whether it calls the `current()` of a host language. */
  readonly readsCurrent: boolean;
  bind(env: Environment): (node: DomNode) => Value;
}

/** `at` is an offset in the source. */
export type Expr = { readonly at: number } & (
  | { readonly kind: 'literal'; readonly value: string | number }
  | { readonly kind: 'variable'; readonly name: string }
  | { readonly kind: 'call'; readonly name: string; readonly args: readonly Expr[] }
  | { readonly kind: 'or' | 'and' | 'union'; readonly operands: readonly Expr[] }
  | { readonly kind: 'compare'; readonly operator: ComparisonOperator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'arithmetic'; readonly operator: ArithmeticOperator; readonly left: Expr; readonly right: Expr }
  | { readonly kind: 'negate'; readonly operand: Expr }
  | { readonly kind: 'filter'; readonly base: Expr; readonly predicates: readonly Expr[] }
  | { readonly kind: 'path'; readonly start: 'root' | 'context' | Expr; readonly steps: readonly Step[] }
  | { readonly kind: 'foreign'; readonly foreign: Foreign }
);

export type ExprOf<Kind extends Expr['kind']> = Expr & { readonly kind: Kind };

/** The sub-expressions that share the focus of `expr`. */
export function operandsOf(expr: Expr): readonly Expr[] {
  switch (expr.kind) {
    case 'call':
      return expr.args;
    case 'or':
    case 'and':
    case 'union':
      return expr.operands;
    case 'compare':
    case 'arithmetic':
      return [expr.left, expr.right];
    case 'negate':
      return [expr.operand];
    case 'filter':
      return [expr.base];
    case 'path':
      return typeof expr.start === 'string' ? [] : [expr.start];
    default:
      return [];
  }
}

/** The sub-expressions that have a focus of their own. */
export function predicatesOf(expr: Expr): readonly Expr[] {
  if (expr.kind === 'filter') return expr.predicates;
  const predicates: Expr[] = [];
  if (expr.kind === 'path') for (const step of expr.steps) for (const each of step.predicates) predicates.push(each);
  return predicates;
}

export function isCallOf(expr: Expr, name: string): expr is ExprOf<'call'> {
  return expr.kind === 'call' && expr.name === name;
}

/** Whether `position()` or `last()` is read in the expression's own focus. */
export function readsPosition(expr: Expr): boolean {
  return isCallOf(expr, 'position') || isCallOf(expr, 'last') || operandsOf(expr).some(readsPosition);
}

/** Whether the step is `axis::node()` and no more, as `//` and `.` are. */
export function isBareStep(step: Step, axis: Axis): boolean {
  return step.axis === axis && step.test.kind === 'node' && step.predicates.length === 0;
}
