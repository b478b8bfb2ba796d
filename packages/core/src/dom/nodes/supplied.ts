import type { SuppliedNamespaces } from '../../syntax/supplied-namespaces.js';
import { homeOf, type RawNode } from './raw.js';

/** The `namespaces` parse option that holds at a node. */
export const suppliedTo = (node: RawNode | null): SuppliedNamespaces | undefined => homeOf(node)?.supplied;
