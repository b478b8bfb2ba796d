// Finds all the files of an XML Schema, so that validation and the generator resolve them alike.
import { normalizeSpace, prefixOf, XML_NAMESPACE } from '@xmlwright/base';
import { type Element, parseElement } from 'xmlwright';
import { type SchemaDocument, SchemaFileError, type SchemaFiles } from './schema-files.js';

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';
export const WSDL_NAMESPACES: readonly string[] = ['http://schemas.xmlsoap.org/wsdl/', 'http://www.w3.org/ns/wsdl'];

const QNAME_ATTRIBUTES = new Set(['type', 'ref', 'base', 'itemType', 'memberTypes', 'substitutionGroup']);

const XML_ATTRIBUTES = `<schema xmlns="${XSD_NAMESPACE}" targetNamespace="${XML_NAMESPACE}">
  <attribute name="lang">
    <simpleType>
      <restriction base="token"><pattern value="([a-zA-Z]{1,8}(-[a-zA-Z0-9]{1,8})*)?"/></restriction>
    </simpleType>
  </attribute>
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

/** The files of an XML Schema, and how they name each other. */
export interface XsdSet {
  /** The schema that was given, or all the schemas of a WSDL. */
  readonly entries: readonly SchemaDocument[];
  /** The file that each `xs:include`, `xs:redefine` and `xs:import` names. An import may have none. */
  readonly targets: ReadonlyMap<Element, SchemaDocument>;
  /** A schema for the `xml:` attributes, which need no file. */
  readonly xmlAttributes: SchemaDocument;
}

export const targetNamespaceOf = ({ root }: SchemaDocument): string => attributeOf(root, 'targetNamespace') ?? '';

/** The namespaces of the components that a schema refers to by name. */
export function referencedNamespaces({ root }: SchemaDocument): Set<string> {
  const uris = new Set<string>();
  for (const element of root.selectElements('.//xs:*', { namespaces: { xs: XSD_NAMESPACE } })) {
    const references = element.getAttributes().filter((each) => QNAME_ATTRIBUTES.has(each.getQualifiedName()));
    if (references.length === 0) continue;
    const scope = new Map(Object.entries(element.getNamespacesInScope())).set('xml', XML_NAMESPACE);
    for (const reference of references) {
      for (const name of normalizeSpace(reference.getValue()).split(' ')) uris.add(scope.get(prefixOf(name)) ?? '');
    }
  }
  return uris;
}

/** Reads all that a schema or WSDL includes and imports. A file that is needed and missing is a `SchemaFileError`. */
export async function loadXsdSet(files: SchemaFiles, main: SchemaDocument): Promise<XsdSet> {
  const entries = isWsdl(main.root) ? await schemasOfWsdl(files, main, new Set()) : [main];
  if (entries.length === 0) {
    const line = main.root.getLocation()?.line ?? null;
    throw new SchemaFileError('INVALID_SCHEMA', 'the WSDL has no XML Schema in its <types>', main.sourceName, line);
  }
  const walker = new XsdWalker(files);
  for (const entry of entries) await walker.add(entry);
  await walker.addImportsByNamespace();
  const xmlAttributes = { root: parseElement(XML_ATTRIBUTES), sourceName: XML_NAMESPACE, base: main.base };
  return { entries, targets: walker.targets, xmlAttributes };
}

/** An import whose own location, if it has one, gave no file. */
interface OpenImport {
  readonly element: Element;
  readonly document: SchemaDocument;
  readonly failure?: SchemaFileError;
}

class XsdWalker {
  readonly targets = new Map<Element, SchemaDocument>();
  private readonly documents = new Set<SchemaDocument>();
  private readonly namespaces = new Set([XSD_NAMESPACE]);
  private readonly openImports: OpenImport[] = [];

  constructor(private readonly files: SchemaFiles) {}

  /** Adds a schema and the files that it names by location. */
  async add(document: SchemaDocument): Promise<void> {
    if (this.documents.has(document)) return;
    this.documents.add(document);
    this.namespaces.add(targetNamespaceOf(document));
    for (const element of document.root.getChildren(undefined, XSD_NAMESPACE)) {
      const isImport = element.getName() === 'import';
      if (!isImport && element.getName() !== 'include' && element.getName() !== 'redefine') continue;
      const location = locationOf(element);
      if (location === null) {
        if (isImport) this.openImports.push({ element, document });
        continue;
      }
      const target = await this.files.read(location, element, document).catch((failure: unknown) => {
        if (!isImport || !(failure instanceof SchemaFileError)) throw failure;
        this.openImports.push({ element, document, failure });
      });
      if (target) await this.link(element, target);
    }
  }

  /** Finds the namespaces that no file has given. An import without a file is no fault if another supplies it. */
  async addImportsByNamespace(): Promise<void> {
    const failures: [uri: string, error: unknown][] = [];
    for (const { element, document, failure } of this.openImports) {
      const uri = attributeOf(element, 'namespace') ?? '';
      if (this.namespaces.has(uri)) continue;
      let target = inlineSiblings(document).find((sibling) => targetNamespaceOf(sibling) === uri);
      if (!target && failure) failures.push([uri, failure]);
      else if (!target && uri !== '') {
        // An import that nothing uses needs no file, so `resolve` may fail at an address that is only a namespace.
        target = await this.readNamespace(uri, element, document).catch((error: unknown) => {
          if (referencedNamespaces(document).has(uri)) failures.push([uri, error]);
          return undefined;
        });
      }
      if (target) await this.link(element, target);
    }
    for (const [uri, error] of failures) if (uri !== XML_NAMESPACE && !this.namespaces.has(uri)) throw error;
  }

  private async readNamespace(uri: string, element: Element, document: SchemaDocument): Promise<SchemaDocument> {
    const target = await this.files.readNamespace(uri, element, document);
    if (targetNamespaceOf(target) === uri) return target;
    const reason = `resolve was asked for ${uri}, and gave a schema for ${targetNamespaceOf(target) || 'no namespace'}`;
    throw new SchemaFileError('INVALID_SCHEMA', reason, document.sourceName, element.getLocation()?.line ?? null);
  }

  private link(element: Element, target: SchemaDocument): Promise<void> {
    this.targets.set(element, target);
    return this.add(target);
  }
}

const isWsdl = (root: Element): boolean => WSDL_NAMESPACES.includes(root.getNamespaceURI() ?? '');

/** The schemas in the `types` of a WSDL 1.1 or 2.0 file, and in the files that it imports or includes. */
async function schemasOfWsdl(
  files: SchemaFiles,
  wsdl: SchemaDocument,
  seen: Set<SchemaDocument>,
): Promise<SchemaDocument[]> {
  if (seen.has(wsdl)) return [];
  seen.add(wsdl);
  // WSDL 1.1 may also import a schema as if it were another WSDL.
  if (!isWsdl(wsdl.root)) return [wsdl];
  const children = wsdl.root.getChildren(undefined, wsdl.root.getNamespaceURI() ?? '');
  const named = (name: string): Element[] => children.filter((child) => child.getName() === name);
  const types = named('types').flatMap((element) => element.getChildren(undefined, XSD_NAMESPACE));
  const schemas: SchemaDocument[] = [];
  for (const element of [...types, ...named('import'), ...named('include')]) {
    const location = locationOf(element) ?? attributeOf(element, 'location');
    if (element.getName() === 'schema') schemas.push({ ...wsdl, root: element });
    else if (location) schemas.push(...(await schemasOfWsdl(files, await files.read(location, element, wsdl), seen)));
  }
  return schemas;
}

/** The other schemas in the same `types` of a WSDL, for a schema that was given as an element. */
const inlineSiblings = (document: SchemaDocument): SchemaDocument[] =>
  (document.root.getParent()?.getChildren('schema', XSD_NAMESPACE) ?? []).map((root) => ({ ...document, root }));

/** A location such as `#types` names another inline schema, which is found by its namespace. */
function locationOf(element: Element): string | null {
  const location = attributeOf(element, 'schemaLocation');
  return location?.startsWith('#') ? null : location;
}

const attributeOf = (element: Element, name: string): string | null => element.getAttributeValue(name)?.trim() ?? null;
