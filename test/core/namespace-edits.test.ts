import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Element, parseXml } from 'xmlwright';
import { documents, runs } from '../support/generators.js';
import { edited, errorOf } from '../support/helpers.js';
import { shapeOf } from '../support/shape.js';

const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

describe.each([
  (element, prefix) => element.removeNamespace(prefix),
  (element, prefix) => element.removeAttribute(prefix ? `xmlns:${prefix}` : 'xmlns'),
  (element, prefix) => element.setAttribute(prefix ? `xmlns:${prefix}` : 'xmlns', null),
])('%s', (remove) => {
  const removed = (source, prefix) => edited(source, (r) => remove(r.requireElement('//*[@id]'), prefix));

  test.each([
    ['x', '<r xmlns:x="u" id="1">ax:b x: x</r>', '<r id="1">ax:b x: x</r>'],
    ['x', '<r xmlns:x="u" id="x"><x:a xmlns:x="u"/></r>', '<r id="x"><x:a xmlns:x="u"/></r>'],
    ['x', '<r xmlns:x="u"><x:a xmlns:x="u" id="1"/></r>', '<r xmlns:x="u"><x:a id="1"/></r>'],
    ['x', '<r xmlns:x="u"><x:a id="1"/></r>', '<r xmlns:x="u"><x:a id="1"/></r>'],
    ['', '<p:r xmlns:p="v" xmlns="u" id="1"/>', '<p:r xmlns:p="v" id="1"/>'],
    ['', '<r xmlns="" id="1"/>', '<r id="1"/>'],
  ])('removes %j from %s', (prefix, before, after) => expect(removed(before, prefix)).toBe(after));

  test.each([
    ['x', '<r xmlns:x="u" id="1"><a><x:b/></a></r>', '<x:b>'],
    ['x', '<r xmlns:x="u" id="1" x:k=""/>', 'the attribute x:k of <r>'],
    ['x', '<r xmlns:x="u" id="1"><a type="x:T"/></r>', 'the attribute type of <a>'],
    ['x', '<r xmlns:x="u" id="1"><a>x:T</a></r>', 'the text of <a>'],
    ['x', '<r xmlns:x="u" id="1" Requires="w x"/>', 'the attribute Requires of <r>'],
    ['', '<r xmlns="u" id="1"/>', '<r>'],
    ['', '<r xmlns="u"><a xmlns="" id="1"/></r>', '<a>'],
  ])('refuses %j in %s', (prefix, source, user) => {
    expect(errorOf(() => removed(source, prefix))).toMatchObject({
      code: 'NAMESPACE_IN_USE',
      message: expect.stringContaining(`since ${user} uses it`),
    });
  });
});

test('removing a declaration says whether there was one', () => {
  const r = parseXml('<r xmlns:x="u" xmlns:y="u"/>').getRootElement();
  expect([r.removeNamespace('x'), r.removeNamespace('x'), r.removeAttribute('xmlns:y')]).toEqual([true, false, true]);
  expect(errorOf(() => new Element('p:a', 'u').removeNamespace('p')).code).toBe('NAMESPACE_IN_USE');
});

describe('replaceNamespace', () => {
  test.each([
    [`<r k="1" xmlns='u'><a/><b xmlns="o"/></r>`, 'u', 'n', `<r k="1" xmlns='n'><a/><b xmlns="o"/></r>`],
    [`<p:r xmlns:p="u" p:k = '1'><p:a/></p:r>`, 'u', 'n', `<p:r xmlns:p="n" p:k = '1'><p:a/></p:r>`],
    ['<r><a k="1"/><b xmlns=""/></r>', '', 'n', '<r xmlns="n"><a k="1"/><b xmlns="n"/></r>'],
    ['<r xmlns="u"><a/><b xmlns=""/></r>', 'u', '', '<r><a/><b/></r>'],
    [`<p:r xmlns:p="u" p:k='1' j="2"><p:a xmlns="u"/></p:r>`, 'u', '', `<r k='1' j="2"><a/></r>`],
    [`<r xmlns:p="u" ${XSI} xsi:type="p:T"/>`, 'u', '', `<r ${XSI} xsi:type="T"/>`],
    ['<p:r xmlns:p="u">p:name</p:r>', 'u', '', '<r xmlns:p="u">p:name</r>'],
    ['<r xmlns="d"><p:a xmlns:p="u"/></r>', 'u', '', '<r xmlns="d"><a xmlns=""/></r>'],
  ])('%s from %j to %j', (before, from, to, after) => {
    expect(edited(before, (r) => r.replaceNamespace(from, to))).toBe(after);
  });

  test('leaves what is outside the subtree', () => {
    const source = '<r xmlns:p="u" xmlns:q="u"><a><p:b/><c t="p:T"/></a><p:z/></r>';
    expect(edited(source, (r) => r.requireChild('a').replaceNamespace('u', 'n'))).toBe(
      source.replace('<a>', '<a xmlns:p="n">'),
    );
    expect(parseXml(source).requireElement('//a').detach().replaceNamespace('u', '').asXML()).toBe(
      '<a xmlns:p="u"><b/><c t="p:T"/></a>',
    );
  });

  test.each([
    ['DUPLICATE_ATTRIBUTE', 'u', ''],
    ['DUPLICATE_ATTRIBUTE', 'u', 'v'],
    ['INVALID_NAMESPACE', 'u', 'http://www.w3.org/XML/1998/namespace'],
    ['INVALID_NAMESPACE', 'u', null],
  ])('%s from %j to %j changes nothing', (code, from, to) => {
    const source = '<p:r xmlns:p="u" xmlns:q="v"><a p:k="1" q:k="2" k="3"/></p:r>';
    const saved = edited(source, (r) => expect(errorOf(() => r.replaceNamespace(from, to)).code).toBe(code));
    expect(saved).toBe(source);
  });

  test('on any element, moves just its names, and the file reloads as the tree has it', () => {
    const uris = fc.constantFrom('', 'urn:d', 'urn:p', 'urn:other');
    fc.assert(
      fc.property(documents, fc.nat(), uris, uris, (source, pick, from, to) => {
        const doc = parseXml(source);
        const elements = doc.selectElements('//*');
        const top = elements[pick % elements.length];
        const inside = new Set(top.selectElements('descendant-or-self::*'));
        const expected = elements.map((e) =>
          inside.has(e) && e.getNamespaceURI() === from ? to : e.getNamespaceURI(),
        );
        try {
          top.replaceNamespace(from, to);
        } catch (error) {
          expect([error.code, doc.asXML()]).toEqual(['DUPLICATE_ATTRIBUTE', source]);
          return;
        }
        expect(elements.map((element) => element.getNamespaceURI())).toEqual(expected);
        expect(shapeOf(parseXml(doc.asXML()).dom)).toEqual(shapeOf(doc.dom));
      }),
      runs(300),
    );
  });
});

