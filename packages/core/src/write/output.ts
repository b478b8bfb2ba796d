import { encodeParts, type StoredEncoding } from '../encoding/codec.js';
import { XmlTreeError } from '../errors.js';
import type { SaveRules } from '../layout/context.js';
import { newlineOf, withLineEnds } from '../layout/lines.js';
import { describeCharacter, unshared, unsharedIfShort } from '../syntax/chars.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { isRestricted, type Version, versionOfDocument } from './version.js';

export interface OutputEncoding extends StoredEncoding {
  /** Whether no declaration or BOM names the encoding. Only bytes that read the same in UTF-8 may be written then. */
  readonly isUndeclared?: boolean;
}

/** A range of the input, with its offset, so that it can be written with the bytes that it was read from. */
interface InputRange {
  readonly text: string;
  readonly offset: number;
}

type CharacterTest = (character: string) => boolean;

/** The characters that some encoding or version has trouble with. In Shift_JIS, `\` and `~` are among them. */
export const ENCODING_SENSITIVE = /[^\t\n\r -[\]-}]/gu;

/** A shorter range of the input is cheaper to encode again with the text around it than to keep apart. */
const MIN_RANGE_LENGTH = 2048;

/** A joined string keeps all its parts alive for the garbage collector to copy, so it is made flat at this length. */
const FLATTEN_LENGTH = 32_768;

/** Collects what is written. Neighbouring copies from one source become a single slice of it. */
export class Output {
  /** Whether an `ENCODING_SENSITIVE` character must be a reference in a value. `null` if none must. */
  readonly needsReference: CharacterTest | null;
  /** The line end for new text, and for text from another document. */
  newline: string;
  readonly savedDocument: DocumentInfo | null;
  /** The format's line end, which replaces those of the source as well. */
  private readonly forcedNewline: string | null;
  private readonly isUnwritable: CharacterTest | null;
  pieces: (string | InputRange)[] = [];
  private piecesLength = 0;
  private text = '';
  private lastPiece = '';
  private copied: Source | null = null;
  private copyStart = 0;
  private copyEnd = 0;

  constructor(
    { savedDocument, source, newline }: SaveRules,
    readonly encoding: OutputEncoding | null,
    readonly version: Version = versionOfDocument(savedDocument, {}),
  ) {
    const { canEncode = null, isDisputed = null } = encoding?.codec ?? {};
    const isMissing = canEncode && ((character: string) => !canEncode(character));
    this.isUnwritable = either(isMissing, version === '1.0' ? null : isRestricted);
    this.needsReference = either(this.isUnwritable, isDisputed);
    this.savedDocument = savedDocument;
    this.forcedNewline = newline;
    this.newline = newline ?? (source ? newlineOf(source) : '\n');
  }

  /** About how many characters wait to be taken. */
  get length(): number {
    return this.piecesLength + this.text.length + (this.copied ? this.copyEnd - this.copyStart : 0);
  }

  get lastCharacter(): string {
    return this.copied ? this.copied.text.charAt(this.copyEnd - 1) : this.lastPiece.charAt(this.lastPiece.length - 1);
  }

  /** Whether a copy from `start` would go on where the last one ended. */
  continuesAt(source: Source, start: number): boolean {
    return this.copied === source && this.copyEnd === start;
  }

  /** Whether a source can be copied without a check of its characters: it has the output's version and encoding. */
  canCopyUnchecked({ documentInfo }: Pick<Source, 'documentInfo'>): boolean {
    const isFromSavedDocument = documentInfo === this.savedDocument;
    const isSameVersion =
      this.version === '1.0'
        ? !documentInfo.isXml11
        : isFromSavedDocument && documentInfo.declaration?.version === '1.1';
    const codec = this.encoding?.codec;
    return (
      isSameVersion &&
      (!codec?.canEncode || (isFromSavedDocument && documentInfo.input.decoder.encoding?.codec === codec))
    );
  }

  followNewline(newline: string): void {
    this.newline = this.forcedNewline ?? newline;
  }

  copy(source: Source, start: number, end: number): void {
    if (start === end) return;
    if (!this.canCopyUnchecked(source)) this.checkVerbatim(source.text.slice(start, end));
    if (this.forcedNewline !== null || source.documentInfo !== this.savedDocument) {
      this.write(withLineEnds(source.text.slice(start, end), this.newline));
    } else if (this.continuesAt(source, start)) this.copyEnd = end;
    else {
      this.endCopy();
      this.copied = source;
      this.copyStart = start;
      this.copyEnd = end;
    }
  }

  /** For text that is escaped, or known to be encodable. */
  write(piece: string): void {
    if (piece === '') return;
    if (this.copied?.text.startsWith(piece, this.copyEnd)) {
      this.copyEnd += piece.length;
      return;
    }
    this.endCopy();
    this.append(piece);
    this.lastPiece = piece;
  }

