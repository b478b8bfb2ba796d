import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { compareXml, DocType, Element, parseElement, parseXml } from 'xmlwright';
import { documents, runs } from '../support/generators.js';

const XSI = 'xmlns:i="http://www.w3.org/2001/XMLSchema-instance"';
const told = (a, b, options) =>
  compareXml(parseXml(a), parseXml(b), options).map(({ kind, path, before, after }) => [kind, path, before, after]);

const COMMENTED = '<r>\n  <a/> <!--a-->\n  <!--b-->\n  <b/> <!--b-->\n</r>';
const ENTRY = { withComments: true };

test.each([
  ['a first and a last child', (r) => r.insertContent(0, new Element('n')).addElement('z')],
  ['a copy with comments', (r) => r.getChild('a').after(r.getChild('b').clone(ENTRY))],
  ['a move with comments', (r) => r.addContent(r.getChild('a').detach(ENTRY))],
  ['a sort with comments', (r) => r.sortChildren(() => -1, ENTRY)],
])('a tree means what its save does, after %s', (_, edit) => {
  const doc = parseXml(COMMENTED);
  edit(doc.getRootElement());
  expect(compareXml(doc, doc.asXML(), { comments: true })).toEqual([]);
  expect(compareXml(doc, doc.asXML())).toEqual([]);
});

test('a text from XPath is compared as its whole run', () => {
  const [a, b, c] = parseXml('<r>a<![CDATA[b]]><i/>ab<i/>a<![CDATA[c]]></r>').selectNodes('//text()');
  expect(compareXml(a, b)).toEqual([]);
  expect(compareXml(a, c)).toEqual([{ kind: 'changed', path: '/r/text()[1]', before: 'ab', after: 'ac' }]);
});

describe('documents that mean the same', () => {
  test.each([
    ['<r><a/><b>1</b></r>', '<?xml version="1.0"?>\r\n<r>\r\n\t<a></a>\r\n\r\n\t<b>1</b>\r\n</r>\r\n'],
    [`<r a="1" b='"'/>`, '<r b="&quot;" a="&#49;" />'],
    ['<r xmlns="u" xmlns:p="v"><a p:k="1"/></r>', '<q:r xmlns:q="u"><q:a xmlns:z="v" z:k="1"/></q:r>'],
    [`<r ${XSI} xmlns:a="u" i:type="a:T"/>`, `<r ${XSI} xmlns:b="u" i:type="b:T"/>`],
    ['<r>a&lt;b</r>', '<r>a<![CDATA[<]]><!--c-->b<![CDATA[]]></r>'],
    ['<!DOCTYPE r [<!ENTITY e "<a/>"><!ATTLIST r k CDATA "1">]><r>&e;</r>', '<r k="1"><a/></r>'],
    ['<!--top--><r>\n  <a/> <!--why-->\n  <b/>\n</r>', '<r><a/><b/></r>'],
    ['<r>\n</r>', '<r/>'],
    ['<r>\n  <a/> <b/>\n  <c/>\n</r>', '<r>\n\t<a/> <b/>\n\n\t<c/>\n</r>'],
    ['<p>See <ul>\n  <li/>\n</ul></p>', '<p>See <ul><li/></ul></p>'],
    ['<d xml:space="preserve">\n  <v/>\n</d>', '<d xml:space="preserve">\n\t<v/>\n</d>'],
    [
      '<r xml:space="preserve"><a xml:space="default">\n</a></r>',
      '<r xml:space="preserve"><a xml:space="default"/></r>',
    ],
  ])('%j and %j', (a, b) => {
    expect([told(a, b), told(b, a)]).toEqual([[], []]);
  });

  test('any document, and what pretty and compact make of it', () => {
    const holds = fc.property(
      documents,
      fc.constantFrom('pretty', 'compact'),
      fc.boolean(),
      (xml, layout, comments) => {
        expect(compareXml(xml, parseXml(xml).asXML({ layout }), { comments })).toEqual([]);
      },
    );
    fc.assert(holds, runs(300));
  });

  test('an edited tree and what it saves', () => {
    const doc = parseXml('<r xmlns="u">\n  <a/>\n  <b/>\n</r>');
    doc.requireElement('//a').detach();
    doc.getRootElement().addElement('c').addElement('d').addText('1').addText('2');
    expect(compareXml(doc, doc.toBytes())).toEqual([]);
  });
});

