import { XmlError } from '@xmlwright/base';
import { BoundedCache } from '../context/bounded-cache.js';
import type { Environment } from '../context/environment.js';
import { type Finding, MAX_HEIGHT, nestedTooDeeply } from '../errors.js';
import type { DomNode } from '../model/dom.js';
import { isNewerFunction } from '../syntax/function-names.js';
import { CORE_FUNCTIONS } from '../v1/functions.js';
import type { Sequence } from './data/items.js';
import { EmbeddedEnvironment31 } from './embedded-environment.js';
import { Evaluation } from './evaluation.js';
import { type ResultForm, RewrittenQuery } from './rewritten-query.js';
import type { StaticContext } from './static-context.js';
import { levelsOf, type Tree, writtenName } from './tree.js';

/** Where an expression came from, for error messages. */
export interface ExpressionOrigin {
  /** Why the expression runs as XPath 3.1. */
  readonly reason: Finding;
  locate(name: string): number;
}

const QUERIES_PER_EXPRESSION = 32;

/** An XPath 3.1 expression, or a part of one, with a cache of its rewritten forms. */
export class Expression31 {
  private readonly functions: string[];
  readonly variables: string[];
  /** The prefixes of functions and types. */
  private readonly prefixes: string[];
  private readonly makesFunctions: boolean;
  private readonly queries = new BoundedCache<RewrittenQuery>(QUERIES_PER_EXPRESSION);

  constructor(
    private readonly tree: Tree,
    private readonly origin: ExpressionOrigin,
  ) {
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
  bind(form: ResultForm, env: Environment): (context: DomNode) => Sequence {
    const evaluation = this.guard(env, () => new Evaluation(this.queryFor(form, env), this.origin.locate, env));
    return (context) => this.guard(env, () => evaluation.run(context));
  }

  /** Runs `action`, and turns any failure into an `XPathError`. */
  guard<T>(env: Environment, action: () => T): T {
    try {
      return action();
    } catch (error) {
      throw explain(error, this.origin, env);
    }
  }

  /** The rewrite depends on the custom functions, on which variables are strings, and on some prefixes. */
  private queryFor(form: ResultForm, env: Environment): RewrittenQuery {
    const { locate } = this.origin;
    const custom = this.functions.filter((name) => env.customFunction(name) !== undefined);
    const unknown = this.functions.find((name) => !custom.includes(name) && !mayBeStandard(name, env));
    if (unknown !== undefined) throw env.unknownFunction(unknown, locate(unknown));
    const strings = this.variables.filter((name) => typeof env.optionalVariable(name) === 'string');
    const uris = this.prefixes.map((prefix) => env.declaredUri(prefix));
    const isEmbedded = env instanceof EmbeddedEnvironment31;
    const changingVariables = isEmbedded
      ? this.variables.filter((name) => !env.optionalVariable(name)?.isConstant)
      : [];
    const staticContext: StaticContext = {
      locate,
      isEmbedded,
      changingVariables,
      countsSteps: env.budget !== null,
      passesCustom: this.functions.includes('function-lookup') || (custom.length > 0 && this.makesFunctions),
      isCustom: (name) => custom.includes(name),
      holdsString: (name) => strings.includes(name),
      declaredUri: (prefix) => uris[this.prefixes.indexOf(prefix)],
    };
    return this.queries.get(
      `${form} ${custom} ${strings} ${uris} ${staticContext.countsSteps} ${isEmbedded} ${changingVariables}`,
      () => new RewrittenQuery(this.tree, form, staticContext),
    );
  }
}

const ADVICE: readonly (readonly [RegExp, string])[] = [
  [
    /Multiplicity|singleton|more than one|single value/i,
    'Where 1.0 takes the first of several nodes, 3.1 needs exactly one: write text()[1], or test each with text()[contains(., "x")].',
  ],
  [/^FORG0001/, 'Where 1.0 gives NaN, 3.1 refuses the value: write number(@n) > 1, or guard with "castable as".'],
  [
    /^XPTY|^FORG/,
    'It converts less than 1.0 does: convert with string(), number() or a constructor such as xs:date().',
  ],
];

/** Converts an error of fontoxpath or of our functions to an `XPathError`. */
function explain(error: unknown, { reason, locate }: ExpressionOrigin, env: Environment): XmlError {
  if (error instanceof XmlError) return error;
  if (error instanceof RangeError && /call stack/.test(error.message))
    return nestedTooDeeply(env.source, 0, MAX_HEIGHT);
  const text = error instanceof Error ? error.message : String(error);
  const [message = ''] = text.split('\n');

  const [, lack, name = ''] = /^XPST0017: (there is no function (\S+)\(\).*)/.exec(message) ?? [];
  if (lack !== undefined)
    return env.fault('UNKNOWN_FUNCTION', `${lack}; supply it in the functions option`, locate(name), error);
  if (message.startsWith('XPST0081')) return env.fault('UNKNOWN_PREFIX', message, reason.at, error);
  if (message.startsWith('XPST')) return env.fault('XPATH_SYNTAX', message, reason.at, error);
  if (!/^XPTY|^FORG|^FOTY/.test(message)) return env.fault('XPATH_EVALUATION', message, reason.at, error);
  const advice = ADVICE.find(([pattern]) => pattern.test(message))?.[1] ?? '';
  const why = `The expression is XPath 3.1 because ${reason.message}. ${advice}`.trim();
  return env.fault('XPATH_TYPE', `${message}\n${why}`, reason.at, error);
}

function mayBeStandard(name: string, env: Environment): boolean {
  if (isNewerFunction(name) || name.startsWith('Q{http://www.w3.org/')) return true;
  const colon = name.indexOf(':');
  return colon > 0 && (env.declaredUri(name.slice(0, colon))?.startsWith('http://www.w3.org/') ?? false);
}
