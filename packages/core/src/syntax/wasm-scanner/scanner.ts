// Documents repeat their tags, and a start tag that the tokenizer has accepted once need not be checked again. This
// scanner reads known tags and plain text in WebAssembly, which is quick from the first call, unlike JavaScript.
import { ATTRIBUTE_CELLS, ROW_CELLS } from '../cells.js';
import type { IndexBuilder } from '../index-builder.js';
import type { ResolvedName } from '../names.js';
import type { Tokenizer } from '../tokenizer.js';
import { ScannerState, sharedInstance, type WasmInstance } from './instance.js';
import { KnownTags } from './known-tags.js';
import * as memory from './memory.js';
import { TokenCursor } from './token-cursor.js';

/** In a shorter input, learning the tags costs more than it saves. */
const SHORTEST_INPUT = 16_384;

/** The window moves on when less than this is left of it. The tokenizer reads a longer token that its end cuts. */
const WINDOW_MARGIN = 2048;

// `credit` estimates the time that the scanner has saved, in cells of tokens produced. Its overheads are in that unit too.
const COST_OF_SCAN = 16;
const COST_OF_LEARNING = 8;
/** The cost of cells that are copied in a switch between scanners, or scanned in vain. */
const CELLS_PER_CREDIT = 16;
const MAX_CREDIT = 10_000;
/** When the credit runs out, the scanner turns down this many requests before it tries again. */
const BACKOFF_REQUESTS = 30_000;

// No index has either of these stamps. The second marks the tags that `skipElement` may skip.
const NO_STAMP = 0;
const UNWANTED_STAMP = -1;

export function createScanner(tokenizer: Tokenizer): WasmScanner | null {
  const { base, text } = tokenizer.input;
  const instance = base + text.length < SHORTEST_INPUT ? null : sharedInstance();
  return instance && new WasmScanner(tokenizer, instance);
}

/** Implements `FastPath`. */
class WasmScanner {
  private readonly state = new ScannerState();
  private readonly known: KnownTags;
  private readonly cursor: TokenCursor;
  private credit = MAX_CREDIT;
  private backoff = 0;
  /** The offset in the whole input of the token that the last scan could not read. */
  private stoppedAt = -1;
  private windowText = '';
  private windowStart = 0;

  constructor(
    private readonly tokenizer: Tokenizer,
    private readonly instance: WasmInstance,
  ) {
    this.known = new KnownTags(tokenizer.namespaces, instance, this.state);
    this.cursor = new TokenCursor(tokenizer, this.known);
  }

  learnStartTag(): void {
    if (this.backoff > 0) return;
    const { tag, text, start, end, open, namespaces, isInEntity } = this.tokenizer;
    const declaresNamespaces = open.namespaceHeight < namespaces.height;
    if (declaresNamespaces) this.known.enterScope(open.namespaceHeight);
    if (open.depth > memory.DEEPEST) return;
    const cells = this.activate();
    // The tokenizer has work to do at the end tags of the others.
    const isPlain = open.depth > 1 && !declaresNamespaces && !isInEntity;
    cells[memory.OPEN_IDS + open.depth] = isPlain ? this.known.learn(tag, text, start, end) : memory.UNKNOWN;
    this.pay(COST_OF_LEARNING);
  }

  indexAhead(builder: IndexBuilder, depth: number): void {
    const { tokenizer, known } = this;
    const { cells } = this.instance;
    while (tokenizer.open.depth > depth) {
      const start = tokenizer.end;
      const length = this.scan(depth, builder.stamp);
      if (length === 0) return;
      for (let i = 0; i < (cells[memory.NEW_TAG_COUNT] as number); i++) {
        known.numberNames(known.withId(cells[memory.NEW_TAGS + i] as number), builder);
      }
      this.addRows(builder, start, length);
      this.moveTokenizer(length);
    }
  }

  skipElement(isWanted: (name: ResolvedName) => boolean): boolean {
    const { cells } = this.instance;
    const outerDepth = this.tokenizer.open.depth - 1;
    const length = this.scan(outerDepth, UNWANTED_STAMP);
    if (length === 0) return false;
    let canSkip = cells[memory.REACHED_DEPTH] === outerDepth;
    for (let i = 0; i < (cells[memory.NEW_TAG_COUNT] as number); i++) {
      const { name, cell } = this.known.withId(cells[memory.NEW_TAGS + i] as number);
      if (!isWanted(name)) continue;
      cells[cell + memory.TAG_STAMP] = NO_STAMP;
      canSkip = false;
    }
    if (canSkip) this.moveTokenizer(length);
    else this.pay((length / CELLS_PER_CREDIT) | 0);
    return canSkip;
  }

  tokensAhead(): TokenCursor | null {
    const start = this.tokenizer.end;
    const length = this.scan(0, NO_STAMP);
    if (length === 0) return null;
    this.cursor.load(this.instance.cells.subarray(memory.TOKENS, memory.TOKENS + length), start);
    this.moveTokenizer(length);
    return this.cursor;
  }

