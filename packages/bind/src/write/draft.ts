// Checks a value against its binding, and prints it as an outline.
import { findInvalidCharacter, isNcName, XMLNS_NAMESPACE } from '@xmlwright/base';
import type { Note } from '../model/as-written.js';
import { type Outline, packAttributes } from '../model/outline.js';
import { getProperty } from '../model/properties.js';
import {
  type AttributesMember,
  type ContentModel,
  checkOwnText,
  type ElementMember,
  type ElementRule,
  holdsAttributes,
  type Member,
  membersOf,
  type ValueMember,
  variantOf,
} from '../model/rules.js';
import { attributeKey, describeWildcard, nameOfKey } from '../model/wildcard.js';
import { attributeUri, checkPrefixes, elementUri, mergePrefixes, NO_PREFIXES, type PrefixMap } from '../names.js';
import { allowsAttribute } from '../read/match.js';
import {
  checkCount,
  describe,
  either,
  isObject,
  mismatch,
  type PlainObject,
  plural,
  propertyPath,
  type ValuePath,
  ValueProblems,
  wrongValue,
} from '../report.js';
import { expandedName } from '../values/q-name.js';
import { string } from '../values/simple.js';
import {
  detailsOf,
  explainError,
  type NameSpeller,
  printValue,
  type QName,
  type ValueType,
} from '../values/value-type.js';
import { KeyChecker, type KeyRules } from './keys.js';

/** The outline of a value. */
export interface Draft extends Outline {
  readonly value: unknown;
  /** The namespace that the declarations give the element, if any. */
  readonly uri: string | undefined;
  /** The location, as `BindProblem` gives it. */
  readonly path: string;
  readonly property: string;
  /** The namespaces of the prefixes that its texts use. */
  textPrefixes: PrefixMap;
  /** The values that hold qualified names, which are printed again once the prefixes in scope are known. */
  qNameValues: { readonly member: ValueMember; readonly value: unknown; readonly names: readonly QName[] }[] | null;
  /** The attributes that `asWritten` restores. */
  notedAttributes: Pick<Note, 'type' | 'attributes'> | null;
}

type DraftSlot = Draft['slots'][number];

/** The members of a draft that its fields read or set. */
type ParentDraft = Pick<Draft, 'declared' | 'textPrefixes' | 'qNameValues' | 'texts'>;

/** How many elements of each name a list has had so far. */
type NameCounts = Map<string, number>;

const CHOICE_KEYS = ['kind', 'value', 'asWritten'];

const noParent = (): ParentDraft => ({
  declared: NO_PREFIXES,
  textPrefixes: NO_PREFIXES,
  qNameValues: null,
  texts: null,
});

/** The outline of a value of one binding, or of a choice between `rules`. */
export function draftOf(rules: readonly ElementRule[], value: unknown, options: KeyRules): Draft {
  const drafter = new Drafter(options);
  const [draft] = drafter.child(rules, value, noParent(), { path: '', property: '' }, null);
  drafter.finish();
  drafter.problems.throwIfAny();
  return draft as Draft;
}

const defaultSlots = new WeakMap<Member, DraftSlot>();

/** A member's default as it would be written, if it has one that fits its type. */
export function defaultSlotOf(member: Member): string | Draft[] | undefined {
  if (member.whenAbsent !== 'default') return undefined;
  if (!defaultSlots.has(member)) {
    const drafter = new Drafter({ validate: false });
    const slot = drafter.slot(member, member.fallback, noParent(), { path: '', property: '' }, []);
    drafter.finish();
    defaultSlots.set(member, slot);
  }
  return defaultSlots.get(member) ?? undefined;
}

class Drafter {
  readonly problems: ValueProblems;
  private readonly keys: KeyChecker;
  /** Work waits here rather than on the call stack, so that a value may be of any depth. */
  private readonly tasks: (() => void)[] = [];
  private readonly ancestors = new Set<object>();

  constructor(private readonly options: KeyRules) {
    this.problems = new ValueProblems(options.validate);
    this.keys = new KeyChecker(options);
  }

  finish(): void {
    const stack: (() => void)[] = [];
    do {
      // Reversed, so that problems are met in the order of the value.
      while (this.tasks.length > 0) stack.push(this.tasks.pop() as () => void);
      stack.pop()?.();
    } while (stack.length + this.tasks.length > 0);
  }

