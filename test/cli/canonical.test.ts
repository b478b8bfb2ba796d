import { expect, test } from 'vitest';
import { cli } from './support.js';

const XML = '<r xmlns:u="urn:u"><a k=\'1\'/><b/><b/><!--c--></r>\n';

test.each([
  [[], '<r xmlns:u="urn:u"><a k="1"></a><b></b><b></b></r>'],
  [['--exclusive', '--comments'], '<r><a k="1"></a><b></b><b></b><!--c--></r>'],
  [['--select', '//a', '--inclusive-prefixes', 'u #default'], '<a xmlns:u="urn:u" k="1"></a>'],
])('%j prints the canonical form, with no line end after it', async (flags, out) => {
  expect(await cli(['canonical', ...flags], XML)).toMatchObject({ code: 0, out, err: '' });
});

test.each([
  ['//c', 1, /nothing matches \/\/c/],
  ['//b', 2, /one element, but it matches 2/],
])('--select %s prints nothing', async (xpath, code, message) => {
  const result = await cli(['canonical', '--select', xpath], XML);
  expect(result).toMatchObject({ code, out: '', err: expect.stringMatching(message) });
});
