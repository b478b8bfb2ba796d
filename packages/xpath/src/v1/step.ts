import { ATTRIBUTE_NODE, ELEMENT_NODE, XMLNS_NAMESPACE } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import { type Axis, axisWalk, backwards, type NodeFilter, type Walk } from '../model/axes.js';
import type { DomElement, DomNode } from '../model/dom.js';
import type { NameTest, Prefilter } from '../model/host.js';
import {
  findAttribute,
  LONG_WALK,
  listedChildren,
  namedChildren,
  namedDescendants,
  possibleParents,
  siblingElements,
} from '../model/named-axes.js';
import { ANY_NAME, namespaceNodesOf } from '../model/namespaces.js';
import { isElement } from '../model/navigate.js';
import { type Expr, isBareStep, type Step } from '../syntax/ast.js';
import { type Bind, constantOf } from './closures.js';
import { elementFilter } from './conditions.js';
import { type LookUp, lookUpFor } from './lookup.js';
import { bindNodeTest, nameFilter, resolveName } from './node-test.js';
import {
  allOf,
  applyPredicates,
  bindPredicate,
  counted,
  highestPosition,
  type Predicate,
  selectsLast,
} from './predicates.js';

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
  const lastWithPredicate = steps.findLastIndex(({ predicates }) => predicates.length > 0);
  let doubleSlashAt = -1;
  for (let index = 0; index < steps.length; index++) {
    const step = steps[index] as Step;
    if (isBareStep(step, 'self')) continue;
    if (isBareStep(step, 'descendant-or-self')) {
      doubleSlashAt = index;
      continue;
    }
    const predicates = step.predicates.map((predicate) => bindPredicate(predicate, env, bind));
    // `//a[@b]` is `descendant::a[@b]`. But `//a[1]` counts below each parent, so it is not `descendant::a[1]`.
    const descends = doubleSlashAt >= 0 && step.axis === 'child' && !predicates.some(({ positional }) => positional);
    const mayLookUp = index <= lastWithPredicate && env.budget === null;
    const lookUp = (at: number): LookUp | null => (mayLookUp ? lookUpFor(steps, at, env, bind) : null);
    if (doubleSlashAt >= 0 && !descends) bound.push(doubleSlash(step, env, lookUp(doubleSlashAt)));
    bound.push(bindStep(step, descends ? 'descendant' : step.axis, predicates, env, lookUp(index)));
    doubleSlashAt = -1;
  }
  if (doubleSlashAt >= 0) bound.push(doubleSlash(null, env, null));
  return bound;
}

/** `descendant-or-self::node()`, skipping the nodes from which `next` can select nothing. */
function doubleSlash(next: Step | null, env: Environment, lookUp: LookUp | null): BoundStep {
  const axis = 'descendant-or-self';
  let accepts = bindNodeTest({ kind: 'node' }, axis, env);
  let prefilter: Prefilter | undefined;
  if (env.budget !== null) accepts = counted(accepts, env);
  else if (next?.axis === 'child') {
    const name = elementNameOf(next, env);
    // A match must pass every predicate, so all of them, positional or not, can rule out a subtree.
    const below = name === null ? undefined : prefilterFor(name, next.predicates, env);
    accepts = (node) => (isElement(node) ? (below?.mayContain(node) ?? true) : node.firstChild !== null);
    prefilter = below;
  } else if (next?.axis === 'attribute') {
    const attribute = next.test.kind === 'name' ? resolveName(next.test, env) : ANY_NAME;
    const conditions = [{ children: [], attribute, accepts: null }];
    const owners = env.host.deferred?.prefilter({ name: ANY_NAME, conditions });
    accepts = (node) => isElement(node) && (owners?.mayMatch(node) ?? true);
    prefilter = owners;
  }
  const search =
    prefilter && next?.axis === 'child' ? possibleParents(accepts, prefilter) : axisWalk(axis, accepts, prefilter);
  return { axis, accepts, positional: [], walk: lookUp?.({ axis, accepts, positional: [] }, null, search) ?? search };
}

function elementNameOf({ test }: Step, env: Environment): NameTest | null {
  return test.kind === 'name' && test.nodeType === ELEMENT_NODE ? resolveName(test, env) : null;
}

