import {
  compileXPath,
  matches,
  selectFirst,
  selectNodes,
  selectNumber,
  selectString,
  selectStrings,
} from '@xmlwright/xpath';
import { describe, expect, test } from 'vitest';
import { items, parse, select } from './helpers.js';

const value = (expression, xml = '<r/>') => items(xml, expression, { version: '1.0' })[0];

describe('what dom4j users type', () => {
  test.each([
    ['<r>\n <t>x</t>\n <t>y</t>\n</r>', "count(//*[contains(text(),'x')])", 1],
    ['<r><n>n/a</n><n>5</n></r>', 'count(/r/n[. = 5])', 1],
    ['<r><t>a</t><t>b</t></r>', "contains(/r/t,'a')", true],
    ['<r><t/><t/></r>', 'name(//t)', 't'],
    ['<r xmlns="urn:x" id="1"/>', 'string(/r/@id)', '1'],
    ['<div><mod>7</mod><or>2</or></div>', 'div/mod mod div/or * * div *', 1],
  ])('%s %s', (xml, expression, expected) => {
    expect(items(xml, expression)).toEqual([expected]);
  });
});

describe('numbers and strings', () => {
  // libxml2 departs from the specification here: it writes and reads exponents, and keeps only 15 digits.
  test.each([
    ['string(1000000000000000000000 * 15)', '15000000000000000000000'],
    ['string(-0.00000012)', '-0.00000012'],
    ['string(1 div 3)', '0.3333333333333333'],
    ['number("1e3")', Number.NaN],
    ['number("+1")', Number.NaN],
    ['number("0x10")', Number.NaN],
    ['number("")', Number.NaN],
    ['number(" -.5\n")', -0.5],
    ['number("\u00a01")', Number.NaN],
    ['string(-0)', '0'],
    ['string(-1 div 0)', '-Infinity'],
    ['round(-0.5)', -0],
    ['round(2.5)', 3],
    ['-5 mod 2', -1],
    ['--"3"', 3],
    ['3 > 2 > 1', false],
    ['string-length("a😀")', 2],
    ['substring("😀b😀", 2)', 'b😀'],
    ['substring("12345", 1.5, 2.6)', '234'],
    ['substring("12345", -42, 1 div 0)', '12345'],
    ['substring("12345", -1 div 0, 1 div 0)', ''],
    ['substring("12345", 0 div 0)', ''],
    ['translate("a😀-", "😀-😀", "𝒜")', 'a𝒜'],
    ['normalize-space(" a \t\u00a0 ")', 'a \u00a0'],
  ])('%s', (expression, expected) => {
    expect(value(expression)).toBe(expected);
  });

  test('each selector converts its result', () => {
    const doc = parse('<r><n>1</n><n>2</n></r>');
    expect(selectString('//n', doc, undefined, {})).toBe('1');
    expect(selectStrings('//n', doc, undefined, {})).toEqual(['1', '2']);
    expect(selectStrings('1 = 1', doc, undefined, {})).toEqual(['true']);
    expect(selectNumber('//none', doc, undefined, {})).toBeNaN();
  });
});

