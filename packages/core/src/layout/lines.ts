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

/** The indentation that whitespace gives to what follows, or `null` if that does not start a line. */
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

/** One level of indentation, as an element's and its child's show it. */
export const indentStep = (outer: string | null, inner: string | null): string | null =>
  outer !== null && inner?.startsWith(outer) ? inner.slice(outer.length) : null;

const newlines = new WeakMap<Source, string>();

/** The first line end of a source. It is remembered, since a file of one line would be searched whole each time. */
export function newlineOf(source: Source | null | undefined): string {
  if (!source) return '\n';
  if (!newlines.has(source)) newlines.set(source, firstLineEnd(source.text) ?? '\n');
  return newlines.get(source) as string;
}
