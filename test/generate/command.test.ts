import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { generateBindings } from 'xmlwright/generate';
import { cli, folder } from '../cli/support.js';
import { inNamespace, rootWith, xsd } from './support.js';

const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n${entries}</catalog>`;
const ADDRESS = 'https://example.org/schemas/v1/b.xsd';
const files = {
  'a.xsd': rootWith(
    '<xs:sequence><xs:element ref="b:v"/></xs:sequence>',
    `<xs:import namespace="urn:b" schemaLocation="${ADDRESS}"/>`,
    'xmlns:b="urn:b"',
  ),
  'my copies/v1/b.xsd': xsd('<xs:include schemaLocation="../c.xsd"/>', inNamespace('urn:b')),
  'my copies/c.xsd': xsd('<xs:element name="v" type="xs:int"/>'),
  'a.xml': '<r><v xmlns="urn:b">1</v></r>',
};

test("the example's bindings are up to date", async () => {
  const path = (name) => join(import.meta.dirname, '../../examples', name);
  const args = ['generate', path('data/order.xsd'), '--output', path('order-bindings.ts'), '--check'];
  expect(await cli(args)).toMatchObject({ code: 0, out: '', err: '' });
});

test('it writes what generateBindings gives, and --check finds a stale or missing file', async () => {
  const schema = rootWith('');
  const at = folder({ 'a.xsd': schema });
  const args = ['generate', at('a.xsd'), '--output', at('a.ts')];
  expect((await cli([...args, '--check'])).code).toBe(1);
  expect(existsSync(at('a.ts'))).toBe(false);
  expect((await cli(args)).code).toBe(0);
  expect(readFileSync(at('a.ts'), 'utf8')).toBe(await generateBindings(schema));
  expect((await cli(['generate', at('a.xsd')])).out).toBe(await generateBindings(schema));
  writeFileSync(at('a.xsd'), rootWith('<xs:attribute name="x"/>'));
  expect(await cli([...args, '--check'])).toMatchObject({ code: 1, err: expect.stringContaining('a.ts: is not what') });
  expect(readFileSync(at('a.ts'), 'utf8')).toBe(await generateBindings(schema));
});

test.each([
  `<system systemId="${ADDRESS}" uri="my copies/v1/b.xsd"/><rewriteURI uriStartString="${ADDRESS}" rewritePrefix="no"/>`,
  `<group xml:base="my%20copies/"><uri name="${ADDRESS}" uri="v1/b.xsd"/></group>`,
  '<rewriteSystem systemIdStartString="https://example.org/schemas/" rewritePrefix="my copies/"/>',
  '<rewriteURI uriStartString="https://" rewritePrefix="no/"/><rewriteURI uriStartString="https://example.org/schemas/" rewritePrefix="my copies/"/>',
])('generate and check follow the catalog %s', async (entries) => {
  const at = folder({ ...files, 'catalog.xml': catalog(entries) });
  const flag = ['--catalog', at('catalog.xml')];
  expect(await cli(['generate', at('a.xsd'), ...flag])).toMatchObject({
    code: 0,
    out: expect.stringContaining('v: V;'),
  });
  expect(await cli(['check', '--schema', at('a.xsd'), ...flag, at('a.xml')])).toMatchObject({ code: 0, err: '' });
});

test.each([
  [`a.xsd:2: cannot read ${ADDRESS}; only files named relative to the schema are read`, null],
  ['the catalog has no entry for it', catalog('')],
  ['gone.xsd', catalog(`<system systemId="${ADDRESS}" uri="gone.xsd"/>`)],
  ['catalog.xml:2:1: <system> needs the attribute uri', catalog('<system systemId="x"/>')],
  ['catalog.xml:1:1: expected <catalog', '<catalog/>'],
])('an error leaves the output alone: %s', async (message, text) => {
  const at = folder({ ...files, 'catalog.xml': text ?? '', 'a.ts': 'old' });
  const flag = text ? ['--catalog', at('catalog.xml')] : [];
  const result = await cli(['generate', at('a.xsd'), '--output', at('a.ts'), ...flag]);
  expect(result).toMatchObject({ code: 2, err: expect.stringContaining(message) });
  expect(readFileSync(at('a.ts'), 'utf8')).toBe('old');
});

test('mistaken arguments', async () => {
  const at = folder({ 'a.xsd': rootWith('') });
  const errorOf = async (...args) => (await cli(['generate', ...args])).err;
  expect(await errorOf(at('b.xsd'))).toContain('b.xsd: cannot read the schema; no such file');
  expect(await errorOf(at('a.xsd'), '--check')).toContain('--check needs --output');
  expect(await errorOf(at('a.xsd'), '--output', at('a.xsd'))).toContain('names the schema itself');
  expect(await errorOf(at('a.xsd'), '--output', at('no/a.ts'))).toContain('a.ts: no such file or directory');
});
