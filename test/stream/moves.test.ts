import { expect, test } from 'vitest';
import { Element, editStream, xml, xpath } from 'xmlwright';
import { collect, edited, textOf } from '../support/helpers.js';

const SOURCE = `<r xmlns="urn:d" xmlns:p="urn:p" id="1">
  <item k="1" xmlns:x="urn:x">
    <!-- on v -->
    <v>1.0<!--pin--></v>
    <p:a/>
    <!-- <off/> -->
  </item>
  <item k="2" xmlns:x="urn:x">
    <v>2.0</v>
    <!-- <off/> -->
  </item>
</r>
`;

const streamed = async (source, edit) => textOf(Buffer.concat(await collect(editStream([source], 'item', edit))));

test.each([
  (item) => item.before(xml`<p:n k="${'"'}">${[xml`<m/>`]}</p:n>`),
  (item) => item.makeElement(xpath`list/entry[@key=${'a'}]`).setValue('b'),
  (item) => item.requireChild('v').setValue('3.0'),
  (item) => item.getAttribute('k').setName('p:key'),
  (item) => item.removeNamespace('x'),
  (item) => item.replaceNamespace('urn:p', 'urn:new'),
  (item) => item.wrapIn('w'),
  (item) => item.unwrap(),
  (item) => item.sortChildren(undefined, { withComments: true }),
  (item) => item.removeAll('v', { withComments: true }),
  (item) => item.selectSingleNode('comment()[last()]').uncomment(),
  (item) => item.removeAll('.//comment()') && item.commentOut(),
  (item) => item.setInnerXml(item.getInnerXml().replace('.0', '.1')),
])('a stream edit writes what the tree does: %s', async (edit) => {
  const expected = edited(SOURCE, (r) => r.getChildren().map(edit));
  expect(expected).not.toBe(SOURCE);
  expect(await streamed(SOURCE, edit)).toBe(expected);
});

test.each([
  (parent) => parent.detach(),
  (parent) => parent.detach({ withComments: true }),
  (parent) => parent.before('x'),
  (parent) => parent.after(xml`<x/>`),
  (parent) => parent.replaceWith(new Element('x')),
  (parent) => parent.wrapIn('x'),
  (parent) => parent.unwrap(),
  (parent) => parent.commentOut(),
  (parent) => parent.removeAll('.'),
  (parent) => parent.removeAttribute('id'),
  (parent) => parent.removeNamespace('p'),
  (parent) => parent.replaceNamespace('urn:p', 'urn:new'),
  (parent) => new Element('x').addContent(parent),
])('the parent that a stream has passed is read-only: %s', async (edit) => {
  await expect(streamed(SOURCE, (item) => edit(item.getParent()))).rejects.toMatchObject({ code: 'READ_ONLY' });
});

test('a record of an XML 1.1 stream takes control characters', async () => {
  const source = '<?xml version="1.1"?><r><item/></r>';
  const saved = await streamed(source, (item) => item.setValue('\x1b'));
  expect(saved).toMatch(/<item>&#(?:27|x1b);<\/item>/i);
});
