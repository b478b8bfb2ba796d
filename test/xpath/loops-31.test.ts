import { evaluate } from '@xmlwright/xpath';
import fc from 'fast-check';
import fontoxpath from 'fontoxpath';
import { expect, test, vi } from 'vitest';
import { parseXml } from 'xmlwright';
import { ArrayItem, MapItem } from '../../packages/xpath/src/v31/data/collections.js';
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
  'for $i in 1 to count(//a) return //a[$i]/@id',
  'for $i in 1 to count(//a) return //a[matches(v, "[1-5]")][$i + 1][v > 2]',
  'for $i in 1 to count(//a) return //a[position() = ($i + 1, $i)]',
  'for $i in 1 to count(//a) return /descendant::a[last() - $i]',
  'let $z := (//a)[last()] return for $i in 1 to count(//a) return $z/preceding-sibling::a[$i]',
  'let $all := //a return for $i in 1 to count($all) return $all[$i eq position()]',
  'let $all := //a return for $i in 1 to count($all) return subsequence($all, $i, 1)',
  'let $k := 2 return //a/following-sibling::a[$k]',
  '//a/path()',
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

test.each([
  'fold-left(//a, map{}, function($m, $a) { map:put($m, string($a/@id), $a) })',
  'fold-left(//a, map{}, function($m, $a) { map:merge(($m, map{string($a/@id): $a})) })',
  'fold-left(//@id, map:merge(//@id ! map{.: 1}), map:remove#2)',
  'fold-left(//a, [], function($all, $a) { array:append($all, array:size($all)) })',
])('%s copies each item only a few times', (expression) => {
  const lists = [vi.spyOn(MapItem.prototype, 'entries'), vi.spyOn(ArrayItem.prototype, 'members', 'get')];
  items(`<r>${records(200)}</r>`, `count(${expression})`);
  const copied = lists.flatMap((list) => list.mock.results).reduce((sum, { value }) => sum + value.length, 0);
  vi.restoreAllMocks();
  expect(copied).toBeLessThan(4 * 200);
});

test('a map or an array stays as it was when others are made from it', () => {
  const change = fc.tuple(fc.nat(), fc.boolean(), fc.nat(5));
  fc.assert(
    fc.property(fc.array(change, { maxLength: 60, size: 'max' }), (changes) => {
      const versions = [{ map: new MapItem(), array: new ArrayItem([]), entries: {}, members: [] }];
      for (const [value, [age, removes, key]] of changes.entries()) {
        const { map, array, entries, members } = versions.at(age % 3 === 0 ? age % versions.length : -1);
        const { [key]: _, ...others } = entries;
        versions.push({
          map: removes ? map.without(integer(key)) : map.with([[integer(key), [integer(value)]]]),
          array: array.appended([integer(value)]),
          entries: removes ? others : { ...others, [key]: value },
          members: [...members, value],
        });
      }
      for (const { map, array, entries, members } of versions) {
        expect(Object.fromEntries(map.entries().map(([key, [item]]) => [key.value, item.value]))).toEqual(entries);
        expect(map.size).toBe(Object.keys(entries).length);
        expect(array.members.map(([item]) => item.value)).toEqual(members);
      }
    }),
    { seed: 30 },
  );
});

test('<< and >> in a tree with indexes follow document order', () => {
  const doc = parseXml(`<r>${records(300)}</r>`);
  const all =
    'let $all := (/, //node(), //@*)/. return for $m in $all[position() = (1, 2, 3, 4, 600, 601, 602)] return';
  const expected = doc.evaluate(`${all} index-of($all ! (. is $m), true()) - 1`);
  expect(doc.evaluate(`${all} count($all[. << $m])`)).toEqual(expected);
  expect(doc.evaluate(`${all} count($all[$m >> .])`)).toEqual(expected);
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
