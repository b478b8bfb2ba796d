// The moves that take a node's comments along. `entryOf` decides which comments belong to a node.

import { checkOptions, type OptionNames } from '@xmlwright/base';
import { detachAll } from '../dom/edits/children.js';
import { cloneTree } from '../dom/edits/clone.js';
import { refuseStandIn, reorderChildren } from '../dom/edits/mutate.js';
import { childrenOf, isElement, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { XmlTreeError } from '../errors.js';
import { entryOf } from '../layout/entries.js';

/** Whether a move takes a node's comments along. */
export interface EntryOptions {
  /**
   * Includes the comments directly above the node, and those after it on its last line. After `detach` or `clone`
   * they go where the node is next added.
   */
  readonly withComments?: boolean;
}

const ENTRY_OPTIONS: OptionNames<EntryOptions> = { withComments: true };

export const wantsComments = (options: EntryOptions | undefined): boolean =>
  Boolean(checkOptions(options, ENTRY_OPTIONS)?.withComments);

/** For a node that was detached or cloned with its comments: the node and those comments, until it is next inserted. */
const pendingEntries = new WeakMap<RawNode, readonly RawNode[]>();

/** A detached node with its pending comments, except any that have been inserted elsewhere. */
export const withPendingComments = (node: RawNode): readonly RawNode[] =>
  pendingEntries.get(node)?.filter((member) => member === node || !member.parentNode) ?? [node];

export function forgetComments(node: RawNode): void {
  pendingEntries.delete(node);
}

export function detachEntry(node: RawNode): void {
  const entry = entryOf(node);
  detachAll(entry);
  if (entry.length > 1) pendingEntries.set(node, entry);
}

export function cloneEntry(node: RawNode): RawNode {
  const copy = cloneTree(node);
  const entry = node.parentNode ? entryOf(node) : withPendingComments(node);
  pendingEntries.set(
    copy,
    entry.map((member) => (member === node ? copy : cloneTree(member))),
  );
  return copy;
}

/** Puts the child elements in the order given, and leaves all other content where it is. */
export function arrangeElements(parent: RawElement, sorted: readonly RawElement[], withComments: boolean): void {
  refuseStandIn(parent);
  const elements = childrenOf(parent).filter(isElement);
  if (elements.length !== sorted.length || sorted.some((element) => element.parentNode !== parent)) {
    throw new XmlTreeError('INVALID_CONTENT', 'the comparison given to sortChildren must not change the tree');
  }
  const spans = new Map(elements.map((element) => [element, withComments ? spanOf(entryOf(element)) : [element]]));
  const arranged: RawNode[] = [];
  let position = 0;
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    const span = spans.get(elements[position] as RawElement);
    if (child !== span?.[0]) arranged.push(child);
    else {
      for (const node of spans.get(sorted[position++] as RawElement) ?? []) arranged.push(node);
      child = span.at(-1) as RawNode;
    }
  }
  reorderChildren(parent, arranged);
}

/** An entry with the whitespace inside it. */
function spanOf(entry: readonly RawNode[]): RawNode[] {
  const span = [entry[0] as RawNode];
  while (span.at(-1) !== entry.at(-1)) span.push(span.at(-1)?.nextSibling as RawNode);
  return span;
}
