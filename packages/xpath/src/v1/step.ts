import { ATTRIBUTE_NODE, ELEMENT_NODE, XMLNS_NAMESPACE } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import { type Axis, axisWalk, backwards, type NodeFilter, type Walk } from '../model/axes.js';
import type { DomElement, DomNode } from '../model/dom.js';
import type { NameTest, Sieve } from '../model/host.js';
import { findAttribute, namedChildren, namedDescendants } from '../model/named-axes.js';
import { ANY_NAME, namespaceNodesOf } from '../model/namespaces.js';
import { isElement } from '../model/navigate.js';
import { type Expr, isBareStep, type Step } from '../syntax/ast.js';
import type { Bind } from './closures.js';
import { elementFilter } from './conditions.js';
import { bindNodeTest, nameFilter, resolveName } from './node-test.js';
import { allOf, applyPredicates, bindPredicate, highestPosition, type Predicate, selectsLast } from './predicates.js';

export interface BoundStep {
  readonly axis: Axis;
  /** The node test, and the predicates before the first positional one. */
  readonly accepts: NodeFilter;
  /** The predicates from the first positional one on. */
  readonly positional: readonly Predicate[];
  /** The whole step, in the order of its axis. */
  readonly walk: Walk;
}

export function bindSteps(steps: readonly Step[], env: Environment, bind: Bind): BoundStep[] {
  const bound: BoundStep[] = [];
  let afterDoubleSlash = false;
  for (const step of steps) {
    if (isBareStep(step, 'self')) continue;
    if (isBareStep(step, 'descendant-or-self')) {
      afterDoubleSlash = true;
      continue;
    }
    const predicates = step.predicates.map((predicate) => bindPredicate(predicate, env, bind));
    if (!afterDoubleSlash) {
      bound.push(bindStep(step, step.axis, predicates, env));
    } else if (step.axis === 'child' && !predicates.some((predicate) => predicate.positional)) {
      // `//a[@b]` is `descendant::a[@b]`. But `//a[1]` counts below each parent, so it is not `descendant::a[1]`.
      bound.push(bindStep(step, 'descendant', predicates, env));
    } else {
      bound.push(doubleSlash(step, env), bindStep(step, step.axis, predicates, env));
    }
    afterDoubleSlash = false;
  }
  if (afterDoubleSlash) bound.push(doubleSlash(null, env));
  return bound;
}

/** `descendant-or-self::node()`, less the nodes from which `next` can select nothing. */
function doubleSlash(next: Step | null, env: Environment): BoundStep {
  const axis = 'descendant-or-self';
  let accepts = bindNodeTest({ kind: 'node' }, axis, env);
  let sieve: Sieve | undefined;
  if (next?.axis === 'child') {
    const name = elementNameOf(next, env);
    // Every predicate is necessary for a match, whichever of them count positions.
    const below = name === null ? undefined : sieveFor(name, next.predicates, env);
    accepts = (node) => (isElement(node) ? (below?.mayContain(node) ?? true) : node.firstChild !== null);
    sieve = below;
  } else if (next?.axis === 'attribute') {
    const attribute = next.test.kind === 'name' ? resolveName(next.test, env) : ANY_NAME;
    const conditions = [{ children: [], attribute, accepts: null }];
    const owners = env.host.deferred?.sieve({ name: ANY_NAME, conditions });
    accepts = (node) => isElement(node) && (owners?.mayMatch(node) ?? true);
    sieve = owners;
  }
  return { axis, accepts, positional: [], walk: axisWalk(axis, accepts, sieve) };
}

function elementNameOf({ test }: Step, env: Environment): NameTest | null {
  return test.kind === 'name' && test.nodeType === ELEMENT_NODE ? resolveName(test, env) : null;
}

function sieveFor(name: NameTest, predicates: readonly Expr[], env: Environment): Sieve | undefined {
  const { deferred } = env.host;
  if (deferred === undefined) return undefined;
  const filter = elementFilter(name, predicates, env);
  return filter.name.local === null && filter.name.uri === null && filter.conditions.length === 0
    ? undefined
    : deferred.sieve(filter);
}

function entersSubtrees(axis: Axis): boolean {
  return axis === 'descendant' || axis === 'descendant-or-self' || axis === 'following' || axis === 'preceding';
}

function bindStep(step: Step, axis: Axis, predicates: readonly Predicate[], env: Environment): BoundStep {
  const firstPositional = predicates.findIndex((predicate) => predicate.positional);
  const leading = firstPositional < 0 ? predicates : predicates.slice(0, firstPositional);
  const positional = predicates.slice(leading.length);

  // The sieve knows only the leading predicates: a node that a later one rejects still takes up a position.
  const name = elementNameOf(step, env);
  const isWorthSieving = name !== null && (leading.length > 0 || entersSubtrees(axis));
  const sieve = isWorthSieving ? sieveFor(name, step.predicates.slice(0, leading.length), env) : undefined;
  const passes = allOf(leading);
  const keep: NodeFilter | null =
    passes === null || sieve === undefined ? passes : (node) => sieve.mayMatch(node as DomElement) && passes(node);
  const test = name === null ? bindNodeTest(step.test, axis, env) : nameFilter(ELEMENT_NODE, name);
  const accepts: NodeFilter = keep === null ? test : (node) => test(node) && keep(node);

  let walk: Walk;
  if (axis === 'namespace') {
    walk = (from, visit) => isElement(from) && namespaceNodesOf(from, env.host).filter(accepts).some(visit);
  } else if (name !== null && axis === 'child') {
    walk = namedChildren(name, keep);
  } else if (name !== null && axis === 'descendant') {
    walk = namedDescendants(name, keep, sieve);
  } else {
    walk = (axis === 'attribute' ? namedAttribute(step, keep, env) : null) ?? axisWalk(axis, accepts, sieve);
  }
  return { axis, accepts, positional, walk: withPositions(walk, axis, accepts, positional, env) };
}

/** The walk of an attribute step that spells out one name, else `null`. */
function namedAttribute({ test }: Step, keep: NodeFilter | null, env: Environment): Walk | null {
  if (test.kind !== 'name' || test.nodeType !== ATTRIBUTE_NODE) return null;
  const { local, uri } = resolveName(test, env);
  if (local === null || uri === null || uri === XMLNS_NAMESPACE) return null;
  const namespace = uri || null;
  return (from, visit) => {
    const attribute = findAttribute(from, local, namespace);
    return attribute !== null && (keep === null || keep(attribute)) && visit(attribute);
  };
}

function withPositions(
  walk: Walk,
  axis: Axis,
  accepts: NodeFilter,
  predicates: readonly Predicate[],
  env: Environment,
): Walk {
  const [first] = predicates;
  if (first === undefined) return walk;
  // The last child is found from the far end. Alone in its list, it is still the last.
  const fromEnd = axis === 'child' && selectsLast(first);
  const candidates: Walk = fromEnd ? (from, visit) => backwards(from.lastChild, accepts, visit) : walk;
  const limit = fromEnd ? 1 : highestPosition(first, env);
  const takesOne = predicates.length === 1 && (fromEnd || (limit === 1 && first.bound.type === 'number'));
  if (takesOne) {
    let found: DomNode;
    const take = (node: DomNode) => {
      found = node;
      return true;
    };
    return (from, visit) => candidates(from, take) && visit(found);
  }
  return (from, visit) => {
    const nodes: DomNode[] = [];
    candidates(from, (node) => nodes.push(node) >= limit);
    return nodes.length > 0 && applyPredicates(nodes, predicates).some(visit);
  };
}
