import { isAbsolute, join, posix } from 'node:path';
import manifest from '../../package.json' with { type: 'json' };
import tsconfig from '../../tsconfig.json' with { type: 'json' };

export const ROOT = join(import.meta.dirname, '../..');
export const DIST = join(ROOT, 'dist');

const paths: Record<string, string[]> = tsconfig.compilerOptions.paths;

/** The file behind one of the project's own specifiers. */
export const sourceOf = (specifier: string): string | undefined => paths[specifier]?.[0];

export const isOutsidePackage = (specifier: string): boolean =>
  !/^[.#]/.test(specifier) && !isAbsolute(specifier) && !sourceOf(specifier);

/** The source of each entry point, by its name in `dist`. */
export const ENTRIES: Record<string, string> = Object.fromEntries(
  Object.keys(manifest.exports).flatMap((subpath) => {
    const source = sourceOf(posix.join(manifest.name, subpath));
    return source ? [[subpath === '.' ? 'index' : subpath.slice(2), source]] : [];
  }),
);

/** The source of each part that `xmlwright/lite` lacks and that is loaded at first use, by its name in `dist`. */
export const LAZY_PARTS = {
  xpath31: './packages/xpath/src/v31/index.ts',
  legacy: './packages/core/src/encoding/legacy.ts',
};
