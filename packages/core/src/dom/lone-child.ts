// A search that needs one child of a long list builds only that one. The rest follow when a link to any of them is read.
import type { Source } from '../syntax/source.js';
import { buildNode } from './build.js';
import type { Parsed, RawElement, RawNode } from './raw.js';
import type { LeanElement } from './slimdom-internals.js';

/** With fewer rows below a parent, building all of its children costs little. */
const MANY_ROWS = 512;

/** Builds the child that is, or holds, the element at a row. `null` unless the parent is deferred, and large. */
export function buildLoneChild(parent: Parsed, row: number): RawNode | null {
  const { source } = parent;
  if (!(parent as RawElement).isDeferred || source.next(parent.row) - parent.row < MANY_ROWS) return null;
  const child = buildNode(source, childHolding(source, parent.row, row)) as LeanElement;
  child.parentNode = parent;
  child.previous = undefined;
  child.next = undefined;
  (parent as LeanElement).last = child;
  return child;
}

/** Goes along the children and up from the row at once, since a document may be wide or deep. */
function childHolding(source: Source, parent: number, row: number): number {
  for (let child = parent + 1, above = row; ; child = source.next(child), above = source.parent(above)) {
    if (source.next(child) > row) return child;
    if (source.parent(above) === parent) return above;
  }
}

/** While there is a lone child, the list of children is as it was parsed, since any edit of it would read a link. */
export function loneChildOf(parent: RawElement): Parsed<RawElement> | null {
  const { first, last } = parent as LeanElement;
  return first === undefined ? ((last ?? null) as Parsed<RawElement> | null) : null;
}
