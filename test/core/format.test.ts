import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { errorOf } from '../support/helpers.js';

test.each([
  ['<d><p>Go <i>now</i>!</p></d>', { layout: 'pretty' }, '<d>\n  <p>Go <i>now</i>!</p>\n</d>'],
  [
    '<d><p>a<q><i/></q></p><e> </e></d>',
    { layout: 'pretty', indent: '\t' },
    '<d>\n\t<p>a<q><i/></q></p>\n\t<e> </e>\n</d>',
  ],
  [
    '<d><p xml:space="preserve"><i/></p></d>',
    { layout: 'pretty', indent: 1 },
    '<d>\n <p xml:space="preserve"><i/></p>\n</d>',
  ],
  [
    '<?xml version="1.0"?><!--c--><d><a/></d>',
    { layout: 'pretty' },
    '<?xml version="1.0"?>\n<!--c-->\n<d>\n  <a/>\n</d>',
  ],
  ['<d><a/></d>\r\n', { layout: 'pretty' }, '<d>\r\n  <a/>\r\n</d>\r\n'],
  ['<d>\n  <a> x </a>\n  <!--c-->\n</d>\n', { layout: 'compact' }, '<d><a> x </a><!--c--></d>\n'],
  ['<d>\n <a\r b="1">x\n</a>\r\n</d>', { newline: '\r\n' }, '<d>\r\n <a\r\n b="1">x\r\n</a>\r\n</d>'],
  ['<d><a /><b></b></d>', { expandEmptyElements: true }, '<d><a></a><b></b></d>'],
  [`<d a='"' b='&#49;'/>`, { quote: '"' }, '<d a="&quot;" b="&#49;"/>'],
  ['<?xml version="1.0"?>\n<d/>', { declaration: false }, '<d/>'],
  ['<d/>', { declaration: true }, '<?xml version="1.0" encoding="UTF-8"?>\n<d/>'],
  ['<d>€</d>', { encoding: 'US-ASCII' }, '<?xml version="1.0" encoding="US-ASCII"?>\n<d>&#8364;</d>'],
])('%j with %j', (input, format, written) => {
  expect(parseXml(input).asXML(format)).toBe(written);
});

test.each([
  [{ layout: 'nice' }, /layout must be "preserve" or "pretty" or "compact"/],
  [{ indent: '--' }, /indent must be spaces and tabs/],
  [{ inline: 'p' }, /inline must be an array of element names/],
  [{ inline: ['p, q'] }, /not "p, q"/],
  [{ blankLine: true }, /no format option blankLine; did you mean blankLines/],
  [{ pretty: true }, /no format option pretty; they are layout/],
  [{ encoding: 'klingon' }, /"klingon" is not supported/],
])('%j is refused', (format, message) => {
  expect(errorOf(() => parseXml('<r/>').toBytes(format)).message).toMatch(message);
});

test('each kind of node can be written alone', () => {
  const doc = parseXml(`<r xmlns:p="urn:p" a='&lt;'>x&amp;<![CDATA[c]]><!--n--><?p d?></r>`);
  const nodes = [...doc.getRootElement().getContent(), ...doc.selectNodes('/r/@a | /r/namespace::p')];
  expect(nodes.map(String)).toEqual(['x&amp;', '<![CDATA[c]]>', '<!--n-->', '<?p d?>', 'xmlns:p="urn:p"', 'a="&lt;"']);
});

test('ignored comments and whitespace are in neither the tree nor the output', () => {
  const xml = '<r>\n  <!--c-->\n  <a> </a>\n  <p><b/> and <!--d--><i/> </p>\n</r>';
  expect(parseXml(xml, { ignoreComments: true }).asXML()).toBe('<r>\n  <a> </a>\n  <p><b/> and <i/> </p>\n</r>');
  const doc = parseXml(xml, { ignoreWhitespace: true });
  expect(doc.getRootElement().getContent()).toHaveLength(3);
  expect(doc.asXML()).toBe('<r><!--c--><a> </a><p><b/> and <!--d--><i/> </p></r>');
});
