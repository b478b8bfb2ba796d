import { codeAt, LESS, NEEDS_CHECK, unshared } from '../syntax/chars.js';
import type { DoctypeInfo } from '../syntax/dtd.js';
import { limitFault } from '../syntax/fault.js';
import {
  CDATA,
  COMMENT,
  DECLARATION,
  DOCTYPE,
  END_OF_INPUT,
  END_TAG,
  INSTRUCTION,
  NEED_MORE,
  OUTER_SPACE,
  START_TAG,
  TEXT,
  type Token,
} from '../syntax/token.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import type { XmlEvent } from './event.js';
import type { EventCursor, EventType } from './event-cursor.js';
import { RepeatEvents } from './repeat-events.js';
import { endElementEvent, eventOfStartTag } from './tag-events.js';
import { WhitespaceDropper } from './whitespace-dropper.js';

/** Turns tokens into events whose strings do not keep the input alive. */
export class EventReader implements EventCursor {
  line = 1;
  column = 1;
  /** The token of the current event. `DECLARATION` is the start of the document, whether it has one or not. */
  private token: Token = NEED_MORE;
  /** A token that has been read but must wait for the event before it, or `TEXT` for the last of `run`. */
  private held: Token = NEED_MORE;
  /** Text that has references, or may go on after an ignored comment. It is the current event while a token is held. */
  private run: string | null = null;
  private readonly ignoresComments: boolean;

  constructor(private readonly tokenizer: Tokenizer) {
    this.ignoresComments = tokenizer.options.ignoreComments ?? false;
  }

  advance(): EventType | null {
    const { held, tokenizer } = this;
    if (held !== NEED_MORE) {
      this.held = NEED_MORE;
      this.run = null;
      if (held !== TEXT) return this.moveTo(held);
    }
    while (this.token !== END_OF_INPUT) {
      const token = tokenizer.next();
      if (token === NEED_MORE) break;
      if (token === OUTER_SPACE || (token === COMMENT && this.ignoresComments && this.token !== NEED_MORE)) continue;
      if (this.token === NEED_MORE) return this.startDocument(token);
      if (token === TEXT) {
        const isLast = !this.ignoresComments && codeAt(tokenizer.text, tokenizer.end) === LESS;
        if (isLast && this.run === null && tokenizer.textClasses < NEEDS_CHECK) return this.moveTo(token);
        this.extendRun();
        if (!isLast || !this.run) continue;
        this.held = TEXT;
        return 'text';
      } else if (this.run) {
        this.held = token;
        return 'text';
      } else {
        this.run = null;
        return this.moveTo(token);
      }
    }
    return null;
  }

  text(): string {
    return this.run ?? unshared(this.tokenizer.value(this.token));
  }

  event(): XmlEvent {
    const { tokenizer, token, line, column } = this;
    switch (token) {
      case START_TAG:
        return eventOfStartTag(tokenizer, line, column);
      case END_TAG:
        return endElementEvent(tokenizer.name, line, column);
      case TEXT:
      case CDATA:
        return { type: 'text', text: this.text(), isCData: token === CDATA, line, column };
      case COMMENT:
        return { type: 'comment', text: this.text(), line, column };
      case INSTRUCTION:
        return { type: 'processingInstruction', target: unshared(tokenizer.target()), data: this.text(), line, column };
      case DOCTYPE:
        return { type: 'doctype', ...(tokenizer.dtd.doctype as DoctypeInfo), line, column };
      case DECLARATION: {
        const { version = null, encoding = null, standalone = null } = tokenizer.declaration ?? {};
        return { type: 'startDocument', version, encoding, standalone, line, column };
      }
      default:
        return { type: 'endDocument', line, column };
    }
  }

  private extendRun(): void {
    const { tokenizer } = this;
    if (this.run === null) this.moveTo(TEXT);
    this.run = (this.run ?? '') + unshared(tokenizer.value(TEXT));
    const { input, limits } = tokenizer;
    if (this.run.length <= limits.tokenSize) return;
    const what = 'one run of text has more characters than';
    throw input.errorFor(limitFault('tokenSize', what, limits.tokenSize, tokenizer.offset - input.base));
  }

  private startDocument(first: Token): EventType {
    this.token = DECLARATION;
    if (first !== DECLARATION && !(first === COMMENT && this.ignoresComments)) this.held = first;
    return 'startDocument';
  }

  private moveTo(token: Token): EventType {
    const { tokenizer } = this;
    const { lines } = tokenizer.input;
    const offset = tokenizer.isInEntity ? tokenizer.referenceStart : tokenizer.start;
    lines.moveTo(offset);
    this.line = lines.line;
    this.column = offset - lines.lineStart + 1;
    this.token = token;
    return typeOf(token);
  }
}

function typeOf(token: Token): EventType {
  switch (token) {
    case START_TAG:
      return 'startElement';
    case END_TAG:
      return 'endElement';
    case TEXT:
    case CDATA:
      return 'text';
    case COMMENT:
      return 'comment';
    case INSTRUCTION:
      return 'processingInstruction';
    case DOCTYPE:
      return 'doctype';
    default:
      return 'endDocument';
  }
}

export function eventsOf(tokenizer: Tokenizer): EventCursor {
  const { ignoreComments, ignoreWhitespace } = tokenizer.options;
  const reader = new EventReader(tokenizer);
  // A text goes on after an ignored comment, which only the reader allows for.
  const events = ignoreComments ? reader : new RepeatEvents(reader, tokenizer);
  return ignoreWhitespace ? new WhitespaceDropper(events) : events;
}
