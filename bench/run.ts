// Runs the benchmark against the built package. Usage: pnpm bench [SUITE...]
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { join } from 'node:path';
import { build } from 'esbuild';
import { OUT } from './measure.js';
import { compareSuite } from './suites/compare.js';
import { editSuite } from './suites/edit.js';
import { generateSuite } from './suites/generate.js';
import { growthSuite } from './suites/growth.js';
import { bindSuite, buildSuite, rewriteSuite, saxSuite, validateSuite, visitSuite } from './suites/in-process.js';
import { largeFileSuite } from './suites/large-file.js';
import { objectsSuite } from './suites/objects.js';
import { recordsSuite } from './suites/records.js';
import { repairSuite } from './suites/repair.js';
import { schematronSuite } from './suites/schematron.js';
import { xpathSuite } from './suites/xpath.js';
import { xsltSuite } from './suites/xslt.js';

const SUITES = new Map<string, () => void>([
  ['edit', editSuite],
  ['xpath', xpathSuite],
  ['visit', visitSuite],
  ['build', buildSuite],
  ['rewrite', rewriteSuite],
  ['sax', saxSuite],
  ['records', recordsSuite],
  ['objects', objectsSuite],
  ['bind', bindSuite],
  ['generate', generateSuite],
  ['compare', compareSuite],
  ['repair', repairSuite],
  ['validate', validateSuite],
  ['schematron', schematronSuite],
  ['xslt', xsltSuite],
  ['growth', growthSuite],
  ['large-file', largeFileSuite],
]);

const chosen = process.argv.length > 2 ? process.argv.slice(2) : [...SUITES.keys()];
const unknown = chosen.find((name) => !SUITES.has(name));
if (unknown) throw new Error(`there is no suite ${unknown}; the suites are ${[...SUITES.keys()].join(', ')}`);

// The subjects run on plain Node, and import each library as an installed package.
const subjects = join(import.meta.dirname, 'subjects');
await build({
  entryPoints: readdirSync(subjects, { recursive: true, encoding: 'utf8' })
    .filter((file) => file.endsWith('.ts'))
    .map((file) => join(subjects, file)),
  outdir: OUT,
  bundle: true,
  format: 'esm',
  platform: 'node',
  packages: 'external',
  external: ['xmlwright', 'xmlwright/*'],
});

console.log(`Node ${process.version}, ${cpus().length} × ${cpus()[0]?.model}, ${Math.round(totalmem() / 2 ** 30)} GiB`);
for (const name of chosen) SUITES.get(name)?.();
