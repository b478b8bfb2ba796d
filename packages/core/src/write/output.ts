import { type Codec, joinBytes, type StoredEncoding } from '../encoding/codec.js';
import { XmlTreeError } from '../errors.js';
import { describeCharacter } from '../syntax/chars.js';
import type { DocumentInfo, Source } from '../syntax/source.js';
import { withLineEnds } from './lines.js';

/** A stretch of the input that is to be encoded as it was spelled there. */
interface SpelledPiece {
  readonly text: string;
  readonly offset: number;
}

/** Collects what is written. Neighbouring copies from one source become a single slice of it. */
export class Output {
  /** Whether a character can be encoded. `null` where all can. */
  readonly canEncode: Codec['canEncode'];
  /** The line end for new text, and for text from another document. */
  newline: string;
  private pieces: (string | SpelledPiece)[] = [];
  private text = '';
  private lastPiece = '';
  private copied: Source | null = null;
  private copyStart = 0;
  private copyEnd = 0;

  /** `home` is the document being saved. With `forcedNewline`, its line ends are rewritten as well. */
  constructor(
    readonly home: DocumentInfo | null,
    private readonly encoding: StoredEncoding | null,
    defaultNewline: string,
    private readonly forcedNewline: string | null,
  ) {
    this.canEncode = encoding?.codec.canEncode ?? null;
    this.newline = forcedNewline ?? defaultNewline;
  }

  /** About how many characters wait to be taken. */
  get length(): number {
    return this.text.length + (this.copied ? this.copyEnd - this.copyStart : 0);
  }

  get lastCharacter(): string {
    return this.copied ? this.copied.text.charAt(this.copyEnd - 1) : this.lastPiece.charAt(this.lastPiece.length - 1);
  }

  /** Whether a copy from `start` would go on where the last one ended. */
  continuesAt(source: Source, start: number): boolean {
    return this.copied === source && this.copyEnd === start;
  }

  /** Whether all of a source is known to be encodable, since it was decoded from the same encoding. */
  trusts({ documentInfo }: Source): boolean {
    return (
      this.canEncode === null ||
      (documentInfo === this.home && documentInfo.input.decoder.encoding?.codec === this.encoding?.codec)
    );
  }

  followNewline(newline: string): void {
    this.newline = this.forcedNewline ?? newline;
  }

  copy(source: Source, start: number, end: number): void {
    if (start === end) return;
    if (!this.trusts(source)) this.checkEncodable(source.text.slice(start, end));
    if (this.forcedNewline !== null || source.documentInfo !== this.home) {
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
    this.text += piece;
    this.lastPiece = piece;
  }

  writeSpace(space: string): void {
    this.write(this.forcedNewline === null ? space : withLineEnds(space, this.forcedNewline));
  }

  /** For names, comments and other places where XML has no character references. */
  writeVerbatim(piece: string): void {
    if (this.canEncode) this.checkEncodable(piece);
    this.write(piece);
  }

  /** Passes through a stretch of the home document's input that starts at `offset`. */
  writeInput(text: string, offset: number): void {
    if (this.canEncode && !this.home?.input.decoder.encoding) this.checkEncodable(text);
    this.endCopy();
    this.addInput(text, offset);
  }

  /** The index of the first character that cannot be encoded, or -1. */
  findUnencodable(text: string): number {
    if (!this.canEncode) return -1;
    for (const { 0: character, index } of text.matchAll(/\P{ASCII}/gu)) {
      if (!this.canEncode(character)) return index;
    }
    return -1;
  }

  takeText(): string {
    let text = '';
    for (const piece of this.takePieces()) text += typeof piece === 'string' ? piece : piece.text;
    return text;
  }

  takeBytes(): Uint8Array {
    const { codec } = this.encoding as StoredEncoding;
    const spellings = this.home?.input.decoder.spellings;
    const parts = this.takePieces().map((piece) =>
      typeof piece === 'string'
        ? codec.encode(piece)
        : (spellings?.encode(codec, piece.text, piece.offset) as Uint8Array),
    );
    return joinBytes(parts);
  }

  private takePieces(): (string | SpelledPiece)[] {
    this.endCopy();
    const pieces = [...this.pieces, this.text];
    this.pieces = [];
    this.text = '';
    return pieces;
  }

  private endCopy(): void {
    const source = this.copied;
    if (source === null) return;
    this.copied = null;
    this.addInput(source.text.slice(this.copyStart, this.copyEnd), source.place.offset + this.copyStart);
  }

  private addInput(text: string, offset: number): void {
    if (text === '') return;
    const decoder = this.home?.input.decoder;
    this.lastPiece = text;
    if (decoder?.spellings?.isEmpty === false && decoder.encoding?.codec === this.encoding?.codec) {
      this.pieces.push(this.text, { text, offset });
      this.text = '';
    } else this.text += text;
  }

  private checkEncodable(text: string): void {
    const at = this.findUnencodable(text);
    if (at < 0) return;
    const context = JSON.stringify(text.slice(Math.max(0, at - 20), at + 20));
    const reason = `${this.encoding?.label} has no ${describeCharacter(text, at)}, and XML allows no character reference in ${context}`;
    throw new XmlTreeError('UNENCODABLE_CHARACTER', `${reason}; save with { encoding: 'UTF-8' }`);
  }
}
