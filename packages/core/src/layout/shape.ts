// Content is block if it has no text of its own and its children start lines. Only there is whitespace layout.

import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { CDATA, START_TAG, TEXT } from '../syntax/token.js';
import { gapText, isGapRow, referenceLines } from './gaps.js';
import { firstLineEnd, hasLineEnd, indentAfter } from './lines.js';

/** What an element's content showed in the input. It is told of the content in order, from rows or from tokens. */
export class Shape {
  hasText = false;
  hasChild = false;
  hasElement = false;
  /** The gap before the end tag, or `null` until that has been read. */
  closingGap: string | null = null;
  /** The first gap that starts a line for any child, and for an element. */
  firstLineGap: string | null = null;
  elementGap: string | null = null;
  opensWithLine = false;
  private hasInnerGap = false;
  private hasEmptyGap = false;

  addChild(gap: string, isElement: boolean): void {
    if (this.elementGap === null && hasLineEnd(gap)) {
      this.opensWithLine ||= !this.hasChild;
      this.firstLineGap ??= gap;
      if (isElement) this.elementGap = gap;
    }
    if (gap === '') this.hasEmptyGap = true;
    else this.hasInnerGap ||= this.hasChild;
    this.hasChild = true;
    this.hasElement ||= isElement;
  }

  /** The indent of the child elements, if one starts a line. */
  get elementIndent(): string | null {
    return this.elementGap && indentAfter(this.elementGap);
  }

  /** People let a few children share a line, so it is enough that the lines begin or end at the element's own tags. */
  get isBlock(): boolean {
    if (this.hasText) return false;
    const closesWithLine = hasLineEnd(this.closingGap ?? '\n');
    return this.firstLineGap === null ? closesWithLine && !this.hasElement : this.opensWithLine || closesWithLine;
  }

  get isEmpty(): boolean {
    return !this.hasText && !this.hasChild && !this.closingGap;
  }

  get isInline(): boolean {
    return !this.isBlock && !this.isEmpty;
  }

  /** Whether every gap holds whitespace. Like `separatesWords`, this is exact only for inline content. */
  get isEvenlySpaced(): boolean {
    return !this.hasEmptyGap && Boolean(this.closingGap);
  }

  /** Whether whitespace stands between two children but not in every gap, as it does between words. */
  get separatesWords(): boolean {
    return this.hasInnerGap && !this.isEvenlySpaced;
  }

  get newline(): string {
    return firstLineEnd(this.firstLineGap ?? this.closingGap ?? '') ?? '\n';
  }
}

/** Those who follow content: a `Shape`, or a list of siblings. */
export interface ContentListener {
  /** `row` is that of an element with tags of its own in the text, else -1. */
  child(gap: string, row: number): void;
  text(): void;
}

/**
 * Goes through the children of a row, and gives the gap after the last. Once a `shape` has seen an element start a line,
 * only text can change it, so the rest of a long list is passed over quickly.
 */
export function followContent(source: Source, parent: number, listener: ContentListener, shape?: Shape): string {
  const isSpelled = !source.isFromEntity(parent);
  let gap = '';
  let referenceStart = -1;
  for (let row = parent + 1, end = source.next(parent); row < end; row = source.next(row)) {
    if (shape?.opensWithLine && shape.elementGap) row = source.nextText(row, end);
    if (source.isIgnored(row)) continue;
    const token = source.token(row);
    if (isSpelled && source.isFromEntity(row)) {
      if (source.start(row) !== referenceStart) listener.child(gap, -1);
      referenceStart = source.start(row);
    } else if (isGapRow(source, row)) {
      gap = gapText(source, row);
      continue;
    } else if (token === TEXT || token === CDATA) {
      const isText = token === CDATA || !isSpelled;
      gap = isText ? noteText(listener) : followText(source.text, source.start(row), source.end(row), listener);
      continue;
    } else listener.child(gap, token === START_TAG ? row : -1);
    gap = '';
  }
  return gap;
}

function noteText(listener: ContentListener): string {
  listener.text();
  return '';
}

/** Goes through text that is not only whitespace, and gives the gap that it ends with. */
export function followText(text: string, start: number, end: number, listener: ContentListener): string {
  const references = referenceLines(text, start, end);
  if (!references) return noteText(listener);
  let done = start;
  for (const [from, to] of references) {
    listener.child(text.slice(done, from), -1);
    done = to;
  }
  return text.slice(done, end);
}

/** A long list is asked about once for each child that is taken from it. */
const ROWS_WORTH_REMEMBERING = 64;
const shapes = new WeakMap<Source, Map<number, Shape>>();

export function shapeOf(source: Source, row: number): Shape {
  const isLong = source.next(row) - row > ROWS_WORTH_REMEMBERING;
  const known = isLong ? shapes.get(source)?.get(row) : undefined;
  if (known) return known;
  const shape = new Shape();
  shape.closingGap = followContent(
    source,
    row,
    {
      child: (gap, child) => shape.addChild(gap, child >= 0),
      text: () => {
        shape.hasText = true;
      },
    },
    shape,
  );
  if (isLong) shapes.set(source, (shapes.get(source) ?? new Map<number, Shape>()).set(row, shape));
  return shape;
}

/** Whether a node started a line of its input, other than the first. */
export const startsLine = (source: Source, row: number): boolean =>
  (source.start(row) > 0 || source.place.location.line > 1) && sourceIndent(source, row) !== null;

const outerIndents = new WeakMap<Source, string | null>();

/**
 * The indent of a source's outermost block, or `null` if it has none. Only in a source with lines was it a choice to
 * write something on one line.
 */
export function outerIndentOf(source: Source): string | null {
  let indent = outerIndents.get(source);
  if (indent !== undefined) return indent;
  indent = source.place.kind === 'record' && startsLine(source, 1) ? source.place.indent : null;
  for (let row = 1; row < source.next(0) && !indent; row = source.next(row)) {
    const shape = source.token(row) === START_TAG ? shapeOf(source, row) : null;
    if (shape?.isBlock) indent = shape.elementIndent ?? '';
  }
  outerIndents.set(source, indent);
  return indent;
}
