import type { Environment } from '../context/environment.js';
import type { NodeFilter } from '../model/axes.js';
import type { DomNode } from '../model/dom.js';
import { type Value, valueToBoolean } from '../model/values.js';
import { type Expr, isCallOf, readsPosition } from '../syntax/ast.js';
import { asBoolean, type Bind, type Bound, constantOf, type Evaluator } from './closures.js';
import { scalarOf } from './external.js';
import { dependenceOf } from './invariants.js';

export interface Predicate {
  readonly expr: Expr;
  readonly bound: Bound;
  readonly passes: Evaluator<boolean>;
  /** Whether its result can depend on the context position or size. */
  readonly positional: boolean;
  /** For a predicate such as `[$i]` or `[last()]`, which can be evaluated once for a whole list, its evaluator. */
  readonly forWholeList: Evaluator<Value> | null;
}

export function bindPredicate(expr: Expr, env: Environment, bind: Bind): Predicate {
  const bound = bind(expr, env);
  if (bound.type !== 'number' && bound.type !== 'dynamic') {
    return { expr, bound, passes: counted(asBoolean(bound), env), positional: readsPosition(expr), forWholeList: null };
  }
  const passes: Evaluator<boolean> = (node, position, size) => {
    const value = bound.run(node, position, size);
    return typeof value === 'number' ? value === position : valueToBoolean(value);
  };
  const isInvariant = isCallOf(expr, 'last') || dependenceOf(expr, env) === 'nothing';
  return { expr, bound, passes: counted(passes, env), positional: true, forWholeList: isInvariant ? bound.run : null };
}

/** Makes each call of a test spend one step of the evaluation's budget, if it has one. */
export function counted<Test extends Evaluator<boolean>>(test: Test, { budget }: Environment): Test {
  if (budget === null) return test;
  return ((node, position, size) => {
    budget.spend(1);
    return test(node, position, size);
  }) as Test;
}

/** One test for predicates that are not positional, or `null` if there are none. */
export function allOf(predicates: readonly Predicate[]): NodeFilter | null {
  const [only] = predicates;
  if (only === undefined) return null;
  if (predicates.length === 1) {
    const { passes } = only;
    return (node) => passes(node, 1, 1);
  }
  return (node) => {
    for (const predicate of predicates) if (!predicate.passes(node, 1, 1)) return false;
    return true;
  };
}

export function applyPredicates(nodes: DomNode[], predicates: readonly Predicate[]): DomNode[] {
  let remaining = nodes;
  for (const { passes, forWholeList } of predicates) {
    if (remaining[0] === undefined) break;
    remaining = forWholeList
      ? selectByValue(remaining, forWholeList(remaining[0], 1, remaining.length))
      : remaining.filter((node, index, list) => passes(node, index + 1, list.length));
  }
  return remaining;
}

function selectByValue(nodes: DomNode[], value: Value): DomNode[] {
  if (typeof value !== 'number') return valueToBoolean(value) ? nodes : [];
  const node = nodes[value - 1];
  return node === undefined ? [] : [node];
}

/** The highest position that can pass, as in `[3]` and `[position() < 4]`. Such a predicate never reads `last()`. */
export function highestPosition({ expr, bound }: Predicate, env: Environment): number {
  const isCapped = expr.kind === 'compare' && isCallOf(expr.left, 'position') && /^(=|<=?)$/.test(expr.operator);
  const limit = isCapped ? scalarOf(expr.right, env) : constantOf(bound);
  return typeof limit === 'number' ? limit : Number.POSITIVE_INFINITY;
}

export function selectsLast({ expr }: Predicate): boolean {
  if (expr.kind !== 'compare') return isCallOf(expr, 'last');
  return expr.operator === '=' && isCallOf(expr.left, 'position') && isCallOf(expr.right, 'last');
}
