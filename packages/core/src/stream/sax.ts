import { XmlError } from '@xmlwright/base';
import { describeValue } from '../errors.js';
import type {
  DoctypeEvent,
  EndElementEvent,
  EventCursor,
  EventType,
  ProcessingInstructionEvent,
  StartDocumentEvent,
  StartElementEvent,
} from './event.js';
import { eventsOf, NO_NAMESPACES } from './event-reader.js';
import { Feed, prepare, throwIfAborted } from './feed.js';
import type { Signal, StreamOptions, XmlSource } from './options.js';

/** The last argument of every SAX callback. */
export interface SaxContext {
  /** The line on which the current event starts, from 1. */
  readonly line: number;
  /** The column at which the current event starts, from 1. */
  readonly column: number;
  /** Ends the parse after this callback, and closes the source. The rest is not read or checked. */
  stop(): void;
}

/** The callbacks of `parseSax`, all optional. If one returns a promise, the parse waits for it. */
export interface SaxHandler {
  /** Called first. */
  startDocument?(declaration: StartDocumentEvent, context: SaxContext): unknown;
  /** Called last, if the whole document was read and is well-formed. */
  endDocument?(context: SaxContext): unknown;
  /** Called for a start tag, and for `<a/>`. */
  startElement?(element: StartElementEvent, context: SaxContext): unknown;
  /** Called for an end tag, and for `<a/>`. */
  endElement?(element: EndElementEvent, context: SaxContext): unknown;
  /** Called with a whole run of text, or one CDATA section. */
  characters?(text: string, context: SaxContext): unknown;
  /** Called with the text of a comment. */
  comment?(text: string, context: SaxContext): unknown;
  /** Called for `<?target data?>`. */
  processingInstruction?(target: string, data: string, context: SaxContext): unknown;
  /** Called for the DOCTYPE. */
  doctype?(doctype: DoctypeEvent, context: SaxContext): unknown;
  /** Called before the `startElement` that declares a prefix. The prefix `''` is the default namespace. */
  startPrefixMapping?(prefix: string, uri: string, context: SaxContext): unknown;
  /** Called after the `endElement` that ends a prefix's scope. */
  endPrefixMapping?(prefix: string, context: SaxContext): unknown;
}

class SaxDispatcher implements SaxContext {
  line = 1;
  column = 1;
  isStopped = false;
  /** Calls that are due before the next event is read, last first. */
  private due: (() => unknown)[] = [];
  private readonly declared: StartElementEvent['namespaces'][] = [];
  private readonly followsPrefixes: boolean;

  constructor(
    private readonly handler: SaxHandler,
    private readonly events: EventCursor,
    private readonly signal: Signal | undefined,
  ) {
    this.followsPrefixes = Boolean(handler.startPrefixMapping ?? handler.endPrefixMapping);
  }

  readonly stop = (): void => {
    this.isStopped = true;
  };

  /** Dispatches until the input so far is used up, or a callback returns a promise, which is then returned. */
  run(): Promise<unknown> | null {
    while (!this.isStopped) {
      throwIfAborted(this.signal);
      let result: unknown;
      if (this.due.length > 0) result = this.due.pop()?.();
      else {
        const { events } = this;
        const type = events.advance();
        if (type === null) break;
        this.line = events.line;
        this.column = events.column;
        result = this.followsPrefixes ? this.dispatchWithPrefixes(type) : this.dispatch(type);
      }
      // Not `instanceof`, which under Jest is false for the promises that Node's own modules make.
      if (typeof result === 'object' && typeof (result as Promise<unknown> | null)?.then === 'function') {
        return result as Promise<unknown>;
      }
    }
    return null;
  }

  private dispatchWithPrefixes(type: EventType): unknown {
    const { handler } = this;
    if (type === 'endElement') {
      const prefixes = Object.keys(this.declared.pop() ?? NO_NAMESPACES);
      this.due = prefixes.map((prefix) => () => handler.endPrefixMapping?.(prefix, this)).reverse();
    } else if (type === 'startElement') {
      const event = this.events.event() as StartElementEvent;
      this.declared.push(event.namespaces);
      const mappings = Object.entries(event.namespaces).map(
        ([prefix, uri]) =>
          () =>
            handler.startPrefixMapping?.(prefix, uri, this),
      );
      this.due = [...mappings, () => handler.startElement?.(event, this)].reverse();
      return undefined;
    }
    return this.dispatch(type);
  }

  private dispatch(type: EventType): unknown {
    const { handler, events } = this;
    switch (type) {
      case 'text':
        return handler.characters?.(events.text(), this);
      case 'startElement':
        return handler.startElement?.(events.event() as StartElementEvent, this);
      case 'endElement':
        return handler.endElement?.(events.event() as EndElementEvent, this);
      case 'comment':
        return handler.comment?.(events.text(), this);
      case 'processingInstruction': {
        const { target, data } = events.event() as ProcessingInstructionEvent;
        return handler.processingInstruction?.(target, data, this);
      }
      case 'doctype':
        return handler.doctype?.(events.event() as DoctypeEvent, this);
      case 'startDocument':
        return handler.startDocument?.(events.event() as StartDocumentEvent, this);
      case 'endDocument':
        return handler.endDocument?.(this);
    }
  }
}

/** Reads a source of any size and calls the handler for each thing in it, as in SAX. */
export async function parseSax(source: XmlSource, handler: SaxHandler, options: StreamOptions = {}): Promise<void> {
  const feed = prepare(source, () => {
    // A class with static callbacks is a function.
    if (Object(handler) === handler) return new Feed(options, 'events');
    const expected = 'a handler such as { startElement(element) {} }';
    throw new XmlError('INVALID_INPUT', `expected ${expected} but got ${describeValue(handler)}`);
  });
  const dispatcher = new SaxDispatcher(handler, eventsOf(feed.tokenizer), options.signal);
  for await (const _ of feed.from(source)) {
    for (let waiting = dispatcher.run(); waiting; waiting = dispatcher.run()) await waiting;
    if (dispatcher.isStopped) return;
  }
}
