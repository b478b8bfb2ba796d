// A search for content with a given string in it need look only at the elements whose source could spell that string.
import { BRIEF, END, HEAD, LINK, NEXT, ROW_CELLS } from '../../syntax/cells.js';
import type { Source } from '../../syntax/source.js';

/** The characters that a predefined reference or a line end can stand for. */
const MAY_BE_SPELLED_OTHERWISE = /[&<>"'\n]/;
const OTHER_REFERENCE = /&(?!amp;|lt;|gt;|quot;|apos;)/;
/** So much of a string is rare enough. */
const LONGEST_SOUGHT = 24;

/** Whether the text of a source has the string as it is, unless markup or another reference is in its way. */
export const isSpelledPlainly = (part: string): boolean => !MAY_BE_SPELLED_OTHERWISE.test(part);

/** Takes the source of one text, and a string that `isSpelledPlainly`. */
export const plainlyLacks = (raw: string, part: string): boolean => !raw.includes(part) && !OTHER_REFERENCE.test(raw);

/** Joins two characters of a string. It looks past one end tag, and takes other markup for a break that may hide the rest. */
const OR_BROKEN_OFF = '(?:</[^<>]*>|(?!</))(?:[<&\\]]|';

/** Matches the string, a start of it that is broken off, and a reference that could stand for any of it. */
function tracesOf(part: string): RegExp {
  const units = part.slice(0, LONGEST_SOUGHT).split('');
  const escaped = units.map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const pattern = escaped.join(OR_BROKEN_OFF) + ')'.repeat(units.length - 1);
  return new RegExp(`${pattern}|${OTHER_REFERENCE.source}`);
}

/** Passes over the rows of one source in whose content a string, which `isSpelledPlainly`, has left no trace. */
export class PartFinder {
  private readonly traces: RegExp;
  // No trace starts from the first of these offsets up to the second.
  private clearFrom = 0;
  private clearTo = -1;

  constructor(
    readonly source: Source,
    part: string,
  ) {
    this.traces = tracesOf(part);
  }

  /** The first row from `from` on that may hold the string, else `end`. The rows up to `end` must be whole subtrees. */
  nextRow(from: number, end: number): number {
    const { source } = this;
    const start = source.start(from);
    if (start < this.clearFrom || start > this.clearTo) {
      const text = source.text.slice(start, end < source.next(0) ? source.start(end) : undefined);
      const found = text.search(this.traces);
      this.clearFrom = start;
      this.clearTo = start + (found < 0 ? text.length : found);
    }
    return firstPast(source, from, end, this.clearTo);
  }
}

/** Passes over texts, and subtrees that end by an offset. It reads cells, to be quick before V8 has optimised it. */
function firstPast({ rows, details }: Source, from: number, end: number, offset: number): number {
  let row = from;
  while (row < end) {
    const link = rows[row * ROW_CELLS + LINK] as number;
    if ((rows[row * ROW_CELLS + HEAD] as number) & BRIEF) row++;
    else if ((details[link + END] as number) > offset) break;
    else row = details[link + NEXT] as number;
  }
  return row;
}
