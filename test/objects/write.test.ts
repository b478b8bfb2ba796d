import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Element, parseXml } from 'xmlwright';
import { fromObject, toObject, updateFromObject } from 'xmlwright/objects';
import { documents, runs, values } from '../support/generators.js';
import { jsonCopy, STYLES } from './support.js';

const written = (value, options) => fromObject(value, options).getRootElement().asXML();

describe('fromObject', () => {
  test.each([
    [{ a: '' }, '<a/>'],
    [{ a: null }, '<a/>'],
    [{ a: { b: [1, 2n, true, null, undefined], c: undefined, d: [] } }, '<a><b>1</b><b>2</b><b>true</b><b/></a>'],
    [{ a: { '@k': 0, '@no': null, '#text': false } }, '<a k="0">false</a>'],
    [{ a: { '@k': '<"&amp;', b: '<b>&amp;]]>' } }, '<a k="&lt;&quot;&amp;amp;"><b>&lt;b&gt;&amp;amp;]]&gt;</b></a>'],
    [{ a: { '#xml': 'x <b>y</b>' } }, '<a>x <b>y</b></a>'],
    [{ 'p:a': { 'p:b': '', '@p:k': 1, '@xmlns:p': 'urn:p' } }, '<p:a p:k="1" xmlns:p="urn:p"><p:b/></p:a>'],
    [{ a: { '@xmlns': 'urn:a', b: { '@xmlns': '', c: '' }, d: '' } }, '<a xmlns="urn:a"><b xmlns=""><c/></b><d/></a>'],
    [JSON.parse('{"a":{"__proto__":{"constructor":1}}}'), '<a><__proto__><constructor>1</constructor></__proto__></a>'],
  ])('%o', (value, xml) => expect(written(value)).toBe(xml));

  test('a pretty save leaves mixed content alone', () => {
    expect(
      fromObject({ a: { b: { c: 1 }, p: { '#xml': '<i>x</i><i><b>y</b></i>' } } }).asXML({ layout: 'pretty' }),
    ).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<a>\n  <b>\n    <c>1</c>\n  </b>\n  <p><i>x</i><i><b>y</b></i></p>\n</a>',
    );
  });

  test('names are in their namespaces, and the option supplies a prefix', () => {
    const doc = fromObject({ a: { '@xmlns': 'urn:a', b: { '#xml': 'x<c/><q:d/>' } } }, { namespaces: { q: 'urn:q' } });
    for (const each of [doc, parseXml(doc.asXML())]) {
      expect(each.selectElements('//*').map((element) => element.getNamespaceURI())).toEqual([
        'urn:a',
        'urn:a',
        'urn:a',
        'urn:q',
      ]);
    }
  });

  test('the style fast-xml-parser has the declaration and the instructions', () => {
    const style = 'fast-xml-parser';
    const value = {
      '?xml': { '@_encoding': 'ISO-8859-1', '@_version': '1.0' },
      '?css': { '@_href': 'a&b?>' },
      a: { '?p': '', b: { c: 'é' } },
      '?end': '',
    };
    expect(Buffer.from(fromObject(value, { style }).toBytes({ layout: 'pretty' })).toString('latin1')).toBe(
      '<?xml version="1.0" encoding="ISO-8859-1"?>\n<?css href="a&amp;b?&gt;"?>\n<a>\n  <?p?>\n  <b>\n    <c>é</c>\n  </b>\n</a>\n<?end?>',
    );
    expect(fromObject({ a: 1 }, { style }).asXML()).toBe('<a>1</a>');
  });

  test('a value remembers its style', () => {
    expect(written(toObject('<a id="1"/>', { style: 'fast-xml-parser' }))).toBe('<a id="1"/>');
  });

  test('what was read is read again from what it makes', () => {
    fc.assert(
      fc.property(documents, fc.constantFrom(undefined, 'xml2js'), (xml, style) => {
        // xml2js has a blank text only where the file had CDATA.
        const value = toObject(xml.replaceAll('\r', '').replaceAll('<![CDATA[]]>', ''), { style });
        expect(toObject(fromObject(jsonCopy(value), { style }).asXML(), { style })).toEqual(value);
      }),
      runs(300),
    );
  });

  test('text stays text', () => {
    fc.assert(
      fc.property(values, values, (text, attribute) => {
        const value = { a: { '@k': attribute, b: text } };
        const doc = parseXml('<a k="old"><b><![CDATA[old]]></b></a>');
        updateFromObject(doc, value);
        expect([toObject(fromObject(value).toBytes()), toObject(doc.toBytes())]).toEqual([value, value]);
      }),
      runs(200),
    );
  });
});

