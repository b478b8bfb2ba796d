// Finds the sub-expressions whose value is the same at every context node, and computes them only once.
import type { DomNode } from '../model/dom.js';
import { type Expr, operandsOf } from '../syntax/ast.js';
import type { Bound, Evaluator } from './closures.js';
import { CORE_FUNCTIONS } from './functions.js';

/** How much of the focus an expression reads: none of it, only the context node's tree, or the focus itself. */
export type Dependence = 'nothing' | 'tree' | 'focus';

export function dependenceOf(expr: Expr): Dependence {
  let dependence = ownDependenceOf(expr);
  if (dependence === 'focus') return dependence;
  for (const operand of operandsOf(expr)) {
    const inner = dependenceOf(operand);
    if (inner === 'focus') return inner;
    if (inner === 'tree') dependence = inner;
  }
  return dependence;
}

function ownDependenceOf(expr: Expr): Dependence {
  if (expr.kind === 'foreign') return 'focus';
  if (expr.kind === 'path') return expr.start === 'context' ? 'focus' : expr.start === 'root' ? 'tree' : 'nothing';
  if (expr.kind !== 'call') return 'nothing';
  const { name, args } = expr;
  // A custom function may give another answer each time.
  if (!CORE_FUNCTIONS.has(name) || name === 'lang') return 'focus';
  if (name === 'id') return 'tree';
  return args.length > 0 || name === 'true' || name === 'false' ? 'nothing' : 'focus';
}

/** Caches the value of an expression for as long as `treeOf` returns the same tree for the context node. */
export function cached(bound: Bound, treeOf: (node: DomNode) => unknown): Bound {
  const cache = <T>(run: Evaluator<T>): Evaluator<T> => {
    let last: { tree: unknown; value: T } | undefined;
    return (node, position, size) => {
      const tree = treeOf(node);
      if (last === undefined || last.tree !== tree) last = { tree, value: run(node, position, size) };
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
