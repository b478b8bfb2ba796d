import fc from 'fast-check';
import { parseXmlDocument } from 'slimdom';
import { expect, test } from 'vitest';
import { editStream, parseXml, XmlTreeError } from 'xmlwright';
import { runs } from '../support/generators.js';
import { chunked, collect, textOf, utf8 } from '../support/helpers.js';
import { shapeOf } from '../support/shape.js';

const joined = (...pieces) => fc.array(fc.constantFrom(...pieces), { maxLength: 10 }).map((chosen) => chosen.join(''));
const pick = (list, index) => list[index % list.length];
const SPELLINGS = ['old', 'x', ' ', '\n', '\r\n', '\r', '\t', ']', '] >', '&gt;', '&lt;', "'", '&#10;', '&#x78;', 'é'];
const documentsOf = (prolog, values) =>
  fc.tuple(values, values, values).map(([k, a, b]) => `${prolog}<r><w k="${k}">-${a}</w><w>-${b}</w></r>`);
const formats = fc.constantFrom({}, { encoding: 'US-ASCII' }, { quote: "'" }, { newline: '\r\n' });

function changeValues(w, change) {
  if (w.attributeValue('k') !== null) w.setAttribute('k', change(w.attributeValue('k')));
  w.setText(change(w.getText()));
}

test('each &nbsp; stays a reference or stays text, through edits, splits, moves and formats', () => {
  const DOCTYPE = '<!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY both "&amp;nbsp;&nbsp;">]>';
  const values = joined(...SPELLINGS, '&nbsp;', '&nbsp;', '&amp;nbsp;', '&#38;nbsp;', '&amp;&#110;bsp;', '&both;');
  const resolving = { entities: { nbsp: '\u00a0' } };
  const steps = {
    replace: (doc) => {
      for (const w of doc.selectNodes('//w')) changeValues(w, (value) => `${value.replaceAll('old', '(new)')}!`);
      return doc;
    },
    split: (doc, at) => {
      for (const { dom } of doc.selectNodes('//w')) dom.lastChild.splitText(at % (dom.lastChild.length + 1));
      return doc;
    },
    move: (doc) => {
      const other = parseXml('<!DOCTYPE r SYSTEM "other.dtd"><r/>');
      for (const w of doc.selectNodes('//w')) other.getRootElement().addContent(w.detach());
      return other;
    },
  };
  const scripts = fc.array(fc.tuple(fc.constantFrom(...Object.values(steps)), fc.nat(40)), { maxLength: 3 });
  fc.assert(
    fc.property(documentsOf(DOCTYPE, values), scripts, formats, (xml, script, format) => {
      // Where the entity has a value, nothing can be mistaken for it.
      const run = (options) => script.reduce((doc, [step, at]) => step(doc, at), parseXml(xml, options));
      expect(shapeOf(parseXml(run({}).toBytes(format), resolving).dom)).toEqual(shapeOf(run(resolving).dom));
    }),
    runs(300),
  );
});

test.each([
  ['1.0', ['&e;', '&nbsp;', '&amp;nbsp;', '\x85'], ['&nbsp;', '&', ';', '\u2028']],
  ['1.1', ['&#x1b;', '&#x85;', '\x85', '\r\x85', '\u2028', '&e;'], ['\x1b', '\x85', '\u2028', '\x7f']],
])(
  'in XML %s, a value that is changed anywhere reloads as it was set, from a tree or a stream',
  async (version, spelled, typed) => {
    const prolog = `<?xml version="${version}"?><!DOCTYPE r SYSTEM "r.dtd" [<!ENTITY e "x]">]>`;
    const insertions = joined('x', ' ', '\n', '\r', ']', '>', '"', '😁', ...typed);
    const splices = fc.array(fc.tuple(fc.nat(30), fc.nat(3), insertions), { maxLength: 3 });
    await fc.assert(
      fc.asyncProperty(
        documentsOf(prolog, joined(...SPELLINGS, '😀', ...spelled)),
        splices,
        formats,
        async (xml, changes, format) => {
          const edit = (w) =>
            changeValues(w, (value) => {
              const characters = [...value];
              for (const [at, count, text] of changes) characters.splice(1 + at, count, text);
              return characters.join('');
            });
          const doc = parseXml(utf8(xml));
          expect(textOf(doc.toBytes())).toBe(xml);
          for (const w of doc.selectNodes('//w')) edit(w);
          const streamed = Buffer.concat(await collect(editStream(chunked(utf8(xml), [5]), 'w', edit)));
          expect(textOf(streamed)).toBe(textOf(doc.toBytes()));
          expect(shapeOf(parseXml(doc.toBytes(format)).dom)).toEqual(shapeOf(doc.dom));
        },
      ),
      runs(150),
    );
  },
);

