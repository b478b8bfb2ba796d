// GROWTH_ONLY is a regular expression for the rows to run, and GROWTH_SIZE the smaller number of siblings.
import { tutorials } from '../inputs.js';
import { compare, printTable, ratio, runSubject, TOO_SLOW, time } from '../measure.js';

const ONLY = new RegExp(process.env.GROWTH_ONLY ?? '', 'i');
const SMALL = Number(process.env.GROWTH_SIZE ?? 5000);
const LARGE = 10 * SMALL;
const LOOKED_UP = 4 * SMALL;
const GIVE_UP_MS = 60_000;

/** Each lookup, after the hand-made Map that does the same. */
const LOOKUPS = [
  [
    'a Map by attribute',
    'lookups by attribute, with a variable',
    'lookups by attribute, with the template',
    'lookups by attribute, with new literals',
  ],
  ['a Map by child', 'lookups by child, with a variable', 'lookups by child, with new literals'],
];
const BULK_EDITS = ['removeAll', 'removeChildren', 'sortChildren', 'a loop of detach', 'a loop of after'];
const WORK = [
  'one edit',
  'XPath 1.0',
  'XPath 3.1',
  'a join in 1.0',
  'max() in a predicate',
  'a join with let',
  'a step by position in a loop',
  'node order in a predicate',
  'subsequence() in a loop',
  'map:put() in fold-left()',
  'array:append() in fold-left()',
  'edits between queries',
  'lookups by attribute, with a variable',
  'lookups by child, with new literals',
  'lookups that change the key',
  'lookups that remove',
  'getUniquePath of each',
  'indexOf of each',
  'a loop of removeChild',
  'a loop of detach with comments',
  'getPreviousElement, then detach',
  'makeElement with sortedBy',
  'a fragment after each',
  'compareXml with an edited copy',
  'a prefix declared below each',
  'asXML of each, on one line',
  'removal between blank lines',
  'a child with attributes for each',
  'new siblings with distinct names',
  ...BULK_EDITS,
];

const spelled = (count: number): string => count.toLocaleString('en');

function measureGrowth(work: string, tree: 'private' | 'exposed'): string[][] {
  const label = tree === 'exposed' ? `${work}, after reading \`.dom\`` : work;
  if (!ONLY.test(label)) return [];
  const [small = TOO_SLOW, large = TOO_SLOW] = [SMALL, LARGE].map((count) =>
    runSubject('growth', [work, tutorials(count), tree], { timeout: GIVE_UP_MS }),
  );
  if (large === TOO_SLOW) return [[label, '', '', time(small.ms), `stopped at ${GIVE_UP_MS / 1000} s`]];
  return [[label, ratio(large.ms, small.ms), ratio(large.peakMb, small.peakMb), time(small.ms), time(large.ms)]];
}

function measureLookups([map = '', ...all]: readonly string[]): string[][] {
  const lookups = all.filter((work) => ONLY.test(`${work}, against ${map}`));
  if (lookups.length === 0) return [];
  const [byMap = TOO_SLOW, ...results] = compare([map, ...lookups], 3, (work) =>
    runSubject('growth', [work, tutorials(LOOKED_UP)], { timeout: GIVE_UP_MS }),
  );
  return results.map(({ ms }, index) => [lookups[index] as string, ratio(ms, byMap.ms), time(ms), time(byMap.ms)]);
}

export function growthSuite(): void {
  printTable(
    'Ten times the siblings: parse, work and save',
    ['Work', 'Time grows', 'Memory grows', spelled(SMALL), spelled(LARGE)],
    [
      ...WORK.flatMap((work) => measureGrowth(work, 'private')),
      ...[...BULK_EDITS, 'lookups that change the key'].flatMap((work) => measureGrowth(work, 'exposed')),
    ],
  );
  printTable(
    `A lookup and an edit for each of ${spelled(LOOKED_UP)} records: parse, work and save`,
    ['Work', 'Ratio', 'XPath', 'A hand-made Map'],
    LOOKUPS.flatMap(measureLookups),
  );
}
