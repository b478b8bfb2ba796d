import { describe, expect, test } from 'vitest';
import { Comment, Element, editStream, parseEvents, parseSax, parseXml, streamElements } from 'xmlwright';
import { chunked, collect, errorOf, textOf, utf8 } from '../support/helpers.js';

const DECLARATION = '<?xml version="1.0" encoding="UTF-8"?>';
const fragment = true;

const read = (input, pattern, options?) => collect(streamElements(input, pattern, { fragment, ...options }));
const values = async (input, pattern, options?) => (await read(input, pattern, options)).map((e) => e.getValue());

/** The result must not depend on the chunks. */
async function edited(xml, pattern, edit) {
  const [whole, cut] = await Promise.all(
    [[utf8(xml)], chunked(utf8(xml), [1])].map(async (source) =>
      textOf(Buffer.concat(await collect(editStream(source, pattern, edit, { fragment })))),
    ),
  );
  expect(cut).toBe(whole);
  return whole;
}

const PATENTS = ['one', 'two']
  .map((n) => `${DECLARATION}\n<!DOCTYPE p [<!ENTITY e "${n}"><!ATTLIST t k CDATA "${n}">]>\n<p><t>&e;</t></p>\n`)
  .join('');

describe('reading', () => {
  test.each([
    '<e>1</e><e>2</e>',
    `${DECLARATION}\n<e>1</e>\n${DECLARATION}\n<e>2</e>\n`,
    `<e>1</e>${DECLARATION}<!--c--><?p?><e>2</e>${DECLARATION}`,
    `\ufeff${DECLARATION}<e>1</e>\r\n\ufeff<?xml version='1.0' encoding='utf8'?><e>2</e>`,
    `\n${DECLARATION}<!DOCTYPE log SYSTEM "logger.dtd"><e>1</e><e>2</e>`,
  ])('%j, however it is cut', async (xml) => {
    for (const input of [xml, chunked(xml, [1]), chunked(utf8(xml), [1])])
      expect(await values(input, '/e', { strict: true })).toEqual(['1', '2']);
  });

  test.each(['', ' \n', '<!--c-->'])('%j has no roots', async (xml) => {
    expect([await read(xml, 'e'), await edited(xml, 'e', () => {})]).toEqual([[], xml]);
  });

  test('each document has its own DTD, and its records keep it', async () => {
    const records = await read(PATENTS, 't');
    expect(records.map((t) => t.selectString('concat(., @k)'))).toEqual(['oneone', 'twotwo']);
    await expect(read(`${PATENTS}${DECLARATION}<t>&e;</t>`, 't')).rejects.toMatchObject({
      code: 'UNDECLARED_ENTITY',
      line: 7,
    });
  });

  test('standalone holds only for the document that says it', async () => {
    const [standalone, open] = ['<?xml version="1.0" standalone="yes"?>', '<!DOCTYPE e SYSTEM "e.dtd"><e>&x;</e>'];
    expect(await values(`${standalone}<e>1</e>${open}`, 'e')).toEqual(['1', '&x;']);
    await expect(read(`<e/>${standalone}${open}`, 'e')).rejects.toMatchObject({ code: 'UNDECLARED_ENTITY' });
  });

  test('a later DTD also applies where tags repeat often enough for the fast path', async () => {
    const tags = `<r>${'<a><t/></a>'.repeat(3000)}</r>`;
    const records = await read(`${tags}<!DOCTYPE r [<!ATTLIST t k CDATA "v">]>${tags}`, 'a[t/@k]');
    expect(records).toHaveLength(3000);
  });

  test('each root gives a prefix its own meaning', async () => {
    expect(await values('<p:e xmlns:p="urn:1">1</p:e><e/><p:e xmlns:p="urn:2">2</p:e>', 'p:e')).toEqual(['1', '2']);
  });

  test('events start and end once, with a doctype for each document', async () => {
    const document = ['doctype', 'startElement', 'startElement', 'text', 'endElement', 'endElement'];
    const events = [...parseEvents(PATENTS, { fragment })];
    expect(events.map(({ type }) => type)).toEqual(['startDocument', ...document, ...document, 'endDocument']);
    const texts = [];
    await parseSax(PATENTS, { characters: (text, { line }) => texts.push([text, line]) }, { fragment });
    expect(texts).toEqual([
      ['one', 3],
      ['two', 6],
    ]);
  });

  test.each([
    ['<e/>text<e/>', 'TEXT_OUTSIDE_ROOT'],
    ['<e/><e>', 'UNCLOSED_ELEMENT'],
    ['<e/></e>', 'MISMATCHED_TAG'],
    [`<e>${DECLARATION}</e>`, 'INVALID_DECLARATION'],
    ['<e><!DOCTYPE e></e>', 'INVALID_DTD'],
    ['<e/><?xml version="1.1"?><e/>', 'INVALID_DECLARATION'],
    ['<e/><?xml version="1.0" encoding="ISO-8859-1"?><e/>', 'ENCODING_MISMATCH'],
    ['<?xml version="1.0" encoding="ISO-8859-1"?><e/><?xml version="1.0"?><e/>', 'ENCODING_MISMATCH'],
  ])('%j is refused', (xml, code) => expect(read(utf8(xml), 'e')).rejects.toMatchObject({ code }));

  test('labels do not matter in a string, or with the encoding option', async () => {
    const xml = '<e>1</e><?xml version="1.0" encoding="ISO-8859-1"?><e>é</e>';
    expect(await values(xml, 'e')).toEqual(['1', 'é']);
    expect(await values(utf8(xml), 'e', { encoding: 'UTF-8' })).toEqual(['1', 'é']);
  });

  test('a second root is an error that names the option, and a tree never takes one', async () => {
    await expect(collect(streamElements('<e/><e/>', 'e'))).rejects.toThrow('{ fragment: true }');
    expect(errorOf(() => parseXml('<e/><e/>', { fragment })).code).toBe('MULTIPLE_ROOTS');
  });
});

