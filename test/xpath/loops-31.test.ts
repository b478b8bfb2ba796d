import { evaluate } from '@xmlwright/xpath';
import fc from 'fast-check';
import fontoxpath from 'fontoxpath';
import { expect, test, vi } from 'vitest';
import { compare } from '../../packages/xpath/src/v31/data/compare.js';
import { Atomic, double, integer, string } from '../../packages/xpath/src/v31/data/items.js';
import { ValueSet } from '../../packages/xpath/src/v31/data/value-set.js';
import { addressOf, items, parse } from './helpers.js';

const records = (count, first = 0) =>
  Array.from(
    { length: count },
    (_, n) => `<a id="${n}" ref="${(2 * n + first) % (count + 3)}"><v>${(n + first) % 7}</v></a>`,
  ).join('');

const LOOPS = [
  '//a[v = max(//v)]',
  '//a[v = max(../a/v)]',
  '//a[number(v) > avg(//v) + count(//a) div 1000]',
  'let $i := //a/@id return //a[@ref = $i]',
  'let $i := //a/@id/number() return //a[@ref = $i]',
  'let $i := //a/@id/number() return //a[@ref + 1000 < $i]',
  'let $i := //a/@id return //a[not(concat(@ref, "") = $i)]',
  '//a[xs:integer(@ref) = $numbers]',
  '//a[upper-case(@ref) = //a/@id]',
  '//a/@id/concat(., "x") = //a/@ref',
  '//a ! (v * count(//v))',
  'for $a in //a return $a/v + count(//a)',
  'for $a in //a return //a[@ref = $a/@id]/v',
  'for $a in //a return //a[v != "x" and @ref eq string($a/@id)]',
  'for $a in //a return //a[@ref = $a/@id][1]/v',
  'let $all := //a return for $a in $all return $all[@ref = $a/@id][last()]',
  'let $m := map{1: array{//a/@id}} return //a[@ref = $m?1]',
  '//a[let $id := @id return count(//a[@ref = $id]) > 1]',
  'let $all := //a return for $a in $all return count($all[@ref = $a/@id])',
  'let $all := //a return for $n in 1 to count($all) return $all[$n]',
  '//a[exists(. intersect //a[v != "1"])]',
  '//a[some $b in //a satisfies $b/@id = @ref]',
  'let $i := //a/@id/number() return //a[some $n in $i satisfies number(@ref) + 1000 eq $n]',
  '//a[exists(index-of(//a/@id, string(@ref)))]',
  'let $i := //a/@id/number() return //a ! index-of($i, number(@ref))',
  'every $a in //a satisfies $a/@id = //a/@id',
  'for-each(//a, function($a) { $a/@ref = $numbers })',
  'let $m := map:merge(//a ! map{string(@id): .}) return //a ! $m(string(@ref))',
  'for $k in (1, 2) return //a[v = min(//v) + $k]',
];

const variablesFor = (count) => ({ numbers: Array.from({ length: count }, (_, n) => 3 * n) });

/** Counts the steps between siblings, the values that are read, and the tests of their types. */
function workOf(expression, count) {
  const doc = parse(`<r>${records(count)}</r>`);
  const typeTests = vi.spyOn(Atomic.prototype, 'is');
  let steps = 0;
  for (const a of doc.documentElement.children) {
    for (const [node, field] of [
      [a, 'nextSibling'],
      [a, 'nodeType'],
      ...a.attributes.map((each) => [each, 'nodeType']),
    ]) {
      const value = node[field];
      const get = () => {
        steps++;
        return value;
      };
      Object.defineProperty(node, field, { get });
    }
  }
  items(doc, expression, { variables: variablesFor(count) });
  const work = steps + typeTests.mock.calls.length;
  typeTests.mockRestore();
  return work;
}

test.each(LOOPS)('%s is linear', (expression) => {
  expect(workOf(expression, 200) / workOf(expression, 50)).toBeLessThan(5.5);
});

test.each([
  ...LOOPS.filter((expression) => !expression.includes('$numbers')),
  '//g ! (let $v := a/v return a[v = max($v)])',
  'for $g in //g return $g/a[v = max($g/a/v)]',
  '//g/a[position() = count(../a) - 1]',
  '//g/(for $n in (1, 2) return count(a) + $n + position())',
  'for $n in (1, 2) return for $n in ($n, 3) return //g/a[@id = $n][1]',
  'for $n in (1, 3) return //a[v = $n][last()]',
  'for $n in (1, 3) return //a/following-sibling::a[v = $n][1]',
  'for $n in (1, 3) return //a[count(v) and v = $n]',
  'let $f := function($n) { for $m in (1, 2) return $n * 2 + $m } return ($f(1), $f(5))',
  '//a[if (v = 9) then error() else true()]',
])('%s gives what plain fontoxpath gives', (expression) => {
  const doc = parse(`<r><g>${records(9)}</g><g>${records(5, 3)}</g></r>`);
  const { evaluateXPath } = fontoxpath;
  const describe = (item) => (typeof item === 'object' ? addressOf(item) : item);
  const expected = evaluateXPath(expression, doc, null, {}, evaluateXPath.ALL_RESULTS_TYPE).map(describe);
  expect(evaluate(expression, doc, {}, {}).map(describe)).toEqual(expected);
});

test('what is held for one tree is not used for another', () => {
  const variables = { roots: [parse('<r><v/></r>'), parse('<r><v/><v/></r>')] };
  expect(items('<r/>', '$roots ! count(//v)', { variables })).toEqual([1, 2]);
});

test('a custom function is called each time', () => {
  let calls = 0;
  const functions = { next: () => ++calls };
  expect(items('<r/>', '(1, 2) ! next()', { functions })).toEqual([1, 2]);
  expect(items('<r/>', 'let $f := next#1 return (1, 2) ! for-each(0, $f)', { functions })).toEqual([3, 4]);
});

test('a set of values answers as comparing each would', () => {
  const small = fc.integer({ min: -2, max: 3 });
  const untyped = small.map((n) => new Atomic('untypedAtomic', n > 1 ? `0${n}` : String(n)));
  const numeric = fc.oneof(
    small.map(integer),
    small.map((n) => double(n / 2)),
    fc.constant(double(Number.NaN)),
  );
  const textual = small.map((n) => string(String(n)));
  const sides = fc.oneof(...[numeric, textual].map((kind) => fc.array(fc.oneof(kind, untyped), { minLength: 1 })));
  fc.assert(
    fc.property(sides, fc.constantFrom('eq', 'ne', 'lt', 'le', 'gt', 'ge'), ([probe, ...values], comparison) => {
      const expected = values.some((value) => compare(probe, comparison, value));
      expect(new ValueSet(values).has(probe, comparison)).toBe(expected);
    }),
    { seed: 18, numRuns: 1000 },
  );
});
