import { cpSync, mkdirSync, readFileSync, symlinkSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { Extractor, ExtractorConfig } from '@microsoft/api-extractor';
import { expect, inject, test } from 'vitest';
import { ROOT, run, tool } from '../support/install.js';
import { scratchFolder } from '../support/scratch.js';

const { bare } = inject('installed');
const installed = join(bare, 'node_modules/xmlwright');
const { exports } = JSON.parse(readFileSync(join(installed, 'package.json'), 'utf8'));
const ENTRIES = [
  'node',
  'bind',
  'validate',
  'xslt',
  'generate',
  'repair',
  'canonical',
  'objects',
  'catalog',
  'include',
];

function reportOf(entry) {
  const folder = scratchFolder();
  // The extractor takes all that lies under node_modules for another package, so it reads a copy.
  cpSync(installed, folder, { recursive: true });
  writeFileSync(join(folder, 'package.json'), '{ "name": "copy", "type": "module" }');
  symlinkSync(join(bare, 'node_modules'), join(folder, 'node_modules'), 'junction');
  const types = join(folder, exports[`./${entry}`].types);
  const compilerOptions = {
    strict: true,
    module: 'nodenext',
    target: 'es2022',
    lib: ['es2022'],
    types: [],
    skipLibCheck: true,
  };
  const config = ExtractorConfig.prepare({
    configObjectFullPath: undefined,
    packageJsonFullPath: join(folder, 'package.json'),
    configObject: {
      projectFolder: folder,
      mainEntryPointFilePath: types,
      newlineKind: 'lf',
      compiler: { overrideTsconfig: { compilerOptions, files: [types] } },
      apiReport: {
        enabled: true,
        reportFileName: entry,
        reportFolder: folder,
        reportTempFolder: folder,
        includeForgottenExports: true,
      },
      messages: {
        extractorMessageReporting: { default: { logLevel: 'none' } },
        tsdocMessageReporting: { default: { logLevel: 'none' } },
      },
    },
  });
  Extractor.invoke(config, {
    localBuild: true,
    messageCallback: (message) => Object.assign(message, { handled: true }),
  });
  const report = readFileSync(join(folder, `${entry}.api.md`), 'utf8');
  return `${report
    .slice(report.indexOf('```ts') + 6, report.lastIndexOf('```'))
    .replace(/^\/\/ @public\n/gm, '')
    .trim()}\n`;
}

/** The only uses of `any`. The source gives the reason beside each. */
const LOOSE_TYPES = [
  'type Replacement = Value | ((match: string, ...rest: any[]) => Value);',
  'export type AnyTypeKey = any;',
  'type Context = any;',
  '    [key: string]: any;',
];

// The report of xmlwright/node holds all of xmlwright. After a change that is meant, run `pnpm api`.
test.each(ENTRIES)('xmlwright/%s is as its report says, documented and free of any', async (entry) => {
  const report = reportOf(entry);
  const flaws = report.match(/.*(?:\(undocumented\)\n.*|\bany\b.*)/g) ?? [];
  expect(flaws.filter((line) => !LOOSE_TYPES.includes(line))).toEqual([]);
  await expect(report).toMatchFileSnapshot(join(ROOT, `api/${entry}.txt`));
});

test('xmlwright/node adds only the functions for files', async () => {
  const program = `const main = require('xmlwright');
    console.log(Object.entries(require('xmlwright/node')).filter(([name, value]) => main[name] !== value).map(([name]) => name).join())`;
  expect(await run(bare, process.execPath, '--input-type=commonjs', '-e', program)).toBe(
    'editXml,editXmlStream,readXml,readXmlSync,writeXml,writeXmlSync\n',
  );
});

test.each([['es2022'], ['es2022,dom']])('the types compile under --strict with only %s', async (lib) => {
  const folder = join(bare, lib);
  mkdirSync(folder);
  const program = `import { type Node, parseXml, streamElements } from 'xmlwright';
    ${ENTRIES.map((entry) => `export * as ${entry} from 'xmlwright/${entry}';`).join('\n')}
    export * as lite from 'xmlwright/lite';
    const node: Node | null = parseXml('<r/>').selectSingleNode('/r');
    export const name: string | undefined = node?.kind === 'element' ? node.getName() : undefined;
    // @ts-expect-error A node of unknown kind has no children to ask for.
    node?.getChildren();
    export const records = streamElements(${lib.includes('dom') ? "new ReadableStream<Uint8Array>(), 'a', { signal: new AbortController().signal }" : "'', 'a'"});`;
  writeFileSync(join(folder, 'use.ts'), program);
  expect(await tool(folder, 'tsc', '--strict', '--noEmit', '--module', 'nodenext', '--lib', lib, 'use.ts')).toBe('');
});
