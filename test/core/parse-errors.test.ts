import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { parseSax, parseXml, XmlError, XmlParseError } from 'xmlwright';
import { repairXml } from 'xmlwright/repair';
import { chunked, errorOf } from '../support/helpers.js';

test('an error has the source name, place, cause and excerpt', () => {
  const error = errorOf(() => parseXml('<p>\n  <version>1.2</verison>\n</p>', { sourceName: 'pom.xml' }));
  expect(error).toBeInstanceOf(XmlParseError);
  expect(error).toMatchObject({ code: 'MISMATCHED_TAG', line: 2, column: 15, sourceName: 'pom.xml' });
  expect(
    error.message,
  ).toBe(`pom.xml:2:15: expected </version> (opened at 2:3) but found </verison>; try repairXml from 'xmlwright/repair'
  2 |   <version>1.2</verison>
    |               ^`);
});

test('the excerpt of a long line is short, and holds no control characters', () => {
  const { message } = errorOf(() => parseXml(`<r>\u009b${'x'.repeat(5000)}\u009b& ${'y'.repeat(5000)}</r>`));
  expect(message.length).toBeLessThan(350);
  expect(message).toMatch(/…x+\?& y+…\n.* \^$/);
});

test.each([
  ['', 1, /the input is empty/],
  [' \n', 1, /empty but for whitespace/],
  ['config/pom.xml', 1, /readXml/],
  ['{"a":1}', 1, /is this XML\?/],
  ['<!--c-->', 9, /no root element/],
  ['<r>R & D</r>', 6, /write &amp;/],
  ['<r a="x?y&z=1"/>', 10, /write &amp;/],
  ['<r>&nbsp;</r>', 4, /&nbsp; is not declared.*entities option/],
  ['<r>&#0;</r>', 4, /U\+0000/],
  ['<r>&#xD800;</r>', 4, /U\+D800/],
  ['<r>&#X41;</r>', 4, /&#xE9;/],
  ['<r>\u0001</r>', 4, /U\+0001 is not allowed/],
  ['<r>\ud800</r>', 4, /U\+D800/],
  ['<r>a < b</r>', 7, /write < as &lt;/],
  ['<r>]]></r>', 4, /]]&gt;/],
  ['<r><a>', 7, /expected <\/a> \(opened at 1:4\) but the input ends/],
  ['<r a="1', 6, /closing quote/],
  ['<r a=1/>', 6, /a quote to open the value of a/],
  ['<r checked/>', 11, /="…" after the attribute name checked/],
  ['<r a="1"b="2"/>', 9, /a space between attributes/],
  ['<r a="1" a="2"/>', 10, /attribute a twice/],
  ['<r xmlns:a="u" xmlns:b="u" a:k="" b:k=""/>', 35, /two attributes are named k/],
  ['<p:r/>', 2, /add xmlns:p=/],
  ['<a:b:c/>', 2, /colon/],
  ['<r xmlns:p=""/>', 4, /not empty/],
  ['<a/><b/>', 5, /second root/],
  ['<a/>text', 5, /follow the root/],
  ['<a/></a>', 5, /no open element/],
  ['<r><!-- a -- b --></r>', 11, /"--"/],
  ['<r><![CDATA[x</r>', 4, /]]> is missing/],
  ['<!doctype html><html/>', 1, /in capitals/],
  ['<!--c--><?xml version="1.0"?><r/>', 9, /very start/],
  ['<?xml encoding="UTF-8"?><r/>', 7, /version="1.0"/],
  ['<!DOCTYPE r [<!ELEMENT r (a|b,c)>]><r/>', 30, /expected '\|' or '\)'/],
  ['<!DOCTYPE r [<!ENTITY e "<a>">]><r>&e;</a></r>', 36, /must end in the entity/],
  ['<!DOCTYPE r [<!ENTITY e "&e;">]><r>&e;</r>', 36, /refers to itself/],
  ['<!DOCTYPE r [<!ENTITY e "<a/>&e;">]><r>&e;</r>', 40, /refers to itself/],
])('%j', (xml, column, message) => {
  const error = errorOf(() => parseXml(xml));
  expect(error).toBeInstanceOf(XmlParseError);
  expect([error.reason, error.column]).toEqual([expect.stringMatching(message), column]);
});

test.each([undefined, null, 5, {}])('%j is not input', (input) => {
  expect(errorOf(() => parseXml(input))).toBeInstanceOf(XmlError);
});

