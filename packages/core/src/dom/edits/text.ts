import { CDATA_NODE, COMMENT_NODE, INSTRUCTION_NODE, isBlank, skipSpace, TEXT_NODE } from '@xmlwright/base';
import { XmlTreeError } from '../../errors.js';
import { normalizeLineEnds } from '../../syntax/chars.js';
import { newData } from '../nodes/build.js';
import {
  childrenOf,
  isElement,
  isText,
  nextOutside,
  nextWithin,
  type RawData,
  type RawElement,
  type RawNode,
} from '../nodes/raw.js';
import { checkComment, checkInstructionData, toText } from '../nodes/verify.js';
import { deferredTree } from '../search/deferred.js';
import { clearContent, detachChildren } from './children.js';
import { insertChild, setNodeValue } from './mutate.js';
import { isSubstance, setRunText } from './text-run.js';

/** The text and CDATA directly inside a node. */
export function directText(parent: RawNode): string {
  // Most elements that are asked have one child, which then need not be built.
  const { source, row = 0, isDeferred } = parent as RawElement;
  if (isDeferred && source?.next(row) === row + 2) return source.stringValue(row);
  let text = '';
  for (let child = parent.firstChild; child; child = child.nextSibling) {
    if (isText(child)) text += child.data;
  }
  return text;
}

/** The text and CDATA at any depth. */
export function deepText(top: RawNode): string {
  let text = '';
  for (let node: RawNode | null = top; node; ) {
    const known: string | undefined = isElement(node)
      ? deferredTree.stringValue(node)
      : isText(node)
        ? node.data
        : undefined;
    text += known ?? '';
    node = known === undefined ? nextWithin(node, top) : nextOutside(node, top);
  }
  return text;
}

/** The adjacent text and CDATA nodes that XPath sees as one. */
export function textRun(node: RawData): RawData[] {
  let first = node;
  while (isText(first.previousSibling)) first = first.previousSibling;
  const run: RawData[] = [];
  for (let at: RawNode | null = first; isText(at); at = at.nextSibling) run.push(at);
  return run;
}

export function appendText(element: RawElement, value: unknown): void {
  const text = toText(value, 'a text', element);
  if (text !== '') insertChild(element, newData(TEXT_NODE, text), null);
}

export function setElementText(element: RawElement, value: unknown): void {
  const text = toText(value, `the text of <${element.tagName}>`, element);
  const only = element.firstChild;
  if (only === element.lastChild && isText(only) && (text !== '' || only.nodeType === CDATA_NODE || only.data === '')) {
    setNodeValue(only, text);
    return;
  }
  const children = childrenOf(element);
  const texts = children.filter(isText);
  const isAllText = texts.length === children.length;
  if (!children.some(isElement) && directText(element) === text) return;
  const isCdata = (node: RawData): boolean => node.nodeType === CDATA_NODE;
  const keepsCdata = isAllText && texts.some(isCdata) && texts.every((node) => isCdata(node) || isBlank(node.data));
  clearContent(element);
  if (text !== '') insertChild(element, newData(keepsCdata ? CDATA_NODE : TEXT_NODE, text), null);
}

/** Changes the text, and leaves the comments and processing instructions beside it. */
export function setElementValue(element: RawElement, value: unknown): void {
  const children = childrenOf(element);
  const inner = children.find(isElement);
  if (inner) {
    const advice = 'set the value of a child, or replace all content with setText';
    throw new XmlTreeError(
      'INVALID_CONTENT',
      `<${element.tagName}> holds <${inner.tagName}>, so it has no single value; ${advice}`,
    );
  }
  const text = toText(value, `the value of <${element.tagName}>`, element);
  if (directText(element) === text) return;
  const texts = children.filter(isText);
  const main = texts.find(isSubstance) ?? texts[0];
  const run = new Set(main && (text !== '' || main.nodeType === CDATA_NODE) ? textRun(main) : []);
  detachChildren(
    element,
    texts.filter((piece) => !run.has(piece)),
  );
  if (run.size > 0) setRunText([...run], text);
  else appendText(element, text);
}

/** Comments and processing instructions have no references, so their data is given the form that it will reload in. */
export function checkData(nodeType: number, value: unknown, owner?: RawNode): string {
  if (nodeType === COMMENT_NODE) return checkComment(normalizeLineEnds(toText(value, 'a comment')));
  if (nodeType !== INSTRUCTION_NODE) return toText(value, 'a text', owner);
  const data = normalizeLineEnds(toText(value, 'a processing instruction'));
  return checkInstructionData(data.slice(skipSpace(data, 0)));
}
