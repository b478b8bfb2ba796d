import { isBlank } from '@xmlwright/base';
import { joinTexts, textsAround } from '@xmlwright/reconcile';
import type { Element } from 'xmlwright';
import { type Outline, packAttributes } from '../model/outline.js';
import { type ElementRule, type Member, variantOf } from '../model/rules.js';
import { attributeEntry } from '../model/wildcard.js';
import { mergePrefixes, NO_PREFIXES, type PrefixMap } from '../names.js';
import { boolean } from '../values/simple.js';
import { canonical } from '../values/value-type.js';
import { selfContainedXml } from './content.js';
import {
  type ChildMatch,
  findNil,
  findOtherAttributes,
  findSubtype,
  findText,
  findType,
  matchChildren,
} from './match.js';
import { fallBackToWildcard } from './reader.js';
import { splitSequence } from './sequences.js';

/** The outline of an existing element. */
export interface Snapshot extends Outline {
  readonly element: Element;
}

/** Stands for a text that its type refuses. XML cannot hold it, so it differs from any text to be written. */
const UNREADABLE = '\0';

/** The rule that an element's `xsi:type` chooses. */
function ruleFor(element: Element, rule: ElementRule, outer: PrefixMap): ElementRule {
  const type = rule.subtypes && findType(element);
  return type
    ? variantOf(rule, findSubtype(element, type.getValue(), rule, mergePrefixes(outer, rule.namespaces)))
    : rule;
}

/** The outline of an element as it is. Bad and missing values are not errors here, since an update repairs them. */
export function snapshotOf(root: Element, rootRule: ElementRule, rootOuter: PrefixMap): Snapshot {
  const unfilled: Snapshot[] = [];
  const start = (element: Element, rule: ElementRule, outer: PrefixMap): Snapshot => {
    // A nil that cannot be read counts as set, so that writing a value takes it away.
    const nil = rule.nilAs ? findNil(element) : null;
    const isNil = nil !== null && canonical(boolean, nil.getValue()) !== 'false';
    const snapshot = { element, rule, declared: mergePrefixes(outer, rule.namespaces), isNil, slots: [], texts: null };
    unfilled.push(snapshot);
    return snapshot;
  };

  const slotOf = (snapshot: Snapshot, member: Member, matches: ChildMatch[] | undefined): Snapshot['slots'][number] => {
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
        if (member.sequence && matches) splitSequence(member.sequence, matches, snapshot);
        if (member.wildcardFallback && matches) fallBackToWildcard(member, matches, declared);
        if (member.isMixed) {
          const texts = textsAround(element, matches?.map((match) => match.element) ?? []).map(joinTexts);
          if (texts.some((text) => (isNil ? !isBlank(text) : text !== ''))) snapshot.texts = texts;
        }
        return (
          matches?.map((match) => start(match.element, ruleFor(match.element, match.rule, declared), declared)) ?? null
        );
    }
  };

  const top = start(root, rootRule, rootOuter);
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const { compiled } = next.rule.model;
    const matches = matchChildren(next.element, compiled, next.declared);
    for (const [index, member] of compiled.members.entries()) next.slots.push(slotOf(next, member, matches[index]));
  }
  return top;
}

export const snapshotOfRoot = (root: Element, rule: ElementRule): Snapshot =>
  snapshotOf(root, ruleFor(root, rule, NO_PREFIXES), NO_PREFIXES);
