import { isBlank } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type Declared, NOTHING_DECLARED, within } from '../model/names.js';
import { holdsValue, type Rule } from '../model/shape.js';
import { findNil, findText, matchChildren } from '../read/match.js';
import { boolean } from '../values/simple.js';
import { canonical } from '../values/value-type.js';
import type { Snapshot } from '../write/outline.js';

/** Stands for a text that its type refuses. XML cannot hold it, so it differs from any text to be written. */
const UNREADABLE = '\0';

/** The outline of an element as it is. Bad and missing values are no fault here: an update repairs them. */
export function snapshotOf(root: Element, rootRule: Rule): Snapshot {
  const unfilled: Snapshot[] = [];
  const start = (element: Element, rule: Rule, outer: Declared): Snapshot => {
    // A nil that cannot be read counts as set, so that writing a value takes it away.
    const nil = rule.isNillable ? findNil(element) : null;
    const isNil = nil !== null && canonical(boolean, nil.getValue()) !== 'false';
    const snapshot = { element, rule, declared: within(outer, rule.namespaces), isNil, slots: [] };
    unfilled.push(snapshot);
    return snapshot;
  };

  const top = start(root, rootRule, NOTHING_DECLARED);
  for (let next = unfilled.pop(); next; next = unfilled.pop()) {
    const { element, declared, isNil, slots } = next;
    const { layout } = next.rule.shape;
    const matches = matchChildren(element, layout, declared);
    for (const [index, member] of layout.members.entries()) {
      if (holdsValue(member)) {
        const text = findText(element, member, declared);
        const isAbsent = text === null || (isNil && member.from === 'text' && isBlank(text));
        slots.push(isAbsent ? null : (canonical(member.type, text) ?? UNREADABLE));
      } else {
        slots.push(matches[index]?.map((match) => start(match.element, match.rule, declared)) ?? null);
      }
    }
  }
  return top;
}
