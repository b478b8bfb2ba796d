// Follows includes, redefines and imports, and collects what the files define.
import { XML_NAMESPACE } from '@xmlwright/base';
import { XSD_NAMESPACE } from '../components.js';
import { XmlGenerateError } from '../errors.js';
import type { GenerateOptions, XsdSource } from '../options.js';
import { Definitions } from './definitions.js';
import { type SchemaFile, SchemaNode } from './schema-node.js';
import { addressOf, fileOf, nameOfFile, relativeFile, rootOf, Unavailable } from './source.js';
import { checkSyntax } from './syntax.js';

const XML_ATTRIBUTES = `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${XML_NAMESPACE}">
  <attribute name="lang" type="token"/>
  <attribute name="base" type="anyURI"/>
  <attribute name="id" type="ID"/>
  <attribute name="space">
    <simpleType>
      <restriction base="token"><enumeration value="default"/><enumeration value="preserve"/></restriction>
    </simpleType>
  </attribute>
  <attributeGroup name="specialAttrs">
    <attribute ref="xml:base"/><attribute ref="xml:lang"/><attribute ref="xml:space"/><attribute ref="xml:id"/>
  </attributeGroup>
</schema>`;

export async function loadDefinitions(source: XsdSource, { resolve }: GenerateOptions): Promise<Definitions> {
  const url = fileOf(source);
  const sourceName = url ? nameOfFile(url) : '<schema>';
  const loader = new Loader(resolve);
  try {
    await loader.add(open(source, url?.href ?? '', sourceName), false);
  } catch (error) {
    if (!(error instanceof Unavailable)) throw error;
    throw new XmlGenerateError('SCHEMA_NOT_FOUND', `cannot read the schema; ${error.message}`, sourceName, null);
  }
  await loader.addImports();
  await loader.add(open(XML_ATTRIBUTES, XML_NAMESPACE), true);
  return loader.definitions;
}

function open(source: XsdSource, address: string, name = address): SchemaFile {
  const url = fileOf(source);
  const sourceName = url ? nameOfFile(url) : name;
  const root = rootOf(source, sourceName);
  return { root, sourceName, address, url, targetNamespace: root.getAttributeValue('targetNamespace')?.trim() ?? '' };
}

class Loader {
  readonly definitions = new Definitions();
  private readonly imports: SchemaNode[] = [];
  private readonly opened = new Map<string, SchemaFile>();
  /** A file can come by two addresses, and the first has none, so files are told apart by their text. */
  private readonly added = new Set<string>();

  constructor(private readonly resolve: GenerateOptions['resolve']) {}

  async add(file: SchemaFile, isCopy: boolean): Promise<void> {
    const identity = `${file.targetNamespace} ${file.root.asXML()}`;
    if (this.added.has(identity)) return;
    this.added.add(identity);
    const schema = new SchemaNode(file.root, file);
    checkSyntax(schema);
    this.definitions.schemas.push(schema);
    for (const child of schema.children) {
      if (child.tag === 'import') this.imports.push(child);
      else if (child.tag === 'include' || child.tag === 'redefine') await this.include(child, isCopy);
      else if (child.tag !== 'notation') this.definitions.add(child, isCopy);
    }
  }

  /** An import that cannot be read is no fault if another gives its namespace. */
  async addImports(): Promise<void> {
    const failures: [uri: string, fault: Error][] = [];
    for (const node of this.imports) {
      const uri = node.attribute('namespace') ?? '';
      const location = node.attribute('schemaLocation');
      const isKnown = this.definitions.hasNamespace(uri);
      if (location === null && (isKnown || uri === '')) continue;
      const file = await this.fetch(node, location ?? uri, location === null);
      if (file instanceof Error) {
        if (location !== null && uri !== XML_NAMESPACE && uri !== XSD_NAMESPACE) failures.push([uri, file]);
      } else if (file.targetNamespace === uri) {
        await this.add(file, isKnown);
      } else {
        throw wrongNamespace(node, file, uri);
      }
    }
    for (const [uri, fault] of failures) if (!this.definitions.hasNamespace(uri)) throw fault;
  }

  private async include(node: SchemaNode, isCopy: boolean): Promise<void> {
    const { targetNamespace } = node.file;
    const file = await this.fetch(node, node.requireAttribute('schemaLocation'), false);
    if (file instanceof Error) throw file;
    if (file.targetNamespace !== '' && file.targetNamespace !== targetNamespace)
      throw wrongNamespace(node, file, targetNamespace);
    await this.add({ ...file, targetNamespace }, isCopy);
    for (const child of node.children) this.definitions.redefine(child);
  }

  /** The file that `node` names, or the error to throw if it turns out to be needed. */
  private async fetch(node: SchemaNode, reference: string, isNamespace: boolean): Promise<SchemaFile | Error> {
    const address = isNamespace ? reference : addressOf(reference, node.file.address);
    const beside = isNamespace ? null : relativeFile(reference, node.file.url);
    let [tried, reason] = [
      address,
      this.resolve ? 'the resolve option gave nothing for it' : 'supply it through the resolve option',
    ];
    for (const sourceOf of [() => beside, () => this.resolve?.(address)]) {
      const source = this.opened.has(address) ? null : await sourceOf();
      try {
        if (source !== null && source !== undefined) this.opened.set(address, open(source, address));
      } catch (error) {
        if (!(error instanceof Unavailable)) throw error;
        [tried, reason] = [nameOfFile(source as URL), error.message];
      }
    }
    return this.opened.get(address) ?? node.fault(`cannot read ${tried}; ${reason}`, 'SCHEMA_NOT_FOUND');
  }
}

function wrongNamespace(node: SchemaNode, { sourceName, targetNamespace }: SchemaFile, uri: string): Error {
  const [expected, actual] = [uri, targetNamespace].map((namespace) => namespace || 'no namespace');
  return node.fault(`${node} expects a schema for ${expected}, but ${sourceName} is for ${actual}`);
}
