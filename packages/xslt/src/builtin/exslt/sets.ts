import type { DomNode } from '@xmlwright/xpath';
import type { Value } from '@xmlwright/xpath/embedded';
import { asNodes, type FunctionDefinition, type FunctionTable, pure, textOf } from '../functions/definition.js';
import { nodeId } from '../tree/node.js';

function ofTwoSets(
  name: string,
  type: 'nodes' | 'boolean',
  combine: (first: DomNode[], second: DomNode[]) => Value,
): FunctionDefinition {
  return pure(type, 2, 2, (first, second) => combine(asNodes(first, name), asNodes(second, name)));
}

function filterBy(first: DomNode[], second: DomNode[], isInSecond: boolean): DomNode[] {
  const members = new Set(second.map(nodeId));
  return first.filter((node) => members.has(nodeId(node)) === isInSecond);
}

/** One side of `nodes`, split at the first of `boundary`. An empty boundary gives all, and one outside them none. */
function sideOf(nodes: DomNode[], [boundary]: DomNode[], isLeading: boolean): DomNode[] {
  if (boundary === undefined) return nodes;
  const index = nodes.map(nodeId).indexOf(nodeId(boundary));
  return index < 0 ? [] : isLeading ? nodes.slice(0, index) : nodes.slice(index + 1);
}

export const SET_FUNCTIONS: FunctionTable = {
  difference: ofTwoSets('set:difference', 'nodes', (first, second) => filterBy(first, second, false)),
  intersection: ofTwoSets('set:intersection', 'nodes', (first, second) => filterBy(first, second, true)),
  'has-same-node': ofTwoSets(
    'set:has-same-node',
    'boolean',
    (first, second) => filterBy(first, second, true).length > 0,
  ),
  leading: ofTwoSets('set:leading', 'nodes', (first, second) => sideOf(first, second, true)),
  trailing: ofTwoSets('set:trailing', 'nodes', (first, second) => sideOf(first, second, false)),
  distinct: pure('nodes', 1, 1, (nodes) => {
    const seen = new Set<string>();
    return asNodes(nodes, 'set:distinct').filter((node) => seen.size < seen.add(textOf(node)).size);
  }),
};
