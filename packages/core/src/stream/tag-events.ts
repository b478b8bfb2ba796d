import { unshared } from '../syntax/chars.js';
import type { ResolvedName } from '../syntax/names.js';
import type { TagAttribute } from '../syntax/start-tag.js';
import type { Tokenizer } from '../syntax/tokenizer.js';
import type { EndElementEvent, EventAttribute, StartElementEvent } from './event.js';

const NO_ATTRIBUTES: readonly EventAttribute[] = /* @__PURE__ */ Object.freeze([]);
export const NO_NAMESPACES: StartElementEvent['namespaces'] = /* @__PURE__ */ Object.freeze(Object.create(null));

/** The event for the start tag that a tokenizer has just read. */
export function eventOfStartTag({ tag, text }: Tokenizer, line: number, column: number): StartElementEvent {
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

export function eventAttribute(
  { qualifiedName: name, localName, prefix, namespaceURI }: ResolvedName,
  value: string,
): EventAttribute {
  return { name, localName, prefix: prefix ?? '', namespaceURI: namespaceURI ?? '', value };
}

export function startElementEvent(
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

export function endElementEvent(
  { qualifiedName: name, localName, prefix, namespaceURI }: ResolvedName,
  line: number,
  column: number,
): EndElementEvent {
  return { type: 'endElement', name, localName, prefix: prefix ?? '', namespaceURI: namespaceURI ?? '', line, column };
}