  /** Fills `TOKENS` from the tokenizer's position on, and returns the number of cells. */
  private scan(stopDepth: number, stamp: number): number {
    if (this.backoff > 0) {
      if (--this.backoff === 0) this.resume();
      return 0;
    }
    const { text, end, open, limits, input, isAtTokenBoundary } = this.tokenizer;
    const isInRange = open.depth > 0 && open.depth <= memory.DEEPEST && text.length <= limits.tokenSize;
    if (!isAtTokenBoundary || !isInRange || input.base + end === this.stoppedAt) return 0;
    const cells = this.activate();
    if (!this.isInWindow(end)) this.moveWindow();
    const maxDepth = Math.min(limits.depth, memory.DEEPEST);
    const { windowStart, known } = this;
    const length = this.instance.exports.scan(windowStart, end, open.depth, stopDepth, maxDepth, known.scope, stamp);
    const reached = cells[memory.REACHED_OFFSET] as number;
    if (this.isInWindow(reached) && cells[memory.REACHED_DEPTH] !== stopDepth) this.stoppedAt = input.base + reached;
    this.pay(COST_OF_SCAN);
    return length;
  }

  private pay(cost: number): void {
    this.credit = Math.min(this.credit - cost, MAX_CREDIT);
    this.backoff = this.credit < 0 ? BACKOFF_REQUESTS : 0;
  }

  /** Start tags were not learned during the backoff, so the open elements and their scopes are unknown. */
  private resume(): void {
    this.activate().fill(memory.UNKNOWN, memory.OPEN_IDS, memory.OPEN_STARTS);
    this.credit = MAX_CREDIT;
    this.known.forgetScopes();
  }

  private activate(): Int32Array {
    this.credit -= (this.instance.switchTo(this.state) / CELLS_PER_CREDIT) | 0;
    return this.instance.cells;
  }

  private isInWindow(offset: number): boolean {
    const { text } = this.tokenizer;
    if (!this.state.hasWindow || text !== this.windowText || offset < this.windowStart) return false;
    const windowEnd = this.windowStart + memory.WINDOW_LENGTH;
    return windowEnd >= text.length || offset + WINDOW_MARGIN <= windowEnd;
  }

  private moveWindow(): void {
    const { text, end } = this.tokenizer;
    this.instance.write(text.slice(end, end + memory.WINDOW_LENGTH), memory.WINDOW);
    this.windowText = text;
    this.windowStart = end;
    this.state.hasWindow = true;
  }

  /** Accepts a scan. The elements below its lowest depth have ended, and those from there to its last depth have begun. */
  private moveTokenizer(length: number): void {
    this.pay(-length);
    const { cells } = this.instance;
    const { open, namespaces } = this.tokenizer;
    this.tokenizer.end = cells[memory.REACHED_OFFSET] as number;
    while (open.depth > (cells[memory.LOWEST_DEPTH] as number)) open.pop();
    while (open.depth < (cells[memory.REACHED_DEPTH] as number)) {
      const { written, name } = this.known.withId(cells[memory.OPEN_IDS + open.depth + 1] as number);
      open.push(written, name, namespaces.height, cells[memory.OPEN_STARTS + open.depth + 1] as number);
    }
  }

  /** The WebAssembly has only the rows that it writes, so the builder closes each element that began before those. */
  private addRows(builder: IndexBuilder, start: number, length: number): void {
    const { cells, exports } = this.instance;
    const { shift } = builder;
    const endCell = memory.TOKENS + length;
    builder.reserve(length, length);
    for (let cell = memory.TOKENS, from = start; cell < endCell; cell += 2) {
      cells[memory.ROW_COUNT] = builder.rowCount;
      cells[memory.DETAILS_END] = builder.detailsEnd;
      cells[memory.ATTRIBUTE_COUNT] = builder.attributeCount;
      cells[memory.OPEN_ROW] = builder.openRow;
      cell = exports.writeRows(cell, endCell, from, shift);
      takeRows(builder, cells);
      if (cell === endCell) break;
      from = cells[cell + 1] as number;
      builder.close(shift + from);
    }
  }
}

function takeRows(builder: IndexBuilder, cells: Int32Array): void {
  const { rows, details, attributeRows, rowCount, detailsEnd, attributeCount } = builder;
  builder.rowCount = cells[memory.ROW_COUNT] as number;
  builder.detailsEnd = cells[memory.DETAILS_END] as number;
  builder.attributeCount = cells[memory.ATTRIBUTE_COUNT] as number;
  builder.openRow = cells[memory.OPEN_ROW] as number;
  const attributesEnd = builder.attributeCount * ATTRIBUTE_CELLS;
  copy(cells, memory.NEW_ROWS, rows, rowCount * ROW_CELLS, builder.rowCount * ROW_CELLS);
  copy(cells, memory.NEW_DETAILS, details, detailsEnd, builder.detailsEnd);
  copy(cells, memory.NEW_ATTRIBUTES, attributeRows, attributeCount * ATTRIBUTE_CELLS, attributesEnd);
}

function copy(cells: Int32Array, area: number, target: Int32Array, from: number, to: number): void {
  if (to > from) target.set(cells.subarray(area, area + to - from), from);
}
