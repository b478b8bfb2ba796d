import type { Content, Element } from 'xmlwright';
import { type Remarks, remarksIn } from './comments.js';

/** A change that has been checked and cannot fail. */
export type Edit = () => unknown;

/** The changes to one list of children. */
export interface Arrangement {
  /** The elements that the list is to have, in order. */
  readonly wanted: readonly Element[];
  /** The wanted elements that are already in their places. */
  readonly staying: ReadonlySet<Element>;
  readonly removed: readonly Element[];
  /** How many of the list's elements are moving elsewhere. */
  readonly leaving: number;
}

const NO_REMARKS: Remarks = { leading: [], trailing: [] };

/** Adds, moves and removes children, given in declared order. Nothing comes between an element and its comments. */
export function arrange(parent: Element, lists: readonly Arrangement[]): void {
  const remarks = remarksIn(parent);
  const remarksOn = (element: Element): Remarks => remarks.get(element) ?? NO_REMARKS;
  const startOf = (element: Element): Content => remarksOn(element).leading[0] ?? element;
  const firstInPlace = ({ wanted, staying, removed }: Arrangement): Element | undefined =>
    wanted.find((element) => staying.has(element)) ?? removed[0];

  // The last node of the lists so far.
  let previous: Content | undefined;
  for (const [index, list] of lists.entries()) {
    const own = firstInPlace(list);
    const next = own ?? (previous ? undefined : lists.slice(index).map(firstInPlace).find(Boolean));
    let last = own ? undefined : previous;
    for (const element of list.wanted) {
      const { leading, trailing } = remarksOn(element);
      if (list.staying.has(element)) {
        last = trailing.at(-1) ?? element;
        continue;
      }
      // Each moved node gets a line of its own, where a comment after the element would seem to be about the next.
      const nodes = [...leading, ...trailing, element].map((node) => node.detach());
      if (last) last.after(nodes);
      // A replacement takes over the comments above what it replaces.
      else if (next) (next === list.removed[0] ? next : startOf(next)).before(nodes);
      else parent.addContent(nodes);
      last = element;
    }
    previous = last ?? previous;
  }
  for (const { removed } of lists) for (const element of removed) element.detach();
}

/** An element that goes to another parent or gets another name, and the empty element that marks its new place. */
export interface Move {
  readonly element: Element;
  readonly placeholder: Element;
  readonly isRenamed: boolean;
}

/**
 * Finds the comments of the moving elements, before other edits bring theirs near, and gives the edit that moves them.
 * All leave before any arrives, since one may go inside what was its child.
 */
export function prepareMoves(moves: readonly Move[]): Edit {
  const parents = new Set(moves.map(({ element }) => element.getParent()));
  const remarks = new Map([...parents].flatMap((parent) => (parent ? [...remarksIn(parent)] : [])));
  const entryOf = (element: Element): Content[] => {
    const { leading, trailing } = remarks.get(element) ?? NO_REMARKS;
    return [...leading, ...trailing, element];
  };
  return () => {
    for (const { element } of moves) for (const node of entryOf(element)) node.detach();
    for (const { element, placeholder, isRenamed } of moves) {
      const [name, uri] = [placeholder.getQualifiedName(), placeholder.getNamespaceURI()];
      placeholder.replaceWith(entryOf(element));
      if (isRenamed) element.setName(name, uri);
    }
  };
}
