// Collects the definitions from the files of a schema.
import {
  isUrl,
  loadXsdSet,
  type SchemaDocument,
  SchemaFileError,
  SchemaFiles,
  targetNamespaceOf,
  type XsdSet,
} from '@xmlwright/resources';
import type { Element } from 'xmlwright';
import { XmlGenerateError } from '../errors.js';
import type { GenerateOptions, XsdSource } from '../options.js';
import { Definitions } from './definitions.js';
import { SchemaNode } from './schema-node.js';
import { checkSyntax } from './syntax.js';

export async function loadDefinitions(source: XsdSource | Element, options: GenerateOptions): Promise<Definitions> {
  if (isUrl(source) && source.protocol !== 'file:') {
    const reason = 'cannot read the schema; it is not a file, and nothing is fetched';
    throw new XmlGenerateError('SCHEMA_NOT_FOUND', reason, source.href, null);
  }
  try {
    const files = new SchemaFiles(source, options);
    return new DefinitionCollector(await loadXsdSet(files, await files.main())).collect();
  } catch (error) {
    if (!(error instanceof SchemaFileError)) throw error;
    throw new XmlGenerateError(error.code, error.reason, error.sourceName, error.line);
  }
}

class DefinitionCollector {
  private readonly definitions = new Definitions();
  private readonly imports: SchemaNode[] = [];
  /** The namespace and text of each file that has been added. A chameleon include is added once for each namespace. */
  private readonly added = new Set<string>();

  constructor(private readonly set: XsdSet) {}

  collect(): Definitions {
    for (const entry of this.set.entries) this.addNamespace(entry);
    for (const node of this.imports) {
      const target = this.set.targets.get(node.element);
      if (!target) continue;
      checkNamespace(node, target, node.attribute('namespace') ?? '');
      this.addNamespace(target);
    }
    this.addNamespace(this.set.xmlAttributes);
    return this.definitions;
  }

  /** A second file for a namespace may be a copy of the first, so it may repeat definitions. */
  private addNamespace(document: SchemaDocument): void {
    const uri = targetNamespaceOf(document);
    this.add(document, uri, this.definitions.hasNamespace(uri));
  }

  private add({ root, sourceName }: SchemaDocument, targetNamespace: string, isCopy: boolean): void {
    const identity = `${targetNamespace} ${root.asXML()}`;
    if (this.added.has(identity)) return;
    this.added.add(identity);
    const schema = new SchemaNode(root, { root, sourceName, targetNamespace });
    checkSyntax(schema);
    this.definitions.schemas.push(schema);
    for (const child of schema.children) {
      if (child.tag === 'import') this.imports.push(child);
      else if (child.tag === 'include' || child.tag === 'redefine') this.include(child, isCopy);
      else if (child.tag !== 'notation') this.definitions.add(child, isCopy);
    }
  }

  private include(node: SchemaNode, isCopy: boolean): void {
    const location = node.requireAttribute('schemaLocation');
    const target = this.set.targets.get(node.element);
    if (!target) throw node.fault(`${node} must name a file, not ${location}`);
    if (targetNamespaceOf(target) !== '') checkNamespace(node, target, node.file.targetNamespace);
    this.add(target, node.file.targetNamespace, isCopy);
    for (const child of node.children) this.definitions.redefine(child);
  }
}

function checkNamespace(node: SchemaNode, target: SchemaDocument, uri: string): void {
  if (targetNamespaceOf(target) === uri) return;
  const [expected, actual] = [uri, targetNamespaceOf(target)].map((namespace) => namespace || 'no namespace');
  throw node.fault(`${node} expects a schema for ${expected}, but ${target.sourceName} is for ${actual}`);
}
