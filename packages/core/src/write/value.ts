import { hasSourceData } from '../dom/nodes/origin.js';
import { isParsed, type RawAttribute, type RawData } from '../dom/nodes/raw.js';
import type { SourceRange } from '../layout/segments.js';
import { ATTRIBUTE_START, VALUE_END, VALUE_START } from '../syntax/cells.js';
import { MARK, unmark } from '../syntax/references.js';
import type { Source } from '../syntax/source.js';
import { type CommonRange, findCommonRanges } from './common-ranges.js';
import type { Destination } from './destination.js';
import { checkValue, type Delimiter, describePlace, escapeJoin, escapeValue, JOIN_LOOKAHEAD } from './escape.js';
import type { Output } from './output.js';
import { ENTITY_REFERENCE, SpellingCursor, subwordsIn } from './spelling.js';
import { carryMarks, endOfReference, MARKED_REFERENCE, RewrittenTexts } from './unresolved.js';
import { controlReferredTo } from './version.js';

/** Writes text and attribute values, keeping as much of their spelling as still holds. */
export class ValueWriter {
  private rewritten: RewrittenTexts | null = null;

  constructor(
    private readonly out: Output,
    private readonly destination: Destination,
  ) {}

  writeText(text: RawData): void {
    if (!isParsed(text)) {
      this.writeMarked(this.markedFromContext(text) ?? this.withoutMarks(text.data, ''), '');
      return;
    }
    const { source, row, data } = text;
    const isUnchanged = hasSourceData(text);
    const marked = isUnchanged ? null : this.markedFromContext(text);
    if (source.isFromEntity(row)) this.writeMarked(marked ?? this.carry(source.markedValue(row), data, ''), '');
    else this.write(data, '', { source, start: source.start(row), end: source.end(row) }, isUnchanged, marked);
  }

  /** Writes an attribute's value. `isAsSpelled` says that its source text is known to give the same value here. */
  writeAttribute(attribute: RawAttribute, quote: string, isAsSpelled: boolean): void {
    const { value } = attribute;
    if (!isParsed(attribute)) {
      this.out.write(escapeValue(value, quote, this.out));
      return;
    }
    const { source, row } = attribute;
    if (source.attributeCell(row, ATTRIBUTE_START) < 0) {
      this.writeMarked(this.carry(source.markedAttributeValue(row), value, quote), quote);
      return;
    }
    const start = source.attributeCell(row, VALUE_START);
    const end = source.attributeCell(row, VALUE_END);
    this.write(value, quote, { source, start, end }, isAsSpelled, null);
  }

  /** `givenMarked` is the marked value, if `RewrittenTexts` has worked it out from the text around. */
  private write(
    value: string,
    delimiter: Delimiter,
    spelled: SourceRange,
    isUnchanged: boolean,
    givenMarked: string | null,
  ): void {
    const { source, start, end } = spelled;
    const raw = source.text.slice(start, end);
    if (isUnchanged && this.canCopy(source, raw, delimiter)) {
      this.copy(source, start, end);
      return;
    }
    const { entities, input } = source.documentInfo;
    const isAttribute = delimiter !== '';
    const oldMarked = entities.mark(raw, isAttribute);
    const old = unmark(oldMarked);
    const mayHaveOwnSpelling =
      !this.out.canCopyUnchecked(source) || input.decoder.hasRareSpellings || ENTITY_REFERENCE.test(raw);
    if (!mayHaveOwnSpelling && escapeValue(old, delimiter, this.out) === raw) {
      this.writeMarked(givenMarked ?? this.withoutMarks(value, delimiter), delimiter);
      return;
    }
    const now = givenMarked === null ? this.withoutMarks(value, delimiter) : unmark(givenMarked);
    // A value that was one entity is replaced as a whole: 1.0 to 1.0.1 must not give &version;.1
    const isOneEntity = raw.lastIndexOf('&') === 0 && raw.indexOf(';') === raw.length - 1 && ENTITY_REFERENCE.test(raw);
    const decode = (reference: string): string => entities.decode(reference, isAttribute);
    const ranges =
      old === now ? [{ from: 0, to: 0, length: old.length }] : findCommonRanges(old, now, subwordsIn(raw, decode));
    const marked = givenMarked ?? carryMarks(oldMarked, now, ranges);
    this.respell(marked, delimiter, spelled, isOneEntity && old !== now ? [] : ranges);
  }

