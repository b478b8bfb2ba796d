import { evaluate } from '@xmlwright/xpath';
import fc from 'fast-check';
import { MutationObserver } from 'slimdom';
import { expect, test } from 'vitest';
import { CData, Comment, Element, ProcessingInstruction, parseElement, parseXml, Text, wrap, xpath } from 'xmlwright';
import { RankedList } from '../../packages/core/src/dom/indexes/ranked-list.js';
import { RAW } from '../../packages/core/src/tree/raw-key.js';
import { documents, NAMESPACES, nodeSets1 } from './generators.js';
import { addressOf } from './helpers.js';

const seed = Number(process.env.PROPERTY_SEED ?? 18);
const runs = (count) => ({ seed, numRuns: count * Number(process.env.PROPERTY_RUNS ?? 1) });

/** More than the number of searches after which a tree makes an index. */
const OFTEN = 10;
const often = (action) => Array.from({ length: OFTEN }, action).at(-1);

const VALUES = ['1', '2', '01', ' 1 ', 'x', ''];
const RECORDS = [
  '<a k="1"><n>1</n></a>',
  '<a k="2" xml:id="x"><n>2</n><n>x</n></a>',
  '<g k="x"><a k="01"><a k="1"><n> 1 </n></a><n>1</n></a><b><n>2</n></b></g>',
  '<b xmlns:p="urn:p" p:k="1"><p:v>x</p:v>1<!--c-->2</b>',
  '<a><n>0<i>1</i></n><n><![CDATA[x]]></n></a>',
];
const records = fc.array(fc.constantFrom(...RECORDS), { minLength: 3, maxLength: 7 });

const LOOKUPS = [
  '//*[@k = $v]',
  '//a[$v = @k]/n',
  '/r/a[n = $v]',
  '/r/g/a[@k = $v]',
  '//g//a[@k = $v]',
  '//a[n = $v]',
  '//*[*/n = $v]',
  '//*[.//n = $v]',
  '*[.//@k = $v]',
  'a[n = 1]',
  './/a[@k = 1][n = $v]',
  '//a[n = $v and @k = "1"]',
  '//*[@k = $v or n = "2"]',
  '//*[@k = $list]',
  '//*[@* = $v]',
  '//@k[. = $v]',
  '//*[. = $v]',
  '//*[text() = $v]',
  '//text()[. = $v]',
  '//node()[. = $v]',
  '//a[normalize-space(n) = $v]',
  '//a[string(@k) = $v]',
  '//a[number(n) = $v]',
  '//a[@k = concat("0", $v)]',
  '//*[a[@k = $v]]',
  '//a[@k = $v][1]',
  '//a[1][@k = $v]',
  '/r/*[2]/a[@k = $v]',
  'descendant::a[n = $v][last()]',
  'descendant-or-self::*[@k = $v]',
  '//*[@k = $v]/n ! string()',
  'id($v)',
  '//p:v',
];

const isInside = (node, outer) => node === outer || node.getAncestors().includes(outer);
const canMove = (element, other) => element.getParent() && !isInside(other, element);

const EDITS = {
  setKey: (element, value) => element.setAttribute('k', value),
  setId: (element, value) => element.setAttribute('xml:id', value),
  removeKey: (element) => element.removeAttribute('k'),
  renameKey: (element) => element.getAttribute('m') ?? element.getAttribute('k')?.setName('m'),
  setText: (element, value) => element.getParent() && element.setText(value),
  addText: (element, value) => element.addText(value),
  setData: (element, value) =>
    element
      .getContent()
      .find(({ kind }) => kind === 'text')
      ?.setText(value),
  rename: (element, value) => element.getParent() && element.setName(['a', 'n', 'g'][value.length % 3]),
  declare: (element) => element.getNamespacesInScope().p ?? element.addNamespace('p', 'urn:other'),
  add: (element, value) => element.insertContent(0, new Element('a').setAttribute('k', value)),
  addParsed: (element) => element.addXml(RECORDS[2]),
  copy: (element, _, other) => element.getParent() && other.addContent(element.clone()),
  detach: (element) => element.getParent() && element.detach(),
  move: (element, _, other) => canMove(element, other) && other.insertContent(0, element.detach()),
  editOutside(element, value, other) {
    if (!canMove(element, other)) return;
    element.detach().setAttribute('k', value).getChildren()[0]?.detach();
    other.addContent(element);
  },
  sort: (element) => element.sortChildren(),
  domKey: ({ dom }, value) => dom.setAttribute('k', value),
  domData: ({ dom }, value) => dom.firstChild?.appendData?.(value),
  domMove: (element, _, other) => canMove(element, other) && other.dom.appendChild(element.dom),
  domHoist: ({ dom }) =>
    dom.parentElement && dom.firstElementChild && dom.parentNode.replaceChild(dom.firstElementChild, dom),
  domReplaceAll: ({ dom }) => dom.parentElement && dom.replaceChildren(...dom.childNodes.slice(-1)),
  domNormalize: ({ dom }) => dom.normalize(),
};

