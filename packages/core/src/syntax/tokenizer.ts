import { isNamePart, skipSpace } from '@xmlwright/base';
import type { Location } from '../errors.js';
import {
  AMPERSAND,
  BANG,
  CLOSE_BRACKET,
  codeAt,
  GREATER,
  LESS,
  NEEDS_CHECK,
  NOT_SPACE,
  QUESTION,
  SLASH,
  skipName,
  TEXT_CLASS,
} from './chars.js';
import { DocumentState } from './document-info.js';
import { DtdParser, requireWholeDoctype } from './dtd-parser.js';
import { DtdScanner } from './dtd-scanner.js';
import { cdataEndFault, recursionFault } from './entities.js';
import { createFastPath, type FastPath } from './fast-path.js';
import { Fault, limitFault, relocate, Unfinished } from './fault.js';
import type { DecodedInput } from './input.js';
import {
  instructionTarget,
  readDeclaration,
  skipCdata,
  skipComment,
  skipInstruction,
  tokenValue,
  type XmlDeclaration,
} from './markup.js';
import { NO_NAME, type ResolvedName } from './names.js';
import { type NamespaceScope, NamespaceStack } from './namespaces.js';
import { OpenElementStack } from './open-elements.js';
import type { Limits, ParseOptions } from './options.js';
import { hasWholeExcerpt } from './position.js';
import { builtInValue, skipReference } from './references.js';
import { StartTagReader, unexpected } from './start-tag.js';
import {
  CDATA,
  COMMENT,
  DECLARATION,
  DOCTYPE,
  END_OF_INPUT,
  END_TAG,
  INSTRUCTION,
  NEED_MORE,
  OUTER_SPACE,
  START_TAG,
  TEXT,
  type Token,
} from './token.js';

/** Where to continue when an entity's text has been read. */
interface EntityFrame {
  readonly name: string;
  readonly text: string;
  readonly resumeAt: number;
  readonly depth: number;
  readonly nextLess: number;
}

/**
 * A pull tokenizer that checks well-formedness. Push chunks, then call `next` until it gives `NEED_MORE`.
 * A token is described by the fields, which hold until the next call.
 */
export class Tokenizer {
  /** The text that holds the token: the input in view, or an entity's replacement text. */
  text = '';
  start = 0;
  end = 0;
  /** The name of a start or end tag. */
  name: ResolvedName = NO_NAME;
  /** What kinds of character a text token holds, as the bits of `TEXT_CLASS`. */
  textClasses = 0;
  tag: StartTagReader;
  /** Whether the token comes from an entity with markup in it, whose outermost reference spans the offsets below. */
  isInEntity = false;
  referenceStart = 0;
  referenceEnd = 0;
  documentInfo: DocumentState;
  /** Whether the input may be a series of documents, each with any number of roots. */
  allowsManyDocuments = false;
  /** A quicker reader for stretches of plain input, which the caller may try between two tokens. */
  fastPath: FastPath | null = null;
  readonly input: DecodedInput;
  readonly open = new OpenElementStack();
  readonly namespaces: NamespaceStack;
  private readonly isFragment: boolean;
  private readonly frames: EntityFrame[] = [];
  private hasMarkup = false;
  private hasRoot = false;
  /** Whether a declaration since the last root has said `standalone="yes"`. */
  private declaresStandalone = false;
  private isEndTagPending = false;
  /** Where the current run of text ends, so that a run of many entities is searched once. */
  private nextLess = -1;
  /** A fault that waits for the rest of its line, so that its message does not depend on the chunks. */
  private fault: Fault | null = null;
  private isStalled = true;
  /** The offset at which to stop and wait for more text. */
  private readableEnd = 0;

  /** With `fragmentScope`, the input is the content of an element in which those namespaces are in scope. */
  constructor(
    readonly options: ParseOptions,
    readonly limits: Required<Limits>,
    fragmentScope?: NamespaceScope,
  ) {
    this.isFragment = fragmentScope !== undefined;
    this.documentInfo = new DocumentState(options, limits, this);
    this.input = this.documentInfo.input;
    this.namespaces = new NamespaceStack(fragmentScope);
    this.tag = new StartTagReader(this.namespaces, this.documentInfo);
  }

