// The compiled form of declarations, from which elements are read and written.

import type { NamespaceConstraint } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type DeclaredName, mergePrefixes, type PrefixMap, XSI_TYPE } from '../names.js';
import { bindingError, type Mismatch } from '../report.js';
import { string } from '../values/simple.js';
import { findViolation, type ValueType } from '../values/value-type.js';

/** How one kind of element is read and written. */
export interface ElementRule {
  readonly name: DeclaredName;
  readonly namespaces: PrefixMap;
  /** Whether a new element declares all of `namespaces`, and not only those that are used. */
  readonly declaresUnused: boolean;
  readonly model: ContentModel;
  /** What a nil element is read as, if it may be nil. */
  readonly nilAs?: 'null' | 'object';
  /** The element's key in a choice, if it is in one. */
  readonly kind?: string;
  /** Whether `name` is that of a type, so that an element of any name can be read. */
  readonly isType?: boolean;
  /** Set for `anyElement`, which matches elements of any name. */
  readonly wildcard?: NamespaceConstraint;
  /** The types that `xsi:type` can choose, by their keys. */
  readonly subtypes?: ReadonlyMap<string, Pick<ElementRule, 'name' | 'namespaces' | 'model'>>;
  /** Adds the element's own rules, such as a fixed value, to the type of its text. */
  readonly restrictText?: (type: ValueType<unknown>) => ValueType<unknown>;
  /** Whether `xsi:type` has to choose one. */
  readonly isAbstract?: boolean;
  /** Set on the copy of the rule `of` that is used once `xsi:type` has chosen a subtype. */
  readonly variant?: { readonly of: ElementRule; readonly key: string; readonly name: DeclaredName };
}

interface ElementSource {
  readonly from: 'child' | 'children';
  /** Whether the texts between the elements are items too. */
  readonly isMixed?: boolean;
  /** Set for a `sequence`. Each item is then several sibling elements, which are the fields of this model. */
  readonly sequence?: ContentModel;
  /** The property that tells items apart. */
  readonly itemKey?: string;
  /** As in `ListOptions`. */
  readonly min?: number;
  readonly max?: number;
  readonly wildcardFallback?: number;
}

/** The part of an element that a field binds. */
export type FieldSource =
  | { readonly from: 'attribute'; readonly name: DeclaredName; readonly type: ValueType<unknown> }
  | { readonly from: 'text'; readonly type: ValueType<unknown> }
  | { readonly from: 'attributes'; readonly wildcard: NamespaceConstraint }
  | { readonly from: 'xml' }
  | (ElementSource & {
      /** One rule, or the alternatives of a choice. If `isLazy`, this must not be called before first use. */
      readonly rules: () => readonly ElementRule[];
      readonly isLazy: boolean;
    });

export interface Presence {
  /** `keep` is like `omit`, except that `update` leaves the XML alone when the property is missing. */
  readonly whenAbsent: 'fail' | 'omit' | 'keep' | 'default';
  readonly fallback?: unknown;
}

/** A field with its key, as a part of a content model. */
export type Member = ValueMember | ElementMember | AttributesMember | (MemberBase & { readonly from: 'xml' });

interface MemberBase extends Presence {
  readonly key: string;
  /** Whether plain objects inherit the key, as they do `__proto__` and `constructor`. */
  readonly isInheritedKey: boolean;
}

export type ValueMember = MemberBase & Extract<FieldSource, { type: unknown }>;

export type AttributesMember = MemberBase & Extract<FieldSource, { from: 'attributes' }>;

export interface ElementMember extends MemberBase, ElementSource {
  readonly rules: readonly ElementRule[];
}

export interface ChildCandidate {
  readonly rule: ElementRule;
  readonly memberIndex: number;
}

export interface CompiledModel {
  readonly members: readonly Member[];
  readonly keys: ReadonlySet<string>;
  /** The rules for child elements, by local name. */
  readonly candidates: ReadonlyMap<string, readonly ChildCandidate[]>;
  /** The rules for child elements of any name, in order. */
  readonly wildcards: readonly ChildCandidate[];
  /** Whether, as in a schema, an element that comes after its own field's position goes to a later wildcard. */
  readonly isOrdered: boolean;
  /**
   * A fast path for the many optional fields of a schema's types. For each member that can be skipped when absent, this
   * is its attribute's local name, or `''` if it binds children. For other members it is `null`.
   */
  readonly presenceHints: readonly (string | null)[];
}

export type FieldEntry = readonly [key: string, source: FieldSource, presence: Presence];

/**
 * `bare` has one field, and the element is read as its value rather than as an object. `instance` is a `complexType`.
 * In a `sequence`, a name can be used twice.
 */
type ModelForm = 'bare' | 'object' | 'instance' | 'sequence';

/** The attributes and content of an element. */
export class ContentModel {
  readonly isBare: boolean;
  /** The texts with unread entities in the last value that was read by this model. They identify a copy of it. */
  textsWithEntities: ReadonlySet<string> | null = null;
  private cache: CompiledModel | null = null;

  /** If `given` is a function, it is not called until first use. */
  constructor(
    private given: readonly FieldEntry[] | (() => readonly FieldEntry[]),
    readonly form: ModelForm,
  ) {
    this.isBare = form === 'bare';
    if (!this.isLazy) this.cache = compile(this.entries, form);
  }

  get isLazy(): boolean {
    return typeof this.given === 'function' || this.given.some(([, source]) => 'isLazy' in source && source.isLazy);
  }

