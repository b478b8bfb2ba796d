import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { cli, folder } from './support.js';

vi.mock('node:fs', async (original) => {
  const real = await original();
  const native = () => {
    throw Object.assign(new Error('EISDIR'), { code: 'EISDIR' });
  };
  return { ...real, realpathSync: Object.assign((path) => real.realpathSync(path), { native }) };
});

test('edits work where the system cannot give a real path, as on a Windows RAM disk', async () => {
  const at = folder({ a: '<a/>', 'sub/keep': '' });
  const path = `${at('sub')}/../a`;
  expect(await cli(['set', '--diff', '/a', '1', path])).toMatchObject({ code: 0, err: '' });
  expect(await cli(['set', '-i', '/a', '1', path])).toMatchObject({ code: 0, err: '' });
  expect(readFileSync(at('a'), 'utf8')).toBe('<a>1</a>');
});
