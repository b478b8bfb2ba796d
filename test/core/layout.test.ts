import { describe, expect, test } from 'vitest';
import { Comment, Element, editStream, xml as markup, parseElement, parseXml, XmlStreamWriter } from 'xmlwright';
import { keepLayoutUnlessFormatted } from 'xmlwright/internal';
import { collect, edited, textOf } from '../support/helpers.js';

const at = (xpath, edit) => (root) => edit(root.requireElement(xpath), root);
const add = (parent) => parent.addElement('n');
const lines = (...parts) => parts.join('\n');
const inRoot = (...children) => lines('<r>', ...children.map((line) => line && `  ${line}`), '</r>');

const cases = (rows) =>
  test.each(rows)('%s', (_, input, edit, saved) => {
    expect(edited(input, edit)).toBe(saved);
    expect(edited(input, (root, doc) => root.dom && edit(root, doc))).toBe(saved);
    const withCrLf = (text) => text.replaceAll('\n', '\r\n');
    expect(edited(withCrLf(input), edit)).toBe(withCrLf(saved));
  });

describe('inline content', () => {
  const P = '<p><b>un</b><i>done</i></p>';
  cases([
    [
      'moved',
      inRoot(P, '<s/>'),
      at('p', (p, r) => r.requireChild('s').addContent(p.detach())),
      inRoot('<s>', `  ${P}`, '</s>'),
    ],
    ['cloned', inRoot(P), at('p', (p) => p.after(p.clone())), inRoot(P, P)],
    [
      'from another file',
      inRoot('<a/>'),
      (r) => r.addContent(parseXml(inRoot(P)).requireElement('//p').detach()),
      inRoot('<a/>', P),
    ],
    [
      'like a model with text',
      inRoot('<string>x</string>'),
      (r) => r.addXml('<string><b>Hi</b></string>'),
      inRoot('<string>x</string>', '<string><b>Hi</b></string>'),
    ],
    [
      'like an inline model elsewhere',
      inRoot('<g>', `  ${P}`, '</g>'),
      (r) => r.makeElement('p/b'),
      inRoot('<g>', `  ${P}`, '</g>', '<p><b/></p>'),
    ],
    [
      'copied into a new element',
      inRoot('<source><x/><x/></source>', '<note/>'),
      at('source', (source, r) => r.addElement('target').addContent(source.getContent().map((node) => node.clone()))),
      inRoot('<source><x/><x/></source>', '<note/>', '<target><x/><x/></target>'),
    ],
    [
      'unwrapped',
      inRoot(P),
      at('p', (p) => p.replaceWith(p.getContent().map((node) => node.detach()))),
      inRoot('<b>un</b><i>done</i>'),
    ],
    [
      'a value replaced by markup',
      inRoot('<p>x</p>'),
      at('p', (p) => p.clearContent().addXml('<b>un</b><i>done</i>')),
      inRoot(P),
    ],
    [
      'unwrapped after its space was removed',
      inRoot('<p><b/> <i/></p>'),
      at('p', (p) => p.removeAll('text()') && p.unwrap()),
      inRoot('<b/><i/>'),
    ],
    [
      'a fragment with a space',
      inRoot('<a/>'),
      (r) => r.addXml('<p><b/> <i/></p>'),
      inRoot('<a/>', '<p><b/> <i/></p>'),
    ],
    [
      'a line break under xml:space',
      inRoot('<t xml:space="preserve"/>'),
      at('t', (t) => t.addXml('<b>y</b>\n<b>z</b>')),
      inRoot('<t xml:space="preserve"><b>y</b>\n<b>z</b></t>'),
    ],
    [
      'a line break between words',
      inRoot('<p><b/></p>'),
      at('p', (p) => p.addXml('<i/>\n<u/>')),
      inRoot('<p><b/><i/>\n<u/></p>'),
    ],
    [
      'a moved block under xml:space',
      inRoot('<t xml:space="preserve">', '  <b/>', '</t>', '<s/>'),
      at('t', (t, r) => r.requireChild('s').addContent(t.detach())),
      inRoot('<s>', '  <t xml:space="preserve">', '  <b/>', '</t>', '</s>'),
    ],
    [
      'a fragment among blocks is a block',
      inRoot('<d>', '  <g>a</g>', '</d>'),
      (r) => r.addXml('<d><g>b</g></d>'),
      inRoot('<d>', '  <g>a</g>', '</d>', '<d>', '  <g>b</g>', '</d>'),
    ],
    [
      'a value of another name is no model for elements',
      inRoot('<v>1</v>'),
      (r) => r.addContent(parseElement('<ds><d/></ds>')),
      inRoot('<v>1</v>', '<ds>', '  <d/>', '</ds>'),
    ],
  ]);
});

