// A save adds whitespace and namespace declarations that the tree does not hold. So the canonical form is made from the
// saved text, read again as a verifier would read it.
import { type Document, type Element, type EventAttribute, parseEvents, type XmlEvent } from 'xmlwright';
import { isStreamAncestor, reloadOptionsOf } from 'xmlwright/internal';

/** What an element that is left out of the canonical form can pass on to its descendants. */
export interface OmittedTag {
  readonly attributes: readonly EventAttribute[];
  readonly namespaces: Readonly<Record<string, string>>;
}

export interface SavedNode {
  /** The node's ancestors, outermost first. */
  readonly ancestors: readonly OmittedTag[];
  /** The events of the node and of all inside it. */
  readonly events: Iterable<XmlEvent>;
}

export function readSaved(node: Document | Element): SavedNode {
  const options = reloadOptionsOf(node);
  if (node.kind === 'document') {
    // This throws the usual error for a document that has no root.
    node.getRootElement();
    return { ancestors: [], events: parseEvents(node.asXML(), options) };
  }
  // A save keeps the order of elements, so their positions lead to the same element in the saved text.
  const positions: number[] = [];
  let top = node;
  for (let parent = top.getParent(); parent && !isStreamAncestor(parent); parent = top.getParent()) {
    positions.push(parent.getChildren().indexOf(top));
    top = parent;
  }
  const streamAncestors = top.getAncestors().reverse().map(tagOf);
  const saved = (streamAncestors.length === 0 ? top.getDocument() : null) ?? top;
  const events = parseEvents(saved.asXML(), options)[Symbol.iterator]();
  const nextEvent = (): XmlEvent => events.next().value as XmlEvent;
  const path = [0, ...positions.reverse()].map((position) => startOfChild(nextEvent, position));
  const start = path.pop() as XmlEvent;
  return { ancestors: [...streamAncestors, ...path], events: subtree(start, nextEvent) };
}

const depthChange = ({ type }: XmlEvent): number => (type === 'startElement' ? 1 : type === 'endElement' ? -1 : 0);

/** Reads on to the start tag of a child element of the open element. `position` counts from 0. */
function startOfChild(nextEvent: () => XmlEvent, position: number): XmlEvent & OmittedTag {
  for (let depth = 0, passed = 0; ; ) {
    const event = nextEvent();
    if (event.type === 'startElement' && depth === 0 && passed++ === position) return event;
    depth += depthChange(event);
  }
}

function* subtree(start: XmlEvent, nextEvent: () => XmlEvent): Generator<XmlEvent> {
  yield start;
  for (let depth = 1; depth > 0; ) {
    const event = nextEvent();
    depth += depthChange(event);
    yield event;
  }
}

/** The ancestors of a streamed record cannot change, so they are saved as the tree shows them. */
function tagOf(element: Element): OmittedTag {
  const attributes = element.getAttributes().map((attribute) => ({
    name: attribute.getQualifiedName(),
    localName: attribute.getName(),
    prefix: attribute.getNamespacePrefix(),
    namespaceURI: attribute.getNamespaceURI(),
    value: attribute.getValue(),
  }));
  return { attributes, namespaces: element.getNamespacesInScope() };
}
