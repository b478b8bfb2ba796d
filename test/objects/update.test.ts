import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Element, editStream, parseXml } from 'xmlwright';
import { fromObject, toObject, updateFromObject } from 'xmlwright/objects';
import { documents, lists, runs } from '../support/generators.js';
import { jsonCopy, STYLES } from './support.js';

/** The XML after a change to the value, which must be the same for the value itself and for a JSON copy. */
function edited(xml, change, options = {}) {
  const [result, fromCopy] = [(value) => value, jsonCopy].map((prepare) => {
    const doc = parseXml(xml);
    const value = prepare(toObject(doc, options));
    change(value);
    expect(updateFromObject(doc, value, options)).toBe(doc.asXML() !== xml);
    expect(updateFromObject(doc, value, options)).toBe(false);
    return doc.asXML();
  });
  expect(fromCopy).toBe(result);
  return result;
}

const lines = (...parts) => parts.join('\n');
const assign = (properties) => (value) => Object.assign(value.r, properties);

test('an unchanged value, or a JSON copy of it, changes no byte', () => {
  fc.assert(
    fc.property(documents, fc.constantFrom(...STYLES), fc.boolean(), (xml, style, arrays) => {
      const doc = parseXml(xml);
      const value = toObject(doc, { style, arrays });
      for (const same of [value, jsonCopy(value), toObject(xml, { style })]) {
        expect(updateFromObject(doc, same, { style })).toBe(false);
      }
      expect(doc.asXML()).toBe(xml);
    }),
    runs(400),
  );
});

describe('values', () => {
  test.each([
    ['<r k = \'1\'  j="&#50;"/>', { '@k': "it's" }, '<r k = \'it&apos;s\'  j="&#50;"/>'],
    ["<r k='1' j='2'/>", { '@k': undefined, '@n': 3 }, "<r j='2' n='3'/>"],
    ['<r><a>1</a><b>true</b></r>', { a: 1, b: true }, '<r><a>1</a><b>true</b></r>'],
    ['<r><a><![CDATA[x]]></a></r>', { a: '<y>' }, '<r><a><![CDATA[<y>]]></a></r>'],
    ['<r><a> <![CDATA[x]]> </a></r>', { a: ' y ' }, '<r><a> <![CDATA[y]]> </a></r>'],
    ['<r><a> <![CDATA[x]]> </a></r>', { a: 'y' }, '<r><a><![CDATA[y]]></a></r>'],
    ['<r><a><!--c-->x<?p?></a></r>', { a: 'y' }, '<r><a><!--c-->y<?p?></a></r>'],
    ['<r><a>one <!--c-->two</a></r>', { a: 'one three' }, '<r><a>one <!--c-->three</a></r>'],
    ['<r><a>caf&#233; 1</a></r>', { a: 'café 2' }, '<r><a>caf&#233; 2</a></r>'],
    ['<r><a>x</a></r>', { a: null }, '<r><a></a></r>'],
    ['<r><a>x<!--c--></a></r>', { a: { b: 1 } }, '<r><a><!--c--><b>1</b></a></r>'],
    ['<r><a>\n  <b/>\n</a></r>', { a: 'x' }, '<r><a>x</a></r>'],
    ['<r><a>x</a></r>', { a: { '@k': 1, '#text': 'x' } }, '<r><a k="1">x</a></r>'],
    [
      '<r>\n  <a k="1">\n    <b/>\n  </a>\n</r>',
      { a: { '@k': 1, '#text': '\n  ', b: ['', 2] } },
      '<r>\n  <a k="1">\n    <b/>\n    <b>2</b>\n  </a>\n</r>',
    ],
    ['<r><a k="1"> </a></r>', { a: { '@k': 1 } }, '<r><a k="1"></a></r>'],
    ["<r k='1'>x <b k='2'>y</b></r>", { '#xml': "z <b k='2'>y</b><br/>" }, "<r k='1'>z <b k='2'>y</b><br/></r>"],
    ['<r><p>x<b/><!--c--></p></r>', { p: 'y' }, '<r><p><!--c-->y</p></r>'],
    ['<r><p>x<b/></p></r>', { p: { i: 1 } }, '<r><p><i>1</i></p></r>'],
    ['<r>\n  <p>x</p>\n</r>', { p: { '#xml': '<b>x</b><i>y</i>' } }, '<r>\n  <p><b>x</b><i>y</i></p>\n</r>'],
    ['<r>\r\n  <p>a\r\n  <b/></p>\r\n</r>', { p: { '#xml': 'b\r\n  <b/>' } }, '<r>\r\n  <p>b\r\n  <b/></p>\r\n</r>'],
    ['<?xml version="1.1"?><r><a>&#1;</a></r>', { b: '\x02' }, '<?xml version="1.1"?><r><a>&#1;</a><b>&#x2;</b></r>'],
  ])('%j with %j', (xml, properties, expected) => expect(edited(xml, assign(properties))).toBe(expected));

  test("mixed content keeps its references to the DTD's entities", () => {
    const dtd = '<!DOCTYPE r [<!ENTITY co "Acme">]>';
    const replace = (from, to) => (value) => Object.assign(value.r, { '#xml': value.r['#xml'].replace(from, to) });
    const xml = `${dtd}<r>&co; is <b>big &co;</b> like &co;</r>`;
    expect(edited(xml, replace('is', 'was'))).toBe(xml.replace(' is', ' was'));
    expect(edited(xml, replace('big', 'small'))).toBe(xml.replace('big', 'small'));
    expect(edited(xml, replace('</b>', '</b><br/>'))).toBe(xml.replace('</b>', '</b><br/>'));
  });

  test('an attribute that the DTD supplies is written only once it differs', () => {
    const dtd = '<!DOCTYPE r [<!ATTLIST r k CDATA "1">]>';
    expect(edited(`${dtd}<r/>`, assign({ '@j': 2 }))).toBe(`${dtd}<r j="2"/>`);
    expect(edited(`${dtd}<r/>`, assign({ '@k': 2 }))).toBe(`${dtd}<r k="2"/>`);
  });
});

