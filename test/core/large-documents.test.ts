import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { setFlagsFromString } from 'node:v8';
import { runInNewContext } from 'node:vm';
import { expect, test } from 'vitest';
import { parseElement, parseXml } from 'xmlwright';
import { editXml } from 'xmlwright/node';
import { errorOf, utf8 } from '../support/helpers.js';
import { scratchFolder } from '../support/scratch.js';

const MEGABYTE = 1 << 20;

/** How much more heap is in use while the result of `make` is held. */
function heapHeldBy(make) {
  setFlagsFromString('--expose-gc');
  const collectGarbage = runInNewContext('gc');
  const heapUsed = () => {
    // The last match of any regular expression holds the text that it searched.
    /./.test('.');
    collectGarbage();
    return process.memoryUsage().heapUsed;
  };
  const before = heapUsed();
  const held = make();
  return [heapUsed() - before, held];
}

test('short strings do not keep their document alive', () => {
  const LONG = 'longer-than-a-copied-slice';
  const keep = () => {
    const xml = `<!DOCTYPE ${LONG} SYSTEM "${LONG}"><${LONG} xmlns="${LONG}" k="${LONG}" e="${LONG}&amp;"><a>${LONG}</a><b><c>${LONG}</c></b><!--${LONG}-->${'x'.repeat(4 * MEGABYTE)}</${LONG}>`;
    const doc = parseXml(utf8(xml));
    const root = doc.getRootElement();
    const names = [root.getName(), root.getNamespaceURI(), doc.getDocType().getSystemId()];
    return [
      ...names,
      ...doc.selectStrings('//b | //@* | //comment()'),
      root.getChildText('a'),
      root.getChild('a').asXML(),
    ];
  };
  keep();
  const [bytes, held] = heapHeldBy(() => [keep(), keep(), keep()]);
  expect(held.flat().filter((text) => text.includes(LONG))).toHaveLength(27);
  expect(bytes).toBeLessThan(3 * MEGABYTE);
});

test('a text full of references takes little more than its length', () => {
  const doc = parseXml(utf8(`<r>${'&lt;b&gt;x'.repeat(300_000)}</r>`));
  const [bytes, text] = heapHeldBy(() => doc.getRootElement().getText());
  expect(bytes).toBeLessThan(3 * text.length);
});

const records = (marked) =>
  Array.from({ length: 40 }, (_, i) => `<a${marked.includes(i) ? ' k="1"' : ''}>${'xé€😀'.repeat(i * 13)}</a>`).join(
    '',
  );

test.each([
  ['UTF-8', (xml) => Buffer.from(`\ufeff${xml}`)],
  ['UTF-16', (xml) => Buffer.from(`\ufeff${xml}`, 'utf16le')],
  ['Latin-1', (xml) => Buffer.from(`<?xml version="1.0" encoding="latin1"?>${xml.replace(/€😀/g, 'ßßß')}`, 'latin1')],
])('long untouched stretches of %s are saved as they were read, in any order', async (_, encode) => {
  const edit = (doc) => {
    for (const i of [0, 17, 18, 33]) doc.requireElement(`/r/x/a[${i + 1}]`).setAttribute('k', 1);
    doc.getRootElement().addContent(doc.requireElement('/r/x').detach());
  };
  const before = encode(`<r><x>${records([])}</x><y>${records([])}</y></r>`);
  const after = encode(`<r><y>${records([])}</y><x>${records([0, 17, 18, 33])}</x></r>`);
  const file = join(scratchFolder(), 'large.xml');
  writeFileSync(file, before);
  await editXml(file, edit);
  expect(readFileSync(file).equals(after)).toBe(true);

  const doc = parseXml(before);
  before.fill(0);
  edit(doc);
  const saved = doc.toBytes();
  expect([after.equals(saved), saved.buffer.byteLength]).toEqual([true, after.length]);
});

test('whitespace is normalized across the parts of a long text', () => {
  const text = ' one \n\t two'.repeat(30_000);
  expect(parseXml(`<r>${text} </r>`).selectString('normalize-space(/r)')).toBe(' one two'.repeat(30_000).slice(1));
});

