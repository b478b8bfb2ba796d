// Finds and counts the children of one kind, which a wide parent keeps in lists once they have been asked for often.
import { COMMENT_NODE, ELEMENT_NODE, INSTRUCTION_NODE } from '@xmlwright/base';
import { isVisible } from '@xmlwright/xpath';
import { isElement, isText, type RawElement, type RawNode } from '../nodes/raw.js';
import { KeyIndex, type Keying } from './key-index.js';
import { indexOnChildren, precedes } from './positions.js';
import { RankedList } from './ranked-list.js';

/** A way to tell which siblings are alike. */
interface Likeness extends Keying {
  readonly name: string;
  kindOf(node: RawNode): string | null;
}

function likeness(name: string, reads: Keying['reads'], kindOf: Likeness['kindOf']): Likeness {
  const keysOf = (node: RawNode): string[] => {
    const kind = kindOf(node);
    return kind === null ? [] : [kind];
  };
  return { name, depth: 1, reads, kindOf, keysOf };
}

const expandedName = (localName: string, uri: string | null): string => `${localName} ${uri ?? ''}`;

export const WRITTEN_NAME = likeness('written names', 'nothing', ({ nodeType, nodeName }) => {
  if (nodeType === ELEMENT_NODE || nodeType === COMMENT_NODE) return nodeName;
  return nodeType === INSTRUCTION_NODE ? `?${nodeName}` : null;
});

export const EXPANDED_NAME = likeness('expanded names', 'nothing', (node) =>
  isElement(node) ? expandedName(node.localName, node.namespaceURI) : null,
);

const TEXT = 'text';

/** One node stands for each run of text. */
export const TEXT_RUN = likeness('texts', 'text before', (node) => (isText(node) && isVisible(node) ? TEXT : null));

/** Gives `null` where the caller should walk. */
function childrenOfKind(parent: RawNode | null, by: Likeness, kind: string): RankedList<RawNode> | null {
  const index = parent && indexOnChildren(parent, by.name, () => new KeyIndex(parent, by));
  return index && (index.refresh().get(kind) ?? new RankedList());
}

/** The child elements with a name as it is written, or with a local name and a URI. `null` means: walk instead. */
export function indexedChildren(parent: RawNode, name: string, uri: string | undefined): RankedList<RawNode> | null {
  if (uri !== undefined) return childrenOfKind(parent, EXPANDED_NAME, expandedName(name, uri));
  // These are the kinds of comments and instructions, and the names of no elements.
  return childrenOfKind(parent, WRITTEN_NAME, name.startsWith('#') || name.startsWith('?') ? '' : name);
}

/** The first of `indexedChildren` from a child on, or `undefined` if the caller should walk on. */
export function indexedElement(from: RawNode, name: string, uri: string | undefined): RawElement | null | undefined {
  const named = indexedChildren(from.parentNode as RawNode, name, uri);
  if (!named) return undefined;
  return (named.at(named.countWhile((child) => precedes(child, from))) as RawElement | undefined) ?? null;
}

/** The place of a node, from 1, among the siblings that are like it, or `null` if there are none. */
export function positionAmongAlike(node: RawNode, by: Likeness): number | null {
  const kind = by.kindOf(node) ?? TEXT;
  const alike = childrenOfKind(node.parentNode, by, kind);
  if (alike)
    return alike.some((sibling) => sibling !== node)
      ? alike.countWhile((sibling) => precedes(sibling, node)) + 1
      : null;
  let position = 1;
  for (let at = node.previousSibling; at; at = at.previousSibling) if (by.kindOf(at) === kind) position++;
  if (position > 1) return position;
  for (let at = node.nextSibling; at; at = at.nextSibling) if (by.kindOf(at) === kind) return 1;
  return null;
}
