import { isNameStart, isSpace } from '@xmlwright/base';
import type { Limits } from 'xmlwright';
import type { StoredEncoding } from 'xmlwright/internal';
import { Declarations } from './declarations.js';
import { repairDoctype, scanDoctype } from './doctype.js';
import { EDIT_WINDOW, type EditedText } from './edited-text.js';
import { OpenElements } from './elements.js';
import { allowsLabel } from './encoding.js';
import { endOfDeclaration, repairCdata, repairComment, repairDeclaration, repairInstruction } from './markup.js';
import { NamespaceRepairer } from './namespaces.js';
import { INCOMPLETE, quoted, type Scanner } from './scanner.js';
import { readEndTag, readStartTag } from './tags.js';
import { type EntityTest, escapeCharacter, repairText } from './text.js';
import { TopLevel } from './top-level.js';

/** How much text before or after the root is held back, beyond the usual window, until its fate is known. */
const LONGEST_HOLD = 16 * EDIT_WINDOW;

/**
 * Goes through the tokens of a document, and has each repaired for where it stands. Each `read` method returns the end
 * of its token, or 0 if the token is not of its kind. It changes no state until it has seen all that it needs.
 */
export class DocumentRepairer {
  private readonly edits: EditedText;
  private readonly declarations: Declarations;
  private readonly elements: OpenElements;
  private readonly topLevel: TopLevel;
  private readonly allowsInContent: EntityTest;
  private readonly allowsInAttribute: EntityTest;
  /** Whether any markup has been kept, after which an XML declaration cannot stand. */
  private hasMarkup = false;
  private hasDoctype = false;
  /** The offset after the last token that was removed. */
  private gapEnd = -1;
  /** The offset after the last content that is not whitespace. */
  private contentEnd = 0;
  /** The indentation of the next token, or -1 if it does not begin a line. */
  private indent = -1;

  /** `encoding` is `null` if the output is a string. */
  constructor(
    private readonly scanner: Scanner,
    private readonly encoding: StoredEncoding | null,
    givenNamespaces: ReadonlyMap<string, string>,
    limits: Required<Limits>,
    givenLimits: Limits | undefined,
  ) {
    const declarations = new Declarations(limits, givenLimits);
    const namespaces = new NamespaceRepairer(scanner, declarations, givenNamespaces);
    const isBound = (prefix: string): boolean => namespaces.uriOf(prefix) !== undefined;
    this.edits = scanner.edits;
    this.declarations = declarations;
    this.elements = new OpenElements(scanner.edits, namespaces);
    this.topLevel = new TopLevel(scanner);
    this.allowsInContent = (name) => declarations.allowsInContent(name, isBound);
    this.allowsInAttribute = (name) => declarations.allowsInAttribute(name);
  }

  get hasRoot(): boolean {
    return this.topLevel.hasRoot;
  }

  /** Reads all the tokens that the scanner has in full. */
  run(): void {
    const { scanner, edits, elements } = this;
    while (scanner.unreadLength > 0) {
      this.raiseFloor();
      const { mark } = edits;
      try {
        scanner.at = scanner.text[scanner.at] === '<' ? this.readMarkup() : this.readText();
      } catch (error) {
        if (error !== INCOMPLETE) throw error;
        edits.undo(mark);
        return;
      }
    }
    if (!scanner.isComplete) return;
    const end = scanner.base + scanner.at;
    if (elements.depth > 0) {
      elements.closeAll(end);
      this.topLevel.endRoot(end, null);
    }
    this.beginMarkup();
    this.topLevel.finish(end);
  }

  private raiseFloor(): void {
    const at = this.scanner.base + this.scanner.at;
    const heldFrom = this.hasMarkup ? this.topLevel.heldFrom : 0;
    const floor =
      heldFrom !== null && at - heldFrom <= LONGEST_HOLD ? Math.min(heldFrom, at - EDIT_WINDOW) : at - EDIT_WINDOW;
    this.edits.floor = Math.max(this.edits.floor, floor);
  }

  private readText(): number {
    const { scanner } = this;
    const { text, at: start, base } = scanner;
    const end = scanner.nextMarkup(start);
    const isOutsideRoot = this.elements.depth === 0;
    repairText(scanner, start, end, this.allowsInContent, isOutsideRoot || this.gapEnd === base + start);
    if (isOutsideRoot) this.topLevel.removeText(end);
    let contentEnd = end;
    this.indent = -1;
    for (; contentEnd > start && isSpace(text.charCodeAt(contentEnd - 1)); contentEnd--) {
      if (this.indent < 0 && text[contentEnd - 1] === '\n') this.indent = end - contentEnd;
    }
    if (contentEnd > start) this.contentEnd = base + contentEnd;
    return end;
  }

