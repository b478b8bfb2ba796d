// `wrapIn` and `unwrap`: putting an element around a node, and replacing an element with its content.
import { DOCUMENT_NODE } from '@xmlwright/base';
import {
  checkInsertions,
  checkKind,
  checkTopLevel,
  createElement,
  detachChildren,
  placeNodes,
  requireParent,
} from '../dom/edits/children.js';
import { isGap, isOriginalChild } from '../dom/nodes/origin.js';
import { childrenOf, isText, isWhitespace, type RawElement, type RawNode } from '../dom/nodes/raw.js';
import { hasLineEnd } from '../layout/lines.js';

/** `nodes` are one node, or a run of adjacent text. They need no parent. */
export function wrapIn(nodes: readonly RawNode[], name: string, uri: string | undefined): RawElement {
  const { parentNode } = nodes[0] as RawNode;
  const wrapper = createElement(parentNode, name, uri);
  checkKind(wrapper, nodes[0] as RawNode);
  if (parentNode) {
    const next = (nodes.at(-1) as RawNode).nextSibling;
    checkInsertions(parentNode, [wrapper], next, nodes);
    placeNodes(parentNode, [wrapper], next, nodes);
  }
  placeNodes(wrapper, nodes, null, []);
  return wrapper;
}

const isProse = (node: RawNode | null): boolean => node !== null && isText(node) && !isGap(node);

/** Returns the nodes that take the element's place, without the whitespace that is only layout. */
export function unwrap(element: RawElement): RawNode[] {
  const parent = requireParent(element, 'unwrap');
  const children = childrenOf(element);
  const isAtTop = parent.nodeType === DOCUMENT_NODE;
  const isBlock = ![element.previousSibling, element.nextSibling, ...children].some(isProse);
  const isLayout = (node: RawNode): boolean =>
    isWhitespace(node) && (isAtTop || (isBlock && isOriginalChild(node, element) && hasLineEnd(node.data)));
  const first = children.findIndex((child) => !isLayout(child));
  const last = children.findLastIndex((child) => !isLayout(child));
  const content = children.filter((child, at) => at >= first && at <= last && !(isAtTop && isLayout(child)));
  if (isAtTop) checkTopLevel(parent, content, element.nextSibling, [element]);
  detachChildren(element, content);
  placeNodes(parent, content, element.nextSibling, [element]);
  return content.filter((node) => !isLayout(node));
}
