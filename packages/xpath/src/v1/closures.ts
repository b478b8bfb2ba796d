import type { Environment } from '../context/environment.js';
import type { NodeFilter } from '../model/axes.js';
import type { DomNode } from '../model/dom.js';
import { spendOnText } from '../model/step-budget.js';
import { stringValue } from '../model/string-value.js';
import {
  numberToString,
  parseNumber,
  type Scalar,
  type StaticType,
  type Value,
  valueToBoolean,
  valueToNumber,
  valueToString,
} from '../model/values.js';
import type { Expr } from '../syntax/ast.js';

/** Computes a value for a focus. */
export type Evaluator<T> = (node: DomNode, position: number, size: number) => T;

/** The ways to evaluate a node-set. Each evaluator is built lazily, when the enclosing expression needs it. */
export interface NodeSet {
  readonly type: 'nodes';
  /** In document order. The array may be shared, so it must not be changed. */
  all(): Evaluator<DomNode[]>;
  first(): Evaluator<DomNode | null>;
  /** Whether any member passes `test`, which must depend on nothing but that node. */
  some(test: NodeFilter): Evaluator<boolean>;
  /** Present where counting is cheaper than listing in order. */
  count?(): Evaluator<number>;
}

/**
 * An expression compiled to closures, with its names and variables resolved. The type is `dynamic` where it is known
 * only at run time, as for the result of a custom function.
 */
export type Bound =
  | NodeSet
  | { readonly type: 'string'; readonly run: Evaluator<string>; readonly constant?: string }
  | { readonly type: 'number'; readonly run: Evaluator<number>; readonly constant?: number }
  | { readonly type: 'boolean'; readonly run: Evaluator<boolean>; readonly constant?: boolean }
  | { readonly type: 'dynamic'; readonly run: Evaluator<Value> };

/** Binds a sub-expression. This function is passed as an argument to avoid an import cycle. */
export type Bind = (expr: Expr, env: Environment) => Bound;

export const always = (): boolean => true;

/** The expression `.`. */
export const CONTEXT_NODE: NodeSet = {
  type: 'nodes',
  all: () => (node) => [node],
  first: () => (node) => node,
  some: (test) => test,
};

export function constantOf(bound: Bound): Scalar | undefined {
  return 'constant' in bound ? bound.constant : undefined;
}

export function bindConstant(value: Value): Bound {
  if (typeof value === 'string') return { type: 'string', run: () => value, constant: value };
  if (typeof value === 'number') return { type: 'number', run: () => value, constant: value };
  if (typeof value === 'boolean') return { type: 'boolean', run: () => value, constant: value };
  return listedNodes(() => value);
}

/** A node-set that is always evaluated in full, even when only its first member is needed. */
export function listedNodes(all: Evaluator<DomNode[]>): NodeSet {
  return {
    type: 'nodes',
    all: () => all,
    first: () => (node, position, size) => all(node, position, size)[0] ?? null,
    some: (test) => (node, position, size) => all(node, position, size).some(test),
  };
}

/** An expression whose evaluator is trusted to give values of that type. */
export function ofType(type: StaticType, run: Evaluator<Value>): Bound {
  return type === 'nodes' ? listedNodes(run as Evaluator<DomNode[]>) : ({ type, run } as Bound);
}

export function asValue(bound: Bound): Evaluator<Value> {
  return bound.type === 'nodes' ? bound.all() : bound.run;
}

export function asString(bound: Bound, env: Environment): Evaluator<string> {
  const run = uncountedString(bound, env);
  // A cached string costs nothing to get, but the function that takes it reads all of it.
  return env.budget === null ? run : (node, position, size) => spendOnText(run(node, position, size));
}

function uncountedString(bound: Bound, env: Environment): Evaluator<string> {
  const { deferred } = env.host;
  if (bound.type === 'string') return bound.run;
  if (bound.type === 'number') return (node, position, size) => numberToString(bound.run(node, position, size));
  if (bound.type !== 'nodes') return (node, position, size) => valueToString(bound.run(node, position, size), deferred);
  const first = bound.first();
  return (node, position, size) => {
    const found = first(node, position, size);
    return found === null ? '' : stringValue(found, deferred);
  };
}

export function asNumber(bound: Bound, env: Environment): Evaluator<number> {
  if (bound.type === 'number') return bound.run;
  if (bound.type === 'boolean' || bound.type === 'dynamic') {
    return (node, position, size) => valueToNumber(bound.run(node, position, size), env.host.deferred);
  }
  const text = asString(bound, env);
  return (node, position, size) => parseNumber(text(node, position, size));
}

export function asBoolean(bound: Bound): Evaluator<boolean> {
  if (bound.type === 'boolean') return bound.run;
  if (bound.type === 'nodes') return bound.some(always);
  return (node, position, size) => valueToBoolean(bound.run(node, position, size));
}

/** Nothing converts to a node-set, so any other type raises the error that `refuse` makes. */
export function asNodes(bound: Bound, refuse: (found: string) => Error): NodeSet {
  if (bound.type === 'nodes') return bound;
  if (bound.type !== 'dynamic') throw refuse(`a ${bound.type}`);
  return listedNodes((node, position, size) => {
    const value = bound.run(node, position, size);
    if (typeof value !== 'object') throw refuse(`a ${typeof value}`);
    return value;
  });
}

export function requireNodes(bound: Bound, neededBy: string, env: Environment, at: number): NodeSet {
  return asNodes(bound, (found) => env.fault('XPATH_TYPE', `${neededBy} needs nodes, but this is ${found}`, at));
}
