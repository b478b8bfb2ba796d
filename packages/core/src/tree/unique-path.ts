import {
  ATTRIBUTE_NODE,
  COMMENT_NODE,
  DOCTYPE_NODE,
  DOCUMENT_NODE,
  type DomName,
  INSTRUCTION_NODE,
  NAMESPACE_NODE,
} from '@xmlwright/base';
import { isElement, isText, parentOf, type RawAttribute, type RawData, type RawNode } from '../dom/raw.js';
import { lookupPrefix } from '../dom/scope.js';
import { textRun } from '../dom/text.js';

type SiblingTest = (sibling: RawNode) => boolean;

/**
 * An XPath that selects this node alone from the top of its tree. `isSafe` says whether a prefix that the root
 * does not declare has one meaning in the document.
 */
export function uniquePath(node: RawNode, isSafe: (prefix: string) => boolean = () => true): string {
  const line: RawNode[] = [];
  for (let at: RawNode | null = node; at && at.nodeType !== DOCUMENT_NODE; at = parentOf(at)) line.push(at);
  const root = line.at(-1) ?? null;
  const canUsePrefix = ({ prefix, namespaceURI }: DomName): boolean => {
    if (prefix === null) return true;
    const atRoot = lookupPrefix(root, prefix);
    return atRoot === undefined ? isSafe(prefix) : atRoot === namespaceURI;
  };
  return `/${line
    .reverse()
    .map((at) => stepTo(at, canUsePrefix))
    .join('/')}`;
}

function stepTo(node: RawNode, canUsePrefix: (name: DomName) => boolean): string {
  const { nodeName, nodeType } = node;
  if (nodeType === NAMESPACE_NODE) return `namespace::*[name()='${(node as RawAttribute).localName}']`;
  if (nodeType === ATTRIBUTE_NODE)
    return canUsePrefix(node as RawAttribute) ? `@${nodeName}` : `@*[name()='${nodeName}']`;
  if (nodeType === DOCTYPE_NODE) return '';
  const isNamedAlike: SiblingTest = (sibling) => sibling.nodeType === nodeType && sibling.nodeName === nodeName;
  if (nodeType === COMMENT_NODE) return positioned('comment()', node, isNamedAlike);
  if (nodeType === INSTRUCTION_NODE) return positioned(`processing-instruction('${nodeName}')`, node, isNamedAlike);
  if (!isElement(node)) return positioned('text()', textRun(node as RawData)[0] as RawNode, startsTextRun);
  if (node.prefix === null) return positioned(nodeName, node, isNamedAlike);
  if (!canUsePrefix(node)) return positioned(`*[name()='${nodeName}']`, node, isNamedAlike);
  const hasSameName: SiblingTest = (sibling) =>
    isElement(sibling) && sibling.localName === node.localName && sibling.namespaceURI === node.namespaceURI;
  return positioned(nodeName, node, hasSameName);
}

const startsTextRun: SiblingTest = (node) =>
  isText(node) && !isText(node.previousSibling) && textRun(node).some(({ data }) => data !== '');

function positioned(step: string, node: RawNode, isAlike: SiblingTest): string {
  let position = 1;
  for (let sibling = node.previousSibling; sibling; sibling = sibling.previousSibling) if (isAlike(sibling)) position++;
  let isOnly = position === 1;
  for (let sibling = node.nextSibling; sibling && isOnly; sibling = sibling.nextSibling) isOnly = !isAlike(sibling);
  return isOnly ? step : `${step}[${position}]`;
}
