import type { Environment } from '../context/environment.js';
import { isReverseAxis, type Visit } from '../model/axes.js';
import type { DomNode } from '../model/dom.js';
import { always, CONTEXT_NODE, type Evaluator, listedNodes, type NodeSet } from './closures.js';
import { followSteps } from './follow.js';
import type { BoundStep } from './step.js';

/** Each step of a pipeline uses stack frames, so a longer path is evaluated one step at a time. */
const MAX_PIPED_STEPS = 16;

function goesAtMostOneLevelDown({ axis }: BoundStep): boolean {
  return axis === 'child' || axis === 'attribute' || axis === 'self';
}

function descends({ axis }: BoundStep): boolean {
  return axis === 'descendant' || axis === 'descendant-or-self';
}

/** Chains the steps into a depth-first pipeline, so that `visit` can stop the whole search. */
function pipe(steps: readonly BoundStep[], visit: Visit): Visit {
  return steps.reduceRight<Visit>(
    (next, { walk }) =>
      (node) =>
        walk(node, next),
    visit,
  );
}

/**
 * The index of the only step that may select nested nodes, or the number of steps if none does. It is `null` if a
 * pipeline could reach one node by several routes, as `a/..` and `.//a//b` do, and so repeat its work.
 */
function nestingStep(steps: readonly BoundStep[]): number | null {
  if (steps.length > MAX_PIPED_STEPS) return null;
  let single = true;
  let nesting = steps.length;
  for (const [index, step] of steps.entries()) {
    if (step.axis === 'parent' && single) continue;
    if (!goesAtMostOneLevelDown(step)) {
      if (nesting < index || !(single || descends(step))) return null;
      if (step.axis !== 'following-sibling') nesting = index;
    }
    single = false;
  }
  return nesting;
}

export function relativePath(steps: readonly BoundStep[]): NodeSet {
  if (steps.length === 0) return CONTEXT_NODE;
  const all = (node: DomNode) => followSteps([node], steps);
  const nesting = nestingStep(steps);
  if (nesting === null) return listedNodes(all);
  return {
    type: 'nodes',
    all: () => all,
    first: () => firstOf(steps, nesting) ?? listedNodes(all).first(),
    some: (test) => pipe(steps, test),
  };
}

/** Finds the first node in document order without finding the rest, where the steps allow that. */
function firstOf(steps: readonly BoundStep[], nesting: number): Evaluator<DomNode | null> | null {
  const step = steps[nesting];
  if (step === undefined || (nesting === steps.length - 1 && !isReverseAxis(step.axis)))
    return firstPiped(steps, always);
  if (!descends(step) || step.positional.length > 0) return null;
  // In `//a/b`, an `a` inside the first `a` that has a `b` can have an earlier `b`. No other `a` can.
  const rest = steps.slice(nesting + 1);
  const firstWithResult = firstPiped(steps.slice(0, nesting + 1), pipe(rest, always));
  return (node, position, size) => {
    const outer = firstWithResult(node, position, size);
    if (outer === null) return null;
    const inner = followSteps([outer], [step]);
    return followSteps(inner[0] === outer ? inner : [outer, ...inner], rest)[0] ?? null;
  };
}

function firstPiped(steps: readonly BoundStep[], test: Visit): Evaluator<DomNode | null> {
  let found: DomNode | null = null;
  const search = pipe(steps, (node) => {
    if (!test(node)) return false;
    found = node;
    return true;
  });
  return (node) => (search(node) ? found : null);
}

export function absolutePath(steps: readonly BoundStep[], env: Environment): NodeSet {
  const path = relativePath(steps);
  const fromRoot =
    <T>(run: Evaluator<T>): Evaluator<T> =>
    (node) =>
      run(env.rootOf(node), 1, 1);
  return {
    type: 'nodes',
    all: () => fromRoot(path.all()),
    first: () => fromRoot(path.first()),
    some: (test) => fromRoot(path.some(test)),
  };
}

export function pathFrom(start: NodeSet, steps: readonly BoundStep[]): NodeSet {
  const contexts = start.all();
  return listedNodes((node, position, size) => followSteps(contexts(node, position, size), steps));
}