  next(): Token {
    for (;;) {
      if (this.isStalled && !this.resume()) return NEED_MORE;
      try {
        const token = this.read();
        if (this.end - this.start > this.limits.tokenSize) throw this.tokenTooLong();
        return token;
      } catch (error) {
        this.stall(error);
      }
    }
  }

  /** Whether the next token simply starts at `end` in the input, so that the fast path can take over. */
  get isAtTokenBoundary(): boolean {
    return !this.isStalled && !this.isEndTagPending && !this.isInEntity;
  }

  /** The token's offset in the whole input. Inside an entity, that of the reference. */
  get offset(): number {
    return this.input.base + (this.isInEntity ? this.referenceStart : this.start);
  }

  get endOffset(): number {
    return this.input.base + (this.isInEntity ? this.referenceEnd : this.end);
  }

  location(): Location {
    return this.input.locate(this.offset - this.input.base);
  }

  value(token: Token): string {
    if (token === TEXT && this.textClasses <= NOT_SPACE) return this.text.slice(this.start, this.end);
    return tokenValue(token, this.text, this.start, this.end, this.documentInfo.entities, this.isInEntity);
  }

  target(): string {
    return instructionTarget(this.text, this.start);
  }

  private read(): Token {
    if (this.isEndTagPending) {
      this.isEndTagPending = false;
      this.start = this.end;
      return this.closeElement();
    }
    for (;;) {
      const { text, end: start } = this;
      this.start = start;
      if (start >= this.readableEnd) {
        if (!this.isInEntity) return this.readEnd();
        this.leaveEntity();
        continue;
      }
      if (this.isInEntity) this.documentInfo.budget.spend(0, 1, start);

      if (text.charCodeAt(start) === LESS) return this.readMarkup(text, start);
      if (this.open.depth === 0 && !this.isFragment) return this.readOuterSpace(text, start);
      if (this.readText(text, start)) return TEXT;
    }
  }

  private readMarkup(text: string, start: number): Token {
    const second = codeAt(text, start + 1);
    if (second === SLASH) return this.readEndTag(text, start);
    let token: Token;
    if (second === BANG) token = this.readBangMarkup(text, start);
    else if (second === QUESTION) token = this.readInstruction(text, start);
    else token = this.readStartTag(text, start);
    if (!this.hasMarkup) this.checkEncodingLabel();
    return token;
  }

  private checkEncodingLabel(): void {
    this.hasMarkup = true;
    const mismatch = this.input.decoder.encoding?.mismatch;
    if (mismatch) this.documentInfo.warnings.tolerate('ENCODING_MISMATCH', mismatch, this.start);
  }

  private readStartTag(text: string, start: number): Token {
    const { open, tag } = this;
    const namespaceHeight = this.namespaces.height;
    this.end = tag.read(text, start, this.isInEntity);
    if (open.depth === 0) {
      if (this.hasRoot && !this.isFragment && !this.allowsManyDocuments) {
        const reason = `<${tag.name.qualifiedName}> is a second root element; a document has one, so wrap them in another, or stream them with { fragment: true }`;
        throw new Fault('MULTIPLE_ROOTS', reason, start);
      }
      this.hasRoot = true;
      this.declaresStandalone = false;
    }
    if (open.depth >= this.limits.depth)
      throw limitFault('depth', 'elements nest deeper than', this.limits.depth, start);
    if (!this.isInEntity) this.documentInfo.tagConventions.notice(tag, text, this.end);
    this.name = tag.name;
    this.isEndTagPending = tag.isSelfClosing;
    open.push(tag.written, tag.name, namespaceHeight, this.isInEntity ? this.referenceStart : start);
    this.fastPath?.learnStartTag();
    return START_TAG;
  }

