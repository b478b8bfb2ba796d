import { ATTRIBUTE_NODE, ELEMENT_NODE, normalizeSpace } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import type { Condition, ElementFilter, NameTest } from '../model/host.js';
import { type ComparisonOperator, type Expr, type ExprOf, isBareStep, isCallOf } from '../syntax/ast.js';
import { MIRRORED, textTest } from './compare.js';
import { scalarOf } from './external.js';
import { resolveName } from './node-test.js';

// Derives from predicates the conditions that a prefilter can test without building nodes. Missing one only costs time.

/** The nodes that a relative path selects from the element. */
interface PathTarget extends Pick<Condition, 'children' | 'attribute'> {
  /** The path ends in `text()`, so it sees only a part of the string value of the last element. */
  readonly partial: boolean;
  /** The predicates of its last step. */
  readonly predicates: readonly Expr[];
}

const SELF: PathTarget = { children: [], attribute: null, partial: false, predicates: [] };

export function elementFilter(name: NameTest, predicates: readonly Expr[], env: Environment): ElementFilter {
  let { local } = name;
  let conditions: Condition[] = [];
  for (const predicate of predicates) {
    local ??= requiredLocalName(predicate, env) || null;
    conditions = conditions.concat(conditionsOf(predicate, env));
  }
  return { name: local === name.local ? name : { ...name, local }, conditions };
}

/** The `x` of `local-name() = 'x'`. */
function requiredLocalName(expr: Expr, env: Environment): string | undefined {
  if (expr.kind !== 'compare' || expr.operator !== '=') return undefined;
  if (!isCallOf(expr.left, 'local-name') || expr.left.args.length > 0) return undefined;
  const value = scalarOf(expr.right, env);
  return typeof value === 'string' ? value : undefined;
}

function conditionsOf(expr: Expr, env: Environment): Condition[] {
  switch (expr.kind) {
    case 'and':
      return expr.operands.flatMap((operand) => conditionsOf(operand, env));
    case 'path':
      return ofExistence(targetOf(expr, env), env);
    case 'compare':
      return [
        ...ofComparison(expr.left, expr.operator, expr.right, env),
        ...ofComparison(expr.right, MIRRORED[expr.operator], expr.left, env),
      ];
    case 'call':
      return ofStringSearch(expr, env);
    default:
      return [];
  }
}

function targetOf(expr: Expr, env: Environment): PathTarget | null {
  if (expr.kind !== 'path' || expr.start !== 'context') return null;
  let target = SELF;
  for (const step of expr.steps) {
    const { axis, test, predicates } = step;
    if (isBareStep(step, 'self')) continue;
    if (target.attribute !== null || target.partial) return null;
    if (axis === 'child' && test.kind === 'text') {
      target = { ...target, partial: true, predicates };
    } else if (axis === 'child' && test.kind === 'name' && test.nodeType === ELEMENT_NODE) {
      target = { ...target, children: [...target.children, resolveName(test, env)], predicates };
    } else if (axis === 'attribute' && test.kind === 'name' && test.nodeType === ATTRIBUTE_NODE) {
      target = { ...target, attribute: resolveName(test, env), predicates };
    } else {
      return null;
    }
  }
  return target;
}

function conditionOn({ children, attribute }: PathTarget, accepts: Condition['accepts'], part?: string): Condition[] {
  return children.length === 0 && attribute === null && accepts === null
    ? []
    : [{ children, attribute, accepts, part }];
}

function ofExistence(target: PathTarget | null, env: Environment): Condition[] {
  if (target === null) return [];
  const endsInElement = target.attribute === null && !target.partial;
  const nested = endsInElement ? target.predicates.flatMap((predicate) => conditionsOf(predicate, env)) : [];
  if (nested.length === 0) return conditionOn(target, null);
  return nested.map((condition) => ({ ...condition, children: [...target.children, ...condition.children] }));
}

function ofComparison(subject: Expr, operator: ComparisonOperator, other: Expr, env: Environment): Condition[] {
  const value = scalarOf(other, env);
  // A missing node equals false(), so a boolean requires nothing.
  if (value === undefined || typeof value === 'boolean') return [];
  const wanted = operator === '=' && typeof value === 'string' ? value : null;
  if (isCallOf(subject, 'normalize-space')) {
    const target = subject.args[0] === undefined ? SELF : targetOf(subject.args[0], env);
    // A missing node normalizes to '', so only another string requires one.
    if (target === null || target.partial || !wanted) return [];
    return conditionOn(target, (text) => normalizeSpace(text) === wanted);
  }
  const target = targetOf(subject, env);
  if (target === null) return [];
  if (target.partial) return conditionOn(target, wanted === null ? null : (text) => text.includes(wanted));
  return conditionOn(target, wanted ?? textTest(operator, value), wanted ?? undefined);
}

function ofStringSearch({ name, args: [subject, sought] }: ExprOf<'call'>, env: Environment): Condition[] {
  if ((name !== 'contains' && name !== 'starts-with') || subject === undefined || sought === undefined) return [];
  const target = targetOf(subject, env);
  const part = scalarOf(sought, env);
  // The empty string is found even where there is no node.
  if (target === null || typeof part !== 'string' || part === '') return [];
  const anywhere = name === 'contains' || target.partial;
  return conditionOn(target, anywhere ? (text) => text.includes(part) : (text) => text.startsWith(part), part);
}
