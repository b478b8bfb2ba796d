import fc from 'fast-check';
import { expect, test } from 'vitest';
import { editStream, parseEvents, parseXml, streamElements, streamEvents, XmlParseError } from 'xmlwright';
import { LOCAL_EDITS } from '../support/edits.js';
import { damagedDocuments, documents, lists, runs, values } from '../support/generators.js';
import { chunked, collect, errorOf, textOf, utf8 } from '../support/helpers.js';

import { shapeOf } from '../support/shape.js';

const sizes = fc.oneof(fc.constant([1]), fc.array(fc.integer({ min: 1, max: 40 }), { minLength: 1, maxLength: 5 }));
const utf16 = (xml) => Buffer.from(`\ufeff${xml.replace("encoding='utf-8'", '')}`, 'utf16le');
const forms = fc.constantFrom(utf8, utf16, String);
const patterns = fc.constantFrom('a', 'b', '/r/*', '//a/*', 'r', 'a | c', '*[@k]', "*[@id='1']", 'a[b]', '*[c]');

async function outcome(iterable) {
  const items = [];
  try {
    for await (const item of iterable) items.push(item);
  } catch (error) {
    if (!(error instanceof XmlParseError)) throw error;
    return { items, error: error.message };
  }
  return { items, error: null };
}

const outermost = (doc, pattern) =>
  doc
    .selectElements('//*')
    .filter((element) => element.matches(pattern) && !element.getAncestors().some((outer) => outer.matches(pattern)));

test('any split into chunks gives the same events and errors, and the errors of a tree', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(documents, damagedDocuments), forms, sizes, async (xml, form, split) => {
      const input = form(xml);
      const whole = await outcome(parseEvents(input));
      expect(await outcome(streamEvents(chunked(input, split)))).toEqual(whole);
      if (whole.error) expect(errorOf(() => parseXml(input)).message).toBe(whole.error);
      else
        expect(whole.items.map(({ type, text }) => (type === 'text' ? text : '')).join('')).toBe(
          parseXml(input).getValue(),
        );
    }),
    runs(400),
  );
});

test('records are the outermost matches of the tree, with their places', async () => {
  const describe = (element) => [
    shapeOf(element.clone().dom, true),
    element.getLocation(),
    element.getNamespacesInScope(),
  ];
  await fc.assert(
    fc.asyncProperty(documents, patterns, sizes, async (xml, pattern, split) => {
      const records = await collect(streamElements(chunked(utf8(xml), split), pattern));
      expect(records.map(describe)).toEqual(outermost(parseXml(xml), pattern).map(describe));
    }),
    runs(200),
  );
});

const edits = fc.array(fc.tuple(fc.constantFrom(...Object.keys(LOCAL_EDITS)), values), { minLength: 1, maxLength: 4 });

function editor(script) {
  let count = 0;
  return (element) => {
    const [name, value] = script[count++ % script.length];
    LOCAL_EDITS[name](element, value);
  };
}

test('a stream edit gives the bytes of the same edit on the tree', async () => {
  await fc.assert(
    fc.asyncProperty(fc.oneof(documents, lists), patterns, edits, sizes, async (xml, pattern, script, split) => {
      const doc = parseXml(utf8(xml));
      outermost(doc, pattern).forEach(editor(script));
      const bytes = Buffer.concat(await collect(editStream(chunked(utf8(xml), split), pattern, editor(script))));
      expect(textOf(bytes)).toBe(textOf(doc.toBytes()));
    }),
    runs(500),
  );
});

test('so does one whose pattern has a prefix that the document rebinds', async () => {
  await fc.assert(
    fc.asyncProperty(lists, fc.constantFrom('p:a', 'q:a', 'p:*'), edits, async (xml, pattern, script) => {
      const doc = parseXml(xml);
      doc.selectElements(`//${pattern}[not(ancestor::${pattern})]`).forEach(editor(script));
      expect(textOf(Buffer.concat(await collect(editStream(xml, pattern, editor(script)))))).toBe(doc.asXML());
    }),
    runs(150),
  );
});

test('any split into chunks gives the same bytes before the same error', async () => {
  await fc.assert(
    fc.asyncProperty(damagedDocuments, forms, sizes, async (xml, form, split) => {
      const run = async (source) => {
        const { items, error } = await outcome(
          editStream(source, 'a', (element) => element.setAttribute('seen', true).after(element.clone())),
        );
        return [Buffer.concat(items).toString('latin1'), error];
      };
      expect(await run(chunked(form(xml), split))).toEqual(await run(form(xml)));
    }),
    runs(200),
  );
});
