import { isBlank } from '@xmlwright/base';
import type { Content, Element } from 'xmlwright';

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

const NO_COMMENTS: AttachedComments = { leading: [], trailing: [] };

/** Adds, moves and removes children. Nothing is put between an element and its comments. */
export function arrange(parent: Element, lists: readonly Arrangement[]): void {
  const comments = commentsByElement(parent);
  const commentsOf = (element: Element): AttachedComments => comments.get(element) ?? NO_COMMENTS;
  const startOf = (element: Element): Content => commentsOf(element).leading[0] ?? element;
  const firstInPlace = ({ wanted, staying, removed }: Arrangement): Element | undefined =>
    wanted.find((element) => staying.has(element)) ?? removed[0];

  // The last node of the lists so far.
  let previous: Content | undefined;
  for (const [index, list] of lists.entries()) {
    const own = firstInPlace(list);
    const next = own ?? (previous ? undefined : lists.slice(index).map(firstInPlace).find(Boolean));
    let last = own ? undefined : previous;
    for (const element of list.wanted) {
      const { leading, trailing } = commentsOf(element);
      if (list.staying.has(element)) {
        last = trailing.at(-1) ?? element;
        continue;
      }
      // Each moved node gets a line of its own, where a trailing comment would seem to be about the next element.
      const nodes = [...leading, ...trailing, element].map((node) => node.detach());
      if (last) last.after(nodes);
      // A replacement takes over the comments above the element that it replaces.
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
 * Finds the comments of the moving elements before other edits change their siblings, and returns the edit that moves
 * them. All are detached before any is inserted, since an element may go inside its former child.
 */
export function prepareMoves(moves: readonly Move[]): Edit {
  const parents = new Set(moves.map(({ element }) => element.getParent()));
  const comments = new Map([...parents].flatMap((parent) => (parent ? [...commentsByElement(parent)] : [])));
  const entryOf = (element: Element): Content[] => {
    const { leading, trailing } = comments.get(element) ?? NO_COMMENTS;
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

/** The comments that are about an element. */
interface AttachedComments {
  /** The comments directly above the element, with no blank line between. */
  readonly leading: Content[];
  /** The comments that end its line. */
  readonly trailing: Content[];
}

/**
 * The comments of each child element. In `<a/><!--c--><b/>` the comment goes with `b`, as it does in a list that is
 * written on one line. The tree's `withComments` gives it to `a`, and so cannot be used here.
 */
function commentsByElement(parent: Element): Map<Element, AttachedComments> {
  const comments = new Map<Element, AttachedComments>();
  let pending: Content[] = [];
  // The trailing comments of the last element, or of the start tag, until the line ends.
  let trailing: Content[] | null = [];
  const endLine = (): void => {
    if (trailing) for (const comment of pending.splice(0)) trailing.push(comment);
    trailing = null;
  };
  for (const node of parent.getContent()) {
    if (node.kind === 'comment') {
      pending.push(node);
    } else if (node.kind === 'element') {
      trailing = [];
      comments.set(node, { leading: pending, trailing });
      pending = [];
    } else if (node.kind === 'text' && isBlank(node.getText())) {
      const lineEnds = node.getText().split('\n').length - 1;
      if (lineEnds > 0) endLine();
      if (lineEnds > 1) pending = [];
    } else {
      pending = [];
      trailing = null;
    }
  }
  endLine();
  return comments;
}