  /** Copies each token of the source that lies in a common range and means the same here. The rest is escaped anew. */
  private respell(marked: string, delimiter: Delimiter, spelled: SourceRange, ranges: readonly CommonRange[]): void {
    const { source } = spelled;
    const token = new SpellingCursor(source, spelled.start, spelled.end, delimiter !== '');
    let done = 0;
    for (const { from, to, length } of ranges) {
      const shift = to - from;
      for (; !token.isDone && token.valueStart <= from + length; token.next()) {
        const start = Math.max(token.valueStart + shift, to, done);
        const end = Math.min(token.valueEnd + shift, to + length);
        const isWhole = start === token.valueStart + shift && end === token.valueEnd + shift;
        const isKept = token.isPlain ? start < end : isWhole && marked.startsWith(token.marked, start);
        const rawStart = token.start + start - shift - token.valueStart;
        const rawEnd = token.isPlain ? rawStart + end - start : token.end;
        if (isKept && this.canCopy(source, source.text.slice(rawStart, rawEnd), delimiter)) {
          const reached = endOfReference(marked, done, start);
          this.writeMarked(marked.slice(done, reached), delimiter);
          if (reached === start) this.copy(source, rawStart, rawEnd);
          done = reached === start ? end : reached;
        }
        if (token.valueEnd > from + length) break;
      }
    }
    this.writeMarked(marked.slice(done), delimiter);
  }

  private canCopy(source: Source, raw: string, delimiter: Delimiter): boolean {
    const { out } = this;
    if (delimiter !== '' && raw.includes(delimiter)) return false;
    if (!this.destination.understands(source) && ENTITY_REFERENCE.test(raw)) return false;
    return (
      out.canCopyUnchecked(source) ||
      (out.takesLiterally(raw) && (out.version !== '1.0' || controlReferredTo(raw) === null))
    );
  }

  private markedFromContext(text: RawData): string | null {
    this.rewritten ??= new RewrittenTexts();
    return this.rewritten.markedValue(text);
  }

  private carry(oldMarked: string, value: string, delimiter: Delimiter): string {
    return carryMarks(oldMarked, this.withoutMarks(value, delimiter));
  }

  /** Refuses a value that holds `MARK` itself, which an edit through `.dom` can put there. */
  private withoutMarks(value: string, delimiter: Delimiter): string {
    return value.includes(MARK) ? checkValue(value, describePlace(delimiter), this.out) : value;
  }

  writeMarked(marked: string, delimiter: Delimiter): void {
    const { out } = this;
    if (delimiter === '' && marked.startsWith('\n')) escapeJoin(out, out.newline);
    let done = 0;
    if (marked.includes(MARK)) {
      this.destination.checkReferences(marked, delimiter !== '');
      for (const { 0: reference, index } of marked.matchAll(MARKED_REFERENCE)) {
        out.write(escapeValue(marked.slice(done, index), delimiter, out));
        out.writeVerbatim(unmark(reference));
        done = index + reference.length;
      }
    }
    out.write(escapeValue(marked.slice(done), delimiter, out));
  }

  private copy(source: Source, start: number, end: number): void {
    const { out } = this;
    const isJoin = start < end && !out.continuesAt(source, start);
    const written = isJoin ? escapeJoin(out, source.text.slice(start, Math.min(start + JOIN_LOOKAHEAD, end))) : 0;
    out.copy(source, start + written, end);
  }
}
