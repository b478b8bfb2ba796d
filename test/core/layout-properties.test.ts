import fc from 'fast-check';
import { expect, test } from 'vitest';
import { compareXml, Element, parseXml } from 'xmlwright';
import { documents, runs } from '../support/generators.js';

// The generator knows which elements it wrote inline: they are named p, and the blocks are named s.
const word = fc.constantFrom('<b>un</b>', '<i>done</i>', '<x/>', '<b><i>in</i><x/></b>', '<!--c-->');
const between = fc.constantFrom('', '', '', ' ', '&#32;', 'and', '<![CDATA[ ]]>');
const paragraph = fc
  .tuple(fc.array(fc.tuple(between, word), { minLength: 1, maxLength: 3 }), between, fc.boolean())
  .map(
    ([parts, last, isPreserved]) =>
      `<p${isPreserved ? ' xml:space="preserve"' : ''}>${parts.flat().join('')}${last}</p>`,
  );

function section(depth, indent, step) {
  const inner = indent + step;
  const child = depth === 0 ? paragraph : fc.oneof(paragraph, section(depth - 1, inner, step));
  const line = fc.tuple(fc.constantFrom('\n', '\n', '\n\n'), child, fc.constantFrom('', '', ' <!--t-->'));
  return fc
    .array(line, { minLength: 1, maxLength: 3 })
    .map((all) => `<s>${all.map(([end, xml, comment]) => end + inner + xml + comment).join('')}\n${indent}</s>`);
}

const files = fc.oneof(section(2, '', '  '), section(2, '', '\t'));

const takeContent = (element) => element.getContent().map((node) => node.detach());

const EDITS = {
  move: (p, s) => s.addContent(p.detach()),
  clone: (p, s) => s.insertContent(0, p.clone()),
  cloneContent: (p, s) => s.addElement('p').addContent(p.getContent().map((node) => node.clone())),
  import: (_, s, other) => s.addContent(other.requireElement('//p').clone()),
  importSection: (_, s, other) => s.addContent(other.getRootElement().clone()),
  addInside: (p) => p.addElement('b').addElement('i').setText('new'),
  addXmlInside: (p) => p.addXml('<b>y</b>\n<b>z</b>'),
  removeInside: (p) => p.getChildren().length > 1 && p.getChildren()[0].detach(),
  addBeside: (p) => p.after(new Element('s').addXml('<n/>')),
  wrap: (_, s) => s.addContent(new Element('s').addContent(takeContent(s))),
  unwrap: (_, s) => s.getParent() && s.replaceWith(takeContent(s)),
  sort: (_, s) => s.sortChildren(),
};

const steps = fc.array(fc.tuple(fc.constantFrom(...Object.keys(EDITS)), fc.nat(), fc.nat()), { maxLength: 5 });
const formats = fc.constantFrom({}, { indent: 3 }, { layout: 'pretty' }, { layout: 'compact' });

test('after any edits and in any layout, the string value of every inline element reloads unchanged', () => {
  fc.assert(
    fc.property(files, files, steps, formats, (xml, otherXml, script, format) => {
      const [doc, other] = [parseXml(xml), parseXml(otherXml)];
      for (const [name, ...places] of script) {
        const [p, s] = ['//p', '//s'].map((path, index) => {
          const found = doc.selectElements(path);
          return found[places[index] % found.length];
        });
        EDITS[name](p, s, other);
      }
      const valuesOf = (each) => each.selectStrings('//p | //p//*');
      expect(valuesOf(parseXml(doc.toBytes({ ...format, inline: ['p'] })))).toEqual(valuesOf(doc));
    }),
    runs(500),
  );
});

test.each(['pretty', 'compact'])('%s changes nothing that compareXml sees', (layout) => {
  fc.assert(
    fc.property(documents, (xml) => {
      expect(compareXml(xml, parseXml(xml).asXML({ layout }), { comments: true })).toEqual([]);
    }),
    runs(200),
  );
});