const scriptOf = (edits, ...choices) =>
  fc
    .boolean()
    .map((usesDom) => Object.keys(edits).filter((name) => usesDom || !name.startsWith('dom')))
    .chain((names) => fc.array(fc.tuple(fc.constantFrom(...names), ...choices), { minLength: 3, maxLength: 10 }));

const fluentAddress = (node) => addressOf(node[RAW]);

function outcome(run, address) {
  try {
    return run().map((item) => (typeof item === 'object' ? address(item) : item));
  } catch (error) {
    if (!error.code?.endsWith('_PREFIX')) throw error;
    return error.code;
  }
}

/** The oracle is a search of a copy, with no index and no prefilter. */
function expectAsSearched(context, copy, expression, options) {
  const expected = outcome(() => evaluate(expression, copy, options, {}), addressOf);
  expect(
    outcome(() => context.evaluate(expression, options), fluentAddress),
    expression,
  ).toEqual(expected);
  if (expected[0]?.startsWith('/'))
    expect(fluentAddress(context.selectSingleNode(expression, options))).toBe(expected[0]);
}

/** It makes a tree large enough to be indexed. */
const PADDING = `<pad>${'<!---->'.repeat(130)}</pad>`;

test('lookups between edits agree with a search', () => {
  const script = scriptOf(EDITS, fc.nat(), fc.constantFrom(...VALUES), fc.nat());
  const lookups = fc.uniqueArray(fc.constantFrom(...LOOKUPS), { minLength: 3, maxLength: 3 });
  fc.assert(
    fc.property(records, fc.boolean(), lookups, script, (parts, isDetached, expressions, steps) => {
      const xml = `<r>${parts.join('\n')}${PADDING}</r>`;
      const root = isDetached ? parseElement(xml) : parseXml(xml).getRootElement();
      const optionsFor = (v) => ({ variables: { v, list: [v, '2'] } });
      for (const expression of expressions)
        often(() => root.evaluate(`count(${expression})`.replace('//p:v', '/'), optionsFor('1')));
      often(() => outcome(() => root.evaluate('//p:v'), String));
      for (const [name, place, value, otherPlace] of steps) {
        const elements = root.selectElements('descendant-or-self::*[not(self::pad)]');
        EDITS[name](elements[place % elements.length], value, elements[otherPlace % elements.length]);
        // Some edits pile up before the next lookup.
        if (otherPlace % 3 === 0) continue;
        const copy = isDetached ? root.clone().dom : root.getDocument().clone().dom.documentElement;
        for (const expression of expressions) {
          for (const v of new Set([value, '1'])) expectAsSearched(root, copy, expression, optionsFor(v));
        }
      }
    }),
    runs(80),
  );
});

test('any path gives the same on unbuilt source, and once it has been repeated', () => {
  fc.assert(
    fc.property(documents, nodeSets1, (xml, expression) => {
      const padded = xml.replace(/<\/a>$/, `${PADDING}</a>`).replaceAll('>xy<', '>x&#121;&amp;<');
      const doc = parseXml(padded);
      const copy = parseXml(padded).dom;
      const options = { namespaces: NAMESPACES, version: '1.0' };
      expectAsSearched(doc, copy, expression, options);
      if (!expression.includes(' = ')) return;
      often(() => doc.selectBoolean(expression, options));
      expectAsSearched(doc, copy, expression, options);
    }),
    runs(70),
  );
});

const NEW_CHILDREN = [
  () => new Element('a'),
  () => new Element('rare'),
  () => new Element('q:a', 'urn:p'),
  () => new Text('t'),
  () => new Text(''),
  () => new CData('c'),
  () => new Comment('c'),
  () => new ProcessingInstruction('a'),
];
const isText = ({ kind }) => kind === 'text' || kind === 'cdata';

const SIBLING_EDITS = {
  insert: (root, child, n) => root.insertContent(root.indexOf(child), NEW_CHILDREN[n % NEW_CHILDREN.length]()),
  detach: (_, child) => child.detach(),
  toFront: (root, child) => root.insertContent(0, child.detach()),
  change: (_, child, n) => (child.kind === 'element' ? child.setName('rare') : child.setText(n % 2 ? 'v' : '')),
  removeChild: (root) => root.removeChild('rare'),
  domReplace: (root, child) => root.dom.replaceChild(root.dom.firstChild, child.dom),
  domInsertTwo: (root, child) => child.dom.before('u', root.dom.ownerDocument.createElement('rare')),
  domData: (_, child, n) => child.dom.replaceData?.(0, 9, n % 2 ? 'v' : ''),
};

