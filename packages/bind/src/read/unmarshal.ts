import { isBlank } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type Declared, NOTHING_DECLARED, within } from '../model/names.js';
import { copyOf, type Fields, setProperty } from '../model/properties.js';
import {
  type ElementMember,
  holdsValue,
  type Layout,
  type Member,
  type Rule,
  type ValueMember,
} from '../model/shape.js';
import { mismatch } from '../report.js';
import { boolean } from '../values/simple.js';
import { explainRefusal } from '../values/value-type.js';
import { findAttribute, findNil, findText, type Match, matchChildren, matchesRoot } from './match.js';
import { rememberList } from './provenance.js';
import { reportUnknown } from './strict.js';
import { XmlProblems } from './xml-problems.js';

/** An object that already has its place in the result, and has yet to get its properties. */
interface Unfilled {
  readonly object: Fields;
  readonly element: Element;
  readonly layout: Layout;
  readonly declared: Declared;
}

export function unmarshal(root: Element, rule: Rule, isStrict: boolean): unknown {
  const problems = new XmlProblems(root);
  if (!matchesRoot(root, rule.name)) problems.wrongRoot(rule.name);
  problems.throwIfAny();
  const value = new Reader(problems, isStrict).read(root, rule);
  problems.throwIfAny();
  return value;
}

/** Objects wait in a list rather than on the call stack, so a document may be of any depth. */
class Reader {
  private readonly unfilled: Unfilled[] = [];

  constructor(
    private readonly problems: XmlProblems,
    private readonly isStrict: boolean,
  ) {}

  read(root: Element, rule: Rule): unknown {
    const value = this.content(root, rule, NOTHING_DECLARED);
    for (let next = this.unfilled.pop(); next; next = this.unfilled.pop()) this.fill(next);
    return value;
  }

  private content(element: Element, rule: Rule, outer: Declared): unknown {
    const declared = within(outer, rule.namespaces);
    const { layout, isBare } = rule.shape;
    if (this.isStrict) reportUnknown(element, rule, declared, this.problems);
    if (rule.isNillable && this.isNil(element, layout, declared)) return null;
    if (isBare) {
      const member = layout.members[0] as Member;
      if (holdsValue(member)) return this.value(element, member, declared);
      return this.children(element, member, matchChildren(element, layout, declared)[0], declared);
    }
    const object = {};
    this.unfilled.push({ object, element, layout, declared });
    return object;
  }

  private fill({ object, element, layout, declared }: Unfilled): void {
    const { members } = layout;
    const matches = matchChildren(element, layout, declared);
    for (let index = 0; index < members.length; index++) {
      const member = members[index] as Member;
      const value = holdsValue(member)
        ? this.value(element, member, declared)
        : this.children(element, member, matches[index], declared);
      if (value !== undefined) setProperty(object, member, value);
    }
  }

  private value(element: Element, member: ValueMember, declared: Declared): unknown {
    const text = findText(element, member, declared);
    if (text === null) {
      if (member.from === 'attribute' && member.whenAbsent === 'fail')
        this.problems.missingAttribute(element, member.name);
      return copyOf(member.fallback);
    }
    try {
      const value = member.type.parse(text);
      if (value === undefined) throw new TypeError('parse returned undefined');
      return value;
    } catch (error) {
      const attribute = member.from === 'attribute' ? findAttribute(element, member.name, declared) : null;
      this.problems.add(element, explainRefusal(member.type, text, error), attribute);
      return undefined;
    }
  }

  private children(parent: Element, member: ElementMember, matches: Match[] | undefined, declared: Declared): unknown {
    if (!matches) {
      if (member.whenAbsent !== 'fail') return copyOf(member.fallback);
      if (member.from === 'children') return [];
      this.problems.missingChild(parent, member, declared);
      return undefined;
    }
    if (member.from === 'child') {
      if (matches.length === 1) return this.child(matches[0] as Match, declared);
      this.problems.repeatedChild(matches, member, declared);
    }
    if (member.rules.some(({ shape }) => !shape.isBare)) rememberList(parent, member, matches);
    return matches.map((match) => this.child(match, declared));
  }

  private child(match: Match, declared: Declared): unknown {
    const { element, rule } = match;
    const value = this.content(element, rule, declared);
    if (!rule.shape.isBare) match.object = value as object | null;
    return rule.kind === undefined ? value : { kind: rule.kind, value };
  }

  private isNil(element: Element, layout: Layout, declared: Declared): boolean {
    const nil = findNil(element);
    if (!nil) return false;
    try {
      if (!boolean.parse(nil.getValue())) return false;
    } catch (error) {
      this.problems.add(element, explainRefusal(boolean, nil.getValue(), error), nil);
      return true;
    }
    const hasText = layout.members.some(({ from }) => from === 'text') && !isBlank(element.getText());
    if (hasText || matchChildren(element, layout, declared).some(Boolean)) {
      this.problems.add(element, mismatch('a nil element to be empty', hasText ? 'text' : 'child elements'));
    }
    return true;
  }
}
