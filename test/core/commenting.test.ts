import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Element, parseXml, xml } from 'xmlwright';
import { documents, runs } from '../support/generators.js';
import { edited, errorOf } from '../support/helpers.js';
import { shapeOf } from '../support/shape.js';

const lines = (...all) => all.join('\n');
const commentOut = (r) => r.requireElement('//a').commentOut();
const uncomment = (r) => r.selectSingleNode('//comment()').uncomment();

describe('commentOut and uncomment', () => {
  const TALL = `<a p:k='&#65;'\r\n\t   j="2">\r\n\t\t<b><c/></b>\r\n\r\n\t\t<p:d />\r\n\t</a>`;

  test.each([
    [TALL, `<r xmlns="u" xmlns:p="v">\r\n\t<x/>\r\n\r\n\t${TALL}\r\n\t<z/>\r\n</r>`],
    ['<a><b/></a>', lines('<r>', '  <a><b/></a>', '</r>')],
    ['<a/>', lines('<r>', '    <g>', '        <a/>', '    </g>', '</r>')],
    ['<a>y</a>', lines('<r>x', '  <a>y</a> z</r>')],
    ['<a>&e;&nbsp;</a>', '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY e "v">]><r><a>&e;&nbsp;</a></r>'],
  ])('undo each other on %j', (element, source) => {
    const commented = edited(source, commentOut);
    expect(commented).toBe(source.replace(element, `<!-- ${element} -->`));
    expect(edited(commented, uncomment)).toBe(source);
    expect(edited(source, (r) => commentOut(r).uncomment())).toBe(source);
  });

  test('a block that was commented out by hand', () => {
    const block = ['    <a port="8443"', '       secure="true">', '           <b/>', '    </a>', '', '    <c/>'];
    const r = parseXml(lines('<r>', '    <x/>', '    <!--', ...block, '    -->', '</r>')).getRootElement();
    expect(uncomment(r).map((node) => node.getName())).toEqual(['a', 'c']);
    expect(r.asXML()).toBe(lines('<r>', '    <x/>', ...block, '</r>'));
  });

  test('a moved element takes its declarations into the comment', () => {
    const moved = parseXml('<o xmlns:p="u"><a><p:b/></a></o>').requireElement('//a').detach();
    expect(edited('<r/>', (r) => commentOut(r.addContent(moved)))).toBe('<r><!-- <a xmlns:p="u"><p:b/></a> --></r>');
  });

  test('-- in a value survives', () => {
    const saved = edited('<r><a k="--x">a---b<![CDATA[--]]>-</a></r>', commentOut);
    expect(saved).toBe('<r><!-- <a k="-&#45;x">a-&#45;-b<![CDATA[-]]>&#45;<![CDATA[]]>-</a> --></r>');
    const [a] = uncomment(parseXml(saved));
    expect([a.getAttributeValue('k'), a.getText()]).toEqual(['--x', 'a---b---']);
  });

  test.each([
    ['<r><a><b><!--c--></b></a></r>', commentOut, /\/r\/a cannot become a comment, since it holds the comment "c"/],
    ['<r><a x--y="1"/></r>', commentOut, /"--" in a tag/],
    ['<r><a><?p --?></a></r>', commentOut, /"--" in a processing instruction/],
    ['<r><!-- to do --></r>', uncomment, /\/r\/comment\(\) holds no markup/],
    ['<r>\n  <!-- <a>\n  </b> -->\n</r>', uncomment, /^in\.xml:3:3: expected <\/a> \(opened at 2:8\)/],
    ['<r/><!-- <a/> -->', uncomment, /cannot both be the root/],
  ])('%j is refused', (source, edit, message) => {
    expect(
      edited(source, (r) => expect(errorOf(() => edit(r)).message).toMatch(message), {}, { sourceName: 'in.xml' }),
    ).toBe(source);
  });

  test('any element means the same after both', () => {
    fc.assert(
      fc.property(documents, fc.nat(), (source, pick) => {
        const doc = parseXml(source);
        const elements = doc.selectElements('//*[not(.//comment())]');
        fc.pre(elements.length > 0 && !source.includes('ATTLIST'));
        elements[pick % elements.length].commentOut().uncomment();
        expect(shapeOf(parseXml(doc.asXML()).dom)).toEqual(shapeOf(parseXml(source).dom));
      }),
      runs(200),
    );
  });
});

describe('inner XML', () => {
  const INNER = `\n    <p:b k='&#65;'/>\n    <c></c>\n  `;
  const SOURCE = `<r xmlns="u" xmlns:p="v">\n  <a>${INNER}</a>\n</r>`;
  const set = (markup) => edited(SOURCE, (r) => r.requireChild('a').setInnerXml(markup));

  test('is read as it is spelled', () => {
    const a = parseXml(SOURCE).requireElement('//a');
    expect([a.getInnerXml(), a.getInnerXml({ layout: 'compact' })]).toEqual([INNER, `<p:b k='&#65;'/><c></c>`]);
    expect(new Element('e').getInnerXml()).toBe('');
  });

  test.each([
    [INNER, INNER],
    [INNER.replace('&#65;', 'B'), INNER.replace('&#65;', 'B')],
    ['<p:x/><y/>', '\n    <p:x/>\n    <y/>\n  '],
    [xml`some <b>${'<'}</b>`, 'some <b>&lt;</b>'],
    ['', ''],
  ])('is set to %j', (markup, inner) => expect(set(markup)).toBe(SOURCE.replace(INNER, inner)));

  test('stays if the new is malformed', () => {
    const saved = edited(SOURCE, (r) => expect(errorOf(() => r.setInnerXml('<a></b>')).code).toBe('MISMATCHED_TAG'));
    expect(saved).toBe(SOURCE);
  });
});