describe.each(STYLES)('lists in the style %s', (style) => {
  const [one, two] = ['\t<!-- first -->\n\t<a><id>1</id></a>', '\t<a ><id>2</id></a> <!-- second -->'];
  const xml = lines('<r>', one, '\t<b/>', two, '</r>');
  const options = { style };

  test.each([
    ['push', ({ r }) => r.a.push({ id: 3 }), [one, '\t<b/>', two, '\t<a><id>3</id></a>']],
    ['unshift', ({ r }) => r.a.unshift({ id: 0 }), ['\t<a><id>0</id></a>', one, '\t<b/>', two]],
    ['shift', ({ r }) => r.a.shift(), ['\t<!-- first -->', '\t<b/>', two]],
    ['delete', ({ r }) => delete r.b, [one, two]],
    ['a new key', ({ r }) => Object.assign(r, { c: 'x' }), [one, '\t<b/>', two, '\t<c>x</c>']],
    [
      'a new first key',
      (value) => Object.assign(value, { r: { c: 'x', ...value.r } }),
      ['\t<c>x</c>', one, '\t<b/>', two],
    ],
    ['the order of keys', (value) => Object.assign(value, { r: { b: '', ...value.r } }), [one, '\t<b/>', two]],
  ])('%s', (_, change, expected) => expect(edited(xml, change, options)).toBe(lines('<r>', ...expected, '</r>')));

  test('a moved item keeps its comments and spelling', () => {
    const items = ["  <!-- one -->\n  <a k='1'/>", '  <a k="2" />', '  <a k="3"></a>'];
    const moved = edited(lines('<r>', ...items, '  <b/>', '</r>'), ({ r }) => r.a.push(r.a.shift()), options);
    expect(moved).toBe(lines('<r>', items[1], items[2], items[0], '  <b/>', '</r>'));
  });

  test('siblings of other names stay between the items that do not move', () => {
    const sorted = edited('<r><a>1</a><x/><a>4</a><a>2</a><y/><a>3</a></r>', ({ r }) => r.a.sort(), options);
    expect(sorted).toBe('<r><a>1</a><x/><a>2</a><y/><a>3</a><a>4</a></r>');
  });
});

test('an object keeps its element under another parent or key, even if it also changes', () => {
  const doc = parseXml(
    lines('<r>', '  <x>', '    <!-- why -->', "    <a k='1'/>", '  </x>', '  <y>', '    <b/>', '  </y>', '</r>'),
  );
  const element = doc.requireElement('//a');
  const value = toObject(doc);
  value.r.y.c = Object.assign(value.r.x.a, { '@k': 2 });
  delete value.r.x;
  updateFromObject(doc, value);
  expect(doc.asXML()).toBe(lines('<r>', '  <y>', '    <b/>', '    <!-- why -->', "    <c k='2'/>", '  </y>', '</r>'));
  expect(doc.requireElement('//c')).toBe(element);
});

