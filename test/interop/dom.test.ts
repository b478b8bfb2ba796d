import { DOMImplementation, DOMParser, XMLSerializer } from '@xmldom/xmldom';
import * as slimdom from 'slimdom';
import { describe, expect, test } from 'vitest';
import { compareXml, Element, fromDom, parseXml, toDom } from 'xmlwright';

const XML = `<!DOCTYPE r PUBLIC "p" "r.dtd"><!--top--><r xmlns="u" xmlns:p="v" xmlns:t="w" xmlns:unused="x">
  <p:a p:k="&lt;&#10;" type="t:int" xml:lang="en">1 &amp; <![CDATA[<2>]]></p:a>
  <b xmlns=""><?go now?><!--c--></b>
</r>`;

describe.each([
  {
    name: 'xmldom',
    parse: (xml) => new DOMParser().parseFromString(xml, 'text/xml'),
    empty: () => new DOMImplementation().createDocument(null, ''),
    write: (node) => new XMLSerializer().serializeToString(node),
  },
  {
    name: 'slimdom',
    parse: slimdom.parseXmlDocument,
    empty: () => new slimdom.Document(),
    write: (node) => new slimdom.XMLSerializer().serializeToString(node),
  },
])('$name', ({ parse, empty, write }) => {
  test('a document is copied whole, both ways', () => {
    expect(fromDom(parse(`<?xml version="1.0"?>\n${XML}\n`)).asXML()).toBe(XML);
    const target = empty();
    expect(toDom(parseXml(XML), target)).toBe(target);
    expect(fromDom(target).asXML()).toBe(XML);
    expect(compareXml(write(target.documentElement), XML)).toEqual([]);
  });

  test('a target that has content is left alone', () => {
    const target = parse('<old/>');
    expect(write(toDom(parseXml('<new/>'), target))).toBe('<new/>');
    expect(write(target)).toBe('<old/>');
  });

  test('an element takes along the prefixes that it uses, in values too', () => {
    const theirs = parse(XML).getElementsByTagNameNS('v', 'a')[0];
    expect(fromDom(theirs).getNamespacesInScope()).toEqual({ p: 'v', t: 'w' });
    const target = empty();
    const copy = toDom(parseXml(XML).requireElement('//p:a'), target);
    expect([
      copy.ownerDocument === target,
      copy.parentNode,
      copy.lookupNamespaceURI('t') ?? copy.getAttribute('xmlns:t'),
    ]).toEqual([true, null, 'w']);
  });

  test('built elements keep their namespaces', () => {
    const root = new Element('r', 'u');
    root.addElement('a', '').setAttribute('p:k', 1, 'v');
    expect(compareXml(write(toDom(root, empty())), root)).toEqual([]);
  });

  test('an edit of the copy follows its layout, and leaves the original alone', () => {
    const theirs = parse('<r>\n\t<a/>\n</r>');
    const copy = fromDom(theirs);
    copy.getRootElement().addElement('b');
    expect([copy.asXML(), write(theirs)]).toEqual(['<r>\n\t<a/>\n\t<b/>\n</r>', '<r>\n\t<a/>\n</r>']);
  });

  test('every kind of node goes there and back', () => {
    const doc = parseXml(XML);
    for (const node of [...doc.getDescendants(), ...doc.selectNodes('//@*')]) {
      const copy = fromDom(toDom(node, empty()));
      expect([copy.kind, copy.getParent(), copy.getText()]).toEqual([node.kind, null, node.getText()]);
    }
  });

  test('names made without NS are resolved, or refused', () => {
    const doc = parse('<r xmlns:p="v"/>');
    const child = doc.documentElement.appendChild(doc.createElement('p:a'));
    child.setAttribute('xml:lang', 'en');
    child.setAttributeNS('w', 'k', '1');
    expect(compareXml(fromDom(child), '<a xmlns="v" xmlns:w="w" xml:lang="en" w:k="1"/>')).toEqual([]);
    child.setAttribute('q:k', '1');
    expect(() => fromDom(doc)).toThrow(/prefix of q:k has no namespace/);
  });

  test('what XML cannot hold is refused', () => {
    const doc = empty();
    expect(() => fromDom(doc.createComment('a--b'))).toThrow(/cannot hold "--"/);
    expect(() => fromDom(doc.createTextNode('\0'))).toThrow(/U\+0000/);
    expect(() => fromDom(doc.createDocumentFragment())).toThrow(/give fromDom its children/);
  });
});

test('depth needs no stack', () => {
  const xml = `${'<a>'.repeat(15_000)}x${'</a>'.repeat(15_000)}`;
  const theirs = toDom(parseXml(xml).getRootElement(), new DOMImplementation().createDocument(null, ''));
  expect(fromDom(theirs).asXML()).toBe(xml);
});

test('the wrong kind of argument is named', () => {
  expect(() => fromDom('<a/>')).toThrow(/use parseXml for a string/);
  expect(() => fromDom(null)).toThrow(/not null/);
  expect(() => toDom(new Element('a'))).toThrow(/needs a document of the other DOM.*not undefined/);
  expect(() => toDom(new slimdom.Document(), new Element('a'))).toThrow(/is not a node/);
});

test('a text from XPath is copied as its whole run', () => {
  const run = parseXml('<r>a<![CDATA[b]]>c</r>').selectSingleNode('//text()');
  expect(toDom(run, new slimdom.Document()).textContent).toBe('abc');
});

test('an entity that was never read is not copied as literal text', () => {
  const doc = parseXml('<!DOCTYPE r SYSTEM "r.dtd"><r><a k="&nbsp;">Ren&eacute;e&eacute;</a><b>&amp;eacute;</b></r>');
  const target = parseXml('<t/>').dom;
  expect(doc.getUnreadEntities()).toEqual(['nbsp', 'eacute']);
  expect(() => toDom(doc.requireElement('//a'), target)).toThrow(/&nbsp; was never read.*entities/);
  expect(toDom(doc.requireElement('//b'), target).textContent).toBe('&eacute;');
});
