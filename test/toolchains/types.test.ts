import { mkdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { ENTRY_POINTS, ROOT, run, tool } from '../support/install.js';

const { tarball, bare } = inject('installed');
const EXPORT_ALL = ENTRY_POINTS.map((entry, index) => `export * as entry${index} from '${entry}';`).join('\n');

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
    ${EXPORT_ALL}
    export const root: Element = parseXml('<r/>').getRootElement();
    // @ts-expect-error The types of slimdom are reached, and are not any.
    root.dom.nothing;`,
  );
  writeFileSync(
    join(folder, 'use.mts'),
    `import { Element } from 'xmlwright';
    import { root } from './make.cjs';
    const args: ConstructorParameters<typeof Element> = ['a'];
    new Element(...args);
    ['a', 'b/c'].map(root.makeElement, root);
    const same: Element = root;
    console.log(same instanceof Element);`,
  );
  expect(await tool(folder, 'tsc', '--strict', '--module', 'node16', '--lib', 'es2022,dom', 'use.mts')).toBe('');
  expect(await run(folder, process.execPath, 'use.mjs')).toBe('true\n');
});

const OLDEST = join(inject('tools'), 'node_modules/typescript/bin/tsc');
const NEWEST = join(ROOT, 'node_modules/typescript/bin/tsc');

test.each([
  ['5.0', 'node', 'commonjs', OLDEST],
  ['5.0', 'node16', 'node16', OLDEST],
  ['5.0', 'bundler', 'esnext', OLDEST],
  ['at its newest', 'nodenext', 'nodenext', NEWEST],
])(
  'in TypeScript %s with %s resolution, the declarations pass exactOptionalPropertyTypes without skipLibCheck',
  async (_, resolution, module, tsc) => {
    const folder = join(bare, `exact-${resolution}`);
    mkdirSync(folder);
    const program = `import { parseXml } from 'xmlwright';
      ${EXPORT_ALL}
      // @ts-expect-error The types of slimdom are reached, and are not any.
      parseXml('<r/>').dom.nothing;`;
    const files = resolution.startsWith('node1') || resolution === 'nodenext' ? ['use.mts', 'use.cts'] : ['use.ts'];
    for (const file of files) writeFileSync(join(folder, file), program);
    const flags = ['--strict', '--exactOptionalPropertyTypes', '--noEmit', '--target', 'es2022', '--lib', 'es2022'];
    const modules = ['--module', module, '--moduleResolution', resolution];
    expect(await run(folder, process.execPath, tsc, ...flags, ...modules, ...files)).toBe('');
  },
);
