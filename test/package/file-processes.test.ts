// Saves by real processes that run side by side, die, or are restricted.
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { describe, expect, inject, onTestFinished, test } from 'vitest';
import { scratchFolder } from '../support/scratch.js';

const { bare } = inject('installed');
const COMMAND = join(bare, 'node_modules/.bin/xmlwright');
const read = (file) => fs.readFileSync(file, 'utf8');

function sample(text = '<r><n>0</n></r>') {
  const folder = scratchFolder();
  const file = join(folder, 'a.xml');
  fs.writeFileSync(file, text);
  return { folder, file };
}

const PRELUDE = `import fs from 'node:fs';
  import { syncBuiltinESMExports } from 'node:module';
  import { editXml, editXmlStream, parseXml, writeXml, writeXmlSync } from 'xmlwright/node';
  const file = process.argv[1];
  const increment = (n) => n.setText(Number(n.getText()) + 1);
  const inTree = (options) => editXml(file, (doc) => increment(doc.requireElement('//n')), options);
  const inStream = (options) => editXmlStream(file, 'n', increment, options);`;

const argsFor = (program, file) => ['--input-type=module', '-e', `${PRELUDE}\n${program}`, file];
const run = (command, args) => promisify(execFile)(command, args, { cwd: bare });
const node = (program, file, ...flags) => run(process.execPath, [...flags, ...argsFor(program, file)]);
const shell = (script, cwd) =>
  promisify(execFile)('bash', ['-c', script, COMMAND], { cwd }).then(
    (result) => ({ code: 0, ...result }),
    (error) => error,
  );

test('every edit that succeeds is in the file, whichever way each process saves and names it', async () => {
  const { folder, file } = sample(`<r><n>0</n>${'<pad/>'.repeat(2000)}</r>`);
  const link = join(scratchFolder(), 'link.xml');
  fs.symlinkSync(file, link);
  const calls = ['inTree()', 'inStream()', 'inTree({ atomic: false })', 'inStream({ atomic: false })'];
  const repeat = (call) => `for (let saved = 0; saved < 30; ) {
      await ${call}.then(() => saved++, (error) => { if (error.code !== 'FILE_CHANGED') throw error; });
    }`;
  await Promise.all(calls.flatMap((call) => [node(repeat(call), file), node(repeat(call), link)]));
  expect([/\d+/.exec(read(file))[0], fs.readdirSync(folder)]).toEqual(['240', ['a.xml']]);
});

test('the command tries again until its edit is in the file', async () => {
  const { folder, file } = sample(`<r>${'<pad/>'.repeat(50_000)}</r>`);
  const flags = Array.from({ length: 12 }, (_, index) => (index % 3 ? '-i' : '--no-atomic'));
  await Promise.all(flags.map((flag, index) => run(COMMAND, ['add', flag, '/r', `<n>${index}</n>`, file])));
  expect([new Set(read(file).match(/\d+/g)).size, fs.readdirSync(folder)]).toEqual([12, ['a.xml']]);
});

