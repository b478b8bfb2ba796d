import { describe, expect, test } from 'vitest';
import { Element, editStream, parseXml, streamElements } from 'xmlwright';
import { chunked, collect, edited, textOf } from '../support/helpers.js';

const SHOPS = `<shops keep="yes" xml:lang="en" xml:base="http://example.com/a/" xmlns:p="urn:p">
  <shop name="x &amp; y" p:id="1" xml:base="b/">
    <book id="1"><p:n/></book>
    <shelf xml:lang="de"><book id="2"/></shelf>
  </shop>
  <shop name="z">
    <book id="3"/>
  </shop>
</shops>
`;

const streamed = async (xml, pattern, edit, options?) =>
  textOf(Buffer.concat(await collect(editStream(chunked(xml, [11]), pattern, edit, options))));
const records = (xml, pattern, options?) => collect(streamElements(chunked(xml, [11]), pattern, options));
const ids = (elements) => elements.map((element) => element.attributeValue('id'));

const QUERIES = [
  '../@name',
  '/shops/@keep',
  'ancestor::shop/@p:id',
  'count(ancestor::*)',
  'name(..)',
  "lang('de')",
  "lang('en')",
  'base-uri()',
  "string-join(ancestor-or-self::*/name(), '/')",
  'ancestor::*/namespace::p',
];
const answersOf = (book) => [
  ...QUERIES.map((query) => book.selectString(query)),
  book.getParent().getNamespacesInScope(),
  book.getParent().getAttributes().length,
  book.asXML(),
];

describe('ancestors answer as in a tree', () => {
  const expected = parseXml(SHOPS).selectElements('//book').map(answersOf);

  test('for records that are all kept', async () => {
    expect((await records(SHOPS, 'book', { ancestors: true })).map(answersOf)).toEqual(expected);
  });

  test('for records inside an element that had to be built', async () => {
    expect((await records(SHOPS, 'book | shop[none]', { ancestors: true })).map(answersOf)).toEqual(expected);
  });

  test('in a stream edit', async () => {
    const answers = [];
    expect(await streamed(SHOPS, 'book', (book) => answers.push(answersOf(book)))).toBe(SHOPS);
    expect(answers).toEqual(expected);
  });

  test("with the DTD's defaults, and the baseURI option", async () => {
    const xml = '<!DOCTYPE r [<!ATTLIST r k CDATA "v"><!ENTITY e "<g n=\'1\'><a/></g>">]><r xml:base="d/">&e;</r>';
    const [a] = await records(xml, 'a', { ancestors: true, baseURI: 'file:///top/x.xml' });
    expect(['/r/@k', '../@n', 'base-uri()'].map((query) => a.selectString(query))).toEqual([
      'v',
      '1',
      'file:///top/d/',
    ]);
  });

  test('at any depth', async () => {
    const xml = `<r keep="yes" xmlns:p="urn:p">${'<g>'.repeat(150)}<a/><a/>${'</g>'.repeat(150)}</r>`;
    const edit = (a) => a.setAttribute('p:k', a.selectString('/r/@keep')).after(new Element('b'));
    expect(await streamed(xml, 'a', edit)).toBe(edited(xml, (r) => r.selectElements('//a').map(edit)));
  });
});

test("an edit can depend on its parent's attributes", async () => {
  const edit = (a) => a.getParent().getAttributeValue('keep') === 'yes' || a.detach();
  expect(await streamed('<r keep="yes"><a/></r>', 'a', edit)).toBe('<r keep="yes"><a/></r>');
  expect(await streamed('<r keep="no"><a/></r>', 'a', edit)).not.toContain('<a');
});

test('a record has no parent without the option, or if it is the root', async () => {
  const [[book], [root]] = [await records(SHOPS, 'book'), await records(SHOPS, 'shops', { ancestors: true })];
  expect([book.getParent(), root.getParent()]).toEqual([null, null]);
});

test('a record can be changed, and taken out of its ancestors with its namespaces', async () => {
  const [book] = await records(SHOPS, 'book', { ancestors: true });
  const list = new Element('list').addContent(book.setAttribute('id', 9).detach());
  expect(parseXml(list.asXML()).selectString('//book[p:n]/@id')).toBe('9');
});

const WRITES = [
  (e) => e.setAttribute('k', 1),
  (e) => e.getAttributes()[0].setValue('other'),
  (e) => e.getAttributes()[0].setName('other'),
  (e) => e.getAttributes()[0].detach(),
  (e) => e.setName('other'),
  (e) => e.addNamespace('q', 'urn:q'),
  (e) => e.setText('x'),
  (e) => e.clearContent(),
  (e) => e.detach(),
];
const ADDITIONS = [
  (e) => e.addElement('x'),
  (e) => e.addText('x'),
  (e) => e.addXml('<x/>'),
  (e) => e.setInnerXml('<x/>'),
  (e) => e.makeElement('x/y'),
];

test.each([...WRITES, ...ADDITIONS])('a write to an ancestor of a record is refused: %s', async (write) => {
  const [book] = await records(SHOPS, 'book', { ancestors: true });
  const top = book.getParent().getParent();
  const before = top.asXML();
  for (const ancestor of [book.getParent(), top])
    expect(() => write(ancestor)).toThrow(expect.objectContaining({ code: 'READ_ONLY' }));
  expect(top.asXML()).toBe(before);
});

