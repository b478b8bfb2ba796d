import { expect, test } from 'vitest';
import { cli, folder } from './support.js';

const FILES = {
  'book/book.xml': `<!DOCTYPE book PUBLIC "-//X//Book" "http://example.org/book.dtd" [
    <!ENTITY % names SYSTEM "parts/names.ent"> %names;
    <!ENTITY outside SYSTEM "../outside.txt">
  ]><book><a>&chapter;&mdash;</a><b>&outside;</b></book>`,
  'book/parts/names.ent': '<!ENTITY chapter SYSTEM "one.xml">',
  'book/parts/one.xml': '<c>One</c>',
  'outside.txt': 'secret',
  'book.dtd': '<!ENTITY mdash "&#x2014;">',
  'catalog.xml':
    '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><public publicId="-//X//Book" uri="book.dtd"/></catalog>',
};

test.each([[[]], [['--stream']]])("--local-entities reads only under the file's folder: %j", async (flags) => {
  const at = folder(FILES);
  const args = ['select', '--text', ...flags, '/book/*', at('book/book.xml')];
  expect((await cli(args)).err).toMatch(/--local-entities can supply it/);
  expect((await cli([...args, '--local-entities'])).out).toBe('One&mdash;\n&outside;\n');
  expect((await cli([...args, '--local-entities', '--catalog', at('catalog.xml')])).out).toBe('One—\n&outside;\n');
});

test('repair takes --catalog, as every command does', async () => {
  const result = await cli(['repair', '--catalog', folder(FILES)('catalog.xml')], '<a>&</a>');
  expect(result).toMatchObject({ code: 0, out: '<a>&amp;</a>' });
});

test('--fragment streams input with several roots', async () => {
  const log = '<?xml version="1.0"?><e n="1"/>\n<?xml version="1.0"?><e n="2"/>';
  expect((await cli(['select', '//e'], '<e/><e/>')).err).toMatch(/read them with select --fragment/);
  expect((await cli(['select', '--fragment', '/e'], log)).out).toBe('<e n="1"/>\n<e n="2"/>\n');
  expect((await cli(['select', '--stream', '--fragment', '/e/@n'], log)).out).toBe('1\n2\n');
  const records = await cli(['json', '--stream', 'e', '--fragment'], log);
  expect(records.out).toBe('{"e":{"@n":"1"}}\n{"e":{"@n":"2"}}\n');
  expect((await cli(['json', '--fragment'], log)).err).toMatch(/needs --stream/);
  expect(await cli(['check', '--fragment'], log)).toMatchObject({ code: 0, err: '' });
  expect((await cli(['check', '--fragment'], `${log}<e>`)).code).toBe(1);
  expect((await cli(['check', '--fragment', '--schema', 'a.xsd'], log)).err).toMatch(/leave out --fragment/);
});

test('json --stream keeps to --limit', async () => {
  const args = ['json', '--stream', 'a[@n=$n]', '--var', 'n=1'];
  const xml = '<r><a n="1"><b/></a></r>';
  expect((await cli([...args, '--limit', 'steps=1000'], xml)).out).toBe('{"a":{"@n":"1","b":""}}\n');
  expect((await cli([...args, '--limit', 'depth=2'], xml)).err).toMatch(/--limit depth=VALUE raises/);
});
