import { TEXT_NODE } from '@xmlwright/base';
import type { IDomFacade } from 'fontoxpath';
import type { Environment } from '../context/environment.js';
import { callCustomFunction } from '../context/user-values.js';
import type { DomElement, DomNode } from '../model/dom.js';
import type { DeferredTree } from '../model/host.js';
import { isElement, parentOf } from '../model/navigate.js';
import { stringValue } from '../model/string-value.js';
import { bind } from '../v1/expression.js';
import { type BoundStep, bindSteps } from '../v1/step.js';
import { DateTime } from './data/date-time.js';
import type { Item, Sequence } from './data/items.js';
import { EmbeddedEnvironment31, type HostVariable31 } from './embedded-environment.js';
import { sequenceVariable } from './fontoxpath-internals.js';
import type { EvaluationState } from './library/call.js';
import { attributesOf } from './library/markup.js';
import { visibleFrom } from './library/nodes.js';
import { loadFontoxpath } from './load-fontoxpath.cjs';
import { externalName } from './rewrite.js';
import type { RewrittenQuery } from './rewritten-query.js';
import { toSequence, toUserArgument } from './values.js';

/** The tree as fontoxpath sees it, built on the members of `DomNode` alone. */
function createFacade(deferred: DeferredTree | undefined): IDomFacade {
  const facade: Record<keyof IDomFacade, (node: DomNode, name: string) => unknown> = {
    getAllAttributes: (node) => (isElement(node) ? attributesOf(node) : []),
    getAttribute: (node, name) =>
      (node as DomElement).attributes.find(({ nodeName }) => nodeName === name)?.value ?? null,
    // fontoxpath asks for children only to compute a string value, and one text node spares it a recursion.
    getChildNodes: (node) => [
      { nodeType: TEXT_NODE, data: stringValue(node, deferred), previousSibling: null, nextSibling: null },
    ],
    getData: (node) => stringValue(node, deferred),
    getFirstChild: (node) => visibleFrom(node.firstChild, 'nextSibling'),
    getLastChild: (node) => visibleFrom(node.lastChild, 'previousSibling'),
    getNextSibling: (node) => visibleFrom(node.nextSibling, 'nextSibling'),
    getPreviousSibling: (node) => visibleFrom(node.previousSibling, 'previousSibling'),
    getParentNode: parentOf,
  };
  return facade as unknown as IDomFacade;
}

/** A rewritten expression with its names and variables resolved, ready to run on fontoxpath. */
export class Evaluation implements EvaluationState {
  readonly invariants: EvaluationState['invariants'] = new Map();
  readonly siblingPositions = new Map<DomNode, number>();
  readonly hostVariables: HostVariable31[] = [];
  result: Sequence = [];
  private readonly facade: IDomFacade;
  private readonly paths: BoundStep[][];
  private readonly variables: Record<string, unknown>;
  private startedAt: DateTime | undefined;

  constructor(
    private readonly query: RewrittenQuery,
    private readonly locate: (name: string) => number,
    readonly env: Environment,
  ) {
    this.facade = createFacade(env.host.deferred);
    this.paths = query.paths.map((steps) => bindSteps(steps, env, bind));
    this.variables = { ...query.constants };
    for (const [index, name] of query.variables.entries()) {
      const value = env.variable(name, locate(`$${name}`));
      if (env instanceof EmbeddedEnvironment31) this.hostVariables.push(value as HostVariable31);
      else this.variables[externalName(index)] = sequenceVariable(toSequence(value, env.host));
    }
  }

  get now(): DateTime {
    this.startedAt ??= DateTime.fromDate(new Date());
    return this.startedAt;
  }

  run(context: DomNode): Sequence {
    const { evaluateXPath } = loadFontoxpath();
    const module = this.query.module as unknown as Parameters<typeof evaluateXPath>[0];
    // The tree may have changed since the last run, unless a host language promises that it does not.
    if (!(this.env instanceof EmbeddedEnvironment31)) {
      this.invariants.clear();
      this.siblingPositions.clear();
    }
    evaluateXPath(module, context, this.facade, this.variables, evaluateXPath.ALL_RESULTS_TYPE, {
      currentContext: this,
      disableCache: !this.query.startRun(),
      // The rewrite has resolved every name.
      namespaceResolver: () => null,
    });
    return this.result;
  }

  steps(id: number): readonly BoundStep[] {
    return this.paths[id] as BoundStep[];
  }

  callCustom(name: string, args: readonly Sequence[], focus: () => Item): Sequence {
    const { env } = this;
    if (env instanceof EmbeddedEnvironment31) return env.call(name, args, focus);
    const values = args.map((items) => toUserArgument(items, env.host));
    return toSequence(callCustomFunction(name, values, env, this.locate(name)), env.host);
  }
}
