// A program written against a release keeps working. Each release is taken from git history and built. The programs of
// its manual and its examples must then type-check against today's package, and print and save what they did before.

import { execFileSync } from 'node:child_process';
import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  realpathSync,
  rmSync,
  statSync,
  symlinkSync,
  writeFileSync,
} from 'node:fs';
import { basename, join } from 'node:path';
import { transformSync } from 'esbuild';
import { beforeAll, describe, expect, inject, test } from 'vitest';
import { ROOT, run, tool } from '../support/install.js';

const RELEASES = ['265e5c4', '498732c'];

/** Results that were wrong in a release. In the outcome of `program`, the text `was` is expected to read `is`. */
const CORRECTIONS = [
  {
    program: '265e5c4/docs-streaming-md-2',
    reason: 'Removing the first record also removes the blank line that separated it from the next.',
    was: '<tutorials>\n\n',
    is: '<tutorials>\n',
  },
  {
    program: '265e5c4/personnel',
    reason: 'A new element takes its quotes and its blank line from the sibling before it.',
    was: '  <Employee type="permanent">\n    <Name>Mei Okafor',
    is: "\n  <Employee type='permanent'>\n    <Name>Mei Okafor",
  },
];

const { full } = inject('installed');

function git(...args) {
  try {
    return execFileSync('git', args, { cwd: ROOT, encoding: 'utf8', maxBuffer: 2 ** 26, stdio: 'pipe' });
  } catch (cause) {
    throw new Error('this test needs the whole git history; in a shallow clone, run: git fetch --unshallow', { cause });
  }
}

/** The text of each of a release's programs, by a file name that says where it comes from. */
function programsOf(release) {
  const files = git('ls-tree', '-r', '--name-only', release).split('\n');
  const textOf = (file) => git('show', `${release}:${file}`);
  const blocksOf = (page) =>
    [...textOf(page).matchAll(/^```ts\n(.*?)^```/gms)].map(([, code], index) => [
      `${page.replace(/\W/g, '-')}-${index + 1}`,
      code,
    ]);
  return new Map([
    ...files.filter((file) => /^(?:README|docs\/.*)\.md$/.test(file)).flatMap(blocksOf),
    ...files.filter((file) => /^examples\/[^/]*\.ts$/.test(file)).map((file) => [basename(file, '.ts'), textOf(file)]),
  ]);
}

/** What a program prints, and the files that it leaves in a fresh copy of the sample data. */
async function outcomeOf(folder, name) {
  const cwd = join(folder, `${name}-run`);
  cpSync(join(folder, 'data'), cwd, { recursive: true });
  const printed = await run(cwd, process.execPath, `../${name}.js`);
  const files = readdirSync(cwd, { recursive: true }).filter((file) => statSync(join(cwd, file)).isFile());
  const saved = files.sort().map((file) => `==> ${file} <==\n${readFileSync(join(cwd, file), 'latin1')}`);
  return [printed.replaceAll(cwd, '.'), ...saved].join('\n');
}

describe.each(RELEASES)('the programs of %s', (release) => {
  const programs = programsOf(release);
  // In the release's checkout, `xmlwright` refers to the package that is built there.
  const checkout = join(full, '..', `release-${release}`);
  const [released, today] = [join(checkout, 'programs'), join(full, `programs-${release}`)];

  beforeAll(async () => {
    mkdirSync(checkout);
    git('archive', '--output', join(checkout, 'release.tar'), release);
    await run(checkout, 'tar', '-xf', 'release.tar');
    await run(checkout, 'npx', '-y', 'pnpm@10', 'install', '--frozen-lockfile', '--ignore-scripts', '--prefer-offline');
    await run(checkout, join(checkout, 'node_modules/.bin/tsx'), 'scripts/build.ts');
    for (const folder of [released, today]) {
      cpSync(join(checkout, 'examples/data'), join(folder, 'data'), { recursive: true });
      for (const [name, code] of programs) {
        writeFileSync(join(folder, `${name}.ts`), code);
        writeFileSync(join(folder, `${name}.js`), transformSync(code, { loader: 'ts' }).code);
      }
    }
    // The examples print their diffs with this package.
    mkdirSync(join(today, 'node_modules'));
    symlinkSync(realpathSync(join(checkout, 'node_modules/diff')), join(today, 'node_modules/diff'), 'junction');
    return () => rmSync(checkout, { recursive: true });
  }, 600_000);

  test('type-check', async () => {
    const options = ['--strict', '--noEmit', '--module', 'nodenext', '--lib', 'es2023', '--types', 'node'];
    expect(await tool(today, 'tsc', ...options, ...[...programs.keys()].map((name) => `${name}.ts`))).toBe('');
  });

  test.each([...programs.keys()])('%s prints and saves what it did', async (name) => {
    let expected = await outcomeOf(released, name);
    for (const { program, was, is, reason } of CORRECTIONS) {
      if (program !== `${release}/${name}`) continue;
      expect(expected, reason).toContain(was);
      expected = expected.replace(was, () => is);
    }
    expect(await outcomeOf(today, name)).toBe(expected);
  });
});
