// Finds the equality tests in a path, such as `a[@id = $id]`, that an index can answer. Missing one only costs time.
import { ATTRIBUTE_NODE, ELEMENT_NODE } from '@xmlwright/base';
import type { Environment } from '../context/environment.js';
import { type Expr, isBareStep, type Step, type WrittenNameTest } from '../syntax/ast.js';
import { dependenceOf } from './invariants.js';

/** An equality test: some element at or below a node, the keyed element, has a value that equals `sought`. */
export interface Key {
  /** The name of the keyed element, or `null` for any name. */
  readonly element: WrittenNameTest | null;
  /** Which value: that of an attribute, of a text node, or with `null` the element's string value. */
  readonly part: WrittenNameTest | 'text' | null;
  /** The function that converts the value before it is compared, if any. */
  readonly conversion: string | null;
  /** How far below the node the keyed element is. Unless `isExact`, this is a minimum. */
  readonly levels: number;
  readonly isExact: boolean;
  readonly sought: Expr;
}

/** Alternative keys, of which at least one must be true. */
export type Requirement = readonly Key[];

const CONVERSIONS = ['string', 'number', 'normalize-space'];

/**
 * The requirements that a node of one step must meet to add to the path's result. The last `positional` predicates are
 * left out, because a node that fails one of them still takes up a position.
 */
export function requiredOfStep(
  steps: readonly Step[],
  index: number,
  positional: number,
  env: Environment,
): Requirement[] {
  const step = steps[index] as Step;
  const own = requiredBy(step.predicates.slice(0, step.predicates.length - positional), env);
  const all = positional > 0 ? own : own.concat(requiredBySteps(steps, index + 1, [], env));
  return all
    .filter((keys) => selectsElements(step) || !keys.some(isOwnValue))
    .map((keys) => keys.map((key) => namedByStep(key, step)));
}

/** The requirements that a node must meet to pass all the predicates. */
function requiredBy(predicates: readonly Expr[], env: Environment): Requirement[] {
  return predicates.flatMap((predicate) => requiredByOne(predicate, env));
}

function requiredByOne(expr: Expr, env: Environment): Requirement[] {
  switch (expr.kind) {
    case 'and':
      return requiredBy(expr.operands, env);
    case 'or': {
      const options = expr.operands.map((operand) => requiredByOne(operand, env)[0]);
      return options.every((option) => option !== undefined) ? [options.flat()] : [];
    }
    case 'path':
      return expr.start === 'context' ? requiredBySteps(expr.steps, 0, [], env) : [];
    case 'compare':
      if (expr.operator !== '=') return [];
      if (dependenceOf(expr.right, env) === 'nothing') return requiredByEquality(expr.left, expr.right, env);
      return dependenceOf(expr.left, env) === 'nothing' ? requiredByEquality(expr.right, expr.left, env) : [];
    default:
      return [];
  }
}

function requiredByEquality(subject: Expr, sought: Expr, env: Environment): Requirement[] {
  const isConverted = subject.kind === 'call' && CONVERSIONS.includes(subject.name);
  const conversion = isConverted ? subject.name : null;
  const path = isConverted ? subject.args[0] : subject;
  const own = [[{ element: null, part: null, conversion, levels: 0, isExact: true, sought }]];
  if (path === undefined) return own;
  return path.kind === 'path' && path.start === 'context' ? requiredBySteps(path.steps, 0, own, env) : [];
}

/** The requirements on a context node, if the steps from `first` on are to select a node that meets `atEnd`. */
function requiredBySteps(steps: readonly Step[], first: number, atEnd: Requirement[], env: Environment): Requirement[] {
  let required = atEnd;
  for (let index = steps.length - 1; index >= first; index--) {
    const step = steps[index] as Step;
    const below = step.predicates.length === 0 ? required : requiredBy(step.predicates, env).concat(required);
    required = [];
    for (const requirement of below) {
      const keys = requirement.map((key) => relativeToContext(key, step));
      if (keys.every((key) => key !== null)) required.push(keys);
    }
  }
  return required;
}

/** Gives the keyed element the step's name, if the keyed element is the node that the step selects. */
function namedByStep(key: Key, { test }: Step): Key {
  const isKeyed = key.levels === 0 && key.isExact && test.kind === 'name' && test.nodeType === ELEMENT_NODE;
  return isKeyed && key.element === null ? changed(key, test, key.part, 0, true) : key;
}

/** Converts a key that is relative to the node that a step selects into one relative to the step's context node. */
function relativeToContext(key: Key, step: Step): Key | null {
  const { axis, test } = step;
  if (isBareStep(step, 'self')) return key;
  if (axis === 'attribute') {
    const isAttribute = isOwnValue(key) && test.kind === 'name' && test.nodeType === ATTRIBUTE_NODE;
    return isAttribute ? changed(key, null, test, 0, true) : null;
  }
  if (axis !== 'child' && axis !== 'descendant' && axis !== 'descendant-or-self') return null;
  if (test.kind === 'text') {
    return isOwnValue(key) && axis !== 'descendant-or-self' ? changed(key, null, 'text', 0, axis === 'child') : null;
  }
  if (isOwnValue(key) && !selectsElements(step)) return null;
  const { element, part, levels, isExact } = namedByStep(key, step);
  return changed(key, element, part, axis === 'descendant-or-self' ? levels : levels + 1, isExact && axis === 'child');
}

/** Whether the key tests the node's own string value. The node could then be of any kind, but only elements are indexed. */
const isOwnValue = ({ levels, part }: Key): boolean => levels === 0 && part === null;

const selectsElements = ({ test }: Step): boolean => test.kind === 'name' && test.nodeType === ELEMENT_NODE;

function changed(key: Key, element: Key['element'], part: Key['part'], levels: number, isExact: boolean): Key {
  return { element, part, conversion: key.conversion, levels, isExact, sought: key.sought };
}
