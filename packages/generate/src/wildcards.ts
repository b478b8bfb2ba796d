// Wildcards as sets of namespaces.

import { allowsNamespace } from '@xmlwright/base';
import type { Wildcard } from './components.js';

export const ANY: Wildcard = { kind: 'wildcard', uris: [], isNegated: true };

export const unionOf = (a: Wildcard, b: Wildcard): Wildcard => combine(a, b, (inA, inB) => inA || inB);

export const intersectionOf = (a: Wildcard, b: Wildcard): Wildcard => combine(a, b, (inA, inB) => inA && inB);

function combine(a: Wildcard, b: Wildcard, has: (inA: boolean, inB: boolean) => boolean): Wildcard {
  const isNegated = has(a.isNegated, b.isNegated);
  const uris = [...new Set([...a.uris, ...b.uris])].filter(
    (uri) => has(allowsNamespace(a, uri), allowsNamespace(b, uri)) !== isNegated,
  );
  return { kind: 'wildcard', uris, isNegated };
}
