import { execFileSync } from 'node:child_process';
import * as fs from 'node:fs';
import { join } from 'node:path';
import { afterEach, describe, expect, onTestFinished, test, vi } from 'vitest';
import { editXml, editXmlStream, parseXml, readXml, writeXml, writeXmlSync } from 'xmlwright/node';
import { scratchFolder } from '../support/scratch.js';

vi.mock('node:fs', async (original) => {
  const real = await original();
  const names = ['renameSync', 'openSync', 'write', 'writeSync', 'fsync', 'fsyncSync'];
  return { ...real, ...Object.fromEntries(names.map((name) => [name, vi.fn(real[name])])) };
});
const realFs = await vi.importActual('node:fs');
afterEach(() => vi.resetAllMocks());

const OLD = '<r><a>1</a></r>';
const NEW = '<r><a>22</a></r>';
const read = (...path) => fs.readFileSync(join(...path), 'utf8');
const fails = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function sample(text = OLD) {
  const folder = scratchFolder();
  const file = join(folder, 'c.xml');
  fs.writeFileSync(file, text);
  return { folder, file };
}

const SAVERS = [
  ['editXml', (file, options) => editXml(file, (doc) => doc.requireElement('//a').setText(22), options)],
  ['writeXml', (file, options) => writeXml(file, parseXml(NEW), options)],
  ['writeXmlSync', async (file, options) => writeXmlSync(file, parseXml(NEW), options)],
  ['editXmlStream', (file, options) => editXmlStream(file, 'a', (a) => a.setText(22), options)],
];

/** `cur` leads to `rel/v2`, so `cur/../c.xml` is `rel/c.xml`, and `c.xml` is unrelated. */
function releases() {
  const { folder, file } = sample('<unrelated/>');
  fs.mkdirSync(join(folder, 'rel/v2'), { recursive: true });
  fs.writeFileSync(join(folder, 'rel/c.xml'), OLD);
  fs.symlinkSync('rel/v2', join(folder, 'cur'));
  fs.symlinkSync('cur/../c.xml', join(folder, 'relative'));
  fs.symlinkSync(`${folder}/cur/../c.xml`, join(folder, 'absolute'));
  fs.symlinkSync('../c.xml', join(folder, 'rel/v2/up'));
  return { folder, unrelated: file };
}

