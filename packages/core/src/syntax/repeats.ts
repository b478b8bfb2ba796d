// Documents repeat their tags, and a tag that the tokenizer has accepted once need not be checked again.
// Nothing here refuses input or knows what a tag may look like: at anything new, the tokenizer takes over.

import { LONGEST_BRIEF } from './cells.js';
import { AMPERSAND, hasCodesAt, LESS, NEEDS_CHECK, NOT_SPACE, SLASH, SPACE, TEXT_CLASS } from './chars.js';
import { KnownTags, type Piece } from './known-tags.js';
import { END_TAG, START_TAG, TEXT, type Token } from './token.js';
import type { Tokenizer } from './tokenizer.js';

// On the tape a token is a head and its end offset. It starts where the one before it ends.
// A head holds the token, and above that the id of a tag or the classes of a text.
// After a start tag come the end offsets of its values.
export const ABOVE_TOKEN = 4;
export const TOKEN_BITS = 15;

const TAPE_CELLS = 2048;
/** Lets the last token on a full tape be a tag with attributes. */
const SPARE_CELLS = 64;

// Each stop costs about as much as this many cells of tape save. Where that does not pay, it rests for many tokens.
const CELLS_PER_STOP = 12;
const MOST_CREDIT = 500 * CELLS_PER_STOP;
const LONG_REST = 30_000;
/** A tiny document is over by then. */
const FIRST_REST = 24;

const NO_TAPE = /* @__PURE__ */ new Int32Array(0);

/** What `TEXT_CLASS` wants checked, where it is right in any document. */
const ALWAYS_RIGHT = /&(?:amp|lt|gt|quot|apos);|\](?!\]>)/y;

/** Reads ahead of a tokenizer for as long as the input is plain text and known tags, and notes those on a tape. */
export class Repeats {
  readonly known: KnownTags;
  tape = NO_TAPE;
  /** How many cells are in use, and where in the tokenizer's text their first token starts. */
  length = 0;
  start = 0;
  private canRead = false;
  private credit = 0;
  private rest = FIRST_REST;
  /** By depth, the open elements. Where it has `null`, the end tag is the tokenizer's to read. */
  private openTags: (Piece | null)[] = [];
  private openStarts: number[] = [];

  constructor(private readonly tokenizer: Tokenizer) {
    this.known = new KnownTags(tokenizer.namespaces);
  }

  /** Call it with the token that the tokenizer has just read. It must be told of every start tag. */
  follow(token: Token): void {
    if (this.rest > 0) {
      if (--this.rest === 0) this.wake();
      return;
    }
    this.credit = Math.min(this.credit, MOST_CREDIT) - CELLS_PER_STOP;
    if (this.credit < 0) {
      this.rest = LONG_REST;
      return;
    }
    const { tag, text, open, limits, isInEntity } = this.tokenizer;
    if (token === START_TAG) this.learn();
    const owesEndTag = token === START_TAG && tag.isSelfClosing;
    this.canRead = open.depth > 0 && !owesEndTag && !isInEntity && text.length <= limits.tokenSize;
  }

  /** Fills the tape anew, and moves the tokenizer past those tokens. Says whether there are any. */
  read(): boolean {
    if (!this.canRead) return false;
    const { tokenizer, tape, openTags, openStarts } = this;
    const { text } = tokenizer;
    const deepest = tokenizer.limits.depth;
    let { depth } = tokenizer.open;
    let lowest = depth;
    let at = tokenizer.end;
    let last = this.known.scope;
    let length = 0;
    this.start = at;
    while (length < TAPE_CELLS && at + 1 < text.length) {
      if (text.charCodeAt(at) !== LESS) {
        if (!noteText(text, at, tape, length)) break;
        at = tape[length + 1] as number;
        length += 2;
        continue;
      }
      let tag: Piece | null;
      if (text.charCodeAt(at + 1) === SLASH) {
        tag = openTags[depth] as Piece | null;
        if (tag === null || !hasCodesAt(text, at + 2, tag.endCodes)) break;
        at += 2 + tag.endCodes.length;
      } else {
        tag = depth < deepest ? noteStartTag(text, at, tape, length, last) : null;
        if (tag === null) break;
        openTags[++depth] = tag;
        openStarts[depth] = at;
        at = tape[length + 1] as number;
        length += 2 + tag.attributes.length;
        last = tag;
        if (!tag.isSelfClosing) continue;
      }
      tape[length++] = END_TAG | (tag.id << ABOVE_TOKEN);
      tape[length++] = at;
      if (--depth < lowest) lowest = depth;
      last = tag.afterEnd;
    }
    this.length = length;
    this.credit += length;
    this.canRead = length >= TAPE_CELLS;
    this.moveTokenizer(at, lowest, depth);
    return length > 0;
  }

