import type { Location } from 'xmlwright';
import { type Codec, encodeParts, LineCursor, TEXT_START } from 'xmlwright/internal';
import type { Repair, RepairKind } from './options.js';

/**
 * How far behind the scanner the text can still be edited, in characters. Some damage shows only later: an element is
 * known to be unclosed when its parent ends, and the first root needs a wrapper when a second one starts.
 */
export const EDIT_WINDOW = 2 ** 20;

/** Stands in the text for a character that must be written as a reference. An edit replaces it. XML forbids it. */
export const PLACEHOLDER = '\uffff';

/** Replaces a range of the decoded text. An edit that lies inside the range of another is ignored. */
export interface TextEdit {
  readonly start: number;
  end: number;
  readonly text: string;
  /** Orders insertions at one offset. Among replacements of one range, the last wins. */
  order: number;
  repair: Pick<Repair, 'kind' | 'message'> | null;
  isCancelled: boolean;
  /** Written in place of `text`. */
  bytes: Uint8Array | null;
  /** How many characters the decoder has dropped here. Later columns on the line count them. */
  droppedLength: number;
}

const isInsertion = ({ start, end }: TextEdit): boolean => start === end;

const byPosition = (a: TextEdit, b: TextEdit): number =>
  a.start - b.start ||
  Number(isInsertion(b)) - Number(isInsertion(a)) ||
  (isInsertion(a) ? a.order - b.order : b.end - a.end || b.order - a.order);

/** The decoded text that has not been written yet, with its edits. Offsets count from the start of the input. */
export class EditedText {
  /** The text before this offset is final. */
  floor = 0;
  private edits: TextEdit[] = [];
  private editsMade = 0;
  private text = '';
  private base = 0;
  private origin: Location = TEXT_START;
  private dropped = { line: 0, length: 0 };

  /** With no `codec`, the output is strings. */
  constructor(
    private readonly codec: Codec | null,
    private needsBom: boolean,
    private readonly onRepair: (repair: Repair) => void,
  ) {}

  append(text: string): void {
    this.text += text;
  }

  /** An edit with no `kind` is part of a repair that another edit reports. */
  add(start: number, end: number, text: string, kind?: RepairKind, message = ''): TextEdit {
    const repair = kind ? { kind, message } : null;
    const edit = {
      start,
      end,
      text,
      order: this.editsMade++,
      repair,
      isCancelled: false,
      bytes: null,
      droppedLength: 0,
    };
    this.edits.push(edit);
    return edit;
  }

  /** Reports a repair whose edits are elsewhere. */
  report(at: number, kind: RepairKind, message: string): TextEdit {
    return this.add(at, at, '', kind, message);
  }

  canEdit(offset: number): boolean {
    return offset >= this.floor;
  }

  /** A mark for `since` and `undo`. It is valid until the next flush. */
  get mark(): number {
    return this.edits.length;
  }

  since(mark: number): TextEdit[] {
    return this.edits.slice(mark);
  }

  undo(mark: number): void {
    this.edits.length = mark;
  }

  /** The text that has not been written yet, up to `offset`. */
  textBefore(offset: number): string {
    return this.text.slice(0, offset - this.base);
  }

  locate(offset: number): Location {
    return new LineCursor(this.text, this.origin).locate(offset - this.base);
  }

  /** Applies and reports the edits in the text that is final, and returns that text. It waits for a sizeable stretch. */
  flush(isLast: boolean): string | Uint8Array {
    const { text, base } = this;
    if (!isLast && this.floor - base < EDIT_WINDOW / 4) return '';
    const lines = new LineCursor(text, this.origin);
    const parts: (string | Uint8Array)[] = this.needsBom ? ['\ufeff'] : [];
    const edits = this.edits.sort(byPosition);
    let done = base;
    let count = 0;
    for (const edit of edits) {
      if (!isLast && edit.start >= Math.max(this.floor, done)) break;
      count++;
      if (edit.isCancelled || edit.start < base) continue;
      if (edit.repair) this.describe(edit, lines.locate(edit.start - base), edit.start >= done);
      if (edit.start < done || (isInsertion(edit) && edit.text === '')) continue;
      parts.push(text.slice(done - base, edit.start - base), edit.bytes ?? edit.text);
      done = edit.end;
    }
    const end = isLast ? text.length : Math.max(done, this.floor) - base;
    // A surrogate pair or a CR LF is not split.
    const cut = end > done - base && !isLast && /[\r\ud800-\udbff]/.test(text.charAt(end - 1)) ? end - 1 : end;
    parts.push(text.slice(done - base, cut));
    this.edits = edits.slice(count);
    this.origin = lines.locate(cut);
    this.text = text.slice(cut);
    this.base += cut;
    this.needsBom = false;
    if (!this.codec) return parts.join('');
    return parts.every((part) => typeof part === 'string')
      ? this.codec.encode(parts.join(''))
      : encodeParts(this.codec, parts);
  }

  private describe({ repair, droppedLength }: TextEdit, { line, column }: Location, isApplied: boolean): void {
    if (line !== this.dropped.line) this.dropped = { line, length: 0 };
    if (repair && isApplied) {
      this.onRepair({ kind: repair.kind, line, column: column + this.dropped.length, message: repair.message });
    }
    this.dropped.length += droppedLength;
  }
}
