// `wrapIn` and `unwrap`: putting an element around a node, and replacing an element with its content.
import { DOCUMENT_NODE } from '@xmlwright/base';
import {
  checkKind,
  checkTopLevel,
  createElement,
  detachChildren,
  insertNodes,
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
  if (parentNode) insertNodes(parentNode, [wrapper], (nodes.at(-1) as RawNode).nextSibling, nodes);
  placeNodes(wrapper, nodes, null, []);
  return wrapper;
}

/**
 * Returns the nodes that take the element's place, without the whitespace that is only layout. That whitespace moves
 * too: in a block the save merges it with the lines around, and in inline content it separates words.
 */
export function unwrap(element: RawElement): RawNode[] {
  const parent = requireParent(element, 'unwrap');
  const isAtTop = parent.nodeType === DOCUMENT_NODE;
  const content = childrenOf(element).filter((child) => !(isAtTop && isWhitespace(child)));
  const isBlock = ![element.previousSibling, element.nextSibling, ...content].some(
    (node) => isText(node) && !isGap(node),
  );
  if (isAtTop) checkTopLevel(parent, content, element.nextSibling, [element]);
  detachChildren(element, content);
  placeNodes(parent, content, element.nextSibling, [element]);
  return content.filter(
    (node) => !(isBlock && isWhitespace(node) && isOriginalChild(node, element) && hasLineEnd(node.data)),
  );
}
