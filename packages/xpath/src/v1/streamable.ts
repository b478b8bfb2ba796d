import { ELEMENT_NODE } from '@xmlwright/base';
import { type Finding, faultAt, type XPathError } from '../errors.js';
import type { Axis } from '../model/axes.js';
import {
  type Expr,
  isBareStep,
  isCallOf,
  operandsOf,
  predicatesOf,
  readsPosition,
  type WrittenNameTest,
} from '../syntax/ast.js';
import { CORE_FUNCTIONS } from './functions.js';

export interface StreamStep {
  readonly name: WrittenNameTest;
  /** Whether other elements may lie between the step before and this one. */
  readonly anyDepth: boolean;
  readonly predicates: readonly Expr[];
}

export function notStreamable({ message, at }: Finding, source: string): XPathError {
  return faultAt('NOT_STREAMABLE', `this pattern cannot be streamed: ${message}`, source, at);
}

export function countsPositions(at: number): Finding {
  return { message: 'the position of a record among its siblings is not known; count the records in your loop', at };
}

export function readsContent(at: number): Finding {
  const message = 'a predicate before the last step is decided at the start tag, so it can test only attributes';
  return { message, at };
}

/** The steps of one alternative of a stream pattern. Throws if a stream cannot match them. */
export function toStreamSteps(expr: Expr, source: string): StreamStep[] {
  const refuse = (message: string, at: number) => notStreamable({ message, at }, source);
  if (expr.kind !== 'path' || typeof expr.start !== 'string') {
    const reason = expr.kind === 'foreign' ? expr.foreign.looksOutside : null;
    throw refuse(reason ?? 'it must be a name, a path of child and // steps, or a union of those', expr.at);
  }
  const steps: StreamStep[] = [];
  let anyDepth = expr.start === 'context';
  let endsInName = false;
  for (const step of expr.steps) {
    const { axis, test, at } = step;
    if (isBareStep(step, 'self')) continue;
    endsInName = !isBareStep(step, 'descendant-or-self');
    if (!endsInName) {
      anyDepth = true;
      continue;
    }
    if (axis !== 'child' && axis !== 'descendant') throw refuse(`it uses the ${axis} axis outside a predicate`, at);
    if (test.kind !== 'name' || test.nodeType !== ELEMENT_NODE) throw refuse('each step must select elements', at);
    steps.push({ name: test, anyDepth: anyDepth || axis === 'descendant', predicates: step.predicates });
    anyDepth = false;
  }
  if (!endsInName) throw refuse('it must end in the name of an element', expr.at);
  for (const step of steps) {
    for (const predicate of step.predicates) {
      const isPositional = isNumeric(predicate) || readsPosition(predicate);
      const finding = isPositional ? countsPositions(predicate.at) : findEscape(predicate, 0);
      if (finding !== null) throw notStreamable(finding, source);
      if (step !== steps.at(-1) && usesContent(predicate)) throw notStreamable(readsContent(predicate.at), source);
    }
  }
  return steps;
}

/** Whether an expression plainly reads the content of its context node, as `title` and `.//a` do. */
function usesContent(expr: Expr): boolean {
  if (expr.kind !== 'path' || expr.start !== 'context') return operandsOf(expr).some(usesContent);
  const axis = expr.steps.find((step) => step.axis !== 'self')?.axis;
  return axis !== undefined && axis !== 'attribute' && axis !== 'namespace';
}

function isNumeric(expr: Expr): boolean {
  if (expr.kind === 'literal') return typeof expr.value === 'number';
  if (expr.kind === 'call') return CORE_FUNCTIONS.get(expr.name)?.type === 'number';
  if (expr.kind === 'foreign') return expr.foreign.type === 'number';
  return expr.kind === 'arithmetic' || expr.kind === 'negate';
}

/** The least depth below the record that an axis reaches from `depth`, or `null` if it can leave the record. */
export function depthAfter(axis: Axis, depth: number): number | null {
  switch (axis) {
    case 'child':
    case 'descendant':
    case 'attribute':
    case 'namespace':
      return depth + 1;
    case 'self':
    case 'descendant-or-self':
      return depth;
    case 'following-sibling':
    case 'preceding-sibling':
      return depth > 0 ? depth : null;
    case 'parent':
      return depth > 0 ? depth - 1 : null;
    default:
      return null;
  }
}

export const OUTSIDE = 'can look outside the record';

/** The first thing in `expr` that can leave the record, from a context at least `depth` below it. */
function findEscape(expr: Expr, depth: number): Finding | null {
  const { at } = expr;
  if (expr.kind === 'foreign')
    return expr.foreign.looksOutside === null ? null : { message: expr.foreign.looksOutside, at };
  if (isCallOf(expr, 'id') || isCallOf(expr, 'lang')) return { message: `${expr.name}() ${OUTSIDE}`, at };
  const inOperands = firstEscape(operandsOf(expr), depth);
  if (inOperands !== null) return inOperands;
  if (expr.kind !== 'path') return firstEscape(predicatesOf(expr), 0);
  if (expr.start === 'root') return { message: `an absolute path ${OUTSIDE}; start it with "."`, at };
  let reached = expr.start === 'context' ? depth : 0;
  for (const step of expr.steps) {
    const next = depthAfter(step.axis, reached);
    if (next === null) return { message: `the ${step.axis} axis ${OUTSIDE}`, at: step.at };
    const inPredicates = firstEscape(step.predicates, next);
    if (inPredicates !== null) return inPredicates;
    reached = next;
  }
  return null;
}

function firstEscape(exprs: readonly Expr[], depth: number): Finding | null {
  for (const expr of exprs) {
    const finding = findEscape(expr, depth);
    if (finding !== null) return finding;
  }
  return null;
}
