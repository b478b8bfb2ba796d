import { type Expr, operandsOf } from '../syntax/ast.js';
import { CORE_FUNCTIONS } from './functions.js';

/** What the value of an expression depends on within one evaluation: of the focus, nothing, its tree, or more. */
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
