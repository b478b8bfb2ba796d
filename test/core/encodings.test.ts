import { expect, test } from 'vitest';
import { editStream, parseXml, XmlParseError } from 'xmlwright';
import { chunked, collect, errorOf } from '../support/helpers.js';

const bytes = (...parts) => Buffer.concat(parts.map((part) => Buffer.from(part, 'latin1')));
const hex = (digits) => Buffer.from(digits, 'hex');
const declaration = (label) => `<?xml version="1.0" encoding="${label}"?>`;
const utf16be = (text) => Buffer.from(text, 'utf16le').swap16();
const saved = (doc, format?) => Buffer.from(doc.toBytes(format));

test.each([
  ['utf-8', 'c3a9f09f9880', 'é😀'],
  ['ISO-8859-1', 'e980', 'é\u0080'],
  ['iso-8859-2', 'b3', 'ł'],
  ['ISO-8859-9', 'f080', 'ğ\u0080'],
  ['ISO-8859-15', 'a4', '€'],
  ['Windows-1252', '8093', '€“'],
  ['windows-1251', 'df', 'Я'],
  ['KOI8-R', 'f1', 'Я'],
  ['GB2312', 'd6d08140', '中丂'],
  ['gbk', 'a2e380', '€€'],
  ['GB18030', '81308130d6d0', '\u0080中'],
  ['Big5', 'a4a4a2cca4518862', '中十十Ê̄'],
  ['Shift_JIS', '93fab1879081e0ed40', '日ｱ≒≒纊'],
  ['EUC-JP', 'c6fc8fb0a1', '日丂'],
  ['euc-kr', 'c7d1', '한'],
])('%s is read, and saved as it came', async (label, digits, text) => {
  const file = (attribute) =>
    bytes(declaration(label), `<r><a${attribute}>`, hex(digits), '</a><b c="', hex(digits), '"/></r>');
  const doc = parseXml(file(''), { strict: true });
  expect([doc.getValue(), doc.getEncoding(), saved(doc)]).toEqual([text, label, file('')]);
  const edit = (a) => a.setAttribute('k', 1);
  edit(doc.requireElement('//a'));
  expect(saved(doc)).toEqual(file(' k="1"'));
  expect(Buffer.concat(await collect(editStream(chunked(file(''), [1]), 'a', edit)))).toEqual(file(' k="1"'));
});

test.each([
  ['UTF-8 with a BOM', Buffer.from('\ufeff<r>é</r>'), 0],
  ['UTF-16LE', Buffer.from(`\ufeff${declaration('UTF-16')}<r>é</r>`, 'utf16le'), 0],
  ['UTF-16BE', utf16be('\ufeff<r>é</r>'), 0],
  ['UTF-16BE by its label', utf16be(`${declaration('UTF-16BE')}<r>é</r>`), 0],
  ['UTF-8 labelled utf-16', Buffer.from(`${declaration('utf-16')}<r>é</r>`), 1],
  ['UTF-16 labelled UTF-8', Buffer.from(`${declaration('UTF-8')}<r>é</r>`, 'utf16le'), 1],
  ['a UTF-8 BOM against the label', Buffer.from(`\ufeff${declaration('ISO-8859-1')}<r>é</r>`), 1],
  ['a UTF-16 BOM against the label', utf16be(`\ufeff${declaration('UTF-8')}<r>é</r>`), 1],
  ['blank lines before the label', bytes('\r\n', declaration('ISO-8859-1'), '<r>é</r>'), 1],
])('%s', (_, file, warnings) => {
  const doc = parseXml(file);
  expect([doc.getValue(), doc.getWarnings().length, saved(doc)]).toEqual(['é', warnings, file]);
  const strictly = () => parseXml(file, { strict: true });
  if (warnings) expect(errorOf(strictly)).toBeInstanceOf(XmlParseError);
  else expect(strictly().getValue()).toBe('é');
});

