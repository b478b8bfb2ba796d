import { expect, test } from 'vitest';
import { evaluate, listed, printed, root, run } from './builtin.js';

const XML = '<r><a>3</a><a>7</a><a>3</a><b>P1D</b><b>PT36H</b><s>a</s><s>ab</s><t>1</t></r>';
const FRAGMENT = '<xsl:variable name="f"><x/></xsl:variable>';

test.each([
  ['concat(exsl:object-type($f), exsl:object-type(exsl:node-set($f)), exsl:object-type(1))', 'RTFnode-setnumber'],
  ["count(exsl:node-set('x')/self::text())", '1'],
  ['str:concat(//a)', '373'],
  ["str:padding(5, 'ab')", 'ababa'],
  ["concat(str:align('x', '----', 'center'), str:align('long', '--'), str:align('x', '123', 'right'))", '-x--lo12x'],
  ["str:replace('a.ab.c', //s, //t)", '1..c'],
  ["str:replace('a', 'a', 'b')/self::text()", 'b'],
  ['count(set:intersection(//namespace::*, */namespace::xml))', '1'],
  ['count(set:difference(*/namespace::*, */namespace::*))', '0'],
  ["count(dyn:closure(*, 'namespace::xml | self::node()[not(self::*)]/parent::*'))", '2'],
  ['date:duration(9999999999999999999999999)', ''],
  ["str:replace('a.b', '.', '$&amp;')", 'a$&b'],
  ["str:encode-uri('/é ?%', false())", '/%C3%A9%20?%25'],
  ["str:decode-uri(str:encode-uri('/é ?', true()))", '/é ?'],
  ['concat(set:has-same-node(//a, r/*), set:has-same-node(//a, //b))', 'truefalse'],
  ['concat(math:min(//a), math:max(//a), math:max(//b), math:min(//none))', '37NaNNaN'],
  ["concat(math:power(2, 10), math:abs(-1), math:sqrt(9), math:constant('PI', 4))", '1024133.14'],
  ["dyn:evaluate(concat('count($f) + count(//', 'a)'))", '4'],
  ["concat(dyn:sum(//a, '. * position()'), dyn:max(//a, '-.'), dyn:min(//a, 'current()'))", '26-33'],
  ["regexp:replace('a1B22', '[a-z](\\d)', 'gi', '[$1]')", '[1][2]2'],
  ["concat(regexp:test('Ab', '^a', 'i'), regexp:test('Ab', '^a'))", 'truefalse'],
  [
    "concat(date:date('2024-02-29T10:11:12+01:00'), ' ', date:time('2024-02-29T10:11:12.5Z'))",
    '2024-02-29+01:00 10:11:12.5Z',
  ],
  [
    "concat(date:year('0044'), date:leap-year('1900'), date:month-name('--03--'), date:day-abbreviation('2024-02-29'))",
    '44falseMarchThu',
  ],
  [
    "concat(date:week-in-year('2021-01-03'), ' ', date:day-in-year('2024-12-31'), ' ', date:week-in-month('2024-09-02'))",
    '53 366 2',
  ],
  ["concat(date:year('2023-02-29'), date:day-name('x'), date:hour-in-day('2024-01-01'))", 'NaNNaN'],
  ["concat(date:add('2024-01-31', 'P1M'), ' ', date:add('2024', '-PT0.5S'))", '2024-02-29 2023-12-31T23:59:59.5'],
  [
    "concat(date:difference('2024-01-01T00:00:00Z', '2024-01-03T02:00:00+01:00'), date:difference('2024-03', '2023-01-09'))",
    'P2DT1H-P1Y2M',
  ],
  ["concat(date:sum(//b), date:add-duration('P1M', '-P1D'), date:duration(3661.5))", 'P2DT12HPT1H1M1.5S'],
  ["concat(date:seconds('1970-01-02'), ' ', date:seconds('-PT1M'), ' ', date:seconds('P1M'))", '86400 -60 NaN'],
  [
    "date:format-date('2024-02-09T15:04:05-08:00', &quot;EEE, d MMMM yy 'at' h:mm a Z&quot;)",
    'Fri, 9 February 24 at 3:04 PM -0800',
  ],
  [
    "concat(date:parse-date('9 Feb 2024 3:04 PM', 'd MMM yyyy h:mm a'), ' ', date:parse-date('20240230', 'yyyyMMdd'))",
    '2024-02-09T15:04:00 ',
  ],
])('%s is %s', async (select, expected) => expect(await evaluate(select, XML, FRAGMENT)).toBe(expected));

test.each([
  ["str:tokenize(' a,b]c ', ',] ')", 'a|b|c|'],
  ["str:tokenize('a😀', '')", 'a|😀|'],
  ["str:split('a::b::::c', '::')", 'a|b|c|'],
  ['set:distinct(//a)', '3|7|'],
  ['set:difference(r/*, //a | //b)', 'a|ab|1|'],
  ['set:intersection(//a, r/*[2])', '7|'],
  ['set:leading(//a, //a[3]) | set:trailing(//s, //s)', '3|7|ab|'],
  ['math:lowest(//a)', '3|3|'],
  ["dyn:map(//a, '. * 2')", '6|14|6|'],
  ["dyn:closure(//s[1], 'following-sibling::*[1]')", 'ab|1|'],
  ["regexp:match('k=v', '(\\w)=(x)?(\\w)')", 'k=v|k||v|'],
  ["regexp:match('a1b2', '\\d', 'g')", '1|2|'],
])('%s selects %s', async (select, expected) => expect(await listed(select, XML)).toBe(expected));

test('the current date is the same instant in each form', async () => {
  const seconds = Number(await evaluate('date:seconds(date:date-time())'));
  expect(new Date(1000 * seconds).getFullYear()).toBe(Number(await evaluate('date:year()')));
});

test('func:function recurses, has defaults, sees the context node, and returns nodes', async () => {
  const functions = `<func:function name="str:factorial"><xsl:param name="n" select="4"/>
      <xsl:choose><xsl:when test="$n = 0"><func:result select="1"/></xsl:when>
      <xsl:otherwise><func:result select="$n * str:factorial($n - 1)"/></xsl:otherwise></xsl:choose></func:function>
    <func:function name="str:own"><func:result><n>${printed('.')}</n></func:result></func:function>`;
  expect(await evaluate('concat(str:factorial(), count(//a[exsl:node-set(str:own())/n = 3]))', XML, functions)).toBe(
    '242',
  );
});

test('a function that is called again inside its own predicate keeps its own variables', async () => {
  const depth = `<func:function name="str:fits"><xsl:param name="n"/>
    <func:result select="$n = 0 or boolean(*[str:fits($n - 1) and string($n) = @n])"/></func:function>`;
  expect(await evaluate('str:fits(2)', '<a n="2"><a n="0"/><a n="1"/></a>', depth)).toBe('true');
});

test('text that is not an expression gives no nodes, with a warning', async () => {
  const messages = [];
  expect(
    await run(root(printed("count(dyn:evaluate('1 +'))")), '<r/>', { onMessage: (text) => messages.push(text) }),
  ).toBe('0');
  expect(messages).toEqual([expect.stringContaining('"1 +" is not an expression')]);
});
