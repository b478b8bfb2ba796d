import { baseAt, openResource, ResourceLoader, rawContentOf, resolveAddress } from '@xmlwright/resources';
import { expect, test, vi } from 'vitest';
import { folder } from '../validate/support.js';

test.each([
  ['none', ['supplied', 'supplied', 'supplied']],
  ['relative', ['near', 'far', 'supplied']],
  ['folder', ['near', 'supplied', 'supplied']],
  ['any', ['near', 'far', 'far']],
])('the access %s reads its local files, and asks resolve for the rest', (access, expected) => {
  const url = folder({ 'in/main': '', 'in/near': 'near', far: 'far' });
  const loader = new ResourceLoader(
    { resolve: () => 'supplied' },
    access === 'folder' ? { under: url('in/') } : access,
  );
  const read = (reference) => String(rawContentOf(loader.readSync(reference, openResource(url('in/main'), 'file'))));
  expect(['near', '../far', ` ${url('far')}`].map(read)).toEqual(expected);
});

test('a promise from resolve is awaited once, or refused where the answer is needed at once', async () => {
  const files = {
    'a.dtd': '<!ENTITY % b SYSTEM "sub/b.ent">%b;',
    'sub/b.ent': '<!ENTITY e SYSTEM "c">',
    'sub/c': 'text',
  };
  const resolve = vi.fn(async (address) => files[address]);
  const resource = openResource('<!DOCTYPE a SYSTEM "a.dtd"><a>&e;</a>', 'file');
  expect((await new ResourceLoader({ resolve }, 'none').parse(resource)).getValue()).toBe('text');
  expect(resolve.mock.calls.flat()).toEqual(Object.keys(files));
  const loader = new ResourceLoader({ resolve }, 'none');
  expect(await loader.awaitingAnswers(() => loader.readSync('sub/c', resource).content)).toBe('text');
  const rejecting = new ResourceLoader({ resolve: () => Promise.reject(new Error('late')) }, 'none');
  expect(() => rejecting.parseSync(resource)).toThrow('resolve returned a promise for a.dtd');
});

test('a URL from resolve must be a local file', () => {
  const loader = new ResourceLoader({ resolve: (address) => new URL(address) }, 'any');
  expect(() => loader.readSync('mem://host/a', baseAt(null))).toThrow('nothing is fetched');
});

test.each([
  ['b', 'dir/a', 'dir/b'],
  ['../../b', 'dir/a', '../b'],
  ['./b', '', 'b'],
  ['', 'dir/a', 'dir/a'],
  ['/b', 'mem://host/dir/a', 'mem://host/b'],
  ['urn:b', 'dir/a', 'urn:b'],
])('"%s" against "%s" is %s', (reference, base, expected) => {
  expect(resolveAddress(reference, base)).toBe(expected);
});
