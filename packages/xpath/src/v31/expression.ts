import { BoundedCache } from '../context/bounded-cache.js';
import type { Environment } from '../context/environment.js';
import type { Finding } from '../errors/fault.js';
import type { DomNode } from '../model/dom.js';
import { isNewerFunction } from '../syntax/function-names.js';
import { CORE_FUNCTIONS } from '../v1/functions.js';
import type { Sequence } from './data/items.js';
import { Evaluation } from './evaluation.js';
import { explain } from './explain.js';
import type { Setting } from './names.js';
import { Plan, type Shape } from './plan.js';
import { levelsOf, type Tree, writtenName } from './tree.js';

/** Where an expression came from, for error messages. */
export interface Origin {
  /** What made it XPath 3.1. */
  readonly reason: Finding;
  locate(name: string): number;
}

const PLANS_PER_EXPRESSION = 32;

/** An XPath 3.1 expression, or a part of one, with the plans that have been made for it. */
export class Expression {
  private readonly tree: Tree;
  private readonly origin: Origin;
  private readonly functions: string[];
  private readonly variables: string[];
  /** The prefixes of functions and types. */
  private readonly prefixes: string[];
  private readonly makesFunctions: boolean;
  private readonly plans = new BoundedCache<Plan>(PLANS_PER_EXPRESSION);

  constructor(tree: Tree, origin: Origin) {
    this.tree = tree;
    this.origin = origin;
    const nodes = [...levelsOf(tree)].flat();
    const namesOf = (...kinds: string[]) => [
      ...new Set(nodes.filter((node) => kinds.includes(node.localName)).map(writtenName)),
    ];
    this.functions = namesOf('functionName', 'EQName').filter((name) => !CORE_FUNCTIONS.has(name));
    this.variables = namesOf('name');
    this.makesFunctions = namesOf('inlineFunctionExpr', 'namedFunctionRef', 'argumentPlaceholder').length > 0;
    this.prefixes = namesOf('functionName', 'EQName', 'atomicType').flatMap((name) => /^[^{:]+(?=:)/.exec(name) ?? []);
  }

  /** Resolves every name, and gives a function that evaluates the expression at a node. */
  bind(shape: Shape, env: Environment): (context: DomNode) => Sequence {
    const evaluation = this.guard(env, () => new Evaluation(this.planFor(shape, env), this.origin.locate, env));
    return (context) => this.guard(env, () => evaluation.run(context));
  }

  /** Runs `action`, and turns any failure into an `XPathError`. */
  guard<T>(env: Environment, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw explain(error, this.origin.reason, this.origin.locate, env);
    }
  }

  /** A plan depends on the user's functions, on which variables are strings, and on some prefixes. */
  private planFor(shape: Shape, env: Environment): Plan {
    const { locate } = this.origin;
    const custom = this.functions.filter((name) => env.customFunction(name) !== undefined);
    const unknown = this.functions.find((name) => !custom.includes(name) && !mayBeStandard(name, env));
    if (unknown !== undefined) throw env.unknownFunction(unknown, locate(unknown));
    const strings = this.variables.filter((name) => typeof env.optionalVariable(name) === 'string');
    const uris = this.prefixes.map((prefix) => env.declaredUri(prefix));
    const around: Setting = {
      locate,
      passesCustom: this.functions.includes('function-lookup') || (custom.length > 0 && this.makesFunctions),
      isCustom: (name) => custom.includes(name),
      holdsString: (name) => strings.includes(name),
      declaredUri: (prefix) => uris[this.prefixes.indexOf(prefix)],
    };
    return this.plans.get(`${shape} ${custom} ${strings} ${uris}`, () => new Plan(this.tree, shape, around));
  }
}

function mayBeStandard(name: string, env: Environment): boolean {
  if (isNewerFunction(name) || name.startsWith('Q{http://www.w3.org/')) return true;
  const colon = name.indexOf(':');
  return colon > 0 && (env.declaredUri(name.slice(0, colon))?.startsWith('http://www.w3.org/') ?? false);
}
