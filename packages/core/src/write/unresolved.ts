// A reference to an unread entity reads as `&name;`, and so does the text `&amp;name;`. This file tells the two apart.
// In a "marked" value, `MARK` stands for the `&` of each real reference.
import { ATTRIBUTE_NODE, TEXT_NODE } from '@xmlwright/base';
import type { Parsed, RawAttribute, RawData, RawNode } from '../dom/nodes/raw.js';
import { isElement, isParsed, nextOutside, nextWithin } from '../dom/nodes/raw.js';
import { XmlTreeError } from '../errors.js';
import { ATTRIBUTE_START, VALUE_END, VALUE_START } from '../syntax/cells.js';
import { MARK, unmark } from '../syntax/references.js';
import { TEXT } from '../syntax/token.js';
import { type CommonRange, findCommonRanges } from './common-ranges.js';

/** What looks like a reference, marked or not. */
const LOOKALIKE = new RegExp(`[&${MARK}]([^&${MARK};]+);`, 'g');
export const MARKED_REFERENCE = new RegExp(`${MARK}([^&${MARK};]+);`, 'g');

/** The names of the references in a marked value. */
export const unreadNamesIn = (marked: string): string[] =>
  Array.from(marked.matchAll(MARKED_REFERENCE), ([, name]) => name as string);

/** The names of the unread entities that a node and all inside it refer to: one for each reference, in order. */
export const unreadEntitiesIn = (top: RawNode): string[] =>
  [...markedValuesIn(top)].flatMap(([marked]) => unreadNamesIn(marked));

/** `target` completes "cannot be written to". */
export function unreadEntityError(name: string, target: string): XmlTreeError {
  const advice = `supply its text with the parse option resolveExternal, or with { entities: { ${name}: '…' } }`;
  return new XmlTreeError(
    'UNREAD_ENTITY',
    `the entity &${name}; was never read, so it cannot be written to ${target}; ${advice}`,
  );
}

/** The marked values of the texts and attributes in a subtree that may refer to unread entities. */
export function* markedValuesIn(top: RawNode): Generator<[marked: string, isAttribute: boolean]> {
  const rewritten = new RewrittenTexts();
  const mayHaveAny = ({ source }: RawNode): boolean => source?.documentInfo.entities.hasUnresolved ?? true;
  if (top.nodeType === ATTRIBUTE_NODE) yield [markedAttributeValue(top as RawAttribute), true];
  for (let node: RawNode | null = top; node; ) {
    if (node.isUntouched && !mayHaveAny(node)) {
      node = nextOutside(node, top);
      continue;
    }
    if (isElement(node)) for (const attribute of node.attributes) yield [markedAttributeValue(attribute), true];
    else if (node.nodeType === TEXT_NODE && (node as RawData).data.includes('&')) {
      const { source, row = 0, data } = node as RawData;
      yield [rewritten.markedValue(node as RawData) ?? carryMarks(source?.markedValue(row) ?? '', data), false];
    }
    node = nextWithin(node, top);
  }
}

export function markedAttributeValue({ source, row = 0, value }: RawAttribute): string {
  if (!source?.documentInfo.entities.hasUnresolved) return value;
  if (source.attributeCell(row, ATTRIBUTE_START) < 0) return carryMarks(source.markedAttributeValue(row), value);
  const raw = source.text.slice(source.attributeCell(row, VALUE_START), source.attributeCell(row, VALUE_END));
  return carryMarks(source.documentInfo.entities.mark(raw, true), value);
}

/**
 * Marks the references in a value that was edited from `oldMarked`. A `&name;` in unchanged text keeps its kind, and
 * moved ones keep theirs in order. A new one is a reference if the old value had a reference of that name.
 */
export function carryMarks(oldMarked: string, value: string, knownRanges?: readonly CommonRange[]): string {
  if (!oldMarked.includes(MARK) || !value.includes('&')) return value;
  const ranges = knownRanges ?? findCommonRanges(unmark(oldMarked), value);
  const stayed = new Map<number, boolean>();
  const displaced = new Map<string, boolean[]>();
  const referenced = new Set<string>();
  let next = 0;
  for (const { 0: found, 1: name = '', index } of oldMarked.matchAll(LOOKALIKE)) {
    const isReference = found.startsWith(MARK);
    if (isReference) referenced.add(name);
    let range = ranges[next];
    while (range && range.from + range.length < index + found.length) range = ranges[++next];
    if (range && range.from <= index) stayed.set(index - range.from + range.to, isReference);
    else (displaced.get(name) ?? displaced.set(name, []).get(name))?.push(isReference);
  }
  for (const kinds of displaced.values()) kinds.reverse();
  return value.replace(LOOKALIKE, (found, name: string, index: number) =>
    (stayed.get(index) ?? displaced.get(name)?.pop() ?? referenced.has(name)) ? `${MARK}${name};` : found,
  );
}

