import { codesOf, hasCodesAt, unshared } from './chars.js';
import { type Name, NO_NAME, NO_WRITTEN_NAME } from './names.js';
import type { NamespaceStack } from './namespaces.js';
import type { StartTag, TagAttribute } from './start-tag.js';

/** Bounds the memory, in bytes, for a document that does not repeat itself. */
const ROOM = 2_000_000;
const BYTES_PER_PIECE = 400;
const BYTES_PER_ATTRIBUTE = 50;
const BYTES_PER_CHARACTER = 10;

const TO_END_OF_PIECE = /[^"'>]*["'>]/y;

/** An attribute, as the piece before its value has it. */
export interface KnownAttribute {
  readonly name: Name;
  /** From the end of the value before, or the start of the tag, to its name and to its value. */
  readonly nameOffset: number;
  readonly valueOffset: number;
}

/**
 * What a start tag has around its values: `<a id="`, then `" ref='`, then `'/>`.
 * A piece is reached only through those before it, so the last one stands for the spelling of the whole tag.
 */
export class Piece {
  /** The quote that it ends with, or 0 for a last piece. Only a last piece has the other public fields. */
  quote = 0;
  /** Its place in `KnownTags.tags`. */
  id = -1;
  name = NO_NAME;
  written = NO_WRITTEN_NAME;
  attributes: readonly KnownAttribute[] = [];
  hasLineBreak = false;
  isSelfClosing = false;
  /** What its end tag has after `</`. */
  endCodes: readonly number[] = [];
  /** Stands for the end tag, after which other tags come than after the start tag. */
  afterEnd: Piece = this;
  /** What came next the last time. It is tried first. */
  private guess: Piece | null = null;

  constructor(
    readonly codes: readonly number[],
    /** What can come next: more of this tag, or after a last piece the first piece of any tag in its scope. */
    readonly followers: Map<string, Piece>,
  ) {}

  /** The piece at an offset, if it is known to come after this one. */
  followerAt(text: string, at: number): Piece | null {
    const { guess } = this;
    return guess !== null && hasCodesAt(text, at, guess.codes) ? guess : this.lookUp(text, at);
  }

  private lookUp(text: string, at: number): Piece | null {
    TO_END_OF_PIECE.lastIndex = at + 1;
    TO_END_OF_PIECE.test(text);
    this.guess = this.followers.get(text.slice(at, TO_END_OF_PIECE.lastIndex)) ?? null;
    return this.guess;
  }
}

/** The start tags that the tokenizer has accepted. One that is spelled the same, in the same scope, means the same. */
export class KnownTags {
  /** The last piece of each tag. */
  readonly tags: Piece[] = [];
  /** An empty piece for each scope in force, at the height that the namespace stack has in it. */
  private scopes: Piece[] = [];
  private room = ROOM;

  constructor(private readonly namespaces: NamespaceStack) {}

  /** What any tag in the current scope can come after. */
  get scope(): Piece {
    return this.scopeAt(this.namespaces.height);
  }

  /** Call it after tags that it was not told of. The scopes in force then count as new ones. */
  forgetScopes(): void {
    this.scopes = [];
  }

  /** Call it after a tag that declares namespaces. Records that declare the same ones share what is learned in them. */
  enterScope(outerHeight: number): void {
    const { namespaces, scopes } = this;
    // No text has a NUL, so this is never taken for a tag.
    const bindings = namespaces.boundSince(outerHeight).map((prefix) => `\0${prefix}\0${namespaces.uriOf(prefix)}`);
    const key = bindings.join('');
    scopes[namespaces.height] = this.hasRoomFor(key.length)
      ? this.pieceAfter(this.scopeAt(outerHeight), key, null)
      : new Piece([], new Map());
  }

  /** Takes the tag between two offsets, which declares no namespace. Gives its last piece, or `null` if it is not kept. */
  learn(tag: StartTag, text: string, start: number, end: number): Piece | null {
    const { declarations } = tag.written;
    const dependsOnDtd = declarations && (declarations.hasTokenTypes || declarations.withDefaults.length > 0);
    if (dependsOnDtd || !this.hasRoomFor(end - start)) return null;
    const { scope } = this;
    const attributes: KnownAttribute[] = [];
    let piece = scope;
    let at = start;
    for (let i = 0; i < tag.attributeCount; i++) {
      const { name, start: nameStart, valueStart, valueEnd } = tag.attributes[i] as TagAttribute;
      attributes.push({ name, nameOffset: nameStart - at, valueOffset: valueStart - at });
      piece = this.pieceAfter(piece, text.slice(at, valueStart), null);
      piece.quote = text.charCodeAt(valueEnd);
      at = valueEnd;
    }
    piece = this.pieceAfter(piece, text.slice(at, end), scope.followers);
    if (piece.id >= 0) return piece;
    piece.id = this.tags.push(piece) - 1;
    piece.name = tag.name;
    piece.written = tag.written;
    piece.attributes = attributes;
    piece.hasLineBreak = /[\r\n]/.test(text.slice(start, end));
    this.room -= attributes.length * BYTES_PER_ATTRIBUTE;
    piece.isSelfClosing = tag.isSelfClosing;
    piece.endCodes = codesOf(`${tag.written.text}>`);
    piece.afterEnd = new Piece([], scope.followers);
    return piece;
  }

  private hasRoomFor(characters: number): boolean {
    return this.room > BYTES_PER_CHARACTER * characters;
  }

  private scopeAt(height: number): Piece {
    this.scopes[height] ??= new Piece([], new Map());
    return this.scopes[height];
  }

  private pieceAfter(before: Piece, text: string, followers: Map<string, Piece> | null): Piece {
    let piece = before.followers.get(text);
    if (piece === undefined) {
      piece = new Piece(codesOf(text), followers ?? new Map());
      this.room -= BYTES_PER_PIECE + BYTES_PER_CHARACTER * text.length;
      before.followers.set(unshared(text), piece);
    }
    return piece;
  }
}
