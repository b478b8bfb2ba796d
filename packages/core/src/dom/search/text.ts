// Reads the text of nodes, without building what the source index can answer.
import { isText, nextOutside, nextWithin, type RawData, type RawElement, type RawNode } from '../nodes/raw.js';
import { deferredText } from './deferred.js';

/** The text and CDATA directly inside a node. */
export function directText(parent: RawNode): string {
  // Usually the element has one child, whose text can be read without building it.
  const { source, row = 0, isDeferred } = parent as RawElement;
  if (isDeferred && source?.next(row) === row + 2) return source.stringValue(row);
  let text = '';
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (isText(child)) text += child.data;
  }
  return text;
}

/** The text and CDATA at any depth. */
export function deepText(top: RawNode): string {
  let text = '';
  for (let node: RawNode | null = top; node; ) {
    const known: string | undefined = isText(node) ? node.data : deferredText(node);
    text += known ?? '';
    node = known === undefined ? nextWithin(node, top) : nextOutside(node, top);
  }
  return text;
}

/** The adjacent text and CDATA nodes that XPath sees as one. */
export function textRun(node: RawData): RawData[] {
  let first = node;
  while (isText(first.previousSibling)) first = first.previousSibling;
  const run: RawData[] = [];
  for (let at: RawNode | null = first; isText(at); at = at.nextSibling) run.push(at);
  return run;
}

export const textOfRun = (run: readonly RawData[]): string => run.reduce((text, { data }) => text + data, '');
