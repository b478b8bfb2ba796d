import type { NodeSet } from './closures.js';

/** The expression `.`. */
export const CONTEXT_NODE: NodeSet = {
  type: 'nodes',
  all: () => (node) => [node],
  first: () => (node) => node,
  some: (test) => test,
};