function prefilterFor(name: NameTest, predicates: readonly Expr[], env: Environment): Prefilter | undefined {
  const { deferred } = env.host;
  if (deferred === undefined || env.budget !== null) return undefined;
  const filter = elementFilter(name, predicates, env);
  return filter.name.local === null && filter.name.uri === null && filter.conditions.length === 0
    ? undefined
    : deferred.prefilter(filter);
}

function entersSubtrees(axis: Axis): boolean {
  return axis === 'descendant' || axis === 'descendant-or-self' || axis === 'following' || axis === 'preceding';
}

function bindStep(
  step: Step,
  axis: Axis,
  predicates: readonly Predicate[],
  env: Environment,
  lookUp: LookUp | null,
): BoundStep {
  const firstPositional = predicates.findIndex((predicate) => predicate.positional);
  const leading = firstPositional < 0 ? predicates : predicates.slice(0, firstPositional);
  const positional = predicates.slice(leading.length);

  // The prefilter knows only the leading predicates: a node that a later one rejects still takes up a position.
  const name = elementNameOf(step, env);
  const isWorthPrefiltering = name !== null && (leading.length > 0 || entersSubtrees(axis));
  const prefilter = isWorthPrefiltering ? prefilterFor(name, step.predicates.slice(0, leading.length), env) : undefined;
  const passes = allOf(leading);
  const keep: NodeFilter | null =
    passes === null || prefilter === undefined
      ? passes
      : (node) => prefilter.mayMatch(node as DomElement) && passes(node);
  const test = name === null ? bindNodeTest(step.test, axis, env) : nameFilter(ELEMENT_NODE, name);
  const accepts = counted<NodeFilter>(keep === null ? test : (node) => test(node) && keep(node), env);

  const { indexes } = env.host;
  let walk: Walk;
  if (axis === 'namespace') {
    walk = (from, visit) => isElement(from) && namespaceNodesOf(from, env.host).filter(accepts).some(visit);
  } else if (env.budget !== null) {
    // The fast paths skip nodes without counting them, and indexes would make the count depend on earlier queries.
    walk = axisWalk(axis, accepts);
  } else if (name?.local === null && axis === 'child') {
    walk = (from, visit) => siblingElements(from.firstChild, 'nextSibling', accepts, visit, indexes);
  } else if (name !== null && (axis === 'following-sibling' || axis === 'preceding-sibling')) {
    const side = axis === 'following-sibling' ? 'nextSibling' : 'previousSibling';
    walk = (from, visit) => siblingElements(from[side], side, accepts, visit, indexes);
  } else if (name !== null && axis === 'child') {
    walk = namedChildren(name, keep, indexes);
  } else if (name !== null && axis === 'descendant') {
    walk = namedDescendants(name, keep, prefilter, indexes);
  } else {
    walk = (axis === 'attribute' ? namedAttribute(step, keep, env) : null) ?? axisWalk(axis, accepts, prefilter);
  }
  walk = lookUp?.({ axis, accepts, positional }, name, walk) ?? walk;
  const reversed: Walk =
    name !== null && env.budget === null
      ? (from, visit) => siblingElements(from.lastChild, 'previousSibling', accepts, visit, indexes)
      : (from, visit) => backwards(from.lastChild, accepts, visit);
  walk = withPositions(walk, axis === 'child' ? reversed : null, positional, env);
  if (name !== null && axis === 'child' && predicates.length === 1) walk = withFarPosition(walk, name, predicates, env);
  return { axis, accepts, positional, walk };
}

/** Finds `a[5000]` without counting, where the parent keeps a list of its `a`. */
function withFarPosition(walk: Walk, name: NameTest, [only]: readonly Predicate[], env: Environment): Walk {
  const position = only && constantOf(only.bound);
  if (typeof position !== 'number' || !Number.isInteger(position) || position < LONG_WALK || env.budget) return walk;
  return (from, visit) => {
    const listed = listedChildren(from, name, env.host.indexes);
    if (listed === null) return walk(from, visit);
    const node = listed.at(position - 1);
    return node !== undefined && visit(node);
  };
}

/** The fast path for an attribute step without wildcards, or `null` for any other step. */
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

function withPositions(walk: Walk, reversed: Walk | null, predicates: readonly Predicate[], env: Environment): Walk {
  const [first] = predicates;
  if (first === undefined) return walk;
  // `[last()]` searches backwards and keeps only the first hit, which is then also the last of its list.
  const fromEnd = reversed !== null && selectsLast(first);
  const candidates: Walk = fromEnd ? reversed : walk;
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
