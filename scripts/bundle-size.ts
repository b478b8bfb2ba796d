import { gzipSync } from 'node:zlib';
import { buildSync } from 'esbuild';

/** The gzipped bytes of a minified bundle for browsers, of a program in `project` that imports `names` from `entry`. */
export function bundleSize(project: string, entry: string, names: string): number {
  const { outputFiles } = buildSync({
    stdin: { contents: `export ${names} from '${entry}';`, resolveDir: project },
    bundle: true,
    minify: true,
    format: 'esm',
    // The checkout's own would lead to the source.
    tsconfigRaw: {},
    write: false,
  });
  return gzipSync(outputFiles.map(({ text }) => text).join('')).length;
}
