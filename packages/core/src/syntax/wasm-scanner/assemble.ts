// A script that compiles `assembly` into `code.ts`. The compiler is 100 MB, so its output is committed and only this
// script fetches it. An argument names another file to write.
import { execSync } from 'node:child_process';
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import * as chars from '../chars.js';
import * as token from '../token.js';
import * as memory from './memory.js';

const COMPILER = 'assemblyscript@0.28.20';
const PAGES = Math.ceil(memory.MEMORY_CELLS / 16_384);
const FLAGS = [
  '-O3 --noAssert --runtime stub --enable simd',
  // Warning 112 is about vectors that a module exports, and ours stay inside.
  '--disableWarning 112',
  `--memoryBase ${memory.LITERALS * 4} --initialMemory ${PAGES} --maximumMemory ${PAGES}`,
].join(' ');

/** AssemblyScript cannot read all of TypeScript, so it is given only the numbers that these modules export. */
function numbersOf(module: object): string {
  const numbers = Object.entries(module).filter(([, value]) => typeof value === 'number');
  return numbers.map(([name, value]) => `export const ${name}: i32 = ${value};\n`).join('');
}

/** `cells.ts`, with WebAssembly's integers and memory in place of JavaScript's numbers and arrays. */
const indexLayout = (): string =>
  readFileSync(join(import.meta.dirname, '../cells.ts'), 'utf8')
    .replace('type Int = number;', 'type Int = i32;')
    .replace('type CellArray = Int32Array;', "import { CellArray } from './wasm-scanner/assembly/primitives';")
    .replaceAll(".js';", "';");

const folder = mkdtempSync(join(tmpdir(), 'xmlwright-'));
try {
  cpSync(join(import.meta.dirname, 'assembly'), join(folder, 'wasm-scanner/assembly'), { recursive: true });
  writeFileSync(join(folder, 'cells.ts'), indexLayout());
  for (const [path, module] of Object.entries({ chars, token, 'wasm-scanner/memory': memory })) {
    writeFileSync(join(folder, `${path}.ts`), numbersOf(module));
  }
  const command = `npx --yes --package ${COMPILER} asc wasm-scanner/assembly/index.ts --outFile out.wasm ${FLAGS}`;
  execSync(command, { cwd: folder, stdio: 'inherit' });
  const code = readFileSync(join(folder, 'out.wasm')).toString('base64');
  writeFileSync(
    process.argv[2] ?? join(import.meta.dirname, 'code.ts'),
    `// Generated from \`assembly\` by \`pnpm assemble\`. Do not edit.\nexport const WASM_BASE64: string =\n  '${code}';\n`,
  );
} finally {
  rmSync(folder, { recursive: true, force: true });
}
