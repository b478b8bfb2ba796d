// A search of a large document for some content skips the source that cannot spell it. An exposed tree is the oracle.
import fc from 'fast-check';
import { expect, onTestFinished, test, vi } from 'vitest';
import { parseXml } from 'xmlwright';
import { Source } from '../../packages/core/src/syntax/source.js';
import { runs } from '../support/generators.js';

const DOCTYPE =
  '<!DOCTYPE r [<!ENTITY x "x"><!ENTITY none ""><!ENTITY held "<a><v>xy</v></a>"><!ENTITY in "<i>y</i>">]>';
const FILLER = '<f/>\n'.repeat(2100);

const letters = ['x', 'y', 'z', '.', '😀'];
const spelled = fc.constantFrom(
  ...letters,
  ...letters,
  ...[' ', '\r\n', ']', '&#120;', '&amp;', '&x;', '&none;', '&in;', '&held;', '<!--x-->', '<?p >?>', '<i k=">"/>'],
  ...['<![CDATA[x]]>', '<![CDATA[]]>', '<i>x</i>', '<i>y</i >', '<i><i>x</i></i>', '<i><i>x</i> <i>y</i></i>'],
);
const content = fc.array(spelled, { maxLength: 5 }).map((parts) => parts.join(''));
const records = fc.array(fc.tuple(content, content), { minLength: 1, maxLength: 12 });
const sought = fc.array(fc.constantFrom(...letters, 'x', 'y', ' ', '&', '\n', ']'), { minLength: 1, maxLength: 3 });
const QUERIES = ['//a[contains(v, $s)]', '//a[v = $s]', '//*[. = $s]', '//v[starts-with(., $s)]', '//a[v = $s][1]'];

test('content is found however it is spelled', () => {
  let hits = 0;
  fc.assert(
    fc.property(
      records,
      fc.array(sought, { minLength: 3, maxLength: 3 }),
      fc.constantFrom({}, {}, { ignoreComments: true }, { ignoreWhitespace: true }),
      (pairs, strings, options) => {
        const list = pairs.map(([value, rest]) => `<a><v>${value}</v>${rest}</a>`).join('');
        const xml = `${DOCTYPE}<r><g>${list}${FILLER}</g>${list}</r>`;
        const exposed = parseXml(xml, options);
        exposed.dom;
        for (const s of [...strings.map((parts) => parts.join('')), exposed.selectString('//v')]) {
          const lean = parseXml(xml, options);
          const found = (doc, query) =>
            doc
              .selectElements(query, { variables: { s } })
              .map((each) => `${each.getName()} ${each.getLocation()?.line} ${each.getLocation()?.column}`);
          for (const query of QUERIES) {
            const expected = found(exposed, query);
            hits += Number(expected.length > 0);
            expect(found(lean, query), `${query} for ${JSON.stringify(s)}`).toEqual(expected);
          }
        }
      },
    ),
    runs(30),
  );
  expect(hits).toBeGreaterThan(80);
});

test.each([
  ['<v><i>x</i>y</v>', {}],
  ['<v><i><i>x</i></i>y</v>', {}],
  ['<v><![CDATA[x]]>y</v>', {}],
  ['<v>x&#121;</v>', {}],
  ['<v><i>x</i> <i>y</i></v>', { ignoreWhitespace: true }],
])('xy is found in %s with %j', (value, options) => {
  expect(parseXml(`<r>${FILLER}<a>${value}</a>${FILLER}</r>`, options).selectElements("//a[v = 'xy']")).toHaveLength(1);
});

test('it reads the names of few of the elements that it passes', () => {
  const list = Array.from({ length: 3000 }, (_, n) => `\n<a><v>item &amp; ${n}</v>\n</a>`).join('');
  const doc = parseXml(`<r>${list}</r>`);
  const name = vi.spyOn(Source.prototype, 'name');
  onTestFinished(() => name.mockRestore());
  expect(doc.selectStrings("//a[contains(v, '2999')]/v")).toEqual(['item & 2999']);
  expect(name.mock.calls.length).toBeLessThan(1500);
});
