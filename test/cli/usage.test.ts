import { PassThrough, Readable, Writable } from 'node:stream';
import { expect, test } from 'vitest';
import manifest from '../../package.json' with { type: 'json' };
import { cli } from './support.js';

test('--version', async () => {
  expect(await cli(['--version'])).toMatchObject({ code: 0, out: `${manifest.version}\n` });
});

test.each([
  [],
  ['select'],
  ['set'],
  ['add'],
  ['remove'],
  ['rename'],
  ['sort'],
  ['format'],
  ['compare'],
  ['check'],
  ['generate'],
])('%s --help', async (...command) => {
  const result = await cli([...command, '--help']);
  expect(result).toMatchObject({
    code: 0,
    err: '',
    out: expect.stringContaining(`Examples:\n  xmlwright ${command}`),
  });
});

test.each([
  [[], /^Usage: xmlwright/],
  [['selct'], /^xmlwright: unknown command 'selct'\n.*select/],
  [['select'], /^xmlwright: missing required argument 'XPATH'/],
  [['set', '/a'], /missing required argument 'VALUE'/],
  [['set', '/a', '1', '--inplace'], /unknown option '--inplace'/],
  [['set', '--inplace', '/a', '-x'], /unknown option '--inplace'/],
  [['select', '--ns', 'urn:x', '/a'], /Write PREFIX=URI/],
  [['select', '--var', 'x', '/a'], /Write NAME=VALUE/],
  [['format', '--indent', 'wide'], /--indent.*number of spaces/],
  [['format', '--encoding', 'klingon'], /--encoding.*such as UTF-8/],
  [['select', '/a[', 'one', 'two'], /^xmlwright: .*\n {2}\/a\[\n +\^\n$/],
  [['check', '-', '-'], /only once/],
  [['check', '--catalog', 'c.xml'], /c\.xml: cannot read the catalog; no such file/],
  [['check', '--limit', 'depth=-1'], /Write NAME=VALUE, with a whole number/],
  [['check', '--limit', 'deep=1'], /There is no limit deep; the limits are .*depth/],
  [['add', '--before', '--first', '/a', '<b/>'], /'--before' cannot be used with option '--first'/],
  [['sort', '/a', '--by', 'b[', 'one', 'two'], /^xmlwright: .*\n {2}b\[\n +\^\n$/],
  [['set', '--create', '--attribute', 'k', '/a/@b', '1'], /leave out --attribute/],
  [['compare', '-'], /missing required argument 'B'/],
  [['compare', '-', 'b', 'c'], /too many arguments/],
])('the command line %j is an error', async (args, message) => {
  expect(await cli(args, '<a/>')).toMatchObject({ code: 2, out: '', err: expect.stringMatching(message) });
});

test.each([
  [['$v'], '<a/>', 'give it one with --var v=VALUE'],
  [['//p:a'], '<a/>', 'in the document or with --ns PREFIX=URI'],
  [['//p:a'], '<r><p:a xmlns:p="1"/><p:a xmlns:p="2"/></r>', 'choose with --ns'],
  [['nope()'], '<a/>', 'nope()'],
  [['--var', 'd=x', '/a[@d > $d]'], '<a/>', 'lt, le, gt or ge'],
  [['/a'], Buffer.from('<a>é</a>', 'latin1'), 'such as --encoding windows-1252'],
  [['/a'], '<?xml version="1.0" encoding="x"?><a/>', 'with --encoding'],
  [['/a'], '<p:a/>', 'here or on an ancestor'],
  [['/a'], '<a>&nbsp;</a>', 'declare the entity'],
  [['/a'], '<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', '<stdin>:1:31: warning: the value of &e;'],
])("advice names flags, not the library's options: %j on %s", async (args, input, advice) => {
  const { err } = await cli(['select', ...args], input);
  expect(err).toContain(advice);
  expect(err).not.toMatch(/option|version:/);
});

test.each([['check'], ['select', '/a'], ['select', '--stream', '/a'], ['format'], ['set', '//b', '1']])(
  '--limit lowers and raises the limits of %s',
  async (...command) => {
    const run = (...limits) => cli([...command, ...limits.flatMap((limit) => ['--limit', limit])], '<a><b/></a>');
    for (const name of ['depth', 'inputSize']) {
      const err = expect.stringContaining(`; --limit ${name}=VALUE raises this limit`);
      expect(await run(`${name}=1`, 'attributes=5')).toMatchObject({ code: 2, err });
    }
    expect(await run('depth=1', 'depth=Infinity', 'inputSize=1e3')).toMatchObject({ code: 0, err: '' });
  },
);

test('--limit passes a default limit', async () => {
  const deep = `${'<a>'.repeat(20_001)}${'</a>'.repeat(20_001)}`;
  expect([(await cli(['check'], deep)).code, (await cli(['check', '--limit=depth=30000'], deep)).code]).toEqual([2, 0]);
});

test('--encoding reads a file that does not declare its own', async () => {
  const result = await cli(['select', '--encoding', 'windows-1252', 'string(a)'], Buffer.from('<a>\x80</a>', 'latin1'));
  expect(result).toMatchObject({ code: 0, out: '€\n' });
});

test('a warning goes to standard error and fails nothing', async () => {
  const result = await cli(['select', '/a'], '\n<?xml version="1.0"?><a/>');
  expect(result).toMatchObject({ code: 0, out: '<a/>\n', err: expect.stringMatching(/^<stdin>:\d:1: warning: /) });
});

test('a terminal is read only when - asks for it', async () => {
  const idle = Object.assign(new PassThrough(), { isTTY: true });
  expect(await cli(['check'], '', { stdin: idle })).toMatchObject({ code: 2, err: expect.stringContaining('no FILE') });
  const typed = Object.assign(Readable.from([Buffer.from('<a/>')]), { isTTY: true });
  expect((await cli(['check', '-'], '', { stdin: typed })).code).toBe(0);
});

test.each([
  ['EPIPE', ['format'], 0, ''],
  ['EPIPE', ['format', '--check', '--diff'], 1, '<stdin>: not formatted\n'],
  ['ENOSPC', ['format'], 2, 'xmlwright: cannot write to standard output: ENOSPC\n'],
])('%s on standard output during %j', async (fault, args, code, err) => {
  const stdout = new Writable({ write: (_chunk, _, done) => done(Object.assign(new Error(fault), { code: fault })) });
  expect(await cli(args, '<a><b/></a>', { stdout })).toMatchObject({ code, err });
});
