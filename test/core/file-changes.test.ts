// A file that changes between the reading and the saving of an edit.
import * as fs from 'node:fs';
import { join } from 'node:path';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { editXml, editXmlStream, writeXml, writeXmlSync } from 'xmlwright/node';
import { scratchFolder } from '../support/scratch.js';

const CHANGED = { code: 'FILE_CHANGED' };
const read = (file) => fs.readFileSync(file, 'utf8');

function sample(text = '<r><a>0</a></r>') {
  const folder = scratchFolder();
  const file = join(folder, 'a.xml');
  fs.writeFileSync(file, text);
  return { folder, file };
}

const inTree = (file, edit, options) => editXml(file, (doc) => edit(doc.requireElement('//a')), options);
const inStream = (file, edit, options) => editXmlStream(file, 'a', edit, options);

const thenSet = (action) => (a) => {
  action();
  a.setText('mine');
};

describe.each([
  ['editXml', inTree, {}],
  ['editXml in place', inTree, { atomic: false }],
  ['editXmlStream', inStream, {}],
  ['editXmlStream in place', inStream, { atomic: false }],
])('%s', (_, edit, options) => {
  const OTHER = '<r><a>9</a></r>';

  test.each([
    ['written to, with its size and time kept', (file) => fs.writeFileSync(file, OTHER) ?? fs.utimesSync(file, 1, 1)],
    ['replaced', (file) => fs.writeFileSync(`${file}~`, OTHER) ?? fs.renameSync(`${file}~`, file)],
  ])('leaves a file that was %s', async (_, change) => {
    const { folder, file } = sample();
    fs.utimesSync(file, 1, 1);
    await expect(
      edit(
        file,
        thenSet(() => change(file)),
        options,
      ),
    ).rejects.toMatchObject(CHANGED);
    expect([read(file), fs.readdirSync(folder)]).toEqual([OTHER, ['a.xml']]);
  });

  test('notices a change to a file that was last written long ago', async () => {
    const { file } = sample();
    await new Promise((resolve) => setTimeout(resolve, 20));
    vi.useFakeTimers({ toFake: ['Date'], now: Date.now() + 60_000 });
    onTestFinished(() => vi.useRealTimers());
    await expect(
      edit(
        file,
        thenSet(() => fs.writeFileSync(file, OTHER)),
        options,
      ),
    ).rejects.toMatchObject(CHANGED);
    expect(
      await edit(
        file,
        thenSet(() => {}),
        options,
      ),
    ).toBe(true);
  });

  test('does not bring back a file that was removed', async () => {
    const { folder, file } = sample();
    await expect(
      edit(
        file,
        thenSet(() => fs.rmSync(file)),
        options,
      ),
    ).rejects.toMatchObject(CHANGED);
    expect(fs.readdirSync(folder)).toEqual([]);
  });

  test('saves over a file that was only touched', async () => {
    const { file } = sample();
    expect(
      await edit(
        file,
        thenSet(() => fs.utimesSync(file, 1, 1)),
        options,
      ),
    ).toBe(true);
    expect(read(file)).toBe('<r><a>mine</a></r>');
  });

  test('reports a malformed file that has not changed as malformed', async () => {
    const { folder, file } = sample('<r><a>');
    await expect(edit(file, () => {}, options)).rejects.toMatchObject({ name: 'XmlParseError' });
    expect(fs.readdirSync(folder)).toEqual(['a.xml']);
  });
});

test('a file that was read half-written is reported as changed', async () => {
  const { file } = sample('<r><a/><b');
  await expect(inStream(file, () => fs.writeFileSync(file, '<r/>'))).rejects.toMatchObject(CHANGED);
});

describe.each([writeXml, writeXmlSync])('a checkpoint of the document that is being edited', (write) => {
  test('is saved at once, and the later edits follow it', async () => {
    const { file } = sample();
    const hasChanged = await editXml(file, async (doc) => {
      for (const value of [1, 2]) {
        doc.requireElement('//a').setText(value);
        await write(file, doc);
        expect(read(file)).toBe(`<r><a>${value}</a></r>`);
      }
      doc.getRootElement().addElement('b');
    });
    expect([hasChanged, read(file)]).toEqual([true, '<r><a>2</a><b/></r>']);
  });

  test.each([
    [2, true],
    [0, false],
  ])('gives way to the last value, %i, even if it is not awaited', async (last, hasChanged) => {
    const { file } = sample();
    const edit = (doc) => {
      void write(file, doc.requireElement('//a').setText(1).getDocument());
      doc.requireElement('//a').setText(last);
    };
    expect([await editXml(file, edit), read(file)]).toEqual([hasChanged, `<r><a>${last}</a></r>`]);
  });

  test('keeps its format if the edit changes nothing', async () => {
    const { file } = sample();
    expect(await editXml(file, (doc) => write(file, doc, { layout: 'pretty' }))).toBe(false);
    expect(read(file)).toMatch(/^<r>\n {2}<a>/);
  });

  test("replaces no other program's change, before or after it", async () => {
    const { file } = sample();
    const before = (doc) => fs.writeFileSync(file, '<r><a>9</a></r>') ?? write(file, doc);
    await expect(editXml(file, before)).rejects.toMatchObject(CHANGED);
    const after = async (doc) => {
      await write(file, doc);
      fs.writeFileSync(file, '<other/>');
      doc.requireElement('//a').setText(1);
    };
    await expect(editXml(file, after)).rejects.toMatchObject(CHANGED);
    expect(read(file)).toBe('<other/>');
  });
});