describe.each(['1.0', '3.1'])('the data model in XPath %s', (version) => {
  const options = { version };

  test('a run of text and CDATA is one node, whichever part is the context', () => {
    const root = parse('<r>a<![CDATA[b]]>c<e/>d</r>').documentElement;
    root.prepend('');
    root.append(root.ownerDocument.createElement('f'), '');
    expect(select(root, 'node()', options)).toBe("'a' e 'd' f");
    expect(selectStrings('text()', root, options, {})).toEqual(['abc', 'd']);
    const middle = root.childNodes[2];
    expect(items(middle, 'string(.)', options)).toEqual(['abc']);
    expect(select(middle, '. | preceding-sibling::node() | following-sibling::node()[1]', options)).toBe("'a' e");
    expect(matches('text()[1]', middle, options, {})).toBe(true);
  });

  test('the DOCTYPE is no node, and declarations are no attributes', () => {
    const xml = '<?xml version="1.0"?>\n<!DOCTYPE r>\n<!--c-->\n<r xmlns:p="u" k="1"/>';
    expect(select(xml, '//node() | //@*', options)).toBe('!c r @k=1');
  });

  test('the following and preceding axes of an attribute start at its element', () => {
    // libxml2 leaves out the descendants of the element, although they follow the attribute.
    const xml = '<r><a/><b k="1"><c/></b><d/></r>';
    expect(select(xml, '//@k/following::*', options)).toBe('c d');
    expect(select(xml, '//@k/preceding::*', options)).toBe('a');
  });

  test('id() knows xml:id and the IDs that the host declares', () => {
    const xml = '<r><a key="x"/><b xml:id="y"/><c key="x" other="z"/><ref to="y x"/><ref to="y"/></r>';
    const host = { isId: (attribute) => attribute.localName === 'key' };
    expect(select(xml, 'id(" y x z")', options, host)).toBe('a b');
    expect(select(xml, 'id(//@to)', options)).toBe('b');
    expect(select(xml, '//ref[count(id(@to)) = 1]/@to', options, host)).toBe('@to=y');
  });

  test('lang() follows the nearest xml:lang', () => {
    expect(select('<r xml:lang="EN-gb"><a/><b xml:lang="eng"/></r>', '//*[lang("en")]', options)).toBe('r a');
  });

  test('a detached tree has an invisible document', () => {
    const top = parse('<r><a id="1"><a id="2"/></a></r>').documentElement.firstChild;
    top.remove();
    expect(select(top.firstChild, '//a', options)).toBe('a#1 a#2');
    expect(select(top, '/a/a', options)).toBe('a#2');
    expect(select(top, '//a[1]', options)).toBe('a#1 a#2');
    expect(select(top, '/', options)).toBe('a#1');
    expect(select(top, '//. | /*', options)).toBe('a#1 a#2');
    expect(select(top, '.. | ancestor::node()', options)).toBe('');
    expect(selectFirst('/', top, options, {})).toBe(top);
  });

  test('order follows edits made between queries', () => {
    const doc = parse('<r><a/><b/><c/></r>');
    const union = compileXPath('//c | //a | //b', options);
    expect(select(doc, union)).toBe('a b c');
    doc.documentElement.append(doc.documentElement.firstChild);
    expect(select(doc, union)).toBe('b c a');
  });

  test('separate trees keep one order', () => {
    const variables = { x: parse('<x/>').documentElement, y: parse('<y/>').documentElement };
    expect(select('<r/>', '$x | $y', { version, variables })).toBe(select('<r/>', '$y | $x', { version, variables }));
  });

  test('a document may be very deep', () => {
    const depth = 12_000;
    const doc = parse('<r/>');
    let top = doc.createTextNode('x');
    for (let level = 0; level < depth; level++) {
      const parent = doc.createElement('a');
      parent.append(top);
      top = parent;
    }
    const count = (expression) => selectNodes(expression, top, options, {}).length;
    expect(count('//a//a | //text()')).toBe(depth);
    expect(count('//a/ancestor::a')).toBe(depth - 1);
    expect(count('//a[1]/..')).toBe(depth - 1);
    expect(selectString('concat(., "")', top, options, {})).toBe('x');
    expect(matches('/a//a//text()', selectFirst('//text()', top, options, {}), options, {})).toBe(true);
    if (version === '1.0') expect(count('/a[1]'.repeat(depth))).toBe(1);
    else expect(items(top, 'deep-equal(., a), string-length(serialize(.))')).toEqual([false, 7 * depth + 1]);
  });
});

describe('the namespace axis', () => {
  const xml = '<r xmlns="urn:d" xmlns:p="urn:p" k="1"><a xmlns="" xmlns:p="urn:q"/></r>';

  test('holds what is in scope', () => {
    expect(select(xml, '//a/namespace::*')).toBe('xmlns:p=urn:q xmlns:xml=http://www.w3.org/XML/1998/namespace');
    expect(value('count(/r/namespace::node())', xml)).toBe(3);
    expect(value('name(/r/namespace::*[. = "urn:p"])', xml)).toBe('p');
  });

  test('has nodes with a parent, an order and an identity', () => {
    expect(value('count(/r/namespace::p | /*/namespace::p)', xml)).toBe(1);
    expect(select(xml, '//namespace::p/..')).toBe('r a');
    expect(select(xml, '/r/a | /r/@k | /r/namespace::p | /*/namespace::p')).toBe('xmlns:p=urn:p @k=1 a');
  });
});

test('string functions count code points in a long text', () => {
  const variables = { text: `a${'😀b'.repeat(10_000)}` };
  const value = (expression) => items('<r/>', expression, { variables })[0];
  expect(value("translate($text, '😀a', 'x')")).toBe('xb'.repeat(10_000));
  expect(value('string-length($text)')).toBe(20_001);
  expect(value('substring($text, 19999, 2)')).toBe('b😀');
});
