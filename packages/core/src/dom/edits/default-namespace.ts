// A new element takes the default namespace of the place where it is first added. Until then it awaits one.

import { fullName } from '../nodes/names.js';
import { isElement, nextOutside, nextWithin, type RawElement, type RawNode } from '../nodes/raw.js';
import { declarationOf, lookupPrefix } from '../nodes/scope.js';
import { rename } from './mutate.js';

export const awaitsNamespace = (node: RawNode | null): boolean =>
  node !== null && (node as RawElement).awaitsNamespace === true;

/** Calls `visit` on `top` and on each element below it that `enters` lets the walk reach. */
function walk(top: RawElement, enters: (element: RawElement) => boolean, visit: (element: RawElement) => void): void {
  for (let node: RawNode | null = top; node; ) {
    if (isElement(node) && (node === top || enters(node))) {
      visit(node);
      node = nextWithin(node, top);
    } else node = nextOutside(node, top);
  }
}

function setDefault(element: RawElement, uri: string): void {
  if (element.awaitsNamespace) element.awaitsNamespace = false;
  if (element.prefix === null && (element.namespaceURI ?? '') !== uri) rename(element, fullName(element.tagName, uri));
}

/** Gives a namespace to `top` and its descendants, where they await one. */
export function assignNamespace(top: RawElement, uri: string): void {
  if (top.awaitsNamespace) walk(top, awaitsNamespace, (element) => setDefault(element, uri));
}

export function inheritNamespace(parent: RawNode, element: RawElement): void {
  if (element.awaitsNamespace && !awaitsNamespace(parent)) assignNamespace(element, lookupPrefix(parent, '') ?? '');
}

/** Marks a parsed fragment as awaiting its namespace, except the parts that declare a default namespace. */
export function letAwaitNamespace(top: RawElement): void {
  const hasNoDefault = (element: RawElement): boolean => !declarationOf(element, '');
  if (!hasNoDefault(top)) return;
  walk(top, hasNoDefault, (element) => {
    element.awaitsNamespace = true;
  });
}

/** Does to a subtree what writing `xmlns="uri"` on its top would do in the file. */
export function changeDefault(top: RawElement, from: string, uri: string): void {
  const inherits = (element: RawElement): boolean =>
    !declarationOf(element, '') && (element.prefix !== null || (element.namespaceURI ?? '') === from);
  walk(top, inherits, (element) => setDefault(element, uri));
}
