import type { DomNode } from '../model/dom.js';
import type { Bound, Run } from './closures.js';

/** Makes an expression keep its value for as long as `treeOf` gives the same for the focus. */
export function remembered(bound: Bound, treeOf: (node: DomNode) => unknown): Bound {
  const keep = <T>(run: Run<T>): Run<T> => {
    let last: { tree: unknown; value: T } | undefined;
    return (node, position, size) => {
      const tree = treeOf(node);
      if (last === undefined || last.tree !== tree) last = { tree, value: run(node, position, size) };
      return last.value;
    };
  };
  if (bound.type !== 'nodes') return { type: bound.type, run: keep<unknown>(bound.run) } as Bound;
  return {
    type: 'nodes',
    all: () => keep(bound.all()),
    first: () => keep(bound.first()),
    some: (test) => keep(bound.some(test)),
  };
}
