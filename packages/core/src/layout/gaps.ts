// A gap is the whitespace between two children, or between a child and a tag of its parent.

import { skipSpace } from '@xmlwright/base';
import type { RawNode } from '../dom/nodes/raw.js';
import { skipName } from '../syntax/chars.js';
import type { Source } from '../syntax/source.js';
import { countLineEnds, firstLine, hasLineEnd, lastLineStart, withLineEnds } from './lines.js';

export const isGapRow = (source: Source, row: number): boolean => source.isSpace(row) && !source.isIgnored(row);

export const gapText = (source: Source, row: number): string =>
  source.isFromEntity(row) ? source.value(row) : source.raw(row);

export const countBlankLines = (gap: string): number => Math.max(0, countLineEnds(gap) - 1);

/** The blank lines of a gap, as they are written. */
export const blankLinesOf = (gap: string): string => gap.slice(firstLine(gap)?.length ?? 0, lastLineStart(gap));

/** Joins two parts of a gap. An extra LF keeps a bare CR and a following LF from reading as one line end. */
export const joinGap = (ending: string, rest: string): string =>
  ending + (ending.endsWith('\r') && rest.startsWith('\n') ? '\n' : '') + rest;

/**
 * Merges the gaps on both sides of a removed node, so that the node's line disappears. The line above keeps its line
 * end and the line below its indent. `blankFrom` says which gap's blank lines stay.
 */
export function mergeGaps(before: string, after: string, blankFrom: 'before' | 'after' | 'larger' = 'larger'): string {
  const ending = firstLine(before);
  if (!hasLineEnd(after)) return before;
  if (ending === null) return after;
  const isBefore = blankFrom === 'larger' ? countLineEnds(before) > countLineEnds(after) : blankFrom === 'before';
  return joinGap(ending, blankLinesOf(isBefore ? before : after)) + after.slice(lastLineStart(after));
}

/** The source text between two nodes that were adjacent siblings there, or `null` if they were not. */
export function gapInSource(first: RawNode, second: RawNode): string | null {
  const { source, row = 0 } = first;
  const secondRow = second.row ?? 0;
  if (!source || second.source !== source || source.parent(row) !== source.parent(secondRow)) return null;
  const next = source.next(row);
  if (secondRow !== next && (secondRow !== next + 1 || !isGapRow(source, next))) return null;
  return source.text.slice(source.end(row), source.start(secondRow));
}

const PREDEFINED = new Set(['amp', 'lt', 'gt', 'quot', 'apos']);

/** The ranges of the entity references in a text that holds only references on lines of their own, or else `null`. */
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

/** Adapts a gap from a block's place in the source to its place in the output. `isClosing` marks the last gap. */
export type Reindent = (gap: string, isClosing: boolean) => string;

export const unchanged: Reindent = (gap) => gap;

export const withNewline =
  (newline: string): Reindent =>
  (gap) =>
    withLineEnds(gap, newline);

/** Moves each line as far as the element moved, so that moving it back restores every byte. */
export const shifted =
  (from: string, to: string): Reindent =>
  (gap) => {
    const lineStart = lastLineStart(gap);
    if (lineStart === 0 || !gap.startsWith(from, lineStart)) return gap;
    return gap.slice(0, lineStart) + to + gap.slice(lineStart + from.length);
  };

/** Gives every line a new indent, and keeps up to `maxBlankLines` blank lines in each gap. */
export function indented(newline: string, indent: string, indentUnit: string, maxBlankLines: number): Reindent {
  // Built once, because the output keeps a reference to each gap.
  const [line, closingLine] = [newline + indent + indentUnit, newline + indent];
  return (gap, isClosing) => {
    if (!hasLineEnd(gap)) return gap;
    return newline.repeat(Math.min(countBlankLines(gap), maxBlankLines)) + (isClosing ? closingLine : line);
  };
}
