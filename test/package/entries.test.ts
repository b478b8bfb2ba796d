import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { basename, join } from 'node:path';
import { describe, expect, inject, test } from 'vitest';
import { USE_LAZY_PARTS } from '../support/bundle.js';
import { ENTRY_POINTS, node, ROOT, run } from '../support/install.js';
import { expectMainJobToRun } from '../support/main-job.js';

const { bare } = inject('installed');
const DIST = join(bare, 'node_modules/xmlwright/dist');
const built = (file) => readFileSync(join(DIST, file), 'utf8');

/** With this flag Node, like Jest, cannot require an ES module, and so gets the CommonJS build. */
const AS_COMMONJS = '--no-experimental-require-module';

test('the main job runs when installed from npm pack, with no install script', () => expectMainJobToRun(bare));

test('require and import give the same objects, for every entry point', async () => {
  const program = `Promise.all(${JSON.stringify(ENTRY_POINTS)}.map(async (entry) => {
      const imported = Object.entries(await import(entry));
      return imported.length > 0 && imported.every(([name, value]) => require(entry)[name] === value);
    })).then((results) => console.log(JSON.stringify(results)));`;
  expect(JSON.parse(await node(bare, 'commonjs', program))).toEqual(ENTRY_POINTS.map(() => true));
});

test('the CommonJS build has the same exports', async () => {
  const program = `console.log(${JSON.stringify(ENTRY_POINTS)}.map((entry) => Object.keys(require(entry)).sort()).join(';'))`;
  expect(await node(bare, 'commonjs', program, AS_COMMONJS)).toBe(await node(bare, 'commonjs', program));
});

describe.each([
  ['the ES modules', []],
  ['the CommonJS build', [AS_COMMONJS]],
])('in %s', (_, flags) => {
  test.each(['xmlwright', 'xmlwright/node'])('%s loads its lazy parts into one copy of the classes', async (entry) => {
    const program = `const main = require('${entry}');
      const { parseXml } = main;
      ${USE_LAZY_PARTS}
      const b = require('xmlwright/bind');
      let fault;
      try { legacy.evaluate('1 ! nowhere()'); } catch (error) { fault = error; }
      console.log(lazyResult, legacy.evaluate('/r ! .')[0] instanceof main.Element, fault instanceof main.XPathError,
        b.element('a', {}).marshal({}) instanceof main.Element, b.XmlBindError === main.XmlBindError,
        require('xmlwright/lite').Element === main.Element);`;
    expect(await node(bare, 'commonjs', program, ...flags)).toBe('日本 true true true true true\n');
  });
});

test("`.dom` is of the user's own slimdom", async () => {
  const program = `import { Document } from 'slimdom';
    import { parseXml } from 'xmlwright';
    console.log(parseXml('<r/>').dom instanceof Document);`;
  expect(await node(bare, 'module', program)).toBe('true\n');
});

test('XPath 3.1 and legacy encodings are loaded only when used', async () => {
  const program = `const { parseXml } = require('xmlwright');
    const loaded = () => ['fontoxpath', 'exodus'].filter((name) => Object.keys(require.cache).some((path) => path.includes('node_modules/' + name) || path.includes('@' + name)));
    parseXml(Buffer.from('<r/>')).selectNodes('//r');
    const before = loaded();
    ${USE_LAZY_PARTS}
    console.log(JSON.stringify([before, loaded()]));`;
  expect(JSON.parse(await node(bare, 'commonjs', program))).toEqual([[], ['fontoxpath', 'exodus']]);
});

test('the main job compiles few files, and nothing of XPath 3.1 or the legacy encodings', async () => {
  writeFileSync(join(bare, 'few.xml'), '<r><t/></r>');
  writeFileSync(
    join(bare, 'few.js'),
    `import { Session } from 'node:inspector';
    const session = new Session();
    session.connect();
    session.on('Debugger.scriptParsed', ({ params: { url } }) => url.includes('node_modules') && console.log(url));
    session.post('Debugger.enable');
    const { editXml } = await import('xmlwright/node');
    await editXml('few.xml', (doc) => doc.requireElement('//t').setText('b'));`,
  );
  const files = (await run(bare, process.execPath, 'few.js')).trim().split('\n');
  expect(files.map((url) => basename(url)).sort()).toEqual([
    'core.js',
    'index.js',
    'load-parts.cjs',
    'node.js',
    'slimdom.esm.js',
  ]);
  const core = built('core.js');
  expect(core.match(/XQueryX|koi8/)?.[0]).toBeUndefined();
  expect(core.match(/\P{ASCII}/u)?.[0]).toBeUndefined();
  expect(core.indexOf('\0')).toBe(-1);
});

