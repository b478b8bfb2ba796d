import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { transformSync } from 'esbuild';
import { expect } from 'vitest';
import { compareXml, Document, parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { generateBindings } from 'xmlwright/generate';
import { scratchFolder } from '../support/scratch.js';

export const XSI = 'xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance"';

export const xsd = (body, attributes = '') =>
  `<xs:schema xmlns:xs="http://www.w3.org/2001/XMLSchema" ${attributes}>\n${body}\n</xs:schema>`;

/** The attributes of a schema whose elements are all in one namespace. */
export const inNamespace = (uri) => `targetNamespace="${uri}" xmlns="${uri}" elementFormDefault="qualified"`;

/** A schema whose root `<r>` has the given content model and attributes. */
export const rootWith = (content, rest = '', attributes = '') =>
  xsd(`${rest}\n<xs:element name="r"><xs:complexType>${content}</xs:complexType></xs:element>`, attributes);

export const from = (files) => ({ resolve: (address) => files[address] });

/** What the generated module exports, and its text. */
export const load = async (schema, options?) => evaluate(await generateBindings(schema, options));

export function evaluate(text) {
  const module = { exports: {} };
  new Function('module', 'require', transformSync(text, { loader: 'ts', format: 'cjs' }).code)(module, () => b);
  return { ...module.exports, text };
}

/** The value of a document, which must be written back with nothing lost and update nothing. */
export function roundTrip({ unmarshal, marshal, update }, xml) {
  const doc = parseXml(xml.replace(/\n +/g, ''));
  const root = unmarshal(doc, { strict: true });
  const written = parseXml(new Document(marshal(structuredClone(root))).asXML());
  expect(compareXml(doc, written)).toEqual([]);
  expect(unmarshal(written)).toEqual(root);
  expect(update(doc, structuredClone(root))).toBe(false);
  return root.value;
}

/** Runs the compiler on some files, with the project's settings. */
export function compile(sources) {
  const folder = scratchFolder();
  const root = join(import.meta.dirname, '../..');
  const files = {
    'package.json': '{ "type": "module" }',
    'tsconfig.json': JSON.stringify({
      extends: join(root, 'tsconfig.json'),
      compilerOptions: { typeRoots: [join(root, 'node_modules/@types')] },
      include: ['*.ts'],
    }),
    ...sources,
  };
  for (const [name, text] of Object.entries(files)) writeFileSync(join(folder, name), text);
  const tsc = join(dirname(createRequire(import.meta.url).resolve('typescript/package.json')), 'bin/tsc');
  return spawnSync(process.execPath, [tsc, '-p', folder], { encoding: 'utf8' });
}
