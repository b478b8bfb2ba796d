// A tree as a comparison sees it: without prefixes, escaping or the DOCTYPE, and with layout marked apart from text.
import {
  ATTRIBUTE_NODE,
  COMMENT_NODE,
  DOCTYPE_NODE,
  isBlank,
  prefixOf,
  TEXT_NODE,
  trimSpace,
  XSI_NAMESPACE,
} from '@xmlwright/base';
import { hasSourceData } from '../dom/nodes/origin.js';
import {
  isElement,
  isParsed,
  isText,
  type RawAttribute,
  type RawData,
  type RawDoctype,
  type RawElement,
  type RawNode,
} from '../dom/nodes/raw.js';
import { declaredPrefix, lookupPrefix } from '../dom/nodes/scope.js';
import { gapInSource } from '../layout/gaps.js';
import { isLayoutSpace } from '../layout/prose.js';
import { ContentShape, shapeOf } from '../layout/shape.js';

/** An attribute or a child. Text and CDATA that only ignored comments separate are one item. */
export interface ComparedNode {
  /** The first of its nodes. */
  readonly node: RawNode;
  /** Only items with the same label can be versions of each other. */
  readonly label: string;
  /** `''` for an element. */
  value: string;
  /** Whether it is whitespace that a format may replace, which is layout unless there is text beside it. */
  isGap: boolean;
  /** Whether it is literal whitespace. If it is no gap it is compared, but it does not make the content mixed. */
  isSpace?: boolean;
}

const expandedName = (localName: string, uri: string | null | undefined): string =>
  uri ? `${localName} ${uri}` : localName;

const XSI_TYPE = /* @__PURE__ */ expandedName('type', XSI_NAMESPACE);

export function compared(node: RawNode): ComparedNode {
  if (isElement(node)) return { node, label: expandedName(node.localName, node.namespaceURI), value: '', isGap: false };
  if (node.nodeType === ATTRIBUTE_NODE) return comparedAttribute(node as RawAttribute);
  return { node, label: isText(node) ? '#text' : `?${node.nodeName}`, value: leafValue(node), isGap: false };
}

function leafValue(node: RawNode): string {
  const { data, value, publicId, systemId } = node as RawData & RawAttribute & RawDoctype;
  return node.nodeType === DOCTYPE_NODE ? `"${publicId}" "${systemId}"` : (data ?? value ?? '');
}

function comparedAttribute(node: RawAttribute): ComparedNode {
  const name = expandedName(node.localName, node.namespaceURI);
  return { node, label: `@${name}`, value: name === XSI_TYPE ? typeName(node) : node.value, isGap: false };
}

/** Resolves the prefix in `xsi:type`, the only attribute whose value is known to be a name. */
function typeName({ value, ownerElement }: RawAttribute): string {
  const name = trimSpace(value);
  const colon = name.indexOf(':');
  const uri = lookupPrefix(ownerElement, prefixOf(name));
  return uri === undefined ? name : expandedName(name.slice(colon + 1), uri);
}

export function attributesOf(element: RawElement): ComparedNode[] {
  const items: ComparedNode[] = [];
  for (const attribute of element.attributes) if (declaredPrefix(attribute) === null) items.push(compared(attribute));
  return items;
}

/** A reference or a CDATA section is how an author says that whitespace is meant. */
const isPlainSpace = (node: RawData): boolean =>
  node.nodeType === TEXT_NODE &&
  (isParsed(node) && hasSourceData(node) ? node.source.isSpace(node.row) : isBlank(node.data));

/** Whether an element was parsed as a block, where a save gives a line to each child that an edit brings. */
function wasBlock(parent: RawNode): boolean {
  if (!isElement(parent) || !isParsed(parent)) return false;
  const { isBlock, hasChild } = shapeOf(parent.source, parent.row);
  return isBlock && hasChild;
}

/** Whether an edit left a comment with no whitespace after it, so that the save will end its line. */
function willEndLine(comment: RawNode): boolean {
  const next = comment.nextSibling;
  return (
    !isText(next) && (next === null || gapInSource(comment, next) !== '') && wasBlock(comment.parentNode as RawNode)
  );
}

/** The children of an element or a document, with all of their whitespace. */
export function comparedContent(parent: RawNode, withComments: boolean): ComparedNode[] {
  const items: ComparedNode[] = [];
  // The text items since the last node that is neither text nor a comment.
  let run: ComparedNode[] = [];
  let isSpace = true;
  let endsLine = false;
  for (let node = parent.firstChild; ; node = node.nextSibling) {
    if (isText(node)) {
      if (node.data === '') continue;
      isSpace &&= isPlainSpace(node);
      endsLine ||= isSpace && node.data.includes('\n');
      const last = items.at(-1);
      if (last && isText(last.node)) last.value += node.data;
      else {
        const item = compared(node);
        items.push(item);
        run.push(item);
      }
    } else if (node?.nodeType === COMMENT_NODE) {
      if (withComments) items.push(compared(node));
      endsLine ||= run.length > 0 && willEndLine(node);
    } else {
      for (const item of run) {
        item.isGap = isSpace && (endsLine || isLayoutSpace(run[0]?.node as RawNode));
        item.isSpace = isSpace;
      }
      if (node === null) return items;
      if (node.nodeType !== DOCTYPE_NODE) items.push(compared(node));
      if (run.length > 0) [run, isSpace, endsLine] = [[], true, false];
    }
  }
}

/** Whether the gaps in some content are only layout: it has no text, and is either a block or all on one line. */
export function hasOnlyLayout(parent: RawNode, content: readonly ComparedNode[], preservesSpace: boolean): boolean {
  const shape = new ContentShape();
  let gap = '';
  for (const { node, isGap, isSpace } of content) {
    if (isGap) gap = '\n';
    else if (isSpace && !preservesSpace) gap = ' ';
    else if (isText(node)) return false;
    else {
      shape.addChild(gap, isElement(node));
      gap = '';
    }
  }
  shape.closingGap = gap;
  const isLayout = preservesSpace ? shape.isBlock && shape.hasChild : shape.isBlock || shape.firstLineGap === null;
  return isLayout || wasBlock(parent);
}

export const withoutGaps = (content: readonly ComparedNode[]): ComparedNode[] => content.filter(({ isGap }) => !isGap);
