import { NAMESPACE_NODE } from '@xmlwright/base';
import type { DomNode } from '../model/dom.js';
import type { Host } from '../model/host.js';
import { inDocumentOrder } from '../model/order.js';
import { spend } from '../model/step-budget.js';
import type { Evaluator, NodeSet } from './closures.js';

export function union(operands: readonly NodeSet[], { indexes }: Host): NodeSet {
  const sorted = (nodes: DomNode[]) => inDocumentOrder(nodes, indexes);
  /** The members of all operands, in no order and with duplicates. */
  const joined = <T>(finish: (nodes: DomNode[]) => T): Evaluator<T> => {
    const runs = operands.map((operand) => operand.all());
    return (node, position, size) => {
      const nodes: DomNode[] = [];
      for (const run of runs) for (const member of run(node, position, size)) nodes.push(member);
      spend(nodes.length);
      return finish(nodes);
    };
  };
  return {
    type: 'nodes',
    all: () => joined(sorted),
    // `count(. | $other) = 1` is how XPath 1.0 tests identity, and must not cost the distance between the two.
    count: () => joined(countDistinct),
    first() {
      const runs = operands.map((operand) => operand.first());
      return (node, position, size) => sorted(runs.flatMap((run) => run(node, position, size) ?? []))[0] ?? null;
    },
    some(test) {
      const runs = operands.map((operand) => operand.some(test));
      return (node, position, size) => runs.some((run) => run(node, position, size));
    },
  };
}

function countDistinct(nodes: DomNode[]): number {
  // Only sorting can tell that two objects are one namespace node.
  return nodes.some((node) => node.nodeType === NAMESPACE_NODE) ? inDocumentOrder(nodes).length : new Set(nodes).size;
}
