// Documents repeat their tags, and a tag that the tokenizer has accepted once need not be checked again.
// Nothing here refuses input or knows what a tag may look like: at anything new, the tokenizer takes over.
import { KnownTags } from './known-tags.js';
import { type Machine, MachineState, sharedMachine } from './repeat-machine.js';
import {
  DEEPEST,
  LOWEST_DEPTH,
  OPEN_IDS,
  OPEN_STARTS,
  REACHED_DEPTH,
  REACHED_OFFSET,
  UNKNOWN,
  WINDOW,
  WINDOW_LENGTH,
} from './repeat-memory.js';
import { START_TAG, type Token } from './token.js';
import type { Tokenizer } from './tokenizer.js';

/** The window moves on when less than this is left of it. A longer token that its end cuts goes to the tokenizer. */
const WINDOW_MARGIN = 2048;

// Each stop costs about as much as this many cells of tape save. Where that does not pay, it rests for many tokens.
const CELLS_PER_STOP = 20;
const COPIES_PER_CELL = 16;
const MOST_CREDIT = 500 * CELLS_PER_STOP;
const LONG_REST = 30_000;

/** In a shorter input, learning the tags costs more than it saves. */
const SHORTEST_INPUT = 16_384;

/** Takes the number of characters that have come. Gives `null` while the tokenizer is to read everything. */
export function repeatsOf(tokenizer: Tokenizer, inputLength: number): Repeats | null {
  const machine = inputLength < SHORTEST_INPUT ? null : sharedMachine();
  return machine && new Repeats(tokenizer, machine);
}

/** Reads ahead of a tokenizer for as long as the input is plain text and known tags, and notes those on a tape. */
export class Repeats {
  readonly known: KnownTags;
  /** How many cells of the machine's tape are in use, and where in the tokenizer's text their first token starts. */
  length = 0;
  start = 0;
  private readonly state = new MachineState();
  private canRead = false;
  private credit = MOST_CREDIT;
  private rest = 0;
  private windowText = '';
  private windowStart = 0;

  constructor(
    private readonly tokenizer: Tokenizer,
    readonly machine: Machine,
  ) {
    this.known = new KnownTags(tokenizer.namespaces, machine, this.state);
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
    const isInReach = open.depth > 0 && open.depth <= DEEPEST && text.length <= limits.tokenSize;
    this.canRead = isInReach && !owesEndTag && !isInEntity;
  }

  /** Fills the tape anew, and moves the tokenizer past those tokens. Says whether there are any. */
  read(): boolean {
    if (!this.canRead) return false;
    const { end, open, limits } = this.tokenizer;
    const cells = this.takeMachine();
    if (!this.isInWindow()) this.moveWindow();
    const deepest = Math.min(limits.depth, DEEPEST);
    this.start = end;
    this.length = this.machine.exports.read(this.windowStart, end, open.depth, deepest, this.known.scope);
    this.credit += this.length;
    this.moveTokenizer(cells);
    this.canRead = this.length > 0 && !this.isInWindow();
    return this.length > 0;
  }

  private takeMachine(): Int32Array {
    this.credit -= (this.machine.turnTo(this.state) / COPIES_PER_CELL) | 0;
    return this.machine.cells;
  }

  private isInWindow(): boolean {
    const { text, end } = this.tokenizer;
    if (!this.state.hasWindow || text !== this.windowText || end < this.windowStart) return false;
    const windowEnd = this.windowStart + WINDOW_LENGTH;
    return windowEnd >= text.length || end + WINDOW_MARGIN <= windowEnd;
  }

  private moveWindow(): void {
    const { text, end } = this.tokenizer;
    this.machine.write(text.slice(end, end + WINDOW_LENGTH), WINDOW);
    this.windowText = text;
    this.windowStart = end;
    this.state.hasWindow = true;
  }

  private wake(): void {
    this.takeMachine().fill(UNKNOWN, OPEN_IDS, OPEN_STARTS);
    this.credit = MOST_CREDIT;
    this.known.forgetScopes();
  }

  private learn(): void {
    const { tag, text, start, end, open, namespaces, isInEntity } = this.tokenizer;
    const declaresNamespaces = open.namespaceHeight < namespaces.height;
    if (declaresNamespaces) this.known.enterScope(open.namespaceHeight);
    if (open.depth > DEEPEST) return;
    const cells = this.takeMachine();
    const endsPlainly = open.depth > 1 && !declaresNamespaces && !isInEntity;
    cells[OPEN_IDS + open.depth] = endsPlainly ? this.known.learn(tag, text, start, end) : UNKNOWN;
  }

  /** The elements deeper than the lowest depth have ended, and those from there to the depth reached have started. */
  private moveTokenizer(cells: Int32Array): void {
    const { open, namespaces } = this.tokenizer;
    this.tokenizer.end = cells[REACHED_OFFSET] as number;
    while (open.depth > (cells[LOWEST_DEPTH] as number)) open.pop();
    while (open.depth < (cells[REACHED_DEPTH] as number)) {
      const { written, name } = this.known.withId(cells[OPEN_IDS + open.depth + 1] as number);
      open.push(written, name, namespaces.height, cells[OPEN_STARTS + open.depth + 1] as number);
    }
  }
}
