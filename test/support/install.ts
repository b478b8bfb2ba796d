import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readdirSync, realpathSync, rmSync, symlinkSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import manifest from '../../package.json' with { type: 'json' };

export const ROOT = join(import.meta.dirname, '../..');

/** The specifier of each entry point, such as `xmlwright/node`. */
export const ENTRY_POINTS = Object.keys(manifest.exports)
  .filter((subpath) => !subpath.endsWith('.json'))
  .map((subpath) => manifest.name + subpath.slice(1));

// What pnpm and npx put in the environment is for this checkout, not for a user's project.
const env = Object.fromEntries(
  Object.entries(process.env).filter(
    ([name]) => !/^(?:NODE_PATH|pnpm_config_.*|npm_(?!config_(?:registry|cache|userconfig)$).*)$/.test(name),
  ),
);

/** What a command prints. If it fails, the error has all of its output. */
export async function run(cwd, command, ...args) {
  try {
    return (await promisify(execFile)(command, args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
  } catch (error) {
    throw new Error(`${error.message}\n${error.stdout}`);
  }
}

export const tool = (cwd, name, ...args) => run(cwd, join(ROOT, 'node_modules/.bin', name), ...args);

/** Runs `program`, whose `type` is `module` or `commonjs`. */
export const node = (cwd, type, program, ...flags) =>
  run(cwd, process.execPath, ...flags, `--input-type=${type}`, '-e', program);

/** Makes `folder` a project, and runs `npm install` in it with `args`. */
export async function installInto(folder, ...args) {
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module", "private": true }');
  await run(folder, 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...args);
}

/** Provides the tarball, a `bare` project with only it installed, and a `full` one that has the optional packages too. */
export default async function setup({ provide }) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'xmlwright-')));
  await run(ROOT, 'npm', 'pack', '--pack-destination', folder);
  const tarball = join(folder, readdirSync(folder)[0]);
  const [bare, full] = [join(folder, 'bare'), join(folder, 'full')];
  await installInto(bare, '--ignore-scripts', tarball);
  cpSync(bare, full, { recursive: true, verbatimSymlinks: true });
  for (const name of ['libxml2-wasm', 'saxon-js', 'xslt3', 'fflate', 'zod', 'valibot', '@types/node']) {
    mkdirSync(dirname(join(full, 'node_modules', name)), { recursive: true });
    symlinkSync(realpathSync(join(ROOT, 'node_modules', name)), join(full, 'node_modules', name), 'junction');
  }
  provide('installed', { tarball, bare, full });
  return () => rmSync(folder, { recursive: true, force: true });
}
