import { readFileSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { build, type InputOptions, type Plugin } from 'rolldown';
import { DIST, ENTRIES, isOutsidePackage, ROOT } from './entries.js';
import { replaceImports } from './imports.js';
import { connectParts, cutParts, PARTS, PROVIDERS } from './lazy-parts.js';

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

/** Rolldown leaves a NUL raw when it folds a constant into a template, and tools then take the file for binary. */
const escapeNul: Plugin = {
  name: 'escape-nul',
  generateBundle(_, bundle) {
    for (const file of Object.values(bundle))
      if (file.type === 'chunk') file.code = file.code.replaceAll('\0', '\\x00');
  },
};

const TEXT_CODECS = join(ROOT, 'scripts/runtime/text-codecs.ts');

const INPUT: InputOptions = {
  cwd: ROOT,
  input: { ...ENTRIES, ...PARTS, ...PROVIDERS, cli: './packages/cli/src/main.ts' },
  platform: 'neutral',
  external: isOutsidePackage,
  transform: { inject: { TextDecoder: [TEXT_CODECS, 'TextDecoder'], TextEncoder: [TEXT_CODECS, 'TextEncoder'] } },
  plugins: [cutParts, copyLoaders, keepNodeWhole, getBuiltins],
};

/** What `xmlwright/lite` and all that it can be given share with other entries. Rolldown would make many chunks of it. */
async function coreModules(): Promise<Set<string>> {
  const { output } = await build({ ...INPUT, write: false });
  const chunks = new Map(output.flatMap((file) => (file.type === 'chunk' ? [[file.fileName, file]] : [])));
  const shared = new Set(
    ['lite', 'full', ...Object.keys(PARTS)].flatMap((name) => chunks.get(`${name}.js`)?.imports ?? []),
  );
  for (const file of shared) for (const next of chunks.get(file)?.imports ?? []) shared.add(next);
  return new Set([...shared].flatMap((file) => chunks.get(file)?.moduleIds ?? []));
}

/** Writes the ES modules. The entry points share `core.js`, and so one copy of the classes. */
export async function bundleModules(): Promise<void> {
  const core = await coreModules();
  await build({
    ...INPUT,
    plugins: [INPUT.plugins, escapeNul, connectParts],
    output: {
      dir: DIST,
      chunkFileNames: ({ name }) => (name === 'core' ? 'core.js' : 'chunk-[name].js'),
      codeSplitting: { groups: [{ name: 'core', test: (module) => core.has(module) }] },
      // Unlike esbuild, rolldown can leave top-level constants `const`, which lets V8 fold them in the tokenizer.
      topLevelVar: false,
      // Less text starts sooner, and ASCII is read fastest. Lines and the names of functions stay, for stack traces.
      comments: { jsdoc: false },
      charset: 'ascii',
      minify: {
        compress: { target: 'es2022', sequences: false, joinVars: false },
        mangle: { toplevel: false },
        codegen: { removeWhitespace: false, asciiOnly: true },
      },
    },
  });
}
