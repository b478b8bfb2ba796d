import { FocusUse, focusUseOf } from './focus.js';
import type { Setting } from './names.js';
import { Constant, callOurs, snippet } from './snippet.js';
import { integer, leaf, letIn, type Tree, variable, writtenName } from './tree.js';

/** The variables that one clause or one function binds. */
interface Frame {
  /** Each gets a name of its own. */
  readonly renamed: ReadonlyMap<string, string>;
  /** The number of loops in which they get a new value. */
  readonly depth: number;
  /** The variable that tells one binding from the next, if anything asks. */
  stamp?: string;
}

/** Stands among the variables of an expression for a call that has to be made every time. */
const SIDE_EFFECT = '()';

/** Knows the variables and the loops around the part of an expression that is being rewritten. */
export class Scope {
  private readonly setting: Setting;
  /** Innermost first. */
  private frames: Frame[] = [];
  private depth = 0;
  /** The depth of the loop that set the focus. */
  private focusDepth = 0;
  private count = 0;
  private readonly references = new WeakMap<Tree, ReadonlySet<string>>();

  constructor(setting: Setting) {
    this.setting = setting;
  }

  /** The new name of a variable that the expression itself binds. */
  renamed(name: string): string | undefined {
    return this.frames.find(({ renamed }) => renamed.has(name))?.renamed.get(name);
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
    const frame: Frame = { renamed, depth: this.depth + Number(isLoop) };
    const outer = this.frames;
    this.frames = [frame, ...outer];
    const body = this.atDepth(frame.depth, this.focusDepth, rewrite);
    this.frames = outer;
    if (frame.stamp === undefined) return [declared, body];
    return [declared, letIn(leaf('varName', frame.stamp, { prefix: '' }), callOurs('stamp'), body)];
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

  /** Whether the innermost loop changes nothing in the expression but, it may be, its focus. */
  hasFixedVariables(expr: Tree): boolean {
    return this.isPure(expr) && (this.innermostFrameOf(expr)?.depth ?? 0) < this.depth;
  }

  /** Whether nobody can tell how often it is evaluated. */
  isPure(expr: Tree): boolean {
    return !this.setting.passesCustom && !this.referencesOf(expr).has(SIDE_EFFECT);
  }

  reads(expr: Tree, variableName: string): boolean {
    return this.referencesOf(expr).has(variableName);
  }

  /** Rewrites an invariant expression so that it is computed when first needed, and then held. */
  once(expr: Tree, rewrite: () => Tree): Tree {
    const frame = this.innermostFrameOf(expr);
    if (frame !== undefined) frame.stamp ??= `stamp-${this.count++}`;
    const use = focusUseOf(expr);
    // It is now computed only in the loops that change it, and a part of it may not change even in those.
    const depth = Math.max(frame?.depth ?? 0, use > FocusUse.root ? this.focusDepth : 0);
    const value = this.atDepth(depth, Math.min(depth, this.focusDepth), rewrite);
    const stamp = frame?.stamp === undefined ? integer(0) : variable(frame.stamp);
    return snippet(
      'our:once($A, $B, $C, function($focus) { $focus ! $D })',
      integer(this.count++),
      stamp,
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

  private innermostFrameOf(expr: Tree): Frame | undefined {
    const names = [...this.referencesOf(expr)];
    return this.frames.find(({ renamed }) => names.some((name) => renamed.has(name)));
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
    return isName && (this.setting.isCustom(writtenName(node)) || node.text === 'trace');
  }
}
