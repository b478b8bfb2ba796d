import { functionName, isAxisStep, type Tree } from './tree.js';

/** How much of the focus an expression depends on. Each level includes the ones before it. */
export const FocusUse = { none: 0, root: 1, parent: 2, item: 3, position: 4, size: 5 } as const;

const WITHOUT_FOCUS = /^(true|false|current-\w+|implicit-timezone|math:pi)$/;

function useByFunction(name: Tree, arity: number): number {
  const called = functionName(name);
  if (called === 'position') return FocusUse.position;
  if (called === 'last' || called === 'function-lookup') return FocusUse.size;
  if (arity === 0)
    return WITHOUT_FOCUS.test(called) ? FocusUse.none : called === 'root' ? FocusUse.root : FocusUse.item;
  if (arity === 1 && called === 'lang') return FocusUse.item;
  if (arity === 2 && called === 'key') return FocusUse.root;
  return arity === 1 && (called === 'id' || called === 'element-with-id') ? FocusUse.root : FocusUse.none;
}

function ownUse(expr: Tree): number {
  switch (expr.localName) {
    case 'rootExpr':
      return FocusUse.root;
    case 'contextItemExpr':
    case 'unaryLookup':
      return FocusUse.item;
    case 'stepExpr':
      if (!isAxisStep(expr)) return FocusUse.none;
      return /^(parent|ancestor)$/.test(expr.at(0).text) ? FocusUse.parent : FocusUse.item;
    case 'functionCallExpr':
      return useByFunction(expr.at(0), expr.at(1).children.length);
    case 'namedFunctionRef':
      return useByFunction(expr.at(0), Number(expr.operand(1).text));
    case 'arrowExpr':
      return expr.at(1).localName === 'EQName'
        ? useByFunction(expr.at(1), expr.at(2).children.length + 1)
        : FocusUse.none;
    default:
      return FocusUse.none;
  }
}

/** The subexpressions that are evaluated with the same focus as `expr`. */
function partsInFocus(expr: Tree): Tree[] {
  if (/^(predicates?|inlineFunctionExpr)$/.test(expr.localName)) return [];
  return /^(pathExpr|simpleMapExpr)$/.test(expr.localName) ? [expr.at(0)] : expr.children;
}

const uses = new WeakMap<Tree, number>();

export function focusUseOf(expr: Tree): number {
  const use =
    uses.get(expr) ?? partsInFocus(expr).reduce((most, part) => Math.max(most, focusUseOf(part)), ownUse(expr));
  uses.set(expr, use);
  return use;
}

/** Whether `position()` or `last()` can be read in the expression's own focus. */
export const readsPosition = (expr: Tree): boolean => focusUseOf(expr) >= FocusUse.position;

/** Whether `last()` can be read in the expression's own focus. */
export const readsSize = (expr: Tree): boolean => focusUseOf(expr) === FocusUse.size;
