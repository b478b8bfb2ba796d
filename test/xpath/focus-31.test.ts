import { createRequire } from 'node:module';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { parseXml, XPathError } from 'xmlwright';

const XML = '<r><a n="1">1</a><b n="2">2</b><a n="3">3</a><a n="4">4</a><b n="5">5</b><a n="6">6</a></r>';
const stringsOf = (expression, doc = parseXml(XML)) => doc.selectStrings(expression, { version: '3.1' }).join(' ');

describe('the focus', () => {
  test.each([
    ['(1, 2) ! .', '1 2'],
    ['(1, 2) ! . ! (. + 1) ! .', '2 3'],
    ["([1], map{1: 'a'}) ! . ! ?1", '1 a'],
    ['//a[matches(., ".")][position() > 2 and position() < last()]', '4'],
    ['(//a ! number())[position() > 2 and position() < last()]', '4'],
    ['(1 to 9)[. mod 2 = 1] ! (if (position() < 4) then 0 else last())', '0 0 0 5 5'],
    ['/r/*[last()]/preceding-sibling::*[matches(., ".")][position() > 3 and position() < last()]', '2'],
    ['(for $n in 1 to 5 return $n)[. > 3 and . < last#0()]', '4'],
  ])('%s', (expression, expected) => {
    expect(stringsOf(expression)).toBe(expected);
  });

  test.each(['(1, 2) ! ./.', '(1, 2)/.', '1 ! ./a'])('%s needs nodes', (expression) => {
    expect(() => stringsOf(expression)).toThrow(/XPTY00(19|20)/);
  });
});

test('sequences, predicates and maps agree with saxon-js', () => {
  const saxon = createRequire(import.meta.url)('saxon-js');
  const text = (parts, ...values) => fc.tuple(...values).map((chosen) => String.raw({ raw: parts }, ...chosen));
  const pick = fc.constantFrom;
  const small = pick('0', '1', '2', '3', '4');
  const count = pick('position()', 'last()', 'last() - 1', 'number(.)', 'last#0()', 'position#0()');
  const truth = fc.oneof(
    text`${count} ${pick('=', '<', '>', '!=')} ${fc.oneof(small, count)}`,
    pick('matches(string(.), "[1-5]")', 'exists(.)', 'not(.)', '. = (2, 3, 4)', '. instance of node()', 'boolean(.)'),
  );
  // saxon-js takes the predicate `[.]` for a truth value even if it is a number, so that one is left out.
  const predicate = fc.oneof(
    truth,
    small,
    count,
    text`position() > ${small} and ${truth}`,
    text`position() < ${small} or ${truth}`,
    text`if (position() > ${small}) then ${count} else ${small}`,
  );
  const late = text`(if (position() > ${small}) then ${count} else .)`;
  const mapped = fc.oneof(late, pick('.', '(.)', '(., .)', '.[. > 2]', 'last()', 'position()', '(. ! .)', '[.]?1'));
  const axis = pick('*', 'a', '*[1]/following-sibling::*', '*[last()]/preceding-sibling::*', 'descendant::*', '*/@n');
  const { sequence } = fc.letrec((tie) => {
    const inner = tie('sequence');
    return {
      sequence: fc.oneof(
        { maxDepth: 3, depthSize: 'large' },
        fc.oneof(
          pick('(1 to 6)', '(3 to 1)', '(5, 3, 1, 2, 4)', '()', '2', '//a', '//@n', '[1, 2, (3, 4)]?*'),
          text`/r/${axis}[${predicate}][${predicate}]`,
          text`/r/${axis}[${predicate}]/${pick('.', '(.)', 'number()', 'last()', './position()')}`,
        ),
        text`(${inner})[${predicate}]`,
        text`(${inner})[${predicate}][${predicate}]`,
        text`(${inner}) ! ${mapped}`,
        text`(${inner}) ! ${mapped} ! ${mapped}`,
        text`(${inner}, ${inner})`,
        text`(for $x in ${inner} return ${pick('$x', '($x, 1)', '$x[. > 2]', '$x ! .')})`,
        text`(for $i in 1 to 3 return (${inner})[${pick('$i', '$i + 1', 'position() = $i', 'last() - $i')}])`,
        text`(for $i in 1 to 3 return /r/${axis}[${pick('$i', '$i + 1', 'position() = $i', '$i > 1', '$i][. > 2')}])`,
        text`(let $s := ${inner} return (${pick('$s', 'head($s)', 'count($s)')}, $s[${predicate}]))`,
        text`(if (exists(${inner})) then ${inner} else 0)`,
        text`${pick('reverse', 'tail', 'head', 'data', 'count', 'unordered')}(${inner})`,
        text`${pick('remove', 'subsequence')}(${inner}, ${small})`,
        text`insert-before(${inner}, ${small}, (7, 8))`,
        text`filter(${inner}, function($x) { $x > 2 })`,
        text`for-each(${inner}, function($x) { $x ! . })`,
        text`array:flatten(array { ${inner} })`,
      ),
    };
  });
  const doc = parseXml(XML);
  const theirDoc = saxon.XPath.evaluate('parse-xml($xml)', null, { params: { xml: XML } });
  const options = { resultForm: 'array', namespaceContext: { array: 'http://www.w3.org/2005/xpath-functions/array' } };
  const agrees = (expression) => {
    const expected = saxon.XPath.evaluate(`(${expression}) ! string()`, theirDoc, options).join(' ');
    expect(stringsOf(expression, doc)).toBe(expected);
  };
  fc.assert(fc.property(sequence, agrees), {
    seed: Number(process.env.PROPERTY_SEED ?? 13),
    numRuns: 200 * Number(process.env.PROPERTY_RUNS ?? 1),
  });
});

describe('base URIs', () => {
  const xml = '<r><a xml:base="sub/"><b xml:base="c.xml" n="1">t</b></a></r>';
  const doc = parseXml(xml, { baseURI: 'https://example.org/in/doc.xml' });

  test.each([
    ['base-uri()', 'https://example.org/in/doc.xml'],
    ['//a/base-uri()', 'https://example.org/in/sub/'],
    ['(//@n, //text()) ! base-uri()', 'https://example.org/in/sub/c.xml https://example.org/in/sub/c.xml'],
    ['document-uri(), count(document-uri(/r))', 'https://example.org/in/doc.xml 0'],
    ["static-base-uri(), resolve-uri('../x')", 'https://example.org/in/doc.xml https://example.org/x'],
  ])('%s', (expression, expected) => {
    expect(stringsOf(expression, doc)).toBe(expected);
  });

  test('without an address, only xml:base gives one', () => {
    expect(stringsOf('base-uri(), document-uri(), //b/base-uri()', parseXml(xml))).toBe('sub/c.xml');
    expect(() => stringsOf("resolve-uri('x')", parseXml(xml))).toThrow(XPathError);
  });
});
