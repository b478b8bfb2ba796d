import { ATTRIBUTE_NODE, DOCUMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import { type Environment, StrictEnvironment } from '../context/environment.js';
import type { NodeFilter } from '../model/axes.js';
import type { DomNode } from '../model/dom.js';
import { isOwned, parentOf } from '../model/navigate.js';
import { valueToBoolean } from '../model/values.js';
import { type Expr, type ExprOf, readsPosition } from '../syntax/ast.js';
import { asValue } from '../v1/closures.js';
import { bind } from '../v1/expression.js';
import { variesBetweenRuns } from '../v1/invariants.js';
import { type BoundStep, bindSteps } from '../v1/step.js';

const PATTERN_AXES = ['child', 'attribute', 'descendant', 'descendant-or-self', 'self'];

/** A test of whether the pattern selects a node from that node or from any of its ancestors. */
export function bindPattern(pattern: Expr, env: Environment): NodeFilter {
  // All alternatives are bound first, so that an unknown name is an error whichever of them matches.
  const matchers = alternativesOf(pattern).map((alternative) =>
    isDownwardPath(alternative) ? pathMatcher(alternative, env) : generalMatcher(alternative, env),
  );
  return matchers.length === 1 ? (matchers[0] as NodeFilter) : (node) => matchers.some((matches) => matches(node));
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
function pathMatcher({ start, steps }: ExprOf<'path'>, env: Environment): NodeFilter {
  const varies = steps.some(({ predicates }) => predicates.some(variesBetweenRuns));
  const backwards = bindSteps(steps, env, bind)
    .map((step) => ({ ...step, selects: selectionTest(step, varies, env) }))
    .reverse();
  // A child or attribute step has only one possible context, so the steps after the last `//` need no sets.
  const firstOpen = backwards.findIndex(({ axis }) => axis !== 'child' && axis !== 'attribute');
  const open = firstOpen < 0 ? [] : backwards.splice(firstOpen);
  return (node) => {
    let context = node;
    for (const step of backwards) {
      const parent = isOnAxis(context, step) && step.accepts(context) ? above(context, env) : null;
      if (parent === null || !(verdictWithoutPosition(step, context) ?? step.selects(parent, context))) return false;
      context = parent;
    }
    if (open.length === 0) return start === 'context' || context === env.rootOf(node);
    let contexts = new Set([context]);
    for (const step of open) contexts = contextsSelecting(contexts, step, env);
    return contexts.size > 0 && (start === 'context' || contexts.has(env.rootOf(node)));
  };
}

interface PatternStep extends BoundStep {
  selects(context: DomNode, target: DomNode): boolean;
}

/** An embedded pattern is tested on each sibling in turn, so it counts their positions once for each parent. */
function selectionTest({ walk, positional }: BoundStep, varies: boolean, env: Environment): PatternStep['selects'] {
  if (!(env instanceof StrictEnvironment) || positional.length === 0 || varies) {
    return (context, target) => walk(context, (node) => node === target);
  }
  const selections = new Map<DomNode, Set<DomNode>>();
  return (context, target) => {
    let selected = selections.get(context);
    if (selected === undefined) {
      const nodes = new Set<DomNode>();
      walk(context, (node) => !nodes.add(node));
      selections.set(context, nodes);
      selected = nodes;
    }
    return selected.has(target);
  };
}

function isOnAxis(node: DomNode, { axis }: BoundStep): boolean {
  return axis === 'attribute' ? node.nodeType === ATTRIBUTE_NODE : !isOwned(node);
}

/** The nodes from which the step selects one of `targets`. */
function contextsSelecting(targets: ReadonlySet<DomNode>, step: PatternStep, env: Environment): Set<DomNode> {
  const { axis } = step;
  const includesSelf = axis === 'self' || axis === 'descendant-or-self';
  const climbs = axis === 'descendant' || axis === 'descendant-or-self';
  const contexts = new Set<DomNode>();
  for (const target of targets) {
    if (!step.accepts(target)) continue;
    const verdict = verdictWithoutPosition(step, target);
    if (verdict === false) continue;
    const selects = (context: DomNode) => verdict ?? step.selects(context, target);
    if (includesSelf && selects(target)) contexts.add(target);
    if (axis === 'self' || !isOnAxis(target, step)) continue;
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
function generalMatcher(expr: Expr, env: Environment): NodeFilter {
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
