import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BacktrackingMatcher } from '../../packages/regex/src/backtracking.js';
import { parseRegex, sourceOf } from '../../packages/regex/src/syntax.js';
import { items } from './helpers.js';

test('a regular expression may span 12 MB', () => {
  const variables = { text: `€${'AB'.repeat(6_000_000)}` };
  expect(items('<r/>', "matches($text, '^.[A-Z]+$')", { variables })).toEqual([true]);
}, 60_000);

test('the matcher for long texts agrees with the platform', () => {
  const quantifier = fc.constantFrom('', '', '*', '+', '?', '*?', '+?', '{2}', '{1,2}', '{0,2}?');
  const { branch } = fc.letrec((tie) => ({
    group: fc.array(tie('branch'), { minLength: 1, maxLength: 2 }).map((branches) => `(?:${branches.join('|')})`),
    atom: fc.oneof(
      { maxDepth: 2 },
      fc.constantFrom('a', 'B', '.', '[ab]', '😀', '^', '$', '(?=a)', '(?<!b)'),
      tie('group'),
    ),
    branch: fc.array(fc.tuple(tie('atom'), quantifier), { maxLength: 3 }).map((pieces) => pieces.flat().join('')),
  }));
  const patterns = fc.tuple(branch, branch, fc.constantFrom('', '\\1')).map(([a, b, again]) => `(${a})${b}${again}`);
  const texts = fc.string({ unit: fc.constantFrom('a', 'b', 'B', '😀'), maxLength: 6 });
  fc.assert(
    fc.property(patterns, texts, fc.boolean(), (pattern, text, ignoresCase) => {
      const parsed = parseRegex(pattern, '');
      const expected = new RegExp(sourceOf(parsed), ignoresCase ? 'iu' : 'u').exec(text);
      const found = new BacktrackingMatcher(parsed, ignoresCase).find(text, 0);
      expect(found && [found.index, ...found]).toEqual(expected && [expected.index, ...expected]);
    }),
    { seed: 12, numRuns: 500 },
  );
});
