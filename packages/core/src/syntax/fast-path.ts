// The only module that knows of `wasm-scanner`. Without that folder, `createFastPath` can simply return `null`.
import type { IndexBuilder } from './index-builder.js';
import type { ResolvedName } from './names.js';
import type { Token } from './token.js';
import type { Tokenizer } from './tokenizer.js';
import { createScanner } from './wasm-scanner/scanner.js';

/**
 * Reads the tokens that need no check in bulk, and moves the tokenizer past them. It reports no error: it stops at
 * anything that it does not recognize, and the tokenizer reads on from there. So each method may read nothing.
 */
export interface FastPath {
  /** The tokenizer calls this after each start tag that it has accepted. */
  learnStartTag(): void;
  /** Adds the tokens ahead to an index, and stops when only `depth` elements are open. */
  indexAhead(builder: IndexBuilder, depth: number): void;
  /**
   * Call it at a start tag. It skips the rest of that element and returns `true`, or else reads nothing. It does not skip
   * an element that holds a name for which `isWanted` is true. That must be the same test at every call.
   */
  skipElement(isWanted: (name: ResolvedName) => boolean): boolean;
  /** The tokens ahead, or `null` if there are none. Read all of them before the tokenizer's next token. */
  tokensAhead(): ScannedTokens | null;
}

/** A cursor over tags, texts, comments and CDATA sections. No tag among them declares a namespace. */
export interface ScannedTokens {
  /** Moves to the next token, or gives `NEED_MORE` after the last. */
  next(): Token;
  readonly line: number;
  readonly column: number;
  /** The name of a start or end tag. */
  readonly name: ResolvedName;
  /** The value of a text, a comment or a CDATA section. */
  value(): string;
  /** The attributes of a start tag, or `null` if it has none. */
  mapAttributes<T>(convert: (name: ResolvedName, value: string) => T): T[] | null;
}

/** Gives `null` while the tokenizer is to read everything itself. */
export const createFastPath: (tokenizer: Tokenizer) => FastPath | null = createScanner;
