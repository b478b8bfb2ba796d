import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build, type InputOptions, type Plugin } from 'rolldown';
import { DIST, ENTRIES, isOutsidePackage, LAZY_PARTS, ROOT } from './entries.js';
import { replaceImports } from './imports.js';
import { deferLazyParts } from './lazy-parts.js';

const INPUTS = { ...ENTRIES, ...LAZY_PARTS, cli: './packages/cli/src/main.ts' };

/** The loaders of lazy dependencies must stay CommonJS, so they are copied as they are. */
const copyLoaders: Plugin = {
  name: 'copy-loaders',
  resolveId(specifier, importer) {
    if (!specifier.endsWith('.cjs') || !importer) return null;
    const fileName = basename(specifier);
    this.emitFile({ type: 'asset', fileName, source: readFileSync(join(dirname(importer), specifier)) });
    return { id: `./${fileName}`, external: 'absolute' };
  },
};

/**
 * An import of an entry point stays an import of its file. Otherwise rolldown would move the entry point's code to a
 * shared chunk, and every script would read one more file. All the code of `lite` is in `core.js` already.
 */
const keepEntriesWhole: Plugin = {
  name: 'keep-entries-whole',
  async resolveId(specifier, importer) {
    const target = importer && (await this.resolve(specifier, importer));
    const entry = target && Object.entries(INPUTS).find(([, source]) => join(ROOT, source) === target.id)?.[0];
    return entry && entry !== 'lite' ? { id: `./${entry}.js`, external: 'absolute' } : null;
  },
};

/** Importing `node:fs` reads all of its getters, which loads Node's streams and more before the job starts. */
const getBuiltins: Plugin = {
  name: 'get-builtins',
  renderChunk: (code) =>
    replaceImports(code, (specifier) =>
      specifier.startsWith('node:') ? `process.getBuiltinModule("${specifier}")` : null,
    ),
};

const OPTIONS: InputOptions = {
  cwd: ROOT,
  input: INPUTS,
  platform: 'neutral',
  external: isOutsidePackage,
  // Constants keep their names, as in the source.
  optimization: { inlineConst: false },
  plugins: [copyLoaders, keepEntriesWhole, getBuiltins],
};

/** The shared modules that the main entry point uses. Rolldown would make many chunks of them. */
async function coreModules(): Promise<Set<string>> {
  const { output } = await build({ ...OPTIONS, write: false });
  const chunks = new Map(output.flatMap((file) => (file.type === 'chunk' ? [[file.fileName, file]] : [])));
  const sharedChunksOf = (file: string): string[] => chunks.get(file)?.imports.filter((each) => chunks.has(each)) ?? [];
  const shared = new Set(['lite.js', 'index.js'].flatMap(sharedChunksOf));
  for (const file of shared) for (const next of sharedChunksOf(file)) shared.add(next);
  return new Set([...shared].flatMap((file) => chunks.get(file)?.moduleIds ?? []));
}

/** Writes the ES modules. The entry points share `core.js`, and so one copy of the classes. */
export async function bundleModules(): Promise<void> {
  const core = await coreModules();
  await build({
    ...OPTIONS,
    plugins: [OPTIONS.plugins, deferLazyParts],
    output: {
      dir: DIST,
      chunkFileNames: ({ name }) => (name === 'core' ? 'core.js' : 'chunk-[name].js'),
      codeSplitting: { groups: [{ name: 'core', test: (module) => core.has(module) }] },
      minifyInternalExports: false,
      // Unlike esbuild, rolldown can leave top-level constants `const`, which lets V8 fold them in the tokenizer.
      topLevelVar: false,
      // Editors show the documentation from the declarations, and Node reads a file of ASCII fastest.
      comments: { jsdoc: false },
      charset: 'ascii',
    },
  });
}
