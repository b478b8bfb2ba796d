import { type Finding, faultAt, MAX_HEIGHT, nestedTooDeeply } from '../errors.js';
import { type Expr, operandsOf, predicatesOf } from '../syntax/ast.js';
import { isNewerArity, isNewerFunction } from '../syntax/function-names.js';
import { isEquality, isNonNumericString } from './compare.js';
import { CORE_FUNCTIONS } from './functions.js';

/** Every expression in the tree, outermost first. Refuses a tree too tall for the code that recurses over it. */
export function listExpressions(root: Expr, source: string): Expr[] {
  const all: Expr[] = [];
  let level = [root];
  for (let height = 0; level[0] !== undefined; height++) {
    if (height > MAX_HEIGHT) throw nestedTooDeeply(source, level[0].at, MAX_HEIGHT);
    const below: Expr[] = [];
    for (const expr of level) {
      all.push(expr);
      for (const operand of operandsOf(expr)) below.push(operand);
      for (const predicate of predicatesOf(expr)) below.push(predicate);
    }
    level = below;
  }
  return all;
}

/** What makes an expression XPath 3.1, although it follows the grammar of 1.0. */
export function newerFeatureOf(expr: Expr): Finding | null {
  if (expr.kind === 'call') {
    const { name, args, at } = expr;
    if (isNewerFunction(name)) return { message: `it calls ${name}()`, at };
    if (isNewerArity(name, args.length)) return { message: `it calls ${name}() with ${args.length} arguments`, at };
  }
  if (expr.kind === 'compare' && !isEquality(expr.operator)) {
    const isText = (operand: Expr) => operand.kind === 'literal' && isNonNumericString(operand.value);
    if (isText(expr.left) || isText(expr.right)) {
      return { message: `it compares with a string by "${expr.operator}"`, at: expr.at };
    }
  }
  return null;
}

export function checkArity(expr: Expr, source: string): void {
  if (expr.kind !== 'call') return;
  const core = CORE_FUNCTIONS.get(expr.name);
  const count = expr.args.length;
  if (core === undefined || (count >= core.minArgs && count <= core.maxArgs)) return;
  const { minArgs, maxArgs } = core;
  const allowed = minArgs === maxArgs ? minArgs : `${minArgs} or ${Number.isFinite(maxArgs) ? maxArgs : 'more'}`;
  const message = `${expr.name}() takes ${allowed} argument${allowed === 1 ? '' : 's'}, not ${count}`;
  throw faultAt('XPATH_SYNTAX', message, source, expr.at);
}
