// Gives a draft back what its document said beyond the value.
import { isNcName } from '@xmlwright/base';
import { type Note, type Subject, subjectsIn } from '../model/as-written.js';
import { checkNamespace, within } from '../model/names.js';
import { isObject } from '../model/properties.js';
import { splitAttributeKey } from '../model/wildcard.js';
import { wrongValue } from '../report.js';
import { qName } from '../values/q-name.js';
import { string } from '../values/simple.js';
import { canonical } from '../values/value-type.js';
import type { Draft } from './outline.js';
import type { ValueProblems } from './value-problems.js';

export function applyNotes(top: Draft, root: unknown, problems: ValueProblems): void {
  const notes = top.rule.kind !== undefined && isObject(root) ? root.asWritten : undefined;
  if (notes === undefined) return;
  try {
    if (!isObject(notes)) throw new TypeError('it is no object');
    // Listed first, since a note changes the text that its subject is known by.
    for (const subject of [...subjectsIn(top)]) {
      const note = (notes[subject.key] as (Note | null)[] | undefined)?.[subject.position];
      if (note) apply(note, subject);
    }
  } catch (error) {
    const place = { path: top.path, property: 'asWritten' };
    problems.add(place, wrongValue('what unmarshal gave', notes, (error as Error).message));
  }
}

function apply({ text, type, attributes = {}, namespaces = {} }: Note, subject: Subject<Draft>): void {
  const { outline: draft, member, memberIndex } = subject;
  // A spelling never changes a value.
  if (member && text && canonical(member.type, text) === draft.slots[memberIndex]) draft.slots[memberIndex] = text;
  const mentions = Object.entries(namespaces).map(([prefix, uri]) => [prefix, checkNamespace(prefix, uri)] as const);
  draft.mentions = within(draft.mentions, new Map(mentions));
  if (member && !draft.rule.shape.isBare) return;
  if (type) qName.print(type);
  for (const [key, value] of Object.entries(attributes)) {
    if (key === 'xmlns' || !isNcName(splitAttributeKey(key)[1])) throw new TypeError(`"${key}" names no attribute`);
    string.print(value);
  }
  draft.noted = { type, attributes };
}