describe('entries', () => {
  const after = at('a', (a) => a.after(new Element('n')));
  const remove = (name) => (r) => r.removeChild(name);
  cases([
    [
      'after a comment that ends the line',
      inRoot('<a/> <!-- why -->', '<b/>'),
      after,
      inRoot('<a/> <!-- why -->', '<n/>', '<b/>'),
    ],
    ['after two of them', inRoot('<a/><!--1--> <!--2-->'), after, inRoot('<a/><!--1--> <!--2-->', '<n/>')],
    ['the larger gap stays', inRoot('<a/>', '', '<b/>', '', '<c/>'), remove('b'), inRoot('<a/>', '', '<c/>')],
    ['on either side', inRoot('<a/>', '', '<b/>', '<c/>'), remove('b'), inRoot('<a/>', '', '<c/>')],
    ['the gap after the start tag stays', inRoot('<a/>', '', '<b/>'), remove('a'), inRoot('<b/>')],
    ['the gap before the end tag stays', inRoot('<a/>', '', '<b/>'), remove('b'), inRoot('<a/>')],
    ['set apart', inRoot('<a/>', '', '<b/>', '', '<c/>'), after, inRoot('<a/>', '', '<n/>', '', '<b/>', '', '<c/>')],
    ['set apart after two others', inRoot('<a/>', '', '<b/>'), add, inRoot('<a/>', '', '<b/>', '', '<n/>')],
    ['set apart at the end', inRoot('<n/>', '', '<n/>'), add, inRoot('<n/>', '', '<n/>', '', '<n/>')],
    [
      'set apart at the start',
      inRoot('<n/>', '', '<n/>'),
      (r) => r.insertContent(0, new Element('n')),
      inRoot('<n/>', '', '<n/>', '', '<n/>'),
    ],
    [
      'set apart with its comment',
      inRoot('<n/>', '', '<n/>'),
      (r) => add(r.addComment('c')),
      inRoot('<n/>', '', '<n/>', '', '<!--c-->', '<n/>'),
    ],
    [
      'not set apart within a group',
      inRoot('<n/>', '<n/>', '', '<!--group-->', '<n/>'),
      add,
      inRoot('<n/>', '<n/>', '', '<!--group-->', '<n/>', '<n/>'),
    ],
    [
      'directly below a comment',
      inRoot('<!--c-->', '', '<b/>'),
      (r) => r.selectSingleNode('comment()').after(new Element('n')),
      inRoot('<!--c-->', '<n/>', '', '<b/>'),
    ],
    ['a comment in column 0', '<r>\n\t<a/>\n<!--c-->\n</r>', add, '<r>\n\t<a/>\n<!--c-->\n\t<n/>\n</r>'],
    [
      'before a comment in column 0',
      '<r>\n<!--c-->\n\t<a/>\n</r>',
      (r) => r.selectSingleNode('comment()').before(new Element('n')),
      '<r>\n\t<n/>\n<!--c-->\n\t<a/>\n</r>',
    ],
    [
      'the step beside one',
      '<r>\n<!--c-->\n\t<a/>\n</r>',
      at('a', add),
      '<r>\n<!--c-->\n\t<a>\n\t\t<n/>\n\t</a>\n</r>',
    ],
  ]);
});

