// The main entry point imports XPath 3.1 and the legacy encodings as namespaces. This step gives those two imports the
// meaning of `import defer`, which Node lacks: each is read and evaluated when one of its exports is first used.
//
// Only `require` is both lazy and synchronous, and bundlers follow it. But a part cannot `require` the core: Jest cannot
// require an ES module, and tsx would load a second copy. So a part is written as a CommonJS function of what it imports.
import type { OutputBundle, OutputChunk, Plugin } from 'rolldown';
import { LAZY_PARTS } from './entries.js';
import { replaceImports } from './imports.js';

const LOADERS = 'load-parts.cjs';

const DEFER = `function defer(load) {
	let part;
	return new Proxy({}, { get: (_, name) => (part ??= load())[name] });
}`;

/**
 * A part as a CommonJS function, and the names that it takes from the core. Code that it shares only with other entry
 * points is copied into it, so that the core need not load that code.
 */
function asFunctionOfCore(part: string, bundle: OutputBundle): { source: string; imported: Set<string> } {
  const imported = new Set<string>();
  const copies = new Map<string, string>();
  const variableFor = (file: string): string => `$${file.replace(/\W/g, '_')}`;
  const bodyOf = (file: string): string =>
    replaceImports((bundle[file] as OutputChunk).code, (specifier, names) => {
      const target = specifier.slice('./'.length);
      if (!/^\.\/.*\.js$/.test(specifier)) return `require("${specifier}")`;
      if (target === 'core.js') {
        for (const name of names) imported.add(name);
        return '$core';
      }
      if (!target.startsWith('chunk-')) throw new Error(`the lazy part ${part} imports the entry point ${target}`);
      if (!copies.has(target)) copies.set(target, `const ${variableFor(target)} = (() => {\n${bodyOf(target)}})();\n`);
      return variableFor(target);
    })
      .replace(/^import "\.\/core\.js";\n/m, '')
      .replace(/^export (\{.*\});$/m, (_, list: string) => `return ${list.replace(/(\S+) as ([\w$]+)/g, '$2: $1')};`);
  const body = bodyOf(`${part}.js`);
  return {
    source: `"use strict";\nmodule.exports = ($core) => {\n${[...copies.values(), body].join('')}};\n`,
    imported,
  };
}

export const deferLazyParts: Plugin = {
  name: 'defer-lazy-parts',
  generateBundle(_, bundle) {
    const main = bundle['index.js'] as OutputChunk;
    let loaders = '';
    for (const name of Object.keys(LAZY_PARTS)) {
      const { source, imported } = asFunctionOfCore(name, bundle);
      delete bundle[`${name}.js`];
      this.emitFile({ type: 'asset', fileName: `${name}.cjs`, source });
      loaders += `exports.${name} = () => require("./${name}.cjs");\n`;
      // The names are listed one by one, so that a user's bundler can still drop the rest of the core.
      const shared = [...imported].map((each) => `\t${each}: $core.${each},\n`).join('');
      const deferred = `defer(() => $parts.${name}()({\n${shared}}))`;
      main.code = replaceImports(main.code, (specifier) => (specifier === `./${name}.js` ? deferred : null));
    }
    this.emitFile({ type: 'asset', fileName: LOADERS, source: loaders });
    main.code = `import * as $core from "./core.js";\nimport * as $parts from "./${LOADERS}";\n${DEFER}\n${main.code}`;
  },
};
