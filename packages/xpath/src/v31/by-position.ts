import { type Axis, isReverseAxis } from '../model/axes.js';
import { FocusUse, focusUseOf } from './focus.js';
import type { LoopScope } from './scope.js';
import { callHelper, snippet } from './snippet.js';
import { calledName, filtered, isAxisStep, predicatesOfStep, Tree, tree, unwrapped } from './tree.js';

// fontoxpath answers `$list[$i]` by testing each item, so a loop over `$i` would take quadratic time. Here such a
// predicate becomes a direct access to a sequence that is computed once.

/** The library function that applies a predicate to a whole sequence, and that function's second argument. */
type DirectAccess = readonly [name: string, operand: Tree];

/** Recognises `[$i]`, `[position() = $i]` and `[last() - $i]`, where `$i` is any expression that ignores the focus. */
export function directAccess(predicate: Tree, scope: LoopScope): DirectAccess | undefined {
  const expr = unwrapped(predicate);
  const ignoresFocus = (part: Tree) => focusUseOf(part) === FocusUse.none && scope.isPure(part);
  if (ignoresFocus(expr)) return ['at', expr];
  if (!/^(equal|eq|subtract)Op$/.test(expr.localName)) return undefined;
  const [left, right] = [unwrapped(expr.operand(0)), unwrapped(expr.operand(1))];
  if (expr.localName === 'subtractOp') {
    return calledName(left) === 'last' && ignoresFocus(right) ? ['from-end', right] : undefined;
  }
  const [position, value] = calledName(left) === 'position' ? [left, right] : [right, left];
  if (calledName(position) !== 'position' || !ignoresFocus(value)) return undefined;
  return ['at-positions', expr.localName === 'eqOp' ? callHelper('single', value) : value];
}

/** The same path with a direct access, if the loop around it changes only the position that a step selects. */
export function withDirectAccess(path: Tree, scope: LoopScope): Tree | undefined {
  for (const [index, step] of path.children.entries()) {
    const predicates = isAxisStep(step) ? predicatesOfStep(step) : [];
    const changing = predicates.findIndex((predicate) => !scope.hasFixedVariables(predicate));
    const access = changing < 0 ? undefined : directAccess(predicates[changing] as Tree, scope);
    if (access === undefined) continue;
    const fixedStep = tree('stepExpr', step.at(0), step.at(1), new Tree('predicates', predicates.slice(0, changing)));
    const groups = groupsByContext(path.children.slice(0, index), fixedStep);
    if (groups === undefined || !scope.isInvariant(groups)) return undefined;
    const selected = filtered(
      callHelper(access[0], snippet('our:group(.)'), access[1]),
      predicates.slice(changing + 1),
    );
    const found = snippet('our:order($A ! $B)', groups, selected);
    return tree('pathExpr', tree('stepExpr', tree('filterExpr', found)), ...path.children.slice(index + 1));
  }
  return undefined;
}

/** An array for each context of the step, whose one member is what the step selects there, in the order of its axis. */
function groupsByContext(earlierSteps: Tree[], step: Tree): Tree | undefined {
  const axis = step.at(0).text as Axis;
  if (axis === 'child') return callHelper('by-parent', tree('pathExpr', ...earlierSteps, step));
  // On other axes the groups overlap, and those of the many results of a step could take quadratic memory.
  if (earlierSteps.some(isAxisStep)) return undefined;
  const group = snippet(isReverseAxis(axis) ? '[reverse($A)]' : '[$A]', tree('pathExpr', step));
  return earlierSteps.length === 0 ? group : snippet('$A ! $B', tree('pathExpr', ...earlierSteps), group);
}
