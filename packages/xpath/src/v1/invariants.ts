// Finds the sub-expressions whose value is the same at every context node, and computes them only once.

import type { Environment } from '../context/environment.js';
import type { DomNode } from '../model/dom.js';
import { type Expr, operandsOf, predicatesOf } from '../syntax/ast.js';
import type { Bound, Evaluator } from './closures.js';
import { CORE_FUNCTIONS } from './functions.js';

/** How much of the focus an expression reads: none of it, only the context node's tree, or the focus itself. */
export type Dependence = 'nothing' | 'tree' | 'focus';

export function dependenceOf(expr: Expr, env: Environment): Dependence {
  let dependence = ownDependenceOf(expr, env);
  if (dependence === 'focus') return dependence;
  for (const operand of operandsOf(expr)) {
    const inner = dependenceOf(operand, env);
    if (inner === 'focus') return inner;
    if (inner === 'tree') dependence = inner;
  }
  return dependence;
}

function ownDependenceOf(expr: Expr, env: Environment): Dependence {
  if (expr.kind === 'foreign') return 'focus';
  if (expr.kind === 'path') return expr.start === 'context' ? 'focus' : expr.start === 'root' ? 'tree' : 'nothing';
  if (expr.kind !== 'call') return 'nothing';
  const { name, args } = expr;
  if (name === 'current' && env.language) return 'nothing';
  // A custom function may give another answer each time.
  if (!CORE_FUNCTIONS.has(name) || name === 'lang') return 'focus';
  if (name === 'id') return 'tree';
  return args.length > 0 || name === 'true' || name === 'false' ? 'nothing' : 'focus';
}

/** Whether the expression reads a variable or calls a function of its host language, even in a predicate. */
export function variesBetweenRuns(expr: Expr): boolean {
  if (expr.kind === 'foreign') return expr.foreign.readsCurrent;
  if (expr.kind === 'variable' || (expr.kind === 'call' && !CORE_FUNCTIONS.has(expr.name))) return true;
  return operandsOf(expr).some(variesBetweenRuns) || predicatesOf(expr).some(variesBetweenRuns);
}

/** Caches the value of an expression for as long as the context node's tree and the version stay the same. */
export function cached(bound: Bound, treeOf: (node: DomNode) => unknown, versionOf: () => unknown): Bound {
  const cache = <T>(run: Evaluator<T>): Evaluator<T> => {
    let last: { tree: unknown; version: unknown; value: T } | undefined;
    return (node, position, size) => {
      const tree = treeOf(node);
      const version = versionOf();
      if (last === undefined || last.tree !== tree || last.version !== version) {
        last = { tree, version, value: run(node, position, size) };
      }
      return last.value;
    };
  };
  if (bound.type !== 'nodes') return { type: bound.type, run: cache<unknown>(bound.run) } as Bound;
  return {
    type: 'nodes',
    all: () => cache(bound.all()),
    first: () => cache(bound.first()),
    some: (test) => cache(bound.some(test)),
  };
}
