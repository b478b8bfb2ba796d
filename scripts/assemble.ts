// Compiles `packages/core/assembly`. The compiler is 100 MB, so its output is committed and only this script gets it.
import { execSync } from 'node:child_process';
import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { LITERALS, MEMORY_CELLS } from '../packages/core/src/syntax/repeat-memory.js';
import { ROOT } from './build/entries.js';

const COMPILER = 'assemblyscript@0.28.20';
const CORE = join(ROOT, 'packages/core');
const SHARED_MODULES = ['cells', 'chars', 'repeat-memory', 'token'];
const PAGES = Math.ceil(MEMORY_CELLS / 16_384);
const FLAGS = [
  '-O3 --noAssert --runtime stub --enable simd',
  // That one is about vectors that a module exports, and ours stay inside.
  '--disableWarning 112',
  `--memoryBase ${LITERALS * 4} --initialMemory ${PAGES} --maximumMemory ${PAGES}`,
].join(' ');

/** AssemblyScript cannot read all of TypeScript, so it is given only the numbers that a module exports. */
async function numbersOf(module: string): Promise<string> {
  const exported = Object.entries(await import(`../packages/core/src/syntax/${module}.js`));
  const numbers = exported.filter(([, value]) => typeof value === 'number');
  return numbers.map(([name, value]) => `export const ${name}: i32 = ${value};\n`).join('');
}

async function compileIn(folder: string): Promise<Buffer> {
  cpSync(join(CORE, 'assembly'), join(folder, 'assembly'), { recursive: true });
  mkdirSync(join(folder, 'src/syntax'), { recursive: true });
  for (const module of SHARED_MODULES) writeFileSync(join(folder, `src/syntax/${module}.ts`), await numbersOf(module));
  const command = `npx --yes --package ${COMPILER} asc assembly/index.ts --outFile out.wasm ${FLAGS}`;
  execSync(command, { cwd: folder, stdio: 'inherit' });
  return readFileSync(join(folder, 'out.wasm'));
}

const folder = mkdtempSync(join(tmpdir(), 'xmlwright-'));
try {
  const code = (await compileIn(folder)).toString('base64');
  const header = '// Written by `scripts/assemble.ts` from `packages/core/assembly`. Do not edit.';
  writeFileSync(
    process.argv[2] ?? join(CORE, 'src/syntax/repeat-code.ts'),
    `${header}\nexport const REPEAT_CODE: string =\n  '${code}';\n`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
