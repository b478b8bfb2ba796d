// Finds what a changed value still has of the old one, in time and memory that grow with its length alone.
import { matchSequences } from '@xmlwright/base';
import { isInsidePair } from '../syntax/chars.js';

/** Characters that the old value has at `from`, and the new one at `to`. */
export interface KeptRun {
  from: number;
  to: number;
  length: number;
}

/** How much of each value is compared at a time, which bounds the memory that its words take. */
const WINDOW = 2 ** 20;
/** How much of the equal ends is compared all the same, so that the words next to a change are seen whole. */
const MARGIN = 64;

/**
 * The runs come in order. Words are compared, not letters, so that chance keeps little.
 * `syllables` count as words of their own even inside a word.
 */
export function findKeptRuns(old: string, now: string, syllables: readonly string[] = []): KeptRun[] {
  const shorter = Math.min(old.length, now.length);
  const prefix = equalAfter(old, 0, now, 0, shorter);
  const head = Math.max(0, prefix - MARGIN);
  const tail = Math.max(0, equalBefore(old, old.length, now, now.length, shorter - prefix) - MARGIN);
  const last = { from: old.length - tail, to: now.length - tail, length: tail };
  const runs = [{ from: 0, to: 0, length: head }];
  const words = wordPattern(syllables);
  for (let from = head, to = head; from < last.from && to < last.to; ) {
    const isFinal = last.from - from <= WINDOW && last.to - to <= WINDOW;
    const found = matchWords(
      old.slice(from, Math.min(from + WINDOW, last.from)).match(words) ?? [],
      now.slice(to, Math.min(to + WINDOW, last.to)).match(words) ?? [],
    );
    // What starts late in a window may have a better match in the next.
    const sure = isFinal ? found : found.filter((run) => Math.max(run.from, run.to) < WINDOW * 0.75);
    for (const run of sure) runs.push({ from: from + run.from, to: to + run.to, length: run.length });
    if (isFinal) break;
    const end = sure.at(-1);
    const hasProgress = end !== undefined && Math.max(end.from, end.to) + end.length > WINDOW / 4;
    from += hasProgress ? end.from + end.length : WINDOW / 2;
    to += hasProgress ? end.to + end.length : WINDOW / 2;
  }
  runs.push(last);
  return withWholeCharacters(grow(runs, old, now), now);
}

function wordPattern(syllables: readonly string[]): RegExp {
  if (syllables.length === 0) return /[ \t\n]+|&\w+;|\w+|./gs;
  const any = syllables.map((syllable) => syllable.replace(/[$()*+.?[\\\]^{|}]/g, '\\$&')).join('|');
  return new RegExp(`${any}|[ \\t\\n]+|&\\w+;|(?:(?!${any})\\w){1,256}|.`, 'gs');
}

function matchWords(oldWords: readonly string[], newWords: readonly string[]): KeptRun[] {
  const [isKeptOld, isKeptNew] = matchSequences(oldWords, newWords);
  const runs: KeptRun[] = [];
  let from = 0;
  let to = 0;
  let next = 0;
  for (const [index, { length }] of oldWords.entries()) {
    if (isKeptOld[index]) {
      while (!isKeptNew[next]) to += (newWords[next++] as string).length;
      append(runs, { from, to, length });
      to += length;
      next++;
    }
    from += length;
  }
  return runs;
}

/** Extends each run, letter by letter, into the changes on both sides of it. */
function grow(runs: readonly KeptRun[], old: string, now: string): KeptRun[] {
  const grown = runs.slice(0, 1);
  for (const { from, to, length } of runs.slice(1)) {
    const before = grown.at(-1) as KeptRun;
    const [oldEnd, newEnd] = [before.from + before.length, before.to + before.length];
    const room = Math.min(from - oldEnd, to - newEnd);
    const forward = equalAfter(old, oldEnd, now, newEnd, room);
    const back = equalBefore(old, from, now, to, room - forward);
    before.length += forward;
    append(grown, { from: from - back, to: to - back, length: length + back });
  }
  return grown;
}

function append(runs: KeptRun[], run: KeptRun): void {
  const last = runs.at(-1);
  if (last && last.from + last.length === run.from && last.to + last.length === run.to) last.length += run.length;
  else runs.push(run);
}

function withWholeCharacters(runs: readonly KeptRun[], now: string): KeptRun[] {
  return runs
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