test('the places of many siblings stay true through edits', () => {
  fc.assert(
    fc.property(scriptOf(SIBLING_EDITS, fc.nat(11), fc.nat()), (steps) => {
      const tail = 't<p:a/><a/>t<!--c--><?a?><rare/>t<p:a/>';
      const root = parseXml(`<r xmlns:p="urn:p">${'<a/>'.repeat(270)}${tail}</r>`).getRootElement();
      const check = () => {
        const content = root.getContent();
        const elements = content.filter(({ kind }) => kind === 'element');
        const named = (name) => elements.filter((element) => element.getQualifiedName() === name);
        expect(root.getChild('rare') === (named('rare')[0] ?? null)).toBe(true);
        expect(root.selectElement('rare') === (named('rare')[0] ?? null)).toBe(true);
        expect(root.selectElement('a[270]') === (named('a')[269] ?? null)).toBe(true);
        expect(root.getChild('a', 'urn:p') === (elements.find((each) => each.getNamespaceURI()) ?? null)).toBe(true);
        for (const child of [content[0], ...content.slice(-12)]) {
          expect(root.indexOf(child)).toBe(content.indexOf(child));
          if (isText(child) && child.getText() === '') continue;
          const found = root.selectNodes(child.getUniquePath(), { namespaces: { q: 'urn:p' } });
          expect(found.map(fluentAddress)).toEqual([fluentAddress(child.selectSingleNode('.'))]);
        }
      };
      often(check);
      for (const [name, fromEnd, n] of steps) {
        SIBLING_EDITS[name](root, root.getContent().at(-1 - fromEnd), n);
        if (n % 3 > 0) check();
      }
    }),
    runs(15),
  );
});

test('a ranked list is an array, across its blocks', () => {
  const list = new RankedList();
  const places = [];
  for (const [step, n] of fc.sample(fc.nat(), { seed, numRuns: 9000 }).entries()) {
    const index = (n % 7919) % (places.length + 1);
    if (step < 5000) places.splice(index, 0, list.insert(index, step));
    else list.remove(places.splice(step % 2 ? 0 : index % places.length, 1)[0]);
  }
  expect(places.map((place) => list.indexOf(place))).toEqual(places.map((_, index) => index));
  expect(places.map((_, index) => list.at(index))).toEqual(places.map(({ item }) => item));
});

const many = (count) => `<r>${Array.from({ length: count }, (_, n) => `<a id="${n}"><n>${n}</n></a>`).join('')}</r>`;

test('an index hears of edits that a MutationObserver also hears of', () => {
  const doc = wrap(parseXml(many(200)).dom);
  const find = (id) => doc.selectElement(xpath`//a[@id = ${id}]`);
  const observer = new MutationObserver(() => {});
  often(() => find('7'));
  observer.observe(doc.dom, { subtree: true, attributes: true });
  find('7').dom.getAttributeNode('id').value = 'new';
  expect([find('7'), find('new').getValue()]).toEqual([null, '7']);
  expect(observer.takeRecords()).toHaveLength(1);
});

test.each([parseXml, parseElement])('a list of the elements with a rare name stays true', (parse) => {
  const top = parse(many(400).replace('</r>', '<z>1<z>2</z></z></r>'));
  const all = () => top.selectStrings('//z');
  expect(often(all)).toEqual(['12', '2']);
  top.requireElement('//a[@id = 399]').setName('z');
  top.requireElement('//z/z').detach();
  expect(all()).toEqual(['399', '1']);
});

test('an index that was dropped after many edits leaves nothing stale', () => {
  const doc = parseXml(many(200));
  const find = (id) => doc.selectStrings(xpath`//a[@id = ${id}]`);
  often(() => find('7'));
  for (const round of ['p', 'q', 'r'])
    for (const a of doc.selectElements('//a')) a.setAttribute('id', round + a.getValue());
  expect([find('7'), find('r7'), often(() => find('r8'))]).toEqual([[], ['7'], ['8']]);
});

test('a subtree that was edited outside an index is heard once it is inside', () => {
  const doc = parseXml(many(200));
  often(() => doc.selectNodes("//a[@id = '7']"));
  const group = new Element('g');
  const inner = group.addElement('a').setAttribute('id', 'old');
  doc.getRootElement().addContent(group);
  expect(doc.selectNodes("//a[@id = 'old']")).toHaveLength(1);
  inner.setAttribute('id', 'new');
  expect(doc.selectNodes("//a[@id = 'new']")).toHaveLength(1);
});

test('repeated lookups stay under a limit on nodes that one lookup stays under', () => {
  const doc = parseXml(many(200), { limits: { nodes: 300 } });
  expect(often(() => doc.selectString("/r/a[n = '7']/@id"))).toBe('7');
});

test('a custom function that edits the tree does not derail a search', () => {
  const doc = parseXml('<r><g><a/><a/></g><g><a/></g></r>');
  const functions = { drop: ([a]) => Boolean(a.getParent().detach()) };
  expect(doc.selectNodes('//a[boolean(drop(.))]', { functions }).length).toBeGreaterThan(0);
});
