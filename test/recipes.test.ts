import { cpSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { transformSync } from 'esbuild';
import { unzipSync } from 'fflate';
import { expect, onTestFinished, test } from 'vitest';
import { patchOf } from '../packages/cli/src/patch.js';
import { scratchFolder } from './support/scratch.js';

const ROOT = join(import.meta.dirname, '..');
const AsyncFunction = (async () => {}).constructor;

const page = readFileSync(join(ROOT, 'docs/recipes.md'), 'utf8');
const sections = [...page.matchAll(/^## (.*?)\n.*?^```ts\n(.*?)^```\n\n```(diff|json)\n(.*?)^```/gms)];
const showing = (language) =>
  sections.filter((match) => match[3] === language).map(([, title, program, , shown]) => [title, program, shown]);
const recipes = showing('diff');

test('each recipe has a program, and its diff or what it prints', () => {
  expect(sections.map(([, title]) => `## ${title}`)).toEqual(page.match(/^## .*/gm));
});

/** One kind of edit fits in ten lines. A whole job, such as opening an archive or merging two files, may take twice that. */
const WHOLE_JOBS = [
  'Keep a translation in step with its source',
  'Fill a Word template',
  'Set a cell of a spreadsheet',
];

/** The bytes of a file, or of a part of an archive, as in `letter.docx/word/document.xml`. */
function read(path) {
  const [, archive, part] = /^(.*\.(?:docx|xlsx))\/(.*)/.exec(path) ?? [];
  return archive ? Buffer.from(unzipSync(readFileSync(archive))[part]) : readFileSync(path);
}

/** Runs a program with these arguments, and returns what it prints. */
async function run(program, ...argv) {
  const body = transformSync(program, { loader: 'ts' }).code.replace(
    /^import (.*) from (.*);/gm,
    'const $1 = await load($2);',
  );
  let printed = '';
  const stdout = { write: (text) => (printed += text) };
  await new AsyncFunction('load', 'process', body)((name) => import(name), { argv, stdout });
  return printed;
}

function enterCopyOfSamples() {
  const [home, folder] = [process.cwd(), scratchFolder()];
  cpSync(join(ROOT, 'examples/data'), folder, { recursive: true });
  process.chdir(folder);
  onTestFinished(() => process.chdir(home));
}

test.each(showing('json'))('%s: it prints what is shown', async (_, program, shown) => {
  enterCopyOfSamples();
  expect(await run(program)).toBe(shown.trimEnd());
});

test.each(recipes)('%s: a few lines make the diff shown, and a second run nothing', async (title, program, diff) => {
  expect(program.trimEnd().split('\n').length).toBeLessThanOrEqual(WHOLE_JOBS.includes(title) ? 20 : 10);
  enterCopyOfSamples();

  const files = [...diff.matchAll(/^--- a\/(.*)/gm)].map(([, file]) => file);
  const before = files.map(read);
  if (program.includes('dryRun')) expect([await run(program), files.map(read)]).toEqual([diff, before]);
  await run(program, '--write');
  const after = files.map(read);
  expect(files.map((file, at) => patchOf(file, before[at], after[at])).join('')).toBe(diff);
  await run(program, '--write');
  expect(files.map(read)).toEqual(after);
});
