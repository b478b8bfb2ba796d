import { chmodSync, linkSync, readdirSync, readFileSync, statSync, symlinkSync, utimesSync } from 'node:fs';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { cli, folder, sink } from './support.js';

describe('edits', () => {
  test.each([
    [['set', '//a', '<b>&amp;'], '<r><a>1</a><a/></r>', '<r><a>&lt;b&gt;&amp;amp;</a><a>&lt;b&gt;&amp;amp;</a></r>'],
    [['set', '/a', ''], '<a>1</a>', '<a></a>'],
    [['set', '/a/@b', "'"], "<a  b = '1'/>", "<a  b = '&apos;'/>"],
    [['set', '//comment()', 'new'], '<a><!--old--></a>', '<a><!--new--></a>'],
    [['set', '/a/text()[1]', 'x'], '<a>1<![CDATA[2]]>3<b/>4<![CDATA[5]]></a>', '<a>x<b/>4<![CDATA[5]]></a>'],
    [['set', '/a/text()', '1'], '<a>1<![CDATA[2]]><b/><![CDATA[3]]>4</a>', '<a>1<b/><![CDATA[1]]></a>'],
    [['set', '/a/text()', '12'], '<a>1<![CDATA[2]]></a>', '<a>1<![CDATA[2]]></a>'],
    [['set', '--attribute', 'n', '//a', '2'], '<r><a n="1"/><a/></r>', '<r><a n="2"/><a n="2"/></r>'],
    [
      ['set', '--ns', 'x=urn:x', '--attribute', 'x:n', '/a', '2'],
      '<a xmlns:x="urn:x"/>',
      '<a xmlns:x="urn:x" x:n="2"/>',
    ],
    [['add', '/r', '<b/><c/>'], '<r>\n\t<a/>\n</r>', '<r>\n\t<a/>\n\t<b/>\n\t<c/>\n</r>'],
    [['add', '/r/*', '<x:b/>'], '<r xmlns:x="u"><a/><a/></r>', '<r xmlns:x="u"><a><x:b/></a><a><x:b/></a></r>'],
    [['remove', '//a | //@n'], '<r n="1">\n  <a><a/></a>\n  <b/>\n</r>\n', '<r>\n  <b/>\n</r>\n'],
    [['remove', '/a/text()'], '<a>1<![CDATA[2]]><b/></a>', '<a><b/></a>'],
    [['set', '/a', '2'], '<a>1<!-- why --></a>', '<a>2<!-- why --></a>'],
    [['set', '/a', '2'], '<a>1<b/></a>', '<a>2</a>'],
    [['set', '--create', '/r/a/b', '1'], '<r>\n  <a/>\n</r>', '<r>\n  <a>\n    <b>1</b>\n  </a>\n</r>'],
    [['set', '--create', 'r/@k', '1'], '<r/>', '<r k="1"/>'],
    [['set', '--create', '/r/a[@u="x/@y"]/@k', '1'], '<r/>', '<r><a u="x/@y" k="1"/></r>'],
    [['set', '--create', '/r/a[@u="x/@y"]', '1'], '<r><a u="x/@y"/></r>', '<r><a u="x/@y">1</a></r>'],
    [['set', '--create', '--var', "v=it's", '/r/a[id=$v]/n', '1'], '<r/>', "<r><a><id>it's</id><n>1</n></a></r>"],
    [['set', '--create', '--ns', 'x=u', '/r/x:a/@x:k', '1'], '<r/>', '<r><x:a xmlns:x="u" x:k="1"/></r>'],
    [['add', '--before', '//a', '<b/>'], '<r xmlns="u">\n  <a/>\n</r>', '<r xmlns="u">\n  <b/>\n  <a/>\n</r>'],
    [['add', '//a', '--after', '<b/>'], '<r><a/><a/></r>', '<r><a/><b/><a/><b/></r>'],
    [['add', '--first', '/r', '<b/><c/>'], '<r>\n\t<a/>\n</r>', '<r>\n\t<b/>\n\t<c/>\n\t<a/>\n</r>'],
    [['add', '--before', '/r', '<!--c-->'], '<r/>\n', '<!--c-->\n<r/>\n'],
    [['add', '--after', '/r/text()', '\\u{x}'], '<r>1<![CDATA[2]]></r>', '<r>1<![CDATA[2]]>\\u{x}</r>'],
    [['remove', '--with-comments', '//a'], '<r>\n  <!--1-->\n  <a/> <!--2-->\n  <b/>\n</r>', '<r>\n  <b/>\n</r>'],
    [['rename', '//a', 'b'], '<r xmlns="u"><a k="1">x</a><a/></r>', '<r xmlns="u"><b k="1">x</b><b/></r>'],
    [['rename', '//@a', 'z'], "<r a = '1' b='2'/>", "<r z = '1' b='2'/>"],
    [['rename', '--ns', 'x=u', '/r', 'x:r'], '<r/>', '<x:r xmlns:x="u"/>'],
    [
      ['sort', '/r'],
      '<r>\n  <!--b-->\n  <b/>\n  <a/> <!--a-->\n</r>',
      '<r>\n  <a/> <!--a-->\n  <!--b-->\n  <b/>\n</r>',
    ],
    [['sort', '/r', '--by', '.'], '<r><a>9</a><a>10</a></r>', '<r><a>10</a><a>9</a></r>'],
    [['sort', '/r', '--by', 'number()'], '<r><a>10</a><a>9</a><a/></r>', '<r><a/><a>9</a><a>10</a></r>'],
    [['sort', '/r', '--by', '@k', '--by', 'name()'], '<r><a k="2"/><c/><b/></r>', '<r><b/><c/><a k="2"/></r>'],
  ])('%j on %s', async (args, input, out) => {
    expect(await cli(args, input)).toMatchObject({ code: 0, out, err: '' });
  });

  test.each([
    [['/a', '-5'], '-5'],
    [['/a', '-'], '-'],
    [['/a', '-indent', '-'], '-indent'],
    [['--var', 'v=1', '/a', '--encoding=utf-8', '--verbose', '--ns', 'p=u'], '--verbose'],
    [['/a', '--version'], '--version'],
    [['/a', '--', '-i'], '-i'],
    [['--', '/a', '--diff'], '--diff'],
    [['/a', '--check'], '--check'],
    [['/a', '--catalog=x', '-'], '--catalog=x'],
  ])('VALUE may start with a dash: %j', async (args, value) => {
    expect(await cli(['set', ...args], '<a/>')).toMatchObject({ code: 0, out: `<a>${value}</a>` });
  });

  test.each([
    ['utf8', '\ufeff<r>\r\n  <a>é</a>\r\n</r>'],
    ['utf16le', '\ufeff<r>\r\n  <a>é</a>\r\n</r>'],
    ['latin1', '<?xml version="1.0" encoding="ISO-8859-1"?>\n<a>é</a>'],
  ])("the output is the document's own bytes: %s", async (encoding, text) => {
    const { bytes } = await cli(['set', '//a', 'ü'], Buffer.from(text, encoding));
    expect(bytes).toEqual(Buffer.from(text.replace('é', 'ü'), encoding));
  });

  test.each([
    ['/r/b', 'no match for /r/b; /r matches /r, and its children are <a>'],
    ['/r/a/@id', 'no match for /r/a/@id; the attribute is missing, and set --attribute adds one'],
    ['/b/@id', 'no match for /b/@id; the root element is <r>'],
  ])('%s matches nothing: it says so and passes the document through', async (xpath, message) => {
    const input = '<r><a/></r>';
    expect(await cli(['set', xpath, '1'], input)).toMatchObject({ code: 1, out: input, err: `<stdin>: ${message}\n` });
  });
});

