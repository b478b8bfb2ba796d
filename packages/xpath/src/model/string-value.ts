import { COMMENT_NODE, DOCUMENT_NODE, INSTRUCTION_NODE } from '@xmlwright/base';
import type { DomCharacterData, DomNode } from './dom.js';
import type { DeferredTree } from './host.js';
import { afterSubtree, isElement, isOwned, isText } from './navigate.js';
import { hasBudget, spend, spendOnText } from './step-budget.js';

export function stringValue(node: DomNode, deferred: DeferredTree | undefined): string {
  if (!hasBudget()) return textOf(node, deferred);
  spend();
  // The deferred tree would pass over the nodes below an element without counting them.
  return spendOnText(textOf(node, undefined));
}

function textOf(node: DomNode, deferred: DeferredTree | undefined): string {
  if (isElement(node)) return deferred?.stringValue(node) ?? textBelow(node, deferred);
  if (isOwned(node)) return node.value;
  if (isText(node)) return textOfRun(node);
  const type = node.nodeType;
  if (type === COMMENT_NODE || type === INSTRUCTION_NODE) return (node as DomCharacterData).data;
  if (type !== DOCUMENT_NODE || node.ordinal !== undefined) return textBelow(node, deferred);
  for (let child = node.firstChild; child !== null; child = child.nextSibling) {
    if (isElement(child)) return textOf(child, deferred);
  }
  return '';
}

function textOfRun(first: DomCharacterData): string {
  let text = first.data;
  for (let next = first.nextSibling; next !== null && isText(next); next = next.nextSibling) text += next.data;
  return text;
}

function textBelow(parent: DomNode, deferred: DeferredTree | undefined): string {
  let text = '';
  let node = parent.firstChild;
  while (node !== null) {
    spend();
    let child: DomNode | null = null;
    if (isText(node)) {
      text += node.data;
    } else if (isElement(node)) {
      const unbuilt = deferred?.stringValue(node);
      if (unbuilt === undefined) child = node.firstChild;
      else text += unbuilt;
    }
    node = child ?? afterSubtree(node, parent);
  }
  return text;
}
