import { isDomNode } from '../model/navigate.js';
import { inDocumentOrder } from '../model/order.js';
import type { Expr, Foreign, Step } from '../syntax/ast.js';
import { countsPositions } from '../v1/streamable.js';
import { findEscape, predicateType } from './analysis.js';
import type { Atomic } from './data/items.js';
import { Expression31, type ExpressionOrigin } from './expression.js';
import { readsPosition } from './focus.js';
import { isDotStep, type NameContext, pathOf, sharedPredicate, splitStep } from './shared-steps.js';
import { isAxisStep, type Tree, unwrapped } from './tree.js';

/** Converts the unions and steps of an expression to the syntax tree of 1.0. fontoxpath evaluates the other parts. */
export function outlineOf(wrapped: Tree, origin: ExpressionOrigin): Expr {
  const expr = unwrapped(wrapped);
  if (expr.localName === 'unionOp') {
    return { kind: 'union', operands: [0, 1].map((index) => outlineOf(expr.operand(index), origin)), at: 0 };
  }
  if (expr.localName !== 'pathExpr') return foreign(expr, 'dynamic', null, origin);

  const names: NameContext = { locate: origin.locate, isCustom: () => false, holdsString: () => false };
  const steps: Step[] = [];
  for (const child of expr.children) {
    if (child.localName === 'rootExpr' || isDotStep(child)) continue;
    if (!isAxisStep(child)) return foreign(expr, 'dynamic', null, origin);
    const { step, rest } = splitStep(child, names);
    const predicates = [...step.predicates];
    for (const predicate of rest) {
      const shared = sharedPredicate(predicate, names);
      // fontoxpath cannot be told a position, so it has to evaluate the whole path.
      if (shared === null && readsPosition(predicate))
        return foreign(expr, 'dynamic', countsPositions(0).message, origin);
      predicates.push(
        shared ?? foreign(predicate, predicateType(predicate, names.isCustom), findEscape(predicate, 0), origin),
      );
    }
    steps.push({ ...step, predicates });
  }
  return pathOf(expr.child('rootExpr') ? 'root' : 'context', steps);
}

function foreign(expr: Tree, type: Foreign['type'], looksOutside: string | null, origin: ExpressionOrigin): Expr {
  const expression = new Expression31(expr, origin);
  const bind: Foreign['bind'] = (env) => {
    const run = expression.bind(type === 'boolean' ? 'boolean' : 'value', env);
    return (node) => {
      const items = run(node);
      if (items.every(isDomNode)) return inDocumentOrder([...items]);
      const { value } = items[0] as Atomic;
      return typeof value === 'boolean' ? value : Number(value);
    };
  };
  const readsCurrent = expression.variables.includes('current()');
  return { kind: 'foreign', foreign: { type, looksOutside, readsCurrent, bind }, at: origin.reason.at };
}
