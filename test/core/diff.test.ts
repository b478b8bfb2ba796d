import { execFileSync } from 'node:child_process';
import { chmodSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test } from 'vitest';
import { Document, Element, editXml, editXmlStream, parseXml, readXml, writeXml, writeXmlSync } from 'xmlwright/node';
import { scratchFolder } from '../support/scratch.js';

const setA = (doc) => doc.requireElement('//a').setText('ü').getDocument();

function expectToApply(patch, name, before, after) {
  for (const [tool, ...args] of [
    ['git', '-c', 'core.autocrlf=false', 'apply'],
    ['patch', '-p1', '--fuzz=0'],
  ]) {
    const cwd = scratchFolder();
    if (before !== null) writeFileSync(join(cwd, name), before);
    execFileSync(tool, args, { cwd, input: patch, stdio: 'pipe' });
    expect(readFileSync(join(cwd, name)), tool).toEqual(Buffer.from(after));
  }
}

describe('asDiff', () => {
  test('is a unified diff of the edit', () => {
    expect(setA(parseXml('<r>\n<a>1</a>\n</r>\n')).asDiff()).toBe(
      '--- a/document.xml\n+++ b/document.xml\n@@ -1,3 +1,3 @@\n <r>\n-<a>1</a>\n+<a>ü</a>\n </r>\n',
    );
  });

  test.each([
    ['a byte-order mark and CR LF', '\ufeff<r>\r\n<a>é</a>\r\n</r>', 'utf8'],
    ['blank lines before the declaration', '\n\n<?xml version="1.0"?>\n<a/>\n', 'utf8'],
    ["XML 1.1's line ends", '<?xml version="1.1"?>\n<r>\u0085<b/>\u2028\n<a/></r>\n', 'utf8'],
    ['an encoding that lacks the new character', '<?xml version="1.0" encoding="US-ASCII"?>\n<a/>\n', 'utf8'],
    ['Latin-1, if it is written in Latin-1', '<?xml version="1.0" encoding="ISO-8859-1"?>\n<r>é\n<a/></r>', 'latin1'],
  ])('is empty before an edit, and applies after one, with %s', (_, text, encoding) => {
    const bytes = Buffer.from(text, encoding);
    for (const doc of [parseXml(bytes), parseXml(text)]) {
      expect(doc.asDiff()).toBe('');
      const patch = Buffer.from(setA(doc).asDiff({ path: './a b.xml' }), encoding);
      expectToApply(patch, 'a b.xml', bytes, doc.toBytes());
    }
  });

  test('is empty for an unedited document in UTF-16', () => {
    const text = '<?xml version="1.0" encoding="UTF-16"?><a/>';
    expect([text, Buffer.from(`\ufeff${text}`, 'utf16le')].map((input) => parseXml(input).asDiff())).toEqual(['', '']);
  });

  test('shows what a format or a parse option changes', () => {
    const text = '<r><!--c--><a/></r>\n';
    const format = { layout: 'pretty' };
    expectToApply(parseXml(text).asDiff({ format }), 'document.xml', text, parseXml(text).toBytes(format));
    expectToApply(parseXml(text, { ignoreComments: true }).asDiff(), 'document.xml', text, '<r><a/></r>\n');
  });

  test('creates the file of a new document', () => {
    const doc = new Document(new Element('a'));
    expectToApply(doc.asDiff({ path: 'é.xml' }), 'é.xml', null, doc.toBytes());
  });

  test('names a file from the working folder, however it was read', async () => {
    const [home, folder] = [process.cwd(), scratchFolder()];
    mkdirSync(join(folder, 'sub'));
    writeFileSync(join(folder, 'sub/a.xml'), '<a/>');
    process.chdir(folder);
    onTestFinished(() => process.chdir(home));
    for (const path of ['./sub/a.xml', 'sub/../sub/a.xml', join(folder, 'sub/a.xml'), pathToFileURL('sub/a.xml')]) {
      expect(setA(await readXml(path)).asDiff()).toMatch(/^--- a\/sub\/a\.xml\n\+\+\+ b\/sub\/a\.xml\n/);
    }
    expect(setA(parseXml('<a/>', { sourceName: 'b.xml' })).asDiff()).toMatch(/^--- a\/b\.xml\n/);
  });

  test.each([null, { layout: 'pretty' }, { path: '' }, { path: 1 }, { format: 'pretty' }])('refuses %j', (options) => {
    expect(() => parseXml('<a/>').asDiff(options)).toThrow(expect.objectContaining({ code: 'INVALID_OPTION' }));
  });
});

describe.each([
  ['editXml', (file, edit, options) => editXml(file, (doc) => edit(doc.requireElement('//a')), options)],
  ['editXmlStream', (file, edit, options) => editXmlStream(file, 'a', edit, options)],
])('a dry run of %s', (_, edit) => {
  function sample() {
    const folder = scratchFolder();
    const file = join(folder, 'a.xml');
    writeFileSync(file, '<r><a>1</a></r>');
    onTestFinished(() =>
      expect([readFileSync(file, 'utf8'), readdirSync(folder)]).toEqual(['<r><a>1</a></r>', ['a.xml']]),
    );
    return file;
  }

  test('says whether the file would change, even if it is read-only', async () => {
    const file = sample();
    chmodSync(file, 0o444);
    expect(await edit(file, (a) => a.setText(1), { dryRun: true })).toBe(false);
    expect(await edit(file, (a) => a.setText(2), { dryRun: true, output: `${file}.new` })).toBe(true);
  });

  test.each([writeXml, writeXmlSync])('leaves out a save of the file from inside', async (write) => {
    const file = sample();
    expect(await edit(file, (a) => a.setText(2) && write(file, parseXml('<b/>')), { dryRun: true })).toBe(true);
  });

  test.each([{ dryRun: 'true' }, { dryrun: true }, { dry_run: true }])('refuses %j', async (options) => {
    await expect(edit(sample(), (a) => a.setText(2), options)).rejects.toMatchObject({ code: 'INVALID_OPTION' });
  });
});