test('whitespace before the declaration warns, and is saved', () => {
  const xml = '\n  <?xml version="1.0"?>\n  <r/>\n';
  const doc = parseXml(xml);
  expect([doc.asXML(), doc.getWarnings()]).toMatchObject([xml, [{ code: 'LEADING_WHITESPACE', line: 2, column: 3 }]]);
  expect(errorOf(() => parseXml(xml, { strict: true }))).toBeInstanceOf(XmlParseError);
});

const conflict = (ours, theirs) => `<<<<<<< HEAD\n${ours}\n=======\n${theirs}\n>>>>>>> topic\n`;

test.each([
  [`<r>\n${conflict('<a/>', '<b/>')}</r>`, 2],
  [`<r\n${conflict('a="1"', 'a="2"')}/>`, 2],
  [`<r a="\n${conflict('1', '2')}"/>`, 2],
  [conflict('<a/>', '<b/>'), 1],
  [`<r/>\r\n${conflict('', '')}`, 2],
  [`<!DOCTYPE r [\n${conflict('', '')}]><r/>`, 2],
  ['<r\na="1"\n=======\na="2"/>', 3],
  ['<r/>\n>>>>>>> topic', 2],
])('a conflict marker is named in %j', async (xml, line) => {
  const error = errorOf(() => parseXml(xml));
  expect(error).toMatchObject({ line, reason: expect.stringContaining('git conflict marker') });
  await expect(parseSax(chunked(xml, [1]), {})).rejects.toThrow(error.message);
});

test('what only looks like a conflict marker is not one', () => {
  expect(parseXml('<r>\n=======\n</r>').getValue()).toBe('\n=======\n');
  expect(errorOf(() => parseXml('<r>a <<<<<<< b</r>')).reason).toContain('&lt;');
});

test.each([
  ['PK\x03\x04\x14\0\x06\0\x08\0\0\0!\0\xdf\xa4', /ZIP archive.*\.docx/],
  [gzipSync('<r/>').toString('latin1'), /gzip/],
  ['BZh91AY&SY\xc1', /bzip2/],
  ['\xfd7zXZ\0\0\x04', /with xz/],
  ['(\xb5/\xfd$\x05', /zstd/],
  ["7z\xbc\xaf'\x1c\0\x04", /7z archive/],
  [`${'a.xml'.padEnd(257, '\0')}ustar  \0`, /tar archive/],
  ['\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1', /Office file/],
  ['%PDF-1.7\n%\xe2\xe3', /PDF/],
  ['\x89PNG\r\n\x1a\n', /PNG/],
  ['bplist00\xd1\x01', /property list/],
  ['\x03\0\x08\0\x10\x07\0\0', /Android/],
  ['version https://git-lfs.github.com/spec/v1\n', /git lfs pull/],
])('another kind of file is named: %#', async (content, reason) => {
  const bytes = Buffer.from(content, 'latin1');
  for (const input of [bytes, bytes.toString()]) expect(errorOf(() => parseXml(input)).reason).toMatch(reason);
  await expect(parseSax(chunked(bytes, [1]), {})).rejects.toThrow(reason);
});

test.each([
  '<a>R&D</a>',
  '<a><b></a>',
  '<a b=1/>',
  '<a/><b/>',
  '<a>&nbsp;</a>',
  '<a>\0</a>',
  'Notice: x <a/>',
  '<p:a/>',
])('the error for %j names repairXml, which mends it', (xml) => {
  const { message, reason } = errorOf(() => parseXml(xml));
  expect([message, reason].map((text) => text.includes('repairXml'))).toEqual([true, false]);
  expect(parseXml(repairXml(xml).output).getRootElement()).toBeDefined();
});

test.each([
  () => parseXml(''),
  () => parseXml('<!--c-->'),
  () => parseXml('no markup'),
  () => parseXml('{\n"a": "<b/>"}'),
  () => parseXml(gzipSync('<r/>')),
  () => parseXml(conflict('<a/>', '<b/>')),
  () => parseXml('<a><b/></a>', { limits: { depth: 1 } }),
  () => parseXml('<!DOCTYPE a><a/>', { allowDoctype: false }),
  () => parseXml('<!DOCTYPE a SYSTEM "a.dtd"><a/>', { resolveExternal: () => '<!oops>' }),
  () => parseXml('<a/>').getRootElement().addXml('<b>'),
])('an error that repair cannot mend does not name it: %s', (parse) => {
  const error = errorOf(parse);
  expect(error).toBeInstanceOf(XmlParseError);
  expect(error.message).not.toContain('repair');
});
