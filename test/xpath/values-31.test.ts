import { selectStrings } from '@xmlwright/xpath';
import { describe, expect, test } from 'vitest';
import { errorOf, items, parse } from './helpers.js';

const doc = parse('<r cat="b" n="2" xmlns:p="urn:p" xml:base="http://a/b/"><p:a xml:base="c/d">x</p:a></r>');
const strings = (expression, options?) => selectStrings(expression, doc, { version: '3.1', ...options }, {}).join('|');

const CASE_BLIND = "'http://www.w3.org/2005/xpath-functions/collation/html-ascii-case-insensitive'";

/** Each line is an expression, `=>`, and its items joined by `|` or the code of its error. */
const CASES = {
  dates: `
    xs:date('2025-06-15') + xs:dayTimeDuration('P365D') => 2026-06-15
    xs:date('2024-12-01') + xs:dayTimeDuration('P90D') => 2025-03-01
    ('2024-01-31', '2023-02-28') ! (xs:date(.) + xs:yearMonthDuration('P1M')) => 2024-02-29|2023-03-28
    xs:dayTimeDuration('PT1H0.2S') + xs:time('23:30:00.1') => 00:30:00.3
    ('2023-02-30', '2024-02-29', '1900-02-29', '2023-04-31', ' 2023-04-30 ') ! (. castable as xs:date) => false|true|false|false|true
    xs:date('0001-01-01') lt xs:date('1900-01-01'), xs:dateTime('1999-12-31T24:00:00') => true|2000-01-01T00:00:00
    xs:gMonthDay('--02-29'), xs:gYear('-0001+14:00'), xs:gMonth(xs:date('2020-05-06-00:00')) => --02-29|-0001+14:00|--05Z
    adjust-date-to-timezone(xs:date('2002-03-07-07:00'), xs:dayTimeDuration('-PT10H')) => 2002-03-06-10:00
    adjust-time-to-timezone(xs:time('10:00:00-07:00')), adjust-time-to-timezone(xs:time('10:00:00Z'), ()) => 17:00:00Z|10:00:00
    adjust-time-to-timezone(xs:time('10:00:00'), xs:dayTimeDuration('PT15H')) => FODT0003
    current-date() eq xs:date(current-dateTime()), implicit-timezone() => true|PT0S
    parse-ietf-date('Sunday, 06-Nov-94 08:49:37 GMT') => 1994-11-06T08:49:37Z
    parse-ietf-date('Wed Jun 06 11:54:45 EST 2013') => 2013-06-06T11:54:45-05:00
    parse-ietf-date('30 Feb 2013 11:54') => FORG0010
    xs:date('2020-01-01') + xs:yearMonthDuration('P999999Y') => FODT0001`,
  durations: `
    ('P', 'PT', 'P1YT', 'PT1.S', 'P1Y1D') ! (. castable as xs:duration) => false|false|false|false|true
    'P1D' castable as xs:yearMonthDuration, 'P1M' castable as xs:dayTimeDuration => false|false
    xs:dayTimeDuration('PT2H10M') * 2.1, xs:yearMonthDuration('P2Y11M') div 1.5 => PT4H33M|P1Y11M
    sum(('P1Y', 'P2M') ! xs:yearMonthDuration(.)), avg(('PT1S', 'PT2S') ! xs:dayTimeDuration(.)) => P1Y2M|PT1.5S
    sum((xs:yearMonthDuration('P1Y'), 1)) => FORG0006
    xs:duration('P1Y') lt xs:duration('P2Y') => XPTY0004`,
  pictures: `
    format-integer(7, '000'), format-integer(-1234567, '#,##0'), format-integer(20, '١') => 007|-1,234,567|٢٠
    ('w', 'Ww;o', '1;o', 'I', 'a') ! format-integer(112, .) => one hundred and twelve|One Hundred and Twelfth|112th|CXII|dh
    format-integer(602347826, '000 000-000'), format-integer(3, 'α'), format-integer(0, 'i') => 602 347-826|γ|0
    format-integer(1, '0#') => FODF1310
    format-date(xs:date('2002-12-31'), '[FNn,3-3], [D1o] [MNn] [Y01] [[[W]]]') => Tue, 31st December 02 [1]
    format-time(xs:time('15:08:05.789Z'), '[h]:[m] [PN] [f01] [Z01:01t] [z] [ZZ]') => 3:08 PM 78 Z GMT+00:00 Z
    format-dateTime(xs:dateTime('2015-08-15T12:00:00Z'), '[H01] [Z]', (), (), 'America/New_York') => 08 -04:00
    format-dateTime(xs:dateTime('2024-12-30T00:00:00'), '[W] [f001][Z]') => 1 000
    format-date(current-date(), '[H]') => FOFD1350
    format-date(current-date(), '[Y') => FOFD1340
    format-number(123456789012345678.135, '#,##0.00') => 123,456,789,012,345,678.14`,
  numbers: `
    xs:integer(xs:decimal('19.99') * 100), 0.1 + 0.2, 1 div 3, 0.00000001 * 1 => 1999|0.3|0.333333333333333333|0.00000001
    xs:long('9223372036854775807') - 1, 9007199254740993 eq 9007199254740992 => 9223372036854775806|false
    -7 idiv 2, -7.5 mod 2, 1e0 div 0, 1e21, 1e-7, 1e6 => -3|-1.5|INF|1.0E21|1.0E-7|1000000
    xs:float(1) div 3, xs:float('1e40'), xs:float(0.1) eq 0.1, xs:float(0.1) eq 0.1e0 => 0.33333334|INF|true|false
    round(-2.5), round(1.005, 2), round(-0.2e0), round(1250, -2), round-half-to-even(1250, -2) => -2|1.01|-0|1300|1200
    (1 to 5)[1.5 + 0.5], math:sqrt(1.5 * 1.5), boolean(0.5 - 0.5), number('1e') => 2|1.5|false|NaN
    ('127', '128', '1.0') ! (. castable as xs:byte) => true|false|false
    /r/@n eq 2, /r/@n lt 10, /r/@n lt '10' => true|true|false
    xs:float(1000000), xs:float(-999999) => 1.0E6|-999999
    1 div 0 => FOAR0001
    -'a' => XPTY0004`,
  aggregates: `
    max(('PT9M', 'PT10M') ! xs:dayTimeDuration(.)), max([1, [5], 2]), max(('b', 'a')) => PT10M|5|b
    min(('10:00:00+05:00', '06:00:00Z') ! xs:time(.)), max((1, 0e0 div 0)), sum([1, 2]) => 10:00:00+05:00|NaN|3
    max((1, 'a')) => FORG0006
    distinct-values(('01:00:00+01:00', '00:00:00Z') ! xs:time(.)), index-of((1, 'a', 1.0), 1) => 01:00:00+01:00|1|3
    deep-equal(map{1: [1]}, map{1.0: [1e0]}), deep-equal(xs:gYear('2020'), xs:date('2020-01-01')) => true|false
    count(subsequence(1 to 5, -1e0 div 0, 3)), subsequence(1 to 5, 1.5, 2) => 0|2|3`,
  strings: `
    string-to-codepoints('😀a'), substring('😀ab', 2, 1), '😀' gt 'Ａ', compare('😀', 'Ａ') => 128512|97|a|true|1
    xs:hexBinary(xs:base64Binary('AQID')), xs:base64Binary(xs:hexBinary('0a0B')) => 010203|Cgs=
    compare('a', 'B', ${CASE_BLIND}), substring-after('aXb', 'x', ${CASE_BLIND}) => -1|b
    sort(('b10', 'B9', 'ä'), 'http://www.w3.org/2013/collation/UCA?lang=de;numeric=yes') => ä|B9|b10
    map{collation-key('a', ${CASE_BLIND}): 1}(collation-key('A', ${CASE_BLIND})) => 1
    compare('a', 'b', 'urn:none') => FOCH0002
    ('../g?x#y', '', '.', '//g', '../../../g') ! resolve-uri(., 'http://a/b/c?q') => http://a/g?x#y|http://a/b/c?q|http://a/b/|http://g|http://a/g
    resolve-uri('a') => FONS0005
    escape-html-uri('a b/é'), base-uri(//p:a) => a b/%C3%A9|http://a/b/c/d
    replace('aα', '\\P{IsBasicLatin}', 'x', 'i'), matches('a b', 'a\\ sb', 'x') => ax|true
    matches('a', '(?i)a') => FORX0002
    matches('a', '\\1(a)') => FORX0002`,
  'regular expressions': `
    replace('1234567', '(\\d)(?=(\\d{3})+$)', '$1,'), matches('ab', 'a(?!b)') => 1,234,567|false
    replace('ab cb', '(?<!a)b', 'x'), tokenize('a,b,c', '(?<=a),') => ab cx|a|b,c
    tokenize('aB😀C', '(?=[A-Z😀])'), replace('😀a', '(?<=.)', '-') => a|B|😀|C|😀-a-
    replace('ab', '(?<first>a)(b)', '$2$1'), replace('aα', '\\p{Script=Greek}', 'x') => ba|ax
    replace(string-join((1 to 5000) ! 'ab'), 'a', '') = string-join((1 to 5000) ! 'b') => true
    matches('a', '(?<1>a)') => FORX0002
    matches('a', '\\p{Nothing}') => FORX0002`,
  arguments: `
    upper-case(['a']), contains('ab', [[], 'b']), remove((4, 5), [1]), lower-case(?)(['A']) => A|true|5|a
    1 to ceiling(/r/@n div 3), [4, 5](round(/r/@n)), [4, 5]?(/r/@n - 1), remove((4, 5), abs(/r/@n)) => 1|5|4|4
    1 to /r/@n div 3 => XPTY0004
    math:pow(-1, 0.5 + 2), math:pow(-1, 1e0 div 0), math:pow(1, 0e0 div 0), math:pow(2, 3) => NaN|1|1|8
    index-of(/r/@*, 2), index-of((1, 2), /r/@n), index-of(('2', 2), 2) => 2|2|2
    let $all := (/r/@*, 2, 3) return (2, 3, 'b', 2) ! sum(index-of($all, .)) => 6|5|1|6
    (1 to 4)[some $n in (1, 2) satisfies $n * 2 = .], (1 to 3)[some $n in (2, 3) satisfies . eq $n] => 2|4|2|3
    count((1, 2)[some $n in () satisfies $n = error()]) => 0
    (1, 2)[some $n in (1, 2) satisfies $n eq (., .)] => XPTY0004`,
  syntax: `
    1 eq-1, 4 div.5, (1)to(2), let $a := 1 return 1 ne$a, /r/@n and/r/@cat => false|8|1|2|false|true
    abs # 1 (-1), '1' cast as xs:integer ?, / r / @ n, '( a )' => 1|1|2|( a )
    (/) instance of document-node ( element ( r ) ), count(//processing-instruction ( 'p' )) => true|0
    for(::)$(: a (: ' :) :)a(::)in(::)1(::)return(::)$a => 1
    for$a in(1)return$a => 1
    element a { 1 } => XPST0003`,
  'maps and arrays': `
    map{'b': 'B'}(/r/@cat), map{'b': 'B'}?(/r/@cat), /r ! map{'b': 'B'}?(@cat), [4, 5](/r/@n) => B|B|B|5
    map{xs:date('2020-01-01'): 1}(xs:date('2020-01-01')), map{xs:QName('p:a'): 2}(node-name(/r/*)) => 1|2
    let $i := 2 return [4, 5, 6]?($i) => 5
    (map{'a': 1}, map{'a': 2})[?a = 2]?a, ([1], [2])?*, for-each((1, 2), map{1: 'x'}) => 2|1|2|x
    map:merge((1 to 3) ! map{1: .}, map{'duplicates': 'combine'})(1) => 1|2|3
    map:find([map{'a': 1}, map{'b': map{'a': 2}}], 'a')?*, map:keys(map:remove(map{1: 1, 2: 2}, 1.0)) => 1|2|2
    map{1: 1, 1.0: 2} => XQDY0137
    array:fold-right([1, 2, 3], '', function($member, $rest) { $member || $rest }) => 123
    array:sort([3, -5, 1], (), abs#1)?*, array:subarray([1, 2, 3, 4, 5, 6], 5)?* => 1|3|-5|5|6
    [1](2) => FOAY0001
    parse-json('{"a":1,"a":2}', map{'duplicates': 'use-last'})?a, parse-json('{"a":["\\"",null],"a":2}')?a?* => 2|"
    parse-json('"\\u0000\\n"', map{'escape': true()}), parse-json('"\\u0001"', map{'fallback': lower-case#1}) => \\u0000\\n|\\u0001
    parse-json('{"a":1,"a":2}', map{'duplicates': 'reject'}) => FOJS0003
    parse-json('[1,]') => FOJS0001`,
  functions: `
    function-lookup(xs:QName('fn:matches'), 3)('A', 'a', 'i'), count(function-lookup(xs:QName('fn:doc'), 1)) => true|0
    function-lookup(xs:QName('fn:upper-case'), 1)(/r/@cat), (/r ! name#0)(), function-name(max#1) => B|r|max
    fold-left((), 5, max#2), for-each-pair((1, 2, 3), (4, 5), concat#2), apply(concat#3, [1, 2, 3]) => 5|14|25|123
    count(error(())) => FOER0000
    apply(concat#3, [1]) => FOAP0001
    function($n as xs:date) as xs:date { $n + xs:dayTimeDuration('P1D') }(xs:untypedAtomic('2020-02-29')) => 2020-03-01
    function($n as element(x)) { 1 }(/r) => XPTY0004
    some $a in (1, 2), $b in $a + 1 satisfies $b = 3 => true`,
  types: `
    (/r treat as element(r))/@cat, () instance of empty-sequence(), true#0 instance of function(*) => b|true|true
    ([1], ['a']) ! (. instance of array(xs:integer)), map{1: 'a'} instance of map(xs:integer, xs:string) => true|false|true
    (/) instance of document-node(element(x)), /r instance of element(r, xs:string) => false|false
    xs:QName('p:a') eq node-name(/r/*), 'q:a' castable as xs:QName, resolve-QName('p:a', /r) => true|false|p:a
    count(/ r / child :: p:a / text ( )), let $a := /r return $ a instance of element( r ) => 1|true
    xs:QName('q:a') => FONS0004`,
};