describe('computed values and conditions', () => {
  const XML = '<r v="1-SNAPSHOT"><a n="1"/><a n="5"><b/></a></r>';
  const UNREAD = '<!DOCTYPE r SYSTEM "r.dtd"><r><a>Ren&eacute;e</a><b/></r>';

  test.each([
    [['/r/@v', 'replace(., "-SNAPSHOT", "")'], 'v="1"'],
    [['//@n', '-. div 100000000'], 'n="-0.00000005"'],
    [['//@n', '. * $by', '--var', 'by=3'], '<a n="3"/><a n="15">'],
    [['//a', 'count(*) > 0', '--attribute', 'n'], '<a n="false"/><a n="true">'],
    [['//@n', 'concat(position(), "/", last())'], '<a n="1/2"/><a n="2/2">'],
    [['//@n', 'format-number(position(), "00")'], '<a n="01"/><a n="02">'],
    [['//@n', '. * 1000000 + position()'], '<a n="1000001"/><a n="5000002">'],
    [['//b', '../../a[last()]/@n'], '<b>5</b>'],
    [['//b', 'string(none)'], '<b/>'],
    [['--create', '/r/a/@n', '. + 1'], '<a n="2"/>'],
    [['--create', '/r/@k', 'count(../a)'], ' k="2">'],
  ])('set --eval %j', async (args, part) => {
    expect(await cli(['set', '--eval', ...args], XML)).toMatchObject({ code: 0, out: expect.stringContaining(part) });
  });

  test.each([
    [['//a', 'b'], XML, /:1:19: b selects nothing at \/r\/a\[1\]; .* string\(b\)/],
    [['/r/@v', '. + 1'], XML, /\. \+ 1 is NaN at \/r\/@v/],
    [['//a', 'none + position()'], XML, /selects nothing at \/r\/a\[1\]/],
    [['//a', 'number(none) + position()'], XML, /is NaN at/],
    [['//a', '1 +'], XML, /^xmlwright: /],
    [['//b', 'upper-case(../a)'], UNREAD, /holds &eacute;, whose text was never read/],
  ])('set --eval %j is refused', async (args, input, message) => {
    const result = await cli(['set', '--eval', ...args], input);
    expect(result).toMatchObject({ code: 2, out: '', err: expect.stringMatching(message) });
  });

  test('select prints the reference to an entity that was never read', async () => {
    for (const flags of [[], ['--stream']]) {
      expect((await cli(['select', ...flags, '//a'], UNREAD)).out).toBe('<a>Ren&eacute;e</a>\n');
    }
  });

  test('add --unless judges every match before it adds anything', async () => {
    const { out } = await cli(['add', '//a', '<b/>', '--unless', 'b | preceding::b'], '<r><a/><a/><a><b/></a></r>');
    expect(out).toBe('<r><a><b/></a><a><b/></a><a><b/></a></r>');
  });
});

