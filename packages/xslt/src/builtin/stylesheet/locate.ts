// Finds the file, line and column of a fault, and shows that line with a caret.
import { ATTRIBUTE_NODE, ELEMENT_NODE, isBlank } from '@xmlwright/base';
import type { Document, Element, Location, Node } from 'xmlwright';
import { excerptAt } from 'xmlwright/internal';
import type { StylesheetFault } from '../fault.js';
import { childrenOf, forEachNode, type TreeNode } from '../tree/node.js';
import { ExpressionFault } from './expressions.js';
import type { StylesheetModules } from './modules.js';

export interface FaultPlace {
  readonly sourceName: string;
  /** `null` in a stylesheet that was built in code. */
  readonly location: Location | null;
  readonly excerpt: string | undefined;
}

/** The node of the module's document that a node of its tree was read from. */
function originOf(node: TreeNode, document: Document): Node | undefined {
  const parent = node.ownerElement ?? node.parentNode;
  if (parent === null) return document;
  const origin = originOf(parent, document) as Document | Element | undefined;
  if (node.ownerElement)
    return (origin as Element | undefined)?.getAttributes().find((each) => each.getQualifiedName() === node.nodeName);
  const siblings = childrenOf(parent);
  let elementsToPass = siblings
    .slice(0, siblings.indexOf(node))
    .filter(({ nodeType }) => nodeType === ELEMENT_NODE).length;
  return origin?.getContent().find((each) => {
    if (each.kind === 'element') return elementsToPass-- === 0;
    return (
      elementsToPass === 0 && node.nodeType !== ELEMENT_NODE && each.kind !== 'comment' && !isBlank(each.getText())
    );
  });
}

/** The position of a node in its file. A node from an entity has none, so its nearest ancestor stands for it. */
export function locationOf(node: TreeNode, modules: StylesheetModules): Location | null {
  for (let at: TreeNode | null = node; at !== null; at = at.ownerElement ?? at.parentNode) {
    const location = originOf(at, modules.of(node).document)?.getLocation();
    if (location) return location;
  }
  return null;
}

export function placeOf(fault: StylesheetFault, faultyNode: TreeNode, modules: StylesheetModules): FaultPlace {
  const { node, offset } = narrowToAttribute(fault, faultyNode);
  const { name: sourceName, document } = modules.of(node);
  const start = locationOf(node, modules);
  const text = document.asXML();
  const lineStarts = [0, ...Array.from(text.matchAll(/\r\n?|\n/g), (end) => end.index + end[0].length)];
  let at = start ? (lineStarts[start.line - 1] ?? text.length) + start.column - 1 : text.length;
  const isAttribute = node.nodeType === ATTRIBUTE_NODE;
  const spelling = isAttribute ? node.nodeName : node.nodeType === ELEMENT_NODE ? `<${node.nodeName}` : '';
  // The text has another layout than the file if the document was edited or built in code.
  if (!start || !text.startsWith(spelling, at))
    return { sourceName, location: start, excerpt: valueExcerpt(node, offset) };
  if (isAttribute && offset !== null) at = offsetInValue(text, at, offset);
  const line = lineStarts.findLastIndex((lineStart) => lineStart <= at);
  const location = { line: line + 1, column: at - (lineStarts[line] as number) + 1 };
  return { sourceName, location, excerpt: excerptAt(text, at, location) };
}

/** An error at run time knows its instruction and the text of its expression. This finds the attribute with that text. */
function narrowToAttribute(fault: StylesheetFault, node: TreeNode): { node: TreeNode; offset: number | null } {
  let found = { node, offset: node.nodeType === ATTRIBUTE_NODE ? fault.offset : null };
  if (!(fault instanceof ExpressionFault) || node.nodeType !== ELEMENT_NODE) return found;
  forEachNode(node, (each) => {
    if (found.node !== node || each.nodeType !== ATTRIBUTE_NODE) return;
    const start = each.data === fault.source ? 0 : each.data.indexOf(`{${fault.source}}`) + 1 || -1;
    if (start >= 0) found = { node: each, offset: start + (fault.offset ?? 0) };
  });
  return found;
}

/** A reference or a CR LF in the file is one character of the value. */
function offsetInValue(text: string, attributeStart: number, offset: number): number {
  const character = /&[^;]*;|\r\n|[\s\S]/y;
  character.lastIndex = attributeStart + text.slice(attributeStart).search(/["']/) + 1;
  const quote = text.charAt(character.lastIndex - 1);
  for (let left = offset; left > 0 && text.charAt(character.lastIndex) !== quote; left--) character.test(text);
  return character.lastIndex;
}

function valueExcerpt({ nodeType, data }: TreeNode, offset: number | null): string | undefined {
  return nodeType === ATTRIBUTE_NODE ? `  ${data}\n  ${' '.repeat(offset ?? 0)}^` : undefined;
}