  get entries(): readonly FieldEntry[] {
    if (typeof this.given === 'function') this.given = this.given();
    return this.given;
  }

  get compiled(): CompiledModel {
    this.cache ??= compile(this.entries, this.form);
    return this.cache;
  }
}

export const holdsValue = (member: Member): member is ValueMember =>
  member.from === 'attribute' || member.from === 'text';

export const holdsElements = (member: Member): member is ElementMember =>
  member.from === 'child' || member.from === 'children';

export const holdsAttributes = ({ from }: Member): boolean => from === 'attribute' || from === 'attributes';

export const holdsText = (member: Member): boolean =>
  member.from === 'text' || member.from === 'xml' || (holdsElements(member) && member.isMixed === true);

export const holdsOneElement = (member: Member): boolean => member.from === 'child' && !member.sequence;

function compile(entries: readonly FieldEntry[], form: ModelForm): CompiledModel {
  const members = entries.map(([key, source, presence]): Member => {
    const base = { key, isInheritedKey: key in Object.prototype, ...presence };
    return 'rules' in source ? { ...base, ...source, rules: source.rules() } : { ...base, ...source };
  });
  if (form !== 'sequence') refuseDoubleBindings(members);
  const candidates = new Map<string, ChildCandidate[]>();
  const wildcards: ChildCandidate[] = [];
  for (const [memberIndex, member] of members.entries()) {
    if (!holdsElements(member)) continue;
    for (const rule of member.rules) {
      if (rule.wildcard) {
        wildcards.push({ rule, memberIndex });
        continue;
      }
      const alike = [...(candidates.get(rule.name.local) ?? []), { rule, memberIndex }];
      alike.sort((a, b) => vagueness(a.rule.name) - vagueness(b.rule.name));
      candidates.set(rule.name.local, alike);
    }
  }
  return {
    members,
    keys: new Set(members.map(({ key }) => key)),
    candidates,
    wildcards,
    isOrdered: form === 'instance',
    presenceHints: members.map(presenceHintOf),
  };
}

function presenceHintOf(member: Member): string | null {
  if (member.whenAbsent === 'fail' || member.fallback !== undefined) return null;
  if (member.from === 'attribute') return member.name.local;
  return holdsElements(member) && !member.isMixed ? '' : null;
}

/** `link` fits any default namespace, so `atom:link` has to be tried before it. */
const vagueness = ({ uri, prefix }: DeclaredName): number => (uri !== undefined ? 0 : prefix !== '' ? 1 : 2);

/** Refuses two fields that bind the same XML, since they could disagree when they are written. */
function refuseDoubleBindings(members: readonly Member[]): void {
  const owners = new Map<string, string>();
  for (const member of members) {
    for (const bound of xmlBoundBy(member)) {
      const owner = owners.get(bound);
      const advice = bound.startsWith('<') ? '; to tell them apart by position, put them in a sequence' : '';
      if (owner !== undefined) {
        throw bindingError(`${bound} is bound twice, by "${owner}" and by "${member.key}"${advice}`);
      }
      owners.set(bound, member.key);
    }
  }
  const [first, second] = members.filter(holdsElements).sort((a, b) => Number(holdsText(b)) - Number(holdsText(a)));
  if (first?.isMixed && second) throw bindingError(`"${second.key}" has to be an item of the mixed "${first.key}"`);
}

function xmlBoundBy(member: Member): Iterable<string> {
  const spell = ({ uri, local, qualified }: DeclaredName): string =>
    uri === undefined ? qualified : `{${uri}}${local}`;
  if (member.from === 'attribute') return [`the attribute ${spell(member.name)}`];
  if (member.from === 'attributes') return ['every other attribute'];
  if (!holdsElements(member)) return ['the text'];
  const tags = member.rules.filter(({ wildcard }) => !wildcard).map(({ name }) => `<${spell(name)}>`);
  if (member.sequence) return new Set(tags);
  return member.isMixed ? ['the text', ...tags] : tags;
}

const variants = new WeakMap<ElementRule, Map<string | null, ElementRule>>();

/**
 * The rule for one of `rule.subtypes`, or with `null` for an unknown `xsi:type`. It is cached, since rules are compared
 * by identity.
 */
export function variantOf(rule: ElementRule, key: string | null): ElementRule {
  const known = variants.get(rule) ?? new Map<string | null, ElementRule>();
  const made = known.get(key);
  if (made) return made;
  const type = key === null ? undefined : rule.subtypes?.get(key);
  const variant: ElementRule = {
    ...rule,
    model: type?.model ?? rule.model,
    namespaces: type ? mergePrefixes(rule.namespaces, type.namespaces) : rule.namespaces,
    variant: { of: rule, key: key ?? '', name: type?.name ?? XSI_TYPE },
  };
  variants.set(rule, known.set(key, variant));
  return variant;
}

/** The rule as it was declared. */
export const baseOf = (rule: ElementRule): ElementRule => rule.variant?.of ?? rule;

export const membersOf = (sequence: ContentModel): readonly ElementMember[] =>
  sequence.compiled.members as ElementMember[];

/** The problem with the text of an element whose rule has `restrictText`. An empty element stands for a fixed value. */
export function checkOwnText({ model, restrictText }: ElementRule, text: string, element?: Element): Mismatch | null {
  if (!restrictText || text === '') return null;
  const member = model.compiled.members.find((each): each is ValueMember => each.from === 'text');
  // The rules of the member's own type have been checked already.
  const type = member?.type ?? string;
  return findViolation(type, text, element) ? null : findViolation(restrictText(type), text, element);
}