describe('a value that cannot be written', () => {
  const cycle = { x: [{}] };
  cycle.x[0].y = cycle;

  test.each([
    [{ 'a b': 1 }, "r['a b']", /expected the name of an element but found "a b"/],
    [{ '@1': 1 }, "r['@1']", /the name of an attribute/],
    [{ list: [1, () => {}] }, 'r.list[1]', /found a function/],
    [{ list: [[1]] }, 'r.list[0]', /found an array/],
    [{ at: new Date(0) }, 'r.at', /found an object \(Date\)/],
    [{ at: new Map() }, 'r.at', /found an object \(Map\)/],
    [{ at: new Element('e') }, 'r.at', /found an object \(Element\)/],
    [{ at: Symbol('s') }, 'r.at', /found Symbol\(s\)/],
    [{ '@k': {} }, "r['@k']", /expected a string, number, bigint, boolean or null but found an object/],
    [{ a: { '#text': [1] } }, "r.a['#text']", /found an array/],
    [{ a: 'x\0' }, 'r.a', /U\+0000 at index 1/],
    [{ a: '\ud800' }, 'r.a', /U\+D800/],
    [{ cycle }, 'r.cycle.x[0].y', /an object that contains itself/],
    [{ 'p:a': 1 }, "r['p:a']", /add '@xmlns:p' to the element or an ancestor/],
    [{ '@p:k': 1 }, "r['@p:k']", /a prefix that is declared/],
    [{ '@xmlns:p': '' }, "r['@xmlns:p']", /needs a namespace URI/],
    [{ '@xmlns:p': 'u', '@xmlns:q': 'u', '@p:k': 1, '@q:k': 2 }, "r['@q:k']", /each attribute once/],
    [{ a: { '#xml': 'x<b>' } }, "r.a['#xml']", /expected well-formed XML/],
    [{ a: { '#xml': 'x', b: 1 } }, 'r.a.b', /no other content beside '#xml'/],
    [{ $: { k: 1 } }, 'r.$', /is the option style right\?/],
  ])('%o', (content, property, message) => {
    const xml = '<r><first>1</first><a>1</a></r>';
    const doc = parseXml(xml);
    const value = { r: { first: 2, ...content } };
    const error = expect.objectContaining({
      code: 'INVALID_VALUE',
      message: expect.stringMatching(message),
      problems: [expect.objectContaining({ property })],
    });
    for (const write of [() => fromObject(value), () => updateFromObject(doc, value)]) {
      expect(write).toThrow(error);
      expect(write).toThrow(`${property}: `);
    }
    expect(doc.asXML()).toBe(xml);
  });

  test.each([[null], ['<a/>'], [[]], [{}], [{ a: [] }], [{ a: 1, b: 2 }], [{ a: [1, 2] }]])(
    '%j has no one root',
    (value) => {
      for (const style of STYLES)
        expect(() => fromObject(value, { style })).toThrow(/an object whose one key is the root/);
    },
  );

  test('an object that is there twice is no cycle', () => {
    const shared = { b: 1 };
    expect(written({ r: { a: [shared, shared], c: { a: shared } } })).toBe(
      '<r><a><b>1</b></a><a><b>1</b></a><c><a><b>1</b></a></c></r>',
    );
  });
});

test.each(STYLES)('depth needs no stack in the style %s', (style) => {
  const nested = (leaf) => Array.from({ length: 19_000 }).reduce((inner) => ({ a: inner }), leaf);
  const doc = parseXml(fromObject(nested('x'), { style }).asXML({ declaration: false }));
  expect(updateFromObject(doc, nested('x'), { style })).toBe(false);
  expect(updateFromObject(doc, nested('y'), { style })).toBe(true);
  expect(doc.asXML().trim()).toBe(`${'<a>'.repeat(19_000)}y${'</a>'.repeat(19_000)}`);
});

describe('an entity that was never read', () => {
  const doctype = '<!DOCTYPE r SYSTEM "r.dtd">';
  const xml = `${doctype}<r><a k="&x;">Ren&eacute;e</a><p>&nbsp;<b/></p></r>`;

  test.each(STYLES)('stays a reference in an update in the style %s', (style) => {
    const doc = parseXml(xml);
    const value = JSON.parse(
      JSON.stringify(toObject(doc, { style }))
        .replace('Ren', 'Irr')
        .replace('&x;', '&x;!')
        .replace('&nbsp;', 'x&nbsp;'),
    );
    value.r.copy = 'Ren&eacute;e';
    updateFromObject(doc, value, { style });
    expect(doc.asXML()).toBe(
      `${doctype}<r><a k="&x;!">Irr&eacute;e</a><p>x&nbsp;<b/></p><copy>Ren&eacute;e</copy></r>`,
    );
  });

  test.each(['<r>&eacute;</r>', '<r><a>&eacute;</a></r>', '<r>&eacute;<b/></r>'])('is never made text: %s', (root) => {
    for (const source of [doctype + root, parseXml(doctype + root)]) {
      const value = toObject(source);
      expect(() => fromObject(value).asXML()).toThrow(/&eacute;.*resolveExternal/);
      expect(fromObject(value).setDocType('r', null, 'r.dtd').asXML()).toMatch(/>&eacute;</);
      const other = parseXml('<r/>');
      expect(() => updateFromObject(other, value)).toThrow(/&eacute;/);
      expect(other.asXML()).toBe('<r/>');
    }
  });

  test('is refused in a new attribute', () => {
    expect(() => fromObject(toObject(xml))).toThrow(/&x; was never read/);
  });
});
