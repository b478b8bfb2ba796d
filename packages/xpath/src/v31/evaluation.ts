import type { IDomFacade } from 'fontoxpath';
import type { Environment } from '../context/environment.js';
import { callCustomFunction } from '../context/user-values.js';
import type { DomNode } from '../model/dom.js';
import { bind } from '../v1/expression.js';
import { type BoundStep, bindSteps } from '../v1/step.js';
import type { Sequence } from './data/items.js';
import { Moment } from './data/moment.js';
import { createFacade } from './facade.js';
import { sequenceVariable } from './fontoxpath-internals.js';
import type { Run } from './library/call.js';
import { loadFontoxpath } from './load-fontoxpath.cjs';
import type { Plan } from './plan.js';
import { externalName } from './rewrite.js';
import { toSequence, toUserArgument } from './values.js';

/** A plan with its names and variables resolved, ready to run on fontoxpath. */
export class Evaluation implements Run {
  readonly env: Environment;
  readonly memos: Run['memos'] = new Map();
  readonly siblingPositions = new Map<DomNode, number>();
  result: Sequence = [];
  private readonly plan: Plan;
  private readonly locate: (name: string) => number;
  private readonly facade: IDomFacade;
  private readonly paths: BoundStep[][];
  private readonly variables: Record<string, unknown>;
  private startedAt: Moment | undefined;

  constructor(plan: Plan, locate: (name: string) => number, env: Environment) {
    this.env = env;
    this.plan = plan;
    this.locate = locate;
    this.facade = createFacade(env.host.deferred);
    this.paths = plan.paths.map((steps) => bindSteps(steps, env, bind));
    this.variables = { ...plan.constants };
    for (const [index, name] of plan.variables.entries()) {
      this.variables[externalName(index)] = sequenceVariable(
        toSequence(env.variable(name, locate(`$${name}`)), env.host),
      );
    }
  }

  get now(): Moment {
    this.startedAt ??= Moment.fromDate(new Date());
    return this.startedAt;
  }

  run(context: DomNode): Sequence {
    const { evaluateXPath } = loadFontoxpath();
    const module = this.plan.module as unknown as Parameters<typeof evaluateXPath>[0];
    // The tree may have changed since the last run.
    this.memos.clear();
    this.siblingPositions.clear();
    evaluateXPath(module, context, this.facade, this.variables, evaluateXPath.ALL_RESULTS_TYPE, {
      currentContext: this,
      disableCache: !this.plan.startRun(),
      // The rewrite has resolved every name.
      namespaceResolver: () => null,
    });
    return this.result;
  }

  steps(id: number): readonly BoundStep[] {
    return this.paths[id] as BoundStep[];
  }

  callCustom(name: string, args: readonly Sequence[]): Sequence {
    const { env } = this;
    const values = args.map((items) => toUserArgument(items, env.host));
    return toSequence(callCustomFunction(name, values, env, this.locate(name)), env.host);
  }
}
