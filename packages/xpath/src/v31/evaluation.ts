import type { IDomFacade } from 'fontoxpath';
import type { Environment } from '../context/environment.js';
import { callCustomFunction } from '../context/user-values.js';
import type { DomNode } from '../model/dom.js';
import { bind } from '../v1/expression.js';
import { type BoundStep, bindSteps } from '../v1/step.js';
import { createFacade } from './facade.js';
import { type Caller, registerFunctions } from './library/registry.js';
import { loadFontoxpath } from './load-fontoxpath.cjs';
import type { Plan } from './plan.js';
import { externalName } from './rewrite.js';
import { toSequence, toUserArgument } from './values.js';

/** A plan with its names and variables resolved, ready to run on fontoxpath. */
export class Evaluation implements Caller {
  readonly env: Environment;
  failure: unknown;
  private readonly plan: Plan;
  private readonly locate: (name: string) => number;
  private readonly facade: IDomFacade;
  private readonly paths: BoundStep[][];
  private readonly variables: Record<string, unknown> = {};

  constructor(plan: Plan, locate: (name: string) => number, env: Environment) {
    registerFunctions();
    this.env = env;
    this.plan = plan;
    this.locate = locate;
    this.facade = createFacade(env.host.deferred);
    this.paths = plan.paths.map((steps) => bindSteps(steps, env, bind));
    for (const [index, name] of plan.variables.entries()) {
      this.variables[externalName(index)] = toSequence(env.variable(name, locate(`$${name}`)), env.host, this.facade);
    }
  }

  run(context: DomNode): unknown[] {
    const { evaluateXPath } = loadFontoxpath();
    const module = this.plan.module as unknown as Parameters<typeof evaluateXPath>[0];
    try {
      return evaluateXPath(module, context, this.facade, this.variables, evaluateXPath.ALL_RESULTS_TYPE, {
        currentContext: this,
        disableCache: !this.plan.startRun(),
        // Name tests never get this far, so it is asked only about functions and types.
        namespaceResolver: (prefix) => (prefix === '' ? null : (this.env.declaredUri(prefix) ?? null)),
      });
    } catch (error) {
      throw this.failure ?? error;
    }
  }

  steps(id: number): readonly BoundStep[] {
    return this.paths[id] as BoundStep[];
  }

  callCustom(name: string, args: unknown[][]): unknown {
    const { env } = this;
    const values = args.map((items) => toUserArgument(items, env.host));
    return toSequence(callCustomFunction(name, values, env, this.locate(name)), env.host, this.facade);
  }
}
