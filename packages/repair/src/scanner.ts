import { type EditedText, PLACEHOLDER, type TextEdit } from './edited-text.js';
import type { RepairKind } from './options.js';

/** Thrown when a token cannot be judged until more text has come. Its edits are undone, and it is read again. */
export const INCOMPLETE = Symbol('incomplete');

/** How far ahead a guess looks, such as for the quote that ends a value with a `<` in it. */
export const LOOKAHEAD = 65_536;

/** Enough to recognise any opening of markup after a `<`. */
const LONGEST_OPENER = 32;

/** The text that is still to be read. Offsets in its methods are those of `text`. */
export class Scanner {
  text = '';
  /** The offset of `text` in the whole input. */
  base = 0;
  /** The start of the current token. */
  at = 0;
  isComplete = false;
  isXml11 = false;
  private waiting = '';
  /** The last search for each string, so that no stretch of text is searched twice. */
  private readonly searches = new Map<string, { from: number; found: number }>();

  constructor(readonly edits: EditedText) {}

  get unreadLength(): number {
    return this.text.length - this.at;
  }

  /** Returns whether to read on. An unfinished token waits until the text has doubled, which keeps the time linear. */
  append(text: string, isLast: boolean): boolean {
    this.waiting += text;
    if (!isLast && this.waiting.length < this.unreadLength) return false;
    const kept = this.text.slice(this.at);
    this.base += this.at;
    this.at = 0;
    this.text = kept + (this.isXml11 ? this.asXml10(this.waiting, kept.length) : this.waiting);
    this.waiting = '';
    this.isComplete = isLast;
    this.searches.clear();
    return true;
  }

  /** Applies the rules of XML 1.1 from `from` on. */
  useXml11(from: number): void {
    this.isXml11 = true;
    this.text = this.text.slice(0, from) + this.asXml10(this.text.slice(from), from);
  }

  /** As `indexOf`, in the text that has come so far. */
  search(needle: string, from: number): number {
    const last = this.searches.get(needle);
    if (last && last.from <= from && (last.found < 0 || last.found >= from)) return last.found;
    const found = this.text.indexOf(needle, from);
    this.searches.set(needle, { from, found });
    return found;
  }

  /** The offset of `needle`, or -1 if there is none before `limit` or the end of the input. */
  find(needle: string, from: number, limit = Infinity): number {
    const found = this.search(needle, from);
    if (found < 0) this.require(limit);
    return found < limit ? found : -1;
  }

  /** The offset of the next `<`, or the end of the input. A pattern that does not cross a `<` can then run up to it. */
  nextMarkup(from: number): number {
    const found = this.find('<', from);
    this.require(found + LONGEST_OPENER);
    return found < 0 ? this.text.length : found;
  }

  require(end: number): void {
    if (end > this.text.length && !this.isComplete) throw INCOMPLETE;
  }

  /** Runs a sticky pattern. */
  match(pattern: RegExp, at: number): RegExpExecArray | null {
    pattern.lastIndex = at;
    return pattern.exec(this.text);
  }

  /** The end of a sticky pattern's match, or `at` if it does not match. */
  skip(pattern: RegExp, at: number): number {
    pattern.lastIndex = at;
    return pattern.test(this.text) ? pattern.lastIndex : at;
  }

  replace(start: number, end: number, text: string, kind?: RepairKind, message?: string): TextEdit {
    return this.edits.add(this.base + start, this.base + end, text, kind, message);
  }

  insert(at: number, text: string, kind?: RepairKind, message?: string): TextEdit {
    return this.replace(at, at, text, kind, message);
  }

  /** Removes a range, and quotes it in the report after `what`. */
  remove(start: number, end: number, kind: RepairKind, what: string): TextEdit {
    return this.replace(start, end, '', kind, `removed ${what}: ${quoted(this.text.slice(start, end))}`);
  }

  /** XML 1.1 has two more line ends, and allows most control characters only as references. */
  private asXml10(text: string, offset: number): string {
    return text.replace(/[\x7f-\x9f\u2028]/g, (character, index: number) => {
      if (character === '\x85' || character === '\u2028') return '\n';
      const reference = `&#${character.charCodeAt(0)};`;
      const message = `wrote ${reference} for a character that XML 1.1 allows only as a reference`;
      this.replace(offset + index, offset + index + 1, reference, 'character', message);
      return PLACEHOLDER;
    });
  }
}

/** Text from the input as a message shows it: short, on one line, and unable to drive a terminal. */
export function quoted(text: string): string {
  const start = text.trim().slice(0, 61);
  return `"${(start.length > 60 ? `${start.slice(0, 60)}…` : start).replace(/[\s\p{C}]+/gu, ' ')}"`;
}
