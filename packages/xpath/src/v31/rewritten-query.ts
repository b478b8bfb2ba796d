import type { Step } from '../syntax/ast.js';
import { Rewriter } from './rewrite.js';
import { Constant, snippet } from './snippet.js';
import type { StaticContext } from './static-context.js';
import { levelsOf, type Tree, tree } from './tree.js';

/** The expression that is wrapped around `$A` for each form of result. */
const RESULT_FORMS = {
  items: '$A',
  first: 'head($A)',
  boolean: 'boolean($A)',
  /** The nearest thing to a value of XPath 1.0: nodes, a number or a boolean. */
  value: `let $r := $A return
    if (empty($r) or head($r) instance of node()) then $r[. instance of node()]
    else if ($r instance of xs:numeric) then $r else boolean($r)`,
};

export type ResultForm = keyof typeof RESULT_FORMS;

/**
 * fontoxpath's cache of compiled queries never evicts. So a query may enter it only after some runs, and only while there
 * is room. The expressions of a rule set are certain to run again, and have room of their own.
 */
const RETENTION = { plain: { afterRuns: 3, room: 1000 }, embedded: { afterRuns: 1, room: 10_000 } };

/** An expression rewritten for fontoxpath, with the steps and variables that each evaluation has to supply. */
export class RewrittenQuery {
  readonly module: Tree;
  readonly paths: readonly (readonly Step[])[];
  readonly variables: readonly string[];
  /** Our functions and the long numeric literals, by the names of the variables that pass them to fontoxpath. */
  readonly constants: Record<string, unknown> = {};
  private readonly retention: (typeof RETENTION)['plain'];
  private runs = 0;
  private isRetained = false;

  constructor(expr: Tree, form: ResultForm, staticContext: StaticContext) {
    this.retention = staticContext.isEmbedded ? RETENTION.embedded : RETENTION.plain;
    const rewriter = new Rewriter(staticContext);
    const body = snippet(`our:result(${RESULT_FORMS[form]})`, rewriter.rewriteWhole(expr));
    this.module = tree('module', tree('mainModule', tree('queryBody', body)));
    this.paths = rewriter.paths;
    this.variables = rewriter.variables;
    for (const node of [...levelsOf(body)].flat()) {
      if (node instanceof Constant) this.constants[node.name] = node.value;
    }
  }

  /** Counts an evaluation, and tells whether fontoxpath may cache the compiled query. */
  startRun(): boolean {
    if (++this.runs === this.retention.afterRuns && this.retention.room > 0) {
      this.retention.room--;
      this.isRetained = true;
    }
    return this.isRetained;
  }
}
