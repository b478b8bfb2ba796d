// Node and bundlers take the ES modules even for `require`. These files are for Jest and others that cannot.
import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build } from 'rolldown';
import { DIST, ENTRIES, isOutsidePackage, ROOT } from './entries.js';

const OUTPUT = {
  format: 'cjs',
  strict: true,
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunk-[name].cjs',
} as const;

/** A tool that lists the files to deploy may follow `require` here, though Node will take the ES module. */
const mentionOfModule = (name: string): string => `() => require.resolve("./${name}.js");`;

export async function convertToCommonJs(): Promise<void> {
  await build({
    cwd: DIST,
    input: Object.keys(ENTRIES).map((name) => `./${name}.js`),
    platform: 'node',
    external: (specifier) => isOutsidePackage(specifier) || specifier.endsWith('.cjs'),
    plugins: [{ name: 'import-in-node', transform: (code) => code.replaceAll('await import(', 'await importInNode(') }],
    transform: { inject: { importInNode: [join(ROOT, 'scripts/runtime/import-in-node.ts'), 'importInNode'] } },
    output: { ...OUTPUT, dir: DIST, postFooter: ({ isEntry, name }) => (isEntry ? mentionOfModule(name) : '') },
  });
}

/** @exodus/bytes has only ES modules. `load-legacy.cjs` falls back on this copy. */
export async function copyLegacyEncodings(): Promise<void> {
  const { resolve } = createRequire(import.meta.url);
  const dir = join(DIST, 'exodus-bytes');
  const names = ['encoding-lite', 'single-byte', 'multi-byte'];
  await build({
    input: Object.fromEntries(names.map((name) => [name, resolve(`@exodus/bytes/${name}.js`)])),
    platform: 'node',
    transform: { inject: { TextDecoder: ['node:util', 'TextDecoder'], TextEncoder: ['node:util', 'TextEncoder'] } },
    output: { ...OUTPUT, dir, minify: true },
  });
  copyFileSync(join(resolve('@exodus/bytes'), '../LICENSE'), join(dir, 'LICENSE'));
}
