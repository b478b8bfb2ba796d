import { isBlank, TEXT_NODE } from '@xmlwright/base';
import { isParsed, isText, type RawElement } from '../dom/raw.js';
import type { Source } from '../syntax/source.js';
import { DEFAULT_INDENT, type Style } from './format.js';
import { firstLineEnd, indentAfter, indentStep } from './lines.js';
import { gapText, isGap, isOriginalChild, sourceIndent } from './origin.js';
import { FixedSpacing, LineKeeping, Reindenting, type Spacing } from './spacing.js';

/** Where a node is being written. */
export interface Place {
  /** The whitespace before it on its line, or `null` if it does not start one. */
  readonly indent: string | null;
  /** One level of indentation around here. */
  readonly step: string;
  /** It is new here, or inside something that is, so any indentation that it has is for another place. */
  readonly isDisplaced: boolean;
  readonly preservesSpace: boolean;
  /** Whether the namespaces in scope are those that it was parsed under. */
  readonly hasSourceScope: boolean;
}

/** How an element's content is laid out. Content without one is written as the tree has it. */
export interface Layout {
  readonly spacing: Spacing;
  readonly step: string;
  /** The row of the gap that is held back for the end tag, or -1. */
  readonly closingRow: number;
  /** Whether the user took whitespace nodes out, which must then stay out. */
  readonly lacksGaps: boolean;
}

const isGapRow = (source: Source, row: number): boolean => source.isSpace(row) && !source.isIgnored(row);

/** The row of the gap before an element's end tag, or -1. */
function closingGapRow(source: Source, row: number): number {
  const last = source.next(row) - 1;
  return source.parent(last) === row && isGapRow(source, last) && !source.isFromEntity(last) ? last : -1;
}

/** The first gap in an element's source that starts a line for a child. */
function firstLinedGap(source: Source, row: number): string | null {
  const closingRow = closingGapRow(source, row);
  for (let child = row + 1, end = source.next(row); child < end && child !== closingRow; child = source.next(child)) {
    if (isGapRow(source, child) && indentAfter(gapText(source, child)) !== null) return gapText(source, child);
  }
  return null;
}

function countGaps(source: Source, row: number): number {
  let count = 0;
  for (let child = row + 1, end = source.next(row); child < end; child = source.next(child)) {
    if (isGapRow(source, child)) count++;
  }
  return count;
}

/** The indentation of a source's outermost element, which has one only if its content does. */
export function topPlace(source: Source, row: number): Pick<Place, 'indent' | 'step'> {
  const firstGap = firstLinedGap(source, row);
  if (firstGap === null) return { indent: null, step: DEFAULT_INDENT };
  const indent = sourceIndent(source, row) ?? '';
  return { indent, step: indentStep(indent, indentAfter(firstGap)) ?? DEFAULT_INDENT };
}

/** `newline` is the line end in use around the element. */
export function chooseLayout(element: RawElement, place: Place, style: Style, newline: string): Layout | null {
  return style.layout === 'preserve'
    ? preservingLayout(element, place, style, newline)
    : fixedLayout(element, place, style, newline);
}

const layoutOf = (spacing: Spacing, step: string): Layout => ({ spacing, step, closingRow: -1, lacksGaps: false });

function fixedLayout(element: RawElement, { indent }: Place, style: Style, newline: string): Layout | null {
  if (indent === null) return null;
  let hasMarkup = false;
  for (let child = element.firstChild; child; child = child.nextSibling) {
    if (!isText(child)) hasMarkup = true;
    else if (child.nodeType !== TEXT_NODE || !isBlank(child.data)) return null;
  }
  if (!hasMarkup) return null;
  if (style.layout === 'compact') return layoutOf(new FixedSpacing(newline, '', ''), '');
  const step = style.indent ?? DEFAULT_INDENT;
  return layoutOf(new FixedSpacing(newline, newline + indent + step, newline + indent), step);
}

function preservingLayout(element: RawElement, place: Place, style: Style, newline: string): Layout | null {
  if (place.indent === null && !isParsed(element)) return null;
  let gapCount = 0;
  let hasMarkup = false;
  let hasOriginalMarkup = false;
  for (let child = element.firstChild; child; child = child.nextSibling) {
    if (!isText(child)) {
      hasMarkup = true;
      hasOriginalMarkup ||= isOriginalChild(child, element);
    } else if (isGap(child)) gapCount++;
    else return null;
  }
  const reindent = (indent: string, lineEnd = newline): Layout => {
    const step = style.indent ?? place.step;
    return layoutOf(new Reindenting(lineEnd, indent, indent + step), step);
  };
  if (place.isDisplaced && place.indent !== null) return hasMarkup ? reindent(place.indent) : null;

  const { source, row = 0 } = element;
  const firstGap = source ? firstLinedGap(source, row) : null;
  const closingRow = source ? closingGapRow(source, row) : -1;
  const closingGap = source && closingRow >= 0 ? source.raw(closingRow) : null;
  if (!source || firstGap === null) {
    const indent = place.indent ?? indentAfter(closingGap ?? '');
    const isFirstContent = hasMarkup && !hasOriginalMarkup && (!source || source.firstElement(row) < 0);
    return isFirstContent && indent !== null ? reindent(indent, firstLineEnd(closingGap ?? '') ?? newline) : null;
  }
  const lacksGaps = !element.wasCleared && gapCount < countGaps(source, row);
  if (gapCount === 0 && (lacksGaps || !hasMarkup)) return null;
  const spacing = new LineKeeping(firstGap);
  if (!lacksGaps) spacing.closingGap = closingGap;
  const step = indentStep(place.indent, indentAfter(firstGap)) ?? place.step;
  return { spacing, step, closingRow, lacksGaps };
}
