import { fileURLToPath } from 'node:url';
import { defineConfig } from 'vitest/config';
import tsconfig from './tsconfig.json' with { type: 'json' };

const alias = Object.entries(tsconfig.compilerOptions.paths).map(([name, [path]]) => ({
  find: new RegExp(`^${name}$`),
  replacement: fileURLToPath(new URL(String(path), import.meta.url)),
}));

/** These projects test the packed package, installed outside the checkout. */
const installed = (name: string, ...setups: string[]) => ({
  test: {
    name,
    include: [`test/${name}/*.test.ts`],
    globalSetup: ['test/support/install.ts', ...setups],
    testTimeout: 600_000,
  },
});

export default defineConfig({
  test: {
    // The default leaves one core idle, which is half of a small machine.
    maxWorkers: '100%',
    projects: [
      {
        resolve: { alias },
        test: {
          name: 'source',
          include: ['test/**/*.test.ts'],
          exclude: ['test/package/**', 'test/toolchains/**', 'test/browser/**'],
          isolate: false,
          setupFiles: 'test/support/share-modules.ts',
          testTimeout: 120_000,
          hookTimeout: 120_000,
        },
      },
      installed('package'),
      installed('toolchains', 'test/toolchains/setup.ts'),
      installed('browser'),
    ],
  },
});