  private readEndTag(text: string, start: number): Token {
    const { open } = this;
    if (open.depth === (this.isInEntity ? this.frames.at(-1)?.depth : 0)) throw this.wrongEndTag(text, start, false);
    const { written } = open;
    if (!written.isAt(text, start + 2)) throw this.wrongEndTag(text, start, true);
    let at = start + 2 + written.text.length;
    if (text.charCodeAt(at) !== GREATER) {
      at = skipSpace(text, at);
      if (codeAt(text, at) !== GREATER) throw unexpected(text, start, at, `'>' to end </${written.text}`);
    }
    this.end = at + 1;
    return this.closeElement();
  }

  private wrongEndTag(text: string, start: number, isOneOpen: boolean): Fault {
    const nameEnd = skipName(text, start + 2);
    if (nameEnd === start + 2 || nameEnd >= text.length)
      return unexpected(text, start, nameEnd, 'an element name after </');
    const found = `</${text.slice(start + 2, nameEnd)}>`;
    const reason = isOneOpen
      ? `expected ${this.open.describeExpected(this.input)} but found ${found}`
      : `found ${found}, but there is no open element for it to close`;
    return new Fault('MISMATCHED_TAG', reason, start);
  }

  private closeElement(): Token {
    const { open } = this;
    this.name = open.name;
    this.namespaces.unwind(open.namespaceHeight);
    open.pop();
    return END_TAG;
  }

  /** Returns `false` if the text starts with an entity that holds markup. The tokenizer is then inside that entity. */
  private readText(text: string, start: number): boolean {
    let classes = 0;
    let at = start;
    for (const length = text.length; at < length; at++) {
      const code = text.charCodeAt(at);
      if (code === LESS) break;
      classes |= code < 128 ? (TEXT_CLASS[code] as number) : NOT_SPACE;
      if (classes >= NEEDS_CHECK) return this.readCheckedText(text, start, at);
    }
    if (at === text.length) this.requireEndOfText(start);
    this.textClasses = classes;
    this.end = at;
    return true;
  }

  /** Reads a text with a reference or a `]`. It waits for the whole text, so that no entity is counted twice. */
  private readCheckedText(text: string, start: number, from: number): boolean {
    if (this.nextLess < from) this.nextLess = text.indexOf('<', from);
    if (this.nextLess < 0) {
      this.requireEndOfText(start);
      this.nextLess = text.length;
    }
    const end = this.nextLess;
    if (end - start > this.limits.tokenSize) throw this.tokenTooLong();
    this.end = end;
    this.textClasses = NOT_SPACE | NEEDS_CHECK;
    for (let at = from; at < end; at++) {
      const code = text.charCodeAt(at);
      if (code === CLOSE_BRACKET && text.startsWith(']]>', at)) throw cdataEndFault(at);
      if (code !== AMPERSAND) continue;
      const referenceEnd = skipReference(text, at);
      if (builtInValue(text, at, referenceEnd, this.documentInfo.isXml11) !== null) continue;
      const name = text.slice(at + 1, referenceEnd - 1);
      const markup = this.documentInfo.entities.useInContent(name, at);
      if (markup === null) continue;
      if (at === start) this.enterEntity(name, markup, referenceEnd);
      else {
        this.end = at;
        if (skipSpace(text, start) === at) this.textClasses = NEEDS_CHECK;
      }
      return at > start;
    }
    return true;
  }

  private requireEndOfText(start: number): void {
    if (!this.isInEntity && (!this.input.isComplete || this.input.truncation)) throw new Unfinished('text', start, '<');
  }

  private enterEntity(name: string, markup: string, resumeAt: number): void {
    const { frames, text, start, nextLess } = this;
    if (frames.some((frame) => frame.name === name)) throw recursionFault(`&${name};`, start);
    this.documentInfo.budget.checkDepth(frames.length + 1, start);
    this.documentInfo.budget.spend(markup.length, 1, start);
    if (!this.isInEntity) {
      this.referenceStart = start;
      this.referenceEnd = resumeAt;
    }
    frames.push({ name, text, resumeAt, depth: this.open.depth, nextLess });
    this.isInEntity = true;
    this.view(markup, 0);
  }

