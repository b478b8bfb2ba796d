import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';

const doc = parseXml(`<r>${'<a n="1">text</a>'.repeat(50)}</r>`);
const run = (expression, steps = 50_000) => doc.evaluate(expression, { version: '3.1', limits: { steps } });

/** Binds `$v` sixty times, each time to an expression of the one before. */
const doubled = (start, twice, result) => `let $v := ${start}${`, $v := ${twice}`.repeat(60)} return ${result}`;

test.each([
  'count(1 to 1000000000000)',
  '(1 to 15000000)[. = 0]',
  'count(for $a in //a, $b in //a, $c in //a, $d in //a, $e in //a return 1)',
  'some $a in //a, $b in //a, $c in //a, $d in //a, $e in //a satisfies false()',
  'count(//a ! //a ! //a ! //a ! //a ! 1)',
  '//a[../a[../a[../a[../a[@n = "2"]]]]]',
  'let $f := function($f, $n) { if ($n = 0) then 1 else $f($f, $n - 1) + $f($f, $n - 1) } return $f($f, 40)',
  'fold-left(1 to 60, 1, function($all, $n) { $all, $all })',
  'fold-left(1 to 60, 3, function($product, $n) { $product * $product })',
  "format-integer(xs:integer(string-join((1 to 2000) ! '1111111111')), 'w')",
  doubled('1', '($v, $v)', 'count($v)'),
  doubled('"x"', '$v || $v', 'string-length($v)'),
  doubled('1', '[$v, $v]', 'data($v)'),
  doubled('1', '[$v, $v]', 'count(array:flatten($v))'),
  doubled('1', 'map{1: $v, 2: $v}', 'deep-equal($v, $v)'),
  doubled('1', 'map{1: $v, 2: $v}', '$v'),
  `matches('${'a'.repeat(60)}', '(a+)+b')`,
  `replace('${'a'.repeat(60)}', '(a|aa)+b', '')`,
  "matches('a', '(?:(?:){99999}){99999}')",
  "format-date(current-date(), '[Y,400000000]')",
  "for $n in 1 to 2000 return ('a' || $n) castable as xs:integer or count(//a[@n != $n]) = 0",
])('the step limit ends %s', (expression) => {
  expect(() => run(expression)).toThrow(/limits\.steps/);
});

test.each([
  'for $a in //a[position() < 3] return $a/@n + 1',
  '//a[matches(., "^t(?=e)")][last()] ! replace(., "(e)(x)", "$2$1")',
  "sort((3, 1, 2))[2], tokenize('a, b', ',\\s*'), (1 to 5)[position() = last() - 1]",
  'map:keys(fold-left(1 to 3, map{}, function($map, $n) { map:put($map, $n, [$n]) }))',
])('within the limit, %s gives what it gives without one', (expression) => {
  expect(run(expression)).toEqual(doc.evaluate(expression, { version: '3.1' }));
});

test('each call has the whole limit', () => {
  for (let call = 0; call < 20; call++) expect(run('sum(1 to 100)', 1000)).toEqual([5050]);
});

test('a lookaround that could backtrack is refused', () => {
  expect(() => run("matches('a', '(?=(?:a+)+b)')")).toThrow('a lookaround can have no repeat');
});
