// Test files share their worker's modules, since loading the source again costs each about a second.
import { readFileSync } from 'node:fs';
import { afterAll, expect, vi } from 'vitest';
// Tests of the xpath package import it directly, and it gets its 3.1 engine from the main entry point.
import 'xmlwright';

// A mock reaches only the modules that are loaded after it, and must not reach the next file's.
if (readFileSync(expect.getState().testPath, 'utf8').includes('vi.mock(')) {
  vi.resetModules();
  afterAll(() => void vi.resetModules());
}

afterAll(() => void vi.unstubAllEnvs().unstubAllGlobals().useRealTimers());
