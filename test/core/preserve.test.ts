import { describe, expect, test } from 'vitest';
import { CData, Comment, createDocument, Document, Element, parseElement, parseXml } from 'xmlwright';
import { edited, errorOf } from '../support/helpers.js';

const at = (xpath, edit) => (root) => edit(root.requireElement(xpath), root);
const cases = (rows) =>
  test.each(rows)('%s', (_, input, edit, saved) => {
    expect(edited(input, edit)).toBe(saved);
    // The same holds once the tree is made of whole slimdom nodes.
    expect(edited(input, (root, doc) => root.dom && edit(root, doc))).toBe(saved);
  });

describe('values', () => {
  cases([
    ['text', '<p><v>1</v><a /><e></e></p>', at('v', (v) => v.setText(2)), '<p><v>2</v><a /><e></e></p>'],
    ['the same text', '<r>&#65;<![CDATA[b]]></r>', (r) => r.setText('Ab'), '<r>&#65;<![CDATA[b]]></r>'],
    ['no text in an empty element', '<r />', (r) => r.setText(''), '<r />'],
    ['text set and set back', '<r>&#65;</r>', (r) => r.setText('x').setText('A'), '<r>&#65;</r>'],
    [
      'the rest keeps its spelling',
      '<r>&#233; > &quot;a&quot;</r>',
      (r) => r.setText('é > "b"'),
      '<r>&#233; > &quot;b&quot;</r>',
    ],
    ['text is escaped once', '<r/>', (r) => r.setText('R & D; &lt;'), '<r>R &amp; D; &amp;lt;</r>'],
    ['CR in text', '<r/>', (r) => r.setText('a\r\nb'), '<r>a&#13;\nb</r>'],
    ['LF follows the file', '<r>\r\n<a/></r>', at('a', (a) => a.setText('x\ny')), '<r>\r\n<a>x\r\ny</a></r>'],
    ['CDATA stays', '<r><![CDATA[a]]></r>', (r) => r.setText('<b>'), '<r><![CDATA[<b>]]></r>'],
    ['CDATA splits', '<r><![CDATA[a]]></r>', (r) => r.setText('a]]>b'), '<r><![CDATA[a]]]]><![CDATA[>b]]></r>'],
    ['CR in CDATA', '<r/>', (r) => r.addContent(new CData('a\rb')), '<r><![CDATA[a]]>&#13;<![CDATA[b]]></r>'],
    ['texts that meet', '<r>]]<a/>></r>', (r) => r.removeChild('a'), '<r>]]&gt;</r>'],
    ['line ends that meet', '<r>a\r<b/>\nc</r>', (r) => r.removeChild('b'), '<r>a\r\n\nc</r>'],
    ['emptied', '<r>a</r >', (r) => r.setText(''), '<r></r >'],
    ['filled', '<r a="1" />', (r) => r.setText('x'), '<r a="1">x</r>'],
    ['renamed', '<r\n a="1">x</r >', (r) => r.setName('root'), '<root\n a="1">x</root >'],
  ]);

  test('a character that XML forbids is refused, and nothing changes', () => {
    const root = parseElement('<r>old</r>');
    expect(errorOf(() => root.setText('a\u0001')).message).toContain('U+0001');
    expect(root.asXML()).toBe('<r>old</r>');
  });
});

describe('attributes', () => {
  const set = (name, value) => (root) => root.setAttribute(name, value);
  cases([
    ['keeps place and quotes', `<r a="1"\n   b = '2'/>`, set('b', 9), `<r a="1"\n   b = '9'/>`],
    ['the same value', '<r a="&#49;"/>', set('a', 1), '<r a="&#49;"/>'],
    ['its own quote', `<r a='1'/>`, set('a', `'"`), `<r a='&apos;"'/>`],
    ['tab and line ends', '<r/>', set('a', 'x\ny\tz\r'), '<r a="x&#10;y&#9;z&#13;"/>'],
    ['new, like its neighbour', `<r a='1' />`, set('b', 2), `<r a='1' b='2' />`],
    ['new, one per line', '<r\r\n  a="1"\r\n  b="2"\r\n/>', set('c', 3), '<r\r\n  a="1"\r\n  b="2"\r\n  c="3"\r\n/>'],
    ['new, like the file', `<r a='1'><b/></r>`, at('b', set('c', 1)), `<r a='1'><b c='1'/></r>`],
    ['removed', '<!--top-->\n<r n="1"><![CDATA[x<y]]></r>\n', set('n', null), '<!--top-->\n<r><![CDATA[x<y]]></r>\n'],
    ['removed with its line', '<r\n a="1"\n b="2"\n c="3"/>', set('b', null), '<r\n a="1"\n c="3"/>'],
    ['removed from a shared line', '<r\n a="1" b="2"/>', set('a', null), '<r\n b="2"/>'],
  ]);
});

