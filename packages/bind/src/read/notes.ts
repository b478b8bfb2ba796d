// Finds what a document says that its value does not hold.
import { normalizeSpace } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type AsWritten, type Note, type Subject, subjectsIn } from '../model/as-written.js';
import { mentionedPrefixes } from '../model/mentions.js';
import { NOTHING_DECLARED, XSI_NAMESPACE } from '../model/names.js';
import type { Rule } from '../model/shape.js';
import { attributeKey } from '../model/wildcard.js';
import { ruleFor, snapshotOf } from '../update/snapshot.js';
import { namespaceOf, qName } from '../values/q-name.js';
import { accepts, type ValueType } from '../values/value-type.js';
import { isNull, type Snapshot } from '../write/outline.js';
import { findNil, findText, findType } from './match.js';

/** Several items, a leading zero, or more digits than a double is sure to keep. A plain `1.0` is not worth a note. */
const NOTABLE = /\S\s+\S|^\s*[+-]?0\d|^(?:\D*\d){16}/;

const isNumeric = (value: unknown): boolean => ['number', 'bigint', 'boolean'].includes(typeof value);

/** Whether `value`, which was read from `text`, would be printed otherwise in a way that matters. */
export function isRespelled(type: ValueType<unknown>, text: string, value: unknown): boolean {
  if (!(Array.isArray(value) ? value.some(isNumeric) : isNumeric(value)) || !NOTABLE.test(text)) return false;
  return type.print(value) !== normalizeSpace(text);
}

/** Whether an element that is read as a simple value or `null` has an `xsi:` attribute that the value does not imply. */
export function saysMore(element: Element, isNil: boolean): boolean {
  return element
    .getAttributes()
    .some((attribute) => attribute.getNamespaceURI() === XSI_NAMESPACE && !(isNil && attribute.getName() === 'nil'));
}

export function notesOn(root: Element, rule: Rule): AsWritten {
  const top = snapshotOf(root, ruleFor(root, rule, NOTHING_DECLARED), NOTHING_DECLARED);
  const notes = new Map<string, (Note | null)[]>();
  for (const subject of subjectsIn(top)) {
    const note = { ...spellingOf(subject), ...surroundingsOf(subject, subject.outline === top) };
    if (Object.keys(note).length === 0) continue;
    const alike = notes.get(subject.key) ?? [];
    while (alike.length < subject.position) alike.push(null);
    alike.push(note);
    notes.set(subject.key, alike);
  }
  return notes.size > 0 ? { asWritten: Object.fromEntries(notes) } : {};
}

function spellingOf({ outline: { element, declared }, member }: Subject<Snapshot>): Note {
  const text = member && findText(element, member, declared);
  if (!member || !text || !isRespelled(member.type, text, member.type.parse(text, element))) return {};
  return { text: normalizeSpace(text) };
}

function surroundingsOf({ outline, member }: Subject<Snapshot>, isRoot: boolean): Note {
  const { element, rule, isNil } = outline;
  if (!rule.shape.isBare && !isNull(outline)) {
    const nil = member ? null : findNil(element);
    return nil ? { attributes: { [attributeKey(XSI_NAMESPACE, 'nil')]: nil.getValue() } } : {};
  }
  const note: Note = {};
  // Below the root, the object around an element keeps the prefixes of its text.
  const texts = isRoot && member?.type !== qName ? [element.getText()] : [];
  if (saysMore(element, isNil)) {
    const implied = [findType(element), isNil ? findNil(element) : null];
    const type = implied[0]?.getValue();
    if (type !== undefined && accepts(qName, type, element)) note.type = qName.parse(type, element);
    for (const attribute of element.getAttributes()) {
      if (implied.includes(attribute)) continue;
      const key = attributeKey(attribute.getNamespaceURI(), attribute.getName());
      note.attributes = { ...note.attributes, [key]: attribute.getValue() };
      texts.push(attribute.getValue());
    }
  }
  for (const prefix of texts.flatMap(mentionedPrefixes)) {
    const uri = prefix === 'xml' ? undefined : namespaceOf(prefix, element);
    if (uri !== undefined) note.namespaces = { ...note.namespaces, [prefix]: uri };
  }
  return note;
}