  child(
    rules: readonly ElementRule[],
    item: unknown,
    parent: ParentDraft,
    where: ValuePath,
    positions: NameCounts | null,
  ): Draft[] {
    const isChoice = rules[0]?.kind !== undefined;
    const chosen: PlainObject = isChoice && isObject(item) ? item : {};
    const rule = rules.find(({ kind }) => kind === chosen.kind);
    if (!rule) {
      const expected = `{ kind, value } with the kind ${either(rules.map(({ kind }) => describe(kind)))}`;
      this.problems.add({ ...where, path: where.path || '/' }, wrongValue(expected, chosen.kind ?? item));
      return [];
    }
    const { qualified } = rule.name;
    const position = (positions?.get(qualified) ?? 0) + 1;
    positions?.set(qualified, position);
    const path = `${where.path}/${qualified}${positions ? `[${position}]` : ''}`;
    const property = isChoice ? propertyPath(where.property, 'value') : where.property;
    for (const key of this.options.validate ? Object.keys(chosen) : []) {
      if (CHOICE_KEYS.includes(key) || chosen[key] === undefined) continue;
      this.problems.add({ path, property: propertyPath(where.property, key) }, mismatch('only kind and value', key));
    }
    return [this.element(rule, isChoice ? chosen.value : item, parent, { path, property })];
  }

  slot(member: Member, value: unknown, parent: ParentDraft, where: ValuePath, siblings: readonly Member[]): DraftSlot {
    if (value === undefined && member.whenAbsent !== 'fail') return null;
    switch (member.from) {
      case 'attribute':
      case 'text':
        return this.value(member, value, parent, where);
      case 'attributes':
        return this.otherAttributes(member, value, parent, where, siblings);
      case 'xml':
        return this.text(string, value, where);
      default: {
        const drafts = this.items(member, value, parent, where, member.from === 'child' ? null : new Map());
        return drafts.length > 0 ? drafts : null;
      }
    }
  }

  private element(declaredRule: ElementRule, value: unknown, parent: ParentDraft, where: ValuePath): Draft {
    const rule = declaredRule.subtypes && isObject(value) ? this.subtype(declaredRule, value, where) : declaredRule;
    const isNull = value === null && rule.nilAs === 'null';
    const draft: Draft = {
      rule,
      declared: mergePrefixes(parent.declared, rule.namespaces),
      isNil: isNull || (rule.nilAs === 'object' && isObject(value) && value.$nil === true),
      slots: [],
      texts: null,
      value,
      uri: elementUri(rule.name, parent.declared),
      textPrefixes: parent.textPrefixes,
      qNameValues: null,
      notedAttributes: null,
      ...where,
    };
    const { members } = rule.model.compiled;
    if (isNull) draft.slots.push(...members.map(() => null));
    else if (rule.model.isBare) draft.slots.push(this.slot(members[0] as Member, value, draft, where, members));
    else this.tasks.push(() => this.fill(draft));
    if (rule.model.isBare) this.checkFixedText(draft);
    return draft;
  }

  private subtype(rule: ElementRule, { $type }: PlainObject, { path, property }: ValuePath): ElementRule {
    if (typeof $type === 'string' && rule.subtypes?.has($type)) return variantOf(rule, $type);
    if ($type !== undefined || rule.isAbstract) {
      const expected = `the $type ${either([...(rule.subtypes?.keys() ?? [])].map(describe))}`;
      this.problems.add({ path, property: propertyPath(property, '$type') }, wrongValue(expected, $type));
    }
    return rule;
  }

  private fill(draft: Draft): void {
    const { value } = draft;
    if (!isObject(value)) {
      const text = draft.rule.model.compiled.members.find(({ from }) => from === 'text');
      const advice =
        text && value !== undefined && value !== null ? `write { ${text.key}: ${describe(value)} }` : undefined;
      this.problems.add(draft, wrongValue('an object', value, advice));
    } else if (this.ancestors.has(value)) {
      this.problems.add(draft, mismatch('a tree', 'an object that contains itself'));
    } else {
      this.ancestors.add(value);
      const { form, compiled } = draft.rule.model;
      if (form === 'instance' && value.$namespaces !== undefined) this.addTextPrefixes(draft, value.$namespaces);
      for (const member of compiled.members) {
        const where = { path: draft.path, property: propertyPath(draft.property, member.key) };
        const isLeftOut = draft.isNil && !holdsAttributes(member);
        draft.slots.push(
          isLeftOut ? null : this.slot(member, getProperty(value, member), draft, where, compiled.members),
        );
      }
      this.checkKeys(value, draft, draft.rule.model, draft.rule);
      this.checkFixedText(draft);
      this.tasks.push(() => this.ancestors.delete(value));
    }
  }

  private checkKeys(object: PlainObject, { path, property }: ValuePath, model: ContentModel, rule?: ElementRule): void {
    for (const key of Object.keys(object)) {
      const problem = model.compiled.keys.has(key) ? null : this.keys.check(object, key, model, rule);
      if (problem) this.problems.add({ path, property: propertyPath(property, key) }, problem);
    }
  }

  private checkFixedText(draft: Draft): void {
    const { rule, slots, texts } = draft;
    if (!this.options.validate || !rule.restrictText) return;
    const text = slots[rule.model.compiled.members.findIndex(({ from }) => from === 'text')] ?? texts?.join('') ?? '';
    const problem = checkOwnText(rule, text as string);
    if (problem) this.problems.add(draft, problem);
  }

