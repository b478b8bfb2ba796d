// Content is a block if it has no text of its own and its children start lines. Only in a block is whitespace layout.

import { sourceIndent } from '../syntax/indent.js';
import type { Source } from '../syntax/source.js';
import { CDATA, START_TAG, TEXT } from '../syntax/token.js';
import { gapText, isGapRow, referenceLines } from './gaps.js';
import { firstLineEnd, hasLineEnd, indentAfter, perSource } from './lines.js';

/** A summary of how an element's content was written in the input. It is filled child by child, from rows or tokens. */
export class ContentShape implements ContentListener {
  hasText = false;
  hasChild = false;
  hasElement = false;
  /** The gap before the end tag, or `null` until that has been read. */
  closingGap: string | null = null;
  /** The first gap with a line end before any child, and the first before an element. */
  firstLineGap: string | null = null;
  elementGap: string | null = null;
  opensWithLine = false;
  private hasInnerGap = false;
  private hasEmptyGap = false;

  addText(): void {
    this.hasText = true;
  }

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

  /** A few children may share a line, so a line end after the start tag or before the end tag is enough. */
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

/** Receives the children of an element in order. */
export interface ContentListener {
  /** `gap` stands before the child. An entity reference is one child, and no element. */
  addChild(gap: string, isElement: boolean, row?: number): void;
  addText(): void;
}

/**
 * Reports the children of a row to `listener`, and returns the gap after the last. Once a shape is known to be a block
 * with an indent, only text can change it, so the scan skips from text to text.
 */
export function scanContent(source: Source, parent: number, listener: ContentListener): string {
  const shape = listener instanceof ContentShape ? listener : null;
  const isSpelled = !source.isFromEntity(parent);
  let gap = '';
  let referenceStart = -1;
  for (let row = parent + 1, end = source.next(parent); row < end; row = source.next(row)) {
    if (shape?.opensWithLine && shape.elementGap) row = source.nextText(row, end);
    if (source.isIgnored(row)) continue;
    const token = source.token(row);
    if (isSpelled && source.isFromEntity(row)) {
      if (source.start(row) !== referenceStart) listener.addChild(gap, false);
      referenceStart = source.start(row);
    } else if (isGapRow(source, row)) {
      gap = gapText(source, row);
      continue;
    } else if (token === TEXT && isSpelled) {
      gap = scanText(source.text, source.start(row), source.end(row), listener);
      continue;
    } else if (token === TEXT || token === CDATA) listener.addText();
    else listener.addChild(gap, token === START_TAG, row);
    gap = '';
  }
  return gap;
}

/** Reports a text that is not only whitespace, and returns the gap after its last entity reference, if any. */
export function scanText(text: string, start: number, end: number, listener: ContentListener): string {
  const references = referenceLines(text, start, end);
  if (!references) {
    listener.addText();
    return '';
  }
  let done = start;
  for (const [from, to] of references) {
    listener.addChild(text.slice(done, from), false);
    done = to;
  }
  return text.slice(done, end);
}

/** Only the shapes of large elements are cached. Each child that is moved out of one asks for its shape again. */
const MIN_ROWS_TO_CACHE = 64;
const cachedShapes = perSource(() => new Map<number, ContentShape>());

export function shapeOf(source: Source, row: number): ContentShape {
  const cache = source.next(row) - row > MIN_ROWS_TO_CACHE ? cachedShapes(source) : null;
  const known = cache?.get(row);
  if (known) return known;
  const shape = new ContentShape();
  shape.closingGap = scanContent(source, row, shape);
  cache?.set(row, shape);
  return shape;
}

/** Whether a node started a line of its input, other than the first. */
export const startsLine = (source: Source, row: number): boolean =>
  (source.start(row) > 0 || source.place.location.line > 1) && sourceIndent(source, row) !== null;

/**
 * The indent of a source's outermost block, or `null` if it has no block. Content on one line is taken to be the
 * author's choice only if the source has blocks.
 */
export const outerIndentOf = perSource((source) => {
  let indent = source.place.kind === 'record' && startsLine(source, 1) ? source.place.indent : null;
  for (let row = 1; row < source.next(0) && !indent; row = source.next(row)) {
    const shape = source.token(row) === START_TAG ? shapeOf(source, row) : null;
    if (shape?.isBlock) indent = shape.elementIndent ?? '';
  }
  return indent;
});
