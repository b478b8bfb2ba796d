import { CR, LF, NOT_SPACE, unshared } from '../chars.js';
import { tokenValue } from '../markup.js';
import type { ResolvedName } from '../names.js';
import { END_TAG, NEED_MORE, START_TAG, TEXT, type Token } from '../token.js';
import type { Tokenizer } from '../tokenizer.js';
import type { KnownAttribute, KnownTag, KnownTags } from './known-tags.js';
import { DETAIL_SHIFT, TOKEN_BITS } from './memory.js';

/** Implements `ScannedTokens` over the result of one scan. */
export class TokenCursor {
  line = 1;
  column = 1;
  /** A copy of the scanner's output, since the caller may parse another document between two tokens. */
  private tokens = new Int32Array(0);
  private length = 0;
  private nextCell = 0;
  // The current token.
  private head = 0;
  private start = 0;
  private end = 0;
  // The line on which the current token ends. Most tags have no line break, so counting is quicker than a search.
  private endLine = 0;
  private lineStart = 0;

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly known: KnownTags,
  ) {}

  get name(): ResolvedName {
    return this.tag.name;
  }

  /** `start` is the offset of the first token in the tokenizer's text. */
  load(tokens: Int32Array, start: number): void {
    if (this.tokens.length < tokens.length) this.tokens = new Int32Array(2 * tokens.length);
    this.tokens.set(tokens);
    this.length = tokens.length;
    this.nextCell = 0;
    this.end = start;
    const { lines } = this.tokenizer.input;
    lines.moveTo(start);
    this.endLine = lines.line;
    this.lineStart = lines.lineStart;
  }

  next(): Token {
    if (this.nextCell >= this.length) {
      this.tokenizer.input.lines.skipTo(this.endLine, this.lineStart);
      return NEED_MORE;
    }
    this.head = this.tokens[this.nextCell++] as number;
    this.start = this.end;
    this.end = this.tokens[this.nextCell++] as number;
    this.line = this.endLine;
    this.column = this.start - this.lineStart + 1;
    const token = (this.head & TOKEN_BITS) as Token;
    if (token === END_TAG) return token;
    if (token !== START_TAG || this.tag.hasLineBreak) this.countLines();
    if (token === START_TAG) this.nextCell += this.tag.attributes.length;
    return token;
  }

  value(): string {
    const { head } = this;
    const isVerbatim = head === TEXT || head === (TEXT | (NOT_SPACE << DETAIL_SHIFT));
    return isVerbatim ? unshared(this.tokenizer.text.slice(this.start, this.end)) : this.decodedValue();
  }

  mapAttributes<T>(convert: (name: ResolvedName, value: string) => T): T[] | null {
    const { attributes } = this.tag;
    if (attributes.length === 0) return null;
    const converted = new Array<T>(attributes.length);
    for (let i = 0, before = this.start; i < attributes.length; i++) {
      const { name, valueOffset } = attributes[i] as KnownAttribute;
      const valueEnd = this.tokens[this.nextCell - attributes.length + i] as number;
      converted[i] = convert(name, unshared(this.tokenizer.text.slice(before + valueOffset, valueEnd)));
      before = valueEnd;
    }
    return converted;
  }

  private get tag(): KnownTag {
    return this.known.withId(this.head >> DETAIL_SHIFT);
  }

  /** A method of its own, because V8 deoptimizes a function and its callers when a rare branch first runs. */
  private decodedValue(): string {
    const { text, documentInfo } = this.tokenizer;
    return unshared(
      tokenValue((this.head & TOKEN_BITS) as Token, text, this.start, this.end, documentInfo.entities, false),
    );
  }

  private countLines(): void {
    const { text } = this.tokenizer;
    for (let at = this.start, end = this.end; at < end; ) {
      const code = text.charCodeAt(at++);
      if (code > CR || (code !== LF && (code !== CR || text.charCodeAt(at) === LF))) continue;
      this.endLine++;
      this.lineStart = at;
    }
  }
}
