// How a node compares with what it was parsed from. Edits through `.dom` leave no trace but the difference.
import { TEXT_NODE } from '@xmlwright/base';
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
} from '../dom/raw.js';
import { needsBinding } from '../syntax/namespaces.js';
import type { Source } from '../syntax/source.js';
import { indentAfter, indentAt } from './lines.js';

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

/** Whitespace from a source is layout. Whitespace that a user adds is text. */
export const isGap = (node: RawNode): node is Parsed<RawData> =>
  node.nodeType === TEXT_NODE &&
  isParsed(node) &&
  node.source.isSpace(node.row) &&
  hasSourceData(node as RawNode as RawData);

/** The whitespace before a node on its line in the source, or `null` if something else stands there. */
export const sourceIndent = (source: Source, row: number): string | null =>
  source.start(row) === 0 ? source.place.indent : indentAt(source.text, source.start(row));

export const gapText = (source: Source, row: number): string =>
  source.isFromEntity(row) ? source.value(row) : source.raw(row);

/**
 * How far the siblings from `first` on can be copied as one. In lined content it stops short of the last
 * untouched line, whose whitespace an edit after it will follow.
 */
export function lastOfUntouchedRun(first: Parsed, isLined: boolean): Parsed {
  const { source } = first;
  const end = source.next(source.parent(first.row));
  let last = first;
  for (let next = last.nextSibling; next?.isUntouched && next.source === source; next = last.nextSibling) {
    const row = source.next(last.row);
    if (next.row !== row || row >= end || source.isFromEntity(row) || (next as RawElement).carriedScope) break;
    last = next as Parsed;
  }
  if (!isLined) return last;
  let hasPassedChild = false;
  for (let hasPassedLine = false; last !== first; last = last.previousSibling as Parsed) {
    if (source.isSpace(last.row)) hasPassedLine ||= hasPassedChild && indentAfter(source.raw(last.row)) !== null;
    else if (hasPassedLine) break;
    else hasPassedChild = true;
  }
  return last;
}

/** If `first` begins the nodes of one entity reference, and they are all there and unchanged, the last of them. */
export function lastOfIntactEntity(first: Parsed): RawNode | null {
  const { source, row: firstRow } = first;
  const parentRow = source.parent(firstRow);
  const start = source.start(firstRow);
  if (source.isFromEntity(parentRow) || (source.isFromEntity(firstRow - 1) && source.start(firstRow - 1) === start))
    return null;
  let last: RawNode | null = null;
  let node: RawNode | null = first;
  for (let row = firstRow; row < source.next(parentRow) && source.start(row) === start; row = source.next(row)) {
    if (!node || !isWhollyAsParsed(node, source, row)) return null;
    last = node;
    node = node.nextSibling;
  }
  return last;
}

/** Whether the siblings from `first` to `last`, or anything in them, has a name that depends on a binding. */
export function usesNamespaces(first: RawNode, last: RawNode): boolean {
  for (let top = first; ; top = top.nextSibling as RawNode) {
    for (let node: RawNode | null = top; node; node = nextWithin(node, top)) {
      if (isElement(node) && (needsBinding(node) || node.attributes.some(needsBinding))) return true;
    }
    if (top === last) return false;
  }
}

function isWhollyAsParsed(top: RawNode, source: Source, topRow: number): boolean {
  const { ignoreComments, ignoreWhitespace } = source.documentInfo.options;
  if (top.isUntouched && !ignoreComments && !ignoreWhitespace) return top.source === source && top.row === topRow;
  let row = topRow;
  for (let node: RawNode | null = top; node; node = nextWithin(node, top), row++) {
    if (node.source !== source || node.row !== row) return false;
    if (node !== top && !isOriginalChild(node, node.parentNode as RawNode)) return false;
    if (!(isElement(node) ? hasSourceTag(node, source, row) : hasSourceData(node as RawData))) return false;
  }
  return row === source.next(topRow);
}

function hasSourceTag(element: RawElement, source: Source, row: number): boolean {
  const first = source.firstAttribute(row);
  const { qualifiedName, namespaceURI } = source.name(row);
  return (
    element.tagName === qualifiedName &&
    element.namespaceURI === namespaceURI &&
    element.attributes.length === source.firstAttribute(row + 1) - first &&
    element.attributes.every(
      (attribute) =>
        isOriginalAttribute(attribute, element) && attribute.value === source.attributeValue(attribute.row),
    )
  );
}
