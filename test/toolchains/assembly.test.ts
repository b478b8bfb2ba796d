import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { ROOT, tool } from '../support/install.js';
import { scratchFolder } from '../support/scratch.js';

test('the committed WebAssembly is what its source compiles to; if not, run `pnpm assemble`', async () => {
  const fresh = join(scratchFolder(), 'code.ts');
  await tool(ROOT, 'tsx', 'packages/core/src/syntax/wasm-scanner/assemble.ts', fresh);
  const committed = join(ROOT, 'packages/core/src/syntax/wasm-scanner/code.ts');
  expect(readFileSync(committed, 'utf8')).toBe(readFileSync(fresh, 'utf8'));
});