describe('--from', () => {
  test.each([
    ['set', '\ufeffé\n', 'utf8', 'é\n'],
    ['set', '\ufeffé', 'utf16le', 'é'],
    ['add', '<p:b/><c/>\r\n', 'utf8', '<p:b/><c/>'],
    ['add', '<?xml version="1.0" encoding="ISO-8859-1"?>\n<b>é</b>\n', 'latin1', '<b>é</b>'],
    ['add', '\ufeff<!DOCTYPE b [<!ENTITY e "é">]>\n<b>&e;</b>', 'utf16le', '<b>é</b>'],
  ])('%s reads %j in %s', async (command, text, encoding, content) => {
    const from = folder({ from: Buffer.from(text, encoding) })('from');
    const result = await cli([command, '/a', `--from=${from}`], '<a xmlns:p="u"/>');
    expect(result).toMatchObject({ code: 0, out: `<a xmlns:p="u">${content}</a>` });
  });

  test('reads standard input, if the document is in a file', async () => {
    expect((await cli(['set', '--from', '-', '/a', folder({ a: '<a/>' })('a')], '1')).out).toBe('<a>1</a>');
    expect((await cli(['set', '--from', '-', '/a'], '1')).err).toMatch(/the document must be in a FILE/);
  });

  test('names a file that is missing or is not text', async () => {
    const at = folder({ bad: Buffer.from([0xe9]) });
    expect((await cli(['set', '/a', '--from', at('gone')], '<a/>')).err).toMatch(/--from .*gone: no such file/);
    expect((await cli(['set', '/a', '--from', at('bad')], '<a/>')).err).toMatch(/--from .*bad: it is not valid UTF-8/);
  });
});