describe('an attribute is renamed in place', () => {
  const SOURCE = `<r xmlns:p="u"\n   a = '&#65;'\n   b="2"/>`;
  const renamed = (...name) => edited(SOURCE, (r) => r.getAttribute('a').setName(...name));

  test.each([['z'], ['a'], ['p:b'], ['xml:lang']])('to %s', (name) => {
    expect(renamed(name)).toBe(SOURCE.replace('a =', `${name} =`));
  });

  test('into a namespace', () => {
    expect(renamed('z', 'u')).toBe(SOURCE.replace('a =', 'p:z ='));
    expect(parseXml(renamed('q:z', 'v')).getRootElement().getAttributeValue('z', 'v')).toBe('A');
  });

  test.each([
    ['DUPLICATE_ATTRIBUTE', 'b'],
    ['INVALID_NAME', 'xmlns:q'],
    ['INVALID_NAME', '1'],
    ['UNKNOWN_PREFIX', 'q:a'],
  ])('%s for %s', (code, name) => expect(errorOf(() => renamed(name)).code).toBe(code));
});

describe('a prefix that only a value names stays declared', () => {
  test.each(['Requires="wps"', 'Ignorable=" a wps"', 'exclude-result-prefixes="wps"', 'ProcessContent="wps:*"'])(
    '%s',
    (attribute) => {
      const doc = parseXml(`<r xmlns:wps="u" xmlns:r="v"><c><d ${attribute} val="r"/></c></r>`);
      const expected = `<c xmlns:wps="u"><d ${attribute} val="r"/></c>`;
      expect(doc.requireElement('//c').asXML()).toBe(expected);
      expect(edited('<to/>', (to) => to.addContent(doc.requireElement('//c').detach()))).toBe(`<to>${expected}</to>`);
    },
  );

  test('after megabytes of letters', () => {
    const value = `${'A'.repeat(4_200_000)}€ p:x`;
    const written = parseXml(`<r xmlns:p="u"><a k="${value}"/></r>`).requireElement('//a').asXML();
    expect(written.replace(value, '…')).toBe('<a xmlns:p="u" k="…"/>');
  });
});

test('getDeclaredNamespaces gives the declarations that a save has on the tag', () => {
  const doc = parseXml(
    '<r xmlns="urn:d" xmlns:p="urn:p"><a/><b xmlns="" xmlns:p="urn:p"/><c xmlns:q="urn:q"><m t="q:x"/></c></r>',
  );
  const r = doc.getRootElement();
  r.addElement('n:e', 'urn:n').setAttribute('k:k', 1, 'urn:k').setAttribute('xml:lang', 'en').addElement('n:inner');
  r.addElement('plain', '');
  const moved = doc.requireElement('//m').detach();
  expect(moved.getDeclaredNamespaces()).toEqual({ '': 'urn:d', q: 'urn:q' });
  r.addContent(moved);
  const declared = (tree) => tree.selectElements('//*').map((element) => element.getDeclaredNamespaces());
  expect(declared(doc)).toEqual([
    { '': 'urn:d', p: 'urn:p' },
    {},
    { '': '', p: 'urn:p' },
    { q: 'urn:q' },
    { n: 'urn:n', k: 'urn:k' },
    {},
    { '': '' },
    { q: 'urn:q' },
  ]);
  expect(declared(parseXml(doc.asXML()))).toEqual(declared(doc));
});