describe.each(SAVERS)('%s', (_, save) => {
  test.each(['cur/../c.xml', 'relative', 'absolute', 'cur/up'])('writes the file that %s reads', async (path) => {
    const { folder, unrelated } = releases();
    await save(`${folder}/${path}`);
    expect([read(folder, 'rel/c.xml'), read(unrelated)]).toEqual([NEW, '<unrelated/>']);
  });

  test('tries a rename again, and then flushes the folder', async () => {
    const { folder, file } = sample();
    fs.renameSync.mockImplementationOnce(fails('EPERM')).mockImplementationOnce(fails('EBUSY'));
    await save(file);
    expect([read(file), fs.readdirSync(folder)]).toEqual([NEW, ['c.xml']]);
    const { mock } = fs.fsync.mock.calls.length > 0 ? fs.fsync : fs.fsyncSync;
    expect(fs.openSync).toHaveBeenLastCalledWith(folder, 'r');
    expect(mock.lastCall[0]).toBe(fs.openSync.mock.results.at(-1).value);
    expect(mock.invocationCallOrder.at(-1)).toBeGreaterThan(fs.renameSync.mock.invocationCallOrder.at(-1));
  });

  test('names the option that writes in place where no rename works', async () => {
    const { folder, file } = sample();
    const { ino } = fs.statSync(file);
    fs.renameSync.mockImplementation(fails('EXDEV'));
    const message = expect.stringMatching(/c\.xml cannot be replaced .* mounted .* in place, pass \{ atomic: false \}/);
    await expect(save(file)).rejects.toMatchObject({ code: 'CANNOT_REPLACE_FILE', message, cause: { code: 'EXDEV' } });
    expect([read(file), fs.readdirSync(folder)]).toEqual([OLD, ['c.xml']]);
    await save(file, { atomic: false });
    expect([read(file), fs.statSync(file).ino, fs.readdirSync(folder)]).toEqual([NEW, ino, ['c.xml']]);
  });

  test('in place, leaves the file whole when the disk is full', async () => {
    const { file } = sample();
    const fillUp = (descriptor, bytes, offset, length, position) => {
      realFs.writeSync(descriptor, bytes, offset, length, position);
      fails('ENOSPC')();
    };
    fs.write.mockImplementation(fillUp);
    fs.writeSync.mockImplementation(fillUp);
    await expect(save(file, { atomic: false })).rejects.toMatchObject({ code: 'ENOSPC' });
    expect(read(file)).toBe(OLD);
  });

  test('refuses null as options, and an atomic that is no boolean', async () => {
    const { file } = sample();
    await expect(save(file, null)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
    await expect(save(file, { atomic: 'no' })).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });

  test('names the option that a misspelt one stands for', async () => {
    const { file } = sample();
    await expect(save(file, { atomc: false })).rejects.toThrow('did you mean atomic?');
    await expect(readXml(file, { ignoreComment: true })).rejects.toThrow('did you mean ignoreComments?');
    expect(read(file)).toBe(OLD);
  });
});

test('reading refuses null as options, and an edit must be a function', async () => {
  const { file } = sample();
  await expect(readXml(file, null)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  await expect(editXml(file, null)).rejects.toMatchObject({ code: 'INVALID_INPUT' });
  await expect(editXmlStream(file, 'a')).rejects.toMatchObject({ code: 'INVALID_INPUT' });
});

test('readXml can be given to map', async () => {
  const { file } = sample();
  expect((await Promise.all([file, file].map(readXml))).map(String)).toEqual([OLD, OLD]);
});

test('an edit saves to the file that it read, though the link moves meanwhile', async () => {
  const { folder, unrelated } = releases();
  const link = join(folder, 'relative');
  await editXml(link, (doc) => {
    fs.rmSync(link);
    fs.symlinkSync(unrelated, link);
    doc.requireElement('//a').setText(22);
  });
  expect([read(folder, 'rel/c.xml'), read(unrelated)]).toEqual([NEW, '<unrelated/>']);
});

test('a new file is made where the system would make it, or not at all', async () => {
  const { folder } = releases();
  await writeXml(`${folder}/cur/../new.xml`, parseXml(NEW));
  expect(read(folder, 'rel/new.xml')).toBe(NEW);
  fs.symlinkSync('loop', join(folder, 'loop'));
  const before = fs.readdirSync(folder);
  for (const path of ['absent/../new.xml', 'new/', 'c.xml/', 'loop', 'rel']) {
    await expect(writeXml(`${folder}/${path}`, parseXml(NEW))).rejects.toMatchObject({ syscall: expect.any(String) });
  }
  expect([fs.readdirSync(folder), read(folder, 'c.xml')]).toEqual([before, '<unrelated/>']);
});

test('a file that stays busy is given up on', async () => {
  const { file } = sample();
  fs.renameSync.mockImplementation(fails('EBUSY'));
  await expect(writeXml(file, parseXml(NEW))).rejects.toThrow(/bind-mounted.*\(EBUSY\).*atomic: false/);
});

test('a folder that takes no new file is explained, and one that cannot be flushed is no fault', async () => {
  const { file } = sample();
  fs.openSync.mockImplementationOnce(fails('EACCES'));
  await expect(writeXml(file, parseXml(NEW))).rejects.toThrow(/in its folder \(EACCES\).*atomic: false/);
  fs.fsyncSync.mockImplementationOnce(realFs.fsyncSync).mockImplementationOnce(fails('EINVAL'));
  writeXmlSync(file, parseXml(NEW));
  expect(read(file)).toBe(NEW);
});

test.each(['', 'y'.repeat(1500)])('a large stream edit in place, to values of another length', async (value) => {
  const list = (text) => `<r>${Array.from({ length: 2500 }, (_, n) => `<a n="${n}"><b>${text}.</b></a>`).join('')}</r>`;
  const { file } = sample(list('x'.repeat(1000)));
  const failAtEnd = (a) => a.setText(a.getAttributeValue('n') === '2499' ? '\0' : '');
  await expect(editXmlStream(file, 'a', failAtEnd, { atomic: false })).rejects.toThrow(/U\+0000/);
  await editXmlStream(file, 'b', (b) => b.setText(`${value}.`), { atomic: false });
  expect(read(file) === list(value)).toBe(true);
});

describe.skipIf(process.platform === 'win32')('devices and pipes', () => {
  function opened(file, flags) {
    const descriptor = fs.openSync(file, flags);
    onTestFinished(() => fs.closeSync(descriptor));
    return descriptor;
  }

  test.each([
    ['a', `${OLD} one ${NEW}${NEW}${OLD} two`],
    ['w', ` one ${NEW}${NEW}${OLD} two`],
  ])('a descriptor opened as %s is written to where it stands', async (flags, expected) => {
    const { folder, file: log } = sample();
    const descriptor = opened(log, flags);
    // Just as /dev/stdout is a link to descriptor 1.
    const output = join(folder, 'stdout');
    fs.symlinkSync(`/dev/fd/${descriptor}`, output);
    fs.writeSync(descriptor, ' one ');
    await writeXml(output, parseXml(NEW));
    writeXmlSync(output, parseXml(NEW));
    await editXmlStream(sample().file, 'a', () => {}, { output });
    fs.writeSync(descriptor, ' two');
    expect(read(log)).toBe(expected);
  });

  test.runIf(process.platform === 'linux')('an edit through a descriptor saves the file behind it', async () => {
    const { file } = sample();
    await editXml(`/dev/fd/${opened(file, 'r+')}`, (doc) => doc.requireElement('//a').detach());
    expect(read(file)).toBe('<r></r>');
  });

  test('pipes wait for their readers, and hold up nothing meanwhile', async () => {
    const folder = scratchFolder();
    const pipes = ['1', '2', '3', '4', '5'].map((name) => join(folder, name));
    execFileSync('mkfifo', pipes);
    const xml = `<r>${'x'.repeat(200_000)}</r>`;
    const writes = Promise.all(pipes.map((pipe) => writeXml(pipe, parseXml(xml))));
    for (const pipe of pipes) expect((await fs.promises.readFile(pipe, 'utf8')) === xml).toBe(true);
    await writes;
    expect(fs.statSync(pipes[0]).isFIFO()).toBe(true);
  });
});
