// Serverless hosts and Next.js deploy only the files that a tracer finds, and it may pick other conditions than Node.
import { cpSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { join } from 'node:path';
import { expect, inject, test } from 'vitest';
import { run } from '../support/install.js';
import { scratchFolder } from '../support/scratch.js';

const { full } = inject('installed');
const { nodeFileTrace } = createRequire(join(inject('tools'), 'package.json'))('@vercel/nft');

const USE = `const doc = parseXml(Buffer.from('<?xml version="1.0" encoding="koi8-r"?><r>\\xc4\\xc1</r>', 'latin1'));
  console.log(doc.selectString('upper-case(/r)'));`;

test.each([
  ['traced-main.mjs', "import { parseXml } from 'xmlwright';"],
  ['traced-node.mjs', "import { parseXml } from 'xmlwright/node';"],
  ['traced-main.cjs', "const { parseXml } = require('xmlwright');"],
  ['traced-node.cjs', "const { parseXml } = require('xmlwright/node');"],
  ['traced-bind.cjs', "require('xmlwright/bind'); const { parseXml } = require('xmlwright/lite');"],
])('%s runs from only the files that were traced', async (program, imports) => {
  writeFileSync(join(full, program), `${imports}\n${USE}`);
  const { fileList } = await nodeFileTrace([join(full, program)], { base: full });
  const deployed = scratchFolder();
  for (const file of fileList) cpSync(join(full, file), join(deployed, file));
  expect((await run(deployed, process.execPath, program)).trim()).toBe('ДА');
});
