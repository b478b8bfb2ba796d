import type { Step } from '../syntax/ast.js';
import type { Setting } from './names.js';
import { Rewriter } from './rewrite.js';
import { Constant, snippet } from './snippet.js';
import { levelsOf, type Tree, tree } from './tree.js';

/** The ways to ask for a result. */
const SHAPES = {
  items: '$A',
  first: 'head($A)',
  boolean: 'boolean($A)',
  /** The nearest thing to a value of XPath 1.0: nodes, a number or a boolean. */
  value: `let $r := $A return
    if (empty($r) or head($r) instance of node()) then $r[. instance of node()]
    else if ($r instance of xs:numeric) then $r else boolean($r)`,
};

export type Shape = keyof typeof SHAPES;

/** fontoxpath never drops what it has compiled, so only plans that are used again may stay there, up to a limit. */
const MAX_RETAINED_PLANS = 1000;
const RUNS_BEFORE_RETAINING = 3;
let retainedPlans = 0;

/** An expression rewritten for fontoxpath, with what each run has to supply. */
export class Plan {
  readonly module: Tree;
  readonly paths: readonly (readonly Step[])[];
  readonly variables: readonly string[];
  /** Our functions and the long numbers, as fontoxpath's variables. */
  readonly constants: Record<string, unknown> = {};
  private runs = 0;
  private isRetained = false;

  constructor(expr: Tree, shape: Shape, around: Setting) {
    const rewriter = new Rewriter(around);
    const body = snippet(`our:result(${SHAPES[shape]})`, rewriter.rewrite(expr));
    this.module = tree('module', tree('mainModule', tree('queryBody', body)));
    this.paths = rewriter.paths;
    this.variables = rewriter.variables;
    for (const node of [...levelsOf(body)].flat()) {
      if (node instanceof Constant) this.constants[node.name] = node.value;
    }
  }

  /** Counts a run, and tells whether fontoxpath may keep the compiled plan. */
  startRun(): boolean {
    if (++this.runs === RUNS_BEFORE_RETAINING && retainedPlans < MAX_RETAINED_PLANS) {
      retainedPlans++;
      this.isRetained = true;
    }
    return this.isRetained;
  }
}
