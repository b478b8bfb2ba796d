import { trimStack } from '@xmlwright/base';
import { toQuery, type XPath } from './compile/xpath.js';
import { Environment } from './context/environment.js';
import type { Item, XPathOptions } from './context/options.js';
import type { DomNode } from './model/dom.js';
import type { Host } from './model/host.js';
import { withBudget } from './model/step-budget.js';
import { realNode, realNodes } from './model/virtual-nodes.js';
import { bindPattern } from './pattern/match.js';
import type { Program } from './syntax/program.js';

type SelectArguments<N> = [
  expression: string | XPath,
  context: DomNode,
  options: XPathOptions<N> | undefined,
  host: Host,
];
type Selector<T> = <N>(...args: SelectArguments<N>) => T;

function selector<T>(run: (program: Program, env: Environment) => T): Selector<T> {
  return function select(expression, context, options, host) {
    try {
      const { source, program, settings } = toQuery(expression, options);
      const env = new Environment(source, context, settings, host);
      return withBudget(env.budget, () => run(program, env));
    } catch (error) {
      throw trimStack(error, select);
    }
  };
}

/** The nodes that an expression selects. Any other result is an `XPathError`. */
export const selectNodes: Selector<DomNode[]> = selector((program, env) => realNodes(program.nodes(env)));

/** The first of `selectNodes`, found without the rest where that is possible. */
export const selectFirst: Selector<DomNode | null> = selector((program, env) => {
  const node = program.first(env);
  return node && realNode(node);
});

/** The first item as a string, or `''` if there is none. */
export const selectString: Selector<string> = selector((program, env) => program.string(env));

/** Every item as a string. */
export const selectStrings: Selector<string[]> = selector((program, env) => program.strings(env));

/** The first item as a number, or `NaN`. */
export const selectNumber: Selector<number> = selector((program, env) => program.number(env));

/** The result as `boolean()` converts it. */
export const selectBoolean: Selector<boolean> = selector((program, env) => program.boolean(env));

/** Whether the context matches the expression as an XSLT pattern. */
export const matches: Selector<boolean> = selector((program, env) => bindPattern(program.outline(), env)(env.context));

/** The result as an array of items, with nodes as `host.toUserNode` gives them. */
export const evaluate = selector((program, env) => program.items(env)) as <N>(...args: SelectArguments<N>) => Item<N>[];
