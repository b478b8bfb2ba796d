import { Readable } from 'node:stream';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cli, folder, sink } from './support.js';

const XML = `<r xmlns:x="urn:x"><a id="1">A &amp; <![CDATA[<B>]]></a><a id="it's">é</a><x:b/><!--c--></r>`;

describe('select', () => {
  test.each([
    [['//a[2]'], `<a id="it's">é</a>\n`],
    [['//x:b'], '<x:b xmlns:x="urn:x"/>\n'],
    [['//a/@id'], "1\nit's\n"],
    [['//a[1]/text()'], 'A & <B>\n'],
    [['//comment()'], '<!--c-->\n'],
    [['count(//none)'], '0\n'],
    [['1 div 100000000'], '0.00000001\n'],
    [['boolean(//none)'], 'false\n'],
    [['--text', '//a'], 'A & <B>\né\n'],
    [['--ns', 'y=urn:x', 'name(//y:b)'], 'x:b\n'],
    [['--ns', '=urn:x', 'count(//b | //a)'], '1\n'],
    [['--text', '--var', "id=it's", '//a[@id=$id]'], 'é\n'],
    [['--var', 'a=x=y', '--var=b=', 'concat($a, $b)'], 'x=y\n'],
    [['//a ! upper-case(@id)'], "1\nIT'S\n"],
    [['xs:date("2020-02-03")'], '2020-02-03\n'],
    [['--text', 'map { "n": 1, "a": //a[2] }'], '{"n":1,"a":"é"}\n'],
    [['-H', '//a/@id', '-'], "<stdin>:1\n<stdin>:it's\n"],
  ])('%j', async (args, out) => {
    expect(await cli(['select', ...args], XML)).toMatchObject({ code: 0, out, err: '' });
  });

  test('a variable is never read as XPath', async () => {
    expect(await cli(['select', '--var', "id=' or ''='", '//a[@id=$id]'], XML)).toMatchObject({ code: 1, out: '' });
  });

  test('a whole document declares the encoding that it is printed in', async () => {
    const latin1 = Buffer.from('<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>é</a>\n', 'latin1');
    expect((await cli(['select', '/'], latin1)).out).toBe('<?xml version="1.0" encoding="UTF-8"?>\n<a>é</a>\n');
  });

  test('--json is one array, whatever happens to the files', async () => {
    const at = folder({ a: '<a>1</a>', bad: '<a>', b: '<a>"</a>' });
    const json = async (...args) => JSON.parse((await cli(['select', '--json', ...args])).out);
    expect(await json('/a', at('a'), at('bad'), at('b'))).toEqual(['<a>1</a>', '<a>"</a>']);
    expect(await json('count(/a)', at('a'))).toEqual([1]);
    expect(await json('/none', at('a'))).toEqual([]);
    expect(await json('-H', '--text', '/a', at('a'))).toEqual([{ file: at('a'), value: '1' }]);
  });

  test('a match in any file is success, and an error in any file is an error', async () => {
    const at = folder({ a: '<a>1</a>', b: '<b/>', bad: '<a>\n</b>' });
    expect(await cli(['select', '/a', at('b')])).toMatchObject({ code: 1, out: '', err: '' });
    expect((await cli(['select', '/a', at('a'), at('b')])).code).toBe(0);
    const { code, out, err } = await cli(['select', '/a', at('bad'), at('gone'), at(), at('a')]);
    expect([code, out]).toEqual([2, '<a>1</a>\n']);
    expect(err).toContain(`${at('bad')}:2:1: expected </a>`);
    expect(err).toContain(`${at('gone')}: no such file or directory\n${at()}: is a directory\n`);
  });
});

