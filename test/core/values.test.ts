import { describe, expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { edited, errorOf, textOf } from '../support/helpers.js';

const renew = (text) => text.replaceAll('old', 'newer');
const renewValues = (_, doc) => {
  for (const attribute of doc.selectNodes('//@*')) attribute.setValue(renew(attribute.getValue()));
  for (const element of doc.selectNodes('//w[text()]')) element.setText(renew(element.getText()));
};

describe('what lies between the changes of a value keeps its spelling', () => {
  test.each([
    '<w k="old\n   old/x"/>',
    '<w k="old\r\n\told\rold"/>',
    "<w k='old &#xA9; &quot;\"&apos; > old &#10; old'/>",
    '<w>old &#233;&gt;> old\r\nold\nold &e; old</w>',
    '<w k="old&e;old&#x41;old">old &none; old&#x1F600;old😀old</w>',
  ])('%j', (xml) => {
    const doctype = '<!DOCTYPE w [<!ENTITY e "entity"><!ENTITY none "">]>';
    expect(edited(doctype + xml, renewValues)).toBe(doctype + renew(xml));
  });

  test('a line break does not move into the words that replace its neighbour', () => {
    expect(edited('<w k="a\n  b"/>', (w) => w.setAttribute('k', 'c d   e f'))).toBe('<w k="c d\n  e f"/>');
  });

  test('through thousands of changes, and past a long insertion', () => {
    const lines = Array.from({ length: 6000 }, (_, i) => `old/${i % 7}&#xE9;`);
    const xml = `<w k="${lines.join('\n  ')}"/>`;
    expect(edited(xml, renewValues)).toBe(renew(xml));
    const insert = (text) => renew(text).replace('/6', `/6${'(more)'.repeat(2000)}`);
    expect(edited(xml, (w) => w.setAttribute('k', insert(w.attributeValue('k'))))).toBe(insert(xml));
  });

  test('a change to half of a surrogate pair rewrites the character', () => {
    expect(edited('<w>&#38;😀😀&#38;</w>', (w) => w.setText('&😁𝘀&'))).toBe('<w>&#38;😁𝘀&#38;</w>');
  });

  test('bytes that only decode stay too', () => {
    const file = (word) =>
      Buffer.from(`<?xml version="1.0" encoding="Shift_JIS"?><w>${word}\x87\x40\\\x87\x90${word}</w>`, 'latin1');
    const doc = parseXml(file('old'));
    renewValues(null, doc);
    expect(Buffer.from(doc.toBytes())).toEqual(file('newer'));
  });
});

describe('&amp;nbsp; beside an unresolved &nbsp; stays what it was', () => {
  const DOCTYPE = '<!DOCTYPE r SYSTEM "r.dtd">';
  const BOTH = 'old&nbsp;é &amp;nbsp;old &#38;nbsp;&nbsp;';
  const W = `<w k="${BOTH}">${BOTH}</w>`;
  const XML = `${DOCTYPE}<r>${W}</r>`;

  test('after a move to another document', () => {
    const w = parseXml(XML).requireElement('//w').detach();
    expect(edited(`${DOCTYPE}<r/>`, (r) => r.addContent(w))).toBe(XML);
  });

  test('after an edit on both sides', () => expect(edited(XML, renewValues)).toBe(renew(XML)));

  test('in a new encoding, and in other quotes', () => {
    const saved = edited(XML, () => {}, { encoding: 'US-ASCII', quote: "'" });
    expect(saved).toContain(W.replaceAll('é', '&#233;').replaceAll('"', "'"));
  });

  test('where the text replaces mixed content, or goes into a new child', () => {
    const xml = `${DOCTYPE}<r>&amp;nbsp;<i/>&nbsp;</r>`;
    expect(edited(xml, (r) => r.setText(r.getText()))).toBe(xml.replace('<i/>', ''));
    const wrap = (r) => {
      const text = r.getText();
      r.setText('').addElement('b').setText(text);
    };
    expect(edited(xml, wrap)).toBe(`${DOCTYPE}<r><b>&amp;nbsp;&nbsp;</b></r>`);
  });

  test('from inside an entity or a default that has to be spelled out', () => {
    const subset = `<!ENTITY t "&amp;nbsp;&nbsp;"><!ENTITY m "<a k='&t;'>&nbsp;</a><b>&amp;nbsp;</b>"><!ATTLIST w d CDATA "&t;">`;
    const w = parseXml(`<!DOCTYPE w SYSTEM "w.dtd" [${subset}]><w>&t;&m;</w>`).getRootElement().detach();
    expect(edited(`${DOCTYPE}<r/>`, (r) => r.addContent(w))).toContain(
      '<w d="&amp;nbsp;&nbsp;">&amp;nbsp;&nbsp;<a k="&amp;nbsp;&nbsp;">&nbsp;</a><b>&amp;nbsp;</b></w>',
    );
  });

  test('wherever splitText cuts, and after normalize', () => {
    const xml = `${DOCTYPE}<r>a&nbsp;b&amp;nbsp;c</r>`;
    for (let at = 0; at <= 15; at++) {
      expect(edited(xml, ({ dom }) => dom.firstChild.splitText(at))).toBe(xml);
      expect(edited(xml, ({ dom }) => dom.firstChild.splitText(at) && dom.normalize())).toBe(xml);
    }
  });

  test('U+0000 from .dom is refused, not taken for a reference', () => {
    const edit = ({ dom }) => dom.firstChild.firstChild.appendData('\0nbsp;');
    expect(errorOf(() => edited(XML, edit)).code).toBe('INVALID_CHARACTER');
  });
});

describe("a DTD's default for xmlns moves no element", () => {
  const XML = `<!DOCTYPE r [<!ATTLIST d xmlns CDATA "urn:d"><!ATTLIST e xmlns:p CDATA "urn:e"><!ATTLIST f q:k CDATA "1">]><r xmlns:p="urn:p"><a><b/><p:b/></a></r>`;
  const names = (doc) => doc.selectStrings('//*/concat(name(), " ", namespace-uri())');

  test.each([
    ['imported', (r) => r.addContent(parseXml('<o><d><b/></d></o>').getRootElement().detach())],
    ['parsed in place', (r) => r.addXml('<d><b/></d>')],
    ['added', (r) => r.addElement('d').addElement('b')],
    ['renamed', (r) => r.requireChild('a').setName('d')],
    ['renamed into a default for a prefix', (r) => r.requireChild('a').setName('e')],
    [
      'renamed, with the DOCTYPE changed',
      (r, doc) => r.requireChild('a').setName('d') && Object.assign(doc.dom.doctype, { systemId: 'x.dtd' }),
    ],
  ])('%s', (_, edit) => {
    const doc = parseXml(XML);
    edit(doc.getRootElement(), doc);
    expect(names(parseXml(doc.toBytes()))).toEqual(names(doc));
  });

  test('a default whose prefix is not in scope is refused', () => {
    expect(errorOf(() => edited(XML, (r) => r.addElement('f'))).code).toBe('UNKNOWN_PREFIX');
  });
});

describe('through .dom', () => {
  test('xml:lang set there is the one that the fluent methods find', () => {
    const edit = (r) => {
      r.dom.setAttribute('xml:lang', 'de');
      r.setAttribute('xml:lang', 'en');
    };
    expect(edited('<r/>', edit)).toBe('<r xml:lang="en"/>');
  });

  test('xmlns that agrees with the element is saved', () => {
    const edit = ({ dom }) =>
      dom.appendChild(dom.ownerDocument.createElementNS('urn:n', 'n')).setAttribute('xmlns', 'urn:n');
    expect(edited('<r/>', edit)).toBe('<r><n xmlns="urn:n"/></r>');
  });

  test.each([
    ['INVALID_NAMESPACE', (dom) => dom.setAttribute('xmlns', 'urn:n')],
    ['INVALID_NAMESPACE', (dom, doc) => dom.append(doc.createElementNS('http://www.w3.org/XML/1998/namespace', 'a'))],
    ['INVALID_NAMESPACE', (dom, doc) => dom.append(doc.createElementNS('http://www.w3.org/2000/xmlns/', 'xmlns:a'))],
    ['UNKNOWN_PREFIX', (dom, doc) => dom.append(doc.createElement('xmlns:a'))],
    ['UNKNOWN_PREFIX', (dom) => dom.setAttribute('xmlns:a:b', 'urn:n')],
    ['DUPLICATE_ATTRIBUTE', (dom) => dom.setAttribute('q:k', '2')],
    ['INVALID_CONTENT', (_, doc) => doc.append(doc.createCDATASection('x'))],
  ])('%s is refused at the save, of a clone too: %#', (code, edit) => {
    const doc = parseXml('<r xmlns:p="urn:p" xmlns:q="urn:p" p:k="1"/>');
    edit(doc.getRootElement().dom, doc.dom);
    expect([errorOf(() => doc.toBytes()).code, errorOf(() => doc.clone().asXML()).code]).toEqual([code, code]);
  });
});

test('values of several megabytes are written, moved and edited', () => {
  const huge = 'A'.repeat(4 << 20);
  const doc = parseXml(`<r xmlns:p="urn:p"><w k="p:x ${huge}">€&#38;${huge}<![CDATA[€${huge}]]></w></r>`);
  const w = doc.requireElement('//w');
  expect(w.asXML().length).toBeGreaterThan(3 * huge.length);
  w.setAttribute('k', `€${huge}`).getContent()[0].setText(`é&${huge}€`);
  expect(textOf(doc.toBytes({ encoding: 'US-ASCII' })).replaceAll(huge, '…')).toContain(
    '<w k="&#8364;…">&#233;&#38;…&#8364;<![CDATA[]]>&#8364;<![CDATA[…]]></w>',
  );
});
