import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Element, parseXml, xml } from 'xmlwright';
import { documents, runs } from '../support/generators.js';
import { edited, errorOf } from '../support/helpers.js';
import { shapeOf } from '../support/shape.js';

const withComments = true;
const lines = (...all) => all.join('\n');

describe('withComments', () => {
  const B = ['  <!-- on b -->', '  <!-- more -->', '  <b/> <!-- after b -->'];
  const A = ['  <!-- on a -->', '  <a/>'];
  const HEAD = ['<r>', '  <!-- heading -->', ''];
  const SOURCE = lines(...HEAD, ...B, ...A, '  <to/>', '</r>');
  const nested = (entry) => ['  <to>', ...entry.map((line) => `  ${line}`), '  </to>'];

  test.each([
    [(r) => r.sortChildren(undefined, { withComments }), [...A, ...B, '  <to/>']],
    [(r) => r.removeAll('b', { withComments }), [...A, '  <to/>']],
    [(r) => r.removeAll('b | a', { withComments }), ['  <to/>']],
    [(_, b) => b.detach({ withComments }), [...A, '  <to/>']],
    [(r, b) => r.addContent(b.detach({ withComments })), [...A, '  <to/>', ...B]],
    [(r, b) => r.requireChild('to').addContent(b.detach({ withComments })), [...A, ...nested(B)]],
    [
      (r, b) => r.requireChild('to').replaceWith(xml`<to>${b.clone({ withComments })}</to>`),
      [...B, ...A, ...nested(B)],
    ],
    [(r, b) => r.addContent(b.detach({ withComments }).clone({ withComments })), [...A, '  <to/>', ...B]],
    [(r, b) => r.addContent(b.clone()), [...B, ...A, '  <to/>', '  <b/>']],
    [(_, b) => b.after(new Element('n')), [...B, '  <n/>', ...A, '  <to/>']],
  ])('%s', (edit, expected) => {
    expect(edited(SOURCE, (r) => edit(r, r.requireChild('b')))).toBe(lines(...HEAD, ...expected, '</r>'));
  });

  test('the comments travel once, and wait through an insertion that fails', () => {
    const b = parseXml(SOURCE).requireElement('//b').detach({ withComments });
    const [first, second] = [new Element('first'), new Element('second')];
    expect(errorOf(() => first.addContent(b, {})).code).toBe('INVALID_VALUE');
    first.addContent(b);
    second.addContent(b.detach());
    expect([first.getContent().length, second.getContent().length]).toEqual([3, 1]);
  });

  test('options in place of the comparison are explained', () => {
    expect(() => new Element('r').sortChildren({ withComments })).toThrow(/sortChildren\(undefined, options\)/);
  });

  test('sorting any element loses no node', () => {
    fc.assert(
      fc.property(documents, fc.nat(), (source, pick) => {
        const elements = parseXml(source).selectElements('//*');
        const parent = elements[pick % elements.length];
        const content = parent.getContent();
        const names = parent.getChildren().map((child) => child.getQualifiedName());
        parent.sortChildren(undefined, { withComments });
        expect(parent.getChildren().map((child) => child.getQualifiedName())).toEqual(names.sort());
        expect(content.map((node) => parent.indexOf(node)).sort((a, b) => a - b)).toEqual([...content.keys()]);
      }),
      runs(150),
    );
  });
});

