import { expect, test, vi } from 'vitest';
import { cli, folder } from './support.js';

vi.mock('node:fs', async (original) => ({
  ...(await original()),
  renameSync() {
    throw Object.assign(new Error('EXDEV'), { code: 'EXDEV' });
  },
}));

test('a file that no rename can replace names --no-atomic', async () => {
  const file = folder({ a: '<a/>' })('a');
  const err = expect.stringMatching(/a: the file cannot be replaced by a rename: .*use --no-atomic\n$/);
  expect(await cli(['set', '-i', '/a', '1', file])).toMatchObject({ code: 2, err });
});
