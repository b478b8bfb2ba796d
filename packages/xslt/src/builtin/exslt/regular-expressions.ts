// EXSLT's regular expressions, which have JavaScript's syntax.
import type { Value } from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import {
  type Argument,
  asText,
  define,
  elementsWithTexts,
  type FunctionDefinition,
  type FunctionTable,
} from '../functions/definition.js';
import type { ElementContext } from '../run/context.js';
import { CHARACTERS_PER_STEP } from '../tree/builder.js';

/**
 * An upper bound on the steps of a backtracking search. A match cannot be interrupted, so `limits.steps` must be
 * charged before it starts. Each repetition multiplies the ways to match by the length of the text, and a repeated
 * group that itself has a choice makes them exponential.
 */
function worstCaseSteps(pattern: string, length: number): number {
  const skeleton = pattern.replace(/\\[\s\S]|\[(?:\\[\s\S]|[^\]\\])*\]/g, 'x').replace(/\(\?(?:<?[=!]|:|<\w+>)/g, '(');
  const groupHasChoice = [false];
  let ways = (length + 1) * (pattern.length + 1);
  let closedHasChoice = false;
  for (const [token] of skeleton.matchAll(/(?:[*+?]|\{[\d,]+\})\??|[\s\S]/g)) {
    const isRepetition = /^(?:[*+]|\{\d)/.test(token);
    const isChoice = (isRepetition && !/^\{\d+\}/.test(token)) || token === '|' || token[0] === '?';
    if (isRepetition && closedHasChoice) ways *= 2 ** length;
    else if (isChoice) ways *= isRepetition ? length + 1 : 2;
    if (token === '(') groupHasChoice.push(false);
    closedHasChoice = token === ')' && groupHasChoice.pop() === true;
    if (isChoice || closedHasChoice) groupHasChoice[groupHasChoice.length - 1] = true;
  }
  return ways / CHARACTERS_PER_STEP;
}

function withRegExp(
  type: FunctionDefinition['type'],
  minArgs: number,
  maxArgs: number,
  compute: (text: string, regExp: RegExp, replacement: Argument, context: ElementContext) => Value,
): FunctionDefinition {
  return define(type, minArgs, maxArgs, (context) => ([input, source, flagList, replacement]) => {
    const [text, pattern] = [asText(input), asText(source)];
    const flags = ['g', 'i'].filter((flag) => asText(flagList).includes(flag)).join('');
    context.machine.budget?.spend(worstCaseSteps(pattern, text.length));
    let regExp: RegExp;
    try {
      regExp = new RegExp(pattern, flags);
    } catch (cause) {
      throw new StylesheetFault('FORX0002', (cause as Error).message, { cause });
    }
    return compute(text, regExp, replacement, context);
  });
}

export const REGEXP_FUNCTIONS: FunctionTable = {
  test: withRegExp('boolean', 2, 3, (text, regExp) => regExp.test(text)),
  // With the flag g the result has every match, and without it the first match and then its groups.
  match: withRegExp('nodes', 2, 3, (text, regExp, _, context) =>
    elementsWithTexts(
      context,
      'match',
      Array.from(text.match(regExp) ?? [], (part) => part ?? ''),
    ),
  ),
  replace: withRegExp('string', 4, 4, (text, regExp, replacement) => text.replace(regExp, asText(replacement))),
};
