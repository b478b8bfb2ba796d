// Finds the ranges that an old and a new value have in common, in linear time and memory.
import { matchSequences } from '@xmlwright/base';
import { isInsidePair } from '../syntax/chars.js';

/** Characters that the old value has at `from`, and the new one at `to`. */
export interface CommonRange {
  from: number;
  to: number;
  length: number;
}

/** How much of each value is compared at a time, which bounds the memory that its words take. */
const WINDOW = 2 ** 20;
/** How much of the common prefix and suffix is compared anyway, so that the words next to a change are whole. */
const MARGIN = 64;

/**
 * Returns the ranges in order. Words are compared, not letters, to avoid chance matches. Each of `subwords` counts as a
 * word even inside another word.
 */
export function findCommonRanges(old: string, now: string, subwords: readonly string[] = []): CommonRange[] {
  const shorter = Math.min(old.length, now.length);
  const prefix = equalAfter(old, 0, now, 0, shorter);
  const head = Math.max(0, prefix - MARGIN);
  const tail = Math.max(0, equalBefore(old, old.length, now, now.length, shorter - prefix) - MARGIN);
  const last = { from: old.length - tail, to: now.length - tail, length: tail };
  const ranges = [{ from: 0, to: 0, length: head }];
  const words = wordPattern(subwords);
  for (let from = head, to = head; from < last.from && to < last.to; ) {
    const isFinal = last.from - from <= WINDOW && last.to - to <= WINDOW;
    const found = matchWords(
      old.slice(from, Math.min(from + WINDOW, last.from)).match(words) ?? [],
      now.slice(to, Math.min(to + WINDOW, last.to)).match(words) ?? [],
    );
    // A range that starts late in a window may have a better match in the next window.
    const sure = isFinal ? found : found.filter((range) => Math.max(range.from, range.to) < WINDOW * 0.75);
    for (const range of sure) ranges.push({ from: from + range.from, to: to + range.to, length: range.length });
    if (isFinal) break;
    const end = sure.at(-1);
    const hasProgress = end !== undefined && Math.max(end.from, end.to) + end.length > WINDOW / 4;
    from += hasProgress ? end.from + end.length : WINDOW / 2;
    to += hasProgress ? end.to + end.length : WINDOW / 2;
  }
  ranges.push(last);
  return withWholeCharacters(grow(ranges, old, now), now);
}

function wordPattern(subwords: readonly string[]): RegExp {
  if (subwords.length === 0) return /[ \t\n]+|&\w+;|\w+|./gs;
  const any = subwords.map((subword) => subword.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  return new RegExp(`${any}|[ \\t\\n]+|&\\w+;|(?:(?!${any})\\w){1,256}|.`, 'gs');
}

function matchWords(oldWords: readonly string[], newWords: readonly string[]): CommonRange[] {
  const [isKeptOld, isKeptNew] = matchSequences(oldWords, newWords);
  const ranges: CommonRange[] = [];
  let from = 0;
  let to = 0;
  let next = 0;
  for (const [index, { length }] of oldWords.entries()) {
    if (isKeptOld[index]) {
      while (!isKeptNew[next]) to += (newWords[next++] as string).length;
      append(ranges, { from, to, length });
      to += length;
      next++;
    }
    from += length;
  }
  return ranges;
}

/** Extends each range, letter by letter, into the changed text on both sides of it. */
function grow(ranges: readonly CommonRange[], old: string, now: string): CommonRange[] {
  const grown = ranges.slice(0, 1);
  for (const { from, to, length } of ranges.slice(1)) {
    const before = grown.at(-1) as CommonRange;
    const [oldEnd, newEnd] = [before.from + before.length, before.to + before.length];
    const room = Math.min(from - oldEnd, to - newEnd);
    const forward = equalAfter(old, oldEnd, now, newEnd, room);
    const back = equalBefore(old, from, now, to, room - forward);
    before.length += forward;
    append(grown, { from: from - back, to: to - back, length: length + back });
  }
  return grown;
}

function append(ranges: CommonRange[], range: CommonRange): void {
  const last = ranges.at(-1);
  if (last && last.from + last.length === range.from && last.to + last.length === range.to) last.length += range.length;
  else ranges.push(range);
}

function withWholeCharacters(ranges: readonly CommonRange[], now: string): CommonRange[] {
  return ranges
    .map(({ from, to, length }) => {
      const cut = Number(isInsidePair(now, to));
      return { from: from + cut, to: to + cut, length: length - cut - Number(isInsidePair(now, to + length)) };
    })
    .filter(({ length }) => length >= 0);
}

function equalAfter(a: string, aStart: number, b: string, bStart: number, most: number): number {
  let count = 0;
  while (count < most && a.charCodeAt(aStart + count) === b.charCodeAt(bStart + count)) count++;
  return count;
}

function equalBefore(a: string, aEnd: number, b: string, bEnd: number, most: number): number {
  let count = 0;
  while (count < most && a.charCodeAt(aEnd - count - 1) === b.charCodeAt(bEnd - count - 1)) count++;
  return count;
}
