import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Element, parseXml, streamElements, Text } from 'xmlwright';
import { toObject } from 'xmlwright/objects';
import { documents, runs } from '../support/generators.js';
import { STYLES } from './support.js';

/** Reads text and a tree, which must agree even in the order of their keys. */
function read(xml, options) {
  const value = toObject(xml, options);
  expect(JSON.stringify(toObject(parseXml(xml, options), options))).toBe(JSON.stringify(value));
  return value;
}

describe('the shape of a value', () => {
  test.each([
    ['<a/>', ''],
    ['<a>007</a>', '007'],
    ['<a> x\r\n</a>', ' x\n'],
    ['<a>x<!--c--><![CDATA[<y>]]><?p?>&amp;&#233;</a>', 'x<y>&é'],
    ['<a k=" 1 "/>', { '@k': ' 1 ' }],
    ['<a k="1"> </a>', { '@k': '1', '#text': ' ' }],
    [
      '<a xmlns="urn:d" p:k="1" xmlns:p="urn:p"><p:b/></a>',
      { '@xmlns': 'urn:d', '@p:k': '1', '@xmlns:p': 'urn:p', 'p:b': '' },
    ],
    ['<a>\n  <b>1</b>\n  <c/><!--c-->\n  <b>2</b>&#32;<![CDATA[ ]]></a>', { b: ['1', '2'], c: '' }],
    ["<a k='1'>x <b k='2'>&lt;</b><!--c--></a>", { '@k': '1', '#xml': "x <b k='2'>&lt;</b><!--c-->" }],
    ['<a><![CDATA[x]]><b/></a>', { '#xml': '<![CDATA[x]]><b/>' }],
    ['<a>\u00a0<b/></a>', { '#xml': '\u00a0<b/>' }],
  ])('%j', (xml, a) => expect(read(xml)).toStrictEqual({ a }));

  test("a DTD's entities and defaults are applied, also in mixed content", () => {
    const dtd = '<!DOCTYPE a [<!ENTITY e "x<i>y</i>"><!ENTITY t "T"><!ATTLIST b k CDATA "1">]>';
    expect(read(`${dtd}<a><b>&t;</b><p q=">">&e; &t;</p></a>`)).toEqual({
      a: { b: { '@k': '1', '#text': 'T' }, p: { '@q': '>', '#xml': 'x<i>y</i> T' } },
    });
  });

  test.each(STYLES)('names that objects inherit are ordinary keys in the style %s', (style) => {
    const xml =
      '<__proto__><__proto__><x>1</x></__proto__><constructor/><constructor/><toString __proto__="2"/></__proto__>';
    const value = read(xml, { style });
    expect(Object.keys(value)).toEqual(['__proto__']);
    const [root] = Object.values(value);
    expect(Object.keys(root)).toEqual(['__proto__', 'constructor', 'toString']);
    expect(Object.getPrototypeOf(root)).toBe(Object.prototype);
    expect(root.constructor).toEqual(['', '']);
    expect(JSON.stringify(root.toString)).toContain('__proto__":"2"');
    expect({}.x).toBeUndefined();
  });

  test('text, a tree and an exposed tree give the same value', () => {
    const arrays = fc.constantFrom(undefined, true, ['a', 'b/c'], ['p:a'], ['*[@k]/a', 'c[a]']);
    const options = fc.record({
      style: fc.constantFrom(...STYLES),
      arrays,
      ignoreComments: fc.boolean(),
      ignoreWhitespace: fc.boolean(),
    });
    fc.assert(
      fc.property(documents, options, (xml, options) => {
        const doc = parseXml(xml, options);
        expect(doc.dom.nodeType).toBe(9);
        expect(toObject(doc, options)).toStrictEqual(read(xml, options));
      }),
      runs(300),
    );
  });
});

