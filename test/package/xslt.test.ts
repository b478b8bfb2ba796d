import { expect, inject, test } from 'vitest';
import { node } from '../support/install.js';

const { bare } = inject('installed');

test.each([
  ['the ES modules', []],
  ['the CommonJS build', ['--no-experimental-require-module']],
])('in %s, XSLT 1.0 runs where saxon-js is not installed', async (_, flags) => {
  const program = `const { parseXml } = require('xmlwright');
    const { transform } = require('xmlwright/xslt');
    const run = (version) => transform(
      parseXml('<r>12.5</r>'),
      '<html xsl:version="' + version + '" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="round(r)"/></html>',
    ).catch(({ code }) => code);
    Promise.all([run('1.0'), run('2.0')]).then((results) => console.log(...results));`;
  expect(await node(bare, 'commonjs', program, ...flags)).toBe('<html>13</html> ENGINE_MISSING\n');
});