describe('wrapIn and unwrap', () => {
  test.each([
    [
      lines('<r xmlns="u">', '\t<a k="1"', '\t   j="2">', '\t\t<b/>', '', '\t\t<c/>', '\t</a>', '', '\t<z/>', '</r>'),
      lines(
        '<r xmlns="u">',
        '\t<w>',
        '\t\t<a k="1"',
        '\t\t   j="2">',
        '\t\t\t<b/>',
        '',
        '\t\t\t<c/>',
        '\t\t</a>',
        '\t</w>',
        '',
        '\t<z/>',
        '</r>',
      ),
    ],
    [lines('<a>', '  <b/>', '</a>', ''), lines('<w>', '  <a>', '    <b/>', '  </a>', '</w>', '')],
    [lines('<r>', '  <p>x <a>y</a> z</p>', '</r>'), lines('<r>', '  <p>x <w><a>y</a></w> z</p>', '</r>')],
  ])('undo each other across a save: %j', (plain, wrapped) => {
    expect(edited(plain, (r) => r.requireElement('//a').wrapIn('w'))).toBe(wrapped);
    expect(edited(wrapped, (r) => r.requireElement('//w').unwrap())).toBe(plain);
  });

  test('undo each other on any node', () => {
    fc.assert(
      fc.property(
        documents,
        fc.nat(),
        fc.constantFrom(['w'], ['w', 'urn:w'], ['p:w', 'urn:w']),
        (source, pick, name) => {
          const doc = parseXml(source);
          const nodes = doc.selectNodes('/* | /*//node()');
          const wrapper = nodes[pick % nodes.length].wrapIn(...name);
          // A reference alone on its line is indented like any child, which changes the text around its value.
          if (!source.includes('&word;')) expect(shapeOf(parseXml(doc.asXML()).dom)).toEqual(shapeOf(doc.clone().dom));
          wrapper.unwrap();
          expect(doc.asXML()).toBe(source);
        },
      ),
      runs(300),
    );
  });

  test('unwrap gives the content, which keeps its namespaces and the space between its words', () => {
    const r = parseXml(
      lines('<r>', '  <w xmlns:p="u">', '    <!--c-->', '    <p:a/>', '  </w>', '</r>'),
    ).getRootElement();
    expect(
      r
        .requireChild('w')
        .unwrap()
        .map(({ kind }) => kind),
    ).toEqual(['comment', 'element']);
    expect(r.asXML()).toBe(lines('<r>', '  <!--c-->', '  <p:a xmlns:p="u"/>', '</r>'));
    expect(edited('<p>a<w>\n<b>b</b> </w>c</p>', (p) => p.requireChild('w').unwrap())).toBe('<p>a\n<b>b</b> c</p>');
    expect(edited('<r><w>&#10;<b/></w></r>', (r) => r.requireChild('w').unwrap())).toBe('<r>&#10;<b/></r>');
  });

  test('a detached node can be wrapped', () => {
    expect(edited('<r xmlns="u"/>', (r) => r.addContent(new Element('a').wrapIn('w')))).toBe(
      '<r xmlns="u"><w><a/></w></r>',
    );
  });

  test.each([
    ['MULTIPLE_ROOTS', (doc) => doc.getRootElement().unwrap()],
    ['NO_PARENT', () => new Element('a').unwrap()],
    ['INVALID_NAME', (doc) => doc.getRootElement().wrapIn('1')],
    ['INVALID_CONTENT', (doc) => doc.selectSingleNode('//@k').wrapIn('w')],
    ['INVALID_CONTENT', (doc) => doc.getDocType().wrapIn('w')],
    ['MULTIPLE_ROOTS', (doc) => doc.selectSingleNode('comment()').wrapIn('w')],
  ])('%s changes nothing: %s', (code, edit) => {
    const source = '<!DOCTYPE r><!--c--><r k="1"><a/><b/></r>';
    expect(edited(source, (_, doc) => expect(errorOf(() => edit(doc)).code).toBe(code))).toBe(source);
  });
});

describe('keepLayout', () => {
  const SIGNED = '<s>\n <a><b/></a>\n     <c\n   k="1"/>\n</s>';
  const load = () => {
    const doc = parseXml(`<r>\n  <o>${SIGNED}</o>\n  <to/>\n</r>`);
    doc.requireElement('//s').keepLayout();
    return doc;
  };

  test.each(['pretty', 'compact'])('holds under %s, also in a copy', (layout) => {
    expect(load().asXML({ layout })).toContain(SIGNED);
    expect(load().clone().asXML({ layout })).toContain(SIGNED);
  });

  test('holds through a move', () => {
    const doc = load();
    doc.requireElement('//to').addContent(doc.requireElement('//s').detach());
    expect(doc.asXML()).toContain(SIGNED);
  });
});

test('a blank line and a comment count the same behind the whitespace of many removed siblings', () => {
  for (const [gap, expected] of [
    ['\n', 0],
    ['\n\n', 1],
  ]) {
    const half = '<a/>\n'.repeat(400);
    const root = parseXml(`<r>\n<!--c-->\n${half}<a/>${gap}${half}${'<b/>\n'.repeat(20)}</r>`).getRootElement();
    root.removeChildren('a');
    const b = root.getChild('b');
    // The first calls walk, and the later ones use an index.
    for (let round = 0; round < 20; round++) {
      const copy = new Element('x').addContent(b.clone({ withComments }));
      expect(copy.selectNumber('count(comment())')).toBe(1 - expected);
    }
  }
});
