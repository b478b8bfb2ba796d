import { ATTRIBUTE_NODE, DOCUMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import type { DomNode } from '../model/dom.js';
import { isOwned, parentOf } from '../model/navigate.js';
import { valueToBoolean } from '../model/values.js';
import { type Expr, type ExprOf, readsPosition } from '../syntax/ast.js';
import { asValue } from '../v1/closures.js';
import { bind } from '../v1/expression.js';
import { type BoundStep, bindSteps } from '../v1/step.js';

const PATTERN_AXES = ['child', 'attribute', 'descendant', 'descendant-or-self', 'self'];

/** Whether the pattern selects the context node from that node or from any of its ancestors. */
export function matchesPattern(pattern: Expr, env: Environment): boolean {
  // All alternatives are bound first, so that an unknown name is an error whichever of them matches.
  return alternativesOf(pattern)
    .map((alternative) =>
      isDownwardPath(alternative) ? pathMatcher(alternative, env) : generalMatcher(alternative, env),
    )
    .some((matcher) => matcher(env.context));
}

export function alternativesOf(pattern: Expr): Expr[] {
  return pattern.kind === 'union' ? pattern.operands.flatMap(alternativesOf) : [pattern];
}

function isDownwardPath(expr: Expr): expr is ExprOf<'path'> {
  return (
    expr.kind === 'path' &&
    typeof expr.start === 'string' &&
    expr.steps.every(({ axis }) => PATTERN_AXES.includes(axis))
  );
}

/** Here the top of a detached tree has its invisible document as a parent, so that it is a child like any other. */
function above(node: DomNode, env: Environment): DomNode | null {
  return parentOf(node) ?? (node.nodeType === DOCUMENT_NODE || isOwned(node) ? null : env.rootOf(node));
}

/** Matches the steps from right to left, so that only the node and its ancestors are tested. */
function pathMatcher({ start, steps }: ExprOf<'path'>, env: Environment): (node: DomNode) => boolean {
  const backwards = bindSteps(steps, env, bind).reverse();
  return (node) => {
    let nodes = new Set([node]);
    for (const step of backwards) nodes = contextsSelecting(nodes, step, env);
    return nodes.size > 0 && (start === 'context' || nodes.has(env.rootOf(node)));
  };
}

/** The nodes from which the step selects one of `targets`. */
function contextsSelecting(targets: ReadonlySet<DomNode>, step: BoundStep, env: Environment): Set<DomNode> {
  const { axis } = step;
  const includesSelf = axis === 'self' || axis === 'descendant-or-self';
  const climbs = axis === 'descendant' || axis === 'descendant-or-self';
  const contexts = new Set<DomNode>();
  for (const target of targets) {
    if (!step.accepts(target)) continue;
    const verdict = verdictWithoutPosition(step, target);
    if (verdict === false) continue;
    const selects = (context: DomNode) => verdict ?? step.walk(context, (node) => node === target);
    if (includesSelf && selects(target)) contexts.add(target);
    if (axis === 'self' || (axis === 'attribute' ? target.nodeType !== ATTRIBUTE_NODE : isOwned(target))) continue;
    for (let context = above(target, env); context !== null; context = climbs ? above(context, env) : null) {
      // Targets come innermost first, so whatever is above a known context is known too.
      if (verdict && contexts.has(context)) break;
      if (selects(context)) contexts.add(context);
    }
  }
  return contexts;
}

/** A predicate counts as positional if it may give a number. When none does, the siblings need not be counted. */
function verdictWithoutPosition(step: BoundStep, node: DomNode): boolean | null {
  for (const { expr, bound } of step.positional) {
    if (readsPosition(expr)) return null;
    const value = asValue(bound)(node, 1, 1);
    if (typeof value === 'number') return null;
    if (!valueToBoolean(value)) return false;
  }
  return true;
}

/** Tries each context in turn. A result that is not nodes is a test of the node itself, as in dom4j. */
function generalMatcher(expr: Expr, env: Environment): (node: DomNode) => boolean {
  const run = asValue(bind(expr, env));
  return (node) => {
    for (let context: DomNode | null = node; context !== null; context = above(context, env)) {
      const value = run(context, 1, 1);
      if (typeof value !== 'object') return valueToBoolean(value);
      if (value.some((member) => isSameNode(member, node))) return true;
    }
    return false;
  };
}

/** Namespace nodes are made on demand, so two objects can be one node. */
function isSameNode(a: DomNode, b: DomNode): boolean {
  if (a === b) return true;
  return (
    a.nodeType === NAMESPACE_NODE &&
    b.nodeType === NAMESPACE_NODE &&
    a.nodeName === b.nodeName &&
    parentOf(a) === parentOf(b)
  );
}
