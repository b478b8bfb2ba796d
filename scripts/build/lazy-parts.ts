// XPath 3.1 and the legacy encodings are cut off from the core, and every entry point but `lite` loads them at first use.
import { join, resolve } from 'node:path';
import type { OutputChunk, Plugin } from 'rolldown';
import { ENTRIES, ROOT } from './entries.js';
import { replaceImports } from './imports.js';

const RUNTIME = join(ROOT, 'scripts/runtime');

/** The one module by which each part is entered. `runtime/parts.ts` stands in for them. */
export const PARTS = {
  xpath31: join(ROOT, 'packages/xpath/src/v31/index.ts'),
  legacy: join(ROOT, 'packages/core/src/encoding/legacy.ts'),
};

export const PROVIDERS = { full: './scripts/runtime/full.ts', 'full-in-node': './scripts/runtime/full-in-node.ts' };

const targetOf = (specifier: string, importer: string): string =>
  resolve(importer, '..', specifier.replace(/js$/, 'ts'));

export const cutParts: Plugin = {
  name: 'cut-parts',
  resolveId(specifier, importer) {
    if (!importer || resolve(importer).startsWith(RUNTIME)) return null;
    const target = targetOf(specifier, importer);
    if (Object.values(PARTS).includes(target)) return join(RUNTIME, 'parts.ts');
    return null;
  },
};

/**
 * Only `require` is both lazy and synchronous, and Jest cannot require an ES module. So a part becomes a CommonJS
 * function that is handed what it imports from the core. Those names are added to `needed`.
 */
function asFunctionOfCore({ code }: OutputChunk, needed: Set<string>): string {
  const body = replaceImports(code, (specifier, names) => {
    if (specifier !== './core.js') return `require("${specifier}")`;
    for (const name of names) needed.add(name);
    return 'arguments[0]';
  });
  return `"use strict";\nmodule.exports = function () {\n${body.replace(/^export (?=\{)/m, 'return ')}};\n`;
}

/** `#full` lets Node take a quicker way, but needs a tool that reads `imports`, as some for browsers do not. */
const providerFor = (entry: string): string => (entry === 'node' || entry === 'cli' ? '#full' : './full.js');

export const connectParts: Plugin = {
  name: 'connect-parts',
  intro: ({ isEntry, name }) =>
    isEntry && name !== 'lite' && (name in ENTRIES || name === 'cli') ? `import "${providerFor(name)}";` : '',
  generateBundle(_, bundle) {
    const needed = new Set<string>();
    for (const name of Object.keys(PARTS)) {
      const source = asFunctionOfCore(bundle[`${name}.js`] as OutputChunk, needed);
      delete bundle[`${name}.js`];
      this.emitFile({ type: 'asset', fileName: `${name}.cjs`, source });
    }
    // Named one by one, so that a bundler can still drop the rest of the core.
    const shared = `({ ${[...needed].map((name) => `${name}: core.${name}`).join(', ')} })`;
    for (const name of Object.keys(PROVIDERS)) {
      const provider = bundle[`${name}.js`] as OutputChunk;
      provider.code = `import * as core from "./core.js";\n${provider.code.replace('CORE_FOR_PARTS', () => shared)}`;
    }
    // A tool that lists the files to deploy may not know the condition by which Node then picks the first of these.
    const source = 'import "./full-in-node.js";\nimport "./full.js";\n';
    this.emitFile({ type: 'asset', fileName: 'full-either-way.js', source });
  },
};
