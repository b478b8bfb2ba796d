import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { cli, folder } from '../cli/support.js';

const POM = "<project>\n  <!-- keep -->\n  <version k='1'>1.0</version>\n  <module>a</module>\n</project>\n";

describe('json', () => {
  test('prints what JSON.stringify would', async () => {
    const value = { project: { version: { '@k': '1', '#text': '1.0' }, module: ['a'] } };
    expect(await cli(['json', '--arrays', 'module'], POM)).toMatchObject({
      code: 0,
      out: `${JSON.stringify(value, null, 2)}\n`,
    });
  });

  test.each([
    [['--style', 'xml2js'], '{"r":{"a":[{"$":{"k":"1,2"}}],"b":["\\"x\\""]}}'],
    [['--arrays', "a[contains(@k, ',')],b"], '{"r":{"a":[{"@k":"1,2"}],"b":["\\"x\\""]}}'],
    [['--arrays', 'true'], '{"r":{"a":[{"@k":"1,2"}],"b":["\\"x\\""]}}'],
  ])('%j', async (flags, json) => {
    expect((await cli(['json', '--compact', ...flags], '<r><a k="1,2"/><b>"x"</b></r>')).out).toBe(`${json}\n`);
  });

  test('prints a line for each of several files, and goes on after an error', async () => {
    const path = folder({ 'a.xml': '<a>1</a>', 'b.xml': '<b>', 'c.xml': '<c/>' });
    expect(await cli(['json', path('a.xml'), path('b.xml'), path('c.xml')])).toMatchObject({
      code: 2,
      out: '{"a":"1"}\n{"c":""}\n',
    });
  });

  test('--stream prints JSON Lines, and exits with 1 if nothing matches', async () => {
    const xml = '<r xmlns="urn:r"><a><x>1</x></a><b/><a>2\n</a></r>';
    expect(await cli(['json', '--stream', 'a', '--arrays', '/r/a/x'], xml)).toMatchObject({
      code: 0,
      out: '{"a":{"x":["1"]}}\n{"a":"2\\n"}\n',
    });
    expect(await cli(['json', '--stream', 'c'], xml)).toMatchObject({ code: 1, out: '' });
  });

  test('a deep document goes to JSON and back', async () => {
    const xml = `${'<a>'.repeat(15_000)}x${'</a>'.repeat(15_000)}`;
    const { out } = await cli(['json'], xml);
    const path = folder({ 'deep.xml': xml });
    expect((await cli(['from-json', '--update', path('deep.xml')], out.replace('x', 'y'))).out).toBe(
      xml.replace('x', 'y'),
    );
  });

  test('an entity that was never read is refused where JSON would make it text', async () => {
    const doctype = '<!DOCTYPE r SYSTEM "r.dtd">';
    for (const flags of [[], ['--stream', 'a']]) {
      const { code, out, err } = await cli(['json', ...flags], `${doctype}<r><a>Ren&eacute;e</a></r>`);
      expect({ code, out }).toEqual({ code: 2, out: '' });
      expect(err).toMatch(/&eacute; was never read, so it cannot be written to JSON; .*--catalog/);
    }
    expect((await cli(['json', '--compact'], `${doctype}<r>&eacute;<b/></r>`)).out).toBe(
      '{"r":{"#xml":"&eacute;<b/>"}}\n',
    );
  });
});

describe('from-json', () => {
  test('makes a document, and keeps the digits of numbers', async () => {
    const { code, out } = await cli(
      ['from-json'],
      '\ufeff{"r":{"@v":1.10,"id":[12345678901234567890,"\\"7",null,true]}}',
    );
    expect(code).toBe(0);
    expect(out).toBe(
      '<?xml version="1.0" encoding="UTF-8"?>\n<r v="1.10">\n  <id>12345678901234567890</id>\n  <id>"7</id>\n  <id/>\n  <id>true</id>\n</r>\n',
    );
  });

  test.each([[[]], [['--style', 'xml2js']], [['--style', 'fast-xml-parser']]])(
    '--update changes only what differs: %j',
    async (style) => {
      const path = folder({ 'pom.xml': POM });
      const { out: json } = await cli(['json', ...style, path('pom.xml')]);
      const update = (flags, text = json.replace('1.0', '2.0')) =>
        cli(['from-json', '--update', path('pom.xml'), ...style, ...flags], text);
      expect(await update(['--check'], json)).toMatchObject({ code: 0, out: '' });
      expect(await update(['--check'])).toMatchObject({ code: 1, out: '' });
      expect((await update([])).out).toBe(POM.replace('1.0', '2.0'));
      expect((await update(['--diff'])).out).toContain(
        "-  <version k='1'>1.0</version>\n+  <version k='1'>2.0</version>\n",
      );
      expect(readFileSync(path('pom.xml'), 'utf8')).toBe(POM);
      expect(await update(['-i'])).toMatchObject({ code: 0, out: '' });
      expect(readFileSync(path('pom.xml'), 'utf8')).toBe(POM.replace('1.0', '2.0'));
    },
  );

  test('a value that cannot be written leaves the file', async () => {
    const path = folder({ 'pom.xml': POM, 'pom.json': '{"project":{"version":"2","a b":1}}' });
    const { code, err } = await cli(['from-json', '-i', '--update', path('pom.xml'), path('pom.json')]);
    expect(code).toBe(2);
    expect(err).toMatch(/pom\.xml: cannot take .*pom\.json: project\['a b'\]: expected the name of an element/);
    expect(readFileSync(path('pom.xml'), 'utf8')).toBe(POM);
  });
});

test.each([
  [['json', '--style', 'other'], '', /Allowed choices are xml2js, fast-xml-parser/],
  [['json', '--arrays', 'a['], '<a/>', /^xmlwright: /],
  [['from-json', '-i'], '{}', /name it with --update XMLFILE/],
  [['from-json', '--update', '-'], '{}', /the JSON must be in a FILE/],
  [['from-json'], '<a/>', /^<stdin>: is not JSON: .*name it with --update/],
  [['from-json'], '{"a":01}', /is not JSON/],
  [['from-json'], '{"a":{"$":{}}}', /^<stdin>: a\.\$: .*is --style right\?/],
])('%j with %j is an error', async (args, input, message) => {
  expect(await cli(args, input)).toMatchObject({ code: 2, out: '', err: expect.stringMatching(message) });
});
