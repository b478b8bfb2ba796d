import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { ROOT, run, tool } from '../support/install.js';

const { tarball, bare } = inject('installed');

test('publint and attw find nothing', async () => {
  expect(await tool(ROOT, 'publint', '--strict', tarball)).toContain('All good');
  expect(await tool(ROOT, 'attw', tarball)).toContain('No problems found');
});

test('with module: node16, CommonJS compiles, and can hand a node to an ES module', async () => {
  const folder = join(bare, 'node16');
  mkdirSync(folder);
  writeFileSync(
    join(folder, 'make.cts'),
    `import { type Element, parseXml } from 'xmlwright';
    ${['lite', 'node', 'bind', 'validate', 'xslt', 'generate'].map((entry) => `export * as ${entry} from 'xmlwright/${entry}';`).join('\n')}
    export const root: Element = parseXml('<r/>').getRootElement();
    // @ts-expect-error The types of slimdom are reached, and are not any.
    root.dom.nothing;`,
  );
  writeFileSync(
    join(folder, 'use.mts'),
    `import { Element } from 'xmlwright';
    import { root } from './make.cjs';
    const same: Element = root;
    console.log(same instanceof Element);`,
  );
  expect(await tool(folder, 'tsc', '--strict', '--module', 'node16', '--lib', 'es2022,dom', 'use.mts')).toBe('');
  expect(await run(folder, process.execPath, 'use.mjs')).toBe('true\n');
});
