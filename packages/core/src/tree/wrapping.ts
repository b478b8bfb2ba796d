// Putting an element around a node, and taking one away from around its content.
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

/** `pieces` are one node, or the run of text that XPath sees as one. They need no parent. */
export function wrapIn(pieces: readonly RawNode[], name: string, uri: string | undefined): RawElement {
  const { parentNode } = pieces[0] as RawNode;
  const wrapper = createElement(parentNode, name, uri);
  checkKind(wrapper, pieces[0] as RawNode);
  if (parentNode) {
    const next = (pieces.at(-1) as RawNode).nextSibling;
    checkInsertions(parentNode, [wrapper], next, pieces);
    placeNodes(parentNode, [wrapper], next, pieces);
  }
  placeNodes(wrapper, pieces, null, []);
  return wrapper;
}

const isWords = (node: RawNode | null): boolean => node !== null && isText(node) && !isGap(node);

/** Returns what now stands in the element's place, without the whitespace that is only layout. */
export function unwrap(element: RawElement): RawNode[] {
  const parent = requireParent(element, 'unwrap');
  const children = childrenOf(element);
  const isAtTop = parent.nodeType === DOCUMENT_NODE;
  const isBlock = ![element.previousSibling, element.nextSibling, ...children].some(isWords);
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
