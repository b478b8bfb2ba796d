// Compares nodes with the source that they were parsed from. That is the only way to detect an edit made through `.dom`.
import { DOCTYPE_NODE, TEXT_NODE } from '@xmlwright/base';
import type { Source } from '../../syntax/source.js';
import {
  isElement,
  isParsed,
  nextWithin,
  type Parsed,
  type RawAttribute,
  type RawData,
  type RawDoctype,
  type RawElement,
  type RawNode,
} from './raw.js';

export const isOriginalChild = (node: RawNode, parent: RawNode): node is Parsed =>
  isParsed(node) && node.source === parent.source && node.source.parent(node.row) === parent.row;

export const hasSourceData = (node: RawData): boolean =>
  isParsed(node) && (node.isUntouched === true || node.data === node.source.value(node.row));

export function hasSourceIds({ source, name, publicId, systemId }: RawDoctype): boolean {
  const original = source?.documentInfo.dtd.doctype;
  return original?.name === name && (original.publicId ?? '') === publicId && (original.systemId ?? '') === systemId;
}

export const isOriginalAttribute = (attribute: RawAttribute, element: RawElement): attribute is Parsed<RawAttribute> =>
  isParsed(attribute) &&
  isParsed(element) &&
  attribute.source === element.source &&
  attribute.row >= element.source.firstAttribute(element.row) &&
  attribute.row < element.source.firstAttribute(element.row + 1);

export function isAttributeAsParsed({ source, row, name, namespaceURI, value }: Parsed<RawAttribute>): boolean {
  const parsed = source.attributeName(row);
  return name === parsed.qualifiedName && namespaceURI === parsed.namespaceURI && value === source.attributeValue(row);
}

/** Whether a node is parsed whitespace, which is layout. Whitespace that a user adds is text. */
export const isGap = (node: RawNode): boolean =>
  node.nodeType === TEXT_NODE &&
  isParsed(node) &&
  node.source.isSpace(node.row) &&
  hasSourceData(node as RawNode as RawData);

/** Whether a node and all below it are the rows from `topRow` on, unchanged. */
export function isWhollyAsParsed(top: RawNode, source: Source, topRow: number): boolean {
  const { ignoreComments, ignoreWhitespace } = source.documentInfo.options;
  if (top.isUntouched && !ignoreComments && !ignoreWhitespace) return top.source === source && top.row === topRow;
  let row = topRow;
  for (let node: RawNode | null = top; node; node = nextWithin(node, top), row++) {
    if (node.source !== source || node.row !== row) return false;
    if (node !== top && !isOriginalChild(node, node.parentNode as RawNode)) return false;
    if (!matchesRow(node, source, row)) return false;
  }
  return row === source.next(topRow);
}

function matchesRow(node: RawNode, source: Source, row: number): boolean {
  if (isElement(node)) return hasSourceTag(node, source, row);
  return node.nodeType === DOCTYPE_NODE ? hasSourceIds(node as RawDoctype) : hasSourceData(node as RawData);
}

function hasSourceTag(element: RawElement, source: Source, row: number): boolean {
  const first = source.firstAttribute(row);
  const { qualifiedName, namespaceURI } = source.name(row);
  return (
    element.tagName === qualifiedName &&
    element.namespaceURI === namespaceURI &&
    element.attributes.length === source.firstAttribute(row + 1) - first &&
    element.attributes.every((attribute) => isOriginalAttribute(attribute, element) && isAttributeAsParsed(attribute))
  );
}
