// Checks a value against its binding, and prints it as an outline.
import { findInvalidCharacter, isNcName, XMLNS_NAMESPACE } from '@xmlwright/base';
import { attributeUri, checkNamespace, type Declared, elementUri, NOTHING_DECLARED, within } from '../model/names.js';
import { type Fields, getProperty, isObject } from '../model/properties.js';
import {
  type AttributesMember,
  type ElementMember,
  holdsAttributes,
  type Member,
  type Rule,
  type ValueMember,
} from '../model/shape.js';
import { variantOf } from '../model/variants.js';
import { attributeKey, describeWildcard, splitAttributeKey } from '../model/wildcard.js';
import { admitsAttribute } from '../read/match.js';
import { membersOf } from '../read/runs.js';
import { describe, either, mismatch, wrongValue } from '../report.js';
import { expandedName } from '../values/q-name.js';
import { string } from '../values/simple.js';
import { explainRefusal, type NameSpeller, printValue, type QName, type ValueType } from '../values/value-type.js';
import { type Draft, packAttributes } from './outline.js';
import { type Place, ValueProblems } from './value-problems.js';

type Slot = Draft['slots'][number];

/** What the parts of an element need of it. */
type Owner = Pick<Draft, 'declared' | 'mentions' | 'named' | 'gaps'>;

/** How many elements of each name a list has had so far. */
type Positions = Map<string, number>;

const nobody = (): Owner => ({ declared: NOTHING_DECLARED, mentions: NOTHING_DECLARED, named: null, gaps: null });

/** The outline of a value of one binding, or of a choice between `rules`. */
export function draftOf(rules: readonly Rule[], value: unknown): Draft {
  const drafter = new Drafter();
  const [draft] = drafter.child(rules, value, nobody(), { path: '', property: '' }, null);
  drafter.finish();
  drafter.problems.throwIfAny();
  return draft as Draft;
}

