import { existsSync } from 'node:fs';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { loadCatalog } from 'xmlwright/catalog';
import { generateBindings } from 'xmlwright/generate';
import { resolveIncludes } from 'xmlwright/include';
import { parseXml, readXml } from 'xmlwright/node';
import { loadSchema, validateDtd } from 'xmlwright/validate';
import { cli } from '../cli/support.js';
import { folder, LIST, xsd } from '../validate/support.js';

const catalog = (entries) => `<catalog xmlns="urn:oasis:names:tc:entity:xmlns:xml:catalog">\n${entries}</catalog>`;
const text = (bytes) => bytes && new TextDecoder().decode(bytes);

describe('a lookup', () => {
  const files = {
    ...Object.fromEntries(['a', 'b', 'c', 'long/x', 'short/long/x', 'short/y', 'sub/a'].map((name) => [name, name])),
    'catalog.xml': catalog(`
      <rewriteSystem systemIdStartString="mem://r/" rewritePrefix="short/"/>
      <rewriteSystem systemIdStartString="mem://r/long/" rewritePrefix="long/"/>
      <system systemId="mem://r/exact" uri="a"/><system systemId="mem://r/exact" uri="b"/>
      <system systemId="mem://h/é b" uri="a"/>
      <systemSuffix systemIdSuffix="/end.dtd" uri="c"/>
      <uri name="urn:uri" uri="b"/>
      <public publicId="-//P//One Two//EN" uri="b"/>
      <group prefer="system" xml:base="sub/"><public publicId="-//P//Weak//EN" uri="a"/></group>
      <delegatePublic publicIdStartString="-//D" catalog="far.xml"/>
      <delegatePublic publicIdStartString="-//D//" catalog="near.xml"/>
      <delegateSystem systemIdStartString="mem://d/" catalog="near.xml"/>
      <nextCatalog catalog="gone.xml"/><nextCatalog catalog="next.xml"/>`),
    'near.xml': catalog('<public publicId="-//D//Both" uri="a"/><system systemId="mem://d/s" uri="b"/>'),
    'far.xml': catalog('<public publicId="-//D//Both" uri="b"/><public publicId="-//D//Far" uri="c"/>'),
    'next.xml': catalog(`<nextCatalog catalog="catalog.xml"/>
      <system systemId="mem://next" uri="c"/><system systemId="mem://d/hidden" uri="c"/>`),
  };

  test.each([
    ['mem://r/exact', '-//P//One Two//EN', 'a'],
    ['mem://r/long/x', null, 'long/x'],
    ['mem://r/y', null, 'short/y'],
    ['mem://r/../a', null, null],
    ['mem://r/%2e%2e/a', null, null],
    ['mem://h/%C3%A9%20b', null, 'a'],
    ['mem://any/end.dtd', null, 'c'],
    ['urn:uri', null, 'b'],
    ['other', ' -//P//One\n Two//EN', 'b'],
    ['urn:publicid:-:P:One+Two:EN', null, 'b'],
    ['other', '-//P//Weak//EN', null],
    ['urn:publicid:-:P:Weak:EN', null, 'sub/a'],
    ['other', '-//D//Both', 'a'],
    ['other', '-//D//Far', 'c'],
    ['mem://d/s', null, 'b'],
    ['mem://d/hidden', null, null],
    ['mem://next', null, 'c'],
    ['a', null, null],
  ])('of %s and %s finds %s', async (systemId, publicId, expected) => {
    const { resolveExternal } = await loadCatalog(folder(files)('catalog.xml'));
    expect(text(resolveExternal(systemId, { systemId, publicId, base: null }))).toBe(expected);
  });

  test('of an address gives the URL of its copy', async () => {
    const url = folder(files);
    const { resolve } = await loadCatalog(await readXml(url('catalog.xml')));
    expect(['urn:uri', 'mem://next', 'other'].map((address) => resolve(address)?.href)).toEqual([
      url('b').href,
      url('c').href,
      undefined,
    ]);
  });
});

const FILES = {
  'catalog.xml': catalog(`<public publicId="-//List" uri="dtd/list.dtd"/><public publicId="-//Dash" uri="dash.ent"/>
    <uri name="urn:list" uri="list.xsd"/><uri name="urn:part" uri="doc.xml"/>`),
  'dtd/list.dtd': `<!ENTITY % more ""><!ENTITY % m SYSTEM "list.mod">%m;<!ENTITY % d PUBLIC "-//Dash" "no.ent">%d;%more;`,
  'dtd/list.mod': '<!ELEMENT list (#PCDATA)>',
  'dtd/secret.txt': 'secret',
  'dash.ent': '<!ENTITY mdash "&#x2014;">',
  'list.xsd': xsd(LIST),
  'doc.xml': '<!DOCTYPE list PUBLIC "-//List" "mem://host/list.dtd"><list>&mdash;</list>',
};

