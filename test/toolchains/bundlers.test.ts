import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { promisify } from 'node:util';
import * as esbuild from 'esbuild';
import { describe, expect, inject, test } from 'vitest';
import { BUNDLERS, USE_LAZY_PARTS } from '../support/bundle.js';
import { run } from '../support/install.js';
import { scratchFolder } from '../support/scratch.js';

const { full } = inject('installed');
const requireTool = createRequire(join(inject('tools'), 'package.json'));
const webpack = promisify(requireTool('webpack'));

/** As `BUNDLERS`, but they make CommonJS, and can leave `external` packages out. */
const COMMONJS_BUNDLERS = {
  async 'esbuild as CommonJS'(project, entry, outDir, platform, external = []) {
    const files = { entryPoints: [join(project, entry)], outfile: join(outDir, 'main.js') };
    await esbuild.build({ ...files, bundle: true, format: 'cjs', platform, external, logLevel: 'silent' });
  },
  async webpack(project, entry, outDir, platform, external = []) {
    const stats = await webpack({
      mode: 'production',
      target: platform === 'node' ? 'node20' : 'web',
      entry: join(project, entry),
      output: { path: outDir },
      externals: external.map((name) => new RegExp(`^${name}`)),
      externalsType: 'import',
      optimization: { minimize: false },
      performance: false,
      ignoreWarnings: [{ module: /libxml2-wasm/ }],
    });
    const { errors, warnings } = stats.toJson({ all: false, errors: true, warnings: true });
    expect([...errors, ...warnings].map(({ message }) => message)).toEqual([]);
  },
};

let programs = 0;

/** Bundles a program, by default into a folder from which no package can be found. */
async function bundled(
  bundler,
  program,
  { platform = 'node', extension = 'js', external, outDir = scratchFolder() } = {},
) {
  const entry = `program-${++programs}.${extension}`;
  writeFileSync(join(full, entry), program);
  await (BUNDLERS[bundler] ?? COMMONJS_BUNDLERS[bundler])(full, entry, outDir, platform, external);
  writeFileSync(join(outDir, 'package.json'), `{ "type": "${bundler in BUNDLERS ? 'module' : 'commonjs'}" }`);
  return outDir;
}

const outputOf = async (...args) => run(await bundled(...args), process.execPath, 'main.js');

const VALIDATE = `import { parseXml } from 'xmlwright';
  import { loadSchema } from 'xmlwright/validate';
  loadSchema('<!ELEMENT r EMPTY>').then(
    (schema) => console.log(schema.validate(parseXml('<r/>')).valid, schema.validate(parseXml('<r>a</r>')).valid),
    (error) => console.log(error.code, error.message),
  );`;

describe.each(Object.keys({ ...BUNDLERS, ...COMMONJS_BUNDLERS }))('%s', (bundler) => {
  test.each([
    ['xmlwright/node', 'node'],
    ['xmlwright', 'browser'],
  ])('bundles %s with its lazy parts, for the platform %s', async (entry, platform) => {
    const program = `import { parseXml } from '${entry}'; ${USE_LAZY_PARTS} console.log(lazyResult);`;
    expect(await outputOf(bundler, program, { platform })).toBe('日本\n');
  });

  test('leaves the lazy parts out of xmlwright/lite', async () => {
    const program = "import { parseXml } from 'xmlwright/lite'; console.log(parseXml('<r>a</r>').selectString('/r'));";
    const outDir = await bundled(bundler, program, { platform: 'browser' });
    expect(await run(outDir, process.execPath, 'main.js')).toBe('a\n');
    expect(readFileSync(join(outDir, 'main.js'), 'utf8').match(/XQueryX|jis0208/)?.[0]).toBeUndefined();
  });

  test('bundles validation, or the error says what to mark as external', async () => {
    const expected = bundler in BUNDLERS ? /^true false\n$/ : /^true false\n$|^ENGINE_\w+ (?=.*external).*libxml2-wasm/;
    expect(await outputOf(bundler, VALIDATE)).toMatch(expected);
  });
});

describe.each(Object.keys(COMMONJS_BUNDLERS))('%s', (bundler) => {
  test('validates with libxml2-wasm as external', async () => {
    const outDir = join(full, `${bundler}-external`);
    mkdirSync(outDir);
    expect(await outputOf(bundler, VALIDATE, { external: ['libxml2-wasm'], outDir })).toBe('true false\n');
  });

  test('transforms with saxon-js installed beside the bundle', async () => {
    const outDir = join(full, `${bundler}-xslt`);
    mkdirSync(outDir);
    const program = `import { parseXml } from 'xmlwright';
      import { transform } from 'xmlwright/xslt';
      const sheet = '<o xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"/>';
      transform(parseXml('<r/>'), sheet).then(console.log);`;
    expect(await outputOf(bundler, program, { outDir })).toContain('<o/>');
  });

  test('gives require and import one copy of the classes', async () => {
    const program = `import('xmlwright').then(({ Element }) => console.log(Element === require('xmlwright').Element));`;
    expect(await outputOf(bundler, program, { extension: 'cjs' })).toBe('true\n');
  });
});

test('lite gains the lazy parts from a chunk that is fetched on demand', async () => {
  const outdir = scratchFolder();
  writeFileSync(join(outdir, 'package.json'), '{ "type": "module" }');
  const contents = `import { parseXml } from 'xmlwright/lite';
    const doc = parseXml('<r>a</r>');
    try { doc.selectString('upper-case(/r)'); } catch ({ code }) { console.log(code); }
    await import('xmlwright');
    console.log(doc.selectString('upper-case(/r)'));`;
  await esbuild.build({ stdin: { contents, resolveDir: full }, bundle: true, splitting: true, format: 'esm', outdir });
  expect(await run(outdir, process.execPath, 'stdin.js')).toBe('ENGINE_MISSING\nA\n');
});

test.each([
  ['Shift_JIS', [0x93, 0xfa]],
  ['EUC-JP', [0xc6, 0xfc]],
  ['GB18030', [0xc8, 0xd5]],
  ['Big5', [0xa4, 0xe9]],
  ['EUC-KR', [0xec, 0xed]],
])("%s is read and written in Next's edge runtime", async (encoding, bytes) => {
  const contents = `import { parseXml } from 'xmlwright';
    const doc = parseXml(Uint8Array.of(60, 114, 62, ${bytes}, 60, 47, 114, 62), { encoding: '${encoding}' });
    doc.getRootElement().addText('日');
    globalThis.result = parseXml(doc.toBytes(), { encoding: '${encoding}' }).selectString('/r ! string()');`;
  const { outputFiles } = await esbuild.build({ stdin: { contents, resolveDir: full }, bundle: true, write: false });
  const runtime = new (requireTool('edge-runtime').EdgeRuntime)();
  runtime.evaluate(outputFiles[0].text);
  expect(runtime.evaluate('result')).toBe('日日');
});
