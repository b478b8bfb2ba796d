import { Readable } from 'node:stream';
import { describe, expect, test } from 'vitest';
import { Comment, Element, editStream, parseXml, streamElements, XPathError, xpath } from 'xmlwright';
import { chunked, collect, errorOf, textOf } from '../support/helpers.js';

const FEED = `<feed xmlns="urn:f" xmlns:m="urn:m">
  <item id="1"><m:n>5</m:n><item id="inner"><m:n>9</m:n></item></item>
  <group>
    <item id="2"><m:n>7</m:n></item>
  </group>
  <m:item id="3"/>
</feed>`;

const ids = async (pattern, options?) =>
  (await collect(streamElements(FEED, pattern, options))).map((e) => e.attributeValue('id'));

describe('reading', () => {
  test.each([
    ['item', ['1', '2']],
    ['/feed/item', ['1']],
    ['group/item | m:item', ['2', '3']],
    ['//item[m:n > 6]', ['inner', '2']],
    ["item[matches(@id, '^i')]", ['inner']],
    [xpath`//*[@id=${'2'}]`, ['2']],
  ])('%s', async (pattern, expected) => {
    expect(await ids(pattern)).toEqual(expected);
  });

  test('a record is an ordinary element with its namespaces and place', async () => {
    const [record] = await collect(streamElements(FEED, 'group/x:item', { namespaces: { x: 'urn:f' } }));
    expect([record.getParent(), record.selectNumber('m:n'), record.getLocation()]).toEqual([
      null,
      7,
      { line: 4, column: 5 },
    ]);
    record.addElement('m:more');
    expect(record.asXML()).toBe('<item xmlns="urn:f" xmlns:m="urn:m" id="2"><m:n>7</m:n><m:more/></item>');
  });

  test('a test on attributes does not hold the elements that fail it', async () => {
    const limits = { recordSize: 40 };
    expect(await ids("//*[@id='2']", { limits })).toEqual(['2']);
    await expect(ids('item', { limits })).rejects.toMatchObject({
      limit: 'recordSize',
      message: expect.stringContaining('starts at 2:3'),
    });
  });

  test.each(['item[1]', 'item[../@id]', 'group[item]/item', 'item/@id', 'count(item)'])(
    '%s is refused at once',
    (pattern) => {
      const source = Readable.from([FEED]);
      expect(errorOf(() => streamElements(source, pattern))).toBeInstanceOf(XPathError);
      expect(source.destroyed).toBe(true);
    },
  );

  test('the records before a fault are delivered', async () => {
    const seen = [];
    const read = async () => {
      for await (const record of streamElements('<r><a>1</a>\n<a>2</a><a>\0</a></r>', 'a')) seen.push(record.getText());
    };
    await expect(read()).rejects.toMatchObject({ line: 2, column: 12 });
    expect(seen).toEqual(['1', '2']);
  });
});

describe('editing', () => {
  const streamed = async (xml, pattern, edit, options?) =>
    textOf(Buffer.concat(await collect(editStream(chunked(xml, [7]), pattern, edit, options))));

  test('an async callback changes, removes and adds', async () => {
    const xml = '<r>\r\n\t<a n="1"/>\r\n\t<a n="2"/>\r\n\t<a n="3"/> <!--c-->\r\n</r>\r\n';
    const edits = {
      1: (a) => a.after(new Element('b').addXml('<c/>')),
      2: (a) => a.detach(),
      3: (a) => a.setText('é'),
    };
    expect(await streamed(xml, 'a', (a) => new Promise(setImmediate).then(() => edits[a.attributeValue('n')](a)))).toBe(
      '<r>\r\n\t<a n="1"/>\r\n\t<b>\r\n\t\t<c/>\r\n\t</b>\r\n\t<a n="3">é</a> <!--c-->\r\n</r>\r\n',
    );
  });

  test('a long file gives what the tree gives', async () => {
    const xml = `<r>\n${Array.from({ length: 3000 }, (_, n) => `  <a n="${n}">\n    <v/>\n  </a>\n`).join('')}</r>`;
    const edit = (a) =>
      [() => a.detach(), () => a.before(new Comment('c')), () => a.addElement('w'), () => {}][
        (a.attributeValue('n') % 7) % 4
      ]();
    const doc = parseXml(xml);
    doc.selectElements('//a').forEach(edit);
    expect(await streamed(xml, 'a', edit)).toBe(doc.asXML());
  });

  test.each([
    [']]<a/>>', ']]&gt;'],
    [']<a/>]>', ']]&gt;'],
    [']<a/>]<a/><a/>>', ']]&gt;'],
    [']]<a>></a>', ']]&gt;'],
    ['<a>]]</a>>', ']]&gt;'],
    ['x\r<a/>\ny', 'x\r\n\ny'],
    ['<a>x\r</a>\ny', 'x\r\n\ny'],
  ])('the texts that meet in %j keep their meaning', async (content, expected) => {
    const unwrap = (a) => a.before(...a.getContent().map((node) => node.detach())).detach();
    const saved = await streamed(`<r>${content}</r>`, 'a', unwrap);
    expect(saved).toBe(`<r>${expected}</r>`);
    expect(parseXml(saved).getValue()).toBe(parseXml(`<r>${content}</r>`).getValue());
  });

  test("an entity's markup is written out in the style of its siblings, as on a tree", async () => {
    const xml = '<!DOCTYPE r [<!ENTITY e "<b>x</b>">]><r>&e;<a /></r>';
    const doc = parseXml(xml);
    doc.requireElement('//b').clearContent();
    const expected = xml.replace('<r>&e;', '<r><b />');
    expect([await streamed(xml, 'b', (b) => b.clearContent()), doc.asXML()]).toEqual([expected, expected]);
  });

  test('what cannot be saved is refused', async () => {
    await expect(streamed(FEED, 'item', (item) => item.getParent().setAttribute('k', 1))).rejects.toThrow(
      /<feed> has been written/,
    );
    await expect(streamed(FEED, 'feed', (feed) => feed.detach())).rejects.toMatchObject({ code: 'NO_ROOT' });
    await expect(streamed(FEED, 'item', () => {}, { ignoreComments: true })).rejects.toMatchObject({
      code: 'INVALID_OPTION',
    });
  });
});
