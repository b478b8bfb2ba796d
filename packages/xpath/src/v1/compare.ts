import type { Environment } from '../context/environment.js';
import type { DomNode } from '../model/dom.js';
import type { DeferredTree } from '../model/host.js';
import { stringValue } from '../model/string-value.js';
import { parseNumber, type Scalar, type Value, valueToBoolean, valueToNumber } from '../model/values.js';
import type { ComparisonOperator, Expr, ExprOf } from '../syntax/ast.js';
import {
  asBoolean,
  asNumber,
  asValue,
  type Bind,
  type Bound,
  bindConstant,
  constantOf,
  type Evaluator,
} from './closures.js';
import { scalarListOf, scalarOf } from './external.js';
import { StringValues } from './string-values.js';

const COMPARATORS: Record<ComparisonOperator, <T extends Scalar>(left: T, right: T) => boolean> = {
  '=': (left, right) => left === right,
  '!=': (left, right) => left !== right,
  '<': (left, right) => left < right,
  '<=': (left, right) => left <= right,
  '>': (left, right) => left > right,
  '>=': (left, right) => left >= right,
};

/** The equivalent operator when the operands are swapped. */
export const MIRRORED: Record<ComparisonOperator, ComparisonOperator> = {
  '=': '=',
  '!=': '!=',
  '<': '>',
  '<=': '>=',
  '>': '<',
  '>=': '<=',
};

export function isEquality(operator: ComparisonOperator): boolean {
  return operator === '=' || operator === '!=';
}

export function isNonNumericString(value: unknown): value is string {
  return typeof value === 'string' && Number.isNaN(parseNumber(value));
}

/** Tests the string value of a node on the left against a string or number on the right. */
export function textTest(operator: ComparisonOperator, right: string | number): (text: string) => boolean {
  if (typeof right === 'string' && operator === '=') return (text) => text === right;
  if (typeof right === 'string' && operator === '!=') return (text) => text !== right;
  const number = typeof right === 'string' ? parseNumber(right) : right;
  const holds = COMPARATORS[operator];
  return (text) => holds(parseNumber(text), number);
}

export function bindComparison(expr: ExprOf<'compare'>, env: Environment, bind: Bind): Evaluator<boolean> {
  const { operator, left, right } = expr;
  if (!isEquality(operator) && env.settings?.version !== '1.0') {
    refuseTextOrdering(left, operator, env);
    refuseTextOrdering(right, operator, env);
  }
  const rightList = scalarListOf(right, env);
  if (rightList !== undefined) return compareWithList(bind(left, env), operator, rightList, env);
  const leftList = scalarListOf(left, env);
  if (leftList !== undefined) return compareWithList(bind(right, env), MIRRORED[operator], leftList, env);
  return compare(bind(left, env), operator, bind(right, env), env);
}

function refuseTextOrdering(operand: Expr, operator: ComparisonOperator, env: Environment): void {
  if (operand.kind !== 'variable') return;
  const text = (scalarListOf(operand, env) ?? [scalarOf(operand, env)]).find(isNonNumericString);
  if (text === undefined) return;
  const message =
    `"${operator}" compares numbers in XPath 1.0, so it is never true of $${operand.name}, which holds ` +
    `${JSON.stringify(text)}; pass version: '3.1' to compare strings`;
  throw env.fault('STRING_COMPARISON', message, operand.at);
}

/** XPath 1.0 has no lists of strings or numbers, but a comparison can treat one as it does a node-set. */
function compareWithList(
  left: Bound,
  operator: ComparisonOperator,
  list: Scalar[],
  env: Environment,
): Evaluator<boolean> {
  if (left.type === 'nodes' && operator === '=' && !list.some((member) => typeof member === 'boolean')) {
    const wanted = new Set(list.filter((member) => !Number.isNaN(member)));
    const hasNumbers = list.some((member) => typeof member === 'number');
    return left.some((node) => {
      const text = stringValue(node, env.host.deferred);
      return wanted.has(text) || (hasNumbers && wanted.has(parseNumber(text)));
    });
  }
  const tests = list.map((member) => compare(left, operator, bindConstant(member), env));
  return (node, position, size) => tests.some((test) => test(node, position, size));
}

