// Test files share their worker's modules, since loading the source again costs each about a second.
import { readFileSync } from 'node:fs';
import { afterAll, expect, vi } from 'vitest';

// A mock reaches only the modules that are loaded after it, and must not reach the next file's.
if (readFileSync(expect.getState().testPath, 'utf8').includes('vi.mock(')) {
  vi.resetModules();
  afterAll(() => void vi.resetModules());
}

afterAll(() => void vi.unstubAllEnvs().unstubAllGlobals().useRealTimers());
