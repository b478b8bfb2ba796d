import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { Element, parseXml, Text, xml } from 'xmlwright';
import { runs } from '../support/generators.js';
import { edited, errorOf } from '../support/helpers.js';

describe('a text from XPath stands for its whole run', () => {
  const XML = '<d>\n<![CDATA[old]]>\n<e/></d>';

  test.each([
    [(t) => t.setText(t.getText().replace('old', 'new')), '<d>\n<![CDATA[new]]>\n<e/></d>'],
    [(t) => t.setText('\nold, more\n'), '<d>\n<![CDATA[old, more]]>\n<e/></d>'],
    [(t) => t.setText('x').setText('y').after('z'), '<d><![CDATA[y]]>z<e/></d>'],
    [(t) => t.detach(), '<d><e/></d>'],
    [(t, d) => d.remove(t), '<d><e/></d>'],
    [(t) => t.replaceWith('x'), '<d>x<e/></d>'],
    [(t) => t.replaceWith(t), XML],
    [(t) => t.before('(').after(')'), '<d>(\n<![CDATA[old]]>\n)<e/></d>'],
    [(t, d) => d.addContent(t.detach()), '<d><e/>\n<![CDATA[old]]>\n</d>'],
    [(t, d) => d.addContent(t.clone()), '<d>\n<![CDATA[old]]>\n<e/>\n<![CDATA[old]]>\n</d>'],
  ])('%s', (edit, expected) => {
    expect(edited(XML, (d) => edit(d.selectSingleNode('text()'), d))).toBe(expected);
  });

  test('from every way to ask, while getContent gives the pieces', () => {
    const d = parseXml(XML).getRootElement();
    const run = d.selectSingleNode('text()');
    expect([run.kind, run.getText(), run.asXML(), run.getUniquePath()]).toEqual([
      'text',
      '\nold\n',
      '\n<![CDATA[old]]>\n',
      '/d/text()',
    ]);
    expect(d.selectNodes('text()')[0]).toBe(run);
    expect(d.evaluate('for $t in text() return $t')[0]).toBe(run);
    expect(d.selectString('f(text())', { functions: { f: ([text]) => text.getText() } })).toBe('\nold\n');
    expect(d.getContent().map((node) => node.getText())).toEqual(['\n', 'old', '\n', '']);
    expect(d.getContent()[0].clone().getText()).toBe('\n');
  });
});

test.each([
  ['<v>1.0<!--pin--></v>', '2.0', '<v>2.0<!--pin--></v>'],
  ['<v>\n  <!--a-->\n  1.0\n  <?b?>\n</v>', 2, '<v><!--a-->2<?b?></v>'],
  ['<v>1<!--a-->.0</v>', '1.0', '<v>1<!--a-->.0</v>'],
  ['<v> <![CDATA[a]]> <!--c--></v>', '<', '<v><![CDATA[<]]><!--c--></v>'],
  ['<v><!--c--></v>', true, '<v><!--c-->true</v>'],
  ['<v>x<!--c--></v>', '', '<v><!--c--></v>'],
  ['<v/>', 'x', '<v>x</v>'],
])('setValue on %j with %j', (before, value, after) => {
  expect(edited(before, (v) => v.setValue(value))).toBe(after);
});

test('setValue refuses an element with child elements', () => {
  const r = parseXml('<r>t<a/></r>').getRootElement();
  expect(errorOf(() => r.setValue('t')).message).toMatch(/<r> holds <a>/);
  expect(r.asXML()).toBe('<r>t<a/></r>');
});

test('setText replaces all content, unless the text is the same and there is no element', () => {
  expect(edited('<v>1.0<!--pin--></v>', (v) => v.setText('1.0'))).toBe('<v>1.0<!--pin--></v>');
  expect(edited('<v>1.0<!--pin--></v>', (v) => v.setText('2.0'))).toBe('<v>2.0</v>');
  expect(edited('<v>1.0<a/></v>', (v) => v.setText('1.0'))).toBe('<v>1.0</v>');
});

