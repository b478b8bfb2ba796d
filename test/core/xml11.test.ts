import { describe, expect, test } from 'vitest';
import { Document, editStream, parseElement, parseEvents, parseXml, streamElements } from 'xmlwright';
import { chunked, collect, edited, errorOf, textOf, utf8 } from '../support/helpers.js';

const DECLARATION = "<?xml version='1.1'?>";
const JENKINS = `${DECLARATION}<r><s k="&#1;">&#x1b;[0m</s></r>`;

test('references to control characters load, and are saved as they were', () => {
  const doc = parseXml(JENKINS, { strict: true });
  expect([doc.selectStrings('//@k | //s'), doc.asXML()]).toEqual([['\x1b[0m', '\x01'], JENKINS]);
  expect(parseXml(`${DECLARATION}<!DOCTYPE r [<!ENTITY e "&#7;">]><r>&e;</r>`).getValue()).toBe('\x07');
});

test.each([`${DECLARATION}<r>&#0;</r>`, `${DECLARATION}<r>\x1b</r>`, '<?xml version="1.0"?><r>&#x1b;</r>'])(
  '%j is refused',
  (xml) => expect(errorOf(() => parseXml(xml)).code).toBe('INVALID_CHARACTER'),
);

test('new control characters and line ends are written as references', () => {
  const value = '\x1b\x7f\x85\x9f\u2028';
  const spelled = '&#x1b;&#x7f;&#x85;&#x9f;&#x2028;';
  expect(edited(`${DECLARATION}<r/>`, (r) => r.setAttribute('k', value).addText(value).addCDATA('a\x85b'))).toBe(
    `${DECLARATION}<r k="${spelled}">${spelled}<![CDATA[a]]>&#x85;<![CDATA[b]]></r>`,
  );
  expect(edited(`${DECLARATION}<r/>`, (r) => r.addXml('<s>&#27;\u2028</s>'))).toContain('<s>&#27;&#x2028;</s>');
  expect(errorOf(() => edited(`${DECLARATION}<r/>`, (r) => r.addComment('\x80'))).code).toBe('INVALID_CHARACTER');
});

test('what comes from XML 1.0 keeps its meaning', () => {
  const moved = () => parseElement('<s k="\x85">\u2028\x80</s>');
  expect(edited(`${DECLARATION}<r/>`, (r) => r.addContent(moved()))).toContain('<s k="&#x85;">&#x2028;&#x80;</s>');
  expect(edited('<r/>', (r) => r.addContent(moved()))).toBe('<r><s k="\x85">\u2028\x80</s></r>');
});

describe('a control character outside its document', () => {
  const s = () => parseXml(JENKINS).requireElement('//s');

  test('is a reference in a node written alone', () => {
    expect(s().asXML()).toBe('<s k="&#1;">&#x1b;[0m</s>');
    expect(s().addElement('n').setText('\x02').asXML()).toBe('<n>&#x2;</n>');
    expect(parseXml(s().asXML({ declaration: true })).getValue()).toBe('\x1b[0m');
  });

  test.each([
    () => edited('<r/>', (r) => r.addContent(s().detach())),
    () => new Document(s().clone()).toBytes(),
    () => parseXml(JENKINS).toBytes({ declaration: false }),
    () => parseXml(`${DECLARATION}<!DOCTYPE r [<!ENTITY e "&#7;">]><r/>`).toBytes({ declaration: false }),
  ])('is refused in XML 1.0: %#', (save) => {
    expect(errorOf(save)).toMatchObject({ code: 'INVALID_CHARACTER', message: expect.stringContaining('"1.1"') });
  });
});

