import type { Axis } from '../model/axes.js';
import { depthAfter, OUTSIDE } from '../v1/streamable.js';
import { readsPosition } from './focus.js';
import { calledName, functionName, isAxisStep, type Tree, unwrapped } from './tree.js';

const NEVER_NUMERIC_EXPRESSION =
  /^(and|or|union|intersect|except|(not)?[eE]qual|(less|greater)Than(OrEqual)?|eq|ne|lt|le|gt|ge|is|nodeBefore|nodeAfter|stringConcatenate)Op$|^(quantified|instanceOf|castable|stringConstant)Expr$/;
const NEVER_NUMERIC_FUNCTION =
  /^(not|boolean|true|false|exists|empty|matches|contains|contains-token|starts-with|ends-with|deep-equal|has-children|lang|string|normalize-space|name|local-name)$/;
const NUMERIC_EXPRESSION =
  /^(add|subtract|multiply|div|idiv|mod|unaryMinus|unaryPlus)Op$|^(integer|decimal|double)ConstantExpr$/;
const NUMERIC_FUNCTION =
  /^(count|sum|number|string-length|abs|round|floor|ceiling|index-of|xs:(integer|int|decimal|double))$/;
const OUTWARD_FUNCTION = /^(id|idref|element-with-id|lang|root|path|base-uri|function-lookup)$/;

/** Whether a predicate gives a boolean or a position, as far as its syntax shows. */
export function predicateType(predicate: Tree, isCustom: (name: string) => boolean): 'boolean' | 'number' | 'dynamic' {
  const expr = unwrapped(predicate);
  const called = calledName(expr);
  if (called !== undefined && !isCustom(called)) {
    return NEVER_NUMERIC_FUNCTION.test(called) ? 'boolean' : NUMERIC_FUNCTION.test(called) ? 'number' : 'dynamic';
  }
  if (expr.localName === 'pathExpr') return isAxisStep(expr.at(-1)) ? 'boolean' : 'dynamic';
  if (NEVER_NUMERIC_EXPRESSION.test(expr.localName)) return 'boolean';
  return NUMERIC_EXPRESSION.test(expr.localName) ? 'number' : 'dynamic';
}

/** Whether a predicate keeps or drops an item whatever its position. */
export function ignoresPosition(predicate: Tree, isCustom: (name: string) => boolean): boolean {
  return predicateType(predicate, isCustom) === 'boolean' && !readsPosition(predicate);
}

/** Describes the part of an expression that can leave a streamed record, from a context `depth` levels below it. */
export function findEscape(expr: Tree, depth: number): string | null {
  if (expr.localName === 'functionName' || expr.localName === 'EQName') {
    return OUTWARD_FUNCTION.test(functionName(expr)) ? `${functionName(expr)}() ${OUTSIDE}` : null;
  }
  if (expr.localName === 'rootExpr') return `an absolute path ${OUTSIDE}; start it with "."`;
  let reached = depth;
  for (const child of expr.children) {
    if (isAxisStep(child)) {
      const axis = child.at(0).text as Axis;
      const next = depthAfter(axis, reached);
      if (next === null) return `the ${axis} axis ${OUTSIDE}`;
      reached = next;
    }
    const found = findEscape(child, reached);
    if (found !== null) return found;
    // The next step starts from these results, which may be the record itself.
    if (child.localName === 'filterExpr' || expr.localName === 'simpleMapExpr') reached = 0;
    if (expr.localName === 'pathExpr' && !isAxisStep(child)) reached = 0;
  }
  return null;
}