describe('select --stream', () => {
  test('takes variables and prefixes', async () => {
    const args = ['select', '--stream', '--ns', 'y=urn:x', '--var', 'id=1', '--text', '//a[@id=$id] | //y:b'];
    expect(await cli(args, XML)).toMatchObject({ code: 0, out: 'A & <B>\n\n' });
  });

  const NESTED = `<r id="0" xml:lang="en"><a id="1" k="y"><a id="2"><b id="3"/><a k="y" id="4"/></a></a>
    <a k="y" xmlns:p="u" p:id="5"><p:c id="6"/></a><b id="/@|["/></r>`;

  test.each([
    '/r/@id',
    '/r/@xml:lang',
    '//a/@id',
    '//a/@*',
    '//a/@p:id',
    '//a/attribute::*:id',
    '//p:c/@id',
    '//a[@k]/a/@id',
    '/r[@id]//a[@k]/*/@id',
    '/r[@id]/@xml:lang',
    '//a[@k]/@*',
    '//a/@Q{u}id',
    '//a/@Q{u}*',
    '//a[matches(@k, "y")]/@p:*',
    '//a[@k = "y"]/. /@ id',
    '//@id',
    './/@id',
    '/r/a//@id',
    '//a[@k]/@id',
    '//a[@k]/@p:id',
    '/r/a[@k]/@id',
    '//a/a[b | a]/@id',
    '//a[b]//@id',
    '//b[@id="/@|["]/@id',
  ])('%s gives the attributes that it gives in a tree', async (path) => {
    const expected = await cli(['select', '--json', path], NESTED);
    expect(expected.code).toBe(0);
    expect(await cli(['select', '--json', '--stream', path], NESTED)).toEqual(expected);
  });

  const chain = (names, depth = 0) =>
    names ? `<${names[0]} id="${depth}" k="">${chain(names.slice(1), depth + 1)}</${names[0]}>` : '';

  test.each([
    '//a/*/*[@k]',
    '//a/a/a[@k]',
    'a/b/a/b[*]',
    '//*/b/a[@k]',
    '//a/b/a[@k]',
    '/a//a/*/b[@k]',
    '/a/descendant::b[@k]',
    '/a/descendant-or-self::node()/b[@k]',
    '/a/a/a[@k]',
  ])('%s finds the matches that begin inside another', async (elements) => {
    const xml = chain('aaaabababba');
    const expected = await cli(['select', `${elements.replace(/^a/, '//a')}/@id`], xml);
    expect(expected.code).toBe(0);
    expect(await cli(['select', '--stream', `${elements}/@id`], xml)).toEqual(expected);
  });

  test.each(['//a/@p:k', '//a[@*]/@p:k'])('the prefix of %s means what it means on the root', async (path) => {
    const xml = '<r xmlns:p="1"><a p:k="x"/><a xmlns:p="2" xmlns:q="1" p:k="y" q:k="z"/></r>';
    expect((await cli(['select', '--stream', path], xml)).out).toBe('x\nz\n');
  });

  test('an attribute of the root needs no record', async () => {
    const args = ['select', '--stream', '--limit', 'recordSize=10', '/r/@id'];
    expect(await cli(args, NESTED)).toMatchObject({ code: 0, out: '0\n' });
  });

  test.each(['//a | //b/@id', '//a[1]/@id', '//a/../@id', '//q:a/@id'])('refuses %s', async (path) => {
    expect(await cli(['select', '--stream', path], NESTED)).toMatchObject({ code: 2, out: '' });
  });

  test.each(['//a/@q:id', '//@q:*', '//a[@k]/@q:id', '//a[matches(@k, "y")]//@q:id'])(
    'names the unknown prefix of %s as a tree does',
    async (path) => {
      const { code, err } = await cli(['select', '--stream', path], NESTED);
      expect([code, err]).toEqual([2, (await cli(['select', path], NESTED)).err]);
    },
  );

  test('a prefix that is declared only outside the matches is no error', async () => {
    expect(await cli(['select', '--stream', '//b[@id]/@p:id'], NESTED)).toMatchObject({ code: 1, err: '' });
  });

  test('prints the records before a fault', async () => {
    const result = await cli(['select', '--stream', 'a'], '<r><a/>\n<a></r>');
    expect(result).toMatchObject({ code: 2, out: '<a/>\n', err: expect.stringMatching(/^<stdin>:2:4: /) });
  });

  test('refuses an XPath that cannot stream, once', async () => {
    const at = folder({ a: XML });
    const { code, err } = await cli(['select', '--stream', '//a/..', at('a'), at('a')]);
    expect(code).toBe(2);
    expect(err.match(/^\S+:/gm)).toEqual(['xmlwright:']);
  });

  test('prints a record before the input goes on', async () => {
    const stdout = sink();
    async function* stdin() {
      yield Buffer.from('<r><a>1</a><a>');
      yield Buffer.from(`after ${stdout.bytes().toString().trim()}</a></r>`);
    }
    await cli(['select', '--stream', '--text', 'a'], '', { stdin: stdin(), stdout });
    expect(stdout.bytes().toString()).toBe('1\nafter 1\n');
  });

  test.each([true, false])('long work shows progress only on a terminal (%s), and erases it', async (isTTY) => {
    vi.useFakeTimers({ toFake: ['Date'] });
    onTestFinished(() => vi.useRealTimers());
    function* chunks() {
      for (const text of ['<r>', '<a/>'.repeat(50_000), '</r>']) {
        vi.setSystemTime(Date.now() + 1000);
        yield Buffer.from(text);
      }
    }
    const stderr = sink({ isTTY });
    await cli(['select', '--stream', 'b'], '', { stdin: Readable.from(chunks()), stderr });
    const shown = stderr.bytes().toString();
    if (isTTY) expect(shown.split('\r\x1b[K').slice(-2)).toEqual(['<stdin>: 0.2 MB', '']);
    else expect(shown).toBe('');
  });
});

test.each(['//a[../a[../a]]', 'count(1 to 100000)'])('--limit steps ends %s', async (expression) => {
  const xml = `<r>${'<a/>'.repeat(200)}</r>`;
  expect((await cli(['select', expression], xml)).code).toBe(0);
  const limited = await cli(['select', '--limit', 'steps=100', expression], xml);
  expect(limited).toMatchObject({ code: 2, err: expect.stringContaining('steps') });
});
