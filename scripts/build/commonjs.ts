// Node and bundlers take the ES modules even for `require`. These files are for Jest and others that cannot.
import { copyFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { build, type Plugin } from 'rolldown';
import { type ESTree, parseSync, Visitor } from 'rolldown/utils';
import { DIST, ENTRIES, isOutsidePackage, ROOT } from './entries.js';

const OUTPUT = {
  format: 'cjs',
  strict: true,
  entryFileNames: '[name].cjs',
  chunkFileNames: 'chunk-[name].cjs',
} as const;

/** A tool that lists the files to deploy may follow `require` here, though Node will take the ES module. */
const mentionOfModule = (name: string): string => `() => require.resolve("./${name}.js");`;

const isOwnFile = (source: ESTree.Expression): boolean => source.type === 'Literal' && /^\./.test(String(source.value));

/** An `import()` of another package goes to `importInNode`. Rolldown turns one of our own files into a `require`. */
const importPackagesInNode: Plugin = {
  name: 'import-packages-in-node',
  transform(code, file) {
    const offsets: number[] = [];
    const ImportExpression = ({ start, source }: ESTree.ImportExpression): void => {
      if (!isOwnFile(source)) offsets.push(start + 'import'.length);
    };
    new Visitor({ ImportExpression }).visit(parseSync(file, code).program);
    return offsets.reduceRight((text, at) => `${text.slice(0, at)}InNode${text.slice(at)}`, code);
  },
};

export async function convertToCommonJs(): Promise<void> {
  await build({
    cwd: DIST,
    input: Object.keys(ENTRIES).map((name) => `./${name}.js`),
    platform: 'node',
    external: (specifier) => isOutsidePackage(specifier) || specifier.endsWith('.cjs'),
    plugins: [importPackagesInNode],
    transform: { inject: { importInNode: [join(ROOT, 'scripts/build/import-in-node.ts'), 'importInNode'] } },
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
