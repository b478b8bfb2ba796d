import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { installInto } from '../support/install.js';

// Not among the devDependencies, which npm installs for everyone who installs from a git URL.
const TOOLS = [
  '@vercel/nft@1.11.23',
  'edge-runtime@4.0.1',
  'jest@30.5.2',
  'jest-environment-jsdom@30.5.2',
  'typescript@5.0.4',
  'webpack@5.114.1',
];

/** Provides `tools`, a project with those installed. */
export default async function setup({ provide }) {
  const folder = mkdtempSync(join(tmpdir(), 'xmlwright-'));
  await installInto(join(folder, 'tools'), '--ignore-scripts', ...TOOLS);
  provide('tools', join(folder, 'tools'));
  return () => rmSync(folder, { recursive: true, force: true });
}