test('so is a sibling for a record that is only read', async () => {
  const [book] = await records(SHOPS, 'book', { ancestors: true });
  for (const add of [
    () => book.after(new Element('x')),
    () => book.replaceWith(new Element('x')),
    () => book.wrapIn('x'),
  ])
    expect(add).toThrow(expect.objectContaining({ code: 'READ_ONLY' }));
  expect(book.getParent().getName()).toBe('shop');
});

const DOM_WRITES = [(e) => e.dom.setAttribute('keep', 'no'), (e) => e.dom.removeAttribute(e.dom.attributes[0].name)];

test.each([...WRITES, ...DOM_WRITES])('a stream edit refuses it for the parent: %s', async (write) => {
  await expect(streamed(SHOPS, 'book', (book) => write(book.getParent()))).rejects.toMatchObject({ code: 'READ_ONLY' });
});

test.each([
  ...WRITES,
  ...ADDITIONS,
  ...DOM_WRITES,
  (e) => e.removeChildren('shop'),
  (e) => e.dom.append('x'),
  (e) => e.dom.firstChild.remove(),
])('and for the elements above the parent: %s', async (write) => {
  const edit = (book) => write(book.requireElement('/shops'));
  await expect(streamed(SHOPS, 'book', edit)).rejects.toMatchObject({ code: 'READ_ONLY' });
});

test('an edit of the record through .dom is saved', async () => {
  const edit = (book) => book.dom.setAttribute('shop', book.dom.parentNode.parentNode.nodeName);
  expect(await streamed(SHOPS, 'book', edit)).toBe(edited(SHOPS, (r) => r.selectElements('//book').map(edit)));
});

describe('predicates on any step', () => {
  test.each([
    "shop[@name='z']/book",
    'shop[@p:id]//book',
    "/shops[@keep='yes']/shop[not(@p:id)]/book[@id > 1]",
    "shops[@keep='no']//book",
    "*[@xml:lang='de']/book | shop[@name='z']/*[@id]",
    "shop[matches(@name, '^x')]/book[p:n]",
    "shop[exists(@p:id)][local-name() = 'shop']/book",
    "shop[none] | shop[@name='z']/book",
  ])('%s matches as in a tree', async (pattern) => {
    const inTree = parseXml(SHOPS)
      .selectElements('//*')
      .filter((element) => element.matches(pattern));
    expect(ids(await records(SHOPS, pattern))).toEqual(ids(inTree));
  });

  test('hold no more than the record', async () => {
    expect(ids(await records(SHOPS, "shop[@name='z']/book", { limits: { recordSize: 20 } }))).toEqual(['3']);
  });

  test.each(["shop[. = 'x']/book", 'shop[string-length() > 0]/book', 'shop[exists(shelf)]/book'])(
    '%s needs content that has not arrived, and is refused',
    (pattern) => expect(async () => records(SHOPS, pattern)).rejects.toMatchObject({ code: 'NOT_STREAMABLE' }),
  );
});

describe('a prefix means what it means in a query on the tree', () => {
  const outcome = (find) => find().then(ids, (error) => error.code);

  describe.each([
    '<r xmlns:p="urn:1"><g xmlns:p="urn:2" xmlns:q="urn:1"><p:a id="1" p:k=""/><q:a id="2" q:k=""><q:b/></q:a></g></r>',
    '<r><g xmlns:p="urn:1"><p:a id="1" p:k=""/></g><a xmlns="urn:1" xmlns:q="urn:1" id="2" q:k=""><b/></a></r>',
    '<r><p:a xmlns:p="urn:1" id="1"/><p:a xmlns:p="urn:2" id="2"/></r>',
    '<r><p:a xmlns:p="urn:1" id="1" p:k=""><p:b/><c xmlns:p="urn:2"/></p:a></r>',
    '<r><a id="1"><p:b xmlns:p="urn:1"/></a></r>',
    '<r><a id="1"/></r>',
  ])('in %s', (xml) => {
    test.each(['//p:a', '//*[@p:k]', '//*[@id][p:b]', '//*[@id][exists(p:b)]', '//p:*/*'])('%s', async (pattern) => {
      expect(await outcome(() => records(xml, pattern))).toEqual(
        await outcome(async () => parseXml(xml).selectElements(pattern)),
      );
    });
  });

  test('in a stream edit', async () => {
    const xml = '<r xmlns:p="urn:1"><g xmlns:p="urn:2" xmlns:q="urn:1"><p:a/><q:a/></g></r>';
    expect(await streamed(xml, 'p:a', (a) => a.detach())).toBe(xml.replace('<q:a/>', ''));
  });

  test('a match that has passed before its prefix was declared is an error, unless the option gives the prefix', async () => {
    const xml = '<r><a xmlns="urn:1" id="1"/><p:a xmlns:p="urn:1" id="2"/></r>';
    await expect(records(xml, 'p:a')).rejects.toThrow(/passed before the input declared "p"/);
    expect(ids(await records(xml, 'p:a', { namespaces: { p: 'urn:1' } }))).toEqual(['1', '2']);
  });
});
