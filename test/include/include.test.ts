import { spawnSync } from 'node:child_process';
import { symlinkSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { resolveIncludes, XmlIncludeError } from 'xmlwright/include';
import { parseXml, readXml } from 'xmlwright/node';
import { folder } from '../validate/support.js';

const XI = 'xmlns:xi="http://www.w3.org/2001/XInclude"';
const root = (content, name = 'r') => `<${name} ${XI}>${content}</${name}>`;
const include = (attributes, fallback) =>
  `<xi:include ${attributes}>${fallback === undefined ? '' : `<xi:fallback>${fallback}</xi:fallback>`}</xi:include>`;
const href = (name, fallback) => include(`href="${name}"`, fallback);
const plain = (doc) => doc.asXML().replaceAll(` ${XI}`, '');

const resolved = async (files, options) => resolveIncludes(await readXml(folder(files)('main.xml')), options);

const PARTS = '<!DOCTYPE p [<!ATTLIST s id ID #IMPLIED>]><p><s id="one"><a/><b/></s><t xml:id="two"/></p>';

const CASES = [
  [
    'a document, with its comments',
    { 'main.xml': root(href('a.xml')), 'a.xml': '<?xml version="1.0"?>\n<!--c-->\n<a/>\n<?p?>' },
    '<r><!--c--><a/><?p?></r>',
  ],
  [
    'its own whitespace',
    { 'main.xml': root(`\n  <b/>\n  ${href('a.xml')}\n  ${href('no', '')}\n`), 'a.xml': '<a>\n<b/>\n    <b/></a>' },
    '<r>\n  <b/>\n  <a>\n<b/>\n    <b/></a>\n  \n</r>',
  ],
  ['one file twice', { 'main.xml': root(href('a.xml').repeat(2)), 'a.xml': '<a/>' }, '<r><a/><a/></r>'],
  [
    'nested files, with their bases',
    {
      'main.xml': root(href('sub/a.xml')),
      'sub/a.xml': root(href('b.xml') + href('deep/c.xml') + href('../d.xml'), 'a'),
      'sub/b.xml': '<b/>',
      'sub/deep/c.xml': '<c xml:base="images/"/>',
      'd.xml': '<d/>',
    },
    '<r><a xml:base="sub/a.xml"><b/><c xml:base="deep/images/"/><d xml:base="../d.xml"/></a></r>',
  ],
  [
    'an href under xml:base',
    { 'main.xml': root(`<s xml:base="sub/">${href('a.xml')}</s>`), 'sub/a.xml': '<a/>' },
    '<r><s xml:base="sub/"><a/></s></r>',
  ],
  [
    'text',
    { 'main.xml': root(`[${include('href="a.txt" parse="text"')}]`), 'a.txt': 'a < b &amp; é\n' },
    '<r>[a &lt; b &amp;amp; é\n]</r>',
  ],
  [
    'text in an encoding',
    {
      'main.xml': root(include('href="a.txt" parse="text" encoding="ISO-8859-1"')),
      'a.txt': Buffer.from('é', 'latin1'),
    },
    '<r>é</r>',
  ],
  [
    'a fallback with an include',
    { 'main.xml': root(href('no', `x<f>${href('a.xml')}</f>${href('no', 'y')}`)), 'a.xml': '<a/>' },
    '<r>x<f><a/></f>y</r>',
  ],
  ['no unused fallback', { 'main.xml': root(href('a.xml', href('no'))), 'a.xml': '<a/>' }, '<r><a/></r>'],
  ...[
    ['one', '<s id="one"><a/><b/></s>'],
    ['two', '<t xml:id="two"/>'],
    ['element(one/2)', '<b/>'],
    ['element(/1/1/1)', '<a/>'],
    ['element(none) element(/1/2)', '<t xml:id="two"/>'],
    ['xpointer(//s/*)', '<a/><b/>'],
    ["element(none) xpointer(/*/*[@xml:id='two'])", '<t xml:id="two"/>'],
    ['xmlns(n=urn:n) xpointer(//n:a)', 'missed'],
    ['none', 'missed'],
  ].map(([pointer, xml]) => [
    `the pointer ${pointer}`,
    { 'main.xml': root(include(`href="p.xml" xpointer="${pointer}"`, 'missed')), 'p.xml': PARTS },
    `<r>${xml}</r>`,
  ]),
  [
    'a part of the same document',
    { 'main.xml': root(`<a><b/></a>${include('xpointer="element(/1/1)"')}`) },
    '<r><a><b/></a><a><b/></a></r>',
  ],
  ['a new root', { 'main.xml': include(`${XI} href="a.xml"`), 'a.xml': '<a><b/></a>' }, '<a><b/></a>'],
  [
    "the entities and defaults of a file's DTD",
    { 'main.xml': root(href('a.xml')), 'a.xml': '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', 'a.dtd': '<!ENTITY e "é">' },
    '<r><a>é</a></r>',
  ],
];

test.each(CASES)('includes %s', async (_, files, expected) => {
  expect(plain(await resolved(files))).toBe(expected);
});

const xmllint = (args, options) =>
  spawnSync('xmllint', ['--nonet', '--exc-c14n', ...args], { encoding: 'utf8', ...options });

test.skipIf(xmllint(['--version']).error).each(CASES)('agrees with xmllint on %s', async (_, files) => {
  // The folder's own name has characters that libxml2 escapes wrongly, so it is given only relative paths.
  const url = folder(files);
  const theirs = xmllint(['--xinclude', 'main.xml'], { cwd: fileURLToPath(url('')) }).stdout;
  const ours = xmllint(['-'], { input: (await resolveIncludes(await readXml(url('main.xml')))).toBytes() }).stdout;
  expect(ours).not.toBe('');
  expect(ours).toBe(theirs);
});

test('an element keeps its language and its namespace', async () => {
  const doc = await resolved({
    'main.xml': `<r ${XI} xmlns="urn:r" xml:lang="en">${href('none.xml')}${href('en.xml')}${include('href="de.xml" xpointer="element(/1/1)"')}</r>`,
    'none.xml': '<a/>',
    'en.xml': '<a xmlns="urn:r" xml:lang="EN"/>',
    'de.xml': '<d xml:lang="de" xmlns:t="urn:t"><a type="t:x"/></d>',
  });
  const children = parseXml(doc.toBytes()).getRootElement().getChildren();
  expect(children.map((child) => child.getAttributeValue('xml:lang'))).toEqual(['', 'EN', 'de']);
  expect(children.map((child) => child.getNamespaceURI() || '')).toEqual(['', 'urn:r', '']);
  expect(children[2].getNamespacesInScope().t).toBe('urn:t');
});

test('text drops a byte-order mark, and the result can still be formatted', async () => {
  const doc = await resolved({
    'main.xml': root(`<t>${include('href="a.txt" parse="text" encoding="UTF-16"')}</t>${href('a.xml')}`),
    'a.txt': Buffer.from('\ufeffé', 'utf16le'),
    'a.xml': '<a><b/></a>',
  });
  expect(doc.getRootElement().asXML({ layout: 'pretty' })).toContain('\n  <t>é</t>\n  <a>\n    <b/>\n  </a>\n');
});

test('resolve serves a document that has no file, and its own documents stay unchanged', async () => {
  const part = parseXml(root(href('b.xml'), 'a'));
  const resolve = vi.fn(async (address) => ({ 'sub/a.xml': part, 'sub/b.xml': '<b/>' })[address]);
  const doc = parseXml(root(href('sub/a.xml') + href('sub/a.xml')));
  expect(await resolveIncludes(doc, { resolve })).toBe(doc);
  expect(plain(doc)).toBe(`<r>${'<a xml:base="sub/a.xml"><b/></a>'.repeat(2)}</r>`);
  expect([resolve.mock.calls.flat(), part.asXML()]).toEqual([['sub/a.xml', 'sub/b.xml'], root(href('b.xml'), 'a')]);
  await expect(resolveIncludes(parseXml(root(href('a.xml'))))).rejects.toThrow(/resolve option.*readXml/);
});

describe('a file outside the folder', () => {
  const outside = (url) => [
    '../secret.xml',
    '%2e%2e/secret.xml',
    '../book-2/secret.xml',
    'link.xml',
    url('secret.xml').href,
    url('secret.xml').pathname,
  ];

  test.skipIf(process.platform === 'win32')('is read only through resolve', async () => {
    const url = folder({ 'book/main.xml': '<r/>', 'secret.xml': '<secret/>', 'book-2/secret.xml': '<secret/>' });
    symlinkSync(url('secret.xml'), url('book/link.xml'));
    const parse = (content) => parseXml(root(content), { baseURI: url('book/main.xml').href });
    const refusal = {
      code: 'INCLUDE_NOT_FOUND',
      message: expect.stringMatching(/only files under .*book.* resolve option/),
    };
    for (const name of outside(url)) {
      await expect(resolveIncludes(parse(href(name)))).rejects.toMatchObject(refusal);
      await expect(resolveIncludes(parse(include(`href="${name}" parse="text"`)))).rejects.toMatchObject(refusal);
      const allowed = await resolveIncludes(parse(href(name)), { resolve: (address) => new URL(address) });
      expect(allowed.selectNumber('count(/r/secret)')).toBe(1);
    }
    await expect(resolveIncludes(parse(include('xml:base="../" href="secret.xml"')))).rejects.toMatchObject(refusal);
  });

  test('is not read as an entity either', async () => {
    const url = folder({
      'book/main.xml': root(href('a.xml')),
      'book/a.xml': '<!DOCTYPE a [<!ENTITY e SYSTEM "../secret.txt">]><a>&e;</a>',
      'secret.txt': 'secret',
    });
    const failure = { code: 'UNREAD_ENTITY', message: expect.stringMatching(/&e;.*only files under/) };
    await expect(resolveIncludes(await readXml(url('book/main.xml')))).rejects.toMatchObject(failure);
  });
});

test.each([
  ['INCLUDE_NOT_FOUND', 'gone.xml', href('gone.xml')],
  ['INCLUDE_NOT_FOUND', 'mem://host/a.xml', href('mem://host/a.xml')],
  ['INCLUDE_NOT_FOUND', 'matches nothing', include('href="a.xml" xpointer="none"')],
  ['INCLUDE_NOT_FOUND', 'encoding klingon', include('href="a.xml" parse="text" encoding="klingon"')],
  ['INCLUDE_LOOP', 'contains itself', href('main.xml')],
  ['INCLUDE_LOOP', 'contains itself', include('xpointer="element(/1)"')],
  ['INVALID_INCLUDE', 'needs an href', include('')],
  ['INVALID_INCLUDE', 'neither xml nor text', include('href="a.xml" parse="html"')],
  ['INVALID_INCLUDE', 'cannot have a fragment', href('a.xml#b')],
  ['INVALID_INCLUDE', 'with parse="text"', include('href="a.xml" parse="text" xpointer="b"')],
  ['INVALID_INCLUDE', 'neither an ID', include('href="a.xml" xpointer="element(/0)"')],
  ['INVALID_INCLUDE', 'neither an ID', include('href="a.xml" xpointer="element(/1"')],
  ['INVALID_INCLUDE', 'other() is not supported', include('href="a.xml" xpointer="other(^(x)"', 'fallback')],
  ['INVALID_INCLUDE', 'cannot be evaluated', include('href="a.xml" xpointer="xpointer(//u:a)"')],
  ['INVALID_INCLUDE', 'cannot be evaluated', include('href="a.xml" xpointer="xpointer(a/range-to(b))"')],
  ['INVALID_INCLUDE', 'selects the attribute', include('xpointer="xpointer(//@href)"')],
  ['INVALID_INCLUDE', 'one fallback', '<xi:include href="a.xml"><xi:fallback/><xi:fallback/></xi:include>'],
  ['INVALID_INCLUDE', 'child of an include', '<xi:fallback/>'],
  ['INVALID_INCLUDE', 'U+0001', include('href="control.txt" parse="text"')],
  ['INVALID_INCLUDE', 'is not in UTF-8', include('href="latin.txt" parse="text"')],
])('%s: %s, and the document is unchanged', async (code, message, content) => {
  const xml = root(`${href('a.xml')}\n${content}`);
  const url = folder({
    'main.xml': xml,
    'a.xml': '<a/>',
    'control.txt': '\x01',
    'latin.txt': Buffer.from('é!', 'latin1'),
  });
  const doc = await readXml(url('main.xml'));
  const error = await resolveIncludes(doc).catch((error) => error);
  expect(error).toBeInstanceOf(XmlIncludeError);
  expect(error).toMatchObject({
    code,
    message: expect.stringContaining(message),
    sourceName: fileURLToPath(url('main.xml')),
  });
  expect([error.line > 0, doc.asXML()]).toEqual([true, xml]);
});

test('a fallback hides no fault inside the file', async () => {
  const main = root(href('a.xml', 'fallback'));
  await expect(resolved({ 'main.xml': main, 'a.xml': '<a>' })).rejects.toMatchObject({ name: 'XmlParseError' });
  await expect(resolved({ 'main.xml': main, 'a.xml': root(href('no')) })).rejects.toMatchObject({
    code: 'INCLUDE_NOT_FOUND',
  });
  await expect(resolved({ 'main.xml': main, 'a.xml': root(href('main.xml')) })).rejects.toMatchObject({
    code: 'INCLUDE_LOOP',
  });
});

test('an include that is the root must give one element', async () => {
  expect(plain(await resolved({ 'main.xml': include(`${XI} href="no"`, '\n<a/>\n') }))).toBe('<a/>');
  for (const fallback of ['', '<a/><a/>', 'x<a/>']) {
    await expect(resolved({ 'main.xml': include(`${XI} href="no"`, fallback) })).rejects.toThrow(
      'must give one element',
    );
  }
});

describe('growth', () => {
  const levels = (count, width, leaf) => (address) => {
    const level = Number(address);
    return level === count ? leaf : root(href(level + 1).repeat(width));
  };
  const run = (resolve, limits) => resolveIncludes(parseXml(root(href(0))), { resolve, limits });

  test.each([
    ['entitySize', levels(20, 10, `<a>${'ha'.repeat(50)}</a>`), undefined],
    ['entityCount', levels(3, 10, '<a/>'), { entityCount: 500 }],
    ['entityDepth', levels(100, 1, '<a/>'), undefined],
  ])('stops at the limit %s', async (limit, resolve, limits) => {
    await expect(run(resolve, limits)).rejects.toMatchObject({ name: 'XmlLimitError', limit });
  });

  test('within one document stops too', async () => {
    const tiers = Array.from(
      { length: 30 },
      (_, i) => `<t xml:id="t${i}">${include(`xpointer="t${i + 1}"`).repeat(9)}</t>`,
    );
    const doc = parseXml(root(`${tiers.join('')}<t xml:id="t30"/>`));
    await expect(resolveIncludes(doc, { limits: { entityCount: 10_000 } })).rejects.toMatchObject({
      limit: 'entityCount',
    });
  });

  test('of the work of a pointer stops too', async () => {
    const slow = include('xpointer="xpointer(//a[following::a[following::a[following::a[following::b]]]])"');
    const doc = parseXml(root('<a/>'.repeat(300) + slow));
    await expect(resolveIncludes(doc, { limits: { entityCount: 1000 } })).rejects.toThrow('more than 20000 steps');
  });

  test('goes on when the limit is raised', async () => {
    expect((await run(levels(70, 1, '<a/>'), { entityDepth: 80 })).selectNumber('count(//r)')).toBe(71);
  });
});

test.each([
  ['<r/>', {}, 'INVALID_INPUT'],
  [parseXml('<r/>'), { resolver() {} }, 'INVALID_OPTION'],
  [parseXml('<r/>'), { resolve: 'x' }, 'INVALID_OPTION'],
  [parseXml('<r/>'), { limits: { deep: 1 } }, 'INVALID_OPTION'],
])('refuses the arguments %#', async (doc, options, code) => {
  await expect(resolveIncludes(doc, options)).rejects.toMatchObject({ code });
});