describe.each(Object.entries(CASES))('%s', (_, table) => {
  const rows = table.trim().split('\n');
  test.each(rows.map((row) => row.trim().split(' => ')))('%s', (expression, expected) => {
    if (/^[A-Z]{4}\d{4}$/.test(expected)) expect(errorOf(() => strings(expression)).message).toContain(expected);
    else expect(strings(expression)).toBe(expected);
  });
});

test('an object is a map that the text of a node looks into', () => {
  expect(strings('/r ! ($m?(@cat), $m(@cat), map:get($m, @cat))', { variables: { m: { b: 'B' } } })).toBe('B|B|B');
});

test('each run resolves the prefix of a QName anew', () => {
  const counts = [1, 2, 3, 4, 5].flatMap((n) =>
    items(`<a xmlns="urn:${n}"/>`, "count(//*[node-name(.) eq xs:QName('q:a')])", { namespaces: { q: `urn:${n}` } }),
  );
  expect(counts).toEqual([1, 1, 1, 1, 1]);
});

test('a standard function or type may have any declared prefix', () => {
  const namespaces = { xsd: 'http://www.w3.org/2001/XMLSchema' };
  expect(strings("xsd:date('2020-01-01') instance of xsd:date", { namespaces })).toBe('true');
});

test('function-lookup finds a custom function', () => {
  expect(strings("function-lookup(xs:QName('twice'), 1)(2)", { functions: { twice: (n) => 2 * n } })).toBe('4');
});

test('a result has the nearest type of JavaScript, and an integer is never rounded', () => {
  expect(
    items(doc, "0.1 + 0.2, xs:float(0.1), 9007199254740993, map{xs:QName('p:a'): [xs:date('0099-01-01')]}"),
  ).toEqual([0.3, 0.1, '9007199254740993', { 'p:a': [new Date('0099-01-01T00:00:00Z')] }]);
});