  writeSpace(space: string): void {
    this.write(this.forcedNewline === null ? space : withLineEnds(space, this.forcedNewline));
  }

  /** For names, comments and other places where XML has no character references. */
  writeVerbatim(piece: string): void {
    this.checkVerbatim(piece);
    this.write(piece);
  }

  /** Passes through a range of the saved document's input that starts at `offset`. */
  writeInput(text: string, offset: number): void {
    if (!this.canCopyUnchecked({ documentInfo: this.savedDocument as DocumentInfo })) this.checkVerbatim(text);
    this.endCopy();
    this.addInput(text, offset);
  }

  /** Whether a value can be written as this text spells it, with no character made a reference. */
  takesLiterally(text: string): boolean {
    return this.needsReference === null || findCharacter(text, this.needsReference) < 0;
  }

  takeText(): string {
    let text = '';
    for (const piece of this.takePieces()) text += typeof piece === 'string' ? piece : piece.text;
    return unsharedIfShort(text);
  }

  takeBytes(): Uint8Array {
    const { codec, label, isUndeclared } = this.encoding as OutputEncoding;
    const bytes = encodeParts(codec, this.takeParts());
    if (isUndeclared && bytes.some((byte) => byte === 0 || byte > 0x7f)) {
      const advice = `keep the declaration, or name the encoding as well: { encoding: 'UTF-8' } or { encoding: '${label}' }`;
      throw new XmlTreeError(
        'UNDECLARED_ENCODING',
        `without its declaration this ${label} document would be read as UTF-8; ${advice}`,
      );
    }
    return bytes;
  }

  takeParts(): (string | Uint8Array)[] {
    return this.takePieces().map((piece) => (typeof piece === 'string' ? piece : this.spell(piece)));
  }

  /** The bytes that a range was read from, or text that encodes to them. */
  private spell({ text, offset }: InputRange): string | Uint8Array {
    const { decoder } = (this.savedDocument as DocumentInfo).input;
    const { codec } = this.encoding as OutputEncoding;
    if (decoder.keptBytes) return decoder.keptBytes(offset, offset + text.length);
    return (decoder.hasRareSpellings ? decoder.spellings?.encode(codec, text, offset) : null) ?? text;
  }

  private takePieces(): (string | InputRange)[] {
    this.endCopy();
    const { pieces } = this;
    pieces.push(this.text);
    this.pieces = [];
    this.piecesLength = 0;
    this.text = '';
    return pieces;
  }

  private append(text: string): void {
    this.text += text;
    if (this.text.length < FLATTEN_LENGTH) return;
    this.pieces.push(unshared(this.text));
    this.piecesLength += this.text.length;
    this.text = '';
  }

  private endCopy(): void {
    const source = this.copied;
    if (source === null) return;
    this.copied = null;
    this.addInput(source.text.slice(this.copyStart, this.copyEnd), source.place.offset + this.copyStart);
  }

  private addInput(read: string, offset: number): void {
    if (read === '') return;
    const { decoder } = (this.savedDocument as DocumentInfo).input;
    const isSameEncoding = this.encoding !== null && decoder.encoding?.codec === this.encoding.codec;
    const restoresLineEnds = this.version === '1.1' && (isSameEncoding || !this.encoding?.codec.canEncode);
    const text = restoresLineEnds ? decoder.lineEnds.restore(read, offset) : read;
    this.lastPiece = read;
    if (text.length < MIN_RANGE_LENGTH && !(isSameEncoding && decoder.hasRareSpellings)) {
      this.append(text);
      return;
    }
    this.pieces.push(this.text, isSameEncoding ? { text, offset } : text);
    this.piecesLength += this.text.length + text.length;
    this.text = '';
  }

  private checkVerbatim(text: string): void {
    const at = this.isUnwritable ? findCharacter(text, this.isUnwritable) : -1;
    if (at < 0) return;
    const character = describeCharacter(text, at);
    const context = JSON.stringify(text.slice(Math.max(0, at - 20), at + 20));
    if (this.version !== '1.0' && isRestricted(text.charAt(at))) {
      const reason = `XML 1.1 takes ${character} only as a reference, and allows none in ${context}`;
      throw new XmlTreeError('INVALID_CHARACTER', reason);
    }
    const reason = `${this.encoding?.label} has no ${character}, and XML allows no character reference in ${context}`;
    throw new XmlTreeError('UNENCODABLE_CHARACTER', `${reason}; save with { encoding: 'UTF-8' }`);
  }
}

function findCharacter(text: string, test: CharacterTest): number {
  for (const { 0: character, index } of text.matchAll(ENCODING_SENSITIVE)) {
    if (test(character)) return index;
  }
  return -1;
}

const either = (a: CharacterTest | null, b: CharacterTest | null): CharacterTest | null =>
  a && b ? (character) => a(character) || b(character) : (a ?? b);
