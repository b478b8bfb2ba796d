import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect, onTestFinished, test } from 'vitest';
import * as library from 'xmlwright/node';
import { patchOf } from '../packages/cli/src/patch.js';
import { scratchFolder } from './support/scratch.js';

const ROOT = join(import.meta.dirname, '..');
const AsyncFunction = (async () => {}).constructor;

const page = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8');
const recipes = [...page.matchAll(/^## (.*?)\n.*?^```ts\n(.*?)^```\n\n```diff\n(.*?)^```/gms)].map(
  ([, ...parts]) => parts,
);

test('each recipe has a program and a diff', () => {
  expect(recipes.map(([title]) => `## ${title}`)).toEqual(page.match(/^## .*/gm));
});

test.each(recipes)('%s: ten lines at most make the diff shown, and a second run nothing', async (_, program, diff) => {
  expect(program.trimEnd().split('\n').length).toBeLessThanOrEqual(10);
  const body = transformSync(program, { loader: 'ts' }).code.replace(/^import (.*) from .*/, 'const $1 = library;');
  const run = () => new AsyncFunction('library', body)(library);
  const [home, folder] = [process.cwd(), scratchFolder()];
  cpSync(join(ROOT, 'examples/data'), folder, { recursive: true });
  process.chdir(folder);
  onTestFinished(() => process.chdir(home));

  const [, file] = /^--- a\/(.*)/.exec(diff);
  const before = readFileSync(file);
  await run();
  const after = readFileSync(file);
  expect(patchOf(file, before, after).toString()).toBe(diff);
  await run();
  expect(readFileSync(file)).toEqual(after);
});