describe('models', () => {
  const item = (name) => (r) => r.addElement(name).setAttribute('id', 2).setAttribute('label', 'b');
  const DATA = ['<data xml:space="preserve">', '  <value>a</value>', '</data>'];
  cases([
    [
      'one attribute a line',
      inRoot('<item', '    id="1"', '    label="a" />'),
      item('item'),
      inRoot('<item', '    id="1"', '    label="a" />', '<item', '    id="2"', '    label="b" />'),
    ],
    [
      'also for a fragment of one line',
      inRoot('<item', "    id='1'", "    label='a' />"),
      (r) => r.addXml('<item id="2" label="&#98;"/><other k="1"/>'),
      inRoot(
        '<item',
        "    id='1'",
        "    label='a' />",
        '<item',
        "    id='2'",
        "    label='&#98;' />",
        '<other k="1"/>',
      ),
    ],
    [
      'lined up under the first',
      inRoot("<item id='1'", "      label='a'/>"),
      item('longer'),
      inRoot("<item id='1'", "      label='a'/>", "<longer id='2'", "        label='b'/>"),
    ],
    [
      'lined up by the equals sign',
      inRoot('<item name="1"', '   summary="a"/>'),
      at('item', (each) => each.setAttribute('is', 1)),
      inRoot('<item name="1"', '   summary="a"', '        is="1"/>'),
    ],
    ['a namesake before a nearer sibling', inRoot('<n></n>', '<b />'), add, inRoot('<n></n>', '<b />', '<n></n>')],
    [
      'a namesake in another parent',
      inRoot('<a/>', '<g>', '  <n />', '</g>'),
      add,
      inRoot('<a/>', '<g>', '  <n />', '</g>', '<n />'),
    ],
    [
      'the step of its children',
      inRoot('<n>', '    <v/>', '</n>'),
      (r) => add(r).addElement('v'),
      inRoot('<n>', '    <v/>', '</n>', '<n>', '    <v/>', '</n>'),
    ],
    [
      'children that are set apart',
      inRoot('<n>', '', '  <v/>', '', '</n>'),
      (r) => add(r).addXml('<v/><v/>'),
      inRoot('<n>', '', '  <v/>', '', '</n>', '<n>', '', '  <v/>', '', '  <v/>', '', '</n>'),
    ],
    [
      'a block under xml:space',
      inRoot(...DATA),
      (r) => r.addElement('data').setAttribute('xml:space', 'preserve').addElement('value').setText('a'),
      inRoot(...DATA, ...DATA),
    ],
    ['a child of one', inRoot(...DATA), at('data', add), inRoot(DATA[0], DATA[1], '  <n/>', DATA[2])],
    [
      'a declaration joins the others',
      '<r xmlns:a="urn:a"\n   k="1"/>',
      (r) => r.setAttribute('z', 1).addNamespace('b', 'urn:b'),
      '<r xmlns:a="urn:a"\n   xmlns:b="urn:b"\n   k="1"\n   z="1"/>',
    ],
  ]);
});

describe('depth, references and whitespace by hand', () => {
  const CONTENT = ['<a>', '  <b/>', '</a> <!--a-->', '', '<c/>'];
  const WRAPPED = inRoot('<w>', ...CONTENT.map((line) => line && `  ${line}`), '</w>');
  const book = (...children) =>
    `<!DOCTYPE r [<!ENTITY far SYSTEM "f.xml"><!ENTITY near "<c/>">]>\n${inRoot(...children)}`;
  cases([
    [
      'unwrapped',
      WRAPPED,
      at('w', (w) => w.replaceWith(w.getContent().map((node) => node.detach()))),
      inRoot(...CONTENT),
    ],
    [
      'wrapped',
      inRoot(...CONTENT),
      (r) => r.addContent(new Element('w').addContent(r.getContent().map((node) => node.detach()))),
      WRAPPED,
    ],
    ['added beside a reference', book('<a/>', '&far;'), add, book('<a/>', '&far;', '<n/>')],
    ['removed beside references', book('&near;', '<a/>', '&far;'), (r) => r.removeChild('a'), book('&near;', '&far;')],
    ['added among references only', book('&far;', '&far;'), add, book('&far;', '&far;', '<n/>')],
    [
      'a space by hand',
      inRoot('<a/>', '<b/>', '<c/>'),
      at('a', (a, r) => a.after(' ') && r.removeChild('b') && add(r)),
      inRoot('<a/> ', '<c/>', '<n/>'),
    ],
    [
      'a comment by hand',
      inRoot('<a/>', '<b/>'),
      at('a', (a, r) => a.after(' ', new Comment('c')) && add(r)),
      inRoot('<a/> <!--c-->', '<b/>', '<n/>'),
    ],
    ['references to line ends', '<r/>', (r) => r.addXml('&#10;<b/>&#10;'), '<r>&#10;<b/>&#10;</r>'],
    [
      'beside a comment alone',
      '<r>\n    <g>\n        <!--c-->\n    </g>\n</r>',
      at('g', (g) => add(g) && g.selectSingleNode('comment()').replaceWith(new Element('m'))),
      '<r>\n    <g>\n        <m/>\n        <n/>\n    </g>\n</r>',
    ],
    [
      'uncommented where no element shows the indent',
      '<r>\n<!-- <d>\n\t<k/>\n</d> -->\n</r>',
      (r) => r.selectSingleNode('comment()').uncomment(),
      '<r>\n<d>\n\t<k/>\n</d>\n</r>',
    ],
    ['two children on a line', inRoot('<a/> <b/>', '<c/>'), add, inRoot('<a/> <b/>', '<c/>', '<n/>')],
    ['a fragment with its own indent', inRoot('<a/>'), (r) => r.addXml('  <b/>\n'), inRoot('<a/>', '<b/>')],
    [
      'a fragment with comments and blank lines',
      inRoot('<a/>'),
      (r) => r.addXml('\n <b/> <!--b-->\n\n <c/>\n'),
      inRoot('<a/>', '<b/> <!--b-->', '', '<c/>'),
    ],
  ]);
});

