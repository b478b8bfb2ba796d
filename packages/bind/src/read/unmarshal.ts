import { isBlank, trimSpace, XSI_NAMESPACE } from '@xmlwright/base';
import { joinTexts, Provenance, rememberUnreadNames, textsAround } from '@xmlwright/reconcile';
import type { Attribute, Element } from 'xmlwright';
import { copyOf, setProperty } from '../model/properties.js';
import {
  type AttributesMember,
  type ContentModel,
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
import { mismatch, type PlainObject, wrongValue } from '../report.js';
import { namespaceOf, qName } from '../values/q-name.js';
import { boolean } from '../values/simple.js';
import { explainError, parseValue } from '../values/value-type.js';
import { selfContainedXml } from './content.js';
import {
  type ChildMatch,
  ChildNames,
  findAttribute,
  findBoundAttributes,
  findNil,
  findOtherAttributes,
  findSubtype,
  findText,
  findType,
  matchChildren,
} from './match.js';
import { hasXsiAttributes, isRespelled, notesOn } from './notes.js';
import { type SequenceItem, splitSequence } from './sequences.js';
import { XmlProblems } from './xml-problems.js';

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
}

/** Reads `root` by the one of `rules` that fits it. */
export function unmarshal(root: Element, rules: readonly ElementRule[], isStrict: boolean): unknown {
  const problems = new XmlProblems(root);
  const rule = problems.requireRoot(rules);
  const takesNotes = rule.kind !== undefined;
  const reader = new Reader(problems, isStrict, takesNotes);
  const value = reader.read(root, rule);
  problems.throwIfAny();
  const unread = reader.provenance.attachTo(root, rule.model);
  // A string or a list has no object to remember its entities by, so its binding stands in for it.
  if (rule.model.isBare) rememberUnreadNames([rule.model], unread);
  const withPrefixes = takesNotes && (rule.model.isBare || reader.hasPrefixClash);
  const notes = reader.needsNotes || withPrefixes ? notesOn(root, rule, withPrefixes) : [];
  for (const [name, { isAmbiguous }] of takesNotes ? unread : []) notes.push([`&${name};`, isAmbiguous ? [null] : []]);
  return notes.length > 0 ? { ...(value as PlainObject), asWritten: Object.fromEntries(notes) } : value;
}

/** Objects wait in a list rather than on the call stack, so that a document may be of any depth. */
class Reader {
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
    private readonly isStrict: boolean,
    private readonly takesNotes: boolean,
  ) {}

  read(element: Element, rule: ElementRule): unknown {
    const value = this.child({ element, rule }, NO_PREFIXES);
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) this.fill(next);
    return value;
  }

  private child({ element, rule }: ChildMatch, declared: PrefixMap): unknown {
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
    if (this.isStrict) reportUnknown(element, rule, declared, this.problems, this.takesNotes);
    const nil = rule.nilAs ? findNil(element) : null;
    const isNil = nil !== null && this.isNil({ element, rule, declared }, nil);
    if (this.takesNotes && (isBare || (nil && rule.nilAs === 'null')))
      this.needsNotes ||= hasXsiAttributes(element, isNil);
    if (isNil && rule.nilAs === 'null') return null;
    if (isBare) {
      const matches = matchChildren(element, compiled, declared)[0];
      return this.member({ element, rule, declared }, compiled.members[0] as Member, matches);
    }
    const object: PlainObject = {};
    if (rule.variant) object.$type = rule.variant.key;
    if (nil && rule.nilAs === 'object') object.$nil = isNil;
    this.provenance.add(object, element);
    this.unfilled.push({ object, element, rule, declared, isNil });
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
        if (member.isMixed) return this.mixed(bound, member, matches ?? []);
        if (!matches || !member.sequence) return this.items(bound, member, matches);
        return this.items(
          bound,
          member,
          splitSequence(member.sequence, matches, new ChildNames(bound.element, bound.declared)),
        );
    }
  }

  private value({ element, declared }: BoundElement, member: ValueMember): unknown {
    const text = findText(element, member, declared);
    if (text === null) return this.absent(element, member);
    try {
      const value = parseValue(member.type, text, element);
      if (value === undefined) throw new TypeError('parse returned undefined');
      if (this.takesNotes) this.needsNotes ||= isRespelled(member.type, text, value);
      if (member.type !== qName && member.whenAbsent !== 'keep') this.keepPrefixesIn(text, element);
      return value;
    } catch (error) {
      const attribute = member.from === 'attribute' ? findAttribute(element, member.name, declared) : null;
      this.problems.add(element, explainError(member.type, text, error), attribute);
      return undefined;
    }
  }

  private absent(element: Element, member: ValueMember): unknown {
    if (member.from === 'attribute' && member.whenAbsent === 'fail')
      this.problems.missingAttribute(element, member.name);
    return copyOf(member.fallback);
  }

  private otherAttributes({ element, rule, declared }: BoundElement, member: AttributesMember): unknown {
    const entries = findOtherAttributes(element, rule, member, declared).map(attributeEntry);
    for (const [, value] of entries) this.keepPrefixesIn(value, element);
    return entries.length > 0 || member.whenAbsent === 'fail' ? Object.fromEntries(entries) : copyOf(member.fallback);
  }

  private mixed({ element, declared }: BoundElement, member: ElementMember, matches: readonly ChildMatch[]): unknown {
    const items: unknown[] = [];
    const children = matches.map((match) => match.element);
    for (const [index, text] of textsAround(element, children).map(joinTexts).entries()) {
      if (text !== '') items.push(text);
      this.keepPrefixesIn(text, element);
      const match = matches[index];
      if (match) items.push(this.child(match, declared));
    }
    return items.length > 0 || member.whenAbsent === 'fail' ? items : undefined;
  }

  /** `run` is the sequence item that `member` is a part of, if any. */
  private items(
    bound: BoundElement,
    member: ElementMember,
    found: (ChildMatch | SequenceItem)[] | undefined,
    run?: SequenceItem,
  ): unknown {
    const { element, declared } = bound;
    if (!found?.[0]) {
      if (member.whenAbsent !== 'fail') return copyOf(member.fallback);
      if (member.from === 'children') return [];
      if (run) this.problems.incompleteSequence(run.first.element, member, declared);
      else this.problems.missingChild(element, member, declared);
      return undefined;
    }
    if (member.from === 'child') {
      if (found.length === 1) return this.item(bound, member, found[0]);
      const starts = found.map((item) => ('parts' in item ? item.first : item));
      this.problems.repeatedChild(starts, member, declared);
    }
    return found.map((item) => this.item(bound, member, item));
  }

  private item(bound: BoundElement, { sequence }: ElementMember, item: ChildMatch | SequenceItem): unknown {
    if (!('parts' in item)) return this.child(item, bound.declared);
    const object = {};
    for (const [index, member] of membersOf(sequence as ContentModel).entries()) {
      const value = this.items(bound, member, item.parts[index], item);
      if (value !== undefined) setProperty(object, member, value);
    }
    return object;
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
