import { readFileSync } from 'node:fs';
import instantiate from 'libxml2-wasm/lib/libxml2raw.mjs';
import { expect, test } from 'vitest';
import { startLibxml2, TESTED_VERSION } from '../../packages/validate/src/libxml2/internals.js';

const refusal = {
  code: 'ENGINE_FAILED',
  message: expect.stringContaining(`npm install libxml2-wasm@${TESTED_VERSION}`),
};

test('the installed libxml2-wasm is the one whose internals we follow', () => {
  const { version } = JSON.parse(
    readFileSync(new URL('../../node_modules/libxml2-wasm/package.json', import.meta.url)),
  );
  expect(version, 'follow "Upgrading libxml2-wasm" in CONTRIBUTING.md').toBe(TESTED_VERSION);
});

test('a build that lacks a function is refused', async () => {
  const lacking = async (settings) => Object.assign(await instantiate(settings), { _xmlCtxtReadMemory: undefined });
  await expect(startLibxml2(lacking)).rejects.toMatchObject(refusal);
});

test('a build whose error struct has other offsets is refused', async () => {
  const shifted = async (settings) => {
    const lib = await instantiate(settings);
    const { addFunction } = lib;
    lib.addFunction = (callback, signature) =>
      addFunction(signature === 'vii' ? (data, error) => callback(data, error + 4) : callback, signature);
    return lib;
  };
  await expect(startLibxml2(shifted)).rejects.toMatchObject(refusal);
});
