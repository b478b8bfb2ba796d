import { Writable } from 'node:stream';
import { expect, test } from 'vitest';
import { Element, parseXml, XmlStreamWriter } from 'xmlwright';
import { errorOf } from '../support/helpers.js';

async function written(format, write) {
  const chunks = [];
  const writer = new XmlStreamWriter((chunk) => chunks.push(chunk), format);
  write(writer);
  await writer.close();
  return Buffer.concat(chunks).toString('latin1');
}

test('escapes, declares namespaces and encodes', async () => {
  const xml = await written({ encoding: 'ISO-8859-1' }, (writer) => {
    writer.doctype('r', null, 'r.dtd').startElement('r', 'urn:r').namespace('p', 'urn:p').attribute('p:k', '"\n');
    writer.startElement('q:a', 'urn:q').endElement().startElement('b').text('é€<').cdata(']]>').endElement();
    writer.comment('c').processingInstruction('t').endElement();
  });
  expect(xml).toBe(
    '<?xml version="1.0" encoding="ISO-8859-1"?>\n<!DOCTYPE r SYSTEM "r.dtd"><r xmlns="urn:r" xmlns:p="urn:p" p:k="&quot;&#10;">' +
      '<q:a xmlns:q="urn:q"/><b>é&#8364;&lt;<![CDATA[]]]]><![CDATA[>]]></b><!--c--><?t?></r>',
  );
});

test('indents, and takes whole elements without changing them', async () => {
  const doc = parseXml('<o xmlns:p="urn:p"><p:a><b/></p:a></o>');
  const fresh = new Element('n');
  const xml = await written({ indent: 2, declaration: false }, (writer) => {
    writer.comment('top').startElement('r', 'urn:r').element(doc.requireElement('//p:a')).element(fresh);
    writer
      .startElement('p')
      .text('a')
      .startElement('i')
      .startElement('u')
      .endElement()
      .endElement()
      .endElement()
      .endElement();
  });
  expect(xml).toBe(
    '<!--top-->\n<r xmlns="urn:r">\n  <p:a xmlns:p="urn:p">\n    <b xmlns=""/>\n  </p:a>\n  <n/>\n  <p>a<i><u/></i></p>\n</r>',
  );
  expect([doc.selectNumber('count(//*)'), fresh.getNamespaceURI()]).toEqual([3, '']);
});

test.each([
  ['INVALID_CONTENT', (writer) => writer.text('x')],
  ['NO_OPEN_ELEMENT', (writer) => writer.endElement()],
  ['INVALID_NAME', (writer) => writer.startElement('a b')],
  ['UNKNOWN_PREFIX', (writer) => writer.startElement('p:a')],
  ['NO_OPEN_TAG', (writer) => writer.startElement('a').text('x').attribute('k', 1)],
  ['DUPLICATE_ATTRIBUTE', (writer) => writer.startElement('a').attribute('k', 1).attribute('k', 2)],
  ['MULTIPLE_ROOTS', (writer) => writer.startElement('a').endElement().startElement('b')],
  ['INVALID_CHARACTER', (writer) => writer.startElement('a').text('\0')],
])('refuses with %s', (code, write) => {
  expect(errorOf(() => write(new XmlStreamWriter(() => {}))).code).toBe(code);
});

test('close refuses an unfinished document', async () => {
  await expect(written({}, () => {})).rejects.toMatchObject({ code: 'NO_ROOT' });
  await expect(written({}, (writer) => writer.startElement('a'))).rejects.toMatchObject({ code: 'UNCLOSED_ELEMENT' });
});

const SINKS = {
  node: (write, close) =>
    new Writable({
      highWaterMark: 1,
      write: (chunk, _, done) => write(chunk).then(() => done(), done),
      final: (done) => close() && done(),
    }),
  web: (write, close) => new WritableStream({ write, close }),
};

test.each(Object.keys(SINKS))('waits for a slow %s stream, and closes it', async (kind) => {
  const received = [];
  const slowly = (chunk) => new Promise(setImmediate).then(() => received.push(Buffer.from(chunk).toString()));
  const writer = new XmlStreamWriter(
    SINKS[kind](slowly, () => received.push('closed')),
    { declaration: false },
  ).startElement('r');
  for (let n = 1; n <= 3; n++) {
    await writer.text(n).flush();
    expect(received).toHaveLength(n);
  }
  await writer.endElement().close();
  expect(received).toEqual(['<r>1', '2', '3', '</r>', 'closed']);
  expect(errorOf(() => writer.comment('late')).code).toBe('WRITER_CLOSED');
});

test.each(Object.keys(SINKS))('reports the failure of a %s stream', async (kind) => {
  const writer = new XmlStreamWriter(
    SINKS[kind](
      () => Promise.reject(new Error('disk full')),
      () => true,
    ),
  );
  await expect(writer.startElement('r').text('x'.repeat(100_000)).endElement().close()).rejects.toThrow('disk full');
});

test('writes all of a text that XPath found in several pieces', async () => {
  const run = parseXml('<r>a<![CDATA[b]]></r>').selectSingleNode('//text()');
  const xml = await written({ declaration: false }, (writer) => writer.startElement('r').element(run).endElement());
  expect(xml).toBe('<r>a<![CDATA[b]]></r>');
});
