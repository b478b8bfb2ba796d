import { ignoresPosition } from './analysis.js';
import { FocusUse, focusUseOf } from './focus.js';
import type { Scope } from './scope.js';
import { callOurs, snippet } from './snippet.js';
import { filtered, isAxisStep, predicatesOfStep, Tree, tree, unwrapped } from './tree.js';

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

/** A path that selects the same by way of an index, if the loop around it repeats a search. */
export function joined(path: Tree, scope: Scope, isCustom: (name: string) => boolean): Tree | undefined {
  for (const [index, step] of path.children.entries()) {
    const written = step.child('lookup') ? [] : predicatesOfStep(step);
    if (!written.every((predicate) => ignoresPosition(predicate, isCustom))) continue;
    const tests = written.flatMap(conjunctsOf);
    const position = tests.findIndex((test) => keyAndValue(test, scope));
    const [key, value] = (position >= 0 && keyAndValue(tests[position] as Tree, scope)) || [];
    if (key === undefined || value === undefined) continue;

    const asPredicate = (test: Tree) => (ignoresPosition(test, isCustom) ? test : snippet('boolean($A)', test));
    const [before, after] = [tests.slice(0, position).map(asPredicate), tests.slice(position).map(asPredicate)];
    const bare = step.children.slice(0, isAxisStep(step) ? 2 : 1);
    const items = tree(
      'pathExpr',
      ...path.children.slice(0, index),
      tree('stepExpr', ...bare, new Tree('predicates', before)),
    );
    if (!scope.isInvariant(items)) return undefined;
    const found = filtered(callOurs('matching', items, snippet('$A ! [data($B)]', items, key), value), after);
    return tree('pathExpr', found.at(0), ...path.children.slice(index + 1));
  }
  return undefined;
}
