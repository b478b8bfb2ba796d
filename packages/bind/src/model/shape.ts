// What declarations are turned into, and what reading and writing work from.
import { bindingError } from '../report.js';
import type { ValueType } from '../values/value-type.js';
import type { Declared, Name } from './names.js';
import type { Wildcard } from './wildcard.js';

/** One kind of element. */
export interface Rule {
  readonly name: Name;
  readonly namespaces: Declared;
  /** Whether a new element declares all of `namespaces`, and not only those that are used. */
  readonly declaresUnused: boolean;
  readonly shape: Shape;
  /** What a nil element is read as, if it may be nil. */
  readonly nilAs?: 'null' | 'object';
  /** Its key in a choice, if it is in one. */
  readonly kind?: string;
  /** Whether `name` is that of a type, so that an element of any name can be read. */
  readonly isType?: boolean;
  /** With this, it stands for elements of any name. */
  readonly wildcard?: Wildcard;
  /** The types that `xsi:type` can choose, by their keys. */
  readonly subtypes?: ReadonlyMap<string, Pick<Rule, 'name' | 'namespaces' | 'shape'>>;
  /** Whether `xsi:type` has to choose one. */
  readonly isAbstract?: boolean;
  /** With this, it is the rule `of` once `xsi:type` has chosen. */
  readonly variant?: { readonly of: Rule; readonly key: string; readonly name: Name };
}

interface ElementSource {
  readonly from: 'child' | 'children';
  /** Whether the texts between the elements are items too. */
  readonly isMixed?: boolean;
  /** With this, an item is a run of elements, which are the fields of this shape. */
  readonly sequence?: Shape;
  /** The property that tells items apart. */
  readonly itemKey?: string;
}

/** What a field needs in order to find its part of an element. */
export type Source =
  | { readonly from: 'attribute'; readonly name: Name; readonly type: ValueType<unknown> }
  | { readonly from: 'text'; readonly type: ValueType<unknown> }
  | { readonly from: 'attributes'; readonly wildcard: Wildcard }
  | { readonly from: 'xml' }
  | (ElementSource & {
      /** One rule, or the alternatives of a choice. If `isLazy`, they cannot be asked for until first use. */
      readonly rules: () => readonly Rule[];
      readonly isLazy: boolean;
    });

export interface Presence {
  /** `keep` is like `omit`, but an update leaves what the value lacks. */
  readonly whenAbsent: 'fail' | 'omit' | 'keep' | 'default';
  readonly fallback?: unknown;
}

/** A field in its place in a shape. */
export type Member = ValueMember | ElementMember | AttributesMember | (MemberBase & { readonly from: 'xml' });

interface MemberBase extends Presence {
  readonly key: string;
  /** Whether plain objects inherit the key, as they do `__proto__` and `constructor`. */
  readonly isInheritedKey: boolean;
}

export type ValueMember = MemberBase & Extract<Source, { type: unknown }>;

export type AttributesMember = MemberBase & Extract<Source, { from: 'attributes' }>;

export interface ElementMember extends MemberBase, ElementSource {
  readonly rules: readonly Rule[];
}

export interface Candidate {
  readonly rule: Rule;
  readonly memberIndex: number;
}

export interface Layout {
  readonly members: readonly Member[];
  /** The rules for child elements, by local name. */
  readonly candidates: ReadonlyMap<string, readonly Candidate[]>;
  /** The rules for child elements of any name, in order. */
  readonly wildcards: readonly Candidate[];
  /** Whether a wildcard takes an element that comes too late for the member of its name, as it does in a schema. */
  readonly isOrdered: boolean;
  /**
   * For each member that gives no property when it is absent, what shows that it is there: an attribute of this local
   * name, or with `''` a match among the children. A schema's types allow far more than an element has.
   */
  readonly signs: readonly (string | null)[];
}

export type Entry = readonly [key: string, source: Source, presence: Presence];