/** Marks new and changed texts by comparing them with the text that their element has lost, by an edit or a split. */
export class RewrittenTexts {
  private readonly marked = new Map<RawNode, string>();
  private readonly compared = new Set<RawNode>();
  private lastParent: RawNode | null = null;
  private lastAncestor: Parsed | null = null;

  /** The marked value of a new or changed text, or `null` if its element had no reference to an unread entity. */
  markedValue(text: RawData): string | null {
    const element = this.parsedAncestor(text);
    if (element?.source.documentInfo.entities.hasUnresolved) this.compare(element);
    return this.marked.get(text) ?? null;
  }

  /** The nearest parsed ancestor. Texts come in document order, so the last answer usually cuts the search short. */
  private parsedAncestor({ parentNode }: RawNode): Parsed | null {
    let at = parentNode;
    while (at && !isParsed(at))
      at = at === this.lastParent || at === this.lastParent?.parentNode ? this.lastAncestor : at.parentNode;
    this.lastParent = parentNode && !isParsed(parentNode) ? parentNode : null;
    this.lastAncestor = at as Parsed | null;
    return this.lastAncestor;
  }

  private compare(element: Parsed): void {
    if (this.compared.has(element)) return;
    this.compared.add(element);
    const { source } = element;
    const texts: RawData[] = [];
    const keptRows = new Set<number>();
    for (let node = element.firstChild; node; node = (isParsed(node) ? nextOutside : nextWithin)(node, element)) {
      if (isRewritten(node, element)) texts.push(node as RawData);
      else if (node.source === source) keptRows.add(node.row as number);
    }
    let lost = '';
    const end = source.next(element.row);
    for (let row = element.row + 1; row < end; row = keptRows.has(row) ? source.next(row) : row + 1) {
      if (source.token(row) === TEXT && !keptRows.has(row)) lost += source.markedValue(row);
    }
    const whole = texts.map(({ data }) => data).join('');
    if (!whole.includes(MARK)) this.share(carryMarks(lost, whole), texts);
  }

  /**
   * Divides `marked` among the texts. A reference split over adjacent texts goes to the first, and otherwise is text.
   */
  private share(marked: string, texts: readonly RawData[]): void {
    let offset = 0;
    for (const run of adjacentRuns(texts)) {
      const length = run.reduce((sum, { data }) => sum + data.length, 0);
      const whole = withoutCutReference(marked.slice(offset, offset + length));
      let start = 0;
      let end = 0;
      for (const text of run) {
        end += text.data.length;
        const stop = endOfReference(whole, start, Math.max(start, end));
        this.marked.set(text, whole.slice(start, stop));
        start = stop;
      }
      offset += length;
    }
  }
}

function adjacentRuns(texts: readonly RawData[]): RawData[][] {
  const runs: RawData[][] = [];
  for (const [index, text] of texts.entries()) {
    if (text.previousSibling === texts[index - 1]) runs.at(-1)?.push(text);
    else runs.push([text]);
  }
  return runs;
}

function withoutCutReference(marked: string): string {
  const last = marked.lastIndexOf(MARK);
  return last < 0 || marked.includes(';', last) ? marked : marked.slice(0, last) + unmark(marked.slice(last));
}

function isRewritten(node: RawNode, { source, row }: Parsed): boolean {
  if (node.nodeType !== TEXT_NODE) return false;
  if (!isParsed(node)) return true;
  const isInside = node.source === source && node.row > row && node.row < source.next(row);
  return isInside && (node as RawNode as RawData).data !== source.peekValue(node.row);
}

/** Moves `end` past the marked reference that it cuts, if one starts at or after `start`. */
export function endOfReference(marked: string, start: number, end: number): number {
  const mark = marked.slice(start, end).lastIndexOf(MARK);
  return mark < 0 ? end : Math.max(end, marked.indexOf(';', start + mark) + 1);
}
