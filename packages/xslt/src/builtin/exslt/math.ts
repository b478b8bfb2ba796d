import type { DomNode } from '@xmlwright/xpath';
import { parseNumber } from '@xmlwright/xpath/embedded';
import { asNodes, asNumber, asText, type FunctionTable, pure, textOf } from '../functions/definition.js';

type Choose = (a: number, b: number) => number;

const numberOf = (node: DomNode): number => parseNumber(textOf(node));

/** The least or greatest number. It is NaN if there are none, or if one of them is NaN. */
export const extreme = (numbers: readonly number[], choose: Choose): number =>
  numbers.reduce((best, number) => choose(best, number), numbers[0] ?? Number.NaN);

function nodesAtExtreme(nodes: DomNode[], choose: Choose): DomNode[] {
  const numbers = nodes.map(numberOf);
  const best = extreme(numbers, choose);
  return nodes.filter((_, index) => numbers[index] === best);
}

/** EXSLT spells the square root of two with a second R. */
const CONSTANTS = new Map(
  Object.entries({
    PI: Math.PI,
    E: Math.E,
    SQRRT2: Math.SQRT2,
    SQRT2: Math.SQRT2,
    LN2: Math.LN2,
    LN10: Math.LN10,
    LOG2E: Math.LOG2E,
    SQRT1_2: Math.SQRT1_2,
  }),
);

const OF_ONE_NUMBER = ['abs', 'sqrt', 'log', 'exp', 'sin', 'cos', 'tan', 'asin', 'acos', 'atan'] as const;

export const MATH_FUNCTIONS: FunctionTable = {
  ...Object.fromEntries(
    OF_ONE_NUMBER.map((name) => [name, pure('number', 1, 1, (value) => Math[name](asNumber(value)))]),
  ),
  min: pure('number', 1, 1, (nodes) => extreme(asNodes(nodes, 'math:min').map(numberOf), Math.min)),
  max: pure('number', 1, 1, (nodes) => extreme(asNodes(nodes, 'math:max').map(numberOf), Math.max)),
  lowest: pure('nodes', 1, 1, (nodes) => nodesAtExtreme(asNodes(nodes, 'math:lowest'), Math.min)),
  highest: pure('nodes', 1, 1, (nodes) => nodesAtExtreme(asNodes(nodes, 'math:highest'), Math.max)),
  power: pure('number', 2, 2, (base, exponent) => asNumber(base) ** asNumber(exponent)),
  atan2: pure('number', 2, 2, (y, x) => Math.atan2(asNumber(y), asNumber(x))),
  random: pure('number', 0, 0, () => Math.random()),
  // The precision counts characters, the decimal point included.
  constant: pure('number', 2, 2, (name, precision) =>
    parseNumber(String(CONSTANTS.get(asText(name))).slice(0, Math.max(asNumber(precision), 0))),
  ),
};
