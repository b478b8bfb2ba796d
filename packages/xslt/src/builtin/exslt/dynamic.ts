// The functions that evaluate a string as an expression, with the variables and namespaces of the call.
import { isBlank } from '@xmlwright/base';
import type { DomNode } from '@xmlwright/xpath';
import { checkArity, type Evaluator, inDocumentOrder, numberToString, type Value } from '@xmlwright/xpath/embedded';
import {
  type Argument,
  asNodes,
  asNumber,
  asText,
  buildNodes,
  define,
  type FunctionDefinition,
  type FunctionTable,
} from '../functions/definition.js';
import type { ElementContext } from '../run/context.js';
import { ExpressionFault, parseExpression } from '../stylesheet/expressions.js';
import { EXSLT_COMMON } from '../stylesheet/names.js';
import { NO_NAMESPACES, nodeId, nodeName } from '../tree/node.js';
import { extreme } from './math.js';

const MAX_CACHED_EXPRESSIONS = 1000;

/** EXSLT gives an empty node-set for text that is not an expression. That is easily missed, so there is a warning. */
function expressionCompiler(context: ElementContext): (source: Argument) => Evaluator<Value> {
  const cache = new Map<string, Evaluator<Value>>();
  const compile = (source: string): Evaluator<Value> => {
    try {
      const { expr, parts } = parseExpression(source);
      for (const part of parts) checkArity(part, source);
      return context.expression(source, expr).value();
    } catch (error) {
      if (!(error instanceof ExpressionFault)) throw error;
      if (!isBlank(source)) context.runtime.message(`warning: "${source}" is not an expression: ${error.message}`);
      return () => [];
    }
  };
  return (argument) => {
    const source = asText(argument);
    if (cache.size > MAX_CACHED_EXPRESSIONS) cache.clear();
    const evaluate = cache.get(source) ?? compile(source);
    cache.set(source, evaluate);
    return evaluate;
  };
}

type ValuesAt = (nodes: DomNode[]) => Value[];

/** A function of a node-set and an expression to evaluate at each of its nodes. */
function overNodes(
  name: string,
  type: 'nodes' | 'number',
  compute: (nodes: DomNode[], valuesAt: ValuesAt, context: ElementContext) => Value,
): FunctionDefinition {
  return define(type, 2, 2, (context) => {
    const compile = expressionCompiler(context);
    return ([nodes, source]) => {
      const evaluate = compile(source);
      const valuesAt: ValuesAt = (all) =>
        all.map((node, index) => context.machine.withCurrentNode(node, () => evaluate(node, index + 1, all.length)));
      return compute(asNodes(nodes, name), valuesAt, context);
    };
  });
}

/** Joins node-sets. Any other value becomes an `exsl:string`, `exsl:number` or `exsl:boolean` element. */
function joinValues(values: readonly Value[], context: ElementContext): DomNode[] {
  const built = buildNodes(context, (builder) => {
    for (const value of values) {
      if (typeof value === 'object') continue;
      builder.startElement(nodeName('exsl', typeof value, EXSLT_COMMON), NO_NAMESPACES);
      builder.text(typeof value === 'number' ? finiteText(value) : value === false ? '' : String(value));
      builder.endElement();
    }
  });
  return inDocumentOrder([...values.flatMap((value) => (typeof value === 'object' ? value : [])), ...built]);
}

/** "Infinity" does not convert back to a number, so the largest finite number stands for it. */
const finiteText = (number: number): string =>
  numberToString(Math.abs(number) === Number.POSITIVE_INFINITY ? Math.sign(number) * Number.MAX_VALUE : number);

function closure(start: DomNode[], valuesAt: ValuesAt): DomNode[] {
  const found = new Map<string, DomNode>();
  for (let nodes = start; nodes.length > 0; ) {
    const reached = valuesAt(nodes).flatMap((value) => (typeof value === 'object' ? value : []));
    nodes = inDocumentOrder(reached.filter((node) => found.size < found.set(nodeId(node), node).size));
  }
  return inDocumentOrder([...found.values()]);
}

export const DYNAMIC_FUNCTIONS: FunctionTable = {
  evaluate: define('dynamic', 1, 1, (context) => {
    const compile = expressionCompiler(context);
    return ([source], node, position, size) => compile(source)(node, position, size);
  }),
  map: overNodes('dyn:map', 'nodes', (nodes, valuesAt, context) => joinValues(valuesAt(nodes), context)),
  closure: overNodes('dyn:closure', 'nodes', closure),
  min: overNodes('dyn:min', 'number', (nodes, valuesAt) => extreme(valuesAt(nodes).map(asNumber), Math.min)),
  max: overNodes('dyn:max', 'number', (nodes, valuesAt) => extreme(valuesAt(nodes).map(asNumber), Math.max)),
  sum: overNodes('dyn:sum', 'number', (nodes, valuesAt) =>
    valuesAt(nodes).reduce<number>((sum, value) => sum + asNumber(value), 0),
  ),
};
