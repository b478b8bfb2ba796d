import { CDATA_NODE, COMMENT_NODE, INSTRUCTION_NODE, isBlank, skipSpace, TEXT_NODE } from '@xmlwright/base';
import { XmlTreeError } from '../../errors.js';
import { normalizeLineEnds } from '../../syntax/chars.js';
import { newData } from '../nodes/build.js';
import { childrenOf, isElement, isText, type RawData, type RawElement, type RawNode } from '../nodes/raw.js';
import { checkComment, checkInstructionData, toText } from '../nodes/verify.js';
import { directText, textOfRun, textRun } from '../search/text.js';
import { clearContent, detachAll, detachChildren } from './children.js';
import { insertChild, setNodeValue } from './mutate.js';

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
    const reason = `<${element.tagName}> holds <${inner.tagName}>, so it has no single value; ${advice}`;
    throw new XmlTreeError('INVALID_CONTENT', reason);
  }
  const text = toText(value, `the value of <${element.tagName}>`, element);
  if (directText(element) === text) return;
  const texts = children.filter(isText);
  const main = texts.find(isSignificant) ?? texts[0];
  const run = new Set(main && (text !== '' || main.nodeType === CDATA_NODE) ? textRun(main) : []);
  detachChildren(
    element,
    texts.filter((node) => !run.has(node)),
  );
  if (run.size > 0) setRunText([...run], text);
  else appendText(element, text);
}

/** Checks a node's data. Comments and processing instructions cannot escape anything, so theirs is normalized as a parse would. */
export function checkData(nodeType: number, value: unknown, owner?: RawNode): string {
  if (nodeType === COMMENT_NODE) return checkComment(normalizeLineEnds(toText(value, 'a comment')));
  if (nodeType !== INSTRUCTION_NODE) return toText(value, 'a text', owner);
  const data = normalizeLineEnds(toText(value, 'a processing instruction'));
  return checkInstructionData(data.slice(skipSpace(data, 0)));
}

/** Whether a node is part of a value, and not only the whitespace around it. */
const isSignificant = (node: RawData): boolean => node.nodeType === CDATA_NODE || !isBlank(node.data);

/**
 * Sets the text of a run of adjacent nodes, and returns those that remain. The nodes that the new text starts and ends
 * with are kept, and one node between them takes the rest, so a value that was in a CDATA section stays in it.
 */
export function setRunText(run: readonly RawData[], text: string): RawData[] {
  if (textOfRun(run) === text) return [...run];
  const dataAt = (index: number): string => (run[index] as RawData).data;
  let rest = text;
  let first = 0;
  for (const limit = run.findLastIndex(isSignificant); first < limit && rest.startsWith(dataAt(first)); first++)
    rest = rest.slice(dataAt(first).length);
  const target = Math.max(
    run.findIndex((node, index) => index >= first && isSignificant(node)),
    first,
  );
  let last = run.length - 1;
  for (; last > target && rest.endsWith(dataAt(last)); last--) rest = rest.slice(0, rest.length - dataAt(last).length);
  const keepsTarget = rest !== '' || run.filter(isSignificant).length < 2 || text === '';
  const isKept = (index: number): boolean => index < first || index > last || (index === target && keepsTarget);
  if (keepsTarget) setNodeValue(run[target] as RawData, rest);
  detachAll(run.filter((_, index) => !isKept(index)));
  return run.filter((_, index) => isKept(index));
}