describe('namespaces', () => {
  const urisIn = (doc) => doc.selectNodes('//* | //@*').map((node) => node.getNamespaceURI());

  test.each([
    [{ '@xmlns': 'urn:new' }, 'urn:d', 'urn:new'],
    [{ '@xmlns:p': 'urn:new' }, 'urn:p', 'urn:new'],
    [{ '@xmlns': undefined }, " xmlns='urn:d'", ''],
  ])('%j moves the names under it', (properties, from, to) => {
    const xml = "<r xmlns='urn:d' xmlns:p='urn:p'><p:a p:k='1'><b/></p:a><m>x<b/><p:b/></m><c xmlns='urn:d'/></r>";
    const doc = parseXml(xml);
    const value = toObject(doc);
    assign(properties)(value);
    updateFromObject(doc, value);
    expect(doc.asXML()).toBe(xml.replace(from, to));
    expect(urisIn(doc)).toEqual(urisIn(parseXml(doc.asXML())));
  });

  test('two prefixes can swap their namespaces', () => {
    const swapped = edited(
      '<r xmlns:p="1" xmlns:q="2"><a p:x="" q:y=""/></r>',
      assign({ '@xmlns:p': 2, '@xmlns:q': 1 }),
    );
    expect(swapped).toBe('<r xmlns:p="2" xmlns:q="1"><a p:x="" q:y=""/></r>');
  });

  test('a declaration that is in use cannot go', () => {
    const xml = '<r xmlns:p="urn:p"><m>x<p:b/></m></r>';
    expect(() => edited(xml, assign({ '@xmlns:p': undefined }))).toThrow(/r\.m\['#xml'\]: .*prefix/);
  });

  test('a moved object takes the namespace of its new place', () => {
    const xml = '<r><x xmlns="urn:x"><a><i/></a></x><y xmlns="urn:y"/></r>';
    const move = ({ r }) => ([r.y.a, r.x.a] = [r.x.a, undefined]);
    expect(edited(xml, move)).toBe('<r><x xmlns="urn:x"></x><y xmlns="urn:y"><a><i/></a></y></r>');
  });
});

describe('styles', () => {
  const fxp = { style: 'fast-xml-parser' };

  test.each([
    [fxp, '<r k=" 1 " j=" 2 ">\n  x\n</r>', { '@_j': 3, '#text': 'y' }, '<r k=" 1 " j="3">\n  y\n</r>'],
    [fxp, '<r><a>\n  <![CDATA[x]]>\n</a></r>', { a: 'y' }, '<r><a>\n  <![CDATA[y]]>\n</a></r>'],
    [fxp, '<r>Hello <b>big</b> world</r>', { '#text': 'Hellothere' }, '<r>Hello <b>big</b> there</r>'],
    [fxp, '<r>Hello <b>big</b> <i/>world</r>', { i: undefined }, '<r>Hello <b>big</b> world</r>'],
    [fxp, '<r>Hello <b>big</b> world</r>', { b: 'small' }, '<r>Hello <b>small</b> world</r>'],
    [
      fxp,
      "<r><?p a='1' b?><?q one?><?q x='2'?></r>",
      { '?p': { '@_a': 2 }, '?q': { '@_x': 2 } },
      "<r><?p a='2' b?><?q x='2'?></r>",
    ],
    [{ style: 'xml2js' }, '<r>a b <i/>c d <i/>e</r>', { _: 'x b c y e' }, '<r>x b <i/>c y <i/>e</r>'],
    [{ style: 'xml2js' }, "<r k='1'>\n</r>", { $: { k: 2 } }, "<r k='2'>\n</r>"],
    [{ style: 'xml2js' }, '<r>a<i/>\u{1f600}</r>', { _: 'b\u{1fa00}' }, '<r>b\u{1fa00}<i/></r>'],
    [fxp, '<r>&#10; <i/> a b </r>', { '#text': '\na c' }, '<r>&#10; <i/> a c </r>'],
    [fxp, '<r><a> x </a></r>', { a: ' y' }, '<r><a> y</a></r>'],
    [fxp, '<r><a>x<![CDATA[<]]></a></r>', { a: 'y <' }, '<r><a><![CDATA[y <]]></a></r>'],
    [fxp, '<r>\n  <i/>\n</r>', { '#text': 'x' }, '<r>x\n  <i/>\n</r>'],
    [{ style: 'xml2js' }, '<r>x<i/></r>', { _: undefined }, '<r><i/></r>'],
  ])('%j, %j with %j', (options, xml, properties, expected) =>
    expect(edited(xml, assign(properties), options)).toBe(expected),
  );

  test('the instructions around the root are edited, and the declaration is not', () => {
    const xml = lines('<?xml version="1.0"?>', "<?css href='a'?>", '<r/>', '');
    const change = (properties) => edited(xml, (value) => Object.assign(value, properties), fxp);
    expect(change({ '?css': [{ '@_href': 'b' }, ''] })).toBe(xml.replace("'a'?>", "'b'?>\n<?css?>"));
    expect(change({ '?css': undefined, '?xml': undefined })).toBe(xml.replace(/<\?css.*\n/, ''));
    expect(() => change({ '?xml': { '@_version': '1.1' } })).toThrow(/\['\?xml'\]: .*format options/);
  });
});

