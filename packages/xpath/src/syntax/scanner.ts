import { NAME_REST, NAME_START, skipSpace } from '@xmlwright/base';
import type { Finding } from '../errors.js';

const NAME = new RegExp(`[${NAME_START}][${NAME_REST}]*`, 'uy');
const OPERATOR = /[!<>]=|[-+*=<>]|or|and|div|mod/y;
const NUMBER = /\d+(?:\.\d*)?|\.\d+/y;

/** Where and why the text stops being XPath 1.0. It may still be XPath 3.1, so this is no error yet. */
export class NotXPath1 implements Finding {
  constructor(
    readonly message: string,
    readonly at: number,
  ) {}
}

/** Reads tokens on request: only the parser knows whether `*` or `div` is a name or an operator. */
export class XPathScanner {
  offset = 0;

  constructor(readonly source: string) {}

  /** Moves to the next token and returns its offset. */
  skipSpace(): number {
    this.offset = skipSpace(this.source, this.offset);
    return this.offset;
  }

  sees(text: string): boolean {
    this.skipSpace();
    return this.isAt(text);
  }

  take(text: string): boolean {
    this.skipSpace();
    return this.takeAdjacent(text);
  }

  takeAdjacent(text: string): boolean {
    if (!this.isAt(text)) return false;
    this.offset += text.length;
    return true;
  }

  /** A binary operator other than `|`. One such as `div` must not be the start of a longer word. */
  operator(): string | null {
    const operator = this.match(OPERATOR);
    NAME.lastIndex = this.offset;
    return operator !== null && operator >= 'a' && NAME.test(this.source) ? null : operator;
  }

  expect(text: string): void {
    if (!this.take(text)) throw this.expected(`"${text}"`);
  }

  /** A name without a colon. */
  name(): string | null {
    return this.match(NAME);
  }

  /** A name with or without a prefix. */
  qualifiedName(): string | null {
    const first = this.name();
    const end = this.offset;
    if (first === null || !this.takeAdjacent(':')) return first;
    const second = this.name();
    if (second !== null) return `${first}:${second}`;
    this.offset = end;
    return first;
  }

  number(): number | null {
    const digits = this.match(NUMBER);
    return digits === null ? null : Number(digits);
  }

  string(): string | null {
    const start = this.skipSpace();
    const quote = this.source[start];
    if (quote !== '"' && quote !== "'") return null;
    const end = this.source.indexOf(quote, start + 1);
    if (end < 0) throw new NotXPath1(`this string has no closing ${quote}`, start);
    this.offset = end + 1;
    return this.source.slice(start + 1, end);
  }

  expected(what: string): NotXPath1 {
    const at = this.skipSpace();
    const [character] = this.source.slice(at, at + 2);
    const found = character === undefined ? 'the end' : `"${this.name() ?? character}"`;
    return new NotXPath1(`expected ${what} but found ${found}`, at);
  }

  /** Most tries fail at the first character, and a script may parse a new expression for each record. */
  private isAt(text: string): boolean {
    const { source, offset } = this;
    return (
      offset < source.length && source.charCodeAt(offset) === text.charCodeAt(0) && source.startsWith(text, offset)
    );
  }

  private match(pattern: RegExp): string | null {
    const start = this.offset;
    pattern.lastIndex = start;
    if (!pattern.test(this.source)) return null;
    this.offset = pattern.lastIndex;
    return this.source.slice(start, this.offset);
  }
}