describe('differences', () => {
  test.each([
    ['<r>1</r>', '<r> 1</r>', ['changed', '/r/text()', '1', ' 1']],
    ['<r/>', '<r> </r>', ['added', '/r/text()', null, ' ']],
    ['<r/>', '<r>&#10;</r>', ['added', '/r/text()', null, '\n']],
    ['<p><b/> <i/></p>', '<p><b/><i/></p>', ['removed', '/p/text()', ' ', null]],
    ['<p><b/>\n<i/></p>', '<p><b/><i/></p>', ['removed', '/p/text()', '\n', null]],
    ['<p>a<b/>\n<i/></p>', '<p>a<b/><i/></p>', ['removed', '/p/text()[2]', '\n', null]],
    [
      '<r xml:space="preserve"><a>\n</a></r>',
      '<r xml:space="preserve"><a>\n\n</a></r>',
      ['changed', '/r/a/text()', '\n', '\n\n'],
    ],
    ['<r a="1"/>', '<r a="2"/>', ['changed', '/r/@a', '1', '2']],
    ['<r a=""/>', '<r/>', ['removed', '/r/@a', '', null]],
    ['<r/>', '<r xmlns:p="u" p:a="1"/>', ['added', '/r/@p:a', null, '1']],
    [
      `<r ${XSI} xmlns:a="u" i:type="a:T"/>`,
      `<r ${XSI} xmlns:a="v" i:type="a:T"/>`,
      ['changed', '/r/@i:type', 'a:T', 'a:T'],
    ],
    ['<?p 1?><r/>', '<?p 2?><r/>', ['changed', "/processing-instruction('p')", '1', '2']],
    ['<r>\n <a>1</a>\n <a>2</a>\n</r>', '<r><a>0</a><a>1</a><a>2</a></r>', ['added', '/r/a[1]', null, '<a>0</a>']],
    ['<r>\n <a/>\n <b/>\n</r>', '<r>\n <a/>\n x\n <b/>\n</r>', ['changed', '/r/text()[2]', '\n ', '\n x\n ']],
  ])('%j and %j have one', (a, b, difference) => {
    expect(told(a, b)).toEqual([difference]);
  });

  test('an element in another namespace is another element', () => {
    expect(told('<r><a/></r>', '<r><a xmlns="u"/></r>')).toEqual([
      ['removed', '/r/a', '<a/>', null],
      ['added', '/r/a', null, '<a xmlns="u"/>'],
    ]);
  });

  test('comments count when asked for, and the space before one that ends a line is still layout', () => {
    const [a, b] = ['<r>\n  <a/> <!--1-->\n</r>', '<r><a/><!--2--></r>'];
    expect(told(a, b, { comments: true })).toEqual([['changed', '/r/comment()', '1', '2']]);
  });

  test('a changed sibling is told from a new one by what it keeps', () => {
    const item = (id, version) => `<d><id>${id}</id><v>${version}</v></d>`;
    expect(
      told(`<r>${item('a', 1)}${item('b', 1)}</r>`, `<r>${item('n', 2)}${item('a', 2)}${item('b', 2)}</r>`),
    ).toEqual([
      ['added', '/r/d[1]', null, item('n', 2)],
      ['changed', '/r/d[1]/v/text()', '1', '2'],
      ['changed', '/r/d[2]/v/text()', '1', '2'],
    ]);
  });

  test('changes among siblings that repeat stay in place', () => {
    const list = (values) => `<r>${[...values].map((value) => `<a>${value}</a>`).join('')}</r>`;
    expect(told(list('00000'), list('01020')).map(([, path]) => path)).toEqual(['/r/a[2]/text()', '/r/a[4]/text()']);
  });

  test('an insertion among siblings that have all changed is one more', () => {
    const list = (ids, v) => `<r>${ids.map((id) => `<a id="${id}" v="${v}"/>`).join('')}</r>`;
    const ids = [...Array(500).keys()];
    const kinds = told(list(ids, 1), list(ids.toSpliced(200, 0, 'new'), 2)).map(([kind]) => kind);
    expect(kinds).toEqual(Array(500).fill('changed').toSpliced(200, 0, 'added'));
  });

  test('depth needs no stack', () => {
    const nested = (text) => `${'<a>'.repeat(15_000)}${text}${'</a>'.repeat(15_000)}`;
    expect(told(nested('1'), nested('2'))).toEqual([['changed', `${'/a'.repeat(15_000)}/text()`, '1', '2']]);
  });

  const { tree } = fc.letrec((tie) => ({
    tree: fc
      .tuple(fc.constantFrom('a', 'b'), fc.constantFrom('', ' k="1"', ' k="2"'), tie('content'))
      .map(([name, attribute, content]) => `<${name}${attribute}>${content}</${name}>`),
    content: fc.oneof(
      { maxDepth: 3 },
      fc.constantFrom('', 'x', 'y'),
      fc.array(tie('tree'), { maxLength: 4 }).map((children) => children.join('')),
    ),
  }));

  test('there are none only if plain trees are equal, and each path leads to its node', () => {
    const holds = fc.property(tree, tree, (a, b) => {
      const differences = compareXml(a, b);
      expect(differences.length === 0).toBe(a === b);
      for (const { kind, path, before, after } of differences) {
        const [node, ...others] = parseXml(kind === 'added' ? b : a).selectNodes(path);
        expect([node.kind === 'element' ? node.asXML() : node.getValue(), others]).toEqual([before ?? after, []]);
      }
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });

  test('one inserted sibling is one, however the rest is laid out', () => {
    const holds = fc.property(tree, tree, fc.nat(), (a, extra, at) => {
      const doc = parseXml(`<r>${a}${a}</r>`);
      const places = doc.selectElements('/r//*');
      const changed = doc.asXML({ layout: 'pretty' });
      places[at % places.length].before(parseElement(extra));
      expect(compareXml(changed, doc).map(({ kind }) => kind)).toEqual(['added']);
      expect(compareXml(doc, changed).map(({ kind }) => kind)).toEqual(['removed']);
    });
    fc.assert(holds, { seed: 1, numRuns: 300 });
  });
});

test('any two nodes can be compared, and a document stands for its root', () => {
  const doc = parseXml('<r><a k="1"/><a k="2"/></r>');
  const [first, second] = doc.selectElements('//a');
  expect(compareXml(first, second)).toEqual([{ kind: 'changed', path: '/r/a[1]/@k', before: '1', after: '2' }]);
  expect(compareXml(first.getAttribute('k'), second.getAttribute('k'))).toEqual(compareXml(first, second));
  expect(compareXml(new Element('a').setAttribute('k', 1), '<!--c--><a k="1"/>', { comments: true })).toEqual([]);
  expect(compareXml(new DocType('r', 'p', 'a'), new DocType('r', 'p', 'b'))).toHaveLength(1);
});

test.each([
  [[null, '<a/>'], /null is not a node/],
  [['<a/>', '<a>'], /^<second>:1:/],
  [['<a/>', '<a/>', null], /options must be an object/],
  [['<a/>', '<a/>', { comment: true }], /got the option comment$/],
  [['<a/>', '<a/>', { comments: 'no' }], /got "no"/],
])('compareXml refuses %j', (args, message) => {
  expect(() => compareXml(...args)).toThrow(message);
});

describe('text that both sides spell alike', () => {
  test('is not built', () => {
    const record = (n) => `<rec id="${n}">${'<v>1</v>'.repeat(50)}</rec>`;
    const shop = (s) => `<shop>${Array.from({ length: 20 }, (_, n) => record(`${s}-${n}`)).join('')}</shop>`;
    const text = `<r>${shop(1)}${shop(2)}</r>`;
    const options = { limits: { nodes: 400 } };
    const [a, b] = [parseXml(text, options), parseXml(text.replace(/id="(\d)-7"/g, 'id="$1-x"'), options)];
    expect(compareXml(a, b).map(({ path }) => path)).toEqual(['/r/shop[1]/rec[8]/@id', '/r/shop[2]/rec[8]/@id']);
  });

  test.each([
    ['<r xmlns:p="urn:1"><p:a/></r>', '<r xmlns:p="urn:2"><p:a/></r>'],
    ['<!DOCTYPE r [<!ENTITY e "1">]><r><a>&e;</a></r>', '<!DOCTYPE r [<!ENTITY e "2">]><r><a>&e;</a></r>'],
    ['<!DOCTYPE r [<!ATTLIST a k CDATA "1">]><r><a/></r>', '<r><a/></r>'],
    ['<r><a>&e;</a></r>', '<r><a>&e;</a></r>', { entities: { e: '1' } }, { entities: { e: '2' } }],
    ['<r><a><!--c--></a></r>', '<r><a><!--c--></a></r>', { ignoreComments: true }],
  ])('differs in another context: %s', (a, b, first = {}, second = {}) => {
    expect(compareXml(parseXml(a, first), parseXml(b, second), { comments: true })).not.toEqual([]);
  });

  test('differs once it has been moved from another scope', () => {
    const moved = parseXml('<r xmlns:p="urn:1"><g xmlns:p="urn:2"><p:a/></g></r>');
    moved.requireElement('/r/g').unwrap();
    expect(compareXml(moved, '<r xmlns:p="urn:1"><p:a/></r>')).toHaveLength(2);
  });

  test('equals another spelling, even where the two change places', () => {
    expect(compareXml(`<r><a k="1"/><a k='1'/></r>`, `<r><a k='1'/><a k="1"/></r>`)).toEqual([]);
  });
});

test('a catalog can be spread into the options, and supplies the DTD of XML text', () => {
  const catalog = { resolve: () => null, resolveExternal: () => '<!ENTITY e "x">' };
  const withEntity = '<!DOCTYPE r SYSTEM "r.dtd"><r>&e;</r>';
  expect(compareXml(withEntity, '<r>x</r>')).toHaveLength(1);
  expect(compareXml(withEntity, '<r>x</r>', { ...catalog })).toEqual([]);
});
