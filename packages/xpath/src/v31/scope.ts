import { FocusUse, focusUseOf } from './focus.js';
import { Constant, callHelper, snippet } from './snippet.js';
import type { StaticContext } from './static-context.js';
import { integer, leaf, letIn, type Tree, variable, writtenName } from './tree.js';

/** The variables that one clause or one function binds. */
interface BoundVariables {
  /** The unique name that each variable is given, by its written name. */
  readonly renamed: ReadonlyMap<string, string>;
  /** The number of enclosing loops, counting this clause if it is one. */
  readonly depth: number;
  /** The variable that holds a new number for each binding. It is declared only if a cached value depends on it. */
  bindingId?: string;
}

/** A pseudo-variable that marks an expression as having a side effect, so that it is evaluated every time. */
const SIDE_EFFECT = '()';

/** Tracks the variables and loops around the subexpression that is being rewritten, to find loop invariants. */
export class LoopScope {
  /** Innermost first. */
  private bindings: BoundVariables[] = [];
  private depth = 0;
  /** The depth of the loop that set the focus. */
  private focusDepth = 0;
  private count = 0;
  private readonly references = new WeakMap<Tree, ReadonlySet<string>>();

  constructor(private readonly context: StaticContext) {}

  /** The new name of a variable that the expression itself binds. */
  renamed(name: string): string | undefined {
    return this.bindings.find(({ renamed }) => renamed.has(name))?.renamed.get(name);
  }

  /** Rewrites the scope of the variables in `declaration`. Gives the declaration with their new names, and the body. */
  binding(declaration: Tree, isLoop: boolean, rewrite: () => Tree): [Tree, Tree] {
    const renamed = new Map<string, string>();
    const rename = (node: Tree): Tree => {
      if (node.localName !== 'varName' && node.localName !== 'positionalVariableBinding') return node.map(rename);
      const name = `bound-${this.count++}`;
      renamed.set(writtenName(node), name);
      return leaf(node.localName, name, { prefix: '' });
    };
    const declared = rename(declaration);
    return [declared, this.within({ renamed, depth: this.depth + Number(isLoop) }, rewrite)];
  }

  /**
   * Rewrites an embedded expression. The host language runs it at many nodes, and so is a loop around it, which changes
   * the focus and some variables. Those get an empty name, since the expression does not bind them.
   */
  forEachRun(rewrite: () => Tree): Tree {
    const renamed = new Map(this.context.changingVariables.map((name) => [name, '']));
    return this.forEachItem(() => this.within({ renamed, depth: 1 }, rewrite));
  }

  private within(bound: BoundVariables, rewrite: () => Tree): Tree {
    const outer = this.bindings;
    this.bindings = [bound, ...outer];
    const body = this.atDepth(bound.depth, this.focusDepth, rewrite);
    this.bindings = outer;
    if (bound.bindingId === undefined) return body;
    return letIn(leaf('varName', bound.bindingId, { prefix: '' }), callHelper('binding-id'), body);
  }

  forEachItem(rewrite: () => Tree): Tree {
    return this.atDepth(this.depth + 1, this.depth + 1, rewrite);
  }

  /** Whether the innermost loop is likely to get the same value from the expression again. */
  isInvariant(expr: Tree): boolean {
    if (this.depth === 0 || !this.hasFixedVariables(expr)) return false;
    const use = focusUseOf(expr);
    return use < FocusUse.item || (use === FocusUse.item && this.focusDepth < this.depth);
  }

  /** Whether the innermost loop changes none of the variables of the expression. It may still change the focus. */
  hasFixedVariables(expr: Tree): boolean {
    return this.isPure(expr) && (this.innermostBindingOf(expr)?.depth ?? 0) < this.depth;
  }

  /** Whether the expression has no side effects. */
  isPure(expr: Tree): boolean {
    return !this.context.passesCustom && !this.referencesOf(expr).has(SIDE_EFFECT);
  }

  reads(expr: Tree, variableName: string): boolean {
    return this.referencesOf(expr).has(variableName);
  }

  /** Rewrites an invariant expression so that it is computed when first needed, and then cached. */
  cached(expr: Tree, rewrite: () => Tree): Tree {
    const bound = this.innermostBindingOf(expr);
    if (bound !== undefined) bound.bindingId ??= `binding-${this.count++}`;
    const use = focusUseOf(expr);
    // The expression is evaluated only in the loops that change it. A part of it may be invariant even in those.
    const depth = Math.max(bound?.depth ?? 0, use > FocusUse.root ? this.focusDepth : 0);
    const value = this.atDepth(depth, Math.min(depth, this.focusDepth), rewrite);
    const bindingId = bound?.bindingId === undefined ? integer(0) : variable(bound.bindingId);
    return snippet(
      'our:cached($A, $B, $C, function($focus) { $focus ! $D })',
      integer(this.count++),
      bindingId,
      integer(use),
      value,
    );
  }

  private atDepth(depth: number, focusDepth: number, rewrite: () => Tree): Tree {
    const outer = [this.depth, this.focusDepth] as const;
    [this.depth, this.focusDepth] = [depth, focusDepth];
    const result = rewrite();
    [this.depth, this.focusDepth] = outer;
    return result;
  }

  private innermostBindingOf(expr: Tree): BoundVariables | undefined {
    const names = [...this.referencesOf(expr)];
    return this.bindings.find(({ renamed }) => names.some((name) => renamed.has(name)));
  }

  private referencesOf(expr: Tree): ReadonlySet<string> {
    let names = this.references.get(expr);
    if (names === undefined) {
      const own = expr.localName === 'name' ? [writtenName(expr)] : this.mayHaveEffect(expr) ? [SIDE_EFFECT] : [];
      names = new Set(
        expr instanceof Constant ? [] : [...own, ...expr.children.flatMap((part) => [...this.referencesOf(part)])],
      );
      this.references.set(expr, names);
    }
    return names;
  }

  private mayHaveEffect(node: Tree): boolean {
    const isName = node.localName === 'functionName' || node.localName === 'EQName';
    const { isCustom, isEmbedded } = this.context;
    return isName && (node.text === 'trace' || (isEmbedded ? node.text === 'current' : isCustom(writtenName(node))));
  }
}