test('no line end or character is cut where a long value is taken in parts', () => {
  const lines = '😀\r\nx'.repeat(70_000);
  const doc = parseXml(`<r k="${lines}">${lines}</r>`);
  const values = ['😀\nx'.repeat(70_000), '😀 x'.repeat(70_000)];
  expect(doc.selectStrings('/r | //@k')).toEqual(values);
  const fresh = parseXml('<r/>');
  fresh.getRootElement().setText('x😀'.repeat(50_000));
  expect(parseXml(fresh.toBytes({ encoding: 'US-ASCII' })).getValue()).toBe('x😀'.repeat(50_000));
});

test('editXml finds the bytes of a place after any number of characters of two code units', async () => {
  const file = join(scratchFolder(), 'pairs.xml');
  for (const lead of ['', 'x']) {
    const xml = `<r>${lead}${`${'😀'.repeat(9000)}<a>é</a>`.repeat(3)}${'😀'.repeat(2000)}</r>`;
    writeFileSync(file, xml);
    await editXml(file, (doc) => doc.selectElements('//a').map((a) => a.setAttribute('k', '語')));
    expect(readFileSync(file, 'utf8')).toBe(xml.replaceAll('<a>', '<a k="語">'));
  }
});

test.each([2 ** 24 - 1, 2 ** 24])('a text of %i characters keeps its length and its place', (length) => {
  const doc = parseXml(`<r><a>x</a><a>${'x'.repeat(length)}</a><a k="1"/></r>`);
  expect(doc.selectElements('/r/a').map((a) => a.getText().length)).toEqual([1, length, 0]);
  expect(doc.requireElement('//*[@k]').getLocation().column).toBe(length + 19);
});

test('editXml finds the bytes of places that it meets from both ends of the file', async () => {
  const file = join(scratchFolder(), 'ends.xml');
  const record = (n) => `<a n="${n}">${'😀é語'.repeat(700)}x</a>`;
  const listOf = (order) => `<r>${order.map(record).join('')}</r>`;
  writeFileSync(file, listOf([...Array(12).keys()]));
  const order = [11, 0, 9, 2, 10, 1, 5, 7, 3, 8, 4, 6];
  await editXml(file, (doc) => {
    for (const n of order) doc.getRootElement().addContent(doc.requireElement(`//a[@n=${n}]`).detach());
  });
  expect(readFileSync(file, 'utf8')).toBe(listOf(order));
});

test('a forbidden character is found wherever it stands, also among rare ones that are allowed', () => {
  for (const filler of ['x', '\ue000', '😀']) {
    for (const forbidden of ['\u0001', '\ud800', '\udc00', '\uffff']) {
      for (let count = 0; count < 18; count++) {
        const before = `<r>${filler.repeat(count)}`;
        const { code, column } = errorOf(() => parseXml(`${before}${forbidden}${'y'.repeat(count)}</r>`));
        expect([code, column]).toEqual(['INVALID_CHARACTER', before.length + 1]);
      }
    }
  }
});

test('a search of many rows finds elements by name and attributes by value, as in a built tree', () => {
  const records = Array.from({ length: 900 }, (_, i) =>
    i % 300 === 299 ? `<p:b k="a&amp;${i}"><c>${i}</c></p:b>` : `<a k="ab${i}"><?c x?>t</a>`,
  );
  const xml = `<r xmlns:p="urn:p">${records.join('\n')}<c k=""/></r>`;
  const built = parseXml(xml);
  built.selectNodes('//node() | //@*');
  const paths = (doc, xpath) => doc.selectElements(xpath).map((element) => element.getUniquePath());
  for (const [xpath, count] of [
    ['//c', 4],
    ['//p:*', 3],
    ["//*[c='599']", 1],
    ["//*[@k='a&599']", 1],
    ["//*[@k='ab598']", 1],
    ["//*[@k='']", 1],
    ['//d', 0],
  ]) {
    expect(paths(built, xpath)).toHaveLength(count);
    expect(paths(parseXml(xml), xpath)).toEqual(paths(built, xpath));
  }
});

test('an element from parseElement keeps no tables of its own', () => {
  const [held, elements] = heapHeldBy(() => Array.from({ length: 5000 }, () => parseElement('<z/>')));
  expect(held / elements.length).toBeLessThan(2200);
});