describe('lines', () => {
  const add = (root) => root.addElement('n');
  const LIST = '<r>\n  <a/>\n\n  <b/> <!-- b -->\n</r>';
  cases([
    ['added', '<r>\r\n\t<a/>\r\n</r>\r\n', add, '<r>\r\n\t<a/>\r\n\t<n/>\r\n</r>\r\n'],
    ['added before a blank line', '<r>\n  <a/>  \n\n</r>', add, '<r>\n  <a/>  \n  <n/>\n\n</r>'],
    ['added among mixed line ends', '<r>\n  <a/>\r\n</r>', add, '<r>\n  <a/>\r\n  <n/>\r\n</r>'],
    ['added like the empty tags of the file', '<r>\n  <a />\n</r>', add, '<r>\n  <a />\n  <n />\n</r>'],
    [
      'added like the first empty tag that shows a style',
      '<r>\n <a\n />\n <b />\n</r>',
      add,
      '<r>\n <a\n />\n <b />\n <n />\n</r>',
    ],
    ['added to an empty child', '<r>\n\t<a/>\n</r>', at('a', add), '<r>\n\t<a>\n\t\t<n/>\n\t</a>\n</r>'],
    ['added to a root with only a line break', '<r>\n</r>', add, '<r>\n  <n/>\n</r>'],
    [
      'added with content',
      '<r>\n <a/>\n</r>',
      (r) => r.makeElement('x/y').addText('t'),
      '<r>\n <a/>\n <x>\n  <y>t</y>\n </x>\n</r>',
    ],
    [
      'added as XML',
      '<r>\n\t<a/>\n</r>',
      (r) => r.addXml('\n  <x>\n    <y/>\n  </x>\n'),
      '<r>\n\t<a/>\n\t<x>\n\t\t<y/>\n\t</x>\n</r>',
    ],
    [
      'added first',
      LIST,
      (r) => r.insertContent(0, new Element('n')),
      '<r>\n  <n/>\n  <a/>\n\n  <b/> <!-- b -->\n</r>',
    ],
    [
      'added before',
      LIST,
      at('b', (b) => b.before(new Comment('c'))),
      '<r>\n  <a/>\n\n  <!--c-->\n  <b/> <!-- b -->\n</r>',
    ],
    ['added after', LIST, at('a', (a) => a.after(new Element('n'))), '<r>\n  <a/>\n  <n/>\n\n  <b/> <!-- b -->\n</r>'],
    ['replaced', LIST, at('b', (b) => b.replaceWith(new Element('n'))), '<r>\n  <a/>\n\n  <n/> <!-- b -->\n</r>'],
    ['removed', '<r>\n  <a/>\n  <b/>\n</r>', (r) => r.removeChild('a'), '<r>\n  <b/>\n</r>'],
    ['removed from a shared line', LIST, (r) => r.removeChild('b'), '<r>\n  <a/>\n\n  <!-- b -->\n</r>'],
    ['all removed', '<r>\n  <a/>\n  <a/>\n</r>', (r) => r.removeChildren('a'), '<r>\n</r>'],
    ['cleared and refilled', '<r>\n  <a/>\n</r>', (r) => add(r.clearContent()), '<r>\n  <n/>\n</r>'],
    ['sorted', '<r>\n  <b><x/></b>\n\n  <a/>\n</r>', (r) => r.sortChildren(), '<r>\n  <a/>\n\n  <b><x/></b>\n</r>'],
    [
      'moved deeper',
      '<r>\n  <a x="1"\n     y="2">\n    <i>t\n u</i>\n\n    <j/>\n  </a>\n  <b/>\n</r>',
      at('a', (a, r) => r.requireChild('b').addContent(a.detach())),
      '<r>\n  <b>\n    <a x="1"\n       y="2">\n      <i>t\n u</i>\n\n      <j/>\n    </a>\n  </b>\n</r>',
    ],
    ['whitespace removed on purpose', '<r>\n  <a/>\n  <b/>\n</r>', (r) => r.removeAll('text()'), '<r><a/><b/></r>'],
    ['whitespace added on purpose', '<r>\n  <a/>\n</r>', (r) => add(r.addText(' ')), '<r>\n  <a/>\n <n/></r>'],
    ['mixed content', '<r>\n  <a/> text\n</r>', (r) => add(r).addElement('m'), '<r>\n  <a/> text\n<n><m/></n></r>'],
    ['xml:space', '<r xml:space="preserve">\n <a/>\n</r>', (r) => r.removeChild('a'), '<r xml:space="preserve">\n</r>'],
    [
      'an unindented file',
      '<?xml version="1.0"?>\n<r><a/></r>\n',
      at('a', add),
      '<?xml version="1.0"?>\n<r><a><n/></a></r>\n',
    ],
    ['a record on one line', '<r>\n  <a><b/></a>\n</r>', at('a', add), '<r>\n  <a><b/><n/></a>\n</r>'],
  ]);

  test('edits add no whitespace to the tree', () => {
    const root = parseXml('<r>\n  <a/>\n</r>').getRootElement();
    root.addElement('b').addElement('c');
    expect(root.getDescendants().map(({ kind }) => kind)).toEqual(['text', 'element', 'text', 'element', 'element']);
  });
});

