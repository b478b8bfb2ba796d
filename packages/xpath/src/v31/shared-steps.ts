import { ATTRIBUTE_NODE, ELEMENT_NODE } from '@xmlwright/base';
import type { Axis } from '../model/axes.js';
import type { ComparisonOperator, Expr, NodeTest, Step } from '../syntax/ast.js';
import { calledName, conjunctsOf, isAxisStep, predicatesOfStep, type Tree, unwrapped, writtenName } from './tree.js';

// Translates the subexpressions that mean the same in both versions into the syntax tree of XPath 1.0, whose engine is
// faster. Such a subexpression is called shared.

/** What the translation needs to know about the names in the expression. */
export interface NameContext {
  /** The offset of a name in the source. */
  readonly locate: (name: string) => number;
  readonly isCustom: (functionName: string) => boolean;
  /** Whether the name refers to a variable of the user's that holds a string. */
  holdsString(variableName: string): boolean;
}

const OPERATORS = new Map<string, ComparisonOperator>([
  ['equalOp', '='],
  ['notEqualOp', '!='],
  ['lessThanOp', '<'],
  ['lessThanOrEqualOp', '<='],
  ['greaterThanOp', '>'],
  ['greaterThanOrEqualOp', '>='],
]);

/** The types that nodes have without a schema. */
const ELEMENT_TYPES = ['untyped', 'anyType'];
const ATTRIBUTE_TYPES = ['untypedAtomic', 'anyAtomicType', 'anySimpleType', 'anyType'];

const NOTHING: Expr = { kind: 'call', name: 'false', args: [], at: 0 };

function nameTest(nodeType: number, name: Tree | undefined, names: NameContext): NodeTest {
  if (name === undefined || name.localName === 'star')
    return { kind: 'name', nodeType, prefix: '*', local: null, at: 0 };
  const prefix = name.attribute('prefix') ?? '';
  const at = names.locate(writtenName(name));
  return { kind: 'name', nodeType, prefix, local: name.text, uri: name.attribute('URI'), at };
}

function wildcardTest(nodeType: number, wildcard: Tree, names: NameContext): NodeTest {
  const name = wildcard.child('NCName')?.text ?? null;
  if (name === null || wildcard.at(0).localName === 'star') {
    return { kind: 'name', nodeType, prefix: '*', local: name, uri: wildcard.child('uri')?.text, at: 0 };
  }
  return { kind: 'name', nodeType, prefix: name, local: null, at: names.locate(`${name}:*`) };
}

/** A step with the given node test, and none of its own predicates yet. */
export function toStep(axis: Axis, test: Tree, names: NameContext): Step {
  const step = (nodeTest: NodeTest, ...predicates: Expr[]): Step => ({ axis, test: nodeTest, predicates, at: 0 });
  const principal = axis === 'attribute' ? ATTRIBUTE_NODE : ELEMENT_NODE;
  const typeName = test.child('typeName')?.text;
  const types = test.localName === 'elementTest' ? ELEMENT_TYPES : ATTRIBUTE_TYPES;
  if (typeName !== undefined && !types.includes(typeName)) return step({ kind: 'node' }, NOTHING);
  switch (test.localName) {
    case 'nameTest':
      return step(nameTest(principal, test, names));
    case 'Wildcard':
      return step(wildcardTest(principal, test, names));
    case 'elementTest':
      return step(nameTest(ELEMENT_NODE, test.child('elementName')?.at(0), names));
    case 'attributeTest':
      return step(nameTest(ATTRIBUTE_NODE, test.child('attributeName')?.at(0), names));
    case 'anyKindTest':
      return step({ kind: 'node' });
    case 'textTest':
      return step({ kind: 'text' });
    case 'commentTest':
      return step({ kind: 'comment' });
    case 'piTest':
      return step({ kind: 'instruction', target: test.child('piTarget')?.text.trim() ?? null });
    case 'documentTest': {
      const root = test.children.map((element) => pathOf('context', [toStep('child', element, names)]));
      return step({ kind: 'document' }, ...root);
    }
    default:
      // Namespace nodes are on no axis of 3.1, and no node has a schema type.
      return step({ kind: 'node' }, NOTHING);
  }
}

export function pathOf(start: 'root' | 'context', steps: readonly Step[]): Expr {
  return { kind: 'path', start, steps, at: 0 };
}

/** An axis step with its leading shared predicates, and the remaining predicates. */
export function splitStep(stepExpr: Tree, names: NameContext): { step: Step; rest: Tree[] } {
  const bare = toStep(stepExpr.at(0).text as Axis, stepExpr.at(1), names);
  const predicates = [...bare.predicates];
  const written = predicatesOfStep(stepExpr);
  let taken = 0;
  for (const predicate of written) {
    const shared = sharedPredicate(predicate, names);
    if (shared === null) break;
    predicates.push(shared);
    taken++;
  }
  return { step: { ...bare, predicates }, rest: written.slice(taken) };
}

/** The shared operands of an `and`. Testing them first lets the 1.0 engine skip elements without building them. */
export function sharedConjuncts(predicate: Tree, names: NameContext): Expr[] {
  return conjunctsOf(predicate).flatMap((conjunct) => sharedTruth(conjunct, names) ?? []);
}

