// Splits the elements of a `sequence` into its items, by their order.
import type { ElementMember, Shape } from '../model/shape.js';
import type { ChildNames, Match } from './match.js';

/** One item of a sequence: for each of its members, the elements or the inner runs that it takes. */
export interface Run {
  readonly first: Match;
  readonly parts: (Match | Run)[][];
}

export const membersOf = (sequence: Shape): readonly ElementMember[] => sequence.layout.members as ElementMember[];

/** Each member takes all that it can. It also gives each match the rule of the member that took it. */
export function splitRuns(sequence: Shape, matches: readonly Match[], names: ChildNames): Run[] {
  let next = 0;
  const ruleIn = ({ rules }: ElementMember, { element }: Match): Match['rule'] | undefined =>
    rules.find((rule) => !rule.wildcard && names.fits(element, rule)) ??
    rules.find((rule) => names.fits(element, rule));

  const canStart = (member: ElementMember, match: Match): boolean => {
    if (!member.sequence) return ruleIn(member, match) !== undefined;
    const members = membersOf(member.sequence);
    const required = members.findIndex(({ from, whenAbsent }) => from === 'child' && whenAbsent === 'fail');
    return members.slice(0, required < 0 ? undefined : required + 1).some((inner) => canStart(inner, match));
  };

  const takeRun = (shape: Shape, isLenient: boolean): Run => ({
    first: matches[next] as Match,
    parts: membersOf(shape).map((member) => {
      const taken: (Match | Run)[] = [];
      for (let match = matches[next]; match; match = matches[next]) {
        if (member.from === 'child' && taken.length > 0) break;
        if (!(isLenient ? ruleIn(member, match) : canStart(member, match))) break;
        if (member.sequence) {
          taken.push(takeRun(member.sequence, isLenient));
        } else {
          match.rule = ruleIn(member, match) ?? match.rule;
          taken.push(match);
          next++;
        }
      }
      return taken;
    }),
  });

  const runs: Run[] = [];
  while (next < matches.length) {
    const start = next;
    const run = takeRun(sequence, false);
    // An element that is out of place still gets a run, which then reports what it lacks.
    runs.push(next > start ? run : takeRun(sequence, true));
  }
  return runs;
}
