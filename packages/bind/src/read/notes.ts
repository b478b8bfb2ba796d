// Collects the notes of `asWritten` from a document.
import { normalizeSpace, XSI_NAMESPACE } from '@xmlwright/base';
import type { Attribute, Element } from 'xmlwright';
import { type Note, type NoteTarget, noteTargetsIn } from '../model/as-written.js';
import { isNull } from '../model/outline.js';
import type { ElementRule } from '../model/rules.js';
import { attributeEntry } from '../model/wildcard.js';
import { NO_PREFIXES, prefixesIn } from '../names.js';
import { namespaceOf, qName } from '../values/q-name.js';
import { accepts, parseValue, type ValueType } from '../values/value-type.js';
import { findNil, findText, findType } from './match.js';
import { ruleFor, type Snapshot, snapshotOf } from './snapshot.js';

/** A leading zero, or more digits or range than a double is sure to keep. A plain `1.0` is not worth a note. */
const NOTABLE = /^\s*[+-]?0\d|^(?:\D*\d){16}|e[+-]?\d{3}/i;

const isNumeric = (value: unknown): boolean => ['number', 'bigint', 'boolean'].includes(typeof value);

/** Whether printing `value` would lose something that matters in `text`, from which it was read. */
export function isRespelled(type: ValueType<unknown>, text: string, value: unknown): boolean {
  const isNotable = Array.isArray(value) ? value.some(isNumeric) : isNumeric(value) && NOTABLE.test(text);
  return isNotable && type.print(value) !== normalizeSpace(text);
}

/** Whether an element that is read as a simple value or `null` has an `xsi:` attribute that the value does not imply. */
export function hasXsiAttributes(element: Element, isNil: boolean): boolean {
  return element
    .getAttributes()
    .some((attribute) => attribute.getNamespaceURI() === XSI_NAMESPACE && !(isNil && attribute.getName() === 'nil'));
}

/** `withPrefixes` also notes the prefixes that texts use, for when `$namespaces` cannot hold them all. */
export function notesOn(root: Element, rule: ElementRule, withPrefixes: boolean): [string, (Note | null)[]][] {
  const top = snapshotOf(root, ruleFor(root, rule, NO_PREFIXES), NO_PREFIXES);
  const notes = new Map<string, (Note | null)[]>();
  for (const target of noteTargetsIn(top)) {
    const note = noteOn(target, withPrefixes);
    if (Object.keys(note).length === 0) continue;
    const alike = notes.get(target.key) ?? [];
    while (alike.length < target.position) alike.push(null);
    alike.push(note);
    notes.set(target.key, alike);
  }
  return [...notes];
}

function noteOn({ outline, member }: NoteTarget<Snapshot>, withPrefixes: boolean): Note {
  const { element, declared, rule } = outline;
  const note: Note = member && !rule.model.isBare ? {} : unboundAttributesOf(outline);
  const texts = Object.values(note.attributes ?? {});
  const text = member && findText(element, member, declared);
  if (member && text) {
    if (isRespelled(member.type, text, parseValue(member.type, text, element))) note.text = normalizeSpace(text);
    if (withPrefixes && member.type !== qName) texts.push(text);
  }
  for (const prefix of texts.flatMap(prefixesIn)) {
    const uri = prefix === 'xml' ? undefined : namespaceOf(prefix, element);
    if (uri !== undefined) note.namespaces = { ...note.namespaces, [prefix]: uri };
  }
  return note;
}

function unboundAttributesOf(outline: Snapshot): Note {
  const { element, rule, isNil } = outline;
  const nil = findNil(element);
  if (!rule.model.isBare && !isNull(outline)) return nil ? { attributes: recordOf([nil]) } : {};
  if (!hasXsiAttributes(element, isNil)) return {};
  const note: Note = {};
  const type = findType(element);
  if (type && accepts(qName, type.getValue(), element)) note.type = qName.parse(type.getValue(), element);
  const others = element.getAttributes().filter((attribute) => attribute !== type && !(isNil && attribute === nil));
  if (others.length > 0) note.attributes = recordOf(others);
  return note;
}

const recordOf = (attributes: readonly Attribute[]): Record<string, string> =>
  Object.fromEntries(attributes.map(attributeEntry));
