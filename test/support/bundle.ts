import { join } from 'node:path';
import * as esbuild from 'esbuild';
import * as vite from 'vite';

/** Each bundles `entry`, a file in `project`, into `outDir/main.js` with no plugin or polyfill. */
export const BUNDLERS = {
  async esbuild(project, entry, outDir, platform) {
    const options = { bundle: true, format: 'esm', minify: true, logLevel: 'silent' };
    await esbuild.build({
      ...options,
      entryPoints: [join(project, entry)],
      outfile: join(outDir, 'main.js'),
      platform,
    });
  },
  async vite(project, entry, outDir, platform) {
    await vite.build({
      root: project,
      configFile: false,
      logLevel: 'silent',
      ssr: { noExternal: true },
      build: {
        outDir,
        ssr: platform === 'node',
        modulePreload: false,
        rolldownOptions: { input: join(project, entry), output: { entryFileNames: 'main.js' } },
      },
    });
  },
};

/** Statements that use both lazily loaded parts, and leave `lazyResult` as `'日本'`. */
export const USE_LAZY_PARTS = `
const head = [...'<?xml version="1.0" encoding="Shift_JIS"?><r>'].map((character) => character.charCodeAt(0));
const legacy = parseXml(Uint8Array.from([...head, 0x93, 0xfa, 0x96, 0x7b, 0x3c, 0x2f, 0x72, 0x3e]));
const lazyResult = parseXml(legacy.toBytes()).selectString("string-join(/r[matches(., '日', 'i')] ! upper-case(.))");
`;
