// Splits the elements of a `sequence` into its items, by their order.
import type { Element } from 'xmlwright';
import { type ContentModel, type ElementMember, membersOf } from '../model/rules.js';
import type { PrefixMap } from '../names.js';
import { type ChildMatch, ChildNames, ruleIn } from './match.js';

/** One item of a sequence: for each of its members, the elements or the inner items that belong to it. */
export interface SequenceItem {
  readonly first: ChildMatch;
  readonly parts: (ChildMatch | SequenceItem)[][];
}

/** Each member takes as many elements as it can. Each match is given the rule of the member that took it. */
export function splitSequence(
  sequence: ContentModel,
  matches: readonly ChildMatch[],
  parent: { readonly element: Element; readonly declared: PrefixMap },
): SequenceItem[] {
  const names = new ChildNames(parent.element, parent.declared);
  let next = 0;
  const canStart = (member: ElementMember, match: ChildMatch): boolean => {
    if (!member.sequence) return ruleIn(member, match.element, names) !== undefined;
    const members = membersOf(member.sequence);
    const required = members.findIndex(({ from, whenAbsent }) => from === 'child' && whenAbsent === 'fail');
    return members.slice(0, required < 0 ? undefined : required + 1).some((inner) => canStart(inner, match));
  };

  const takeItem = (model: ContentModel, isLenient: boolean): SequenceItem => ({
    first: matches[next] as ChildMatch,
    parts: membersOf(model).map((member) => {
      const taken: (ChildMatch | SequenceItem)[] = [];
      for (let match = matches[next]; match; match = matches[next]) {
        if (member.from === 'child' && taken.length > 0) break;
        if (!(isLenient ? ruleIn(member, match.element, names) : canStart(member, match))) break;
        if (member.sequence) {
          taken.push(takeItem(member.sequence, isLenient));
        } else {
          match.rule = ruleIn(member, match.element, names) ?? match.rule;
          taken.push(match);
          next++;
        }
      }
      return taken;
    }),
  });

  const items: SequenceItem[] = [];
  while (next < matches.length) {
    const start = next;
    const item = takeItem(sequence, false);
    // An element that is out of order still starts an item, which then reports the elements that it lacks.
    items.push(next > start ? item : takeItem(sequence, true));
  }
  return items;
}
