import { readdirSync, readFileSync, symlinkSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, folder } from './support.js';

const sheet = (body, top = '<xsl:output method="text"/>') =>
  `<xsl:stylesheet version="1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:e="http://exslt.org/common" extension-element-prefixes="e">
${top}<xsl:param name="p" select="'none'"/><xsl:template match="/">${body}</xsl:template></xsl:stylesheet>`;
const writing = (href) =>
  sheet(
    `main<e:document href="first.txt" method="text">1</e:document><e:document href="${href}" method="text" encoding="ISO-8859-1">é</e:document>`,
  );

test('it runs on each file or on standard input, and a parameter stays text', async () => {
  const path = folder({
    's.xsl': sheet('<xsl:value-of select="concat(*, $p)"/>'),
    'a.xml': '<a>A</a>',
    'b.xml': '<a>B</a>',
  });
  expect(await cli(['transform', path('s.xsl'), path('a.xml'), path('b.xml'), '--param', `p='x" = 1`])).toMatchObject({
    code: 0,
    out: `A'x" = 1B'x" = 1`,
  });
  expect((await cli(['transform', path('s.xsl')], '<a>in</a>')).out).toBe('innone');
});

test('the result is in its encoding, and messages go to standard error', async () => {
  const path = folder({
    's.xsl': sheet('<xsl:message>hello</xsl:message>é', '<xsl:output method="text" encoding="ISO-8859-1"/>'),
  });
  const { bytes, err } = await cli(['transform', path('s.xsl')], '<a/>');
  expect([[...bytes], err]).toEqual([[0xe9], 'hello\n']);
});

test('further documents go beside the output, or into the folder that it names', async () => {
  const path = folder({ 's.xsl': writing('sub/more.txt') });
  expect(await cli(['transform', path('s.xsl'), '-o', path('out/main.txt')], '<a/>')).toMatchObject({
    code: 0,
    out: '',
  });
  expect(['out/main.txt', 'out/sub/more.txt'].map((name) => readFileSync(path(name), 'latin1'))).toEqual(['main', 'é']);
  expect((await cli(['transform', path('s.xsl'), '-o', `${path('other')}/`], '<a/>')).out).toBe('main');
  expect(readdirSync(path('other'))).toEqual(['first.txt', 'sub']);
});

test.each([
  '../escape.txt',
  'a/../../escape.txt',
  '%2e%2e/escape.txt',
  'link/escape.txt',
  'dangling',
  'ROOT/escape.txt',
  'file://ROOT/escape.txt',
  'urn:x',
  'main.txt',
  'in.xml',
])('nothing is written if a document would go to %s', async (href) => {
  const path = folder({ 'out/in.xml': '<a/>', 's.xsl': writing('{$p}') });
  symlinkSync(path(), path('out/link'));
  symlinkSync(path('escape.txt'), path('out/dangling'));
  const param = `p=${href.replace('ROOT', path())}`;
  const { code } = await cli([
    'transform',
    path('s.xsl'),
    path('out/in.xml'),
    '--param',
    param,
    '-o',
    path('out/main.txt'),
  ]);
  expect([code, readdirSync(path()), readdirSync(path('out'))]).toEqual([
    2,
    ['out', 's.xsl'],
    ['dangling', 'in.xml', 'link'],
  ]);
  expect(readFileSync(path('out/in.xml'), 'utf8')).toBe('<a/>');
});

test('XIncludes, document() and a catalog reach the files beside the input', async () => {
  const path = folder({
    'catalog.xml':
      '<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog"><rewriteURI uriStartString="http://example.org/" rewritePrefix="lib/"/></catalog>',
    'lib/s.xsl': sheet('<xsl:value-of select="concat(a/b, document(a/@href))"/>'),
    'in/a.xml': '<a href="b.xml"><include xmlns="http://www.w3.org/2001/XInclude" href="b.xml"/></a>',
    'in/b.xml': '<b>B</b>',
  });
  const args = ['transform', 'http://example.org/s.xsl', path('in/a.xml')];
  expect((await cli([...args, '--catalog', path('catalog.xml')])).out).toBe('B');
  expect((await cli([...args, '--catalog', path('catalog.xml'), '--xinclude'])).out).toBe('BB');
  expect(await cli(args)).toMatchObject({ code: 2, err: expect.stringContaining('nothing is fetched') });
});

test('an error names the line of the stylesheet, and the engine can be chosen', async () => {
  const path = folder({ 's.xsl': sheet('<xsl:value-of select="upper-case(.)"/>') });
  const { code, err } = await cli(['transform', path('s.xsl'), '--engine', 'builtin'], '<a/>');
  expect([code, err]).toEqual([2, expect.stringMatching(/s\.xsl:2:\d+: XSLT 1.0 has no function upper-case\(\)/)]);
  expect((await cli(['transform', path('s.xsl'), '--engine', 'other'], '<a/>')).code).toBe(2);
});
