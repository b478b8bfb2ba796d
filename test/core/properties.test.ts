import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { parseElement, parseXml, XmlParseError } from 'xmlwright';
import { runStep, scripts, scriptsWithDom } from '../support/edits.js';
import { damagedDocuments, documents, runs } from '../support/generators.js';
import { textOf, utf8 } from '../support/helpers.js';
import { gapsOf, shapeOf } from '../support/shape.js';

test('any document saves unchanged, built or not', () => {
  fc.assert(
    fc.property(documents, (xml) => {
      const doc = parseXml(utf8(xml));
      expect(textOf(doc.toBytes())).toBe(xml);
      expect(shapeOf(doc.dom, true)).toEqual(shapeOf(parseXmlDocument(xml), true));
      expect(textOf(doc.toBytes())).toBe(xml);
      expect(doc.clone().asXML()).toBe(xml);
    }),
    runs(300),
  );
});

test('after any edits, the saved bytes reload to the same tree with both parsers', () => {
  fc.assert(
    fc.property(documents, scriptsWithDom, (xml, script) => {
      const doc = parseXml(xml);
      for (const step of script) runStep(doc, step);
      const saved = textOf(doc.toBytes());
      expect(shapeOf(parseXml(saved).dom)).toEqual(shapeOf(doc.dom));
      expect(shapeOf(parseXmlDocument(saved))).toEqual(shapeOf(doc.dom));
      // A space on one line can separate words, so the save must have whitespace in its place.
      const [before, after] = [doc, parseXml(saved)].map(({ dom }) => gapsOf(dom.documentElement));
      expect(
        before.filter((gap, index) => /^[ \t]+$/.test(gap) && after[index] === ''),
        saved,
      ).toEqual([]);
    }),
    runs(500),
  );
});

test('any element, written alone, means what it meant in its document', () => {
  fc.assert(
    fc.property(documents, scripts, (xml, script) => {
      const doc = parseXml(xml);
      for (const step of script.slice(1)) runStep(doc, step);
      const elements = doc.selectElements('//*');
      const element = elements[script[0][1] % elements.length];
      expect(shapeOf(parseElement(element.asXML()).dom)).toEqual(shapeOf(element.dom));
    }),
    runs(200),
  );
});

const QUERIES = [
  '//a',
  '//*[@k]',
  "//*[@k='1']",
  "//a[@id='2'][1]",
  "//*[b='a']",
  "//*[contains(., 'b c')]",
  "//*[starts-with(@k, 'x')]",
  "//*[@kind='plain']",
  '//*[a/b]',
  '//*[a/@k > 1]',
  "//*[. = 'a']",
  '/r/a[c]',
  '//n | //renamed',
  '//c[not(@k)]/..',
  '(//b)[last()]',
  "//*[matches(@k, '1')]",
];

test('queries and edits give the same on a deferred tree as on a fully built one', () => {
  fc.assert(
    fc.property(documents, scripts, fc.infiniteStream(fc.constantFrom(...QUERIES)), (xml, script, queries) => {
      const [deferred, built] = [parseXml(xml), parseXml(xml)];
      expect(built.dom.nodeType).toBe(9);
      for (const step of script) {
        const query = queries.next().value;
        const paths = (doc) => doc.selectNodes(query).map((node) => node.getUniquePath());
        expect(paths(deferred)).toEqual(paths(built));
        for (const doc of [deferred, built]) runStep(doc, step, query);
      }
      expect(deferred.getValue()).toBe(built.getValue());
      expect(deferred.asXML()).toBe(built.asXML());
    }),
    runs(400),
  );
});

test('the unique path of any node selects it', () => {
  fc.assert(
    fc.property(documents, (xml) => {
      const doc = parseXml(xml);
      for (const node of doc.selectNodes('//node() | //@*')) {
        const selected = doc.selectNodes(node.getUniquePath());
        expect(selected.length === 1 && selected[0] === node, node.getUniquePath()).toBe(true);
      }
    }),
    runs(60),
  );
});

test.each(['pretty', 'compact'])('%s changes only layout, and twice is the same as once', (layout) => {
  fc.assert(
    fc.property(documents, (xml) => {
      const once = parseXml(xml).asXML({ layout });
      expect(shapeOf(parseXml(once).dom)).toEqual(shapeOf(parseXml(xml).dom));
      expect(parseXml(once).asXML({ layout })).toBe(once);
    }),
    runs(200),
  );
});

test('damaged input gives a document or an XmlParseError', () => {
  let refused = 0;
  fc.assert(
    fc.property(damagedDocuments, (xml) => {
      try {
        const doc = parseXml(xml, { strict: true });
        expect(shapeOf(doc.dom, true)).toBeInstanceOf(Array);
        expect(doc.asXML()).toBe(xml);
      } catch (error) {
        if (!(error instanceof XmlParseError)) throw error;
        refused++;
      }
    }),
    runs(1000),
  );
  expect(refused).toBeGreaterThan(300);
});