describe.skipIf(process.platform === 'win32')('a process that stops in a save', () => {
  /** Sends the process a signal just before a call whose arguments pass a test. */
  const signalAt = (signal, call, condition) => `const real = fs.${call};
    fs.${call} = (...args) => {
      if (${condition}) { console.log('stopping'); process.kill(process.pid, '${signal}'); }
      return real(...args);
    };
    syncBuiltinESMExports();`;

  test.each([
    ['before it takes the lock', signalAt('SIGKILL', 'mkdirSync', 'true'), 'inStream()', 1],
    ['before the rename', signalAt('SIGKILL', 'renameSync', 'args[1] === file'), 'inTree()', 1],
    ['after the rename', signalAt('SIGKILL', 'rmdirSync', 'true'), 'inStream()', 2],
    ['before a write in place', signalAt('SIGKILL', 'utimesSync', 'true'), 'inTree({ atomic: false })', 1],
  ])('by being killed %s blocks no later edit, which removes what it left', async (_, trap, call, count) => {
    const { folder, file } = sample();
    await expect(node(`${trap} await ${call}`, file)).rejects.toMatchObject({ signal: 'SIGKILL' });
    expect(fs.readdirSync(folder)).toHaveLength(2);
    await node('await inTree()', file);
    expect([read(file), fs.readdirSync(folder)]).toEqual([`<r><n>${count}</n></r>`, ['a.xml']]);
  });

  test("leaves a running process's temporary file alone", async () => {
    const { file } = sample();
    const program = `await editXmlStream(file, 'n', (n) => {
        increment(n);
        const args = [${JSON.stringify(COMMAND)}, 'set', '-i', '//n', '5', file + '.other'];
        process.getBuiltinModule('node:child_process').execFileSync(process.execPath, args);
      })`;
    fs.copyFileSync(file, `${file}.other`);
    await node(program, file);
    expect([read(file), read(`${file}.other`)]).toEqual(['<r><n>1</n></r>', '<r><n>5</n></r>']);
  });

  test('between its check and its rename cannot undo the saves that follow', async () => {
    const { folder, file } = sample();
    const trap = signalAt('SIGSTOP', 'renameSync', 'args[1] === file');
    const program = `${trap} await inTree().catch((error) => console.log(error.code))`;
    const suspended = spawn(process.execPath, argsFor(program, file), { cwd: bare });
    onTestFinished(() => suspended.kill('SIGKILL'));
    await once(suspended.stdout, 'data');
    await node(`writeXmlSync(file, parseXml('<other/>'))`, file);
    suspended.kill('SIGCONT');
    expect(String(await once(suspended.stdout, 'data'))).toBe('FILE_CHANGED\n');
    expect([read(file), fs.readdirSync(folder)]).toEqual(['<other/>', ['a.xml']]);
  });
});

test("every way to save works under Node's permission model, and keeps the mode", async () => {
  const { folder, file } = sample();
  fs.chmodSync(file, 0o664);
  const program = `for (const atomic of [true, false]) {
      await writeXml(file, parseXml('<r><n>4</n></r>'), { atomic });
      writeXmlSync(file, parseXml('<r><n>5</n></r>'), { atomic });
      await inTree({ atomic });
      await inStream({ atomic });
    }`;
  const flag = process.allowedNodeEnvironmentFlags.has('--permission') ? '--permission' : '--experimental-permission';
  await node(program, file, flag, '--allow-fs-read=*', `--allow-fs-write=${folder}/*`);
  expect([read(file), fs.statSync(file).mode & 0o777]).toEqual(['<r><n>7</n></r>', 0o664]);
  const onlyTheFile = [flag, '--allow-fs-read=*', `--allow-fs-write=${file}`];
  await expect(node('await inTree()', file, ...onlyTheFile)).rejects.toThrow(/pass \{ atomic: false \}/);
  await node('await inTree({ atomic: false })', file, ...onlyTheFile);
  expect([read(file), fs.readdirSync(folder)]).toEqual(['<r><n>8</n></r>', ['a.xml']]);
});

describe.skipIf(process.platform === 'win32')('under a limit on the size of files', () => {
  const LARGE = `<r><n>0</n>${'<pad/>'.repeat(10_000)}</r>`;

  test.each(['set //n x', 'select /r', 'format', 'set --diff //n x', 'select --stream /r'])(
    '%s writes all its output or exits with 2',
    async (command) => {
      const result = await shell(`ulimit -f 50; "$0" ${command} a.xml > out`, sample(LARGE).folder);
      expect(result).toMatchObject({ code: 2, stderr: 'xmlwright: cannot write to standard output: file too large\n' });
    },
  );

  test('-i leaves the file whole, and --no-atomic says that it has not', async () => {
    const { folder, file } = sample(LARGE);
    expect(await shell('ulimit -f 50; "$0" set -i //n x a.xml', folder)).toMatchObject({ code: 2 });
    expect([read(file) === LARGE, fs.readdirSync(folder)]).toEqual([true, ['a.xml']]);
    const damaged = { code: 2, stderr: expect.stringMatching(/^a\.xml: the file is damaged: .*file too large/) };
    expect(await shell('ulimit -f 50; "$0" remove --no-atomic //n a.xml', folder)).toMatchObject(damaged);
  });
});
