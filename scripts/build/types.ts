import { execFileSync } from 'node:child_process';
import { appendFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join, posix } from 'node:path';
import { DIST, ENTRIES, ROOT, sourceOf } from './entries.js';

const declarationOf = (source: string): string => source.replace('./packages/', '').replace(/\.ts$/, '.d.ts');
const specifierOf = (declaration: string): string => `./${declaration.replace(/\.d\.ts$/, '.cjs')}`;

/**
 * TypeScript reports a CommonJS declaration that imports an ES module, though it finds the types. The import attribute
 * that would allow it is a syntax error before TypeScript 5.3.
 */
const allowSlimdom = (text: string): string =>
  text.replace(/^.*['"]slimdom['"].*$/gm, '// @ts-ignore Only the types of this ES module are used.\n$&');

/**
 * Under `exactOptionalPropertyTypes`, slimdom's own declarations fail: the `stack` of its `DOMException` may be
 * undefined, and that of `Error` may not. This gives the class a base that allows it. A mended copy of the declarations
 * would not do, since a node's `.dom` must have the type of the user's own slimdom.
 */
const SLIMDOM_ERROR_BASE = `declare module 'slimdom' {
  const Error: new (message?: string) => Omit<globalThis.Error, 'stack'> & { stack?: string | undefined };
}
`;

/** Ships only the declarations that an entry point reaches, with each private package's alias made a relative path. */
function shipReached(all: string): void {
  const reached = new Set(Object.values(ENTRIES).map(declarationOf));
  for (const file of reached) {
    const folder = posix.dirname(file);
    const text = readFileSync(join(all, file), 'utf8').replace(/(?<=(?:from |import\()['"])[^'"]+/g, (specifier) => {
      const alias = specifier.startsWith('@xmlwright/') ? sourceOf(specifier) : undefined;
      if (!alias && !specifier.startsWith('.')) return specifier;
      const target = alias ? declarationOf(alias) : posix.join(folder, specifier.replace(/\.js$/, '.d.ts'));
      reached.add(target);
      return specifierOf(posix.relative(folder, target));
    });
    mkdirSync(join(DIST, 'types', folder), { recursive: true });
    writeFileSync(join(DIST, 'types', file.replace(/ts$/, 'cts')), allowSlimdom(text));
  }
}

/** The declarations are CommonJS, which both kinds of module can import, so that a class has one type in both. */
export function emitTypes(): void {
  const all = join(DIST, 'all-types');
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  execFileSync(process.execPath, [tsc, '-p', join(ROOT, 'tsconfig.build.json'), '--outDir', all], { stdio: 'inherit' });
  appendFileSync(join(all, declarationOf(ENTRIES.lite as string)), SLIMDOM_ERROR_BASE);
  shipReached(all);
  rmSync(all, { recursive: true });
  for (const [name, source] of Object.entries(ENTRIES)) {
    const text = `export * from '${specifierOf(`types/${declarationOf(source)}`)}';\n`;
    for (const extension of ['.d.ts', '.d.cts']) writeFileSync(join(DIST, name + extension), text);
  }
}