/** The source files that a built file holds. Rolldown puts a comment before each. */
const sourcesIn = (file) => [...new Set(built(file).match(/(?<=^\/\/(?:#region)? )packages\/\S+$/gm))];

test('the main job loads code of no package but base, xpath and core', () => {
  const packages = ['core.js', 'index.js', 'node.js'].flatMap(sourcesIn).map((source) => source.split('/')[1]);
  expect(new Set(packages)).toEqual(new Set(['base', 'xpath', 'core']));
});

test('each source file is in one built file, so that all entry points share its classes and state', () => {
  const modules = readdirSync(DIST).filter((file) => file.endsWith('.js'));
  // A lazy part has its own copy of code that the core does not use.
  for (const files of [modules, ['core.js', 'xpath31.cjs', 'legacy.cjs']]) {
    const sources = files.flatMap(sourcesIn);
    expect(sources).toContain('packages/base/src/xml-error.ts');
    expect(sources.filter((source, index) => sources.indexOf(source) !== index)).toEqual([]);
  }
});

test.each(ENTRY_POINTS.filter((entry) => entry !== 'xmlwright/lite'))('%s gives lite the lazy parts', async (entry) => {
  const program = `import '${entry}'; import { parseXml } from 'xmlwright/lite'; ${USE_LAZY_PARTS} console.log(lazyResult);`;
  expect(await node(bare, 'module', program)).toBe('日本\n');
});

test.each(['xmlwright', 'xmlwright/lite'])(
  'in %s, a subclass may have methods of any one letter, or of a private name',
  async (entry) => {
    const program = `import { Element, XmlStreamWriter } from '${entry}';
    class Writer extends XmlStreamWriter {}
    class Item extends Element {}
    for (const letter of [...'abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ', 'sink', 'rules']) {
      Writer.prototype[letter] = function (text) { return this.startElement(letter).text(text).endElement(); };
      Item.prototype[letter] = () => { throw new Error('the library called ' + letter); };
    }
    await new Writer(process.stdout, { declaration: false }).startElement('r').p('1').e('2').endElement().flush();
    const item = new Item('item');
    item.addElement('a');
    console.log(item.selectNodes('a').length);`;
    expect(await node(bare, 'module', program)).toBe('<r><p>1</p><e>2</e></r>1\n');
  },
);

test("the built code has the source's names and indentation", () => {
  const source = readFileSync(join(ROOT, 'packages/core/src/tree/element.ts'), 'utf8');
  const parameter = /^ {2}setText\((\w+)/m.exec(source)[1];
  expect(built('core.js')).toContain(`\n\tsetText(${parameter}) {\n\t\t`);
});

test.each([
  ['has WebAssembly', '', 1],
  ['has none', 'delete globalThis.WebAssembly;', 0],
  ['may not compile it', 'WebAssembly.Module = function () { throw new WebAssembly.CompileError(); };', 0],
])('a large document is read where the host %s', async (_, prepare, instances) => {
  const program = `let instances = 0;
    WebAssembly.Instance = class extends WebAssembly.Instance { id = ++instances; };
    ${prepare}
    const { parseEvents, parseXml } = require('xmlwright');
    const xml = '<r>' + '<a k="1">x</a>'.repeat(5000) + '</r>';
    console.log(parseXml(xml).selectNumber('count(//a[@k=1])'), [...parseEvents(xml)].length, instances);`;
  expect(await node(bare, 'commonjs', program)).toBe(`5000 15004 ${instances}\n`);
});

test('a missing engine gives its install command', async () => {
  const program = `const doc = require('xmlwright').parseXml('<r xmlns:x="http://www.w3.org/1999/XSL/Transform" x:version="3.0"/>');
    const say = ({ message }) => console.log(message);
    require('xmlwright/validate').loadSchema('<!ELEMENT r EMPTY>').catch(say).then(() => require('xmlwright/xslt').transform(doc, doc)).catch(say);`;
  expect(await node(bare, 'commonjs', program)).toMatch(/npm install libxml2-wasm.*\n.*npm install saxon-js/);
});

describe('xmlwright/lite', () => {
  test('names the entry point that has what it lacks, and gains it when that is imported', async () => {
    const program = `import * as lite from 'xmlwright/lite';
      const { parseXml } = lite;
      const doc = parseXml(Buffer.from('\\ufeff<r>é</r>', 'utf16le'));
      const declared = (label) => Buffer.from('<?xml version="1.0" encoding="' + label + '"?><r/>');
      const uses = [
        () => doc.selectString('upper-case(/r)'),
        () => doc.selectNodes('/r ! .'),
        () => lite.compileXPath('/r', { version: '3.1' }),
        () => doc.getRootElement().matches('*:r'),
        () => parseXml(declared('ISO-8859-1')),
        () => parseXml(declared('Shift_JIS')),
        () => parseXml(declared('UTF-8'), { encoding: 'windows-1252' }),
        () => [...lite.parseEvents(declared('EUC-JP'))],
        () => doc.toBytes({ encoding: 'KOI8-R' }),
      ];
      const attempt = (use) => {
        try { use(); return 'works'; } catch (error) { return error instanceof lite.XmlError && error.code + ' ' + error.message; }
      };
      const [text, alone] = [doc.selectString('/r'), uses.map(attempt)];
      const main = await import('xmlwright');
      const isSameApi = Object.keys(main).join() === Object.keys(lite).join();
      console.log(JSON.stringify({ text, alone, withMain: uses.map(attempt), isSameApi }));`;
    const advice = expect.stringMatching(
      /^ENGINE_MISSING 'xmlwright\/lite' has only .*import from 'xmlwright' instead/,
    );
    expect(JSON.parse(await node(bare, 'module', program))).toEqual({
      text: 'é',
      alone: Array(9).fill(advice),
      withMain: Array(9).fill('works'),
      isSameApi: true,
    });
  });

  test('gives the results of the main entry point, also when that arrives in mid-work', async () => {
    const work = (first, second) => `const { parseXml } = await import('${first}');
      const records = Array.from({ length: 1200 }, (_, n) => '\\n  <a id="' + n + '" xml:id="i' + n + '"><v>é' + (n % 7) + '</v></a>');
      const doc = parseXml(Buffer.from('<r>' + records.join('') + '\\n</r>'));
      const root = doc.getRootElement();
      const round = (from) => {
        for (let n = from; n < from + 20; n++) {
          const a = doc.requireElement('//a[@id = $n]', { variables: { n } });
          console.log(a.getUniquePath(), root.indexOf(a), a.getText(), doc.selectString('/r/a[300]/@id'), root.getChild('none'));
          if (n % 2) a.detach();
          else root.insertContent(700, a.clone().setAttribute('id', n + 1));
        }
        for (const path of ['count(//a[v = //a[last()]/v])', 'id("i9")', '//v[2]', 'count(//@id)', 'sum(r//a/@id)'])
          console.log(doc.selectString(path));
        console.log(Buffer.from(doc.toBytes()).toString());
      };
      round(0);
      root.dom.removeChild(root.dom.firstElementChild);
      round(900);
      await import('${second}');
      round(1000);`;
    const [fromLite, fromMain] = [work('xmlwright/lite', 'xmlwright'), work('xmlwright', 'xmlwright/lite')];
    expect(await node(bare, 'module', fromLite)).toBe(await node(bare, 'module', fromMain));
  });

  test.each(['xmlwright/lite', 'xmlwright'])('a search in %s builds only the nodes on its way', async (entry) => {
    const program = `import { parseXml } from '${entry}';
      const doc = parseXml('<r>' + '<a><c/><c/><c/></a>'.repeat(50) + '<b>found</b></r>', { limits: { nodes: 120 } });
      try { console.log(doc.selectString('//b')); } catch ({ code }) { console.log(code); }`;
    expect(await node(bare, 'module', program)).toContain('found');
  });

  test('shows where a slip in XPath 1.0 is', async () => {
    const program = `import { compileXPath } from 'xmlwright/lite';
      try { compileXPath('//a[@b=]'); } catch ({ message }) { console.log(message); }`;
    expect(await node(bare, 'module', program)).toMatch(/\(expected .*\n {2}\/\/a\[@b=\]\n {9}\^\n$/);
  });
});