export function sharedPredicate(predicate: Tree, names: NameContext): Expr | null {
  return sharedCount(predicate) ?? sharedTruth(predicate, names);
}

/** An integer, `position()` or `last()`. */
function sharedCount(wrapped: Tree): Expr | null {
  const expr = unwrapped(wrapped);
  if (expr.localName === 'integerConstantExpr') return { kind: 'literal', value: Number(expr.at(0).text), at: 0 };
  const name = calledName(expr);
  const isCount = (name === 'position' || name === 'last') && expr.at(1).children.length === 0;
  return isCount ? { kind: 'call', name, args: [], at: 0 } : null;
}

function sharedString(expr: Tree, names: NameContext): Expr | null {
  if (expr.localName === 'stringConstantExpr') return { kind: 'literal', value: expr.at(0).text, at: 0 };
  const name = expr.localName === 'varRef' ? writtenName(expr.at(0)) : null;
  return name !== null && names.holdsString(name) ? { kind: 'variable', name, at: 0 } : null;
}

function sharedPath(expr: Tree, names: NameContext): Expr | null {
  if (expr.localName === 'contextItemExpr') return pathOf('context', []);
  if (expr.localName !== 'pathExpr') return null;
  const steps: Step[] = [];
  for (const child of expr.children) {
    if (child.localName === 'rootExpr' || isDotStep(child)) continue;
    const split = isAxisStep(child) ? splitStep(child, names) : null;
    if (split === null || split.rest.length > 0) return null;
    steps.push(split.step);
  }
  return pathOf(expr.child('rootExpr') ? 'root' : 'context', steps);
}

export function isDotStep(step: Tree): boolean {
  return step.children.length === 1 && step.at(0).children[0]?.localName === 'contextItemExpr';
}

/** A path that ends in an axis step, alone or as the argument of a function that asks only whether it is empty. */
export function sharedExistence(wrapped: Tree, names: NameContext): Expr | null {
  const expr = unwrapped(wrapped);
  const name = calledName(expr);
  if (name === undefined)
    return expr.localName === 'pathExpr' && isAxisStep(expr.at(-1)) ? sharedPath(expr, names) : null;
  const [argument, extra] = expr.at(1).children;
  if (!/^(exists|empty|not|boolean)$/.test(name) || names.isCustom(name) || extra !== undefined) return null;
  const path = argument?.localName === 'pathExpr' ? sharedExistence(argument, names) : null;
  return path && { kind: 'call', name: name === 'empty' || name === 'not' ? 'not' : 'boolean', args: [path], at: 0 };
}

/** An expression whose truth is the same in both versions, and that can raise no error in either. */
export function sharedTruth(wrapped: Tree, names: NameContext): Expr | null {
  const expr = unwrapped(wrapped);
  const operator = OPERATORS.get(expr.localName);
  if (operator !== undefined) return sharedComparison(expr.operand(0), operator, expr.operand(1), names);
  if (expr.localName === 'eqOp') {
    // It differs from `=` only in refusing an operand of several nodes.
    const isSingle = (operand: Tree): boolean => {
      const path = sharedPath(operand, names);
      return path === null ? sharedString(operand, names) !== null : isAtMostOneNode(path);
    };
    const [left, right] = [expr.operand(0), expr.operand(1)];
    return isSingle(left) && isSingle(right) ? sharedComparison(left, '=', right, names) : null;
  }
  if (expr.localName === 'andOp' || expr.localName === 'orOp') {
    const left = sharedTruth(expr.operand(0), names);
    const right = left && sharedTruth(expr.operand(1), names);
    return left && right && { kind: expr.localName === 'andOp' ? 'and' : 'or', operands: [left, right], at: 0 };
  }
  const name = calledName(expr);
  if (name === undefined) return sharedPath(expr, names);
  const [first, second, third] = expr.at(1).children;
  if (name === 'not' && first !== undefined && second === undefined) {
    const operand = sharedTruth(first, names);
    return operand && { kind: 'call', name, args: [operand], at: 0 };
  }
  if ((name !== 'contains' && name !== 'starts-with') || !first || !second || third)
    return sharedExistence(expr, names);
  const subject = sharedPath(first, names);
  const sought = sharedString(second, names);
  return subject && sought && isAtMostOneNode(subject) ? { kind: 'call', name, args: [subject, sought], at: 0 } : null;
}

function sharedComparison(left: Tree, operator: ComparisonOperator, right: Tree, names: NameContext): Expr | null {
  const compare = (a: Expr | null, b: Expr | null): Expr | null =>
    a && b && { kind: 'compare', operator, left: a, right: b, at: 0 };
  const counts = compare(sharedCount(left), sharedCount(right));
  if (counts !== null || (operator !== '=' && operator !== '!=')) return counts;
  // Nodes and strings are all compared as strings.
  const text = (operand: Tree) => sharedString(operand, names) ?? sharedPath(operand, names);
  return compare(text(left), text(right));
}

function isAtMostOneNode(path: Expr): boolean {
  return (
    path.kind === 'path' &&
    path.steps.every(({ axis, test }) => {
      if (axis !== 'attribute') return axis === 'self' || axis === 'parent';
      return test.kind === 'name' && test.local !== null && test.prefix !== '*';
    })
  );
}
