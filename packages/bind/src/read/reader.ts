import { allowsNamespace, isBlank, normalizeSpace, trimSpace, XSI_NAMESPACE } from '@xmlwright/base';
import { joinTexts, Provenance, textsAround } from '@xmlwright/reconcile';
import type { Attribute, Element } from 'xmlwright';
import { copyOf, setProperty } from '../model/properties.js';
import {
  type AttributesMember,
  type ContentModel,
  checkOwnText,
  type ElementMember,
  type ElementRule,
  holdsAttributes,
  holdsText,
  type Member,
  membersOf,
  type ValueMember,
  variantOf,
} from '../model/rules.js';
import { attributeEntry } from '../model/wildcard.js';
import { mergePrefixes, NO_PREFIXES, type PrefixMap, prefixesIn, SCHEMA_LOCATIONS } from '../names.js';
import { checkCount, type Mismatch, mismatch, type PlainObject, propertyPath, wrongValue } from '../report.js';
import { namespaceOf, qName } from '../values/q-name.js';
import { boolean } from '../values/simple.js';
import { detailsOf, explainError, parseValue, type ValueType } from '../values/value-type.js';
import { selfContainedXml } from './content.js';
import {
  type ChildMatch,
  findAttribute,
  findBoundAttributes,
  findNil,
  findOtherAttributes,
  findSubtype,
  findText,
  findType,
  matchChildren,
} from './match.js';
import { type SequenceItem, splitSequence } from './sequences.js';
import { XmlProblems } from './xml-problems.js';

/** `UnmarshalOptions` with their defaults. */
export interface ReadOptions {
  readonly strict: boolean;
  readonly validate: boolean;
}

/** An element that is being read. */
interface BoundElement {
  readonly element: Element;
  readonly rule: ElementRule;
  readonly declared: PrefixMap;
}

/** An object that is already in the result, and has yet to get its properties. */
interface Unfilled extends BoundElement {
  readonly object: PlainObject;
  readonly isNil: boolean;
  readonly property: string | null;
}

/** Objects wait in a list rather than on the call stack, so that a document may be of any depth. */
export class Reader {
  readonly provenance = new Provenance();
  /** Whether the XML may have details that need notes. Most documents have none, and skip that second pass. */
  needsNotes = false;
  /** Whether the texts of one object use a prefix for two namespaces. */
  hasPrefixClash = false;
  private readonly unfilled: Unfilled[] = [];
  /** The object being filled, if it is of a complex type and so records the prefixes that its texts use. */
  private instance: PlainObject | null = null;

  constructor(
    private readonly problems: XmlProblems,
    private readonly options: ReadOptions & { readonly takesNotes?: boolean; readonly isTrial?: boolean },
  ) {}

