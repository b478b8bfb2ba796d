import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { describe, expect, test } from 'vitest';
import { CData, Comment, DocType, Document, Element, parseXml, xml } from 'xmlwright';
import { RAW } from '../../packages/core/src/tree/raw-key.js';
import { runs } from '../support/generators.js';
import { edited, errorOf } from '../support/helpers.js';
import { shapeOf } from '../support/shape.js';

describe('a fragment', () => {
  test.each([
    [(a) => a.before(xml`<n/>`), '<n/><a/>'],
    [(a) => a.after(xml`<n/>t`, 'u'), '<a/><n/>tu'],
    [(a) => a.replaceWith([xml`<p:n/>`, xml`<m/>`]), '<p:n/><m/>'],
    [(a) => a.addContent(xml`<n p:k="${1}"/>`), '<a><n p:k="1"/></a>'],
    [(a) => a.getParent().insertContent(0, xml`<n/>`), '<n/><a/>'],
    [(a) => a.addXml(xml`<n>${'<'}</n>`), '<a><n>&lt;</n></a>'],
  ])('is read in the scope of its place: %s', (edit, content) => {
    const around = (inner) => `<r xmlns="urn:d" xmlns:p="urn:p">${inner}</r>`;
    expect(edited(around('<a/>'), (r) => edit(r.requireChild('a')))).toBe(around(content));
  });

  test('can be used many times, and in a new element waits for its namespace', () => {
    const fragment = xml`<n><m/></n>`;
    const waiting = new Element('w').addContent(xml`<x>${fragment}</x>`);
    expect(edited('<r xmlns="urn:d"/>', (r) => r.addContent(fragment, waiting))).toBe(
      '<r xmlns="urn:d"><n><m/></n><w><x><n><m/></n></x></w></r>',
    );
  });

  test('goes in a document', () => {
    const doc = new Document(xml`
      <r>${'t'}</r>
    `);
    doc.getRootElement().before(xml`<!--a--> <?b?>`);
    doc.setRootElement(xml`<s/>`).addContent(xml`<!--z-->`);
    expect(doc.asXML({ declaration: false })).toBe('<!--a--><?b?><s/><!--z-->');
    expect(errorOf(() => doc.addContent(xml`<t/>`)).code).toBe('MULTIPLE_ROOTS');
    expect(errorOf(() => doc.addContent(xml`text`)).code).toBe('INVALID_CONTENT');
    expect(errorOf(() => doc.setRootElement(xml`<!--c-->`)).code).toBe('INVALID_VALUE');
  });

  test('takes fragments, nodes and arrays in content', () => {
    const node = new Element('e');
    const inner = [xml`<q:i>${[1, new CData('<')]}</q:i>`, node, []];
    expect(
      edited('<r/>', (r) => r.addContent(xml`<o xmlns="urn:o" xmlns:q="urn:q">${inner}</o>${new Comment('c')}`)),
    ).toBe('<r><o xmlns="urn:o" xmlns:q="urn:q"><q:i>1<![CDATA[<]]></q:i><e/></o><!--c--></r>');
    expect([node.getParent().getName(), node.getNamespaceURI()]).toEqual(['o', 'urn:o']);
  });

  test('gives each member of a list its own line', () => {
    const modules = ['a', 'b'].map((name) => xml`<module>${name}</module>`);
    const fragment = xml`
          <modules>
            ${modules}
          </modules>`;
    expect(edited('<r>\r\n\t<x/>\r\n</r>', (r) => r.addContent(fragment))).toBe(
      '<r>\r\n\t<x/>\r\n\t<modules>\r\n\t\t<module>a</module>\r\n\t\t<module>b</module>\r\n\t</modules>\r\n</r>',
    );
  });

  test('escapes no more than it must', () => {
    expect(edited('<r/>', (r) => r.addContent(xml`<a b="${`'"`}" c='${`'"`}'>${`'"[1]`}</a><s>${' '}</s>`))).toBe(
      `<r><a b="'&quot;" c='&apos;"'>'"[1]</a><s> </s></r>`,
    );
  });
});

describe('bad input', () => {
  test.each([
    ['a tag', () => xml`<${'a'}/>`],
    ['a tag', () => xml`<a ${'k'}="v"/>`],
    ['a tag', () => xml`<a j=">" k=${'v'}/>`],
    ['a tag', () => xml`<a></${'a'}>`],
    ['a comment', () => xml`<!-- <a> ${'c'} -->`],
    ['a CDATA section', () => xml`<![CDATA[ > ${'c'}]]>`],
    ['a processing instruction', () => xml`<?p a="${'c'}"?>`],
    ['a reference', () => xml`&${'lt'};`],
    ['a reference', () => xml`<a k="&#${60};"/>`],
  ])('a value cannot stand in %s: %s', (place, make) => {
    expect(errorOf(make)).toMatchObject({ code: 'INVALID_TEMPLATE', reason: expect.stringContaining(`in ${place};`) });
  });

  test('the error shows the place', () => {
    const { line, column, message } = errorOf(() => xml`<a>${'x'}\n  <b k="${undefined}"/></a>`);
    expect([line, column]).toEqual([2, 9]);
    expect(message).toMatch(/^<xml template>:2:9: .* not undefined\n {2}2 \| {3}<b k="\$\{…\}"\/><\/a>\n {4}\| {9}\^$/);
    expect(errorOf(() => xml('<a/>')).message).toMatch(/template tag/);
  });

  test.each([
    ['MISMATCHED_TAG', (node) => xml`<a>${node}</b>`],
    ['MISMATCHED_TAG', (node) => xml`<a>${node}${xml`<b></c>`}</a>`],
    ['HAS_PARENT', (node, r) => xml`<a>${node}${r.requireChild('x')}</a>`],
    ['HAS_PARENT', (node) => xml`<a>${node}</a>${node}`],
    ['INVALID_CONTENT', (node) => xml`<a>${node}${new DocType('d')}</a>`],
    ['INVALID_VALUE', (node) => xml`<a>${node}${{}}</a>`],
    ['INVALID_VALUE', (node) => xml`<a k="${node}"/>`],
    ['INVALID_CHARACTER', (node) => xml`<a>${node}${'\0'}</a>`],
  ])('%s changes nothing: %s', (code, make) => {
    const r = parseXml('<r><x/></r>').getRootElement();
    const node = new Element('n');
    expect(errorOf(() => r.requireChild('x').replaceWith(make(node, r))).code).toBe(code);
    expect([r.asXML(), node.getParent()]).toEqual(['<r><x/></r>', null]);
  });

  test('a node cannot end up inside itself', () => {
    const outer = new Element('o');
    expect(errorOf(() => outer.addElement('i').addContent(xml`<a>${outer}</a>`)).code).toBe('CYCLE');
  });
});

test('a value can never add markup', () => {
  const marks = [
    '<',
    '>',
    '&',
    '"',
    "'",
    ']',
    ']]>',
    '<b/>',
    '</a>',
    '<!--',
    '-->',
    '<![CDATA[',
    '&lt;',
    '&#60;',
    '" x="',
  ];
  const others = ['<?template-value 0?>', ' ', '\n', '\r', '\t', '\u0085', '\u2028', '\ufeff', 'v', '😀'];
  const value = fc.array(fc.constantFrom(...marks, ...others), { maxLength: 4 }).map((parts) => parts.join(''));
  fc.assert(
    fc.property(value, value, value, value, (s, t, u, v) => {
      const saved = edited('<r>.</r>', (r) =>
        r.addContent(xml`${s}<a j="${t}" k='-${u}${v}'>${s}${t}><c>${[u, xml`${v}`]}</c></a>`),
      );
      const expected = parseXml('<r>.</r>');
      const a = expected.getRootElement().addText(s).addElement('a');
      a.setAttribute('j', t).setAttribute('k', `-${u}${v}`).addText(`${s}${t}>`);
      a.addElement('c').addText(u + v);
      expect(shapeOf(parseXmlDocument(saved), true)).toEqual(shapeOf(expected.dom, true));
    }),
    runs(400),
  );
});

test('a parse error shows a node as the value that it was in the template', () => {
  const error = errorOf(() => new Element('r').addContent(xml`<a>${new Element('n')}<b>${' '}</c></a>`));
  expect(error.message).toContain('<a>$' + '{…}<b>$' + '{…}</c></a>');
  expect(error.reason).toContain('(opened at 1:8)');
  expect(error).toMatchObject({ code: 'MISMATCHED_TAG', column: 15 });
});

test('fragments share their tables, unless they use an entity', () => {
  const root = parseXml('<!DOCTYPE r [<!ENTITY e "v">]><r/>').getRootElement();
  root.addContent(xml`<a k="${1}"/>`).addXml('<b>&amp;</b>').addXml('<c>&e;</c>');
  const [a, b, c] = root.getChildren().map((child) => child[RAW].source.documentInfo);
  expect([a.entities === b.entities, a.input === b.input, a.entities === c.entities]).toEqual([true, true, false]);
  expect(root.getChild('a').detach().addXml('<d>&e;</d>').getValue()).toBe('v');
  expect(root.getInnerXml()).toBe('<b>&amp;</b><c>&e;</c>');
});
