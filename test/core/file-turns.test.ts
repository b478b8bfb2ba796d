import { AsyncLocalStorage } from 'node:async_hooks';
import { readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join, relative } from 'node:path';
import { setImmediate } from 'node:timers/promises';
import { pathToFileURL } from 'node:url';
import { describe, expect, test, vi } from 'vitest';
import { editXml, editXmlStream, parseXml, readXml, writeXml, writeXmlSync } from 'xmlwright/node';
import { scratchFolder } from '../support/scratch.js';

const NESTED = { code: 'NESTED_EDIT' };
const read = (file) => readFileSync(file, 'utf8');

function sample() {
  const file = join(scratchFolder(), 'a.xml');
  writeFileSync(file, '<r><a>0</a></r>');
  return file;
}

const appending = (text) => async (a) => {
  await setImmediate();
  a.setText(a.getText() + text);
};
const inTree = (file, edit) => editXml(file, (doc) => edit(doc.requireElement('//a')));
const inStream = (file, edit) => editXmlStream(file, 'a', edit);

test('calls for one file take turns in order, however they name it', async () => {
  const file = sample();
  symlinkSync(file, `${file}.link`);
  const results = await Promise.allSettled([
    inTree(file, appending('lost')),
    writeXml(`${file}.link`, parseXml('<r><a>1</a></r>')),
    inTree(pathToFileURL(file), appending(2)),
    inStream(relative('.', file), appending(3)),
    inTree(file, (a) => a.setText('\0')),
    inTree(`${file}.link`, appending(4)),
  ]);
  expect(results.map(({ status, value }) => value ?? status)).toEqual([
    true,
    'fulfilled',
    true,
    true,
    'rejected',
    true,
  ]);
  expect(read(file)).toBe('<r><a>1234</a></r>');
});

test('a file that is not there yet has its queue, and a write saves the tree as it was at the call', async () => {
  const file = `${sample()}.new`;
  const doc = parseXml('<r><a>1</a></r>');
  const calls = [
    editXmlStream(sample(), 'a', () => {}, { output: file }),
    writeXml(file, doc),
    inTree(file, appending(2)),
  ];
  doc.requireElement('//a').setText('later');
  await Promise.all(calls);
  expect(read(file)).toBe('<r><a>12</a></r>');
});

describe.each([
  ['editXml', inTree],
  ['editXmlStream', inStream],
])('inside %s', (_, edit) => {
  test.each([inTree, inStream])('an edit of the same file is an error', async (inner) => {
    const file = sample();
    await expect(edit(file, () => inner(file, appending(1)))).rejects.toMatchObject(NESTED);
    const throughAnother = () => setImmediate().then(() => edit(sample(), () => inner(file, appending(1))));
    await expect(edit(file, throughAnother)).rejects.toMatchObject(NESTED);
    await edit(file, appending(2));
    expect(read(file)).toBe('<r><a>02</a></r>');
  });

  test('of two edits that would wait for each other, one fails', async () => {
    const files = [sample(), sample()];
    const results = await Promise.allSettled(
      files.map((file, index) => edit(file, () => edit(files[1 - index], appending(1)))),
    );
    expect(results.map(({ value, reason }) => reason?.code ?? value).sort()).toEqual(['NESTED_EDIT', false]);
  });

  test('other files can be edited, and its own read', async () => {
    const [log, ...files] = [sample(), sample(), sample()];
    const note = async (file) => edit(log, appending((await readXml(file)).getValue()));
    await Promise.all(files.map((file) => edit(file, () => note(file))));
    expect(read(log)).toBe('<r><a>000</a></r>');
  });

  test.each([writeXml, writeXmlSync])(
    'a write to the same file is made, and never silently replaced',
    async (write) => {
      const file = sample();
      expect(await edit(file, () => write(file, parseXml('<r><a>1</a></r>')))).toBe(false);
      expect(read(file)).toBe('<r><a>1</a></r>');
      await expect(edit(file, (a) => a.setText(2) && write(file, parseXml('<b/>')))).rejects.toMatchObject(NESTED);
      expect(read(file)).toBe('<b/>');
    },
  );

  test('a call that is put off until the edit is over takes its turn', async () => {
    const file = sample();
    const gate = { open() {} };
    let later = null;
    await edit(sample(), async () => {
      await edit(file, () => {
        later = new Promise((open) => Object.assign(gate, { open })).then(() => edit(file, appending(2)));
      });
      await edit(file, (a) => gate.open() ?? appending(1)(a));
      await later;
    });
    expect(read(file)).toBe('<r><a>012</a></r>');
  });
});

test('an edit may save its own document', async () => {
  const file = sample();
  expect(await editXml(file, (doc) => doc.requireElement('//a').setText(1) && writeXml(file, doc))).toBe(true);
  expect(read(file)).toBe('<r><a>1</a></r>');
});

test('promises are no longer tracked once the last edit is over', async () => {
  const disable = vi.spyOn(AsyncLocalStorage.prototype, 'disable');
  await inTree(sample(), async () => {
    await inTree(sample(), () => {});
    expect(disable).not.toHaveBeenCalled();
  });
  expect(disable).toHaveBeenCalledOnce();
  disable.mockRestore();
});
