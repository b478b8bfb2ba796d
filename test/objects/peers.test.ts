// The two styles, against the packages that they imitate.
import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import fc from 'fast-check';
import { XMLParser } from 'fast-xml-parser';
import { describe, expect, test } from 'vitest';
import xml2js from 'xml2js';
import { toObject } from 'xmlwright/objects';
import { runs } from '../support/generators.js';

const PEERS = {
  xml2js: (xml) => xml2js.parseStringPromise(xml),
  'fast-xml-parser': (xml, more) =>
    new XMLParser({ ignoreAttributes: false, parseTagValue: false, ...more }).parse(xml),
};

const pick = fc.constantFrom;
const joined = (part, maxLength) => fc.array(part, { maxLength }).map((parts) => parts.join(''));

/** Documents without the forms in which a peer departs from the specification. */
function documents(references) {
  const characters = [
    'a',
    'b c',
    '007',
    'true',
    ' ',
    '\u00a0',
    'é',
    '😀',
    '>',
    '&amp;',
    '&lt;',
    '&quot;',
    ...references,
  ];
  const attributes = fc
    .uniqueArray(fc.tuple(pick('k', 'id', 'p:k', 'xml:lang'), pick('"', "'"), joined(pick(...characters), 3)), {
      selector: ([name]) => name,
      maxLength: 3,
    })
    .map((list) => list.map(([name, quote, value]) => ` ${name}=${quote}${value}${quote}`).join(''));
  const misc = pick('<!--c-->', '<?pi?>', '<?pi data?>', `<?style href=" a&amp;b " x type='t'?>`);
  const cdata = pick('<![CDATA[]]>', '<![CDATA[ ]]>', '<![CDATA[ <x>&amp; ]]>');
  const element = (depth, name = pick('a', 'a', 'b', 'p:a', 'x-y.z')) => {
    const child = depth === 0 ? misc : element(depth - 1);
    const lined = joined(
      fc.oneof(child, child, misc).map((node) => `\n  ${node}\n`),
      4,
    );
    const mixed = joined(fc.oneof(pick(...characters, '\n', '\t'), child, misc, cdata), 5);
    return fc
      .tuple(name, attributes, fc.oneof(lined, mixed, joined(pick(...characters, '\n'), 3)))
      .map(([tag, written, content]) => (content ? `<${tag}${written}>${content}</${tag}>` : `<${tag}${written}/>`));
  };
  const prolog = pick(
    '',
    '<?xml version="1.0"?>\n',
    `<?xml version='1.0' encoding="UTF-8" standalone='yes' ?><!DOCTYPE r>`,
  );
  return fc
    .tuple(prolog, joined(misc, 2), element(3, pick('r')), joined(misc, 2))
    .map((parts) => parts.join('').replace(/<r\b/, '<r xmlns:p="urn:p"'));
}

const CHARACTER_REFERENCES = ['&#32;', '&#10;', '&#160;', '&#xE9;'];

describe('generated documents', () => {
  test.each([
    ['xml2js', CHARACTER_REFERENCES, {}],
    ['fast-xml-parser', [], {}],
    // Only with this option does it read character references.
    ['fast-xml-parser', CHARACTER_REFERENCES, { htmlEntities: true }],
  ])('%s, with the references %j', (style, references, options) =>
    fc.assert(
      fc.asyncProperty(documents(references), async (xml) => {
        const [ours, theirs] = [toObject(xml, { style }), await PEERS[style](xml, options)];
        expect(ours).toStrictEqual(theirs);
        expect(JSON.stringify(ours)).toBe(JSON.stringify(theirs));
      }),
      runs(400),
    ),
  );
});

const DOCBOOK_XSL = '/usr/share/xml/docbook/stylesheet/docbook-xsl';

describe.skipIf(!existsSync(DOCBOOK_XSL))("the files of Debian's docbook-xsl", () => {
  test.each(Object.keys(PEERS))('%s', async (style) => {
    const files = ['html', 'manpages', 'images']
      .flatMap((folder) => readdirSync(join(DOCBOOK_XSL, folder)).map((name) => join(DOCBOOK_XSL, folder, name)))
      .filter((file) => /\.(?:xml|xsl|svg)$/.test(file))
      .map((file) => readFileSync(file, 'latin1'))
      .filter((xml) => xml.length < 60_000 && !xml.includes('<!ENTITY'));
    expect(files.length).toBeGreaterThan(50);
    for (const xml of files) {
      const normalized = xml
        .replace(/\r\n?/g, '\n')
        .replace(/<!--.*?-->|<!\[CDATA\[.*?\]\]>|(<\w(?:"[^"]*"|'[^']*'|[^>])*>)/gs, (markup, tag) =>
          tag ? tag.replace(/[\t\n]/g, ' ') : markup,
        );
      expect(toObject(xml, { style })).toStrictEqual(await PEERS[style](normalized, { htmlEntities: true }));
    }
  });
});

// The manual lists these.
describe('where a peer departs from the specification', () => {
  test.each([
    ['xml2js', '<!DOCTYPE a [<!ENTITY e "x">]><a>&e;</a>', { a: 'x' }],
    ['xml2js', '<!DOCTYPE a [<!ATTLIST a k CDATA "1">]><a/>', { a: { $: { k: '1' } } }],
    ['xml2js', '<a><constructor/></a>', { a: { constructor: [''] } }],
    ['fast-xml-parser', '<a>&#233;</a>', { a: 'é' }],
    ['fast-xml-parser', '<a k="x\ty\nz"/>', { a: { '@_k': 'x y z' } }],
    ['fast-xml-parser', '<!DOCTYPE a [<!ENTITY e "<b/>">]><a>&e;</a>', { a: { b: '' } }],
    ['fast-xml-parser', '<!DOCTYPE a [<!ENTITY e "x"><!ENTITY f "&e;">]><a>&f;</a>', { a: 'x' }],
    ['fast-xml-parser', '<!DOCTYPE a [<!ATTLIST a k CDATA "1">]><a/>', { a: { '@_k': '1' } }],
    ['fast-xml-parser', '<a><constructor/></a>', { a: { constructor: '' } }],
    ['fast-xml-parser', '<a><valueOf/></a>', { a: { valueOf: '' } }],
  ])('%s, %j', async (style, xml, expected) => {
    expect(JSON.stringify(toObject(xml, { style }))).toBe(JSON.stringify(expected));
    const theirs = await (async () => PEERS[style](xml))().catch(() => 'an error');
    expect(JSON.stringify(theirs)).not.toBe(JSON.stringify(expected));
  });
});
