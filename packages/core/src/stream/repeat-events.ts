import { CR, LF, NOT_SPACE, unshared } from '../syntax/chars.js';
import type { KnownAttribute, KnownTag } from '../syntax/known-tags.js';
import { ABOVE_TOKEN, TAPE, TOKEN_BITS } from '../syntax/repeat-memory.js';
import { type Repeats, repeatsOf } from '../syntax/repeats.js';
import { CDATA, COMMENT, END_TAG, START_TAG, TEXT, type Token } from '../syntax/token.js';
import { tokenValue } from '../syntax/token-value.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import type { EventAttribute, XmlEvent } from './event.js';
import type { EventCursor, EventType } from './event-cursor.js';
import { endElementEvent, eventAttribute, startElementEvent } from './tag-events.js';

const OF_READER = 0;

/** Gives the events of repeats from their tape, and all others from `reader`. */
export class RepeatEvents implements EventCursor {
  line = 1;
  column = 1;
  private repeats: Repeats | null = null;
  /** A copy, since a handler may parse another document. */
  private tape = new Int32Array(0);
  private tapeLength = 0;
  // The current token, and the cell of the next.
  private head = OF_READER;
  private start = 0;
  private end = 0;
  private cell = 0;
  // The line on which the current token ends. Most tags have no line break, so counting is quicker than a search.
  private endLine = 0;
  private lineStart = 0;

  constructor(
    private readonly reader: EventCursor,
    private readonly tokenizer: Tokenizer,
  ) {}

  advance(): EventType | null {
    if (this.cell >= this.tapeLength && !this.refill()) return this.advanceReader();
    const head = this.tape[this.cell++] as number;
    const start = this.end;
    this.line = this.endLine;
    this.column = start - this.lineStart + 1;
    this.head = head;
    this.start = start;
    this.end = this.tape[this.cell++] as number;
    const token = head & TOKEN_BITS;
    if (token === END_TAG) return 'endElement';
    if (token !== START_TAG || this.tag.hasLineBreak) this.countLines();
    if (token !== START_TAG) return token === COMMENT ? 'comment' : 'text';
    this.cell += this.tag.attributes.length;
    return 'startElement';
  }

  text(): string {
    const { head } = this;
    const isVerbatim = head === TEXT || head === (TEXT | (NOT_SPACE << ABOVE_TOKEN));
    return isVerbatim ? unshared(this.tokenizer.text.slice(this.start, this.end)) : this.otherText();
  }

  event(): XmlEvent {
    const { head, line, column } = this;
    if (head === OF_READER) return this.reader.event();
    const token = head & TOKEN_BITS;
    if (token === COMMENT) return { type: 'comment', text: this.text(), line, column };
    if (token > END_TAG) return { type: 'text', text: this.text(), isCData: token === CDATA, line, column };
    const { name, attributes } = this.tag;
    if (token === END_TAG) return endElementEvent(name, line, column);
    return startElementEvent(name, attributes.length > 0 ? this.withValues(attributes) : null, null, line, column);
  }

  private get tag(): KnownTag {
    return (this.repeats as Repeats).known.withId(this.head >> ABOVE_TOKEN);
  }

  /** It stands apart because V8 throws a function's code away, and its callers', when a rare branch is first taken. */
  private otherText(): string {
    if (this.head === OF_READER) return this.reader.text();
    const { text, entities } = this.tokenizer;
    return unshared(tokenValue((this.head & TOKEN_BITS) as Token, text, this.start, this.end, entities, false));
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

  private refill(): boolean {
    const { repeats } = this;
    const { lines } = this.tokenizer.input;
    if (this.head !== OF_READER) lines.skipTo(this.endLine, this.lineStart);
    if (!repeats?.read()) return false;
    if (this.tape.length < repeats.length) this.tape = new Int32Array(2 * repeats.length);
    this.tape.set(repeats.machine.cells.subarray(TAPE, TAPE + repeats.length));
    this.tapeLength = repeats.length;
    lines.moveTo(repeats.start);
    this.endLine = lines.line;
    this.lineStart = lines.lineStart;
    this.cell = 0;
    this.end = repeats.start;
    return true;
  }

  /** To find the end of a text the reader may have gone on to the next token, so repeats do not follow one. */
  private advanceReader(): EventType | null {
    const { reader } = this;
    const type = reader.advance();
    this.head = OF_READER;
    this.line = reader.line;
    this.column = reader.column;
    if (type === 'startElement') this.follow(START_TAG);
    else if (type === 'endElement') this.follow(END_TAG);
    else if (type === 'comment') this.follow(COMMENT);
    return type;
  }

  private follow(token: Token): void {
    const { input } = this.tokenizer;
    this.repeats ??= repeatsOf(this.tokenizer, input.base + input.text.length);
    this.repeats?.follow(token);
  }

  private withValues(known: readonly KnownAttribute[]): EventAttribute[] {
    const attributes = new Array<EventAttribute>(known.length);
    for (let i = 0, pieceStart = this.start; i < known.length; i++) {
      const { name, valueOffset } = known[i] as KnownAttribute;
      const valueEnd = this.tape[this.cell - known.length + i] as number;
      attributes[i] = eventAttribute(name, unshared(this.tokenizer.text.slice(pieceStart + valueOffset, valueEnd)));
      pieceStart = valueEnd;
    }
    return attributes;
  }
}
