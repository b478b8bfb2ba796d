// XPath 3.1 and the legacy encodings are cut off from the core, and every entry point but `lite` provides them again.
import { join, resolve, sep } from 'node:path';
import type { OutputChunk, Plugin } from 'rolldown';
import { ENTRIES, ROOT } from './entries.js';
import { replaceImports } from './imports.js';

const XPATH_31 = join(ROOT, 'packages/xpath/src/v31', sep);

export const isInXPath31 = (module: string): boolean => resolve(module).startsWith(XPATH_31);

export const LAZY_ENTRIES = {
  xpath31: join(XPATH_31, 'index.ts'),
  full: './scripts/runtime/full.ts',
  'full-in-node': './scripts/runtime/full-in-node.ts',
};

const cut: Plugin = {
  name: 'cut-lazy-parts',
  resolveId: (specifier, importer) =>
    importer && /\/(?:v31\/index\.js|load-legacy\.cjs)$/.test(specifier)
      ? join(ROOT, 'scripts/runtime/parts.ts')
      : null,
};

/**
 * Only `require` is both lazy and synchronous, and Jest cannot require an ES module. So XPath 3.1 becomes a CommonJS
 * function that is handed what it imports from the core. `names` is filled with those.
 */
function asFunctionOfCore({ code }: OutputChunk, names: string[]): string {
  const body = replaceImports(code, (specifier, imported) => {
    if (specifier !== './core.js') return `require("${specifier}")`;
    names.push(...imported);
    return 'arguments[0]';
  });
  return `"use strict";\nmodule.exports = function () {\n${body.replace(/^export (?=\{)/m, 'return ')}};\n`;
}

/** `#full` lets Node take a quicker way, but needs a tool that reads `imports`, as some for browsers do not. */
const providerFor = (entry: string): string => (entry === 'node' || entry === 'cli' ? '#full' : './full.js');

const connect: Plugin = {
  name: 'connect-lazy-parts',
  intro: ({ isEntry, name }) =>
    isEntry && name !== 'lite' && (name in ENTRIES || name === 'cli') ? `import "${providerFor(name)}";` : '',
  generateBundle(_, bundle) {
    const names: string[] = [];
    const source = asFunctionOfCore(bundle['xpath31.js'] as OutputChunk, names);
    delete bundle['xpath31.js'];
    this.emitFile({ type: 'asset', fileName: 'xpath31.cjs', source });
    // Named one by one, so that a bundler can still drop the rest of the core.
    const shared = `({ ${names.map((name) => `${name}: core.${name}`).join(', ')} })`;
    for (const provider of [bundle['full.js'], bundle['full-in-node.js']] as OutputChunk[]) {
      provider.code = `import * as core from "./core.js";\n${provider.code.replace('CORE_FOR_XPATH_31', () => shared)}`;
    }
  },
};

export const lazyParts = { cut, connect };
