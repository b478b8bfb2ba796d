import { isBlank } from '@xmlwright/base';
import type { Attribute, Element } from 'xmlwright';
import { mentionedPrefixes } from '../model/mentions.js';
import { type Declared, NOTHING_DECLARED, within } from '../model/names.js';
import { copyOf, type Fields, setProperty } from '../model/properties.js';
import {
  type AttributesMember,
  type ElementMember,
  holdsAttributes,
  holdsText,
  type Member,
  type Rule,
  type Shape,
  type ValueMember,
} from '../model/shape.js';
import { variantOf } from '../model/variants.js';
import { attributeEntry } from '../model/wildcard.js';
import { mismatch } from '../report.js';
import { namespaceOf, qName } from '../values/q-name.js';
import { boolean } from '../values/simple.js';
import { explainRefusal, parseValue } from '../values/value-type.js';
import { joinTexts, selfContainedXml, textsAround } from './content.js';
import {
  ChildNames,
  findAttribute,
  findNil,
  findOtherAttributes,
  findSubtype,
  findText,
  findType,
  type Match,
  matchChildren,
} from './match.js';
import { isRespelled, notesOn, saysMore } from './notes.js';
import { Reading, remember } from './provenance.js';
import { membersOf, type Run, splitRuns } from './runs.js';
import { reportUnknown } from './strict.js';
import { XmlProblems } from './xml-problems.js';

/** An element that is being read. */
interface Place {
  readonly element: Element;
  readonly rule: Rule;
  readonly declared: Declared;
}

/** An object that already has its place in the result, and has yet to get its properties. */
interface Unfilled extends Place {
  readonly object: Fields;
  readonly isNil: boolean;
}

/** Reads `root` by the one of `rules` that fits it. */
export function unmarshal(root: Element, rules: readonly Rule[], isStrict: boolean): unknown {
  const problems = new XmlProblems(root);
  const rule = problems.requireRoot(rules);
  const takesNotes = rule.kind !== undefined;
  const reader = new Reader(problems, isStrict, takesNotes);
  const value = reader.read(root, rule);
  problems.throwIfAny();
  remember(root, rule.shape, reader.reading);
  const withPrefixes = takesNotes && (rule.shape.isBare || reader.hasPrefixClash);
  return reader.needsNotes || withPrefixes ? { ...(value as Fields), ...notesOn(root, rule, withPrefixes) } : value;
}

/** Objects wait in a list rather than on the call stack, so a document may be of any depth. */
class Reader {
  readonly reading = new Reading();
  /** Whether the XML may say more than the value holds. Most does not, and is spared the search for it. */
  needsNotes = false;
  /** Whether the texts of one object use a prefix for two namespaces. */
  hasPrefixClash = false;
  private readonly unfilled: Unfilled[] = [];
  /** The object being filled, if it is one that keeps the prefixes which its texts mention. */
  private instance: Fields | null = null;

  constructor(
    private readonly problems: XmlProblems,
    private readonly isStrict: boolean,
    private readonly takesNotes: boolean,
  ) {}