/**
 * `bare` has one entry, and the element stands for its value rather than for an object. `instance` is an object of a
 * `complexType`. `run` is a `sequence`, in which a name can be used twice.
 */
type Form = 'bare' | 'object' | 'instance' | 'run';

/** The attributes and content of an element. */
export class Shape {
  readonly isBare: boolean;
  private prepared: Layout | null = null;

  /** A function for `given` is not called until first use. */
  constructor(
    private given: readonly Entry[] | (() => readonly Entry[]),
    readonly form: Form,
  ) {
    this.isBare = form === 'bare';
    if (!this.isLazy) this.prepared = prepare(this.entries, form);
  }

  get isLazy(): boolean {
    return typeof this.given === 'function' || this.given.some(([, source]) => 'isLazy' in source && source.isLazy);
  }

  get entries(): readonly Entry[] {
    if (typeof this.given === 'function') this.given = this.given();
    return this.given;
  }

  get layout(): Layout {
    this.prepared ??= prepare(this.entries, this.form);
    return this.prepared;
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

function prepare(entries: readonly Entry[], form: Form): Layout {
  const members = entries.map(([key, source, presence]): Member => {
    const base = { key, isInheritedKey: key in Object.prototype, ...presence };
    return 'rules' in source ? { ...base, ...source, rules: source.rules() } : { ...base, ...source };
  });
  if (form !== 'run') refuseRivals(members);
  const candidates = new Map<string, Candidate[]>();
  const wildcards: Candidate[] = [];
  for (const [memberIndex, member] of members.entries()) {
    if (!holdsElements(member)) continue;
    for (const rule of member.rules) {
      if (rule.wildcard) {
        wildcards.push({ rule, memberIndex });
        continue;
      }
      const alike = [...(candidates.get(rule.name.local) ?? []), { rule, memberIndex }];
      candidates.set(
        rule.name.local,
        alike.sort((a, b) => vagueness(a.rule.name) - vagueness(b.rule.name)),
      );
    }
  }
  return { members, candidates, wildcards, isOrdered: form === 'instance', signs: members.map(signOf) };
}

function signOf(member: Member): string | null {
  if (member.whenAbsent === 'fail' || member.fallback !== undefined) return null;
  if (member.from === 'attribute') return member.name.local;
  return holdsElements(member) && !member.isMixed ? '' : null;
}

/** `link` fits any default namespace, so `atom:link` has to be tried before it. */
const vagueness = ({ uri, prefix }: Name): number => (uri !== undefined ? 0 : prefix !== '' ? 1 : 2);

/** Two fields for one piece of XML could disagree when they are written. */
function refuseRivals(members: readonly Member[]): void {
  const owners = new Map<string, string>();
  for (const member of members) {
    for (const claim of claimsOf(member)) {
      const owner = owners.get(claim);
      const advice = claim.startsWith('<') ? '; to tell them apart by position, put them in a sequence' : '';
      if (owner !== undefined) {
        throw bindingError(`${claim} is bound twice, by "${owner}" and by "${member.key}"${advice}`);
      }
      owners.set(claim, member.key);
    }
  }
  const [first, second] = members.filter(holdsElements).sort((a, b) => Number(holdsText(b)) - Number(holdsText(a)));
  if (first?.isMixed && second) throw bindingError(`"${second.key}" has to be an item of the mixed "${first.key}"`);
}

function claimsOf(member: Member): Iterable<string> {
  const spell = ({ uri, local, qualified }: Name): string => (uri === undefined ? qualified : `{${uri}}${local}`);
  if (member.from === 'attribute') return [`the attribute ${spell(member.name)}`];
  if (member.from === 'attributes') return ['every other attribute'];
  if (!holdsElements(member)) return ['the text'];
  const tags = member.rules.filter(({ wildcard }) => !wildcard).map(({ name }) => `<${spell(name)}>`);
  if (member.sequence) return new Set(tags);
  return member.isMixed ? ['the text', ...tags] : tags;
}