test('a long run over several files shows its progress on a terminal, and erases it before the count', async () => {
  const at = folder({ a: '<a/>', b: '<a>1</a>' });
  let now = 0;
  const clock = vi.spyOn(Date, 'now').mockImplementation(() => (now += 1000));
  onTestFinished(() => clock.mockRestore());
  const stderr = sink({ isTTY: true });
  await cli(['set', '-i', '/a', '1', at('a'), at('b')], '', { stderr });
  const lines = ['', 'file 1 of 2: a', 'file 2 of 2: b', '1 of 2 files changed\n'];
  expect(stderr.bytes().toString().split('\r\x1b[K')).toEqual(lines);
});

describe('--in-place', () => {
  test('saves the files that change, leaves the rest alone, and goes on after a bad one', async () => {
    const at = folder({ bad: '<a>', same: '<a>2</a>', other: '<b/>', good: '<a>1</a>' });
    chmodSync(at('good'), 0o640);
    for (const name of ['same', 'other']) utimesSync(at(name), 1, 1);
    const result = await cli(['set', '/a', '2', at('bad'), at('same'), at('other'), at('good'), '-i']);
    expect(result).toMatchObject({ code: 2, out: '', err: expect.stringContaining(`${at('other')}: no match`) });
    expect(readFileSync(at('good'), 'utf8')).toBe('<a>2</a>');
    expect(statSync(at('good')).mode & 0o777).toBe(0o640);
    expect([statSync(at('same')).mtimeMs, statSync(at('other')).mtimeMs]).toEqual([1000, 1000]);
    expect(readdirSync(at()).sort()).toEqual(['bad', 'good', 'other', 'same']);
  });

  test.each([
    [['set', '//a | //comment()', 'x--y'], /:2:1: .*comment/],
    [['set', '/', 'x'], /a document node cannot be set/],
    [['set', 'count(//a)', 'x'], /not nodes, and an edit needs nodes/],
    [['set', '//a', '--attribute', 'p:n', 'x'], /:1:4: .*bind it with --ns p=URI/],
    [['add', '//a', '<b>'], /:1:4: <XML argument>:1:\d+: /],
    [['add', '//a | //comment()', '<b/>'], /:2:1: add needs elements, and \/r\/comment\(\).* is not one/],
    [['remove', '//*'], /:1:1: the root element cannot be removed/],
    [['set', '--create', '/r/b/c[2]', '1'], /set --create can create only .*\n.*\n.*\^/],
    [['set', '--create', '/other/a', '1'], /<r>/],
    [['add', '--after', '/r', '<b/>'], /:1:1: .*cannot both be the root$/m],
    [['add', '--before', '/', '<b/>'], /add --before needs child nodes/],
    [['rename', '//a', '1st'], /:1:4: "1st" is not a valid element name/],
    [['rename', '//a | //comment()', 'b'], /:2:1: rename needs elements or attributes/],
    [['sort', '//comment()'], /:2:1: sort needs elements/],
  ])('a failed edit saves and prints nothing: %j', async (args, message) => {
    const xml = '<r><a/>\n<!--c--></r>';
    const at = folder({ xml });
    for (const flags of [['-i'], []]) {
      const result = await cli([...args, ...flags, at('xml')]);
      expect(result).toMatchObject({ code: 2, out: '', err: expect.stringMatching(message) });
    }
    expect(readFileSync(at('xml'), 'utf8')).toBe(xml);
  });

  test('with .. after a link, it saves the file that it read, and a diff names that one', async () => {
    const at = folder({ 'rel/v2/keep': '', 'rel/c.xml': '<read/>', 'c.xml': '<other/>' });
    symlinkSync('rel/v2', at('cur'));
    const path = `${at('cur')}/../c.xml`;
    expect((await cli(['add', '--diff', '/*', '<n/>', path])).out).toMatch(/^--- .*\/rel\/c\.xml\n/);
    expect((await cli(['add', '-i', '/*', '<n/>', path])).code).toBe(0);
    expect(['rel/c.xml', 'c.xml'].map((name) => readFileSync(at(name), 'utf8'))).toEqual([
      '<read><n/></read>',
      '<other/>',
    ]);
  });

  test('--no-atomic writes into the file itself', async () => {
    const at = folder({ a: '<a>1</a>' });
    linkSync(at('a'), at('twin'));
    expect(await cli(['set', '/a', '--no-atomic', '2', at('a')])).toMatchObject({ code: 0, out: '' });
    expect(readFileSync(at('twin'), 'utf8')).toBe('<a>2</a>');
  });

  test('a read-only file is refused', async () => {
    const at = folder({ a: '<a/>' });
    chmodSync(at('a'), 0o444);
    const result = await cli(['set', '-i', '/a', '1', at('a')]);
    expect(result).toMatchObject({ code: 2, err: `${at('a')}: the file is read-only\n` });
  });

  test('is refused with standard input or --diff, before any file is changed', async () => {
    const at = folder({ a: '<a/>' });
    for (const rest of [[], [at('a'), '-'], [at('a'), '--diff']]) {
      const result = await cli(['set', '-i', '/a', '1', ...rest], '<a/>');
      expect(result).toMatchObject({ code: 2, out: '', err: expect.stringMatching(/^xmlwright: .*--in-place/) });
    }
    expect(readFileSync(at('a'), 'utf8')).toBe('<a/>');
  });
});