test('it can be spread into the options of any call', async () => {
  const url = folder(FILES);
  const options = { ...(await loadCatalog(url('catalog.xml'))) };
  const doc = await readXml(url('doc.xml'), options);
  expect([doc.getValue(), (await validateDtd(doc, options)).errors]).toEqual(['—', []]);
  const schema = xsd('<xs:include schemaLocation="urn:list"/>');
  expect((await loadSchema(schema, options)).validate(parseXml('<n>1</n>')).valid).toBe(true);
  expect(await generateBindings(schema, options)).toContain('List');
  const outer = parseXml('<r><include xmlns="http://www.w3.org/2001/XInclude" href="urn:part"/></r>');
  expect((await resolveIncludes(outer, options)).getValue()).toBe('—');
});

test('a document cannot have a file read that the catalog does not name', async () => {
  const url = folder(FILES);
  const options = await loadCatalog(url('catalog.xml'));
  const subset = `<!ENTITY a SYSTEM "dtd/secret.txt"><!ENTITY b SYSTEM "${url('dtd/secret.txt')}">
    <!ENTITY % more "<!ENTITY c SYSTEM 'secret.txt'>">`;
  const xml = `<!DOCTYPE list PUBLIC "-//List" "x" [${subset}]><list>&a;&b;&c;&mdash;</list>`;
  expect(parseXml(xml, { ...options, baseURI: url('doc.xml').href }).getValue()).toBe('&a;&b;&c;—');
});

test.each([
  ['catalog.xml', 'give a file as a URL'],
  ['<catalog/>', '<catalog>:1:1: expected <catalog'],
  [catalog('<public publicId="x"/>'), '<catalog>:2:1: <public> needs the attribute uri'],
  [catalog('<uri name="x" uri="y"/>'), 'give the catalog as a file: URL'],
  [new URL('gone.xml', import.meta.url), 'cannot read the catalog'],
])('refuses %s', async (source, message) => {
  await expect(loadCatalog(source)).rejects.toMatchObject({
    code: 'INVALID_CATALOG',
    message: expect.stringContaining(message),
  });
});

test('a copy that is listed and missing is an error', async () => {
  const options = await loadCatalog(folder({ 'catalog.xml': FILES['catalog.xml'] })('catalog.xml'));
  expect(() => parseXml(FILES['doc.xml'], options)).toThrow(/cannot read .*list\.dtd/);
});

describe('the command', () => {
  test.each([
    [['select', '--text', '/list'], '—\n'],
    [['select', '--stream', '--text', 'list'], '—\n'],
    [['set', '/list[. = "—"]', 'x'], FILES['doc.xml'].replace('&mdash;', 'x')],
    [['remove', '-i', '/list[. = "—"]/text()'], ''],
    [['check'], ''],
  ])('reads entities through --catalog in %j', async (args, out) => {
    const url = folder(FILES);
    const paths = ['catalog.xml', 'doc.xml'].map((name) => fileURLToPath(url(name)));
    expect(await cli([...args, '--catalog', ...paths])).toMatchObject({ code: 0, out, err: '' });
  });

  test('reads the entities of a document that it adds', async () => {
    const url = folder(FILES);
    const [list, part] = ['catalog.xml', 'doc.xml'].map((name) => fileURLToPath(url(name)));
    expect((await cli(['add', '/r', '--catalog', list, '--from', part], '<r/>')).out).toBe('<r><list>—</list></r>');
  });

  test('checks against each --schema', async () => {
    const url = folder({ 'a.xsd': xsd(LIST), 'b.dtd': '<!ELEMENT list EMPTY><!ELEMENT n ANY>' });
    const args = ['check', ...['a.xsd', 'b.dtd'].flatMap((name) => ['--schema', fileURLToPath(url(name))])];
    expect(await cli(args, '<list/>')).toMatchObject({ code: 0, err: '' });
    expect(await cli(args, '<list><n>x</n></list>')).toMatchObject({
      code: 1,
      err: expect.stringMatching(/xs:int.*\n.*EMPTY/),
    });
  });
});

test.skipIf(!existsSync('/etc/xml/docbook-xml.xml'))("Debian's catalog supplies DocBook", async () => {
  const options = await loadCatalog(pathToFileURL('/etc/xml/catalog'));
  const doc = parseXml(
    `<!DOCTYPE para PUBLIC "-//OASIS//DTD DocBook XML V4.5//EN" "http://www.oasis-open.org/docbook/xml/4.5/docbookx.dtd">
    <para>&mdash;</para>`,
    options,
  );
  expect([doc.getValue(), (await validateDtd(doc, options)).errors]).toEqual(['—', []]);
});
