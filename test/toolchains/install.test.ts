import { cpSync, existsSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { expect, test } from 'vitest';
import { installInto, ROOT, run } from '../support/install.js';
import { expectMainJobToRun } from '../support/main-job.js';
import { scratchFolder } from '../support/scratch.js';

/** A repository with the checkout's files, and nothing installed or built. */
async function freshClone() {
  const clone = scratchFolder();
  const files = await run(ROOT, 'git', 'ls-files', '-z', '--cached', '--others', '--exclude-standard');
  for (const file of files.split('\0')) {
    if (file && existsSync(join(ROOT, file))) cpSync(join(ROOT, file), join(clone, file));
  }
  await run(clone, 'git', 'init');
  await run(clone, 'git', 'add', '.');
  await run(clone, 'git', '-c', 'user.name=test', '-c', 'user.email=test@example.invalid', 'commit', '-m', 'Snapshot');
  return clone;
}

test('the main job runs when installed from a git URL', async () => {
  const project = join(scratchFolder(), 'project');
  await installInto(project, `git+${pathToFileURL(await freshClone())}`);
  await expectMainJobToRun(project);
});

test('the main job runs when packed in a fresh clone and installed with no script', async () => {
  const clone = await freshClone();
  await run(clone, 'npx', '-y', 'pnpm@10', 'run', 'tarball');
  const project = join(scratchFolder(), 'project');
  await installInto(project, '--ignore-scripts', join(clone, 'xmlwright.tgz'));
  await expectMainJobToRun(project);
});

test('the lockfile names no registry', () => {
  expect(readFileSync(join(ROOT, 'pnpm-lock.yaml'), 'utf8')).not.toMatch(/tarball:|registry/);
});
