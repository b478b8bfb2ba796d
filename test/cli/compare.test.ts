import { expect, test } from 'vitest';
import { cli, folder } from './support.js';

const compare = (a, b, ...flags) => cli(['compare', ...flags, folder({ a })('a'), '-'], b);

test('files that mean the same print nothing', async () => {
  expect(await compare('<r>\n  <a/><!--1-->\n</r>', '<r><a></a></r>')).toMatchObject({ code: 0, out: '', err: '' });
});

test('each difference is one line', async () => {
  const result = await compare('<r k="1"><a>x</a><b/></r>', '<r><a>&lt;\n</a><b/><c>\n  <d/>\n</c></r>');
  const out = 'removed /r/@k: "1"\nchanged /r/a/text(): "x" -> "<\\n"\nadded /r/c: <c> <d/> </c>\n';
  expect(result).toMatchObject({ code: 1, out, err: '' });
});

test('a long value is shown where it differs', async () => {
  const [a, b] = ['1', '2'].map((digit) => `<r>${'x'.repeat(999)}${digit}${'y'.repeat(999)}</r>`);
  expect((await compare(a, b)).out).toMatch(/^changed \/r\/text\(\): "…x{20}1y{179}…" -> "…x{20}2y{179}…"\n$/);
});

test('--comments and --json', async () => {
  const { code, out } = await compare('<r><!--1--></r>', '<r><!--2--></r>', '--comments', '--json');
  expect([code, JSON.parse(out)]).toEqual([1, [{ kind: 'changed', path: '/r/comment()', before: '1', after: '2' }]]);
});

test('a malformed file is an error, not a difference', async () => {
  expect(await compare('<r/>', '<r>')).toMatchObject({ code: 2, out: '', err: expect.stringMatching(/^<stdin>:1:/) });
});
