// The interface for a language that embeds XPath 3.1: expressions that are compiled when first needed, and then bound
// once for each run over trees that do not change.
import { BoundedCache } from './context/bounded-cache.js';
import type { Environment } from './context/environment.js';
import type { Finding } from './errors.js';
import type { NodeFilter } from './model/axes.js';
import type { DomNode } from './model/dom.js';
import type { Host } from './model/host.js';
import { alternativesOf, bindPattern } from './pattern/match.js';
import type { Expr } from './syntax/ast.js';
import { parseXPath1 } from './syntax/parser.js';
import { NotXPath1 } from './syntax/scanner.js';
import { listExpressions } from './v1/check.js';
import { asBoolean } from './v1/closures.js';
import { bind } from './v1/expression.js';
import { CORE_FUNCTIONS } from './v1/functions.js';
import type { Atomic, Sequence } from './v31/data/items.js';
import { EmbeddedEnvironment31, type HostLanguage31 } from './v31/embedded-environment.js';
import { Expression31, type ExpressionOrigin } from './v31/expression.js';
import { FocusUse, focusUseOf } from './v31/focus.js';
import { outlineOf } from './v31/outline.js';
import { parseExpression } from './v31/parse.js';
import { createLocator } from './v31/program.js';
import { isStandardFunction } from './v31/rewrite-call.js';
import { sharedTruth } from './v31/shared-steps.js';
import { calledName, type Tree, variable } from './v31/tree.js';

export type { Sequence } from './v31/data/items.js';
export { type HostLanguage31, type HostVariable31, type PlainItems, plainItems } from './v31/embedded-environment.js';
export { formatNumber } from './v31/library/format-number.js';

/** What an expression is bound to. `root` is the document node of the main tree. */
export interface Embedding31 {
  readonly language: HostLanguage31;
  readonly host: Host;
  readonly root: DomNode;
}

/** A schema that is loaded again shares its expressions, so that it takes no more room in fontoxpath's cache. */
const expressions = new BoundedCache<EmbeddedExpression31>(10_000);

export class EmbeddedExpression31 {
  private parsed: { tree: Tree; origin: ExpressionOrigin } | undefined;
  private compiled: Expression31 | undefined;
  /** The same test for the 1.0 engine, or `null` if it needs 3.1. */
  private sharedTest: Expr | null | undefined;
  private outlined: Expr | undefined;
  private allMatches: EmbeddedExpression31 | undefined;

  private constructor(
    private readonly source: string,
    private readonly reason: string,
  ) {}

  /** `reason` says why the expression is XPath 3.1, for the message of a type error. */
  static of(source: string, reason: string): EmbeddedExpression31 {
    return expressions.get(`${reason}\0${source}`, () => new EmbeddedExpression31(source, reason));
  }

  /** Throws if the syntax is wrong or a name is unknown. It compiles only if the 1.0 parser cannot rule that out. */
  check(embedding: Embedding31): void {
    const env = this.environment(embedding);
    const expr = parseXPath1(this.source);
    const isSound =
      !(expr instanceof NotXPath1) && listExpressions(expr, this.source).every((part) => isKnown(part, env));
    if (!isSound) this.items(embedding);
  }

  items(embedding: Embedding31): (node: DomNode) => Sequence {
    return this.expression().bind('items', this.environment(embedding));
  }

  boolean(embedding: Embedding31): NodeFilter {
    const env = this.environment(embedding);
    const { tree, origin } = this.parse();
    // Many tests mean the same in XPath 1.0, whose engine needs no rewrite and no call into fontoxpath.
    if (this.sharedTest === undefined) {
      this.sharedTest = sharedTruth(tree, { locate: origin.locate, isCustom: () => false, holdsString: () => false });
    }
    if (this.sharedTest !== null) {
      const test = asBoolean(bind(this.sharedTest, env));
      return (node) => test(node, 1, 1);
    }
    const run = this.expression().bind('boolean', env);
    return (node) => (run(node)[0] as Atomic<boolean>).value;
  }

  /** The unions and steps of a pattern. */
  outline(): Expr {
    const { tree, origin } = this.parse();
    this.outlined ??= outlineOf(tree, origin);
    return this.outlined;
  }

  /** A test of whether a node matches `pattern`, which is the outline or a part of it. */
  matcher(pattern: Expr, embedding: Embedding31): NodeFilter {
    const isPaths = alternativesOf(pattern).every(({ kind }) => kind === 'path');
    if (isPaths || /current\s*\(/.test(this.source)) return bindPattern(pattern, this.environment(embedding));
    // A pattern such as `a/(b | c)` cannot be matched from right to left, so all its matches are found at once.
    const isAbsolute = focusUseOf(this.parse().tree) <= FocusUse.root;
    this.allMatches ??= isAbsolute ? this : new EmbeddedExpression31(`//(${this.source})`, this.reason);
    const select = this.allMatches.items(embedding);
    let matches: Set<unknown> | undefined;
    return (node) => {
      if (matches === undefined) {
        // If the search throws, the error is reported for this node and not for every later one.
        matches = new Set();
        matches = new Set(select(embedding.root));
      }
      return matches.has(node);
    };
  }

  private environment({ language, host, root }: Embedding31): Environment {
    return new EmbeddedEnvironment31(this.source, language, host, root);
  }

  private parse(): { tree: Tree; origin: ExpressionOrigin } {
    const reason: Finding = { message: this.reason, at: 0 };
    this.parsed ??= {
      tree: withCurrentAsVariable(parseExpression(this.source, null)),
      origin: { reason, locate: createLocator(this.source) },
    };
    return this.parsed;
  }

  private expression(): Expression31 {
    const { tree, origin } = this.parse();
    this.compiled ??= new Expression31(tree, origin);
    return this.compiled;
  }
}

/** As a variable, `current()` can be the value of a join, as in `//a[@id = current()/@ref]`, which is then indexed. */
function withCurrentAsVariable(expr: Tree): Tree {
  const isCurrent = calledName(expr) === 'current' && expr.at(1).children.length === 0;
  return isCurrent ? variable('current()') : expr.map(withCurrentAsVariable);
}

/** Whether one node of a 1.0 syntax tree is certain to be valid in 3.1, with all its names declared. */
function isKnown(expr: Expr, env: Environment): boolean {
  switch (expr.kind) {
    case 'variable':
      return env.optionalVariable(expr.name) !== undefined;
    case 'compare':
      // `a = b = c` is valid only in 1.0.
      return expr.left.kind !== 'compare' && expr.right.kind !== 'compare';
    case 'path':
      return expr.steps.every(
        ({ axis, test }) =>
          axis !== 'namespace' &&
          (test.kind !== 'name' || test.prefix === '*' || env.declaredUri(test.prefix) !== undefined),
      );
    case 'call': {
      const count = expr.args.length;
      const core = CORE_FUNCTIONS.get(expr.name);
      if (core !== undefined) return count >= core.minArgs && count <= core.maxArgs;
      return env.customFunction(expr.name) !== undefined || isStandardFunction(expr.name, count);
    }
    default:
      return true;
  }
}