describe.each([
  [(r) => r.setText('\x1b'), 'string(.)'],
  [(r) => r.setValue('\x1b'), 'string(.)'],
  [(r) => r.clearContent().addText('\x1b'), 'string(.)'],
  [(r) => r.clearContent().addCDATA('\x1b'), 'string(.)'],
  [(r) => r.getContent()[0].replaceWith('\x1b'), 'string(.)'],
  [(r) => r.getContent()[0].setText('\x1b'), 'string(.)'],
  [(r) => r.addElement('n').addText('\x1b'), 'n'],
  [(r) => r.setAttribute('j', '\x1b'), '@j'],
  [(r) => r.getAttribute('k').setValue('\x1b'), '@k'],
  [(r) => r.makeElement("n[@k='\x1b']"), 'n/@k'],
  [(r) => r.addContent(xml`<n k="${'\x1b'}"/>`), 'n/@k'],
])('a control character: %s', (edit, where) => {
  test('is a value in XML 1.1, and refused in 1.0', () => {
    const saved = edited('<?xml version="1.1"?><r k="v">t</r>', edit);
    expect(parseXml(saved).getRootElement().selectString(where)).toBe('\x1b');
    expect(() => edit(parseXml('<r k="v">t</r>').getRootElement())).toThrow(/U\+001B|&#27;/);
  });
});

test('XML 1.1 has no control character in a comment, nor has a node that is nowhere yet', () => {
  const r = parseXml('<?xml version="1.1"?><r/>').getRootElement();
  for (const action of [() => r.addComment('\x1b'), () => r.setText('\0'), () => new Text('\x1b')])
    expect(errorOf(action).code).toBe('INVALID_CHARACTER');
});

describe('any value with CDATA sections and comments in it', () => {
  const pieces = [
    'old',
    'o',
    'ld',
    ' ',
    '\n',
    ']]',
    '&gt;',
    '&#10;',
    '<![CDATA[old]]>',
    '<![CDATA[<]]>',
    '<![CDATA[]]>',
  ];
  const elements = fc
    .array(fc.constantFrom(...pieces, '<!--c-->', '<?p?>'), { maxLength: 7 })
    .map((parts) => `<v>${parts.join('')}</v>`);
  const texts = fc
    .array(fc.constantFrom('old', 'new', ' ', '\n', ']]', '>', '<'), { maxLength: 4 })
    .map((p) => p.join(''));
  const remarks = (source) => source.match(/<!--c-->|<\?p\?>/g);

  test('is what setValue made it, beside the same comments', () => {
    fc.assert(
      fc.property(elements, texts, (before, text) => {
        const after = edited(before, (v) => v.setValue(text));
        expect([parseXml(after).getValue(), remarks(after)]).toEqual([text, remarks(before)]);
        expect(edited(before, (v) => v.setValue(v.getText()).setText(v.getText()))).toBe(before);
      }),
      runs(400),
    );
  });

  test('is found and replaced run by run', () => {
    fc.assert(
      fc.property(elements, texts, fc.constantFrom('setText', 'replaceWith'), (before, text, method) => {
        const replaced = (value) => value.replaceAll('old', text);
        const after = edited(before, (v) => {
          for (const run of v.selectNodes('text()')) run[method](replaced(run.getText()));
        });
        const expected = parseXml(before).selectStrings('/v/text()').map(replaced).join('');
        expect([parseXml(after).getValue(), remarks(after)]).toEqual([expected, remarks(before)]);
      }),
      runs(400),
    );
  });

  test('moves whole', () => {
    fc.assert(
      fc.property(elements, (before) => {
        const doc = parseXml(before);
        const value = doc.getValue();
        const to = new Element('to').addContent(doc.selectNodes('/v/text()').map((run) => run.detach()));
        expect([parseXml(to.asXML()).getValue(), doc.getValue()]).toEqual([value, '']);
      }),
      runs(200),
    );
  });
});
