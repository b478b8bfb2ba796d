import type { Environment } from '../context/environment.js';
import { type ArithmeticOperator, type Expr, type ExprOf, readsPosition } from '../syntax/ast.js';
import {
  always,
  asBoolean,
  asNumber,
  type Bind,
  type Bound,
  bindConstant,
  constantOf,
  type Evaluator,
  listedNodes,
  type NodeSet,
  requireNodes,
} from './closures.js';
import { bindComparison } from './compare.js';
import { bindCustomCall, bindVariable } from './external.js';
import { CallArguments, CORE_FUNCTIONS } from './functions.js';
import { cached, dependenceOf, variesBetweenRuns } from './invariants.js';
import { absolutePath, pathFrom, relativePath } from './path.js';
import { applyPredicates, bindPredicate } from './predicates.js';
import { bindSteps } from './step.js';
import { union } from './union.js';

/**
 * Turns a syntax tree into closures, to be run at many nodes. What does not depend on the focus is computed once.
 * Unknown names are reported here, whatever the data.
 */
export function bind(expr: Expr, env: Environment): Bound {
  const dependence = dependenceOf(expr, env);
  if (dependence === 'focus') return bindWith(expr, env, bind);
  const bound = bindForOneRun(expr, env);
  if (expr.kind === 'literal' || expr.kind === 'variable') return bound;
  const { language } = env;
  const versionOf = language && variesBetweenRuns(expr) ? () => language.version() : always;
  return cached(bound, dependence === 'tree' ? (node) => env.rootOf(node) : always, versionOf);
}

/** As `bind`, for an embedded expression. Its variables may change for each run, so what reads them is not cached. */
export function bindForManyRuns(expr: Expr, env: Environment): Bound {
  const isInvariant = dependenceOf(expr, env) !== 'focus' && !variesBetweenRuns(expr);
  return isInvariant ? bind(expr, env) : bindWith(expr, env, bindForManyRuns);
}

/** As `bind`, for an expression that is run at one node. */
export function bindForOneRun(expr: Expr, env: Environment): Bound {
  return bindWith(expr, env, bindForOneRun);
}

/** `bindOperand` binds the operands, which share the focus of `expr`. Predicates have their own, and use `bind`. */
function bindWith(expr: Expr, env: Environment, bindOperand: Bind): Bound {
  switch (expr.kind) {
    case 'literal':
      return bindConstant(expr.value);
    case 'variable':
      return bindVariable(expr, env);
    case 'call':
      return bindCall(expr, env, bindOperand);
    case 'or':
    case 'and': {
      const operands = expr.operands.map((operand) => asBoolean(bindOperand(operand, env)));
      return { type: 'boolean', run: shortCircuit(operands, expr.kind === 'or') };
    }
    case 'compare':
      return { type: 'boolean', run: bindComparison(expr, env, bindOperand) };
    case 'arithmetic': {
      const left = asNumber(bindOperand(expr.left, env), env);
      return { type: 'number', run: arithmetic(left, expr.operator, asNumber(bindOperand(expr.right, env), env)) };
    }
    case 'negate': {
      const operand = asNumber(bindOperand(expr.operand, env), env);
      return { type: 'number', run: (node, position, size) => -operand(node, position, size) };
    }
    case 'union':
      return union(
        expr.operands.map((operand) => requireNodes(bindOperand(operand, env), '"|"', env, operand.at)),
        env.host,
      );
    case 'filter':
      return bindFilter(expr, env, bindOperand);
    case 'path':
      return bindPath(expr, env, bindOperand);
    case 'foreign': {
      const run = expr.foreign.bind(env);
      return expr.foreign.type === 'boolean'
        ? { type: 'boolean', run: (node) => run(node) === true }
        : { type: 'dynamic', run };
    }
  }
}

function bindCall(call: ExprOf<'call'>, env: Environment, bindOperand: Bind): Bound {
  const args = call.args.map((argument) => bindOperand(argument, env));
  return CORE_FUNCTIONS.get(call.name)?.bind(new CallArguments(call, args, env)) ?? bindCustomCall(call, args, env);
}

function shortCircuit(operands: readonly Evaluator<boolean>[], decisive: boolean): Evaluator<boolean> {
  return (node, position, size) => {
    for (const operand of operands) if (operand(node, position, size) === decisive) return decisive;
    return !decisive;
  };
}

function arithmetic(
  left: Evaluator<number>,
  operator: ArithmeticOperator,
  right: Evaluator<number>,
): Evaluator<number> {
  switch (operator) {
    case '+':
      return (node, position, size) => left(node, position, size) + right(node, position, size);
    case '-':
      return (node, position, size) => left(node, position, size) - right(node, position, size);
    case '*':
      return (node, position, size) => left(node, position, size) * right(node, position, size);
    case 'div':
      return (node, position, size) => left(node, position, size) / right(node, position, size);
    case 'mod':
      return (node, position, size) => left(node, position, size) % right(node, position, size);
  }
}

function bindFilter(expr: ExprOf<'filter'>, env: Environment, bindOperand: Bind): NodeSet {
  const keyed = withKeyInLastStep(expr);
  if (keyed) return bindFilter(keyed, env, bindOperand);
  const base = requireNodes(bindOperand(expr.base, env), 'a predicate', env, expr.base.at);
  const predicates = expr.predicates.map((predicate) => bindPredicate(predicate, env, bind));
  if (predicates[0] !== undefined && constantOf(predicates[0].bound) === 1) {
    const first = base.first();
    return listedNodes((node, position, size) => {
      const found = first(node, position, size);
      return found === null ? [] : applyPredicates([found], predicates);
    });
  }
  const all = base.all();
  return listedNodes((node, position, size) => applyPredicates(all(node, position, size), predicates));
}

/**
 * Rewrites `(//a)[@id = 1]` to `(//a[@id = 1])`, which an index can answer. That is not legal for a predicate that
 * reads the position: `(//a)[position() = 1]` counts across parents.
 */
function withKeyInLastStep(filter: ExprOf<'filter'>): ExprOf<'filter'> | null {
  const { base } = filter;
  const [key, ...predicates] = filter.predicates;
  if (base.kind !== 'path' || (key?.kind !== 'compare' && key?.kind !== 'and') || readsPosition(key)) return null;
  const last = base.steps.at(-1);
  if (!last) return null;
  const steps = base.steps.with(-1, { ...last, predicates: [...last.predicates, key] });
  return { ...filter, base: { ...base, steps }, predicates };
}

function bindPath({ start, steps }: ExprOf<'path'>, env: Environment, bindOperand: Bind): NodeSet {
  if (start === 'context') return relativePath(bindSteps(steps, env, bind));
  if (start === 'root') return absolutePath(bindSteps(steps, env, bind), env);
  return pathFrom(requireNodes(bindOperand(start, env), '"/"', env, start.at), bindSteps(steps, env, bind));
}
