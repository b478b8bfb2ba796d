// Makes nodes: new ones, and those that are built on demand from a source index.

import { CDATA_NODE, COMMENT_NODE, TEXT_NODE, XMLNS_NAMESPACE } from '@xmlwright/base';
import * as slimdom from 'slimdom';
import type { DoctypeInfo } from '../../syntax/dtd.js';
import { limitFault } from '../../syntax/fault.js';
import { sourceNameOf } from '../../syntax/options.js';
import type { Source } from '../../syntax/source.js';
import { CDATA, COMMENT, DOCTYPE, START_TAG, TEXT } from '../../syntax/token.js';
import { type FullName, fullName } from './names.js';
import type { RawAttribute, RawData, RawDoctype, RawElement, RawNode } from './raw.js';
import {
  type Builder,
  LeanAttribute,
  LeanComment,
  LeanElement,
  LeanText,
  type LoneChildren,
  makeLean,
} from './slimdom-internals.js';

const builder: Builder = {
  children(element) {
    buildChildren(element, element.source as Source, element.row, element.loneChildren);
    element.loneChildren = null;
  },
  attributes(element) {
    const { source, row } = element;
    if (source === null) return [];
    const first = source.firstAttribute(row);
    const count = source.firstAttribute(row + 1) - first;
    countBuilt(source, row, count);
    const attributes = new Array<RawAttribute>(count);
    for (let i = 0; i < count; i++) {
      const at = first + i;
      attributes[i] = new LeanAttribute(source.attributeName(at), source.attributeValue(at), element, source, at);
    }
    return attributes;
  },
};

export const newElement = (name: FullName, source: Source | null = null, row = 0): RawElement =>
  new LeanElement(name, source, row, builder);

export const newAttribute = (name: FullName, value: string, source: Source | null = null, row = 0): RawAttribute =>
  new LeanAttribute(name, value, null, source, row);

export const newDeclaration = (prefix: string, uri: string): RawAttribute =>
  newAttribute(fullName(prefix ? `xmlns:${prefix}` : 'xmlns', XMLNS_NAMESPACE), uri);

export const newDocument = (source: Source | null = null): RawNode => makeLean(new slimdom.Document(), source, 0);

export function newData(nodeType: number, data: string, source: Source | null = null, row = 0): RawData {
  if (nodeType === TEXT_NODE) return new LeanText(data, source, row);
  if (nodeType === COMMENT_NODE) return new LeanComment(data, source, row);
  return makeLean(new slimdom.CDATASection(data), source, row);
}

export const newInstruction = (target: string, data: string, source: Source | null = null, row = 0): RawData =>
  makeLean(new slimdom.ProcessingInstruction(target, data), source, row);

export function newDoctype(
  ids: Omit<DoctypeInfo, 'internalSubset'>,
  source: Source | null = null,
  row = 0,
): RawDoctype {
  return makeLean(new slimdom.DocumentType(ids.name, ids.publicId ?? '', ids.systemId ?? ''), source, row);
}

/** Builds the node at a row. An element's children and attributes are built when they are first read. */
export function buildNode(source: Source, row: number): RawNode {
  switch (source.token(row)) {
    case START_TAG: {
      const element = new LeanElement(source.name(row), source, row, builder);
      if (source.next(row) > row + 1) element.first = undefined;
      return element;
    }
    case TEXT:
      return new LeanText(source.value(row), source, row);
    case CDATA:
      return newData(CDATA_NODE, source.value(row), source, row);
    case COMMENT:
      return newData(COMMENT_NODE, source.value(row), source, row);
    case DOCTYPE:
      return newDoctype(source.documentInfo.dtd.doctype as DoctypeInfo, source, row);
    default:
      return newInstruction(source.target(row), source.value(row), source, row);
  }
}

export function buildDocument(source: Source): RawNode {
  const document = newDocument(source);
  buildChildren(document, source, 0);
  return document;
}

export function buildChildren(parent: RawNode, source: Source, parentRow: number, lone?: LoneChildren | null): void {
  const end = source.next(parentRow);
  if (source.nodeCount > source.documentInfo.limits.nodes) {
    let count = lone ? -lone.size : 0;
    for (let row = parentRow + 1; row < end; row = source.next(row)) count++;
    countBuilt(source, parentRow, count);
  }
  let previous: RawNode | null = null;
  for (let row = parentRow + 1; row < end; row = source.next(row)) {
    if (source.isIgnored(row)) continue;
    const child = lone?.get(row) ?? buildNode(source, row);
    child.parentNode = parent;
    child.previousSibling = previous;
    if (previous === null) parent.firstChild = child;
    else previous.nextSibling = child;
    previous = child;
  }
  if (previous) previous.nextSibling = null;
  else parent.firstChild = null;
  parent.lastChild = previous;
}

/** Counts new nodes against `limits.nodes`. A source with fewer rows than the limit needs no counting. */
export function countBuilt(source: Source, row: number, count: number): void {
  const { limits, options } = source.documentInfo;
  if (source.nodeCount <= limits.nodes) return;
  if (source.builtCount + count > limits.nodes) {
    const what = 'use streamElements to read this document record by record: its tree would have more nodes than';
    const place = { ...source.locate(source.start(row)), sourceName: sourceNameOf(options) };
    throw limitFault('nodes', what, limits.nodes, 0).toError(place);
  }
  source.builtCount += count;
}
