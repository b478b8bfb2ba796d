import { isBlank } from '@xmlwright/base';
import { sourceIndent } from '../../syntax/indent.js';
import type { ParseOptions } from '../../syntax/options.js';
import { readSource } from '../../syntax/read-source.js';
import { buildNode } from '../nodes/build.js';
import { isGap, isOriginalChild } from '../nodes/origin.js';
import { homeOf, isElement, isText, type RawData, type RawNode } from '../nodes/raw.js';
import { scopeAt } from '../nodes/scope.js';
import { isSpacePreserved } from '../nodes/xml-space.js';
import { awaitsNamespace, letAwaitNamespace } from './default-namespace.js';

/** The nodes of some XML, read as if it stood in `parent`. */
export function parseFragment(parent: RawNode, xml: string, options: ParseOptions): RawNode[] {
  const source = readSource(xml, options, scopeAt(parent), homeOf(parent));
  const nodes: RawNode[] = [];
  for (let row = 1; row < source.next(0); row = source.next(row)) {
    if (!source.isIgnored(row)) nodes.push(buildNode(source, row));
  }
  if (awaitsNamespace(parent)) for (const node of nodes) if (isElement(node)) letAwaitNamespace(node);
  return withoutOuterLines(nodes, parent);
}

const isLineBreak = (node: RawNode): boolean => isGap(node) && (node as RawData).data.includes('\n');

/** Drops the line breaks that only lay out a template literal. Whitespace between words or on one line is content. */
function withoutOuterLines(nodes: RawNode[], parent: RawNode): RawNode[] {
  if (!nodes.some(isLineBreak) || nodes.every(isGap)) return nodes;
  if (nodes.some((node) => isText(node) && !isGap(node)) || holdsProse(parent)) return nodes;
  const isAtEdge = (index: number): boolean => index === 0 || index === nodes.length - 1;
  const keepsInner = isOnOneLine(parent);
  return nodes.filter((node, index) => (isAtEdge(index) ? !isGap(node) : keepsInner || !isLineBreak(node)));
}

/** Whether an indented element was written with its children on its own line, where a line break separates words. */
function isOnOneLine(parent: RawNode): boolean {
  const child = parent.firstChild;
  return isElement(child) && isOriginalChild(child, parent) && Boolean(sourceIndent(child.source, parent.row ?? 0));
}

/** Looks only at the first few children, so that a loop of `addXml` stays linear. */
function holdsProse(parent: RawNode): boolean {
  let child = parent.firstChild;
  for (let seen = 0; child && seen < 64; seen++, child = child.nextSibling) {
    if (isText(child) && !isBlank(child.data)) return true;
  }
  return isSpacePreserved(parent);
}