test('after any edits through .dom, a save is refused or reloads as the tree', () => {
  const XML = `<!DOCTYPE r [<!ATTLIST d xmlns CDATA "urn:d" xmlns:p CDATA "urn:d"><!ENTITY e "<p:b/>t">]><r xmlns:p="urn:p" xmlns:q="urn:p"><a p:k="1" xml:lang="en">x]]&e;</a><d><b/></d><![CDATA[c]]><!--n--><?t d?></r>`;
  const names = fc.constantFrom(
    'a',
    'd',
    'k',
    'p:k',
    'q:k',
    'z:k',
    'xml:lang',
    'xmlns',
    'xmlns:p',
    'xmlns:z',
    'xmlns:xml',
    'p:',
    'xml',
  );
  const uris = fc.constantFrom(
    null,
    'urn:p',
    'urn:d',
    'http://www.w3.org/XML/1998/namespace',
    'http://www.w3.org/2000/xmlns/',
  );
  const texts = fc.constantFrom('', 'urn:p', 'urn:d', ']]>', '>', ']', '?>', '-', '\0', '\ud800', '"<&');
  const edits = [
    ({ node, name, text }) => node.setAttribute(name, text),
    ({ node, name, uri, text }) => node.setAttributeNS(uri, name, text),
    ({ node, name }) => node.removeAttribute(name),
    ({ node, other }) => node.setAttributeNode(other.removeAttributeNode(other.attributes[0])),
    ({ node, doc, name }) => node.append(doc.createElement(name)),
    ({ node, doc, name, uri }) => node.append(doc.createElementNS(uri, name)),
    ({ node, doc, text }) => node.after(doc.createCDATASection(text)),
    ({ node, doc, text }) => node.after(doc.createComment(text)),
    ({ node, doc, name, text }) => node.before(doc.createProcessingInstruction(name, text)),
    ({ node, text }) => node.after(text),
    ({ node, text }) => node.appendData(text),
    ({ node }) => node.splitText(1),
    ({ node }) => node.normalize(),
    ({ node }) => node.remove(),
    ({ node, other }) => node.append(other),
    ({ node, other }) => node.replaceWith(other.cloneNode(true)),
    ({ node, other }) => node.after(other),
  ];
  const nodesIn = (node) => [node, ...node.childNodes.flatMap(nodesIn)];
  const step = fc.record({
    edit: fc.constantFrom(...edits),
    at: fc.nat(50),
    from: fc.nat(50),
    name: names,
    uri: uris,
    text: texts,
  });
  // A name that was given without a namespace takes that of its prefix, so only its spelling can be compared.
  const hasLooseName = (node) =>
    [node, ...(node.attributes ?? [])].some(({ localName }) => /:|^xmlns$/.test(localName ?? ''));
  let saved = 0;
  fc.assert(
    fc.property(fc.array(step, { maxLength: 8, size: 'max' }), (script) => {
      const tree = parseXml(XML);
      const doc = tree.dom;
      for (const { edit, at, from, ...values } of script) {
        const nodes = nodesIn(doc);
        try {
          edit({ doc, node: pick(nodes, at), other: pick(nodes, from), ...values });
        } catch {
          // The DOM refuses the step, or the node has no such method.
        }
      }
      let xml: string;
      try {
        xml = textOf(tree.toBytes());
      } catch (error) {
        expect(error).toBeInstanceOf(XmlTreeError);
        return;
      }
      saved++;
      const reloaded = shapeOf(parseXmlDocument(xml));
      expect(shapeOf(parseXml(xml).dom)).toEqual(reloaded);
      if (!nodesIn(doc).some(hasLooseName)) expect(reloaded).toEqual(shapeOf(doc));
    }),
    runs(600),
  );
  expect(saved).toBeGreaterThan(200);
});
