import { closeSync, existsSync, openSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { gunzipSync } from 'node:zlib';
import { OUT } from './measure.js';

const TYPES = ['java', 'xml', 'node', 'sql'];

/** About 200 bytes. */
const tutorial = (
  n: number,
): string => `  <tutorial tutId="${String(n).padStart(2, '0')}" type="${TYPES[n % TYPES.length]}">
    <title>Tutorial number ${n}</title>
    <description>An introduction to topic ${n % 997} &amp; more</description>
    <pages>${n % 400}</pages>
  </tutorial>
`;

export function writeTutorials(file: string, count: number): void {
  const descriptor = openSync(file, 'w');
  writeFileSync(descriptor, '<?xml version="1.0" encoding="UTF-8"?>\n<tutorials>\n');
  for (let first = 1; first <= count; first += 10_000) {
    const batch = Array.from({ length: Math.min(10_000, count - first + 1) }, (_, i) => tutorial(first + i));
    writeFileSync(descriptor, batch.join(''));
  }
  writeFileSync(descriptor, '</tutorials>\n');
  closeSync(descriptor);
}

function cached(name: string, write: (file: string) => void): string {
  const file = join(OUT, name);
  if (existsSync(file)) return file;
  write(`${file}.part`);
  renameSync(`${file}.part`, file);
  return file;
}

export const tutorials = (count: number): string =>
  cached(`tutorials-${count}.xml`, (file) => writeTutorials(file, count));

export function fromDebian(file: string, debianPackage: string): string {
  if (existsSync(file)) return file;
  throw new Error(`${file} is missing; it comes with Debian's package ${debianPackage}`);
}

export const gio = (): string => fromDebian('/usr/share/gir-1.0/Gio-2.0.gir', 'libgirepository1.0-dev');

export const kanjidic = (): string =>
  cached('kanjidic2.xml', (file) =>
    writeFileSync(file, gunzipSync(readFileSync(fromDebian('/usr/share/edict/kanjidic2.xml.gz', 'kanjidic-xml')))),
  );
