import { transformSync } from 'esbuild';
import { expect } from 'vitest';
import { compareXml, Document, parseXml } from 'xmlwright';
import * as b from 'xmlwright/bind';
import { generateBindings } from 'xmlwright/generate';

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
export async function load(schema, options?) {
  const text = await generateBindings(schema, options);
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
