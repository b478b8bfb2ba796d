import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { USE_LAZY_PARTS } from '../support/bundle.js';
import { ROOT, run } from '../support/install.js';

const { full } = inject('installed');
const tools = inject('tools');

const IMPORTS = {
  fs: 'node:fs',
  url: 'node:url',
  vm: 'node:vm',
  main: 'xmlwright',
  lite: 'xmlwright/lite',
  files: 'xmlwright/node',
  b: 'xmlwright/bind',
  validate: 'xmlwright/validate',
  xslt: 'xmlwright/xslt',
  repair: 'xmlwright/repair',
};

/** A user's tests. */
const SUITE = `
const { parseXml } = main;

test('XPath 3.1 and Shift_JIS', () => {
  ${USE_LAZY_PARTS}
  expect(lazyResult).toBe('日本');
  expect(legacy.evaluate('/r ! .')[0]).toBeInstanceOf(lite.Element);
  expect(() => legacy.evaluate('1 ! nowhere()')).toThrow(main.XPathError);
  expect(legacy.evaluate('$m?a', { variables: { m: { a: 1 } } })).toEqual([1]);
});

test.each([
  ['ISO-8859-1', [0xe9], 'é'],
  ['windows-1252', [0x80], '€'],
  ['Shift_JIS', [0x93, 0xfa], '日'],
  ['UTF-8', [0xc3, 0xa9], 'é'],
])('a file in %s', async (label, bytes, text) => {
  const holding = (content) =>
    Buffer.from([...Buffer.from('<?xml version="1.0" encoding="' + label + '"?><r>'), ...content, ...Buffer.from('</r>')]);
  fs.writeFileSync('file.xml', holding(bytes));
  await files.editXml(url.pathToFileURL('file.xml'), (doc) => doc.getRootElement().setText(doc.selectString('/r') + text));
  expect([...fs.readFileSync('file.xml')]).toEqual([...holding([...bytes, ...bytes])]);
});

test('bytes from another realm', async () => {
  const bytes = vm.runInNewContext('Uint8Array.of(60, 114, 62, 233, 60, 47, 114, 62)');
  for (const input of [bytes, bytes.buffer]) {
    expect(parseXml(input, { encoding: 'ISO-8859-1' }).selectString('/r')).toBe('é');
    const records = [];
    for await (const record of main.streamElements(input, 'r', { encoding: 'ISO-8859-1' })) records.push(record.getText());
    expect(records).toEqual(['é']);
  }
  const Blob = b.element('blob', { data: b.text(b.base64) });
  expect(Blob.marshal({ data: bytes.subarray(0, 3) }).getText()).toBe('PHI+');
});

test('validation and XSLT', async () => {
  fs.writeFileSync('r.dtd', '<!ELEMENT r EMPTY>');
  const schema = await validate.loadSchema(url.pathToFileURL('r.dtd'));
  expect(['<r/>', '<r>a</r>'].map((xml) => schema.validate(parseXml(xml)).valid)).toEqual([true, false]);
  const sheet = '<o xsl:version="3.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform"><xsl:value-of select="/r"/></o>';
  expect(await xslt.transform(parseXml('<r>é</r>'), sheet)).toContain('<o>é</o>');
}, 120_000);

test('repair', () => {
  const { output } = repair.repairXml(Buffer.from('<r>&eacute; \\xe9</r>', 'latin1'));
  expect(parseXml(output).selectString('/r')).toBe('é é');
});

test('snapshots', () => {
  const [first, second] = parseXml('<r><a k="1"/><a>2</a></r>').selectNodes('//a');
  expect(first).toMatchSnapshot();
  expect({ second }).toMatchSnapshot();
});
`;

const HEADERS = {
  'suite.test.cjs': Object.entries(IMPORTS).map(([name, from]) => `const ${name} = require('${from}');`),
  'suite.test.js': Object.entries(IMPORTS).map(([name, from]) => `import * as ${name} from '${from}';`),
};

const JEST = [join(tools, 'node_modules/jest/bin/jest.js'), '--config={"transform":{}}', '--ci=false', '--no-cache'];
const JSDOM = `--env=${join(tools, 'node_modules/jest-environment-jsdom')}`;
const VM_MODULES = '--experimental-vm-modules';

test.each([
  ['Jest, CommonJS', 'suite.test.cjs', JEST],
  ['Jest, CommonJS, jsdom', 'suite.test.cjs', [...JEST, JSDOM]],
  ['Jest, ES modules', 'suite.test.js', [VM_MODULES, ...JEST]],
  ['Jest, ES modules, jsdom', 'suite.test.js', [VM_MODULES, ...JEST, JSDOM]],
  ['vitest', 'suite.test.js', [join(ROOT, 'node_modules/vitest/vitest.mjs'), 'run', '--globals', '--update']],
])("a user's tests pass in %s, and a snapshot is the XML", async (name, file, args) => {
  const folder = join(full, name.replace(/\W+/g, '-'));
  mkdirSync(folder);
  writeFileSync(join(folder, 'package.json'), '{ "type": "module" }');
  writeFileSync(join(folder, file), HEADERS[file].join('\n') + SUITE);
  await run(folder, process.execPath, ...args);
  const snapshots = readFileSync(join(folder, '__snapshots__', `${file}.snap`), 'utf8');
  expect(snapshots).toContain('`"<a k="1"/>"`');
  expect(snapshots).toContain('"second": "<a>2</a>"');
});