describe('editing', () => {
  const LOG = '<e n="1">\r\n\t<m/>\r\n</e>\r\n<e n="2"/>\r\n<e n="3"/>\r\n';

  test.each([
    ['e', (e) => e.setAttribute('n', 0), LOG.replace(/\d/g, '0')],
    ['e[@n=1]', (e) => e.detach(), '<e n="2"/>\r\n<e n="3"/>\r\n'],
    ['e[@n=2]', (e) => e.detach(), LOG.replace('<e n="2"/>\r\n', '')],
    ['e[@n=3]', (e) => e.detach(), LOG.replace('<e n="3"/>\r\n', '')],
    ['e', (e) => e.detach(), ''],
    ['e[@n=1]', (e) => e.before(new Comment('c')), `<!--c-->\r\n${LOG}`],
    ['e[@n=3]', (e) => e.after(new Element('x')), `${LOG}<x/>\r\n`],
    ['e[@n=2]', (e) => e.replaceWith(new Element('x')), LOG.replace('<e n="2"/>', '<x/>')],
    ['e[@n=1]', (e) => e.addElement('x'), LOG.replace('<m/>', '<m/>\r\n\t<x/>')],
    ['m', (m) => m.after(new Element('x').setText(m.selectString('/e/@n'))), LOG.replace('<m/>', '<m/>\r\n\t<x>1</x>')],
  ])('%s: %s', async (pattern, edit, expected) => {
    expect(await edited(LOG, pattern, edit)).toBe(expected);
  });

  test('a root has no parent, and no text can stand beside it', async () => {
    await edited(LOG, 'e', (e) => expect(e.getParent()).toBeNull());
    await expect(edited(LOG, 'e', (e) => e.after('text'))).rejects.toMatchObject({ code: 'INVALID_CONTENT' });
  });

  test.each(['t', 'p'])("the references and defaults in %s stay as each document's DTD has them", async (name) => {
    expect(await edited(PATENTS, name, (e) => e.setAttribute('n', 1))).toBe(
      PATENTS.replaceAll(`<${name}>`, `<${name} n="1">`),
    );
  });

  test('what is left when the roots are removed can be read again', async () => {
    expect(await read(await edited(PATENTS, 'p', (p) => p.detach()), 'p')).toEqual([]);
  });
});
