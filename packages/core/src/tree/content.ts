import { TEXT_NODE } from '@xmlwright/base';
import { newData } from '../dom/build.js';
import { insertNodes } from '../dom/children.js';
import type { RawNode } from '../dom/raw.js';
import { toText, type Value } from '../dom/verify.js';
import { XmlTreeError } from '../errors.js';
import type { AnyNode } from './kinds.js';
import { rawOf } from './raw-key.js';

/** What can be added as content: a node, a value that becomes text, or an array of those. */
export type Insertable = AnyNode | Value | readonly (AnyNode | Value)[];

export function toRawNodes(items: readonly Insertable[]): RawNode[] {
  const nodes: RawNode[] = [];
  for (const item of items.some(Array.isArray) ? items.flat() : items) {
    const raw = rawOf(item);
    if (raw) nodes.push(raw);
    else if (item !== '') nodes.push(newData(TEXT_NODE, toText(item, 'content that is not a node')));
  }
  return nodes;
}

export function insertBeside(
  node: RawNode,
  items: readonly Insertable[],
  how: 'before' | 'after' | 'replaceWith',
): void {
  const parent = node.parentNode;
  if (!parent)
    throw new XmlTreeError('NO_PARENT', `${how}() needs a node that is the child of an element or a document`);
  const nodes = toRawNodes(items);
  if (how === 'replaceWith' && nodes.length === 1 && nodes[0] === node) return;
  insertNodes(parent, nodes, how === 'before' ? node : node.nextSibling, how === 'replaceWith' ? node : undefined);
}