test.each([
  ['UTF-8', 'e9'],
  ['UTF-8', 'eda080'],
  ['US-ASCII', 'e9'],
  ['Shift_JIS', '81'],
  ['windows-1253', 'aa'],
])('bad bytes in %s are an error with their place', (label, digits) => {
  const error = errorOf(() => parseXml(bytes(declaration(label), '\n<r>caf', hex(digits), ' </r>')));
  expect(error).toMatchObject({
    code: 'INVALID_ENCODING',
    line: 2,
    column: 7,
    reason: expect.stringContaining('encoding option'),
  });
});

test('the encoding option overrides the label', () => {
  const file = bytes(declaration('UTF-8'), '<r>\x80</r>');
  const doc = parseXml(file, { encoding: 'windows-1252' });
  expect([doc.getValue(), saved(doc)]).toEqual(['€', file]);
  expect(saved(doc, { encoding: 'windows-1252' })).toEqual(bytes(declaration('windows-1252'), '<r>\x80</r>'));
  expect(saved(doc, { encoding: 'UTF-8' }).toString()).toBe(`${declaration('UTF-8')}<r>€</r>`);
});

test('an unknown encoding is named', () => {
  expect(errorOf(() => parseXml(bytes(declaration('EBCDIC-X'), '<r/>'))).message).toMatch(/EBCDIC-X is not supported/);
  expect(errorOf(() => parseXml(hex('fffe00003c000000'))).message).toMatch(/UTF-32/);
});

test('a string is stored in the encoding that it declares', () => {
  expect(saved(parseXml(`${declaration('ISO-8859-1')}<r>é€</r>`))).toEqual(
    bytes(declaration('ISO-8859-1'), '<r>é&#8364;</r>'),
  );
  expect(saved(parseXml(`${declaration('utf-16')}<r/>`))).toEqual(
    Buffer.from(`\ufeff${declaration('utf-16')}<r/>`, 'utf16le'),
  );
  expect(saved(parseXml(`${declaration('x-unknown')}<r/>`)).toString()).toBe(`${declaration('UTF-8')}<r/>`);
  const doc = parseXml('\ufeff<r/>', { strict: true });
  expect([doc.asXML(), doc.getWarnings(), saved(doc)]).toEqual(['\ufeff<r/>', [], Buffer.from('\ufeff<r/>')]);
});

test('a character that the encoding lacks becomes a reference, or an error where there are none', () => {
  const root = () => parseXml(bytes(declaration('Shift_JIS'), '<r/>')).getRootElement();
  const doc = root().setAttribute('a', '¥').addText('😀①').addCDATA('<é>').getDocument();
  expect(saved(doc).toString()).toContain('<r a="&#165;">&#128512;&#9312;<![CDATA[<]]>&#233;<![CDATA[>]]></r>');
  for (const edited of [root().addComment('é'), root().addElement('é')]) {
    expect(errorOf(() => edited.getDocument().toBytes()).message).toMatch(/Shift_JIS has no 'é' \(U\+00E9\)/);
  }
});

test('saving in another encoding declares it', () => {
  const doc = parseXml(Buffer.from("\ufeff<?xml version='1.0' standalone='yes'?><r a='é'>€</r>"));
  expect(saved(doc, { encoding: 'latin1' })).toEqual(
    bytes("<?xml version='1.0' encoding='latin1' standalone='yes'?><r a='é'>&#8364;</r>"),
  );
  expect(parseXml(doc.toBytes({ encoding: 'UTF-16' }), { strict: true }).getValue()).toBe('€');
});