  private leaveEntity(): void {
    const frame = this.frames.at(-1) as EntityFrame;
    if (this.open.depth > frame.depth) {
      throw new Fault('UNCLOSED_ELEMENT', `<${this.open.name.qualifiedName}> must end in the entity that starts it`, 0);
    }
    this.frames.pop();
    this.isInEntity = this.frames.length > 0;
    this.view(frame.text, frame.resumeAt);
    this.nextLess = frame.nextLess;
  }

  private view(text: string, at: number): void {
    this.text = text;
    this.start = at;
    this.end = at;
    this.readableEnd = text.length;
    this.nextLess = -1;
  }

  private readOuterSpace(text: string, start: number): Token {
    this.end = skipSpace(text, start);
    if (this.allowsManyDocuments) {
      // A stream edit lays out the roots by the whitespace between them, so that must come as one token.
      if (this.end === text.length) this.requireEndOfText(start);
      this.textClasses = 0;
      if (this.end === start && text[start] !== '\ufeff') {
        throw new Fault('TEXT_OUTSIDE_ROOT', 'fragment: true allows several roots, but no text between them', start);
      }
      // Joined files can each have a byte-order mark. Like a declaration, it marks the start of a document.
      if (this.end === start) {
        this.end++;
        return DECLARATION;
      }
    }
    if (this.end > start) return OUTER_SPACE;
    if (this.hasRoot)
      throw new Fault('TEXT_OUTSIDE_ROOT', 'only comments may follow the root element, not text', start);
    throw new Fault('TEXT_OUTSIDE_ROOT', "expected '<' but found text before the root element; is this XML?", start);
  }

  private readInstruction(text: string, start: number): Token {
    const mayDeclare = !this.hasMarkup || (this.allowsManyDocuments && this.open.depth === 0);
    if (!mayDeclare || !text.startsWith('<?xml', start) || isNamePart(text.charCodeAt(start + 5))) {
      this.end = skipInstruction(text, start);
      return INSTRUCTION;
    }
    const declaration = readDeclaration(text, start);
    if (this.hasMarkup) this.checkLaterDeclaration(declaration);
    else this.documentInfo.declaration = { ...declaration, end: this.input.base + declaration.end };
    if (this.documentInfo.dtd.doctype) this.startDocument();
    const { dtd, warnings } = this.documentInfo;
    dtd.isXml11 = declaration.version === '1.1';
    this.declaresStandalone = declaration.standalone === true;
    dtd.isStandalone = this.declaresStandalone;
    this.end = declaration.end;
    if (this.offset > 0 && !this.allowsManyDocuments)
      warnings.tolerate('LEADING_WHITESPACE', 'there is whitespace before the XML declaration', start);
    return DECLARATION;
  }

  /** The whole input is decoded as its start declares, so a later document cannot have another version or encoding. */
  private checkLaterDeclaration({ version, encoding }: XmlDeclaration): void {
    const { declaration: first, isXml11 } = this.documentInfo;
    const advice = 'read the documents separately';
    if ((version === '1.1') !== isXml11) {
      const reason = `this document is XML ${version} but the input began as ${first?.version ?? '1.0'}; ${advice}`;
      throw new Fault('INVALID_DECLARATION', reason, this.start);
    }
    const inUse = this.input.decoder.conflictWith(encoding, first?.encoding ?? null);
    if (inUse === null) return;
    const reason = `this document is in ${encoding ?? 'UTF-8'} but the input began in ${inUse}; ${advice}, or name one encoding for all in the encoding option`;
    throw new Fault('ENCODING_MISMATCH', reason, this.start);
  }

  /** Leaves the DTD behind. Records that have been read keep it, since they decode their values lazily. */
  private startDocument(): void {
    this.documentInfo = new DocumentState(this.options, this.limits, this, this.documentInfo);
    this.tag = new StartTagReader(this.namespaces, this.documentInfo);
    this.fastPath = createFastPath(this);
    this.hasRoot = false;
  }

