import { findInvalidCharacter } from '@xmlwright/base';
// Checks a value against its binding, and prints it as an outline.
import { type Declared, elementUri, NOTHING_DECLARED, within } from '../model/names.js';
import { type Fields, getProperty } from '../model/properties.js';
import { type ElementMember, holdsValue, type Member, type Rule, type ValueMember } from '../model/shape.js';
import { describe, mismatch, wrongValue } from '../report.js';
import { explainRefusal } from '../values/value-type.js';
import type { Draft } from './outline.js';
import { type Place, ValueProblems } from './value-problems.js';

type Slot = Draft['slots'][number];

export function draftOf(rule: Rule, value: unknown): Draft {
  const drafter = new Drafter();
  const draft = drafter.element(rule, value, NOTHING_DECLARED, { path: `/${rule.name.qualified}`, property: '' });
  drafter.finish();
  drafter.problems.throwIfAny();
  return draft;
}

/** What a member's default would be written as. A default that does not fit is equal to nothing that does. */
export function draftOfDefault(member: Member): Slot {
  const drafter = new Drafter();
  const slot = drafter.slot(member, member.fallback, NOTHING_DECLARED, { path: '', property: '' });
  drafter.finish();
  return slot;
}

const isObject = (value: unknown): value is Fields =>
  typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof Promise);

class Drafter {
  readonly problems = new ValueProblems();
  /** Work waits here rather than on the call stack, so a value may be of any depth. */
  private readonly tasks: (() => void)[] = [];
  private readonly ancestors = new Set<object>();

  finish(): void {
    const stack: (() => void)[] = [];
    do {
      // Reversed, so that problems are met in the order of the value.
      while (this.tasks.length > 0) stack.push(this.tasks.pop() as () => void);
      stack.pop()?.();
    } while (stack.length + this.tasks.length > 0);
  }

  element(rule: Rule, value: unknown, outer: Declared, place: Place): Draft {
    const declared = within(outer, rule.namespaces);
    const isNil = value === null && rule.isNillable;
    const draft: Draft = { rule, declared, isNil, slots: [], value, uri: elementUri(rule.name, outer), ...place };
    const { members } = rule.shape.layout;
    if (isNil) draft.slots.push(...members.map(() => null));
    else if (rule.shape.isBare) draft.slots.push(this.slot(members[0] as Member, value, declared, place));
    else this.tasks.push(() => this.fill(draft));
    return draft;
  }

  slot(member: Member, value: unknown, declared: Declared, place: Place): Slot {
    if (value === undefined && member.whenAbsent !== 'fail') return null;
    if (holdsValue(member)) return this.text(member, value, place);
    if (member.from === 'child') return this.child(member, value, declared, place, null);
    if (!Array.isArray(value)) {
      this.problems.add(place, wrongValue('an array', value));
      return null;
    }
    const positions = new Map<Rule, number>();
    const drafts = Array.from(value, (item, index) =>
      this.child(member, item, declared, { path: place.path, property: `${place.property}[${index}]` }, positions),
    ).flat();
    return drafts.length > 0 ? drafts : null;
  }

  private fill(draft: Draft): void {
    const { value } = draft;
    if (!isObject(value)) {
      this.problems.add(draft, wrongValue('an object', value));
    } else if (this.ancestors.has(value)) {
      this.problems.add(draft, mismatch('a tree', 'an object that contains itself'));
    } else {
      this.ancestors.add(value);
      for (const member of draft.rule.shape.layout.members) {
        const place = { path: draft.path, property: extend(draft.property, member.key) };
        draft.slots.push(this.slot(member, getProperty(value, member), draft.declared, place));
      }
      this.tasks.push(() => this.ancestors.delete(value));
    }
  }

  private text(member: ValueMember, value: unknown, place: Place): string | null {
    try {
      if (value === undefined) throw new TypeError('it is required');
      const text: unknown = member.type.print(value);
      if (typeof text !== 'string') throw new TypeError(`print returned ${describe(text)}, not a string`);
      const code = text[findInvalidCharacter(text)]?.charCodeAt(0).toString(16).toUpperCase();
      if (code) throw new RangeError(`XML does not allow the character U+${code.padStart(4, '0')}`);
      return text;
    } catch (error) {
      const path = member.from === 'attribute' ? `${place.path}/@${member.name.qualified}` : place.path;
      this.problems.add({ path, property: place.property }, explainRefusal(member.type, value, error));
      return null;
    }
  }

  /** `positions` counts the elements of each name so far, if this is an item of a list. */
  private child(
    { rules }: ElementMember,
    item: unknown,
    declared: Declared,
    place: Place,
    positions: Map<Rule, number> | null,
  ): Draft[] {
    const isChoice = rules[0]?.kind !== undefined;
    const chosen: Fields = isChoice && isObject(item) ? item : {};
    const rule = rules.find(({ kind }) => kind === chosen.kind);
    if (!rule) {
      const expected = `{ kind, value } with the kind ${rules.map(({ kind }) => describe(kind)).join(' or ')}`;
      this.problems.add(place, wrongValue(expected, chosen.kind ?? item));
      return [];
    }
    const position = (positions?.get(rule) ?? 0) + 1;
    positions?.set(rule, position);
    const path = `${place.path}/${rule.name.qualified}${positions ? `[${position}]` : ''}`;
    const property = isChoice ? extend(place.property, 'value') : place.property;
    return [this.element(rule, isChoice ? chosen.value : item, declared, { path, property })];
  }
}

const extend = (property: string, key: string): string => (property === '' ? key : `${property}.${key}`);
