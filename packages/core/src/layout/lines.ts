import { isSpace } from '@xmlwright/base';
import type { Source } from '../syntax/source.js';

const LINE_END = /\r\n?|\n/;
const LINE_ENDS = /\r\n?|\n/g;

export const hasLineEnd = (text: string): boolean => text.includes('\n') || text.includes('\r');

export const firstLineEnd = (text: string): string | null =>
  text[0] === '\n' ? '\n' : (LINE_END.exec(text)?.[0] ?? null);

export const withLineEnds = (text: string, newline: string): string => text.replace(LINE_ENDS, newline);

export function countLineEnds(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at++) {
    if (text[at] === '\n' || (text[at] === '\r' && text[at + 1] !== '\n')) count++;
  }
  return count;
}

/** The offset of the last line of a text, which is 0 if it has only one. */
export function lastLineStart(text: string, before = text.length): number {
  let at = before;
  while (at > 0 && text[at - 1] !== '\n' && text[at - 1] !== '\r') at--;
  return at;
}

/** The first line of a text with its line end, or `null` if it has no line end. */
export function firstLine(text: string): string | null {
  const match = LINE_END.exec(text);
  return match && text.slice(0, match.index + match[0].length);
}

/** The indent of whatever follows a gap, or `null` if the gap has no line end. */
export function indentAfter(gap: string): string | null {
  const start = lastLineStart(gap);
  return start === 0 ? null : gap.slice(start);
}

/** All the whitespace that ends at `offset`. */
export function spaceBefore(text: string, offset: number): string {
  let start = offset;
  while (start > 0 && isSpace(text.charCodeAt(start - 1))) start--;
  return text.slice(start, offset);
}

/** One level of indentation: how much deeper `inner` is than `outer`. */
export const indentUnitBetween = (outer: string | null, inner: string | null): string | null =>
  outer !== null && inner?.startsWith(outer) ? inner.slice(outer.length) : null;

/** Caches a function of a source. A source never changes, so the result stays valid. */
export function perSource<Result>(compute: (source: Source) => Result): (source: Source) => Result {
  const cache = new WeakMap<Source, Result>();
  return (source) => {
    if (!cache.has(source)) cache.set(source, compute(source));
    return cache.get(source) as Result;
  };
}

/** The first line end of a source. It is cached, since a file of one line would be searched to its end each time. */
export const newlineOf = perSource((source) => firstLineEnd(source.text) ?? '\n');

/** The fragments that `uncomment` parsed. The file's authors laid them out, so their lines are shifted, not redone. */
export const uncommentedSources = new WeakSet<Source>();