  private readMarkup(): number {
    const { scanner, edits } = this;
    const { mark } = edits;
    scanner.nextMarkup(scanner.at + 1);
    let end = (this.elements.depth === 0 && this.topLevel.removeMessage(this.hasMarkup)) || this.readKnownMarkup();
    if (end === 0) {
      edits.undo(mark);
      end = scanner.at + 1;
      escapeCharacter(scanner, scanner.at);
      if (this.elements.depth === 0) this.topLevel.removeText(end);
    }
    this.contentEnd = scanner.base + end;
    this.indent = -1;
    return end;
  }

  private readKnownMarkup(): number {
    const { scanner } = this;
    const { text, at } = scanner;
    if (text[at + 1] === '/') return this.readEndTag();
    if (text[at + 1] === '?') return this.readDeclaration() || this.kept(repairInstruction(scanner));
    if (text.startsWith('<!--', at)) return this.kept(repairComment(scanner, this.elements.rootName));
    if (this.elements.depth > 0 && scanner.match(/<(?:[^ \t\r\n<>/!]*|![-[A-Z]*)$/y, at)) {
      return this.remove(text.length, 'tag', 'markup that is cut off at the end of the input');
    }
    if (isNameStart(text.charCodeAt(at + 1))) return this.readStartTag();
    if (scanner.match(/<!\[CDATA\[/iy, at)) return this.readCdata();
    return scanner.match(/<!DOCTYPE/iy, at) ? this.readDoctype() : 0;
  }

  private readStartTag(): number {
    const { scanner, elements, topLevel } = this;
    const tag = readStartTag(scanner, this.allowsInAttribute);
    if (!tag) return 0;
    const [start, end] = [scanner.base + scanner.at, scanner.base + tag.end];
    this.beginMarkup();
    if (elements.depth === 0) topLevel.startRoot(tag.name, start);
    elements.open(tag, start, end, this.indent, this.contentEnd);
    if (elements.depth === 0) topLevel.endRoot(end, null);
    return tag.end;
  }

  private readEndTag(): number {
    const { scanner, elements, topLevel, edits } = this;
    const { mark } = edits;
    const tag = readEndTag(scanner);
    if (!tag) return 0;
    const range = { start: scanner.base + scanner.at, end: scanner.base + tag.end };
    if (elements.has(tag.name)) {
      elements.close(tag.name, range.start);
      if (elements.depth === 0) topLevel.endRoot(range.end, range);
      return tag.end;
    }
    if (elements.depth === 0 && topLevel.keepsEndTag(tag.name, range)) return tag.end;
    edits.undo(mark);
    elements.noteStrayEndTag(range.start);
    return this.remove(tag.end, 'tag', 'an end tag that closes nothing');
  }

  private readCdata(): number {
    // Outside the root a section is removed, which must not take the rest of the input with it.
    if (this.elements.depth === 0 && this.scanner.find(']]>', this.scanner.at) < 0) return 0;
    const end = repairCdata(this.scanner, this.elements.currentName);
    if (this.elements.depth === 0) this.topLevel.removeText(end);
    return end;
  }

  private readDeclaration(): number {
    const { scanner, edits } = this;
    const end = endOfDeclaration(scanner);
    if (end === 0) return 0;
    if (this.hasMarkup || !edits.canEdit(0)) return this.remove(end, 'declaration', 'a misplaced XML declaration');
    this.hasMarkup = true;
    this.topLevel.forgetText();
    const start = scanner.base + scanner.at;
    if (start > 0) {
      const junk = edits.textBefore(start).trim() === '' ? 'whitespace' : quoted(edits.textBefore(start));
      edits.add(0, start, '', 'outside-root', `removed ${junk} before the XML declaration`);
    }
    const declaration = repairDeclaration(scanner, end, this.encoding);
    this.declarations.useXmlDeclaration(declaration);
    if (/^[^"']*["']1\.1["']/.test(declaration)) scanner.useXml11(end);
    return end;
  }

  private readDoctype(): number {
    const { scanner, declarations } = this;
    const doctype = scanDoctype(scanner);
    const { end } = doctype.closer;
    if (this.hasDoctype || this.topLevel.hasRoot) return this.remove(end, 'doctype', 'a misplaced DOCTYPE');
    this.hasDoctype = true;
    this.beginMarkup();
    this.topLevel.forgetText();
    declarations.useDoctype(repairDoctype(scanner, doctype, (text) => declarations.parse(text)));
    return end;
  }

  private kept(end: number): number {
    if (end > 0) this.beginMarkup();
    return end;
  }

  /** Notes markup other than a declaration. If none came first, the output may need one to name its encoding. */
  private beginMarkup(): void {
    const { encoding } = this;
    if (!this.hasMarkup && encoding && !allowsLabel(encoding, null)) {
      const declaration = `<?xml version="1.0" encoding="${encoding.label}"?>`;
      this.edits.add(0, 0, declaration, 'encoding', `declared the real encoding, ${encoding.label}`);
    }
    this.hasMarkup = true;
  }

  private remove(end: number, kind: 'tag' | 'declaration' | 'doctype', what: string): number {
    this.scanner.remove(this.scanner.at, end, kind, what);
    this.gapEnd = this.scanner.base + end;
    return end;
  }
}
