import { describe, expect, test } from 'vitest';
import { Element, parseXml, xpath } from 'xmlwright';
import { RAW } from '../../packages/core/src/tree/raw-key.js';

const record = (n) =>
  `<a id="${n}" ref="${n + 1}" xml:id="i${n}" s="new"><n>${n}</n><p:v xmlns:p="urn:p">${n}</p:v></a>\n`;

/** How often the work goes from one child of the root to the next or the last, or reads the attributes of one. */
function stepsOf(work, count, isExposed) {
  const doc = parseXml(`<r>${Array.from({ length: count }, (_, n) => record(n)).join('')}<last/></r>`);
  const root = doc.getRootElement();
  if (isExposed) doc.dom;
  let steps = 0;
  for (const { [RAW]: raw } of root.getContent()) {
    for (const field of ['nextSibling', 'previousSibling', 'attributeList']) {
      let value = raw[field];
      const get = () => {
        steps++;
        return value;
      };
      const set = (next) => {
        value = next;
      };
      Object.defineProperty(raw, field, { get, set, configurable: true });
    }
  }
  work(root, root.getChildren('a'));
  return steps;
}

const each = (action) => (root, records) => {
  for (const [n, a] of records.entries()) action(root, n, a);
};
const lookUp = (path, edit = (a, n) => a.setAttribute('seen', n)) =>
  each((root, n) => edit(root.requireElement(path(n), { variables: { n: String(n) } }), n, root));
const query = (expression) => (root) => root.selectNodes(expression);

const WORK = {
  'a variable': lookUp(() => '//*[@id = $n]'),
  'a filter': lookUp(() => '(//a)[@id = $n][1]'),
  'a value comparison': lookUp(() => '//a[@id eq $n]'),
  'a new literal': lookUp((n) => `/r/a[n = '${n}']`),
  'a number, and a step after it': lookUp((n) => `a[@id = ${n}]/n`),
  'the template': lookUp((n) => xpath`.//a[@s = 'new' and n = ${n}][1]`),
  'a key further down the path': lookUp(() => '/r/a/n[text() = $n]'),
  'id()': lookUp((n) => `id('i${n}')`),
  'an edit of the key': lookUp(
    () => '//a[n = $n]',
    (a) => a.getChild('n').setText('done'),
  ),
  'the first of many': lookUp(
    () => "//a[@s = 'new']",
    (a) => a.setAttribute('s', 'done'),
  ),
  'a removal': lookUp(
    () => '//a[@id = $n]',
    (a) => a.detach(),
  ),
  'a move, and a copy': lookUp(
    () => '//a[@id = $n]',
    (a, _, root) => root.addContent(a.detach(), a.clone()),
  ),
  'removal of the first that is left': lookUp(
    () => '//a',
    (a) => a.detach(),
  ),
  'a rare name': each((_, __, a) => expect(a.selectElement('//last')).not.toBeNull()),
  'a join': query('//a[@ref = //a/@id]'),
  'a join by numbers': query('//a[@id + 1 = (//a/@ref | //n)]'),
  'a total in a predicate': query('//a[n > sum(//n) div count(//a | //n)]'),
  'the greatest': query('//a[not(n < //n)]'),
  'a prefix that is declared below': each((_, n, a) => expect(a.selectString('p:v')).toBe(String(n))),
  'getUniquePath and back': each((root, _, a) => expect(root.selectElement(a.getUniquePath()) === a).toBe(true)),
  'indexOf and insertContent': each((root, _, a) => root.insertContent(root.indexOf(a) + 1, new Element('b'))),
  removeChild: each((root) => expect(root.removeChild('a')).toBe(true)),
  'getChild of what is missing': each((root, n) => root.getChild(`b${n}`) ?? root.addElement(`b${n}`)),
};

/** Each removal leaves a whitespace node behind. An index takes over only after a few hundred of them. */
const REMOVALS = {
  'detach with comments': (a) => a.detach({ withComments: true }),
  'getPreviousElement, then detach': (a) => [a.getPreviousElement(), a.getNextElement(), a.detach()],
  'a named sibling that is far away': (a) => [a.getPreviousElement('none'), a.getNextElement('last')],
  'after, then detach': (a) => [a.after(new Element('b')).getNextElement().detach(), a.detach()],
  'a sibling axis, then detach': (a) => [
    a.selectNodes('preceding-sibling::*[1]'),
    a.selectNodes('following-sibling::*[1]'),
    a.detach(),
  ],
  'a union of both sibling axes, then detach': (a) => [
    a.selectNodes('following-sibling::*[1] | preceding-sibling::*[1] | ../*[1]'),
    a.selectNodes('following-sibling::*[1] union ../*[1]'),
    a.detach(),
  ],
  'removal of the last': (_, root) => root.requireElement('a[last()]').detach(),
  'removal of the second': (_, root) => root.requireElement('*[2]').detach(),
  'a move with comments': (a, root) => root.addContent(a.detach({ withComments: true })),
  'makeElement, sorted by name': (a, root) => root.makeElement(`a${a.getAttributeValue('id')}`, { sortedBy: 'name()' }),
};

test.each(Object.keys(REMOVALS))('%s on each record is linear, in either direction', (name) => {
  for (const order of [(records) => records, (records) => records.reverse()]) {
    const work = (root, records) => order(records).map((a) => REMOVALS[name](a, root));
    expect(stepsOf(work, 2400) / stepsOf(work, 1200)).toBeLessThan(3);
  }
});

describe('twice the records take under three times the steps', () => {
  const growthOf = (name, isExposed) => stepsOf(WORK[name], 600, isExposed) / stepsOf(WORK[name], 300, isExposed);

  test.each(Object.keys(WORK))('%s', (name) => {
    expect(growthOf(name, false)).toBeLessThan(3);
  });

  test.each(['an edit of the key', 'indexOf and insertContent'])('%s, after reading .dom', (name) => {
    expect(growthOf(name, true)).toBeLessThan(3);
  });
});

test('a few lookups build only the way to their results', () => {
  const doc = parseXml(`<r>${Array.from({ length: 200 }, (_, n) => record(n)).join('')}</r>`);
  for (const n of [1, 2, 3]) doc.requireElement(`/r/a[n = '${n}']`);
  expect(doc.selectElements('/r/a').filter((a) => !a[RAW].isDeferred)).toHaveLength(3);
});
