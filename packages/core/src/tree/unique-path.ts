import {
  ATTRIBUTE_NODE,
  COMMENT_NODE,
  DOCTYPE_NODE,
  DOCUMENT_NODE,
  type DomName,
  INSTRUCTION_NODE,
  NAMESPACE_NODE,
} from '@xmlwright/base';
import { representativeOf } from '@xmlwright/xpath';
import { BY_EXPANDED_NAME, BY_WRITTEN_NAME, positionInGroup, TEXT_RUNS } from '../dom/indexes/sibling-groups.js';
import { isElement, parentOf, type RawAttribute, type RawNode } from '../dom/nodes/raw.js';
import { lookupPrefix } from '../dom/nodes/scope.js';

/**
 * An XPath that selects this node alone from the top of its tree. `isSafe` says whether a prefix that the root
 * does not declare has one meaning in the document.
 */
export function uniquePath(node: RawNode, isSafe: (prefix: string) => boolean = () => true): string {
  const ancestry: RawNode[] = [];
  for (let at: RawNode | null = node; at && at.nodeType !== DOCUMENT_NODE; at = parentOf(at)) ancestry.push(at);
  const root = ancestry.at(-1) ?? null;
  const canUsePrefix = ({ prefix, namespaceURI }: DomName): boolean => {
    if (prefix === null) return true;
    const atRoot = lookupPrefix(root, prefix);
    return atRoot === undefined ? isSafe(prefix) : atRoot === namespaceURI;
  };
  return ancestry.reduceRight((path, at) => `${path}/${stepTo(at, canUsePrefix)}`, '') || '/';
}

function stepTo(node: RawNode, canUsePrefix: (name: DomName) => boolean): string {
  const { nodeName, nodeType } = node;
  if (nodeType === NAMESPACE_NODE) return `namespace::*[name()='${(node as RawAttribute).localName}']`;
  if (nodeType === ATTRIBUTE_NODE)
    return canUsePrefix(node as RawAttribute) ? `@${nodeName}` : `@*[name()='${nodeName}']`;
  if (nodeType === DOCTYPE_NODE) return '';
  if (nodeType === COMMENT_NODE) return positioned('comment()', node);
  if (nodeType === INSTRUCTION_NODE) return positioned(`processing-instruction('${nodeName}')`, node);
  if (!isElement(node)) return positioned('text()', representativeOf(node), TEXT_RUNS);
  if (node.prefix === null) return positioned(nodeName, node);
  return canUsePrefix(node)
    ? positioned(nodeName, node, BY_EXPANDED_NAME)
    : positioned(`*[name()='${nodeName}']`, node);
}

function positioned(step: string, node: RawNode, grouping = BY_WRITTEN_NAME): string {
  const position = positionInGroup(node, grouping);
  return position === null ? step : `${step}[${position}]`;
}
