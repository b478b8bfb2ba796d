import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test, vi } from 'vitest';
import { compileStylesheet } from 'xmlwright/xslt';
import { scratchFolder } from '../support/scratch.js';
import { printing } from './support.js';

const stagesIn = (folder) => readdirSync(folder).filter((name) => name.startsWith('xmlwright-xslt-'));

/** The compiler evaluates a static variable, and this one takes it far longer than the test lasts. */
const SLOW = printing(
  '$v',
  '<xsl:variable name="v" static="yes" select="count((1 to 9999)[count((1 to 9999)[. lt 0]) gt .])"/>',
);

test.skipIf(process.platform === 'win32').each([
  ['SIGINT', '', [null, 'SIGINT']],
  ['SIGTERM', "process.once('SIGTERM', () => setImmediate(() => process.exit(7)));", [7, null]],
])('a compile that %s stops leaves no folder, and the process ends as it would have', async (signal, setUp, end) => {
  const folder = scratchFolder();
  const script = `${setUp} await (await import('xmlwright/xslt')).compileStylesheet(process.argv[1]);`;
  const child = spawn(process.execPath, ['--import', 'tsx', '--input-type=module', '--eval', script, SLOW], {
    cwd: join(import.meta.dirname, '../..'),
    env: { ...process.env, TMPDIR: folder },
    stdio: 'inherit',
  });
  onTestFinished(() => void child.kill());
  await vi.waitUntil(() => stagesIn(folder).length > 0, { timeout: 100_000 });
  child.kill(signal);
  expect(await once(child, 'exit')).toEqual(end);
  expect(stagesIn(folder)).toEqual([]);
});

test('a compile leaves no listeners behind', async () => {
  const counts = () => ['exit', 'SIGINT', 'SIGTERM', 'SIGHUP'].map((event) => process.listenerCount(event));
  const before = counts();
  await compileStylesheet(printing('1'));
  expect(counts()).toEqual(before);
});