describe('sources', () => {
  test('bytes are decoded as they declare, and the parse options apply', () => {
    const bytes = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?><a>é&nbsp;</a>', 'latin1');
    expect(toObject(bytes, { entities: { nbsp: '~' } })).toEqual({ a: 'é~' });
    expect(() => toObject('<a><b/><b/></a>', { limits: { nodes: 2 } })).toThrow(/limits\.nodes/);
    expect(() => toObject('<a>', { sourceName: 'a.xml' })).toThrow(/^a\.xml:1/);
  });

  test('an element and a streamed record are read as they are written', async () => {
    const xml = '<feed xmlns="urn:f" xmlns:m="urn:m"><entry><m:id>1</m:id></entry><entry xmlns:n="urn:n"/></feed>';
    const expected = [{ entry: { 'm:id': '1' } }, { entry: { '@xmlns:n': 'urn:n' } }];
    expect(parseXml(xml).selectElements('//entry').map(toObject)).toEqual(expected);
    for (const ancestors of [false, true]) {
      const values = [];
      for await (const record of streamElements(xml, 'entry', { ancestors })) values.push(toObject(record));
      expect(values).toEqual(expected);
    }
  });

  test('an edited tree has the declarations that a save will add', () => {
    const doc = parseXml('<a xmlns="urn:a"><b/></a>');
    doc.getRootElement().addElement('p:c', 'urn:p').setAttribute('q:k', 1, 'urn:q');
    doc.getRootElement().addElement('d', '');
    expect(toObject(doc)).toEqual(toObject(doc.asXML()));
    expect(toObject(new Element('e', 'urn:e'))).toEqual({ e: { '@xmlns': 'urn:e' } });
  });

  test.each(STYLES)('depth needs no stack in the style %s', (style) => {
    const xml = `${'<a>'.repeat(20_000)}x${'</a>'.repeat(20_000)}`;
    for (const source of [xml, parseXml(xml)]) {
      let depth = 0;
      for (let at = toObject(source, { style, arrays: ['a'] }); at !== 'x'; depth++) [at] = [at.a].flat();
      expect(depth).toBe(20_000);
    }
  });

  test.each([
    [() => toObject('pom.xml'), /looks like a file name/],
    [() => toObject({}), /expected XML as a string/],
    [() => toObject(new Text('x')), /needs a Document or an Element, not a node of the kind text/],
    [() => toObject('<a/>', { array: ['a'] }), /did you mean arrays\?/],
    [() => toObject('<a/>', { arrays: () => true }), /arrays must be true or a list of patterns/],
    [() => toObject('<a/>', { arrays: ['a', 'b['] }), /^arrays takes patterns.*b\[/s],
    [() => toObject('<a/>', { style: 'fastXmlParser' }), /did you mean 'fast-xml-parser'\?/],
    [() => toObject('<a><_/></a>', { style: 'xml2js' }), /cannot hold the element <_>/],
  ])('a mistake is named: %s', (call, message) => expect(call).toThrow(message));
});

describe('arrays', () => {
  const xml = '<r xmlns="urn:d"><a k="1"><x>1</x></a><b xmlns:p="urn:p"><x>2</x><p:x>3</p:x></b></r>';
  const arraysIn = (value, path = '') =>
    Object.entries(typeof value === 'string' ? {} : value).flatMap(([key, inner]) =>
      Array.isArray(inner)
        ? [`${path}/${key}`, ...arraysIn(inner[0], `${path}/${key}`)]
        : arraysIn(inner, `${path}/${key}`),
    );

  test.each([
    [true, ['/r/a', '/r/a/x', '/r/b', '/r/b/x', '/r/b/p:x']],
    [false, []],
    [[], []],
    ['x', ['/r/a/x', '/r/b/x']],
    [
      ['r', 'a/x', '/r/b'],
      ['/r/a/x', '/r/b'],
    ],
    [['p:x', 'undeclared:x'], ['/r/b/p:x']],
    [['b/*'], ['/r/b/x', '/r/b/p:x']],
    [
      ['*[@k]/x', "b[x = '2']"],
      ['/r/a/x', '/r/b'],
    ],
  ])('%j', (arrays, paths) => expect(arraysIn(read(xml, { arrays }))).toEqual(paths));

  test("a pattern may name an element's ancestors", () => {
    expect(toObject(parseXml(xml).requireElement('//a'), { arrays: ['/r/a/x'] }).a.x).toEqual(['1']);
  });

  test('it applies to the style fast-xml-parser', () => {
    expect(read('<?p?><r><a>1</a></r>', { style: 'fast-xml-parser', arrays: true })).toEqual({
      '?p': '',
      r: { a: ['1'] },
    });
  });
});