  read(element: Element, rule: Rule): unknown {
    const value = this.child({ element, rule }, NOTHING_DECLARED);
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) this.fill(next);
    return value;
  }

  private child({ element, rule }: Match, declared: Declared): unknown {
    const chosen = rule.subtypes ? this.subtype(element, rule, declared) : rule;
    const value = chosen && this.content(element, chosen, within(declared, chosen.namespaces));
    return rule.kind === undefined ? value : { kind: rule.kind, value };
  }

  private subtype(element: Element, rule: Rule, declared: Declared): Rule | null {
    const type = findType(element);
    if (!type && !rule.isAbstract) return rule;
    const key = type && findSubtype(element, type.getValue(), rule, within(declared, rule.namespaces));
    if (key !== null) return variantOf(rule, key);
    this.problems.wrongType(element, rule, type);
    return null;
  }

  private content(element: Element, rule: Rule, declared: Declared): unknown {
    const { layout, isBare } = rule.shape;
    if (this.isStrict) reportUnknown(element, rule, declared, this.problems, this.takesNotes);
    const nil = rule.nilAs ? findNil(element) : null;
    const isNil = nil !== null && this.isNil({ element, rule, declared }, nil);
    if (this.takesNotes && (isBare || (nil && rule.nilAs === 'null'))) this.needsNotes ||= saysMore(element, isNil);
    if (isNil && rule.nilAs === 'null') return null;
    if (isBare) {
      const matches = matchChildren(element, layout, declared)[0];
      return this.member({ element, rule, declared }, layout.members[0] as Member, matches);
    }
    const object: Fields = {};
    if (rule.variant) object.$type = rule.variant.key;
    if (nil && rule.nilAs === 'object') object.$nil = isNil;
    this.reading.add(object, element);
    this.unfilled.push({ object, element, rule, declared, isNil });
    return object;
  }

  private fill(place: Unfilled): void {
    const { object, element, rule, declared, isNil } = place;
    const { layout, form } = rule.shape;
    const { members, signs } = layout;
    const matches = matchChildren(element, layout, declared);
    this.instance = form === 'instance' ? object : null;
    let present: string[] | undefined;
    for (let index = 0; index < members.length; index++) {
      const sign = signs[index];
      if (sign === '' && !matches[index]) continue;
      if (sign && form === 'instance') {
        present ??= element.getAttributes().map((attribute) => attribute.getName());
        if (!present.includes(sign)) continue;
      }
      const member = members[index] as Member;
      if (isNil && !holdsAttributes(member)) continue;
      const value = this.member(place, member, matches[index]);
      if (value !== undefined) setProperty(object, member, value);
    }
  }

  private member(place: Place, member: Member, matches: Match[] | undefined): unknown {
    switch (member.from) {
      case 'attribute':
      case 'text':
        return this.value(place, member);
      case 'attributes':
        return this.otherAttributes(place, member);
      case 'xml':
        return selfContainedXml(place.element);
      default:
        if (member.isMixed) return this.mixed(place, member, matches ?? []);
        if (!matches || !member.sequence) return this.items(place, member, matches);
        return this.items(
          place,
          member,
          splitRuns(member.sequence, matches, new ChildNames(place.element, place.declared)),
        );
    }
  }

  private value({ element, declared }: Place, member: ValueMember): unknown {
    const text = findText(element, member, declared);
    if (text === null) return this.absent(element, member);
    try {
      const value = parseValue(member.type, text, element);
      if (value === undefined) throw new TypeError('parse returned undefined');
      if (this.takesNotes) this.needsNotes ||= isRespelled(member.type, text, value);
      if (member.type !== qName && member.whenAbsent !== 'keep') this.keepMentions(text, element);
      return value;
    } catch (error) {
      const attribute = member.from === 'attribute' ? findAttribute(element, member.name, declared) : null;
      this.problems.add(element, explainRefusal(member.type, text, error), attribute);
      return undefined;
    }
  }

  private absent(element: Element, member: ValueMember): unknown {
    if (member.from === 'attribute' && member.whenAbsent === 'fail')
      this.problems.missingAttribute(element, member.name);
    return copyOf(member.fallback);
  }

  private otherAttributes({ element, rule, declared }: Place, member: AttributesMember): unknown {
    const entries = findOtherAttributes(element, rule, member, declared).map(attributeEntry);
    for (const [, value] of entries) this.keepMentions(value, element);
    return entries.length > 0 || member.whenAbsent === 'fail' ? Object.fromEntries(entries) : copyOf(member.fallback);
  }

  private mixed({ element, declared }: Place, member: ElementMember, matches: readonly Match[]): unknown {
    const items: unknown[] = [];
    const children = matches.map((match) => match.element);
    for (const [index, text] of textsAround(element, children).map(joinTexts).entries()) {
      if (text !== '') items.push(text);
      this.keepMentions(text, element);
      const match = matches[index];
      if (match) items.push(this.child(match, declared));
    }
    return items.length > 0 || member.whenAbsent === 'fail' ? items : undefined;
  }

  /** `run` is the one that `member` is a part of, if any. */
  private items(place: Place, member: ElementMember, found: (Match | Run)[] | undefined, run?: Run): unknown {
    const { element, declared } = place;
    if (!found?.[0]) {
      if (member.whenAbsent !== 'fail') return copyOf(member.fallback);
      if (member.from === 'children') return [];
      if (run) this.problems.incompleteRun(run.first.element, member, declared);
      else this.problems.missingChild(element, member, declared);
      return undefined;
    }
    if (member.from === 'child') {
      if (found.length === 1) return this.item(place, member, found[0]);
      const starts = found.map((item) => ('parts' in item ? item.first : item));
      this.problems.repeatedChild(starts, member, declared);
    }
    return found.map((item) => this.item(place, member, item));
  }

  private item(place: Place, { sequence }: ElementMember, item: Match | Run): unknown {
    if (!('parts' in item)) return this.child(item, place.declared);
    const object = {};
    for (const [index, member] of membersOf(sequence as Shape).entries()) {
      const value = this.items(place, member, item.parts[index], item);
      if (value !== undefined) setProperty(object, member, value);
    }
    return object;
  }

  private keepMentions(text: string, element: Element): void {
    const { instance } = this;
    if (!instance || !text.includes(':')) return;
    for (const prefix of new Set(mentionedPrefixes(text))) {
      const uri = prefix === 'xml' ? undefined : namespaceOf(prefix, element);
      if (uri === undefined) continue;
      const namespaces = { [prefix]: uri, ...(instance.$namespaces as Fields) };
      instance.$namespaces = namespaces;
      this.hasPrefixClash ||= namespaces[prefix] !== uri;
    }
  }

  private isNil({ element, rule, declared }: Place, nil: Attribute): boolean {
    try {
      if (!boolean.parse(nil.getValue())) return false;
    } catch (error) {
      this.problems.add(element, explainRefusal(boolean, nil.getValue(), error), nil);
      return true;
    }
    const { layout } = rule.shape;
    const hasText = layout.members.some(holdsText) && !isBlank(element.getText());
    if (hasText || matchChildren(element, layout, declared).some(Boolean)) {
      this.problems.add(element, mismatch('a nil element to be empty', hasText ? 'text' : 'child elements'));
    }
    return true;
  }
}
