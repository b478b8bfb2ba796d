import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { matchSequences } from '../../packages/base/src/index.js';
import { patchOf } from '../../packages/cli/src/patch.js';
import { cli, folder } from './support.js';

function expectToApply(name, before, after) {
  const input = patchOf(name, before, after);
  for (const [tool, ...args] of [
    ['git', '-c', 'core.autocrlf=false', 'apply'],
    ['patch', '-p1', '--fuzz=0'],
  ]) {
    const at = folder({ [name]: before });
    execFileSync(tool, args, { cwd: at(), input, stdio: 'pipe' });
    expect(readFileSync(at(name)).equals(after), tool).toBe(true);
  }
}

test.each([
  ['crlf.xml', 'utf8', '\ufeff<a>\r\n1\r\n</a>\r\n', '\ufeff<a>\r\n2\r\n</a>\r\n'],
  ['no-final-newline.xml', 'utf8', '<a>\n1\n</a>', '<a>\n2\n</a>'],
  ['gains-newline.xml', 'utf8', '<a/>', '<a/>\n'],
  ['latin1.xml', 'latin1', '<a>\né\n1</a>', '<a>\né\nü</a>'],
  ['utf16.xml', 'utf16le', '\ufeff<a>\r\n1\r\n</a>\r\n', '\ufeff<a>\r\n2\r\n</a>\r\n'],
  ['a folder/é b.xml', 'utf8', '<a/>\n', '<b/>\n'],
  ['"quoted"\t.xml', 'utf8', '<a/>\n', '<b/>\n'],
])('git and patch apply the diff of %j', (name, encoding, before, after) => {
  expectToApply(name, Buffer.from(before, encoding), Buffer.from(after, encoding));
});

test('git and patch apply hunks at every distance from each other', () => {
  const gaps = Array.from({ length: 12 }, (_, gap) => Array.from({ length: gap }, (_, n) => `${gap}.${n}\n`).join(''));
  const [plain, marked, other] = ['', 'x\n', 'y\n'].map((line) => Buffer.from(gaps.join(line) + line));
  expectToApply('f', plain, marked);
  expectToApply('f', marked, plain);
  expectToApply('f', marked, other);
});

test('the lines that are kept are the same in both versions', () => {
  const lines = fc.array(fc.nat(12).map(String), { maxLength: 600, size: 'max' });
  const agree = fc.property(lines, lines, (before, after) => {
    const [isOldKept, isNewKept] = matchSequences(before, after);
    expect(before.filter((_, at) => isOldKept[at])).toEqual(after.filter((_, at) => isNewKept[at]));
  });
  fc.assert(agree, { seed: 1 });
});

test('a thousand changes among repeated lines give only those lines', async () => {
  const record = (n) => `<e>\n<id>${n % 100}</id>\n<on>${n % 3 === 0}</on>\n</e>\n`;
  const xml = `<r>\n${Array.from({ length: 6000 }, (_, n) => record(n)).join('')}</r>\n`;
  const { out } = await cli(['set', '--diff', '//e[id mod 2 = 0]/on[. = "true"]', 'false'], xml);
  const changed = Array.from({ length: 6000 }).filter((_, n) => n % 6 === 0).length;
  expect(out.match(/^[-+]</gm)).toHaveLength(2 * changed);
});

test('--diff saves nothing, and prints nothing for no change', async () => {
  const at = folder({ a: '<a>1</a>\n' });
  expect((await cli(['set', '--diff', '/a', '2', at('a')])).out).toContain('@@ -1,1 +1,1 @@\n-<a>1</a>\n+<a>2</a>\n');
  expect(await cli(['set', '--diff', '/a', '1', at('a')])).toMatchObject({ code: 0, out: '' });
});
