// A gap is the whitespace between two children, or between a child and a tag of its parent.
import { skipSpace } from '@xmlwright/base';
import type { RawNode } from '../dom/nodes/raw.js';
import { skipName } from '../syntax/chars.js';
import type { Source } from '../syntax/source.js';
import { countLineEnds, firstLine, hasLineEnd, lastLineStart } from './lines.js';

export const isGapRow = (source: Source, row: number): boolean => source.isSpace(row) && !source.isIgnored(row);

export const gapText = (source: Source, row: number): string =>
  source.isFromEntity(row) ? source.value(row) : source.raw(row);

export const countBlankLines = (gap: string): number => Math.max(0, countLineEnds(gap) - 1);

/** The blank lines of a gap, as they are written. */
export const blankLinesOf = (gap: string): string => gap.slice(firstLine(gap)?.length ?? 0, lastLineStart(gap));

/** Puts a gap together. A bare CR before an LF would read as one line end. */
export const joinGap = (ending: string, rest: string): string =>
  ending + (ending.endsWith('\r') && rest.startsWith('\n') ? '\n' : '') + rest;

/**
 * What is left of the gaps on both sides of a removed node, which takes its line along. The lines that stay keep their
 * ending and their indent, and `blankFrom` says whose blank lines stay.
 */
export function closeUp(before: string, after: string, blankFrom: 'before' | 'after' | 'larger' = 'larger'): string {
  const ending = firstLine(before);
  if (!hasLineEnd(after)) return before;
  if (ending === null) return after;
  const isBefore = blankFrom === 'larger' ? countLineEnds(before) > countLineEnds(after) : blankFrom === 'before';
  return joinGap(ending, blankLinesOf(isBefore ? before : after)) + after.slice(lastLineStart(after));
}

/** What stood between two nodes that were neighbours in their source, or `null` if they were not. */
export function gapInSource(first: RawNode, second: RawNode): string | null {
  const { source, row = 0 } = first;
  const secondRow = second.row ?? 0;
  if (!source || second.source !== source || source.parent(row) !== source.parent(secondRow)) return null;
  const next = source.next(row);
  if (secondRow !== next && (secondRow !== next + 1 || !isGapRow(source, next))) return null;
  return source.text.slice(source.end(row), source.start(secondRow));
}

const PREDEFINED = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);

/**
 * If the text from `start` to `end` is only entity references, each alone on its line: the start and the end of each.
 * Gaps lie around them.
 */
export function referenceLines(text: string, start: number, end: number): [start: number, end: number][] | null {
  const references: [number, number][] = [];
  for (let at = start; ; ) {
    const next = skipSpace(text, at);
    if (!hasLineEnd(text.slice(at, next))) return null;
    if (next >= end) return references;
    const nameEnd = text[next] === '&' ? skipName(text, next + 1) : next;
    if (nameEnd <= next + 1 || PREDEFINED.has(text.slice(next + 1, nameEnd))) return null;
    at = nameEnd + 1;
    references.push([next, at]);
  }
}
