import { expect, test } from 'vitest';
import { editStream, parseElement, parseXml, streamElements } from 'xmlwright';
import { chunked, collect, edited, errorOf, textOf } from '../support/helpers.js';

const XML = '<r><a><p:b p:k="1"/></a><c xmlns:p="urn:own"><p:b/></c></r>';
const options = { namespaces: { p: 'urn:p', unused: 'urn:unused' } };
const editedStream = async (xml, pattern, edit) =>
  textOf(Buffer.concat(await collect(editStream(chunked(xml, [3]), pattern, edit, options))));

test('they serve only where the file declares nothing', () => {
  const doc = parseXml(XML, options);
  expect(doc.selectStrings('//*:b/namespace-uri()')).toEqual(['urn:p', 'urn:own']);
  expect(errorOf(() => parseXml(XML)).message).toContain('namespaces option');
  expect(
    parseXml('<r/>', { namespaces: { '': 'urn:d' } })
      .getRootElement()
      .getNamespaceURI(),
  ).toBe('');
  expect(errorOf(() => parseXml(XML, { namespaces: 'p' })).code).toBe('INVALID_OPTION');
});

test('names and XPath see them', () => {
  const doc = parseXml(XML, options);
  expect([doc.selectStrings('//p:b/@p:k'), doc.selectStrings('//unused:b')]).toEqual([['1'], []]);
  const a = doc.requireElement('//a');
  expect(a.requireChild('p:b').attributeValue('k', 'urn:p')).toBe('1');
  expect(a.addElement('p:n').getNamespaceURI()).toBe('urn:p');
});

test('a save declares none that the file does without, and any other', () => {
  const edit = (r) => {
    r.addContent(r.requireElement('a/p:b').detach().setAttribute('p:k', 2)).addXml('<p:x/>');
    r.addElement('unused:n');
  };
  expect(edited(XML, () => {}, undefined, options)).toBe(XML);
  expect(edited(XML, edit, undefined, options)).toBe(
    '<r><a></a><c xmlns:p="urn:own"><p:b/></c><p:b p:k="2"/><p:x/><unused:n xmlns:unused="urn:unused"/></r>',
  );
});

test('what leaves the document declares them', () => {
  const declared = '<a xmlns:p="urn:p"><p:b p:k="1"/></a>';
  const a = () => parseXml(XML, options).requireElement('//a');
  expect([a().asXML(), parseElement('<a><p:b p:k="1"/></a>', options).asXML()]).toEqual([declared, declared]);
  expect(edited('<o/>', (o) => o.addContent(a().detach()))).toBe(`<o>${declared}</o>`);
  expect(parseXml(XML, options).getRootElement().asXML()).toBe(XML.replace('<r>', '<r xmlns:p="urn:p">'));
});

test('in a stream', async () => {
  const records = await collect(streamElements(chunked(XML, [3]), 'a', options));
  expect(records.map((a) => [a.selectString('p:b/@p:k'), a.asXML()])).toEqual([
    ['1', '<a xmlns:p="urn:p"><p:b p:k="1"/></a>'],
  ]);
  const edit = (b) => b.setAttribute('p:k', 2).getParent().addElement('p:n');
  expect(await editedStream(XML, 'p:b', edit)).toBe(XML.replace('"1"/>', '"2"/><p:n/>'));
  expect(await editedStream(XML, '/r', (r) => r.setAttribute('p:k', 3))).toBe(XML.replace('<r>', '<r p:k="3">'));
});

test('a prefix that was given for the pattern alone is still declared', async () => {
  expect(await editedStream('<r><a/></r>', 'a', (a) => a.addElement('p:n', 'urn:p'))).toBe(
    '<r><a><p:n xmlns:p="urn:p"/></a></r>',
  );
});
