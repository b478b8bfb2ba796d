import { spawnSync } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { tmpdir } from 'node:os';
import { dirname, join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';

const root = join(import.meta.dirname, '../..');
const node = (...args) => spawnSync(process.execPath, args, { cwd: root, encoding: 'utf8' });
const example = (...args) => node('--import', 'tsx', 'examples/personnel.ts', ...args);

const sample = readFileSync(join(root, 'examples/data/personnel.xml'), 'utf8');
const hired = sample.replace(
  '</Personnel>',
  `
  <Employee type='permanent'>
    <Name>Mei Okafor</Name>
    <Id>933</Id>
    <Age>29</Age>
    <Skill>TypeScript</Skill>
    <Skill>XML</Skill>
  </Employee>
</Personnel>`,
);

function temporaryFile(content) {
  const folder = mkdtempSync(join(tmpdir(), 'bind-'));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  writeFileSync(join(folder, 'personnel.xml'), content);
  return join(folder, 'personnel.xml');
}

test('the inferred types are as pinned', () => {
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  expect(node(tsc, '-p', 'test/bind/types')).toMatchObject({ stdout: '', status: 0 });
});

test('the example prints the sample with one more employee', () => {
  expect(example()).toMatchObject({ stdout: hired, status: 0 });
});

test('the example saves the file that it is given', () => {
  const file = temporaryFile(sample);
  expect(example(file).status).toBe(0);
  expect(readFileSync(file, 'utf8')).toBe(hired);
});

test('the example leaves a file that does not fit', () => {
  const bad = sample.replace('34', '3x');
  const file = temporaryFile(bad);
  expect(example(file)).toMatchObject({ stderr: expect.stringContaining('Employee[1]/Age (line 7)'), status: 1 });
  expect(readFileSync(file, 'utf8')).toBe(bad);
});