describe('format', () => {
  test.each([
    [[], '  '],
    [['--indent', '4'], '    '],
    [['--indent', 'tab'], '\t'],
  ])('%j', async (flags, indent) => {
    const { out } = await cli(['format', ...flags], '<r><p>a <b>b</b></p></r>\n');
    expect(out).toBe(`<r>\n${indent}<p>a <b>b</b></p>\n</r>\n`);
  });

  test('--blank-lines keeps one where there are any', async () => {
    const { out } = await cli(['format', '--blank-lines'], '<r>\n<a/>\n\n\n<b/>\n<c/>\n</r>\n');
    expect(out).toBe('<r>\n  <a/>\n\n  <b/>\n  <c/>\n</r>\n');
  });

  test('--inline leaves the content of the named elements alone', async () => {
    const input = '<r><a><b/></a><p><b/></p><li><b/></li><td><b/></td></r>\n';
    const { out } = await cli(['format', '--inline', 'p,li', '--inline', 'td'], input);
    expect(out).toBe('<r>\n  <a>\n    <b/>\n  </a>\n  <p><b/></p>\n  <li><b/></li>\n  <td><b/></td>\n</r>\n');
  });

  test('--check fails until the file is formatted', async () => {
    const at = folder({ a: '<r><a/></r>' });
    const failure = { code: 1, err: `${at('a')}: not formatted\n` };
    expect(await cli(['format', '--check', at('a')])).toMatchObject({ ...failure, out: '' });
    const shown = await cli(['format', '--check', '--diff', at('a')]);
    expect(shown).toMatchObject({ ...failure, out: expect.stringContaining('\n+  <a/>\n') });
    expect((await cli(['format', '--check', '-i', at('a')])).code).toBe(2);
    expect((await cli(['format', '-i', at('a')])).code).toBe(0);
    expect(await cli(['format', '--check', at('a')])).toMatchObject({ code: 0, out: '', err: '' });
  });
});

test('a later flag in the place of VALUE is the value only if XML files follow', async () => {
  const at = folder({ 'a.xml': '<a/>', 'b.xml': '<a/>', 'logo.png': 'PNG' });
  const [a, b] = [at('a.xml'), at('b.xml')];
  expect((await cli(['set', '/a', '--check', a])).out).toBe('<a>--check</a>');
  expect((await cli(['add', '/a', '--unless', a, b])).out).toBe('<a>--unless</a><a>--unless</a>');
  expect((await cli(['set', '/a', '--eval', '1 + 1', a])).out).toBe('<a>2</a>');
  expect((await cli(['set', '/a', '--quiet', at('logo.png'), a])).out).toBe(`<a>${at('logo.png')}</a>`);
  expect(await cli(['set', '/a', '1', '--check', a])).toMatchObject({ code: 1, out: '' });
  expect((await cli(['set', '--quiet', '/a', a, b])).out).toBe(`<a>${a}</a>`);
});

test('the folders that exist at the start of a pattern are no pattern', async () => {
  const at = folder({ 'p (x86)/[id]/q/a.xml': '<a>1</a>', 'p (x86)/i/q/a.xml': '<a>2</a>' });
  const { out } = await cli(['select', '-H', '--text', '/a', at('p (x86)/[id]/**/*.xml')]);
  expect(out).toBe(`${at('p (x86)/[id]/q/a.xml')}:1\n`);
});