describe('U+0085 and U+2028 end lines', () => {
  const XML = `${DECLARATION}\x85<r><s\u2028k="a\x85b">1\x852\r\x853\u20284\r\u20285</s><t/></r>`;
  const VALUES = ['1\n2\n3\n4\n\n5', 'a b'];

  test('in a tree, which saves them as they were', () => {
    const doc = parseXml(utf8(XML));
    expect([doc.selectStrings('//s | //@k'), doc.asXML()]).toEqual([VALUES, XML]);
    expect(edited(XML, (r) => r.requireChild('s').setText(`${VALUES[0]}!`))).toBe(XML.replace('5<', '5!<'));
  });

  test('and are plain ones wherever XML 1.0 may be assumed', () => {
    const doc = parseXml(XML);
    for (const xml of [doc.requireElement('//s').asXML(), doc.asXML({ declaration: false })])
      expect(parseXml(xml).selectStrings('//s | //@k')).toEqual(VALUES);
    expect(parseXml(doc.toBytes({ encoding: 'US-ASCII' })).selectStrings('//s | //@k')).toEqual(VALUES);
  });

  test('in a stream, however it is cut', async () => {
    const [s] = await collect(streamElements(chunked(utf8(XML), [1]), 's'));
    expect(s.selectStrings('. | @k')).toEqual(VALUES);
    const output = await collect(editStream(chunked(utf8(XML), [1]), 't', (t) => t.setText('\x1b\x85')));
    expect(textOf(Buffer.concat(output))).toBe(XML.replace('<t/>', '<t>&#x1b;&#x85;</t>'));
  });

  test('but not in XML 1.0', () => expect(parseXml('<r>\x85\u2028</r>').getValue()).toBe('\x85\u2028'));
});

describe.each([
  [`${DECLARATION}<r>\x7f</r>`, 'INVALID_CHARACTER', 25],
  [`${DECLARATION}<r k="\x80\x81"/>`, 'INVALID_CHARACTER', 28],
  [`${DECLARATION}<r><!--\x84--></r>`, 'INVALID_CHARACTER', 29],
  [`${DECLARATION}<r><![CDATA[\x86]]></r>`, 'INVALID_CHARACTER', 34],
  [`${DECLARATION}<!DOCTYPE r [<!ENTITY e "\x9f">]><r/>`, 'INVALID_CHARACTER', 47],
  ["<?xml version='1.1'\x85?><r/>", 'INVALID_DECLARATION', 20],
  ["<?xml version='1.1'\u2028encoding='UTF-8'?><r/>", 'INVALID_DECLARATION', 20],
])('%j', (xml, code, column) => {
  test('loads with one warning, and is saved as it was', () => {
    const doc = parseXml(xml);
    expect([doc.getWarnings(), doc.asXML()]).toMatchObject([[{ code, line: 1, column }], xml]);
  });

  test('is refused under strict, and a stream agrees however it is cut', async () => {
    const { message, ...error } = errorOf(() => parseXml(xml, { strict: true }));
    expect(error).toMatchObject({ code, line: 1, column });
    await expect(collect(streamElements(chunked(utf8(xml), [1]), 'r', { strict: true }))).rejects.toThrow(message);
    const warnings = [];
    await collect(streamElements(chunked(xml, [1]), 'r', { onWarning: (warning) => warnings.push(warning) }));
    expect(warnings).toEqual(parseXml(xml).getWarnings());
  });
});

test('strict allows those characters in XML 1.0 and as references, and line ends after the declaration', () => {
  for (const xml of ['<r>\x7f\x80</r>', `${DECLARATION}\x85<r>&#x7f;&#x80;\x85\xa0</r>`])
    expect([...parseEvents(xml, { strict: true })].at(-1).type).toBe('endDocument');
});

test.each(['a\x80', '<?xml version="1.1"\x85encoding="UTF-8"?>a', '<?xml\x85encoding="UTF-8"?>a'])(
  'strict refuses the external entity %j',
  (text) => {
    const xml = `${DECLARATION}<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]><r>&e;</r>`;
    expect(parseXml(xml, { resolveExternal: () => text }).getValue()).toMatch(/^a/);
    expect(() => parseXml(xml, { resolveExternal: () => text, strict: true })).toThrow(/e\.xml: .*strict/);
  },
);