test.each([
  ['cp932', '8740', '①', 'Windows-31J'],
  ['MS932', '8740', '①', 'Windows-31J'],
  ['SJIS', '93fa', '日', 'Shift_JIS'],
  ['EUC_JP', 'c6fc', '日', 'EUC-JP'],
  ['cp936', '8140', '丂', 'GBK'],
  ['cp949', '8141', '갂', 'EUC-KR'],
  ['cp950', 'a4a4', '中', 'Big5'],
  ['ISO8859_1', 'e980', 'é\u0080', 'ISO-8859-1'],
  ['ISO_8859-11', 'a1', 'ก', 'ISO-8859-11'],
  ['latin9', 'a4', '€', 'ISO-8859-15'],
  ['Cp1252', '80', '€', 'windows-1252'],
  ['MacRoman', '8e', 'é', 'macintosh'],
  ['IBM850', '82d5ff', 'éı\u00a0', 'IBM850'],
  ['cp858', 'd5', '€', 'IBM00858'],
  ['IBM437', '9be1', '¢ß', 'IBM437'],
  ['ibm-865', '9be1', 'øß', 'IBM865'],
  ['utf8', 'c3a9', 'é', 'UTF-8'],
])('the label %s is read and kept, and a new one is the registered name', (label, digits, text, name) => {
  const file = bytes(declaration(label), '<r>', hex(digits), '</r>');
  const doc = parseXml(file, { strict: true });
  expect([doc.getValue(), saved(doc), saved(doc, { encoding: label })]).toEqual([text, file, file]);
  const converted = parseXml(parseXml(`${declaration('UTF-16')}<r>${text}</r>`).toBytes({ encoding: label }));
  expect([converted.getEncoding(), converted.getValue()]).toEqual([name, text]);
});

test('an alias is never written', () => {
  expect(parseXml(parseXml('<r/>').toBytes({ encoding: 'ucs2' })).getEncoding()).toBe('UTF-16');
  const root = parseXml('<r/>').getRootElement();
  expect(root.asXML({ encoding: 'utf8', declaration: true })).toContain('encoding="UTF-8"');
  const unlabelled = parseXml(bytes('<r>\x80</r>'), { encoding: 'cp1252' });
  expect(saved(unlabelled, { declaration: true })).toEqual(bytes(declaration('windows-1252'), '\n<r>\x80</r>'));
});

test.each([
  ['Big5', 'П～'],
  ['SJIS', '①～\\~'],
  ['x-sjis', '①－'],
  ['EUC-JP', '①～'],
  ['csEUCKR', '갂'],
  ['GB2312', '丂·'],
  ['GBK', '€'],
  ['KOI8-U', 'ў'],
  ['windows-1252', '\x81'],
])('in %s, other parsers disagree on %j, so new text has references', (label, text) => {
  const doc = parseXml(bytes(declaration(label), '<r/>'));
  doc.getRootElement().setAttribute('k', text).setText(text);
  const references = [...text].map((character) => `&#${character.codePointAt(0)};`).join('');
  expect(saved(doc).toString()).toBe(`${declaration(label)}<r k="${references}">${references}</r>`);
});

test('a comment takes a character that other parsers can at least read', () => {
  const doc = parseXml(bytes(declaration('Shift_JIS'), '<r/>'));
  doc.getRootElement().addComment('～\\');
  expect(saved(doc)).toEqual(bytes(declaration('Shift_JIS'), '<r><!--\x81\x60\\--></r>'));
});

test('a declaration that the bytes need is dropped only if the encoding is named', () => {
  const latin1 = (text) => parseXml(bytes(declaration('ISO-8859-1'), `<r>${text}</r>`));
  for (const doc of [latin1('é'), parseXml(utf16be(`${declaration('UTF-16BE')}<r/>`))])
    expect(errorOf(() => doc.toBytes({ declaration: false })).code).toBe('UNDECLARED_ENCODING');
  expect(saved(latin1('e'), { declaration: false })).toEqual(bytes('<r>e</r>'));
  expect(saved(latin1('é'), { declaration: false, encoding: 'ISO-8859-1' })).toEqual(bytes('<r>é</r>'));
  expect(saved(latin1('é'), { declaration: false, encoding: 'UTF-8' }).toString()).toBe('<r>é</r>');
});
