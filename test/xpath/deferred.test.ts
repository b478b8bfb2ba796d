import { evaluate, matches, passesNameTest, selectFirst, selectNodes } from '@xmlwright/xpath';
import fc from 'fast-check';
import { describe, expect, test } from 'vitest';
import { documents, expressions31, NAMESPACES, nodeSets1, scalars1 } from './generators.js';
import { addressOf, parse } from './helpers.js';

const LINKS = ['parentNode', 'firstChild', 'lastChild', 'previousSibling', 'nextSibling', 'ownerElement'];
const FIELDS = ['nodeType', 'nodeName', 'localName', 'prefix', 'namespaceURI', 'value', 'data', 'target'];

function holds(element, { children, attribute, accepts }) {
  let nodes = [element];
  for (const name of children)
    nodes = nodes.flatMap((node) => node.children.filter((child) => passesNameTest(name, child)));
  if (attribute) nodes = nodes.flatMap((node) => node.attributes.filter((each) => passesNameTest(attribute, each)));
  const accepted = (text) => accepts === null || (typeof accepts === 'string' ? text === accepts : accepts(text));
  return nodes.some((node) => accepted(node.textContent));
}

/** A view of a document with only the members of `DomNode`, and the strictest prefilter that the contract allows. */
function deferredView(xml) {
  const views = new Map();
  const originals = new Map();
  const opened = new Set();
  const reads = { links: 0 };
  const view = (node) => {
    if (node === null || views.has(node)) return views.get(node) ?? null;
    const copy = Object.fromEntries(FIELDS.map((field) => [field, node[field]]));
    const define = (name, read) =>
      Object.defineProperty(copy, name, {
        get() {
          reads.links++;
          if (/Child|attributes/.test(name) && node.nodeType === 1) opened.add(node);
          return read();
        },
      });
    for (const link of LINKS) define(link, () => view(node[link] ?? null));
    define('attributes', () => node.attributes.map(view));
    views.set(node, copy);
    originals.set(copy, node);
    return copy;
  };
  const prefilter = ({ name, conditions }) => {
    const passes = (element) => passesNameTest(name, element) && conditions.every((each) => holds(element, each));
    const contains = (element) => element.children.some((child) => passes(child) || contains(child));
    return { mayMatch: (copy) => passes(originals.get(copy)), mayContain: (copy) => contains(originals.get(copy)) };
  };
  const host = {
    deferred: { prefilter, stringValue: (copy) => originals.get(copy).textContent },
    toUserNode: (copy) => originals.get(copy),
  };
  return { doc: view(parse(xml)), host, opened, reads };
}

test.each([
  ['1.0', fc.oneof(nodeSets1, scalars1), 1500],
  ['3.1', expressions31, 400],
])('a prefilter changes no result of XPath %s', (version, expressions, numRuns) => {
  const options = { version, namespaces: NAMESPACES, variables: { text: 'x' } };
  const describeItem = (item) => (typeof item === 'object' ? `node ${addressOf(item)}` : item);
  fc.assert(
    fc.property(documents, expressions, (xml, expression) => {
      const { doc, host } = deferredView(xml);
      const expected = evaluate(expression, parse(xml), options, {}).map(describeItem);
      expect(evaluate(expression, doc, options, host).map(describeItem)).toEqual(expected);
    }),
    { seed: 6, numRuns },
  );
});

describe('among many records', () => {
  const records = Array.from({ length: 300 }, (_, n) =>
    n === 7
      ? '<t id="x7" rare="1"><b>v7</b><c><d>1000</d></c><e xmlns:p="u"><p:f/></e></t>'
      : `<t id="${n}"><b>w</b><c><d>${n}</d></c></t>`,
  );
  const xml = `<r>${records.join('')}</r>`;

  test.each([
    '//*[@rare]',
    '//@rare',
    "//t[@id = 'x7']/b",
    '/r/t[@id = $id]',
    "//t[b = 'v7'][1]",
    '//t[c/d > 500]',
    "//b[. = 'v7']",
    "//b[text() = 'v7']",
    "//t[contains(b, '7') and @id]",
    "//t[starts-with(@id, 'x')]",
    "//t[normalize-space(b) = 'v7']",
    "//*[local-name() = 'f']",
    '//p:f',
    '//t[@id = $id] ! b',
    "//t[b = 'v7' and matches(@id, '7')]",
  ])('%s opens only the way to its match', (expression) => {
    const { doc, host, opened } = deferredView(xml);
    expect(selectNodes(expression, doc, { variables: { id: 'x7' } }, host)).toHaveLength(1);
    expect(opened.size).toBeLessThan(6);
  });

  test.each([
    '//t',
    '//t/b',
    '/r/t[2]',
    '/r/t[last()]',
    '(//d)[1]',
    '//t/@id | //b',
    '/r/t[1]/following-sibling::t[1]',
  ])('the first of %s is found without visiting the rest', (expression) => {
    const { doc, reads } = deferredView(xml);
    expect(selectFirst(expression, doc, undefined, {})).not.toBeNull();
    expect(reads.links).toBeLessThan(100);
  });

  test('sorting and matching near one record do not read the others', () => {
    const { doc, reads } = deferredView(xml);
    const record = selectFirst('/r/t[150]', doc, undefined, {});
    reads.links = 0;
    expect(selectNodes('following-sibling::t[2]/b | c/d | @id', record, undefined, {})).toHaveLength(3);
    expect(matches('/r//t[b]', record, undefined, {})).toBe(true);
    expect(matches('r/t[matches(@id, "9$")]', record, undefined, {})).toBe(true);
    expect(matches('t[yes()]', record, { functions: { yes: () => true } }, {})).toBe(true);
    expect(reads.links).toBeLessThan(100);
  });
});
