import { ignoresPosition } from './analysis.js';
import { FocusUse, focusUseOf } from './focus.js';
import type { LoopScope } from './scope.js';
import { callHelper, snippet } from './snippet.js';
import { conjunctsOf, filtered, isAxisStep, predicatesOfStep, Tree, tree, unwrapped, writtenName } from './tree.js';

// In `for $a in //a return //b[@ref = $a/@id]`, each iteration searches the same items by the same key. Such a path is
// rewritten to start from an index. The predicate is still tested, so the index may give too many candidates.

/** The two sides of an equality, if the key depends only on the context item and the value only on the loop. */
function keyAndValue(test: Tree, scope: LoopScope): [Tree, Tree] | undefined {
  if (test.localName !== 'equalOp' && test.localName !== 'eqOp') return undefined;
  const [a, b] = [test.operand(0), test.operand(1)];
  const [key, value] = focusUseOf(a) === FocusUse.none ? [b, a] : [a, b];
  const isJoin = focusUseOf(value) === FocusUse.none && scope.hasFixedVariables(key) && !scope.hasFixedVariables(value);
  return isJoin && scope.isPure(value) ? [key, value] : undefined;
}

/** Splits the predicates of a step at the first that may depend on position. Those before it are split at `and`. */
function splitPredicates(step: Tree, isCustom: (name: string) => boolean): [tests: Tree[], rest: Tree[]] {
  const written = step.child('lookup') ? [] : predicatesOfStep(step);
  const count = written.findIndex((predicate) => !ignoresPosition(predicate, isCustom));
  const rest = count < 0 ? [] : written.slice(count);
  return [written.slice(0, written.length - rest.length).flatMap(conjunctsOf), rest];
}

/** An equivalent path that uses an index, if the enclosing loop repeats a search. */
export function joined(path: Tree, scope: LoopScope, isCustom: (name: string) => boolean): Tree | undefined {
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
    const matching = callHelper('matching', items, snippet('$A ! [data($B)]', items, key), value);
    // With no item to compare it with, the value must not be evaluated, because it may throw.
    const candidates = snippet('if (exists(our:at($A, 1))) then $B else ()', items, matching);
    const found = atPositions(filtered(candidates, tests.slice(position).map(asPredicate)), rest, step, index === 0);
    return found && tree('pathExpr', tree('stepExpr', tree('filterExpr', found)), ...path.children.slice(index + 1));
  }
  return undefined;
}

/** Applies the remaining predicates of a step, if the positions can be worked out from the found nodes alone. */
function atPositions(found: Tree, predicates: Tree[], step: Tree, isFirstStep: boolean): Tree | undefined {
  if (predicates.length === 0) return found;
  if (!isAxisStep(step)) return isFirstStep ? filtered(found, predicates) : undefined;
  if (step.at(0).text !== 'child') return undefined;
  return snippet('our:order(our:by-parent($A) ! $B)', found, filtered(snippet('?*'), predicates));
}

/** Inside a loop, rewrites `some $x in $list satisfies $x/@id = @ref` to one `=`, which a cached set can answer. */
export function asComparison(quantified: Tree, scope: LoopScope): Tree | undefined {
  const [quantifier, clause, , extra] = quantified.children;
  const test = unwrapped(quantified.operand(-1));
  if (quantifier?.text !== 'some' || clause === undefined || extra !== undefined) return undefined;
  if ((test.localName !== 'equalOp' && test.localName !== 'eqOp') || !scope.isPure(quantified)) return undefined;

  const name = writtenName(clause.at(0).at(0));
  const sides = [0, 1].map((index) =>
    test.localName === 'eqOp' ? callHelper('single', test.operand(index)) : test.operand(index),
  );
  const [key, value] = (scope.reads(sides[0] as Tree, name) ? sides : sides.reverse()) as [Tree, Tree];
  const loop = tree('forClauseItem', clause.at(0), tree('forExpr', clause.operand(1)));
  const keys = tree('flworExpr', tree('forClause', loop), tree('returnClause', key));
  if (scope.reads(value, name) || !scope.isInvariant(keys)) return undefined;
  return snippet('exists($A) and $A = $B', keys, value);
}