  read(element: Element, rule: ElementRule, declared = NO_PREFIXES): unknown {
    const value = this.child({ element, rule }, declared);
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) this.fill(next);
    return value;
  }

  private child({ element, rule }: ChildMatch, declared: PrefixMap): unknown {
    if (rule.kind !== undefined) this.enter(this.problems.property, 'value');
    const chosen = rule.subtypes ? this.subtype(element, rule, declared) : rule;
    const value = chosen && this.content(element, chosen, mergePrefixes(declared, chosen.namespaces));
    return rule.kind === undefined ? value : { kind: rule.kind, value };
  }

  private subtype(element: Element, rule: ElementRule, declared: PrefixMap): ElementRule | null {
    const type = findType(element);
    if (!type && !rule.isAbstract) return rule;
    const key = type && findSubtype(element, type.getValue(), rule, mergePrefixes(declared, rule.namespaces));
    if (key !== null) return variantOf(rule, key);
    this.problems.wrongType(element, rule, type);
    return null;
  }

  private content(element: Element, rule: ElementRule, declared: PrefixMap): unknown {
    const { compiled, isBare } = rule.model;
    if (this.options.strict) reportUnknown(element, rule, declared, this.problems, this.options.takesNotes === true);
    const nil = rule.nilAs ? findNil(element) : null;
    const isNil = nil !== null && this.isNil({ element, rule, declared }, nil);
    if (this.options.takesNotes && (isBare || (nil && rule.nilAs === 'null')))
      this.needsNotes ||= hasXsiAttributes(element, isNil);
    if (isNil && rule.nilAs === 'null') return null;
    if (this.options.validate && rule.restrictText)
      this.report(element, checkOwnText(rule, element.getText(), element));
    if (isBare) {
      const matches = matchChildren(element, compiled, declared)[0];
      return this.member({ element, rule, declared }, compiled.members[0] as Member, matches);
    }
    const object: PlainObject = {};
    if (rule.variant) object.$type = rule.variant.key;
    if (nil && rule.nilAs === 'object') object.$nil = isNil;
    this.provenance.add(object, element);
    this.unfilled.push({ object, element, rule, declared, isNil, property: this.problems.property });
    return object;
  }

  private fill(bound: Unfilled): void {
    const { object, element, rule, declared, isNil } = bound;
    const { compiled, form } = rule.model;
    const { members, presenceHints } = compiled;
    const matches = matchChildren(element, compiled, declared);
    this.instance = form === 'instance' ? object : null;
    let present: string[] | undefined;
    for (let index = 0; index < members.length; index++) {
      const hint = presenceHints[index];
      if (hint === '' && !matches[index]) continue;
      if (hint && form === 'instance') {
        present ??= element.getAttributes().map((attribute) => attribute.getName());
        if (!present.includes(hint)) continue;
      }
      const member = members[index] as Member;
      if (isNil && !holdsAttributes(member)) continue;
      this.enter(bound.property, member.key);
      const value = this.member(bound, member, matches[index]);
      if (value !== undefined) setProperty(object, member, value);
    }
  }

  private member(bound: BoundElement, member: Member, matches: ChildMatch[] | undefined): unknown {
    switch (member.from) {
      case 'attribute':
      case 'text':
        return this.value(bound, member);
      case 'attributes':
        return this.otherAttributes(bound, member);
      case 'xml':
        return selfContainedXml(bound.element);
      default:
        if (matches && member.wildcardFallback)
          fallBackToWildcard(member, matches, bound.declared, this.options.isTrial);
        if (member.isMixed) return this.mixed(bound, member, matches ?? []);
        if (!matches || !member.sequence) return this.items(bound, member, matches);
        return this.items(bound, member, splitSequence(member.sequence, matches, bound));
    }
  }

  private value({ element, declared }: BoundElement, member: ValueMember): unknown {
    const text = findText(element, member, declared);
    if (text === null) {
      if (member.from === 'attribute' && member.whenAbsent === 'fail')
        this.problems.missingAttribute(element, member.name);
      return copyOf(member.fallback);
    }
    let value: unknown;
    let problem: Mismatch | null | undefined;
    try {
      value = parseValue(member.type, text, element);
      if (value === undefined) throw new TypeError('parse returned undefined');
      if (this.options.takesNotes) this.needsNotes ||= isRespelled(member.type, text, value);
      if (member.type !== qName && member.whenAbsent !== 'keep') this.keepPrefixesIn(text, element);
    } catch (error) {
      problem = explainError(member.type, text, error);
    }
    if (this.options.validate) problem ??= detailsOf(member.type).check?.(text, value, element);
    if (!problem) return value;
    const attribute = member.from === 'attribute' ? findAttribute(element, member.name, declared) : null;
    this.problems.add(element, problem, attribute);
    return undefined;
  }

  private otherAttributes({ element, rule, declared }: BoundElement, member: AttributesMember): unknown {
    const entries = findOtherAttributes(element, rule, member, declared).map(attributeEntry);
    for (const [, value] of entries) this.keepPrefixesIn(value, element);
    return entries.length > 0 || member.whenAbsent === 'fail' ? Object.fromEntries(entries) : copyOf(member.fallback);
  }

  private mixed({ element, declared }: BoundElement, member: ElementMember, matches: readonly ChildMatch[]): unknown {
    const { property } = this.problems;
    if (this.options.validate) this.report(element, checkCount(matches.length, member.min, member.max, 'element'));
    const items: unknown[] = [];
    const children = matches.map((match) => match.element);
    for (const [index, text] of textsAround(element, children).map(joinTexts).entries()) {
      if (text !== '') items.push(text);
      this.keepPrefixesIn(text, element);
      const match = matches[index];
      this.enter(property, items.length);
      if (match) items.push(this.child(match, declared));
    }
    return items.length > 0 || member.whenAbsent === 'fail' ? items : undefined;
  }

  /** `within` is the sequence item that `member` is a part of, if any. */
  private items(
    bound: BoundElement,
    member: ElementMember,
    found: (ChildMatch | SequenceItem)[] | undefined,
    within?: SequenceItem,
  ): unknown {
    const { element, declared } = bound;
    const { property } = this.problems;
    if (this.options.validate && member.from === 'children' && (found?.[0] || member.whenAbsent === 'fail')) {
      this.report(element, checkCount(found?.length ?? 0, member.min, member.max));
    }
    if (!found?.[0]) {
      if (member.whenAbsent !== 'fail') return copyOf(member.fallback);
      if (member.from === 'children') return [];
      if (within) this.problems.incompleteSequence(within.first.element, member, declared);
      else this.problems.missingChild(element, member, declared);
      return undefined;
    }
    if (member.from === 'child') {
      if (found.length === 1) return this.item(bound, member, found[0]);
      const starts = found.map((item) => ('parts' in item ? item.first : item));
      this.problems.repeatedChild(starts, member, declared);
    }
    return found.map((item, index) => {
      this.enter(property, index);
      return this.item(bound, member, item);
    });
  }

  private item(bound: BoundElement, { sequence }: ElementMember, item: ChildMatch | SequenceItem): unknown {
    if (!('parts' in item)) return this.child(item, bound.declared);
    const { property } = this.problems;
    const object = {};
    for (const [index, member] of membersOf(sequence as ContentModel).entries()) {
      this.enter(property, member.key);
      const value = this.items(bound, member, item.parts[index], item);
      if (value !== undefined) setProperty(object, member, value);
    }
    return object;
  }

  /** Makes later problems name a property or an item of `parent`. Paths are kept only for `validate`. */
  private enter(parent: string | null, key: string | number): void {
    if (parent !== null)
      this.problems.property = typeof key === 'number' ? `${parent}[${key}]` : propertyPath(parent, key);
  }

  private report(element: Element, problem: Mismatch | null): void {
    if (problem) this.problems.add(element, problem);
  }

  private keepPrefixesIn(text: string, element: Element): void {
    const { instance } = this;
    if (!instance || !text.includes(':')) return;
    for (const prefix of new Set(prefixesIn(text))) {
      const uri = prefix === 'xml' ? undefined : namespaceOf(prefix, element);
      if (uri === undefined) continue;
      const namespaces = { [prefix]: uri, ...(instance.$namespaces as PlainObject) };
      instance.$namespaces = namespaces;
      this.hasPrefixClash ||= namespaces[prefix] !== uri;
    }
  }

  private isNil({ element, rule, declared }: BoundElement, nil: Attribute): boolean {
    try {
      if (!boolean.parse(nil.getValue())) return false;
    } catch (error) {
      this.problems.add(element, explainError(boolean, nil.getValue(), error), nil);
      return true;
    }
    const { compiled } = rule.model;
    const hasText = compiled.members.some(holdsText) && !isBlank(element.getText());
    if (hasText || matchChildren(element, compiled, declared).some(Boolean)) {
      this.problems.add(element, mismatch('a nil element to be empty', hasText ? 'text' : 'child elements'));
    }
    return true;
  }
}

