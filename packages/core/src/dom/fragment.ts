import { isBlank, TEXT_NODE } from '@xmlwright/base';
import { describeValue, XmlTreeError } from '../errors.js';
import type { ParseOptions } from '../syntax/options.js';
import { readSource } from '../syntax/read-source.js';
import { buildNode } from './build.js';
import { awaitsNamespace, letAwaitNamespace } from './default-namespace.js';
import { isElement, isText, type RawData, type RawElement, type RawNode } from './raw.js';
import { scopeAt } from './scope.js';

/** The nodes of some XML, read as if it stood in `parent`. */
export function parseFragment(parent: RawElement, xml: string, options: ParseOptions): RawNode[] {
  if (typeof xml !== 'string')
    throw new XmlTreeError('INVALID_VALUE', `addXml takes a string of XML, not ${describeValue(xml)}`);
  const scope = scopeAt(parent);
  const source = readSource(xml, options, scope);
  const nodes: RawNode[] = [];
  for (let row = 1; row < source.next(0); row = source.next(row)) {
    if (!source.isIgnored(row)) nodes.push(buildNode(source, row));
  }
  if (awaitsNamespace(parent)) for (const node of nodes) if (isElement(node)) letAwaitNamespace(node);
  const isLayout = (node: RawNode): boolean => node.nodeType === TEXT_NODE && isBlank((node as RawData).data);
  const hasText = (siblings: readonly RawNode[]): boolean => siblings.some((node) => isText(node) && !isLayout(node));
  // The line breaks of a template literal are not content. Between words, or on one line, space is.
  const isLineBreak = (node: RawNode): boolean => isLayout(node) && (node as RawData).data.includes('\n');
  const hasLayout = nodes.some(isLineBreak) && !nodes.every(isLayout) && !hasText(nodes) && !startsWithText(parent);
  return hasLayout ? nodes.filter((node) => !isLineBreak(node)) : nodes;
}

/** Looks only at the first few children, so that a loop of `addXml` stays linear. */
function startsWithText(parent: RawElement): boolean {
  let child = parent.firstChild;
  for (let seen = 0; child && seen < 64; seen++, child = child.nextSibling) {
    if (isText(child) && !isBlank(child.data)) return true;
  }
  return false;
}