  private addTextPrefixes(draft: Draft, namespaces: unknown): void {
    try {
      if (!isObject(namespaces)) throw new TypeError('it is no object');
      draft.textPrefixes = mergePrefixes(draft.textPrefixes, checkPrefixes(Object.entries(namespaces)));
    } catch (error) {
      const where = { path: draft.path, property: propertyPath(draft.property, '$namespaces') };
      this.problems.add(where, wrongValue('URIs by their prefixes', namespaces, (error as Error).message));
    }
  }

  private value(
    member: ValueMember,
    value: unknown,
    parent: ParentDraft,
    { path, property }: ValuePath,
  ): string | null {
    const names: QName[] = [];
    const where = { path: member.from === 'attribute' ? `${path}/@${member.name.qualified}` : path, property };
    const text = this.text(member.type, value, where, (name) => {
      names.push(name);
      return expandedName(name);
    });
    const problem = this.options.validate && text !== null ? detailsOf(member.type).check?.(text, value) : null;
    if (problem) this.problems.add(where, problem);
    if (names.length > 0) parent.qNameValues = [...(parent.qNameValues ?? []), { member, value, names }];
    return text;
  }

  private text(type: ValueType<unknown>, value: unknown, where: ValuePath, spell?: NameSpeller): string | null {
    try {
      if (value === undefined) throw new TypeError('it is required');
      const text: unknown = printValue(type, value, spell);
      if (typeof text !== 'string') throw new TypeError(`print returned ${describe(text)}, not a string`);
      const code = text[findInvalidCharacter(text)]?.charCodeAt(0).toString(16).toUpperCase();
      if (code) throw new RangeError(`XML does not allow the character U+${code.padStart(4, '0')}`);
      return text;
    } catch (error) {
      this.problems.add(where, explainError(type, value, error));
      return null;
    }
  }

  private otherAttributes(
    { wildcard }: AttributesMember,
    record: unknown,
    { declared }: ParentDraft,
    where: ValuePath,
    siblings: readonly Member[],
  ): DraftSlot {
    if (!isObject(record) || record instanceof Map) {
      this.problems.add(where, wrongValue('an object of attributes', record));
      return null;
    }
    const entries: [string, string][] = [];
    for (const [key, value] of Object.entries(record)) {
      if (value === undefined) continue;
      const { uri, local } = nameOfKey(key);
      const at = { path: where.path, property: `${where.property}[${JSON.stringify(key)}]` };
      const field = siblings.find(
        (member) =>
          member.from === 'attribute' &&
          member.name.local === local &&
          (attributeUri(member.name, declared) ?? '') === uri,
      );
      if (!isNcName(local) || key === 'xmlns' || uri === XMLNS_NAMESPACE || findInvalidCharacter(uri) >= 0) {
        this.problems.add(at, wrongValue('a key such as name, xml:lang or {namespace}name', key));
      } else if (field) {
        this.problems.add(at, wrongValue('an attribute with no field', key, `use the property ${field.key}`));
      } else if (!allowsAttribute(wildcard, uri, local)) {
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
    parent: ParentDraft,
    where: ValuePath,
    positions: NameCounts | null,
  ): Draft[] {
    if (member.from === 'child') return this.item(member, value, parent, where, positions);
    if (value === undefined && !member.min) return [];
    if (!Array.isArray(value)) {
      this.problems.add(
        where,
        wrongValue(member.min ? `an array of at least ${plural(member.min, 'item')}` : 'an array', value),
      );
      return [];
    }
    const count = member.isMixed ? value.filter((item) => typeof item !== 'string').length : value.length;
    const problem =
      this.options.validate && checkCount(count, member.min, member.max, member.isMixed ? 'element' : 'item');
    if (problem) this.problems.add(where, problem);
    const drafts: Draft[] = [];
    const texts = [''];
    for (const [index, item] of value.entries()) {
      const at = { path: where.path, property: `${where.property}[${index}]` };
      if (member.isMixed && typeof item === 'string') {
        texts[drafts.length] += this.text(string, item, at) ?? '';
        continue;
      }
      for (const draft of this.item(member, item, parent, at, positions ?? new Map())) drafts.push(draft);
      if (member.isMixed) texts[drafts.length] ??= '';
    }
    if (texts.some(Boolean)) parent.texts = texts;
    return drafts;
  }

  private item(
    member: ElementMember,
    item: unknown,
    parent: ParentDraft,
    where: ValuePath,
    positions: NameCounts | null,
  ): Draft[] {
    if (!member.sequence) return this.child(member.rules, item, parent, where, positions);
    if (!isObject(item)) {
      this.problems.add(where, wrongValue('an object', item));
      return [];
    }
    this.checkKeys(item, where, member.sequence);
    return membersOf(member.sequence).flatMap((part) => {
      const value = getProperty(item, part);
      if (value === undefined && part.whenAbsent !== 'fail') return [];
      return this.items(part, value, parent, { ...where, property: propertyPath(where.property, part.key) }, positions);
    });
  }
}