describe('a space between words', () => {
  const inP = (line) => lines('<p>', `  ${line}`, '</p>');
  cases([
    [
      'unwrapped',
      inP('<b>Hello</b><span> </span><b>world</b>'),
      at('span', (span) => span.unwrap()),
      inP('<b>Hello</b> <b>world</b>'),
    ],
    [
      'at the end of a fragment',
      inP('<br/><!--c--><b>world</b>'),
      at('br', (br) => br.replaceWith(markup`<b>Hello</b> `)),
      inP('<b>Hello</b> <!--c--><b>world</b>'),
    ],
    ['before the end tag', '<p>\n  <b/><span> </span></p>', at('span', (span) => span.unwrap()), '<p>\n  <b/> </p>'],
    ['beside a line end, which stands for it', inP('<a/>'), (p) => p.addXml('<b/> '), inP('<a/>\n  <b/>')],
  ]);
});

describe('nested blocks that are unwrapped', () => {
  const unwrapAll = (root) => root.selectNodes('//g').map((g) => g.unwrap());
  cases([
    [
      'leave a comment on the line of the last child',
      inRoot('<g>', '  <g>', '    <a/>', '  </g> <!--t-->', '</g>'),
      unwrapAll,
      inRoot('<a/> <!--t-->'),
    ],
    [
      'take along the blank line after a start tag',
      lines('<r>', '  <g>', '    <a/>', '    <g>', '', '      <b/>', '    </g>', '  </g>', '</r>'),
      unwrapAll,
      inRoot('<a/>', '<b/>'),
    ],
  ]);
});

describe('a parsed element under xml:space', () => {
  const BLOCK = ['<p xml:space="preserve">', '  <b>x</b>', '</p>'];
  const INPUT = inRoot(...BLOCK, '<p xml:space="preserve"/>');
  cases([
    ['takes no layout from a model', INPUT, at('p[2]', add), inRoot(...BLOCK, '<p xml:space="preserve"><n/></p>')],
    [
      'unlike a fragment',
      inRoot(...BLOCK),
      (r) => r.addXml('<p xml:space="preserve"><b>x</b></p>'),
      inRoot(...BLOCK, ...BLOCK),
    ],
  ]);
});

test('an element can keep the whitespace of its tree in a preserving save, and still be formatted', () => {
  const edit = (r) => {
    keepLayoutUnlessFormatted(r);
    r.requireChild('a').replaceWith(parseElement('<b>\n\t<c/>\n</b>'));
  };
  expect(edited(inRoot('<a/>'), edit)).toBe(inRoot('<b>\n\t<c/>\n</b>'));
  expect(edited(inRoot('<a/>'), edit, { layout: 'pretty' })).toBe(inRoot('<b>', '  <c/>', '</b>'));
});

