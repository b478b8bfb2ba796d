// A string, a number or `null` cannot carry the rest of what its XML said, so a root keeps that in notes beside its
// value. Notes are keyed by name and text rather than by path, so they still apply after lists have been edited.
// The key `&name;` records an unread entity. Its list has one `null` if the XML also had that as literal text.
import type { QName } from '../values/value-type.js';
import { childrenIn, isNull, type Outline } from './outline.js';
import type { ValueMember } from './rules.js';

/** The details of the XML that one value cannot hold. */
export interface Note {
  /** The value's spelling. */
  text?: string;
  /** The element's `xsi:type`. */
  type?: QName;
  /** The element's other attributes, with the keys of `anyAttributes`. */
  attributes?: Record<string, string>;
  /** The prefixes that the element's texts use. */
  namespaces?: Record<string, string>;
}

/** What the root of a choice holds beside `kind` and `value`. */
export interface AsWritten {
  /**
   * What the value has no place for, such as the digits of a long number or the `xsi:type` of a simple element.
   * `marshal` writes it back for the values that are unchanged. It is absent if there is nothing to keep.
   */
  asWritten?: Record<string, (Note | null)[]>;
}

/** An attribute or a text that a note can be about. With no `member`, it is a nillable element. */
export interface NoteTarget<T extends Outline> {
  readonly key: string;
  /** The number of earlier targets with the same key. */
  readonly position: number;
  readonly outline: T;
  readonly member: ValueMember | null;
  readonly memberIndex: number;
}

/** A document and the value that was read from it have the same targets, in the same order. */
export function* noteTargetsIn<T extends Outline>(top: T): Generator<NoteTarget<T>> {
  const counts = new Map<string, number>();
  const target = (key: string, outline: T, member: ValueMember | null, memberIndex: number): NoteTarget<T> => {
    const position = counts.get(key) ?? 0;
    counts.set(key, position + 1);
    return { key, position, outline, member, memberIndex };
  };
  const queue: [T, string][] = [[top, '']];
  for (const [outline, parent] of queue) {
    const { name, model, nilAs } = outline.rule;
    const path = `${parent}/${name.qualified}`;
    if (nilAs === 'null' && (isNull(outline) || !model.isBare)) {
      yield target(isNull(outline) ? `${path} nil` : path, outline, null, -1);
    }
    for (const [index, member] of isNull(outline) ? [] : model.compiled.members.entries()) {
      const slot = outline.slots[index];
      if (typeof slot !== 'string') for (const child of childrenIn(outline, index)) queue.push([child, name.qualified]);
      else if (member.from === 'text') yield target(`${path}=${slot}`, outline, member, index);
      else if (member.from === 'attribute') {
        yield target(`${name.qualified}/@${member.name.qualified}=${slot}`, outline, member, index);
      }
    }
  }
}
