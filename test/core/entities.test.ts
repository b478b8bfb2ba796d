import { describe, expect, test } from 'vitest';
import { Element, parseElement, parseXml, XmlLimitError, XmlStreamWriter } from 'xmlwright';
import { edited, errorOf, utf8 } from '../support/helpers.js';

describe('the internal subset', () => {
  const DTD = `<!DOCTYPE r [
<!ENTITY % more "<!ENTITY v '1.0'>"> %more;
<!ENTITY part "<b>v&v;</b>&#13;">
<!ATTLIST a kind (x|y) "x" ids NMTOKENS #IMPLIED id ID #IMPLIED>
]>`;
  const XML = `${DTD}<r><a id="i" ids=" p  q ">&v; is out</a>&part;<v>&v;</v></r>`;

  test('supplies values, markup, defaults and IDs', () => {
    const doc = parseXml(XML);
    expect(doc.selectStrings('id("i")/@* | /r/node()')).toEqual(['1.0 is out', 'i', 'p q', 'x', 'v1.0', '\r', '1.0']);
    expect(doc.getDocType().getInternalSubset()).toBe(DTD.slice(13, -2));
  });

  test.each([
    ['a default set to itself', (r) => r.requireChild('a').setAttribute('kind', 'x'), '', ''],
    ['a changed default', (r) => r.requireChild('a').setAttribute('kind', 'y'), ' q "', ' q " kind="y"'],
    ['text beside a reference', (r) => r.requireChild('a').setText('1.0 is old'), 'out', 'old'],
    ['a value that was a reference', (r) => r.requireChild('v').setText('1.0.1'), '<v>&v;', '<v>1.0.1'],
    ['a sibling of markup', (r) => r.addElement('n'), '</r>', '<n/></r>'],
    ['inside markup', (r) => r.requireChild('b').setAttribute('k', 1), '&part;', '<b k="1">v1.0</b>&#13;'],
  ])('an edit of %s', (_, edit, before, after) => {
    expect(edited(XML, edit)).toBe(XML.replace(before, after));
  });

  describe('markup in a moved element', () => {
    const moved = (markup) =>
      edited(`<!DOCTYPE r [<!ENTITY e "${markup}">]><r xmlns:p="urn:p"><a>&e;</a><to xmlns:p="urn:other"/></r>`, (r) =>
        r.requireChild('to').addContent(r.requireChild('a').detach()),
      ).replace(/^.*urn:other">|<\/to>.*$/g, '');

    test.each(['<b/>', "t<b k='1' xml:lang='en'><c/></b><!--n-->"])('stays a reference if it is %s', (markup) => {
      expect(moved(markup)).toBe('<a>&e;</a>');
    });

    test.each(['<p:b/>', "<b p:k='1'/>", '<b/><b><p:c/></b>'])('is spelled out if it is %s', (markup) => {
      expect(moved(markup)).toContain('xmlns:p="urn:p"');
      expect(moved(markup)).not.toContain('&e;');
    });

    test('is spelled out under a default namespace', () => {
      const xml = '<!DOCTYPE r [<!ENTITY e "<b/>">]><r><p:a xmlns:p="urn:p">&e;</p:a><to xmlns="urn:d"/></r>';
      const saved = edited(xml, (r) => r.getChildren()[1].addContent(r.getChildren()[0].detach()));
      expect(parseXml(saved).selectStrings('//*[local-name() = "b"]/namespace-uri()')).toEqual(['']);
    });
  });

  test('is spelled out when the DOCTYPE goes', () => {
    expect(edited(XML, (_, doc) => doc.setDocType(null))).toBe(
      '<r><a id="i" ids="p q" kind="x">1.0 is out</a><b>v1.0</b>&#13;<v>1.0</v></r>',
    );
  });
});

describe('an entity with no value', () => {
  const DOCTYPE = '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY chapter SYSTEM "one.xml">]>';
  const XML = `${DOCTYPE}<r t="&copy;"><p>a&nbsp;b &amp;nbsp;</p><q>&nbsp;<i/></q><s/>&chapter;</r>`;
  const extend = (name) => (r) => r.requireChild(name).setText(`${r.getChildText(name)}!`);

  test('reads as written, with a warning', () => {
    const doc = parseXml(XML, { strict: true });
    expect(doc.selectStrings('/r/@t | //p | /r/text()')).toEqual(['&copy;', 'a&nbsp;b &nbsp;', '&chapter;']);
    expect(doc.getWarnings().map(({ message }) => /&\w+;/.exec(message)[0])).toEqual(['&copy;', '&nbsp;', '&chapter;']);
    expect(doc.asXML()).toBe(XML);
  });

  test.each([
    [extend('p'), 'nbsp;</p>', 'nbsp;!</p>'],
    [extend('q'), '<i/>', '!'],
    [(r) => r.requireChild('p').setText('x&nbsp;y'), 'a&nbsp;b &amp;nbsp;', 'x&nbsp;y'],
    [(r) => r.setAttribute('t', `${r.attributeValue('t')} 2026`), '&copy;', '&copy; 2026'],
    [(r) => r.requireChild('s').setText('&nbsp;'), '<s/>', '<s>&amp;nbsp;</s>'],
  ])('stays a reference only where it was one: %#', (edit, before, after) => {
    expect(edited(XML, edit)).toBe(XML.replace(before, after));
  });

  const q = () => parseXml(XML).requireElement('//q').detach();

  test('stays a reference in a node that is written alone', () => {
    const doc = parseXml(XML);
    extend('p')(doc.getRootElement());
    expect(doc.selectNodes('/r/@t | //p | //q/text()').map(String)).toEqual([
      't="&copy;"',
      '<p>a&nbsp;b &amp;nbsp;!</p>',
      '&nbsp;',
    ]);
    expect(new Element('w').addContent(q()).getInnerXml()).toBe('<q>&nbsp;<i/></q>');
    expect(errorOf(() => parseElement(q().asXML())).message).toMatch(/&nbsp; is not declared.*entities option/);
  });

  test.each([
    '<!DOCTYPE o SYSTEM "o.dtd">',
    '<!DOCTYPE o [<!ENTITY nbsp "&#160;">]>',
    '<!DOCTYPE o [<!ENTITY % more SYSTEM "more.ent">%more;]>',
  ])('stays a reference under %s', async (doctype) => {
    expect(edited(`${doctype}<o/>`, (o) => o.addContent(q()))).toBe(`${doctype}<o><q>&nbsp;<i/></q></o>`);
    const chunks = [];
    const writer = new XmlStreamWriter((chunk) => chunks.push(chunk), { declaration: false });
    await writer
      .element(parseXml(`${doctype}<o/>`).getDocType())
      .element(q())
      .close();
    expect(Buffer.concat(chunks).toString()).toBe(`${doctype}<q>&nbsp;<i/></q>`);
  });

  test.each([
    ['<o/>', q],
    ['<o/>', () => q().setText('&nbsp;!')],
    ['<!DOCTYPE o [<!ENTITY other "">]><o/>', q],
    ['<?xml version="1.0" standalone="yes"?><!DOCTYPE o SYSTEM "o.dtd"><o/>', q],
    [
      '<!DOCTYPE o [<!ENTITY nbsp SYSTEM "n">]><o/>',
      () => parseXml(`${DOCTYPE}<r k="&nbsp;"/>`).getRootElement().detach(),
    ],
  ])('cannot be saved in %s', (target, node) => {
    const { code, message } = errorOf(() => edited(target, (o) => o.addContent(node())));
    expect([code, message]).toEqual(['UNREAD_ENTITY', expect.stringMatching(/&nbsp;.*entities: \{ nbsp/)]);
  });

  test('needs a DOCTYPE in a stream writer, which writes nothing of a node that it refuses', async () => {
    const chunks = [];
    const open = () => new XmlStreamWriter((chunk) => chunks.push(chunk), { declaration: false });
    const plain = open().startElement('o');
    expect(errorOf(() => plain.element(q())).code).toBe('UNREAD_ENTITY');
    await plain.endElement().close();
    await open().doctype('q', null, 'r.dtd').element(q()).close();
    expect(Buffer.concat(chunks).toString()).toBe('<o/><!DOCTYPE q SYSTEM "r.dtd"><q>&nbsp;<i/></q>');
  });

  test('takes text from the entities option', () => {
    const doc = parseXml('<r a="&x;">&x;</r>', { entities: { x: '<&>' } });
    expect([doc.getValue(), doc.asXML(), doc.getRootElement().asXML()]).toEqual([
      '<&>',
      '<r a="&x;">&x;</r>',
      '<r a="&lt;&amp;&gt;">&lt;&amp;&gt;</r>',
    ]);
  });

  test('takes markup and declarations from resolveExternal', () => {
    const files = {
      'r.dtd':
        '<!ENTITY % on "INCLUDE"><!ENTITY % type "CDATA"><![%on;[<!ATTLIST s d %type; "1"><![IGNORE[ <![ junk ]]> ]]>]]><!ENTITY % set SYSTEM "set.ent">%set;',
      'set.ent': '<!ENTITY nbsp "&#160;"><!ENTITY copy "©">',
      'one.xml': utf8('<?xml encoding="UTF-8"?><h>One</h>'),
    };
    const asked = [];
    const resolveExternal = (id, { base }) => asked.push([id, base]) && files[id];
    const doc = parseXml(XML, { resolveExternal });
    expect(doc.selectStrings('/r/@t | //q | //s/@d | //h')).toEqual(['©', '\u00a0', '1', 'One']);
    expect(asked).toEqual([
      ['r.dtd', null],
      ['set.ent', 'r.dtd'],
      ['one.xml', null],
    ]);
    expect([doc.getWarnings(), doc.asXML()]).toEqual([[], XML]);
  });

  test('is an error in a standalone document', () => {
    expect(errorOf(() => parseXml(`<?xml version="1.0" standalone="yes"?>${XML}`)).code).toBe('UNDECLARED_ENTITY');
  });
});

describe('limits', () => {
  const laughs = (seed) =>
    `<!DOCTYPE r [<!ENTITY e0 "${seed}">${Array.from({ length: 12 }, (_, i) => `<!ENTITY e${i + 1} "${`&e${i};`.repeat(10)}">`).join('')}]>`;
  const chain = Array.from({ length: 100 }, (_, i) => `<!ENTITY e${i} "&e${i + 1};">`).join('');
  const attributes = (count, form) => Array.from({ length: count }, (_, i) => form(i)).join(' ');
  const defaults = (count) => `<!DOCTYPE r [<!ATTLIST a ${attributes(count, (i) => `a${i} CDATA ""`)}>]>`;

  test.each([
    ['entityCount', `${laughs('')}<r>&e12;</r>`],
    ['entityCount', `${laughs('lol')}<r a="&e12;"/>`],
    ['entityCount', `${laughs('<a/>')}<r>&e12;</r>`],
    ['entitySize', `<!DOCTYPE r [<!ENTITY e "${'x'.repeat(50_000)}">]><r>${'&e;'.repeat(50_000)}</r>`],
    ['entityDepth', `<!DOCTYPE r [${chain}<!ENTITY e100 "">]><r>&e0;</r>`],
    ['entityCount', `${defaults(1000)}<r>${'<a/>'.repeat(10_000)}</r>`],
    ['depth', '<a>'.repeat(20_001)],
    ['attributes', `<a ${attributes(10_001, (i) => `a${i}=""`)}/>`],
    ['attributes', `${defaults(10_001)}<a/>`],
  ])('%s has a default', (limit, xml) => {
    const error = errorOf(() => parseXml(xml));
    expect(error).toBeInstanceOf(XmlLimitError);
    expect([error.limit, error.message]).toEqual([limit, expect.stringContaining(`limits.${limit}`)]);
  });

  test('each can be set', () => {
    const xml = '<!DOCTYPE r [<!ENTITY e "12345">]><r a="1" b="2"><a>&e;&e;</a></r>';
    const fitting = {
      inputSize: xml.length,
      depth: 2,
      attributes: 2,
      entitySize: 10,
      entityCount: 2,
      entityDepth: 1,
      tokenSize: 34,
    };
    expect(parseXml(xml, { limits: fitting }).getValue()).toBe('1234512345');
    for (const [limit, value] of Object.entries(fitting)) {
      expect(errorOf(() => parseXml(xml, { limits: { [limit]: value - 1 } })).limit).toBe(limit);
    }
    expect(errorOf(() => parseXml(xml, { limits: { maxDepth: 1 } })).message).toMatch(
      /no limits.maxDepth; the limits are .*depth/,
    );
  });

  test('only the nodes that are built count, and the error points to streaming', () => {
    const xml = `<r>${'<a><b/><b/><b/></a>'.repeat(20)}</r>`;
    const doc = parseXml(xml, { limits: { nodes: 40 } });
    doc.requireElement('/r/a[20]/b').setText('x');
    expect(errorOf(() => doc.dom)).toMatchObject({
      limit: 'nodes',
      message: expect.stringContaining('streamElements'),
    });
    expect(doc.asXML()).toHaveLength(xml.length + 4);
  });

  test('allowDoctype: false refuses any DOCTYPE', () => {
    expect(errorOf(() => parseXml('<!DOCTYPE r><r/>', { allowDoctype: false })).code).toBe('DOCTYPE_REFUSED');
  });
});

test("a fragment can use its document's entities, and keeps the references", () => {
  const XML = '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY v "1.0"><!ENTITY m "<b/>">]><r></r>';
  const FRAGMENT = '<a k="&v;">&v;&nbsp;&amp;nbsp;&copy;&m;</a>';
  const doc = parseXml(XML, { entities: { copy: '©' } });
  doc.getRootElement().addXml(FRAGMENT);
  expect([doc.getValue(), doc.asXML()]).toEqual(['1.0&nbsp;&nbsp;©', XML.replace('</r>', `${FRAGMENT}</r>`)]);
  expect(edited(XML, (r) => r.addXml('&own;&v;', { entities: { own: '!' } }))).toContain('<r>!1.0</r>');
});
