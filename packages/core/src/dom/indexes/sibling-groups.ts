// Finds and counts the siblings of one group, such as those of one name. A wide parent gets an index if asked often.
import { COMMENT_NODE, ELEMENT_NODE, INSTRUCTION_NODE } from '@xmlwright/base';
import { isVisible } from '@xmlwright/xpath';
import { isElement, isText, type RawNode } from '../nodes/raw.js';
import { KeyIndex, type KeyIndexSpec } from './key-index.js';
import { indexOnChildren, MANY_SIBLINGS, precedes } from './positions.js';
import { RankedList } from './ranked-list.js';

export type SiblingAxis = 'nextSibling' | 'previousSibling';

/** A way to divide siblings into groups. */
export interface Grouping extends KeyIndexSpec {
  /** Identifies the index. */
  readonly name: string;
  /** Returns `null` for a node that is in no group. */
  groupOf(node: RawNode): string | null;
}

function grouping(name: string, groupOf: Grouping['groupOf'], reads: Grouping['reads'] = 'nothing'): Grouping {
  const keysOf = (node: RawNode): string[] => {
    const group = groupOf(node);
    return group === null ? [] : [group];
  };
  return { name, depth: 1, reads, groupOf, keysOf };
}

/** A grouping with one group, which has the grouping's name. The test may read only the node's own tag or data. */
export const siblingFilter = (name: string, test: (node: RawNode) => boolean): Grouping =>
  grouping(name, (node) => (test(node) ? name : null));

const expandedName = (localName: string, uri: string | null): string => `${localName} ${uri ?? ''}`;

export const BY_WRITTEN_NAME = grouping('written names', ({ nodeType, nodeName }) => {
  if (nodeType === ELEMENT_NODE || nodeType === COMMENT_NODE) return nodeName;
  return nodeType === INSTRUCTION_NODE ? `?${nodeName}` : null;
});

export const BY_EXPANDED_NAME = grouping('expanded names', (node) =>
  isElement(node) ? expandedName(node.localName, node.namespaceURI) : null,
);

/** One node for each run of adjacent text. */
export const TEXT_RUNS = grouping('texts', (node) => (isText(node) && isVisible(node) ? 'texts' : null), 'text before');

export const ELEMENTS = siblingFilter('elements', isElement);

/** Returns `null` if there is no index, and the caller must walk. */
function indexedGroup(parent: RawNode | null, by: Grouping, group: string): RankedList<RawNode> | null {
  const index = parent && indexOnChildren(parent, by.name, () => new KeyIndex(parent, by));
  return index && (index.refresh().get(group) ?? new RankedList());
}

/** All child elements, or `null` if there is no index. */
export const indexedElements = (parent: RawNode): RankedList<RawNode> | null =>
  indexedGroup(parent, ELEMENTS, ELEMENTS.name);

/** The child elements with a name as it is written, or with a local name and a URI, or `null` if there is no index. */
export function indexedChildren(parent: RawNode, name: string, uri: string | undefined): RankedList<RawNode> | null {
  if (uri !== undefined) return indexedGroup(parent, BY_EXPANDED_NAME, expandedName(name, uri));
  // The groups of comments and processing instructions start with these characters, and must not match as names.
  return indexedGroup(parent, BY_WRITTEN_NAME, name.startsWith('#') || name.startsWith('?') ? '' : name);
}

/**
 * The first node from `start` on, along an axis, that passes a test. After a long walk it asks `indexed` for all the
 * siblings that pass, so that a loop does not walk the same stretch again and again.
 */
export function findSibling(
  start: RawNode | null,
  axis: SiblingAxis,
  test: (node: RawNode) => boolean,
  indexed: (parent: RawNode) => RankedList<RawNode> | null,
  stepsBeforeIndex = MANY_SIBLINGS,
): RawNode | null {
  for (let node = start, walked = 0; node; node = node[axis], walked++) {
    if (test(node)) return node;
    const passing = walked === stepsBeforeIndex && indexed(node.parentNode as RawNode);
    if (!passing) continue;
    const before = passing.countWhile((sibling) => precedes(sibling, start as RawNode));
    return passing.at(axis === 'nextSibling' ? before : before - 1) ?? null;
  }
  return null;
}

/** The nearest sibling on one side that passes a `siblingFilter`. */
export const nearestSibling = (node: RawNode, axis: SiblingAxis, filter: Grouping): RawNode | null =>
  findSibling(
    node[axis],
    axis,
    (sibling) => filter.groupOf(sibling) !== null,
    (parent) => indexedGroup(parent, filter, filter.name),
  );

/** The position of a node, from 1, among the siblings of its group, or `null` if it is the only one. */
export function positionInGroup(node: RawNode, by: Grouping): number | null {
  const group = by.groupOf(node) ?? by.name;
  const members = indexedGroup(node.parentNode, by, group);
  if (members)
    return members.some((member) => member !== node)
      ? members.countWhile((member) => precedes(member, node)) + 1
      : null;
  let position = 1;
  for (let at = node.previousSibling; at; at = at.previousSibling) if (by.groupOf(at) === group) position++;
  if (position > 1) return position;
  for (let at = node.nextSibling; at; at = at.nextSibling) if (by.groupOf(at) === group) return 1;
  return null;
}
