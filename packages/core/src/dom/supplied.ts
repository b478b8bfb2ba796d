import { DOCUMENT_NODE } from '@xmlwright/base';
import type { Source } from '../syntax/source.js';
import type { SuppliedNamespaces } from '../syntax/supplied-namespaces.js';
import { parentOf, type RawNode } from './raw.js';

/** The `namespaces` parse option of a node's document, or outside one, of its outermost parsed ancestor. */
export function suppliedTo(node: RawNode | null): SuppliedNamespaces | undefined {
  let source: Source | null | undefined;
  for (let at = node; at; at = parentOf(at)) source = at.nodeType === DOCUMENT_NODE ? at.source : (at.source ?? source);
  return source?.documentInfo.supplied;
}