describe('XHTML', () => {
  const page = (...children) => inRoot(...children).replace('<r>', '<r xmlns="http://www.w3.org/1999/xhtml">');
  const LINK = '<link href="a" />';
  cases([
    ['a new element', page(LINK), (r) => r.addElement('script'), page(LINK, '<script></script>')],
    [
      'a fragment',
      page('<div />'),
      (r) => r.addXml('<div id="m"></div><p/>'),
      page('<div />', '<div id="m"></div>', '<p></p>'),
    ],
    ['a renamed element', page(LINK), at('*', (link) => link.setName('script')), page('<script href="a"></script>')],
    ['a void element', page(LINK, '<p></p>'), (r) => r.addElement('br'), page(LINK, '<p></p>', '<br />')],
    ['an edited element', page('<p/>'), at('*', (p) => p.setAttribute('k', 1)), page('<p k="1"/>')],
    ['another namespace', page(LINK), (r) => r.addElement('g', 'urn:g'), page(LINK, '<g xmlns="urn:g" />')],
  ]);
});

describe('formats', () => {
  test.each([
    inRoot('<p><b>a</b> <i>b</i></p>'),
    inRoot('<p><b>a</b>&#32;<i>b</i></p>'),
    inRoot('<p><b>a</b>\n<i>b</i></p>'),
    inRoot('<p>', '<b>a</b> <i>b</i>', '</p>'),
    inRoot('<p xml:space="preserve">', '<b/>', '</p>'),
  ])('keep the text of %j', (xml) => {
    const p = xml.slice(xml.indexOf('<p'), xml.indexOf('</p>') + 4);
    expect(parseXml(xml).asXML({ layout: 'compact' })).toBe(`<r>${p}</r>`);
    expect(parseXml(xml).asXML({ layout: 'pretty', indent: '\t' })).toBe(`<r>\n\t${p}\n</r>`);
  });

  const NESTED = inRoot('<b>', '  <x>', '    <y>1</y>', '  </x>', '</b>');
  test.each([
    ['<r> <a>1</a> <b>2</b> </r>', inRoot('<a>1</a>', '<b>2</b>')],
    ['<r> <a>1</a>\n<b>2</b> </r>', inRoot('<a>1</a>', '<b>2</b>')],
    ['<r> <a>1</a><b>2</b></r>', inRoot('<a>1</a>', '<b>2</b>')],
    ['<r>\n<a>1</a>\n<b>2</b> </r>', inRoot('<a>1</a>', '<b>2</b>')],
    [inRoot('<b><x><y>1</y></x></b>'), NESTED],
    [inRoot('<b> <x> <y>1</y> </x> </b>'), NESTED],
    ['<r><n><a/></n><g><n>value</n></g></r>', inRoot('<n>', '  <a/>', '</n>', '<g>', '  <n>value</n>', '</g>')],
    [inRoot('<p>\n<b/>\n</p>', '<p>text</p>'), inRoot('<p>', '  <b/>', '</p>', '<p>text</p>')],
  ])('lay out the element-only content of %j', (input, pretty) => {
    expect(parseXml(input).asXML({ layout: 'pretty' })).toBe(pretty);
    expect(parseXml(input).asXML({ layout: 'compact' })).toBe(pretty.replace(/\n */g, ''));
    expect(parseXml(input).asXML()).toBe(input);
  });

  const P = '<p><b>un</b><i> <u>done</u> </i></p>';
  test.each([
    [inRoot(P, '<s>', '  <p>text</p>', '</s>'), {}],
    [`<r>${P}<p>text</p></r>`, {}],
    [`<r>${P}<s><p>some <b>text</b></p></s></r>`, {}],
    [inRoot(P), { inline: ['p'] }],
  ])('leave the prose in %j alone, with %j', (input, format) => {
    for (const layout of ['pretty', 'compact']) expect(parseXml(input).asXML({ layout, ...format })).toContain(P);
  });

  test('inline matches a name with any prefix, in a block too, and in the stream writer', async () => {
    const block = '<h:p>\n<b/>\n</h:p>';
    const format = { layout: 'pretty', inline: ['p'], declaration: false };
    expect(parseXml(`<r xmlns:h="urn:h">${block}</r>`).asXML(format)).toContain(`\n  ${block}\n`);
    const chunks = [];
    const writer = new XmlStreamWriter((chunk) => chunks.push(chunk), format).startElement('r').startElement('p');
    await writer.element(parseElement('<b><i/></b>')).endElement().endElement().close();
    expect(Buffer.concat(chunks).toString()).toBe(inRoot('<p><b><i/></b></p>'));
  });

  const EMPTY = '<!DOCTYPE r [<!ENTITY e "">]>\n';
  test.each([
    [`${EMPTY}<r>\n<a/>\n&e;\n<b/>\n</r>`, {}, EMPTY + inRoot('<a/>', '&e;', '<b/>')],
    ['<r>\n<a/> <!-- why -->\n<b/>\n</r>', {}, inRoot('<a/> <!-- why -->', '<b/>')],
    ['<r>\n<a x="1"\n   y="2"/>\n</r>', {}, inRoot('<a x="1"', '   y="2"/>')],
    ['<r>\n\t<a\n\t\tx="1"/>\n</r>', {}, inRoot('<a', '  x="1"/>')],
    ['<r>\n<a/>\n\n\n<b/><c/>\n</r>', {}, inRoot('<a/>', '<b/>', '<c/>')],
    ['<r>\n<a/>\n\n\n<b/><c/>\n</r>', { blankLines: true }, inRoot('<a/>', '', '<b/>', '<c/>')],
    ['<r>\n<a><b/></a>\n</r>', {}, inRoot('<a>', '  <b/>', '</a>')],
  ])('pretty on %j with %j', (xml, format, written) => {
    expect(parseXml(xml).asXML({ layout: 'pretty', ...format })).toBe(written);
  });
});

