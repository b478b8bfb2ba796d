// Reads a path for the values that it looks up, as `a[@id = $id]` does. Finding none is always safe.
import { ATTRIBUTE_NODE, ELEMENT_NODE } from '@xmlwright/base';
import { type Expr, isBareStep, type Step, type WrittenName } from '../syntax/ast.js';
import { dependenceOf } from './dependence.js';

/** Some element at or below a node, its holder, has a value that equals `sought`. */
export interface Key {
  /** `null` for any name. */
  readonly holder: WrittenName | null;
  /** Which value: that of an attribute, of a text node, or with `null` the holder's own. */
  readonly part: WrittenName | 'text' | null;
  /** The function that the value goes through, if any. */
  readonly through: string | null;
  /** How far below the node the holder is: exactly, or at least. */
  readonly levels: number;
  readonly isExact: boolean;
  readonly sought: Expr;
}

/** At least one of these keys holds. */
export type Requirement = readonly Key[];

const CONVERSIONS = ['string', 'number', 'normalize-space'];

/**
 * What holds for each node of one step that adds to the result of its path. `positional` is the number of its
 * predicates from the first that counts positions: a node that fails after that still takes up a position.
 */
export function requiredOfStep(steps: readonly Step[], index: number, positional: number): Requirement[] {
  const step = steps[index] as Step;
  const own = requiredBy(step.predicates.slice(0, step.predicates.length - positional));
  const all = positional > 0 ? own : own.concat(requiredBySteps(steps, index + 1, []));
  return all
    .filter((keys) => selectsElements(step) || !keys.some(isOwnValue))
    .map((keys) => keys.map((key) => heldBy(key, step)));
}

/** What holds for each node that passes all the predicates. */
function requiredBy(predicates: readonly Expr[]): Requirement[] {
  const all: Requirement[] = [];
  for (const predicate of predicates) for (const requirement of requiredByOne(predicate)) all.push(requirement);
  return all;
}

function requiredByOne(expr: Expr): Requirement[] {
  switch (expr.kind) {
    case 'and':
      return requiredBy(expr.operands);
    case 'or': {
      const options = expr.operands.map((operand) => requiredByOne(operand)[0]);
      return options.every((option) => option !== undefined) ? [options.flat()] : [];
    }
    case 'path':
      return expr.start === 'context' ? requiredBySteps(expr.steps, 0, []) : [];
    case 'compare':
      if (expr.operator !== '=') return [];
      if (dependenceOf(expr.right) === 'nothing') return requiredByEquality(expr.left, expr.right);
      return dependenceOf(expr.left) === 'nothing' ? requiredByEquality(expr.right, expr.left) : [];
    default:
      return [];
  }
}

function requiredByEquality(subject: Expr, sought: Expr): Requirement[] {
  const isConverted = subject.kind === 'call' && CONVERSIONS.includes(subject.name);
  const through = isConverted ? subject.name : null;
  const path = isConverted ? subject.args[0] : subject;
  const own = [[{ holder: null, part: null, through, levels: 0, isExact: true, sought }]];
  if (path === undefined) return own;
  return path.kind === 'path' && path.start === 'context' ? requiredBySteps(path.steps, 0, own) : [];
}

/** What holds for a node from which the steps from `first` on select one that meets `atEnd`. */
function requiredBySteps(steps: readonly Step[], first: number, atEnd: Requirement[]): Requirement[] {
  let required = atEnd;
  for (let index = steps.length - 1; index >= first; index--) {
    const step = steps[index] as Step;
    const below = step.predicates.length === 0 ? required : requiredBy(step.predicates).concat(required);
    required = [];
    for (const requirement of below) {
      const keys = requirement.map((key) => seenFromContext(key, step));
      if (keys.every((key) => key !== null)) required.push(keys);
    }
  }
  return required;
}

/** Gives the key with the name of the step as its holder's, where the node that the step selects is the holder. */
function heldBy(key: Key, { test }: Step): Key {
  const isHolder = key.levels === 0 && key.isExact && test.kind === 'name' && test.nodeType === ELEMENT_NODE;
  return isHolder && key.holder === null ? changed(key, test, key.part, 0, true) : key;
}

/** Restates a key of the node that a step selects as one of the step's context. */
function seenFromContext(key: Key, step: Step): Key | null {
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
  const { holder, part, levels, isExact } = heldBy(key, step);
  return changed(key, holder, part, axis === 'descendant-or-self' ? levels : levels + 1, isExact && axis === 'child');
}

/** Only elements are indexed, and any kind of node has a value of its own. */
const isOwnValue = ({ levels, part }: Key): boolean => levels === 0 && part === null;

const selectsElements = ({ test }: Step): boolean => test.kind === 'name' && test.nodeType === ELEMENT_NODE;

function changed(key: Key, holder: Key['holder'], part: Key['part'], levels: number, isExact: boolean): Key {
  return { holder, part, through: key.through, levels, isExact, sought: key.sought };
}
