// The entry point `xmlwright/lite`. The main entry point exports the same names.
import type { AnyNode } from './tree/kinds.js';
import { BaseNode } from './tree/node.js';

export { XmlError } from '@xmlwright/base';
export { type XPath, XPathError, xpath } from '@xmlwright/xpath';
export { type BindProblem, XmlBindError } from './bind-error.js';
export type { Value } from './dom/nodes/verify.js';
export { type Location, XmlLimitError, XmlParseError, XmlTreeError } from './errors.js';
export { type CompareOptions, compareXml, type Difference } from './interop/compare.js';
export type { ForeignDocument, ForeignNode } from './interop/foreign-dom.js';
export { fromDom } from './interop/from-dom.js';
export { toDom } from './interop/to-dom.js';
export { editStream } from './stream/edit-stream.js';
export type {
  CommentEvent,
  DoctypeEvent,
  EndDocumentEvent,
  EndElementEvent,
  EventAttribute,
  ProcessingInstructionEvent,
  StartDocumentEvent,
  StartElementEvent,
  TextEvent,
  XmlEvent,
} from './stream/event.js';
export { parseEvents, streamEvents } from './stream/events.js';
export type { RecordOptions, StreamOptions, XmlSource } from './stream/options.js';
export { streamElements } from './stream/records.js';
export { parseSax, type SaxContext, type SaxHandler } from './stream/sax.js';
export type { XmlSink } from './stream/sink.js';
export { XmlStreamWriter } from './stream/stream-writer.js';
export type { ExternalReference, Limits, ParseOptions, XmlWarning } from './syntax/options.js';
export { Attribute, Namespace } from './tree/attribute.js';
export type { Insertable } from './tree/content.js';
export { DocType } from './tree/doctype.js';
export { Document } from './tree/document.js';
export { Element } from './tree/element.js';
export type { EntryOptions } from './tree/entries.js';
export type { Content } from './tree/kinds.js';
export { CData, Comment, ProcessingInstruction, Text } from './tree/leaves.js';
export type { MakeElementOptions } from './tree/make-path.js';
export { createDocument, parseElement, parseXml } from './tree/parse.js';
export { compileXPath, type Item, type XPathOptions } from './tree/query.js';
export { type XmlFragment, xml } from './tree/template.js';
export { wrap } from './tree/wrap.js';
export type { DiffOptions } from './write/diff.js';
export type { Format } from './write/format.js';

/** Any node. Test its `kind` to narrow the type. */
export type Node = AnyNode;
/** The base class of all nodes, for `instanceof`. */
export const Node: typeof BaseNode = BaseNode;