describe('a stream edit lays out as a tree does', () => {
  const ITEM = ['<item', '    id="1"', '    label="a" />'];
  test.each([
    [inRoot('<a/> <!-- why -->', '<b/>'), (a) => a.after(new Element('n'), a.clone())],
    [inRoot('<z/>', '', '<a/>', '', '<a/>', '', '<z/>'), (a) => a.detach()],
    [inRoot('<z/>', '', '<a/>', '', '<z/>'), (a) => a.before(new Element('n'))],
    [inRoot('<g>', ...ITEM, '</g>', '<a/>'), (a) => a.addElement('item').setAttribute('id', 2).setAttribute('k', 3)],
    [
      inRoot('<a>', '  <b>', '    <c/>', '  </b>', '</a>'),
      (a) => a.replaceWith(a.getContent().map((node) => node.detach())),
    ],
    [inRoot('<p xml:space="preserve"><a/></p>'), (a) => a.addXml('\n<b>y</b>\n')],
    [`<!DOCTYPE r SYSTEM "r.dtd">\n${inRoot('<a>', '  <b/>', '  &x;', '</a>')}`, (a) => a.unwrap()],
    [inRoot('<a id="1"/> <!-- about 1 -->', '<b/>'), (a) => a.before(a.clone())],
    [inRoot('<a>', '  <b/>', '  <c/>', '</a> <!-- about a -->', '<d/>'), (a) => a.unwrap()],
    [inRoot('<a/> <!-- about a -->'), (a) => a.after(new Element('n')).detach()],
    [inRoot('<p>Hello<a>\n<b>world</b>\n</a></p>'), (a) => a.unwrap()],
    ['<r><p>x\r<a/>\n</p>\n  <a/>\n</r>', (a) => a.detach()],
    [inRoot('', '<a/><!--c-->'), (a) => a.after(a.clone())],
    [inRoot('<a><b>un</b><i>done</i></a>'), (a) => a.after(new Element('w').addContent(a.clone()))],
    [
      `<!DOCTYPE r SYSTEM "r.dtd">\n${inRoot('&one;', '<a/>', '&two;', '<a/>')}`,
      (a) => a.replaceWith(new Element('n'), new Element('m')),
    ],
  ])('%j', async (xml, edit) => {
    const doc = parseXml(xml);
    doc.selectElements('//a').forEach(edit);
    expect(doc.asXML()).not.toBe(xml);
    expect(textOf(Buffer.concat(await collect(editStream(xml, 'a', edit))))).toBe(doc.asXML());
  });
});
