import { readFileSync, statSync } from 'node:fs';
import { expect, test } from 'vitest';
import { cli, folder } from './support.js';

const BROKEN = '<r>\r\n  <a>R&D</a>\r\n  <m:b>caf\xe9</m:b>\r\n</r>';
const files = () =>
  folder({ 'broken.xml': Buffer.from(BROKEN, 'latin1'), 'sound.xml': '<r/>', 'none.txt': 'Not found' });

test('it prints the document, and each repair to standard error', async () => {
  expect(await cli(['repair'], '<r>\n  R&D<br>\n</r>')).toMatchObject({
    code: 0,
    out: '<r>\n  R&amp;D<br/>\n</r>',
    err: '<stdin>:2:4: wrote a bare & as &amp;\n<stdin>:2:6: closed <br> as an empty element\n',
  });
  expect(await cli(['repair', '--quiet'], '<r>&')).toMatchObject({ code: 0, out: '<r>&amp;</r>', err: '' });
});

test('-i saves only the files that need it, and goes on after one that has no element', async () => {
  const at = files();
  const { ino } = statSync(at('sound.xml'));
  const { code, out, err } = await cli([
    'repair',
    '-i',
    '--ns',
    'm=urn:m',
    ...['none.txt', 'broken.xml', 'sound.xml'].map(at),
  ]);
  expect({ code, out }).toEqual({ code: 2, out: '' });
  expect(err.match(/^\S+:\d+:\d+/gm).slice(1)).toEqual(
    ['2:7', '3:4', '3:11'].map((place) => `${at('broken.xml')}:${place}`),
  );
  expect(readFileSync(at('broken.xml'), 'utf8')).toBe(
    '<r xmlns:m="urn:m">\r\n  <a>R&amp;D</a>\r\n  <m:b>café</m:b>\r\n</r>',
  );
  expect(readFileSync(at('none.txt'), 'utf8')).toBe('Not found');
  expect(statSync(at('sound.xml')).ino).toBe(ino);
});

test('--check fails for a broken file, and --diff shows the change; neither saves', async () => {
  const at = files();
  expect(await cli(['repair', '--check', at('sound.xml')])).toMatchObject({ code: 0, out: '', err: '' });
  const checked = await cli(['repair', '--check', at('broken.xml')]);
  expect(checked).toMatchObject({
    code: 1,
    out: '',
    err: expect.stringMatching(/bare &.*broken\.xml: needs repair\n$/s),
  });
  const diffed = await cli(['repair', '--diff', at('broken.xml')]);
  expect(diffed).toMatchObject({ code: 0, out: expect.stringContaining('+  <a>R&amp;D</a>\r\n') });
  expect(readFileSync(at('broken.xml'), 'latin1')).toBe(BROKEN);
});

test.each([[[]], [['--diff']], [['-i']]])('--encoding and --limit apply with %j', async (flags) => {
  const at = folder({ 'a.xml': Buffer.from('<r><a>\xc4\xc1', 'latin1') });
  const limited = await cli(['repair', ...flags, '--limit', 'depth=1', at('a.xml')]);
  expect(limited).toMatchObject({ code: 2, err: expect.stringContaining('--limit depth=VALUE') });
  const { bytes } = await cli(['repair', ...flags, '--encoding', 'KOI8-R', at('a.xml')]);
  expect((flags[0] === '-i' ? readFileSync(at('a.xml')) : bytes).toString('latin1')).toContain(
    '<?xml version="1.0" encoding="KOI8-R"?><r><a>\xc4\xc1</a></r>',
  );
});