/**
 * Gives the wildcard of a list those of the first `wildcardFallback` elements that do not fit their own declarations.
 * Inside a trial it gets all of them, since trials within trials would take exponential time.
 */
export function fallBackToWildcard(
  member: ElementMember,
  matches: readonly ChildMatch[],
  declared: PrefixMap,
  isTrial = false,
): void {
  const fits = ({ element, rule }: ChildMatch): boolean => {
    const problems = new XmlProblems(element);
    new Reader(problems, { strict: true, validate: true, isTrial: true }).read(element, rule, declared);
    return problems.isEmpty;
  };
  for (const match of matches.slice(0, member.wildcardFallback)) {
    const uri = match.element.getNamespaceURI();
    const rule = member.rules.find(({ wildcard }) => wildcard && allowsNamespace(wildcard, uri));
    if (rule && !match.rule.wildcard && (isTrial || !fits(match))) match.rule = rule;
  }
}

/** Reports the attributes, children and text of one element that its rule does not declare. */
function reportUnknown(
  element: Element,
  rule: ElementRule,
  declared: PrefixMap,
  problems: XmlProblems,
  takesNotes: boolean,
): void {
  if (rule.wildcard) return;
  const { compiled } = rule.model;
  const known = findBoundAttributes(element, rule, declared);
  // The type that a simple element names in `xsi:type` may add any attributes.
  for (const attribute of takesNotes && rule.model.isBare && findType(element) ? [] : element.getAttributes()) {
    const name = attribute.getName();
    // These are instructions to a validator, and XML Schema allows them on any element.
    const isHint = name === 'type' || SCHEMA_LOCATIONS.includes(name) || (name === 'nil' && rule.nilAs !== undefined);
    if ((isHint && attribute.getNamespaceURI() === XSI_NAMESPACE) || known.includes(attribute)) continue;
    problems.add(element, mismatch('only declared attributes', attribute.getQualifiedName()), attribute);
  }

  const unknown: Element[] = [];
  matchChildren(element, compiled, declared, unknown);
  for (const child of unknown) problems.add(child, mismatch('only declared elements', `<${child.getQualifiedName()}>`));

  const text = compiled.members.some(holdsText) ? '' : trimSpace(element.getText());
  if (text !== '') problems.add(element, wrongValue('no text', text));
}

/** A leading zero, or more digits or range than a double is sure to keep. A plain `1.0` is not worth a note. */
const NOTABLE = /^\s*[+-]?0\d|^(?:\D*\d){16}|e[+-]?\d{3}/i;

const isNumeric = (value: unknown): boolean => ['number', 'bigint', 'boolean'].includes(typeof value);

/** Whether printing `value` would lose something that matters in `text`, from which it was read. */
export function isRespelled(type: ValueType<unknown>, text: string, value: unknown): boolean {
  const isNotable = Array.isArray(value) ? value.some(isNumeric) : isNumeric(value) && NOTABLE.test(text);
  return isNotable && type.print(value) !== normalizeSpace(text);
}

/** Whether an element that is read as a simple value or `null` has an `xsi:` attribute that the value does not imply. */
export function hasXsiAttributes(element: Element, isNil: boolean): boolean {
  return element
    .getAttributes()
    .some((attribute) => attribute.getNamespaceURI() === XSI_NAMESPACE && !(isNil && attribute.getName() === 'nil'));
}