describe('around the root', () => {
  const FILE = '<?xml version="1.0"?>\n<!--a-->\n\n<r/>\n<!--z-->\n';
  cases([
    ['added first', '<r/>\n', (r) => r.before(new Comment('c')), '<!--c-->\n<r/>\n'],
    ['added last', FILE, (_, doc) => doc.addComment('c'), `${FILE}<!--c-->\n`],
    ['removed', FILE, (_, doc) => doc.removeAll('/comment()'), '<?xml version="1.0"?>\n\n<r/>\n'],
    ['removed from the first line', '<!--a-->\n<r/>', (_, doc) => doc.removeAll('/comment()'), '<r/>'],
    ['a new root', FILE, (_, doc) => doc.setRootElement(new Element('n')), FILE.replace('<r/>', '<n/>')],
    [
      'a DOCTYPE',
      '<?xml version="1.0"?>\n<r/>',
      (_, doc) => doc.setDocType('r', null, 'r.dtd'),
      '<?xml version="1.0"?>\n<!DOCTYPE r SYSTEM "r.dtd">\n<r/>',
    ],
  ]);

  test('a new document is compact, after a declaration', () => {
    const doc = createDocument();
    doc.addElement('a').addElement('b');
    expect(doc.asXML()).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a><b/></a>');
    expect(errorOf(() => new Document().toBytes()).code).toBe('NO_ROOT');
  });
});

describe('through .dom', () => {
  cases([
    ['text', '<r><a>1</a> <b /></r>', at('a', (a) => a.dom.firstChild.appendData('&')), '<r><a>1&amp;</a> <b /></r>'],
    ['attribute', `<r a = '1'/>`, (r) => r.dom.setAttribute('a', '2'), `<r a = '2'/>`],
    [
      'added',
      '<r>\n <a/>\n</r>',
      ({ dom }) => dom.append(dom.ownerDocument.createElement('n')),
      '<r>\n <a/>\n <n/>\n</r>',
    ],
    ['removed', '<r>\n <a/>\n <b/>\n</r>', (r) => r.dom.firstElementChild.remove(), '<r>\n <b/>\n</r>'],
    [
      'an undeclared namespace',
      '<r/>',
      (r) => r.dom.setAttributeNS('urn:a', 'k', '1'),
      '<r xmlns:ns1="urn:a" ns1:k="1"/>',
    ],
  ]);

  test.each([
    ['INVALID_CHARACTER', (dom) => dom.append('\0')],
    ['INVALID_COMMENT', (dom) => dom.append(dom.ownerDocument.createComment('--'))],
    ['UNKNOWN_PREFIX', (dom) => dom.setAttribute('p:a', '1')],
  ])('what cannot be written is refused with %s', (code, edit) => {
    expect(errorOf(() => edited('<r/>', (root) => edit(root.dom))).code).toBe(code);
  });
});