  private wake(): void {
    const { depth } = this.tokenizer.open;
    this.tape = new Int32Array(TAPE_CELLS + SPARE_CELLS);
    this.credit = MOST_CREDIT;
    this.openTags = Array.from({ length: depth + 1 }, () => null);
    this.openStarts = this.openTags.map(() => 0);
    this.known.forgetScopes();
  }

  private learn(): void {
    const { tag, text, start, end, open, namespaces, isInEntity } = this.tokenizer;
    const declaresNamespaces = open.namespaceHeight < namespaces.height;
    if (declaresNamespaces) this.known.enterScope(open.namespaceHeight);
    const endsPlainly = open.depth > 1 && !declaresNamespaces && !isInEntity;
    this.openTags[open.depth] = endsPlainly ? this.known.learn(tag, text, start, end) : null;
    this.openStarts[open.depth] = start;
  }

  /** The elements deeper than `lowest` have ended, and those from there to `depth` have started. */
  private moveTokenizer(at: number, lowest: number, depth: number): void {
    const { open, namespaces } = this.tokenizer;
    this.tokenizer.end = at;
    while (open.depth > lowest) open.pop();
    while (open.depth < depth) {
      const { written, name } = this.openTags[open.depth + 1] as Piece;
      open.push(written, name, namespaces.height, this.openStarts[open.depth + 1] as number);
    }
  }
}

function noteText(text: string, start: number, tape: Int32Array, cell: number): boolean {
  let classes = 0;
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code === LESS) {
      tape[cell] = TEXT | (classes << ABOVE_TOKEN);
      tape[cell + 1] = at;
      return at - start <= LONGEST_BRIEF;
    }
    const kind = code < 128 ? (TEXT_CLASS[code] as number) : NOT_SPACE;
    classes |= kind;
    if (kind !== NEEDS_CHECK) continue;
    ALWAYS_RIGHT.lastIndex = at;
    if (!ALWAYS_RIGHT.test(text)) break;
    classes |= NOT_SPACE;
  }
  return false;
}

/** Gives the tag's last piece. It leaves room on the tape for an end tag. */
function noteStartTag(text: string, start: number, tape: Int32Array, cell: number, before: Piece): Piece | null {
  let piece: Piece | null = before;
  for (let at = start, valueCell = cell + 2; valueCell + 2 <= tape.length; valueCell++) {
    piece = piece.followerAt(text, at);
    if (piece === null) break;
    at += piece.codes.length;
    if (piece.quote === 0) {
      tape[cell] = START_TAG | (piece.id << ABOVE_TOKEN);
      tape[cell + 1] = at;
      return piece;
    }
    at = endOfPlainValue(text, at, piece.quote);
    if (at < 0) break;
    tape[valueCell] = at;
  }
  return null;
}

/** The offset of the closing quote, or -1 unless the text up to there is the value. */
function endOfPlainValue(text: string, start: number, quote: number): number {
  for (let at = start; at < text.length; at++) {
    const code = text.charCodeAt(at);
    if (code > LESS) continue;
    if (code === quote) return at;
    if (code === LESS || code === AMPERSAND || code < SPACE) break;
  }
  return -1;
}
