// Inserts and removes children through slimdom, without the searches that would make many edits quadratic.
// It counts on how the pinned version of slimdom uses its public fields.
import { GapList } from './gap-list.js';
import { isElement, type RawNode } from './raw.js';

interface ExposedParent {
  childNodes: RawNode[] | GapList<RawNode>;
  readonly firstElementChild: RawNode | null;
  readonly lastElementChild: RawNode | null;
  readonly previousElementSibling: RawNode | null;
  readonly nextElementSibling: RawNode | null;
  insertBefore(node: RawNode, next: RawNode | null): unknown;
  removeChild(node: RawNode): unknown;
}

const asParent = (node: RawNode): ExposedParent => node as unknown as ExposedParent;

const MOST_PLAIN_CHILDREN = 1000;
const gapLists = new WeakMap<object, GapList<RawNode>>();

/** What a newly exposed parent holds as its `childNodes`. */
export function asChildNodes(children: RawNode[]): RawNode[] {
  if (children.length <= MOST_PLAIN_CHILDREN) return children;
  const list = new GapList(children);
  const view = list.view();
  gapLists.set(view, list);
  return view;
}

/**
 * Runs slimdom's insertions or removals on one exposed parent. slimdom searches and splices `childNodes` for each, so
 * a gap list stands in for the array. A wide parent keeps its own, which makes a loop of single edits linear too.
 */
export function editChildren(parent: RawNode, count: 'one' | 'many', edit: () => void): void {
  const fields = asParent(parent);
  const childNodes = fields.childNodes;
  const own = gapLists.get(childNodes);
  if (childNodes instanceof GapList || (!own && count === 'one')) {
    edit();
    return;
  }
  const list = own ?? new GapList(childNodes);
  fields.childNodes = list;
  try {
    edit();
  } finally {
    fields.childNodes = childNodes;
    if (!own) list.close();
  }
}

// To keep `firstElementChild` and `lastElementChild`, slimdom walks to the nearest element on both sides of each edit.
// Removed elements leave their indentation behind, so those walks would grow with each removal.

/** Runs `edit` with the result of one such walk given beforehand. A parent with few children needs no help. */
function withoutWalk(
  node: RawNode | null,
  walk: 'previousElementSibling' | 'nextElementSibling',
  result: unknown,
  edit: () => void,
): void {
  if (!node?.parentNode || !(asParent(node.parentNode).childNodes instanceof GapList)) {
    edit();
    return;
  }
  Object.defineProperty(node, walk, { value: result, configurable: true });
  try {
    edit();
  } finally {
    Reflect.deleteProperty(node, walk);
  }
}

/** Whether an element comes before, and after, the place between two siblings. It walks only to the nearer one. */
function elementsAround(parent: RawNode, previous: RawNode | null, next: RawNode | null): [boolean, boolean] {
  const { firstElementChild, lastElementChild } = asParent(parent);
  if (!firstElementChild) return [false, false];
  for (let left = previous, right = next; ; left = left.previousSibling, right = right.nextSibling) {
    if (!left || !right) return [left !== null, right !== null];
    if (isElement(left)) return [true, left !== lastElementChild];
    if (isElement(right)) return [right !== firstElementChild, true];
  }
}

export function insertExposed(parent: RawNode, node: RawNode, next: RawNode | null): void {
  const insert = (): unknown => asParent(parent).insertBefore(node, next);
  editChildren(parent, 'one', () => {
    if (!isElement(node)) return insert();
    const { firstElementChild, lastElementChild } = asParent(parent);
    const previous = next ? next.previousSibling : parent.lastChild;
    const [followsOne, precedesOne] = elementsAround(parent, previous, next);
    // slimdom asks only whether there is an element on each side.
    return withoutWalk(previous, 'previousElementSibling', followsOne ? firstElementChild : null, () =>
      withoutWalk(next, 'nextElementSibling', precedesOne ? lastElementChild : null, insert),
    );
  });
}

export function removeExposed(parent: RawNode, node: RawNode): void {
  const remove = (): unknown => asParent(parent).removeChild(node);
  editChildren(parent, 'one', () => {
    if (!isElement(node)) return remove();
    const { firstElementChild, lastElementChild } = asParent(parent);
    const isFirst = node === firstElementChild;
    const isLast = node === lastElementChild;
    // slimdom uses a neighbour only when it becomes the first or the last element.
    const newFirst = isFirst && !isLast ? asParent(node).nextElementSibling : null;
    const newLast = isLast && !isFirst ? asParent(node).previousElementSibling : null;
    return withoutWalk(node, 'previousElementSibling', newLast, () =>
      withoutWalk(node, 'nextElementSibling', newFirst, remove),
    );
  });
}
