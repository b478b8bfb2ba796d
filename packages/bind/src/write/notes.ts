// Applies the notes of `asWritten` to a draft.

import { isNcName } from '@xmlwright/base';
import { ReferenceKeeper, rememberUnreadNames } from '@xmlwright/reconcile';
import type { Element } from 'xmlwright';
import { type Note, type NoteTarget, noteTargetsIn } from '../model/as-written.js';
import { outlinesIn, textsIn } from '../model/outline.js';
import { baseOf } from '../model/rules.js';
import { nameOfKey } from '../model/wildcard.js';
import { checkPrefixes, mergePrefixes } from '../names.js';
import { isObject, type ValueProblems, wrongValue } from '../report.js';
import { qName } from '../values/q-name.js';
import { string } from '../values/simple.js';
import { canonical } from '../values/value-type.js';
import type { Draft } from './draft.js';

export function applyNotes(top: Draft, root: unknown, problems: ValueProblems): void {
  const notes = top.rule.kind !== undefined && isObject(root) ? root.asWritten : undefined;
  if (notes === undefined) return;
  try {
    if (!isObject(notes)) throw new TypeError('it is no object');
    // The targets are listed first, since a note changes the text in their keys.
    for (const target of [...noteTargetsIn(top)]) {
      const note = (notes[target.key] as (Note | null)[] | undefined)?.[target.position];
      if (note) apply(note, target);
    }
  } catch (error) {
    const where = { path: top.path, property: 'asWritten' };
    problems.add(where, wrongValue('what unmarshal gave', notes, (error as Error).message));
  }
}

function apply({ text, type, attributes = {}, namespaces = {} }: Note, target: NoteTarget<Draft>): void {
  const { outline: draft, member, memberIndex } = target;
  // A noted spelling is used only if it still means the value.
  if (member && text && canonical(member.type, text) === draft.slots[memberIndex]) draft.slots[memberIndex] = text;
  draft.textPrefixes = mergePrefixes(draft.textPrefixes, checkPrefixes(Object.entries(namespaces)));
  if (member && !draft.rule.model.isBare) return;
  if (type) qName.print(type);
  for (const [key, value] of Object.entries(attributes)) {
    if (key === 'xmlns' || !isNcName(nameOfKey(key).local)) throw new TypeError(`"${key}" names no attribute`);
    string.print(value);
  }
  draft.notedAttributes = { type, attributes };
}

/** Keeps the references to the unread entities of the XML that a value was read from. */
export function referenceKeeperFor(top: Draft, root: unknown, target: Element | null): ReferenceKeeper {
  return new ReferenceKeeper(target, () => {
    const notes = top.rule.kind !== undefined && isObject(root) && isObject(root.asWritten) ? root.asWritten : {};
    const entities = Object.entries(notes).filter(([key]) => key.startsWith('&'));
    const names = entities.map(([key, list]) => [key.slice(1, -1), { isAmbiguous: Object(list).length > 0 }] as const);
    rememberUnreadNames([top], new Map(names.filter(([name]) => isNcName(name))));
    const { model } = baseOf(top.rule);
    const isLastRead = model.isBare || textsIn(top).some((text) => model.textsWithEntities?.has(text));
    return [top, isLastRead ? model : null, ...outlinesIn(top).map(({ value }) => value)];
  });
}
