import { isBlank } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type Declared, within } from '../model/names.js';
import type { Member, Rule } from '../model/shape.js';
import { variantOf } from '../model/variants.js';
import { attributeEntry } from '../model/wildcard.js';
import { joinTexts, selfContainedXml, textsAround } from '../read/content.js';
import {
  ChildNames,
  findNil,
  findOtherAttributes,
  findSubtype,
  findText,
  findType,
  type Match,
  matchChildren,
} from '../read/match.js';
import { splitRuns } from '../read/runs.js';
import { boolean } from '../values/simple.js';
import { canonical } from '../values/value-type.js';
import { packAttributes, type Snapshot } from '../write/outline.js';

/** Stands for a text that its type refuses. XML cannot hold it, so it differs from any text to be written. */
const UNREADABLE = '\0';

/** The rule that an element's `xsi:type` chooses. */
export function ruleFor(element: Element, rule: Rule, outer: Declared): Rule {
  const type = rule.subtypes && findType(element);
  return type ? variantOf(rule, findSubtype(element, type.getValue(), rule, within(outer, rule.namespaces))) : rule;
}

/** The outline of an element as it is. Bad and missing values are no fault here: an update repairs them. */
export function snapshotOf(root: Element, rootRule: Rule, rootOuter: Declared): Snapshot {
  const unfilled: Snapshot[] = [];
  const start = (element: Element, rule: Rule, outer: Declared): Snapshot => {
    // A nil that cannot be read counts as set, so that writing a value takes it away.
    const nil = rule.nilAs ? findNil(element) : null;
    const isNil = nil !== null && canonical(boolean, nil.getValue()) !== 'false';
    const snapshot = { element, rule, declared: within(outer, rule.namespaces), isNil, slots: [], gaps: null };
    unfilled.push(snapshot);
    return snapshot;
  };

  const slotOf = (snapshot: Snapshot, member: Member, matches: Match[] | undefined): Snapshot['slots'][number] => {
    const { element, rule, declared, isNil } = snapshot;
    switch (member.from) {
      case 'attribute':
      case 'text': {
        const text = findText(element, member, declared);
        const isAbsent = text === null || (isNil && member.from === 'text' && isBlank(text));
        return isAbsent ? null : (canonical(member.type, text, element) ?? UNREADABLE);
      }
      case 'attributes':
        return packAttributes(findOtherAttributes(element, rule, member, declared).map(attributeEntry));
      case 'xml':
        return selfContainedXml(element);
      default:
        if (member.sequence && matches) splitRuns(member.sequence, matches, new ChildNames(element, declared));
        if (member.isMixed) {
          const gaps = textsAround(element, matches?.map((match) => match.element) ?? []).map(joinTexts);
          if (gaps.some((text) => (isNil ? !isBlank(text) : text !== ''))) snapshot.gaps = gaps;
        }
        return (
          matches?.map((match) => start(match.element, ruleFor(match.element, match.rule, declared), declared)) ?? null
        );
    }
  };

  const top = start(root, rootRule, rootOuter);
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const { layout } = next.rule.shape;
    const matches = matchChildren(next.element, layout, next.declared);
    for (const [index, member] of layout.members.entries()) next.slots.push(slotOf(next, member, matches[index]));
  }
  return top;
}
