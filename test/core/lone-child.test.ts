// A search builds only some children of a large element, and a save can copy the others. A built tree is the oracle.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { parseXml } from 'xmlwright';
import { loneChildrenOf } from '../../packages/core/src/dom/search/lone-child.js';
import { RAW } from '../../packages/core/src/tree/raw-key.js';
import { LOCAL_EDITS, runStep, scriptsWithDom } from '../support/edits.js';
import { documents, runs, values } from '../support/generators.js';
import { errorOf, textOf } from '../support/helpers.js';

const BULK = `<bulk>${'<i/>'.repeat(520)}</bulk>`;

/** Marks some elements below the root, and makes all around them large. */
function withTargets(xml, places) {
  const start = xml.search(/<r[\s>/]/);
  const tags = [...xml.slice(start).matchAll(/<(?:a|b|c|p:a|ü)(?=[\s>/])/g)];
  if (tags.length === 0) return null;
  const marked = tags.filter((_, i) => places.some((place) => place % tags.length === i));
  return marked.reduceRight((text, { index, 0: tag }) => {
    const at = start + index;
    const gap = /\s*$/.exec(xml.slice(0, at))[0];
    return `${text.slice(0, at)}${BULK}${gap}${tag} hit=""${text.slice(at + tag.length)}`;
  }, xml);
}

const formats = fc.constantFrom(
  {},
  {},
  {},
  {},
  { layout: 'pretty' },
  { layout: 'compact' },
  { newline: '\r\n' },
  { quote: "'" },
  { indent: '\t' },
);
const options = fc.constantFrom({}, {}, {}, {}, { ignoreComments: true }, { ignoreWhitespace: true });
const localEdit = fc.tuple(
  fc.constantFrom(...Object.keys(LOCAL_EDITS)),
  values,
  fc.constantFrom('.', '.', '.', '..', '/*'),
);

test('edits around the children that were built save as they do in a built tree', () => {
  let stayedLone = 0;
  fc.assert(
    fc.property(
      fc
        .tuple(documents, fc.array(fc.nat(), { minLength: 1, maxLength: 4 }))
        .map(([xml, places]) => withTargets(xml, places))
        .filter(Boolean),
      fc.array(localEdit, { minLength: 1, maxLength: 2 }),
      fc.option(scriptsWithDom, { freq: 2 }),
      formats,
      options,
      (xml, edits, script, format, parseOptions) => {
        const saves = (isBuilt) => {
          const doc = parseXml(xml, parseOptions);
          const root = doc.getRootElement();
          if (isBuilt) doc.selectNodes('//node()');
          const targets = doc.selectElements('//*[@hit]');
          const [target] = targets;
          for (const [name, value, xpath] of edits) {
            for (const element of targets.map((each) => each.selectElement(xpath)))
              if (element?.getDocument()) LOCAL_EDITS[name](element, value);
          }
          const first = [textOf(doc.toBytes(format)), root.asXML(format), target.getParent()?.asXML()];
          if (loneChildrenOf(root[RAW])) stayedLone++;
          for (const step of script ?? []) runStep(doc, step, '//*[not(ancestor::*[local-name() = "bulk"])]');
          return [...first, doc.asXML()];
        };
        expect(saves(false)).toEqual(saves(true));
      },
    ),
    runs(300),
  );
  expect(stayedLone).toBeGreaterThan(15);
});

const list = (count) => `<r>${Array.from({ length: count }, (_, i) => `\n  <a id="${i}"><b/></a>`).join('')}\n</r>`;

test('an edit of one record builds no other, and their links are whole when they are read', () => {
  const xml = list(1000);
  for (const id of [0, 500, 999]) {
    const doc = parseXml(xml);
    const root = doc.getRootElement();
    const record = doc.requireElement(`//a[@id='${id}']`).setAttribute('k', 'v');
    expect(doc.asXML()).toBe(xml.replace(`id="${id}"`, `id="${id}" k="v"`));
    expect(loneChildrenOf(root[RAW])).toHaveLength(1);
    expect(loneChildrenOf(root[RAW])[0]).toBe(record[RAW]);
    expect(record.selectElements('preceding-sibling::a')).toHaveLength(id);
    expect(root.getChildren()[id]).toBe(record);
    expect(root.getChildren()).toHaveLength(1000);
  }
});

test('searches in any order build each record once, and past a few hundred they build all', () => {
  const xml = list(1000);
  const doc = parseXml(xml);
  const root = doc.getRootElement();
  const found = [900, 3, 4, 900].map((id) => doc.requireElement(`//a[@id='${id}']`));
  expect(found[3]).toBe(found[0]);
  expect(doc.selectElements('//a[@id < 5]')[3]).toBe(found[1]);
  for (const record of found) record.getChild('b').setText('x');
  expect(doc.asXML()).toBe(xml.replace(/(?<=id="(?:3|4|900)">)<b\/>/g, '<b>x</b>'));
  expect(loneChildrenOf(root[RAW])).toHaveLength(6);

  const other = parseXml(xml);
  const records = other.selectElements('//a');
  expect(loneChildrenOf(other.getRootElement()[RAW])).toBeNull();
  expect(
    other
      .getRootElement()
      .getChildren()
      .every((child, i) => child === records[i]),
  ).toBe(true);
  expect(records).toHaveLength(1000);
});

test('lone children count once towards the limit on nodes', () => {
  const search = (nodes) => parseXml(list(1000), { limits: { nodes } }).selectElements('//b');
  // The root, its 2,001 children, and one child of each record.
  expect(search(3002)).toHaveLength(1000);
  expect(errorOf(() => search(3001)).message).toContain('limits.nodes');
  const few = () => parseXml(list(1000), { limits: { nodes: 100 } }).selectElements('//a[@id < 200]');
  expect(errorOf(few).message).toContain('limits.nodes');
});

test('a lone child that is the last, with nothing after it, has no next sibling', () => {
  const doc = parseXml(list(1000).replace('\n</r>', '</r>'));
  expect(doc.requireElement("//a[@id='999']").dom.nextSibling).toBeNull();
});

test('siblings that would pass the limit on nodes are refused when they are needed, and the edit is kept', () => {
  const xml = list(1000);
  const doc = parseXml(xml, { limits: { nodes: 100 } });
  const record = doc.requireElement("//a[@id='7']").setAttribute('id', 'x');
  expect(errorOf(() => record.detach()).message).toContain('limits.nodes');
  expect(doc.asXML()).toBe(xml.replace('id="7"', 'id="x"'));
});

const nested = (last) => `<r>\n  <list>${'\n     <a/>'.repeat(600)}\n     ${last}\n  </list>\n</r>`;

test('new content in a lone child is indented as its siblings are', () => {
  const doc = parseXml(nested('<z/>'));
  doc.requireElement('//z').addElement('n');
  expect(doc.asXML()).toBe(nested('<z>\n        <n/>\n     </z>'));
});

test('the lines around a lone child follow an ancestor that moves', () => {
  const list = (indent) =>
    `<g>\n  <list>${'\n    <a/>'.repeat(600)}\n    <z/>\n  </list>\n</g>`.replaceAll('\n', `\n${indent}`);
  const doc = parseXml(`<r>\n  ${list('  ')}\n</r>`);
  LOCAL_EDITS.wrap(doc.requireElement('//z').requireElement('../..'));
  expect(doc.asXML()).toBe(`<r>\n  <wrapper>\n    ${list('    ')}\n  </wrapper>\n</r>`);
});
