// Prepares the files of an XSD or RELAX NG schema for libxml2. Each reference is rewritten to an address of our own,
// so that libxml2 resolves nothing itself. Lines stay where they are, for its errors.
import { XML_NAMESPACE } from '@xmlwright/base';
import {
  referencedNamespaces,
  type SchemaDocument,
  type SchemaFiles,
  targetNamespaceOf,
  XSD_NAMESPACE,
  type XsdSet,
} from '@xmlwright/resources';
import { type Element, parseElement } from 'xmlwright';
import { escapeValue, standaloneXml } from './document-input.js';
import { InputFiles, inputAddress } from './input-files.js';

export const RELAX_NG_NAMESPACE = 'http://relaxng.org/ns/structure/1.0';

const RELAX_NG_REFERENCES = 'descendant-or-self::*[self::r:include or self::r:externalRef][@href]';
const START_TAG = /^<(?:[^>"']|"[^"]*"|'[^']*')*>/;

export async function relaxNgInput(files: SchemaFiles, main: SchemaDocument): Promise<InputFiles> {
  const addresses = new Map([[main, inputAddress(0)]]);
  const referencesIn = (root: Element): Element[] =>
    root.selectElements(RELAX_NG_REFERENCES, { namespaces: { r: RELAX_NG_NAMESPACE } });
  let input: InputFiles | undefined;
  for (const [document, address] of addresses) {
    const copy = copyOf(document);
    const copies = referencesIn(copy);
    for (const [index, element] of referencesIn(document.root).entries()) {
      const target = await files.read(element.selectString('@href').trim(), element, document);
      if (!addresses.has(target)) addresses.set(target, inputAddress(addresses.size));
      copies[index]?.setAttribute('href', addresses.get(target) as string);
    }
    const text = atItsLine(document, copy.asXML());
    input ??= new InputFiles(text, main.sourceName);
    input.add(address, document.sourceName, text);
  }
  return input as InputFiles;
}

/**
 * libxml2 starts in one schema and reads only one file for each namespace, where a WSDL or two imports may give
 * several. So each namespace gets a schema that includes its files, and libxml2 starts in one that imports those.
 */
export function xsdInput(set: XsdSet, sourceName: string): InputFiles {
  const members = membersByNamespace(set);
  const addresses = new Map<SchemaDocument | string, string>();
  const addressOf = (key: SchemaDocument | string): string => {
    if (!addresses.has(key)) addresses.set(key, inputAddress(addresses.size + 1));
    return addresses.get(key) as string;
  };
  const importOf = (uri: string): string =>
    `<import xmlns="${XSD_NAMESPACE}"${attribute('namespace', uri)} schemaLocation="${addressOf(uri)}"/>`;
  const schemaOf = (uri: string, children: string[]): string =>
    `<schema xmlns="${XSD_NAMESPACE}"${attribute('targetNamespace', uri)}>${children.join('')}</schema>`;

  const input = new InputFiles(schemaOf('urn:xmlwright:schemas', [...members.keys()].map(importOf)), sourceName);
  for (const [uri, documents] of members) {
    const includes = documents.map((document) => `<include schemaLocation="${addressOf(document)}"/>`);
    input.add(addressOf(uri), sourceName, schemaOf(uri, includes));
  }
  for (const [document, address] of addresses) {
    if (typeof document === 'string') continue;
    const copy = copyOf(document);
    const copies = copy.getChildren();
    for (const [index, element] of document.root.getChildren().entries()) {
      const location = copies[index]?.getAttribute('schemaLocation', '');
      const target = set.targets.get(element);
      if (element.getName() !== 'import') {
        if (target) location?.setText(addressOf(target));
      } else if (location) {
        // An import of a namespace that has no file gets an empty schema.
        const uri = importedNamespace(element);
        if (!members.has(uri)) input.add(addressOf(uri), sourceName, schemaOf(uri, []));
        location.setText(addressOf(uri));
      }
    }
    const imports = impliedImports(document, set)
      .filter((uri) => members.has(uri))
      .map(importOf)
      .join('');
    const text = copy.asXML().replace(START_TAG, (tag) => tag + imports);
    input.add(address, document.sourceName, atItsLine(document, text));
  }
  return input;
}

/** The files that make up each namespace. Of two imported files that define one name, the second is taken for a copy. */
function membersByNamespace(set: XsdSet): Map<string, SchemaDocument[]> {
  const members = new Map<string, SchemaDocument[]>();
  /** The file that defines each name of each namespace. */
  const owners = new Map<string, SchemaDocument>();
  const included = new Map<string, Set<SchemaDocument>>();
  const add = (document: SchemaDocument): void => {
    const uri = targetNamespaceOf(document);
    const known = included.get(uri) ?? new Set();
    if (known.has(document)) return;
    const parts = [...withIncludes(document, set)];
    const definitions = parts.flatMap((part) => definedNames(part).map((name) => [`${uri} ${name}`, part] as const));
    const isCopy = definitions.some(([name, part]) => (owners.get(name) ?? part) !== part);
    if (isCopy && !set.entries.includes(document)) return;
    for (const [name, part] of definitions) owners.set(name, part);
    included.set(uri, new Set([...known, ...parts]));
    members.set(uri, [...(members.get(uri) ?? []), document]);
    for (const part of parts) targetsIn(part, set, ['import']).forEach(add);
  };
  set.entries.forEach(add);
  const usesXmlAttributes = [...included.values()].some((parts) =>
    [...parts].some((part) => referencedNamespaces(part).has(XML_NAMESPACE)),
  );
  if (usesXmlAttributes) add(set.xmlAttributes);
  return members;
}

function withIncludes(document: SchemaDocument, set: XsdSet): Set<SchemaDocument> {
  const parts = new Set([document]);
  for (const part of parts) for (const target of targetsIn(part, set, ['include', 'redefine'])) parts.add(target);
  return parts;
}

const targetsIn = ({ root }: SchemaDocument, { targets }: XsdSet, names: readonly string[]): SchemaDocument[] =>
  root.getChildren().flatMap((child) => (names.includes(child.getName()) && targets.get(child)) || []);

/** Simple and complex types share one symbol space. */
const definedNames = ({ root }: SchemaDocument): string[] =>
  root
    .selectElements('*[@name]')
    .map((child) => `${child.getName().replace(/.*Type/, 'type')} ${child.getAttributeValue('name')}`);

const importedNamespace = (element: Element): string => element.getAttributeValue('namespace')?.trim() ?? '';

/** Schemas often leave out the import of the `xml:` attributes, and those in a WSDL their imports of each other. */
function impliedImports(document: SchemaDocument, { entries }: XsdSet): string[] {
  const imported = document.root.getChildren('import', XSD_NAMESPACE).map(importedNamespace);
  const candidates = [XML_NAMESPACE, ...(entries.includes(document) ? entries.map(targetNamespaceOf) : [])];
  const referenced = referencedNamespaces(document);
  return [...new Set(candidates)].filter(
    (uri) => referenced.has(uri) && !imported.includes(uri) && uri !== targetNamespaceOf(document),
  );
}

/** A copy that can be edited. Each `xml:base` is made neutral, or libxml2 would resolve our addresses against it. */
function copyOf({ root }: SchemaDocument): Element {
  const copy = parseElement(standaloneXml(root));
  for (const base of copy.selectNodes('descendant-or-self::*/@xml:base')) base.setText('.');
  return copy;
}

const atItsLine = ({ root }: SchemaDocument, xml: string): string =>
  '\n'.repeat((root.getLocation()?.line ?? 1) - 1) + xml;

const attribute = (name: string, value: string): string => (value ? ` ${name}="${escapeValue(value)}"` : '');
