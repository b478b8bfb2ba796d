// What stands outside the root element: text, a server's messages, and further roots.
import { skipSpace } from '@xmlwright/base';
import type { TextRange } from './doctype.js';
import type { EditedText, TextEdit } from './edited-text.js';
import type { Scanner } from './scanner.js';
import { ServerMessages } from './server-messages.js';

const WRAPPER_NAME = 'root';

/** Decides what becomes of everything outside the root. Offsets count from the start of the input. */
export class TopLevel {
  private first: { readonly name: string; readonly start: number } | null = null;
  /** The first root's end tag, once it has come. It stays `null` for an empty-element tag. */
  private firstEndTag: TextRange | null = null;
  /** The element that holds several roots, with the edits that made it. It has none if it is the first root itself. */
  private wrapper: { readonly name: string; readonly edits: readonly TextEdit[] } | null = null;
  private lastRootEnd = 0;
  /** The removals of text since the last root. They are cancelled if the text turns out to be content. */
  private removals: TextEdit[] = [];
  /** The last end tag before any start tag, whose own start tag may be lost. */
  private orphanName: string | null = null;
  private readonly messages: ServerMessages;
  private readonly edits: EditedText;

  constructor(private readonly scanner: Scanner) {
    this.edits = scanner.edits;
    this.messages = new ServerMessages(scanner);
  }

  get hasRoot(): boolean {
    return this.first !== null;
  }

  /** While one root is complete, the offset from which a second root would need to edit. */
  get heldFrom(): number | null {
    return this.first && !this.wrapper && this.lastRootEnd > 0 ? (this.firstEndTag ?? this.first).start : null;
  }

  /** Takes text or a CDATA section, which ends at `end` in the scanner. */
  removeText(end: number): void {
    const { scanner, edits } = this;
    const start = skipSpace(scanner.text, scanner.at);
    const previous = this.removals.at(-1);
    if (previous?.end === scanner.base + scanner.at && edits.canEdit(previous.start)) previous.end = scanner.base + end;
    else if (start < end) {
      const removal = scanner.remove(
        start,
        end,
        'outside-root',
        `text ${this.first ? 'after' : 'before'} the root element`,
      );
      // The byte-order mark of a second document is never content.
      if (scanner.text.slice(start, end).trim() === '') return;
      if (previous && !edits.canEdit(previous.start)) this.removals = [];
      this.removals.push(removal);
    }
  }

  /** Text before a declaration or a DOCTYPE cannot become content. */
  forgetText(): void {
    this.removals = [];
  }

  /** Removes a server's message at the scanner, and returns its end, or 0 if none is there. */
  removeMessage(hasMarkup: boolean): number {
    const { scanner, first } = this;
    const end = first ? this.messages.after(first.name) : this.messages.before(this.removals.length > 0, hasMarkup);
    if (end > 0)
      scanner.remove(scanner.at, end, 'outside-root', `a message ${first ? 'after' : 'before'} the root element`);
    return end;
  }

  startRoot(name: string, start: number): void {
    const { first, firstEndTag, edits } = this;
    if (!first) {
      this.first = { name, start };
      this.forgetText();
      return;
    }
    this.keepText();
    if (this.wrapper) return;
    if (edits.canEdit(first.start) || !firstEndTag) {
      const opener = edits.add(first.start, first.start, `<${WRAPPER_NAME}>`);
      const report = edits.report(start, 'roots', `wrapped several root elements in <${WRAPPER_NAME}>`);
      this.wrapper = { name: WRAPPER_NAME, edits: [opener, report] };
    } else {
      // A stream has already written the first root's start tag, so that element has to hold the others.
      edits.add(firstEndTag.start, firstEndTag.end, '');
      edits.report(start, 'roots', `moved </${first.name}> to the end, so that it holds the root elements after it`);
      this.wrapper = { name: first.name, edits: [] };
    }
  }

  /** `endTag` is `null` for an element that has none. */
  endRoot(end: number, endTag: TextRange | null): void {
    if (this.lastRootEnd === 0) this.firstEndTag = endTag;
    this.lastRootEnd = end;
  }

  /**
   * Takes an end tag that closes nothing. If it is the root's and content has come since the root ended, the earlier end
   * tag was the stray one. Returns whether this one is kept.
   */
  keepsEndTag(name: string, endTag: TextRange): boolean {
    const { first, firstEndTag, wrapper, edits } = this;
    if (!first && name !== '') this.orphanName = name;
    if (name !== first?.name || !firstEndTag || !(wrapper || this.removals.length > 0)) return false;
    if (!wrapper || wrapper.edits.length > 0) {
      if (!edits.canEdit(wrapper ? first.start : firstEndTag.start)) return false;
      for (const edit of wrapper?.edits ?? []) edit.isCancelled = true;
      edits.add(firstEndTag.start, firstEndTag.end, '', 'tag', `removed a </${name}> that ended the root too early`);
    }
    this.keepText();
    this.wrapper = null;
    this.firstEndTag = endTag;
    this.lastRootEnd = endTag.end;
    return true;
  }

  finish(inputEnd: number): void {
    const { edits, wrapper, orphanName } = this;
    const textStart = this.removals.find(({ start }) => edits.canEdit(start))?.start;
    if (wrapper) {
      const at = edits.canEdit(this.lastRootEnd) ? this.lastRootEnd : inputEnd;
      edits.add(at, at, `</${wrapper.name}>`);
    } else if (!this.first && orphanName !== null && textStart !== undefined) {
      const name = orphanName.replace(':', '_');
      this.keepText();
      this.first = { name, start: textStart };
      edits.add(textStart, textStart, `<${name}>`, 'tag', `added the missing <${name}>`);
      edits.add(inputEnd, inputEnd, `</${name}>`);
    }
  }

  private keepText(): void {
    for (const removal of this.removals) removal.isCancelled = this.edits.canEdit(removal.start);
    this.forgetText();
  }
}
