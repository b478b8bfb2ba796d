import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build, type InputOptions, type Plugin } from 'rolldown';
import { DIST, ENTRIES, isOutsidePackage, ROOT } from './entries.js';
import { replaceImports } from './imports.js';
import { isInXPath31, LAZY_ENTRIES, lazyParts } from './lazy-parts.js';

/** The loaders must stay CommonJS, so they are copied as they are. */
const copyLoaders: Plugin = {
  name: 'copy-loaders',
  resolveId(specifier, importer) {
    if (!specifier.endsWith('.cjs') || !importer) return null;
    const fileName = basename(specifier);
    this.emitFile({ type: 'asset', fileName, source: readFileSync(join(dirname(importer), specifier)) });
    return { id: `./${fileName}`, external: 'absolute' };
  },
};

/** To import `node:fs` is to read all of its getters, which loads Node's streams and more. */
const getBuiltins: Plugin = {
  name: 'get-builtins',
  renderChunk: (code) =>
    replaceImports(code, (specifier) =>
      specifier.startsWith('node:') ? `process.getBuiltinModule("${specifier}")` : null,
    ),
};

/** If the command shared a chunk with this entry point, every script would read one more file. */
const keepNodeWhole: Plugin = {
  name: 'keep-node-whole',
  resolveId: (specifier) => (specifier === 'xmlwright/node' ? { id: './node.js', external: 'absolute' } : null),
};

const TEXT_CODECS = join(ROOT, 'scripts/runtime/text-codecs.ts');

const COMMON: InputOptions = {
  cwd: ROOT,
  platform: 'neutral',
  external: isOutsidePackage,
  transform: { inject: { TextDecoder: [TEXT_CODECS, 'TextDecoder'], TextEncoder: [TEXT_CODECS, 'TextEncoder'] } },
  plugins: [lazyParts.cut, copyLoaders],
};

/** What `xmlwright/lite` and XPath 3.1 stand on. */
async function coreModules(): Promise<Set<string>> {
  const input = [ENTRIES.lite as string, LAZY_ENTRIES.xpath31];
  const { output } = await build({ ...COMMON, input, write: false });
  const modules = output.flatMap((file) => (file.type === 'chunk' ? file.moduleIds : []));
  return new Set(modules.filter((module) => !isInXPath31(module)));
}

/** Writes the ES modules. The entry points share `core.js`, and so one copy of the classes. */
export async function bundleModules(): Promise<void> {
  const core = await coreModules();
  await build({
    ...COMMON,
    input: { ...ENTRIES, ...LAZY_ENTRIES, cli: './packages/cli/src/main.ts' },
    plugins: [COMMON.plugins, keepNodeWhole, getBuiltins, lazyParts.connect],
    output: {
      dir: DIST,
      chunkFileNames: ({ name }) => (name === 'core' ? 'core.js' : 'chunk-[name].js'),
      codeSplitting: { groups: [{ name: 'core', test: (module) => core.has(module) }] },
      // Unlike esbuild, rolldown can leave top-level constants `const`, which lets V8 fold them in the tokenizer.
      topLevelVar: false,
      // Less text starts sooner, and ASCII is read fastest. Lines stay, since Node prints the one that throws.
      comments: { jsdoc: false },
      charset: 'ascii',
    },
  });
}
