import { ignoresPosition } from './analysis.js';
import { FocusUse, focusUseOf } from './focus.js';
import type { Scope } from './scope.js';
import { callOurs, snippet } from './snippet.js';
import { filtered, isAxisStep, predicatesOfStep, Tree, tree, unwrapped, writtenName } from './tree.js';

// In `for $a in //a return //b[@ref = $a/@id]`, each round searches the same items by the same key. Such a path is
// turned into one that starts from an index. The predicate stays, so the index only has to miss nothing.

function conjunctsOf(predicate: Tree): Tree[] {
  const expr = unwrapped(predicate);
  return expr.localName === 'andOp' ? [0, 1].flatMap((index) => conjunctsOf(expr.operand(index))) : [expr];
}

/** The two sides of an equality, if one depends on the item alone and the other not on the item at all. */
function keyAndValue(test: Tree, scope: Scope): [Tree, Tree] | undefined {
  if (test.localName !== 'equalOp' && test.localName !== 'eqOp') return undefined;
  const [a, b] = [test.operand(0), test.operand(1)];
  const [key, value] = focusUseOf(a) === FocusUse.none ? [b, a] : [a, b];
  const isJoin = focusUseOf(value) === FocusUse.none && scope.hasFixedVariables(key) && !scope.hasFixedVariables(value);
  return isJoin && scope.isPure(value) ? [key, value] : undefined;
}

/** The tests of a step up to its first predicate that may count positions, and the predicates from there on. */
function splitPredicates(step: Tree, isCustom: (name: string) => boolean): [tests: Tree[], rest: Tree[]] {
  const written = step.child('lookup') ? [] : predicatesOfStep(step);
  const count = written.findIndex((predicate) => !ignoresPosition(predicate, isCustom));
  const rest = count < 0 ? [] : written.slice(count);
  return [written.slice(0, written.length - rest.length).flatMap(conjunctsOf), rest];
}

/** A path that selects the same by way of an index, if the loop around it repeats a search. */
export function joined(path: Tree, scope: Scope, isCustom: (name: string) => boolean): Tree | undefined {
  const asPredicate = (test: Tree) => (ignoresPosition(test, isCustom) ? test : snippet('boolean($A)', test));
  for (const [index, step] of path.children.entries()) {
    const [tests, rest] = splitPredicates(step, isCustom);
    const position = tests.findIndex((test) => keyAndValue(test, scope));
    if (position < 0) continue;
    const [key, value] = keyAndValue(tests[position] as Tree, scope) as [Tree, Tree];

    const bare = step.children.slice(0, isAxisStep(step) ? 2 : 1);
    const earlier = new Tree('predicates', tests.slice(0, position).map(asPredicate));
    const items = tree('pathExpr', ...path.children.slice(0, index), tree('stepExpr', ...bare, earlier));
    if (!scope.isInvariant(items)) return undefined;
    const candidates = callOurs('matching', items, snippet('$A ! [data($B)]', items, key), value);
    const found = atPositions(filtered(candidates, tests.slice(position).map(asPredicate)), rest, step, index === 0);
    return found && tree('pathExpr', tree('stepExpr', tree('filterExpr', found)), ...path.children.slice(index + 1));
  }
  return undefined;
}

/** Applies the remaining predicates of a step, where its results alone tell their positions. */
function atPositions(found: Tree, predicates: Tree[], step: Tree, isFirstStep: boolean): Tree | undefined {
  if (predicates.length === 0) return found;
  if (!isAxisStep(step)) return isFirstStep ? filtered(found, predicates) : undefined;
  if (step.at(0).text !== 'child') return undefined;
  return snippet('our:order(our:by-parent($A) ! $B)', found, filtered(snippet('?*'), predicates));
}

/** `some $x in $list satisfies $x/@id = @ref` as one comparison, if a loop repeats it, so that a set can answer it. */
export function asComparison(quantified: Tree, scope: Scope): Tree | undefined {
  const [quantifier, clause, , extra] = quantified.children;
  const test = unwrapped(quantified.operand(-1));
  if (quantifier?.text !== 'some' || clause === undefined || extra !== undefined) return undefined;
  if ((test.localName !== 'equalOp' && test.localName !== 'eqOp') || !scope.isPure(quantified)) return undefined;

  const name = writtenName(clause.at(0).at(0));
  const sides = [0, 1].map((index) =>
    test.localName === 'eqOp' ? callOurs('single', test.operand(index)) : test.operand(index),
  );
  const [key, value] = (scope.reads(sides[0] as Tree, name) ? sides : sides.reverse()) as [Tree, Tree];
  const loop = tree('forClauseItem', clause.at(0), tree('forExpr', clause.operand(1)));
  const keys = tree('flworExpr', tree('forClause', loop), tree('returnClause', key));
  if (scope.reads(value, name) || !scope.isInvariant(keys)) return undefined;
  return snippet('exists($A) and $A = $B', keys, value);
}
