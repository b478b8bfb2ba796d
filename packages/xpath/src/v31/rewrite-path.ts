import { isReverseAxis } from '../model/axes.js';
import { type Expr, readsPosition as readsSharedPosition, type Step } from '../syntax/ast.js';
import { predicateType, readsPosition } from './analysis.js';
import { isDotStep, type Surroundings, sharedConjuncts, splitStep } from './shared-steps.js';
import { snippet } from './snippet.js';
import { isAxisStep, leaf, Tree, tree } from './tree.js';

// fontoxpath sorts after most steps, by scanning siblings, and knows neither the rule for names nor unbuilt elements.
// So every axis step becomes a call into our engine, and fontoxpath keeps the rest.

export interface PathRewriting extends Surroundings {
  rewrite(expr: Tree): Tree;
  truth(expr: Tree): Tree;
  /** Hands steps to our engine, and gives the number by which the rewritten expression refers to them. */
  delegate(steps: readonly Step[]): Tree;
}

const FIRST: Expr = { kind: 'literal', value: 1, at: 0 };

export function rewritePath(path: Tree, around: PathRewriting): Tree {
  const rewriter = new PathRewriter(around);
  for (const step of path.children) rewriter.add(step);
  return rewriter.result();
}

function filtered(base: Tree, predicates: Tree[]): Tree {
  return tree('pathExpr', tree('stepExpr', tree('filterExpr', base), new Tree('predicates', predicates)));
}

function countsPositions(predicate: Expr): boolean {
  return predicate.kind === 'literal' || readsSharedPosition(predicate);
}

class PathRewriter {
  private readonly around: PathRewriting;
  /** The path up to the pending steps, or `null` for the context item. */
  private done: Tree | null = null;
  private pending: Step[] = [];

  constructor(around: PathRewriting) {
    this.around = around;
  }

  add(step: Tree): void {
    if (step.localName === 'rootExpr') this.done = snippet('our:document(.)');
    else if (isAxisStep(step)) this.addAxisStep(step);
    else if (isDotStep(step)) this.pending.push({ axis: 'self', test: { kind: 'node' }, predicates: [], at: 0 });
    else this.addExpression(step);
  }

  result(): Tree {
    if (this.pending.length > 0) {
      const steps = this.takePending();
      this.done = this.done
        ? snippet('our:follow(array{$A}, $B)', this.done, steps)
        : snippet('our:from(., $A)', steps);
    }
    return this.done ?? tree('contextItemExpr');
  }

  private takePending(): Tree {
    return this.around.delegate(this.pending.splice(0));
  }

  private get isAtStart(): boolean {
    return this.done === null && this.pending.length === 0;
  }

  private addAxisStep(stepExpr: Tree): void {
    const { around } = this;
    const { step, rest } = splitStep(stepExpr, around);
    if (rest[0] === undefined) {
      this.pending.push(step);
      return;
    }
    const predicates = rest.map((predicate) => around.truth(predicate));
    const ignoresPosition = (predicate: Tree) =>
      predicateType(predicate, (name) => around.isCustom(name)) === 'boolean' && !readsPosition(predicate);
    if (rest.every(ignoresPosition)) {
      // Such predicates can filter the results of all contexts together.
      this.pending.push({ ...step, predicates: [...step.predicates, ...sharedConjuncts(rest[0], around)] });
      this.done = filtered(this.result(), predicates);
      return;
    }
    const fromOne = this.stepFromOneContext(step, predicates);
    if (this.isAtStart) {
      this.done = isReverseAxis(step.axis) ? snippet('our:order(array{$A})', fromOne) : fromOne;
      return;
    }
    this.pending.push({ ...step, predicates: [...step.predicates, FIRST] });
    const start = this.done ?? tree('contextItemExpr');
    this.done = snippet('our:order(array{our:contexts(array{$A}, $B) ! $C})', start, this.takePending(), fromOne);
  }

  private stepFromOneContext(step: Step, predicates: Tree[]): Tree {
    const id = this.around.delegate([step]);
    if (!step.axis.endsWith('-sibling') || step.predicates.some(countsPositions)) {
      return filtered(snippet('our:walk(., $A)', id), predicates);
    }
    // fontoxpath walks siblings lazily, so `following-sibling::a[f(.)][1]` stops at its first match.
    const tests = new Tree('predicates', [snippet('our:accepts(., $A)', id), ...predicates]);
    return tree('pathExpr', tree('stepExpr', leaf('xpathAxis', step.axis), tree('anyKindTest'), tests));
  }

  private addExpression(stepExpr: Tree): void {
    const step = tree(
      'pathExpr',
      stepExpr.map((part) => this.around.rewrite(part)),
    );
    if (this.isAtStart) {
      this.done = step;
      return;
    }
    const contexts = this.pending.length > 0 ? this.result() : snippet('our:nodes(array{$A})', this.result());
    this.done = snippet(
      'let $r := $A ! $B return if (exists($r[. instance of node()])) then our:order(array{$r}) else $r',
      contexts,
      step,
    );
  }
}
