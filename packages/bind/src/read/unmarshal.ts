// Reads an element into a value, and collects the notes of `asWritten`.
import { normalizeSpace } from '@xmlwright/base';
import { rememberUnreadNames } from '@xmlwright/reconcile';
import type { Attribute, Element } from 'xmlwright';
import { type Note, type NoteTarget, noteTargetsIn } from '../model/as-written.js';
import { isNull, textsIn } from '../model/outline.js';
import type { ElementRule } from '../model/rules.js';
import { attributeEntry } from '../model/wildcard.js';
import { prefixesIn } from '../names.js';
import type { PlainObject } from '../report.js';
import { namespaceOf, qName } from '../values/q-name.js';
import { accepts, parseValue } from '../values/value-type.js';
import { findNil, findText, findType } from './match.js';
import { hasXsiAttributes, isRespelled, Reader, type ReadOptions } from './reader.js';
import { type Snapshot, snapshotOfRoot } from './snapshot.js';
import { XmlProblems } from './xml-problems.js';

/** Reads `root` by the one of `rules` that fits it. */
export function unmarshal(root: Element, rules: readonly ElementRule[], options: ReadOptions): unknown {
  const problems = new XmlProblems(root, options.validate);
  const rule = problems.requireRoot(rules);
  const takesNotes = rule.kind !== undefined;
  const reader = new Reader(problems, { ...options, takesNotes });
  const value = reader.read(root, rule);
  problems.throwIfAny();
  const unread = reader.provenance.attachTo(root, rule.model);
  // A string, a list or a copy has no object to remember its entities by, so its binding stands in for it.
  rememberUnreadNames([rule.model], unread);
  const hasEntity = (text: string): boolean => [...unread.keys()].some((name) => text.includes(`&${name};`));
  rule.model.textsWithEntities =
    unread.size > 0 ? new Set(textsIn(snapshotOfRoot(root, rule)).filter(hasEntity)) : null;
  const withPrefixes = takesNotes && (rule.model.isBare || reader.hasPrefixClash);
  const notes = reader.needsNotes || withPrefixes ? notesOn(root, rule, withPrefixes) : [];
  for (const [name, { isAmbiguous }] of takesNotes ? unread : []) notes.push([`&${name};`, isAmbiguous ? [null] : []]);
  return notes.length > 0 ? { ...(value as PlainObject), asWritten: Object.fromEntries(notes) } : value;
}

/** `withPrefixes` also notes the prefixes that texts use, for when `$namespaces` cannot hold them all. */
function notesOn(root: Element, rule: ElementRule, withPrefixes: boolean): [string, (Note | null)[]][] {
  const notes = new Map<string, (Note | null)[]>();
  for (const target of noteTargetsIn(snapshotOfRoot(root, rule))) {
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
