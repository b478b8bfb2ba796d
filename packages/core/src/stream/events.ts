import { checkInput } from '../syntax/read-source.js';
import type { EventCursor, XmlEvent } from './event.js';
import { eventsOf } from './event-reader.js';
import { Feed, prepare, throwIfAborted } from './feed.js';
import type { Signal, StreamOptions, XmlSource } from './options.js';

/** The events of a document in memory, one at a time and with no tree, as in StAX. */
export function parseEvents(input: string | Uint8Array, options: StreamOptions = {}): IterableIterator<XmlEvent> {
  return eventsInMemory(new Feed(options, 'events'), checkInput(input, options), options.signal);
}

/** The events of a source of any size. Leaving the loop closes the source. */
export function streamEvents(source: XmlSource, options: StreamOptions = {}): AsyncIterableIterator<XmlEvent> {
  const feed = prepare(source, () => new Feed(options, 'events'));
  return eventsOfSource(feed, source, options.signal);
}

function* eventsInMemory(feed: Feed, input: string | Uint8Array, signal: Signal | undefined): Generator<XmlEvent> {
  const events = eventsOf(feed.tokenizer);
  for (const pieces of [feed.pieces(input), feed.end()]) {
    for (const _ of pieces) {
      for (let event = next(events, signal); event; event = next(events, signal)) yield event;
    }
  }
}

async function* eventsOfSource(feed: Feed, source: XmlSource, signal: Signal | undefined): AsyncGenerator<XmlEvent> {
  const events = eventsOf(feed.tokenizer);
  for await (const _ of feed.from(source)) {
    for (let event = next(events, signal); event; event = next(events, signal)) yield event;
  }
}

function next(events: EventCursor, signal: Signal | undefined): XmlEvent | null {
  throwIfAborted(signal);
  return events.advance() && events.event();
}