/** What a member's default would be written as. A default that does not fit is equal to nothing that does. */
export function draftOfDefault(member: Member): Slot {
  const drafter = new Drafter();
  const slot = drafter.slot(member, member.fallback, nobody(), { path: '', property: '' }, []);
  drafter.finish();
  return slot;
}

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

  child(rules: readonly Rule[], item: unknown, owner: Owner, place: Place, positions: Positions | null): Draft[] {
    const isChoice = rules[0]?.kind !== undefined;
    const chosen: Fields = isChoice && isObject(item) ? item : {};
    const rule = rules.find(({ kind }) => kind === chosen.kind);
    if (!rule) {
      const expected = `{ kind, value } with the kind ${either(rules.map(({ kind }) => describe(kind)))}`;
      this.problems.add({ ...place, path: place.path || '/' }, wrongValue(expected, chosen.kind ?? item));
      return [];
    }
    const { qualified } = rule.name;
    const position = (positions?.get(qualified) ?? 0) + 1;
    positions?.set(qualified, position);
    const path = `${place.path}/${qualified}${positions ? `[${position}]` : ''}`;
    const property = isChoice ? extend(place.property, 'value') : place.property;
    return [this.element(rule, isChoice ? chosen.value : item, owner, { path, property })];
  }

  slot(member: Member, value: unknown, owner: Owner, place: Place, siblings: readonly Member[]): Slot {
    if (value === undefined && member.whenAbsent !== 'fail') return null;
    switch (member.from) {
      case 'attribute':
      case 'text':
        return this.value(member, value, owner, place);
      case 'attributes':
        return this.otherAttributes(member, value, owner, place, siblings);
      case 'xml':
        return this.text(string, value, place);
      default: {
        const drafts = this.items(member, value, owner, place, member.from === 'child' ? null : new Map());
        return drafts.length > 0 ? drafts : null;
      }
    }
  }

  private element(declaredRule: Rule, value: unknown, owner: Owner, place: Place): Draft {
    const rule = declaredRule.subtypes && isObject(value) ? this.subtype(declaredRule, value, place) : declaredRule;
    const isNull = value === null && rule.nilAs === 'null';
    const draft: Draft = {
      rule,
      declared: within(owner.declared, rule.namespaces),
      isNil: isNull || (rule.nilAs === 'object' && isObject(value) && value.$nil === true),
      slots: [],
      gaps: null,
      value,
      uri: elementUri(rule.name, owner.declared),
      mentions: owner.mentions,
      named: null,
      noted: null,
      ...place,
    };
    const { members } = rule.shape.layout;
    if (isNull) draft.slots.push(...members.map(() => null));
    else if (rule.shape.isBare) draft.slots.push(this.slot(members[0] as Member, value, draft, place, members));
    else this.tasks.push(() => this.fill(draft));
    return draft;
  }

  private subtype(rule: Rule, { $type }: Fields, { path, property }: Place): Rule {
    if (typeof $type === 'string' && rule.subtypes?.has($type)) return variantOf(rule, $type);
    if ($type !== undefined || rule.isAbstract) {
      const expected = `the $type ${either([...(rule.subtypes?.keys() ?? [])].map(describe))}`;
      this.problems.add({ path, property: extend(property, '$type') }, wrongValue(expected, $type));
    }
    return rule;
  }

  private fill(draft: Draft): void {
    const { value } = draft;
    if (!isObject(value)) {
      this.problems.add(draft, wrongValue('an object', value));
    } else if (this.ancestors.has(value)) {
      this.problems.add(draft, mismatch('a tree', 'an object that contains itself'));
    } else {
      this.ancestors.add(value);
      const { form, layout } = draft.rule.shape;
      if (form === 'instance' && value.$namespaces !== undefined) this.addMentions(draft, value.$namespaces);
      for (const member of layout.members) {
        const place = { path: draft.path, property: extend(draft.property, member.key) };
        const isLeftOut = draft.isNil && !holdsAttributes(member);
        draft.slots.push(
          isLeftOut ? null : this.slot(member, getProperty(value, member), draft, place, layout.members),
        );
      }
      this.tasks.push(() => this.ancestors.delete(value));
    }
  }

  private addMentions(draft: Draft, namespaces: unknown): void {
    try {
      if (!isObject(namespaces)) throw new TypeError('it is no object');
      const own = Object.entries(namespaces).map(([key, uri]) => [key, checkNamespace(key, uri as string)] as const);
      draft.mentions = within(draft.mentions, new Map(own) as Declared);
    } catch (error) {
      const place = { path: draft.path, property: extend(draft.property, '$namespaces') };
      this.problems.add(place, wrongValue('URIs by their prefixes', namespaces, (error as Error).message));
    }
  }

  private value(member: ValueMember, value: unknown, owner: Owner, { path, property }: Place): string | null {
    const names: QName[] = [];
    const place = { path: member.from === 'attribute' ? `${path}/@${member.name.qualified}` : path, property };
    const text = this.text(member.type, value, place, (name) => {
      names.push(name);
      return expandedName(name);
    });
    if (names.length > 0) owner.named = [...(owner.named ?? []), { member, value, names }];
    return text;
  }

  private text(type: ValueType<unknown>, value: unknown, place: Place, spell?: NameSpeller): string | null {
    try {
      if (value === undefined) throw new TypeError('it is required');
      const text: unknown = printValue(type, value, spell);
      if (typeof text !== 'string') throw new TypeError(`print returned ${describe(text)}, not a string`);
      const code = text[findInvalidCharacter(text)]?.charCodeAt(0).toString(16).toUpperCase();
      if (code) throw new RangeError(`XML does not allow the character U+${code.padStart(4, '0')}`);
      return text;
    } catch (error) {
      this.problems.add(place, explainRefusal(type, value, error));
      return null;
    }
  }

  private otherAttributes(
    { wildcard }: AttributesMember,
    record: unknown,
    { declared }: Owner,
    place: Place,
    siblings: readonly Member[],
  ): Slot {
    if (!isObject(record) || record instanceof Map) {
      this.problems.add(place, wrongValue('an object of attributes', record));
      return null;
    }
    const entries: [string, string][] = [];
    for (const [key, value] of Object.entries(record)) {
      if (value === undefined) continue;
      const [uri, local] = splitAttributeKey(key);
      const at = { path: place.path, property: `${place.property}[${JSON.stringify(key)}]` };
      const rival = siblings.find(
        (member) =>
          member.from === 'attribute' &&
          member.name.local === local &&
          (attributeUri(member.name, declared) ?? '') === uri,
      );
      if (!isNcName(local) || key === 'xmlns' || uri === XMLNS_NAMESPACE || findInvalidCharacter(uri) >= 0) {
        this.problems.add(at, wrongValue('a key such as name, xml:lang or {namespace}name', key));
      } else if (rival) {
        this.problems.add(at, wrongValue('an attribute with no field', key, `use the property ${rival.key}`));
      } else if (!admitsAttribute(wildcard, uri, local)) {
        this.problems.add(at, wrongValue(`an attribute ${describeWildcard(wildcard)}`, key));
      } else {
        entries.push([attributeKey(uri, local), this.text(string, value, at) ?? '']);
      }
    }
    return packAttributes(entries);
  }

  private items(
    member: ElementMember,
    value: unknown,
    owner: Owner,
    place: Place,
    positions: Positions | null,
  ): Draft[] {
    if (member.from === 'child') return this.item(member, value, owner, place, positions);
    if (!Array.isArray(value)) {
      this.problems.add(place, wrongValue('an array', value));
      return [];
    }
    const drafts: Draft[] = [];
    const gaps = [''];
    for (const [index, item] of value.entries()) {
      const at = { path: place.path, property: `${place.property}[${index}]` };
      if (member.isMixed && typeof item === 'string') {
        gaps[drafts.length] += this.text(string, item, at) ?? '';
        continue;
      }
      for (const draft of this.item(member, item, owner, at, positions ?? new Map())) drafts.push(draft);
      if (member.isMixed) gaps[drafts.length] ??= '';
    }
    if (gaps.some(Boolean)) owner.gaps = gaps;
    return drafts;
  }

  private item(member: ElementMember, item: unknown, owner: Owner, place: Place, positions: Positions | null): Draft[] {
    if (!member.sequence) return this.child(member.rules, item, owner, place, positions);
    if (!isObject(item)) {
      this.problems.add(place, wrongValue('an object', item));
      return [];
    }
    return membersOf(member.sequence).flatMap((part) => {
      const value = getProperty(item, part);
      if (value === undefined && part.whenAbsent !== 'fail') return [];
      return this.items(part, value, owner, { ...place, property: extend(place.property, part.key) }, positions);
    });
  }
}

const extend = (property: string, key: string): string => (property === '' ? key : `${property}.${key}`);
