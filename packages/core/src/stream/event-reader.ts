import { codeAt, LESS, NEEDS_CHECK, unshared } from '../syntax/chars.js';
import type { DoctypeInfo } from '../syntax/dtd.js';
import type { ScannedTokens } from '../syntax/fast-path.js';
import { limitFault } from '../syntax/fault.js';
import type { ResolvedName } from '../syntax/names.js';
import type { TagAttribute } from '../syntax/start-tag.js';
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
import type { EndElementEvent, EventAttribute, EventCursor, EventType, StartElementEvent, XmlEvent } from './event.js';
import { WhitespaceDropper } from './whitespace-dropper.js';

const EVENT_TYPES: Partial<Record<Token, EventType>> = {
  [START_TAG]: 'startElement',
  [END_TAG]: 'endElement',
  [TEXT]: 'text',
  [CDATA]: 'text',
  [COMMENT]: 'comment',
  [INSTRUCTION]: 'processingInstruction',
  [DOCTYPE]: 'doctype',
  [END_OF_INPUT]: 'endDocument',
};

/** Turns tokens into events whose strings do not keep the input alive. */
export class EventReader implements EventCursor {
  line = 1;
  column = 1;
  /** The token of the current event. `DECLARATION` is the start of the document, whether it has one or not. */
  private token: Token = NEED_MORE;
  /** A token that has been read, but waits for the event before it. `TEXT` means that `run` is complete. */
  private held: Token = NEED_MORE;
  /** Text that is collected over several tokens, because of entities or ignored comments. */
  private run: string | null = null;
  /** Set while the current token comes from the fast path and not from the tokenizer. */
  private scanned: ScannedTokens | null = null;
  private readonly ignoresComments: boolean;

  constructor(private readonly tokenizer: Tokenizer) {
    this.ignoresComments = tokenizer.options.ignoreComments ?? false;
  }

  advance(): EventType | null {
    const { scanned } = this;
    const token = scanned === null ? NEED_MORE : scanned.next();
    if (scanned === null || token === NEED_MORE) return this.advanceTokenizer();
    this.token = token;
    this.line = scanned.line;
    this.column = scanned.column;
    return EVENT_TYPES[token] as EventType;
  }

  text(): string {
    return this.scanned?.value() ?? this.run ?? unshared(this.tokenizer.value(this.token));
  }

  event(): XmlEvent {
    const { tokenizer, scanned, token, line, column } = this;
    switch (token) {
      case START_TAG:
        if (scanned === null) return eventOfStartTag(tokenizer, line, column);
        return startElementEvent(scanned.name, scanned.mapAttributes(eventAttribute), null, line, column);
      case END_TAG:
        return endElementEvent(scanned === null ? tokenizer.name : scanned.name, line, column);
      case TEXT:
      case CDATA:
        return { type: 'text', text: this.text(), isCData: token === CDATA, line, column };
      case COMMENT:
        return { type: 'comment', text: this.text(), line, column };
      case INSTRUCTION:
        return { type: 'processingInstruction', target: unshared(tokenizer.target()), data: this.text(), line, column };
      case DOCTYPE:
        return { type: 'doctype', ...(tokenizer.documentInfo.dtd.doctype as DoctypeInfo), line, column };
      case DECLARATION: {
        const { version = null, encoding = null, standalone = null } = tokenizer.documentInfo.declaration ?? {};
        return { type: 'startDocument', version, encoding, standalone, line, column };
      }
      default:
        return { type: 'endDocument', line, column };
    }
  }

  private advanceTokenizer(): EventType | null {
    const { held, tokenizer } = this;
    if (held !== NEED_MORE) {
      this.held = NEED_MORE;
      this.run = null;
      if (held !== TEXT) return this.moveTo(held);
    }
    // The fast path cannot join texts, as an unfinished run and an ignored comment require.
    this.scanned = this.run !== null || this.ignoresComments ? null : (tokenizer.fastPath?.tokensAhead() ?? null);
    if (this.scanned) return this.advance();
    while (this.token !== END_OF_INPUT) {
      const token = tokenizer.next();
      if (token === NEED_MORE) break;
      if (token === OUTER_SPACE) continue;
      if (this.token === NEED_MORE) return this.startDocument(token);
      if (token === DECLARATION || (token === COMMENT && this.ignoresComments)) continue;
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
    return EVENT_TYPES[token] as EventType;
  }
}

export function eventsOf(tokenizer: Tokenizer): EventCursor {
  const reader = new EventReader(tokenizer);
  return tokenizer.options.ignoreWhitespace ? new WhitespaceDropper(reader) : reader;
}

const NO_ATTRIBUTES: readonly EventAttribute[] = /* @__PURE__ */ Object.freeze([]);
export const NO_NAMESPACES: StartElementEvent['namespaces'] = /* @__PURE__ */ Object.freeze(Object.create(null));

/** The event for the start tag that a tokenizer has just read. */
function eventOfStartTag({ tag, text }: Tokenizer, line: number, column: number): StartElementEvent {
  let attributes: EventAttribute[] | null = null;
  let namespaces: Record<string, string> | null = null;
  for (let i = 0; i < tag.attributeCount; i++) {
    const attribute = tag.attributes[i] as TagAttribute;
    const value = unshared(attribute.valueIn(text));
    const { declaredPrefix } = attribute.written;
    if (declaredPrefix === null) {
      const entry = eventAttribute(attribute.name, value);
      if (attributes === null) attributes = [entry];
      else attributes.push(entry);
    } else {
      namespaces ??= Object.create(null) as Record<string, string>;
      namespaces[declaredPrefix] = value;
    }
  }
  return startElementEvent(tag.name, attributes, namespaces, line, column);
}

function eventAttribute(
  { qualifiedName: name, localName, prefix, namespaceURI }: ResolvedName,
  value: string,
): EventAttribute {
  return { name, localName, prefix: prefix ?? '', namespaceURI: namespaceURI ?? '', value };
}

function startElementEvent(
  { qualifiedName: name, localName, prefix, namespaceURI }: ResolvedName,
  attributes: EventAttribute[] | null,
  namespaces: Record<string, string> | null,
  line: number,
  column: number,
): StartElementEvent {
  return {
    type: 'startElement',
    name,
    localName,
    prefix: prefix ?? '',
    namespaceURI: namespaceURI ?? '',
    attributes: attributes ?? NO_ATTRIBUTES,
    namespaces: namespaces ?? NO_NAMESPACES,
    line,
    column,
  };
}

function endElementEvent(
  { qualifiedName: name, localName, prefix, namespaceURI }: ResolvedName,
  line: number,
  column: number,
): EndElementEvent {
  return { type: 'endElement', name, localName, prefix: prefix ?? '', namespaceURI: namespaceURI ?? '', line, column };
}