describe('targets', () => {
  test('the root is renamed', () => {
    const doc = parseXml("<a k='1'><b/></a>");
    updateFromObject(doc, { c: toObject(doc).a });
    expect(doc.asXML()).toBe("<c k='1'><b/></c>");
  });

  test('an element has the prefixes of its ancestors, and a new one takes the namespace of its place', () => {
    const doc = parseXml('<r xmlns="urn:d" xmlns:p="urn:p"><a/></r>');
    updateFromObject(doc.requireElement('//a'), { a: { 'p:b': 1, c: 2 } });
    const element = new Element('e');
    updateFromObject(element, { e: { '@k': 1, f: 3 } });
    doc.getRootElement().addContent(element);
    expect(doc.asXML()).toBe('<r xmlns="urn:d" xmlns:p="urn:p"><a><p:b>1</p:b><c>2</c></a><e k="1"><f>3</f></e></r>');
  });

  test('a record of a stream edit', async () => {
    const xml = '<r xmlns="urn:d" xmlns:p="urn:p">\n  <a><p:n>1</p:n></a>\n  <a><p:n>2</p:n></a>\n</r>';
    const output = editStream(xml, 'a', (record) => {
      const value = toObject(record);
      if (value.a['p:n'] === '2') Object.assign(value.a, { '@k': 1, b: 'x' });
      updateFromObject(record, value);
    });
    const chunks = [];
    for await (const chunk of output) chunks.push(Buffer.from(chunk));
    expect(Buffer.concat(chunks).toString()).toBe(xml.replace('<a><p:n>2</p:n>', '<a k="1"><p:n>2</p:n><b>x</b>'));
  });

  test('text is not a target', () => {
    expect(() => updateFromObject('<a/>', { a: 1 })).toThrow(/needs a Document or an Element, not "<a\/>"/);
  });
});

/** Drops the whitespace that an emptied element keeps, and the line ends that a file chooses. */
const withoutLayout = (value) =>
  JSON.parse(
    JSON.stringify(value, (key, inner) => {
      if (typeof inner !== 'string' || key.startsWith('@')) return inner;
      const text = inner.replace(/\r\n?/g, '\n');
      return text.trim() !== '' ? text : key === '#text' || key === '_' ? undefined : '';
    }),
  );

const withoutSpacesInText = (value) =>
  JSON.parse(JSON.stringify(value), (key, inner) =>
    typeof inner === 'string' && !key.startsWith('@') ? inner.replace(/\s/g, '') : inner,
  );

test("a document that is given another's value then has that value", () => {
  const withoutDtd = documents.filter((xml) => !xml.includes('<!DOCTYPE'));
  const pairs = fc.oneof(fc.tuple(lists, lists), fc.tuple(withoutDtd, withoutDtd));
  fc.assert(
    fc.property(pairs, fc.constantFrom(...STYLES), ([xml, other], style) => {
      const doc = parseXml(xml);
      const read = (source) => ({ r: toObject(source.replaceAll('&#13;', ''), { style }).r });
      updateFromObject(doc, read(other), { style });
      const [actual, expected] = [doc.asXML(), other].map((source) => withoutLayout(read(source)));
      // The whitespace that this style trims beside a child stays in the file, and is read once that child has gone.
      const comparable = style === 'fast-xml-parser' ? withoutSpacesInText : (value) => value;
      expect(comparable(actual)).toEqual(comparable(expected));
    }),
    runs(500),
  );
});

test('objects that are moved to any parent and key are saved there', () => {
  const childKeys = (object) => Object.keys(object).filter((key) => Array.isArray(object[key]));
  const objectsIn = (top) => [
    top,
    ...childKeys(top).flatMap((key) => top[key].filter((item) => typeof item === 'object').flatMap(objectsIn)),
  ];
  const pickFrom = (items, index) => items[index % items.length];
  const moves = fc.array(fc.tuple(fc.nat(), fc.nat(), fc.nat(), fc.constantFrom('a', 'b', 'p:a')), { maxLength: 4 });
  fc.assert(
    fc.property(lists, moves, (xml, changes) => {
      const doc = parseXml(xml);
      const value = toObject(doc, { arrays: true });
      for (const [from, which, to, key] of changes) {
        const parent = pickFrom(objectsIn(value.r), from);
        const list = parent[pickFrom(childKeys(parent), which)] ?? ['new'];
        const moved = list.splice(which % list.length, 1);
        const target = pickFrom(objectsIn(value.r), to);
        if (!target['#text']?.trim()) target[key] = (target[key] ?? []).toSpliced(to % 3, 0, ...moved);
      }
      updateFromObject(doc, value);
      expect(withoutLayout(toObject(doc.asXML()))).toEqual(withoutLayout(toObject(fromObject(value))));
    }),
    runs(500),
  );
});
