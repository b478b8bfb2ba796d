import type { Location } from '../errors.js';

/** A name with its prefix resolved. */
export interface EventName {
  /** The name as it is written, with its prefix. */
  readonly name: string;
  /** The name without its prefix. */
  readonly localName: string;
  /** The prefix, or `''` for none. */
  readonly prefix: string;
  /** The namespace, or `''` for none. */
  readonly namespaceURI: string;
}

/** An attribute of a start tag. */
export interface EventAttribute extends EventName {
  /** The value, with its references replaced. */
  readonly value: string;
}

/** The first event. Its members come from the XML declaration, and are `null` where that is silent or missing. */
export interface StartDocumentEvent extends Location {
  /** Tells this event from the others. */
  readonly type: 'startDocument';
  /** The XML version. */
  readonly version: string | null;
  /** The encoding, as it is spelled there. */
  readonly encoding: string | null;
  /** Whether it says `standalone="yes"`. */
  readonly standalone: boolean | null;
}

/** The last event. It comes only if the whole document is well-formed. */
export interface EndDocumentEvent extends Location {
  /** Tells this event from the others. */
  readonly type: 'endDocument';
}

/** A start tag. `<a/>` gives this and then an `endElement`. */
export interface StartElementEvent extends Location, EventName {
  /** Tells this event from the others. */
  readonly type: 'startElement';
  /** The attributes, with those that the DTD supplies and without namespace declarations. */
  readonly attributes: readonly EventAttribute[];
  /** The namespaces that this tag declares, by prefix. The key `''` is the default namespace. */
  readonly namespaces: Readonly<Record<string, string>>;
}

/** An end tag. */
export interface EndElementEvent extends Location, EventName {
  /** Tells this event from the others. */
  readonly type: 'endElement';
}

/** A whole run of text with its references replaced, or one CDATA section. */
export interface TextEvent extends Location {
  /** Tells this event from the others. */
  readonly type: 'text';
  /** The characters, with nothing escaped. */
  readonly text: string;
  /** Whether it was written as a CDATA section. */
  readonly isCData: boolean;
}

/** A comment outside the DOCTYPE. */
export interface CommentEvent extends Location {
  /** Tells this event from the others. */
  readonly type: 'comment';
  /** The characters, with nothing escaped. */
  readonly text: string;
}

/** A processing instruction outside the DOCTYPE. */
export interface ProcessingInstructionEvent extends Location {
  /** Tells this event from the others. */
  readonly type: 'processingInstruction';
  /** The name after `<?`. */
  readonly target: string;
  /** What follows the name. */
  readonly data: string;
}

/** The DOCTYPE. */
export interface DoctypeEvent extends Location {
  /** Tells this event from the others. */
  readonly type: 'doctype';
  /** The name that it gives the root element. */
  readonly name: string;
  /** The identifier after `PUBLIC`. */
  readonly publicId: string | null;
  /** The address of the external DTD. */
  readonly systemId: string | null;
  /** The declarations between `[` and `]`, as written. */
  readonly internalSubset: string | null;
}

/** One step through a document. Test its `type` to narrow it. `line` and `column` say where it starts. */
export type XmlEvent =
  | StartDocumentEvent
  | EndDocumentEvent
  | StartElementEvent
  | EndElementEvent
  | TextEvent
  | CommentEvent
  | ProcessingInstructionEvent
  | DoctypeEvent;

export type EventType = XmlEvent['type'];

/** A cursor over a document's events. It makes an event's object only on request, since SAX often needs none. */
export interface EventCursor {
  /** Moves to the next event. Gives `null` when the chunks pushed so far are used up. */
  advance(): EventType | null;
  readonly line: number;
  readonly column: number;
  /** The characters of a text or a comment. */
  text(): string;
  event(): XmlEvent;
}
