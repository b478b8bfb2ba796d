// A search for text that contains a substring need only look at the elements whose source could contain it.
import { BRIEF, END, HEAD, LINK, NEXT, ROW_CELLS } from '../../syntax/cells.js';
import type { Source } from '../../syntax/source.js';

/** The characters that a predefined reference or a line end can stand for. */
const MAY_BE_ESCAPED = /[&<>"'\n]/;
const OTHER_REFERENCE = /&(?!amp;|lt;|gt;|quot;|apos;)/;
/** A prefix of this length is selective enough, and keeps the pattern small. */
const MAX_PATTERN_LENGTH = 24;

/** Whether the substring appears verbatim in the source, unless markup or an uncommon reference interrupts it. */
export const isWrittenLiterally = (part: string): boolean => !MAY_BE_ESCAPED.test(part);

/** `raw` is the source of one text node, and the substring must pass `isWrittenLiterally`. */
export const cannotContain = (raw: string, part: string): boolean => !raw.includes(part) && !OTHER_REFERENCE.test(raw);

/** Goes between two characters. It skips one end tag, and accepts any other markup, since the rest may follow it. */
const OR_INTERRUPTED = '(?:</[^<>]*>|(?!</))(?:[<&\\]]|';

/** Matches the substring, a prefix of it that markup interrupts, or a reference that could stand for any part of it. */
function candidatePattern(part: string): RegExp {
  const units = part.slice(0, MAX_PATTERN_LENGTH).split('');
  const escaped = units.map((unit) => `\\u${unit.charCodeAt(0).toString(16).padStart(4, '0')}`);
  const prefixes = escaped.join(OR_INTERRUPTED) + ')'.repeat(units.length - 1);
  return new RegExp(`${prefixes}|${OTHER_REFERENCE.source}`);
}

/** Skips the rows of one source that cannot contain a substring, which must pass `isWrittenLiterally`. */
export class SubstringFinder {
  private readonly pattern: RegExp;
  // The pattern has no match between these two offsets.
  private clearFrom = 0;
  private clearTo = -1;

  constructor(
    readonly source: Source,
    part: string,
  ) {
    this.pattern = candidatePattern(part);
  }

  /** The first row from `from` on that may hold the string, else `end`. The rows up to `end` must be whole subtrees. */
  nextRow(from: number, end: number): number {
    const { source } = this;
    const start = source.start(from);
    if (start < this.clearFrom || start > this.clearTo) {
      const text = source.text.slice(start, end < source.next(0) ? source.start(end) : undefined);
      const found = text.search(this.pattern);
      this.clearFrom = start;
      this.clearTo = start + (found < 0 ? text.length : found);
    }
    return firstRowEndingAfter(source, from, end, this.clearTo);
  }
}

/** Skips texts, and subtrees that end by an offset. It reads the typed arrays directly, which is quick even unoptimised. */
function firstRowEndingAfter({ rows, details }: Source, from: number, end: number, offset: number): number {
  let row = from;
  while (row < end) {
    const link = rows[row * ROW_CELLS + LINK] as number;
    if ((rows[row * ROW_CELLS + HEAD] as number) & BRIEF) row++;
    else if ((details[link + END] as number) > offset) break;
    else row = details[link + NEXT] as number;
  }
  return row;
}