function compare(left: Bound, operator: ComparisonOperator, right: Bound, env: Environment): Evaluator<boolean> {
  if (right.type === 'nodes' && left.type !== 'nodes') return compare(right, MIRRORED[operator], left, env);
  const { deferred } = env.host;
  const constant = constantOf(right);
  if (left.type === 'nodes' && right.type === 'boolean') {
    return compare({ type: 'boolean', run: asBoolean(left) }, operator, right, env);
  }
  if (left.type === 'nodes' && constant !== undefined && typeof constant !== 'boolean') {
    if (operator === '=' && typeof constant === 'string') {
      return left.some((node) => stringValue(node, deferred) === constant);
    }
    const test = textTest(operator, constant);
    return left.some((node) => test(stringValue(node, deferred)));
  }
  if (left.type === 'nodes' || left.type === 'dynamic' || right.type === 'dynamic') {
    return combine(asValue(left), asValue(right), valueComparer(operator, deferred));
  }
  if (isEquality(operator) && (left.type === 'boolean' || right.type === 'boolean')) {
    return combine(asBoolean(left), asBoolean(right), COMPARATORS[operator]);
  }
  if (isEquality(operator) && left.type === 'string' && right.type === 'string') {
    return combine(left.run, right.run, COMPARATORS[operator]);
  }
  return combine(asNumber(left, env), asNumber(right, env), COMPARATORS[operator]);
}

function combine<T>(
  left: Evaluator<T>,
  right: Evaluator<T>,
  holds: (left: T, right: T) => boolean,
): Evaluator<boolean> {
  return (node, position, size) => holds(left(node, position, size), right(node, position, size));
}

/** The comparison rules in full, for operands whose types or values are known only when it runs. */
function valueComparer(operator: ComparisonOperator, deferred: DeferredTree | undefined) {
  const leftTexts = distinctTexts(deferred);
  const rightTexts = distinctTexts(deferred);
  // A single node compares as its string value does with anything but a boolean, and that needs no set of values.
  const simplified = (value: Value, other: Value): Value =>
    typeof value === 'object' && value.length === 1 && typeof other !== 'boolean'
      ? stringValue(value[0] as DomNode, deferred)
      : value;
  return (leftValue: Value, rightValue: Value): boolean => {
    const left = simplified(leftValue, rightValue);
    const right = simplified(rightValue, leftValue);
    if (typeof left === 'object') {
      if (typeof right === 'object') return leftTexts(left).compareWithSet(operator, rightTexts(right));
      if (typeof right !== 'boolean') return leftTexts(left).compareWith(operator, right);
      return compareScalars(valueToBoolean(left), operator, right);
    }
    if (typeof right !== 'object') return compareScalars(left, operator, right);
    if (typeof left !== 'boolean') return rightTexts(right).compareWith(MIRRORED[operator], left);
    return compareScalars(left, operator, valueToBoolean(right));
  };
}

/** Caches its last result, because an operand that does not depend on the focus gives the same array every time. */
function distinctTexts(deferred: DeferredTree | undefined): (nodes: DomNode[]) => StringValues {
  let last: { nodes: DomNode[]; values: StringValues } | undefined;
  return (nodes) => {
    if (last?.nodes !== nodes) {
      const texts = new Set<string>();
      for (const node of nodes) texts.add(stringValue(node, deferred));
      last = { nodes, values: new StringValues(texts) };
    }
    return last.values;
  };
}

function compareScalars(left: Scalar, operator: ComparisonOperator, right: Scalar): boolean {
  const holds = COMPARATORS[operator];
  if (isEquality(operator)) {
    if (typeof left === 'boolean' || typeof right === 'boolean') return holds(Boolean(left), Boolean(right));
    if (typeof left === 'string' && typeof right === 'string') return holds(left, right);
  }
  return holds(valueToNumber(left, undefined), valueToNumber(right, undefined));
}
