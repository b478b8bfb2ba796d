import { isReverseAxis } from '../model/axes.js';
import { type Expr, readsPosition as readsSharedPosition, type Step } from '../syntax/ast.js';
import { ignoresPosition } from './analysis.js';
import { readsSize } from './focus.js';
import { isDotStep, type NameContext, sharedConjuncts, splitStep } from './shared-steps.js';
import { snippet } from './snippet.js';
import { isAxisStep, leaf, Tree, tree } from './tree.js';

// fontoxpath sorts after most steps by scanning siblings, and it knows neither our rule for unprefixed names nor
// deferred elements. So every axis step becomes a call into the XPath 1.0 engine, and fontoxpath evaluates the rest.

export interface PathRewriting extends NameContext {
  /** Rewrites a step that is not an axis step. */
  postfixed(step: Tree): Tree;
  predicate(expr: Tree): Tree;
  /** Applies a predicate, which is yet to be rewritten, to a rewritten expression. */
  filter(base: Tree, predicate: Tree): Tree;
  /** Rewrites a predicate that has one value for all items, or gives `undefined` for any other. */
  fixedPosition(predicate: Tree): Tree | undefined;
  /** Rewrites something that is evaluated once for each of many items, with that item as its focus. */
  forEachItem(rewrite: () => Tree): Tree;
  /** Delegates steps to the 1.0 engine, and gives the number by which the rewritten expression refers to them. */
  delegate(steps: readonly Step[]): Tree;
}

const FIRST: Expr = { kind: 'literal', value: 1, at: 0 };

export function rewritePath(path: Tree, rewriter: PathRewriting): Tree {
  // `.` alone is any item. Only beside a `/` does it have to be a node.
  if (path.children.length === 1 && isDotStep(path.at(0))) return tree('contextItemExpr');
  const builder = new PathBuilder(rewriter);
  for (const step of path.children) builder.add(step);
  return builder.result();
}

function countsPositions(predicate: Expr): boolean {
  return predicate.kind === 'literal' || readsSharedPosition(predicate);
}

class PathBuilder {
  /** The path up to the pending steps, or `null` for the context item. */
  private done: Tree | null = null;
  private pending: Step[] = [];

  constructor(private readonly rewriter: PathRewriting) {}

  add(step: Tree): void {
    if (step.localName === 'rootExpr') this.done = snippet('our:document()');
    else if (isAxisStep(step)) this.addAxisStep(step);
    else if (isDotStep(step)) this.pending.push({ axis: 'self', test: { kind: 'node' }, predicates: [], at: 0 });
    else this.addExpression(step);
  }

  result(): Tree {
    if (this.pending.length > 0) {
      const steps = this.takePending();
      this.done = this.done ? snippet('our:follow($A, $B)', this.done, steps) : snippet('our:from($A)', steps);
    }
    return this.done ?? tree('contextItemExpr');
  }

  private takePending(): Tree {
    return this.rewriter.delegate(this.pending.splice(0));
  }

  private get isAtStart(): boolean {
    return this.done === null && this.pending.length === 0;
  }

  private addAxisStep(stepExpr: Tree): void {
    const { rewriter } = this;
    const { step, rest } = splitStep(stepExpr, rewriter);
    if (rest[0] === undefined) {
      this.pending.push(step);
      return;
    }
    if (rest.every((predicate) => ignoresPosition(predicate, rewriter.isCustom))) {
      // Such predicates can filter the results of all contexts together.
      this.pending.push({ ...step, predicates: [...step.predicates, ...sharedConjuncts(rest[0], rewriter)] });
      this.done = this.filter(this.result(), rest);
      return;
    }
    const fromOne = this.stepFromOneContext(step, rest);
    if (this.isAtStart) {
      this.done = isReverseAxis(step.axis) ? snippet('our:order($A)', fromOne) : fromOne;
      return;
    }
    this.pending.push({ ...step, predicates: [...step.predicates, FIRST] });
    const start = this.done ?? tree('contextItemExpr');
    this.done = snippet('our:order(our:contexts($A, $B) ! $C)', start, this.takePending(), fromOne);
  }

  private filter(base: Tree, predicates: Tree[]): Tree {
    return predicates.reduce((items, predicate) => this.rewriter.filter(items, predicate), base);
  }

  private stepFromOneContext(step: Step, predicates: Tree[]): Tree {
    const id = this.rewriter.delegate([step]);
    const position = this.rewriter.fixedPosition(predicates[0] as Tree);
    if (position !== undefined) return this.filter(snippet('our:step-at($A, $B)', id, position), predicates.slice(1));
    if (!step.axis.endsWith('-sibling') || step.predicates.some(countsPositions) || predicates.some(readsSize)) {
      return this.filter(snippet('our:walk($A)', id), predicates);
    }
    // fontoxpath walks siblings lazily, so `following-sibling::a[f(.)][1]` stops at its first match.
    const rewritten = predicates.map((predicate) => this.rewriter.predicate(predicate));
    const tests = new Tree('predicates', [snippet('our:accepts($A)', id), ...rewritten]);
    return tree('pathExpr', tree('stepExpr', leaf('xpathAxis', step.axis), tree('anyKindTest'), tests));
  }

  private addExpression(stepExpr: Tree): void {
    const { rewriter } = this;
    if (this.isAtStart) {
      this.done = rewriter.postfixed(stepExpr);
      return;
    }
    const contexts = this.pending.length > 0 ? this.result() : snippet('our:nodes($A)', this.result());
    const step = rewriter.forEachItem(() => rewriter.postfixed(stepExpr));
    this.done = snippet('our:order-if-nodes($A ! $B)', contexts, step);
  }
}
