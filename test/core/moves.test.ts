import { describe, expect, test } from 'vitest';
import { Attribute, DocType, Document, Element, Namespace, parseElement, parseXml, XmlError } from 'xmlwright';
import { edited, errorOf } from '../support/helpers.js';

test('any child node has a next and a previous element', () => {
  const r = parseXml('<r xmlns:p="u" k="1"><a/>t<!--c--><p:a/><b/></r>').getRootElement();
  const [a, text, comment, prefixed, b] = r.getContent();
  expect(text.getNextElement()).toBe(prefixed);
  expect(comment.getPreviousElement()).toBe(a);
  expect(a.getNextElement('b')).toBe(b);
  expect(b.getPreviousElement('a')).toBe(a);
  expect(b.getPreviousElement('a', 'u')).toBe(prefixed);
  expect([a.getNextElement('a'), b.getNextElement(), r.getAttribute('k').getNextElement('p:a')]).toEqual([
    null,
    null,
    null,
  ]);
});

test('JSON shows a node as XML', () => {
  const r = parseElement('<r k="1">t</r>');
  expect(JSON.parse(JSON.stringify([r, r.getAttribute('k')]))).toEqual(['<r k="1">t</r>', 'k="1"']);
});

test('the parsers can be given to map, whose index is no option', () => {
  for (const parse of [parseXml, parseElement]) expect(['<a/>', '<b/>'].map(parse).join('')).toBe('<a/><b/>');
});

describe('calls from Java', () => {
  test('take their arguments', () => {
    const doc = new Document(new Element('r', 'p', 'u').addXml('<a>1<!--c--></a>'), new DocType('p:r', null, 'r.dtd'));
    expect(doc.asXML({ declaration: false })).toBe(
      '<!DOCTYPE p:r SYSTEM "r.dtd"><p:r xmlns:p="u"><a>1<!--c--></a></p:r>',
    );
    expect(new Element('r', '', 'u').asXML()).toBe('<r xmlns="u"/>');
    expect(doc.getDescendants(({ kind }) => kind === 'comment').map(String)).toEqual(['<!--c-->']);
    expect(doc.getRootElement().getContent(({ kind }) => kind === 'text')).toEqual([]);
    expect([doc.valueOf('//a'), doc.valueOf() === doc]).toEqual(['1', true]);
  });

  test.each([
    [() => new Attribute('k', 'v'), /setAttribute/],
    [() => new Namespace('p', 'u'), /addNamespace/],
    [() => new Element('r').getDescendants('a'), /a filter is a function/],
    [() => new Element('r', 'u:x', 'u'), /not a valid prefix/],
    [() => parseXml('<r/>', null), /options must be an object/],
    [() => parseElement('<r/>', null), /options must be an object/],
    [() => new Element('r').addXml('<a/>', null), /options must be an object/],
  ])('or say what to write: %s', (action, message) => {
    expect(action).toThrow(XmlError);
    expect(action).toThrow(message);
  });
});

describe('a DOCTYPE', () => {
  const EXTERNAL = '<!DOCTYPE r [<!ENTITY e SYSTEM "e.xml">]>';
  const UNPARSED =
    '<!DOCTYPE r [<!NOTATION n SYSTEM "n"><!ENTITY e SYSTEM "e.png" NDATA n><!ATTLIST r k ENTITY #IMPLIED>]>';
  const replace = (doc) => doc.setDocType('r', null, 'new.dtd');
  const NEW = '<!DOCTYPE r SYSTEM "new.dtd">';

  test.each([
    [`${EXTERNAL}<r>&e;</r>`, replace],
    [`${EXTERNAL}<r>&e;</r>`, (doc) => doc.setDocType(null)],
    [`${EXTERNAL}<r>&e;</r>`, (doc) => doc.getDocType().detach()],
    [`${EXTERNAL}<r>&e;</r>`, (doc) => doc.getDocType().replaceWith(new DocType('r'))],
    [`${UNPARSED}<r k="e"/>`, replace],
    ['<!DOCTYPE r [<!ENTITY % set SYSTEM "set.ent">%set;]><r k="&e;"/>', replace],
    ['<!DOCTYPE r SYSTEM "r.dtd"><r>&e;</r>', (doc) => doc.setDocType('r')],
  ])('stays while an entity needs it: %s %s', (source, edit) => {
    const doc = parseXml(source);
    expect(errorOf(() => edit(doc))).toMatchObject({
      code: 'ENTITY_IN_USE',
      message: expect.stringContaining('entity e;'),
    });
    expect(doc.asXML()).toBe(source);
  });

  test.each([
    [`${EXTERNAL}<r/>`, '<r/>'],
    [`${EXTERNAL}<r>&e;</r>`, '<r>text</r>', { entities: { e: 'text' } }],
    ['<!DOCTYPE r [<!ENTITY e "text">]><r k="&e;">&e;</r>', '<r k="text">text</r>'],
    ['<!DOCTYPE r SYSTEM "r.dtd"><r>&e;</r>', '<r>&e;</r>'],
  ])('can be replaced in %s', (source, root, options) => {
    expect(edited(source, (_, doc) => replace(doc), {}, options)).toBe(NEW + root);
  });
});