  private readBangMarkup(text: string, start: number): Token {
    if (text.startsWith('<!--', start)) {
      this.end = skipComment(text, start);
      return COMMENT;
    }
    if (text.startsWith('<![CDATA[', start)) {
      if (this.open.depth === 0 && !this.isFragment) {
        throw new Fault('TEXT_OUTSIDE_ROOT', 'a CDATA section must stand inside the root element', start);
      }
      this.end = skipCdata(text, start);
      return CDATA;
    }
    if (text.startsWith('<!DOCTYPE', start)) return this.readDoctype(text, start);
    const found = text.slice(start, start + 9);
    if (['<!--', '<![CDATA[', '<!DOCTYPE'].some((opener) => opener.startsWith(found)))
      throw new Unfinished('this tag', start, '>');
    throw new Fault('INVALID_TAG', 'expected <!--, <![CDATA[ or <!DOCTYPE, in capitals, after <!', start);
  }

  private readDoctype(text: string, start: number): Token {
    const { options } = this;
    if (options.allowDoctype === false)
      throw new Fault('DOCTYPE_REFUSED', 'allowDoctype: false refuses this DOCTYPE', start);
    if (this.allowsManyDocuments && this.open.depth === 0 && (this.hasRoot || this.documentInfo.dtd.doctype))
      this.startDocument();
    const { dtd, budget, entities } = this.documentInfo;
    if (this.hasRoot || this.isFragment || dtd.doctype) {
      throw new Fault('INVALID_DTD', 'a DOCTYPE may stand only once, before the root element of a document', start);
    }
    dtd.isStandalone = this.declaresStandalone;
    if (!this.input.isComplete || this.input.truncation) requireWholeDoctype(text, start);
    this.end = new DtdParser(new DtdScanner(text, start, dtd, options, budget), dtd, entities).parse();
    return DOCTYPE;
  }

  private readEnd(): Token {
    const { input, start } = this;
    if (!input.isComplete || input.truncation) throw new Unfinished('the document', start, '');
    if (this.open.depth > 0) {
      throw new Fault('UNCLOSED_ELEMENT', `expected ${this.open.describeExpected(input)} but the input ends`, start);
    }
    this.documentInfo.reader = null;
    if (this.hasRoot || this.isFragment || this.allowsManyDocuments) return END_OF_INPUT;
    if (this.hasMarkup) throw new Fault('NO_ROOT', 'the document has no root element', start);
    throw new Fault('EMPTY_INPUT', `the input is empty${this.offset > 0 ? ' but for whitespace' : ''}`, start);
  }

  private tokenTooLong(): Fault {
    const { tokenSize } = this.limits;
    return limitFault('tokenSize', 'one tag, text or comment has more characters than', tokenSize, this.start);
  }

  /** Stops at a fault or at the end of the text in view. `resume` goes on from there, or throws. */
  private stall(error: unknown): void {
    if (!(error instanceof Fault)) throw error;
    const { input } = this;
    this.isStalled = true;
    this.end = this.start;
    if (this.isInEntity) {
      this.fault = relocate(error, this.referenceStart, `the entity &${this.frames.at(-1)?.name};`) as Fault;
      this.end = this.referenceStart;
    } else if (!(error instanceof Unfinished)) this.fault = error;
    else if (this.text.length - this.start > this.limits.tokenSize) this.fault = this.tokenTooLong();
    else if (!input.isComplete) input.await(error.terminator);
    else if (input.truncation) {
      this.fault = input.truncation;
      this.fault.offset = input.text.length;
    } else this.fault = error;
  }

  private resume(): boolean {
    const { input, fault } = this;
    if (fault) {
      if (!input.isComplete) input.advance(0);
      if (input.isComplete || hasWholeExcerpt(input.text, fault.offset))
        throw input.errorFor(fault, !this.isFragment && !this.allowsManyDocuments);
      return false;
    }
    if (!input.shouldRescan(this.end)) return false;
    const dropped = input.droppableBefore(this.end);
    this.open.rememberLocations(input);
    input.advance(dropped);
    for (const { code, reason, offset } of input.tolerated.splice(0)) {
      this.documentInfo.warnings.tolerate(code, reason, offset - input.base);
    }
    this.view(input.text, this.end - dropped);
    this.readableEnd = input.readableEnd();
    this.fastPath ??= createFastPath(this);
    this.isStalled = false;
    return true;
  }
}
