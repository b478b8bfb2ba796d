import { type Base, baseOf, type SchemaDocument, SchemaFileError, type SchemaFiles } from '@xmlwright/resources';
import type { Element } from 'xmlwright';

const XSLT_NAMESPACE = 'http://www.w3.org/1999/XSL/Transform';

/** An element of a schema, with the content of the files that it includes among its children. */
export class SchemaElement {
  /** The local name in Schematron, `xsl:` and the local name in XSLT, or `null` in any other namespace. */
  readonly name: string | null;
  readonly content: (SchemaElement | string)[] = [];

  constructor(
    readonly element: Element,
    readonly file: SchemaDocument,
    /** The namespace of the schema's root, which is that of ISO Schematron or of Schematron 1.5. */
    readonly namespace: string | null,
  ) {
    const [uri, local] = [element.getNamespaceURI() ?? '', element.getName()];
    this.name = uri === namespace ? local : uri === XSLT_NAMESPACE ? `xsl:${local}` : null;
  }

  /** What the references in this element are relative to. */
  get base(): Base {
    const { base } = this.file;
    // A schema that was given as a tree has no address, but its document may have one.
    return baseOf(this.element, base.address === '' ? undefined : base);
  }

  /** The children in Schematron or XSLT. The standard has a validator ignore those in other namespaces. */
  children(...names: string[]): SchemaElement[] {
    return this.content.filter(
      (child): child is SchemaElement =>
        typeof child !== 'string' && child.name !== null && (names.length === 0 || names.includes(child.name)),
    );
  }

  optional(attribute: string): string | null {
    return this.element.getAttributeValue(attribute);
  }

  required(attribute: string): string {
    const value = this.optional(attribute);
    if (value === null) throw this.invalid(`<${this.name}> needs the attribute ${attribute}`);
    return value;
  }

  /** Refuses any child that is not listed, and any of the attributes, since skipping one would change a verdict. */
  supportsOnly(children: readonly string[], unsupportedAttributes: readonly string[] = []): void {
    const other = this.children().find(({ name }) => !children.includes(name as string));
    if (other)
      throw other.invalid(`<${other.name}> is not supported in <${this.name ?? this.element.getQualifiedName()}>`);
    const attribute = unsupportedAttributes.find((name) => this.optional(name) !== null);
    if (attribute) throw this.invalid(`the attribute ${attribute} of <${this.name}> is not supported`);
  }

  invalid(reason: string, cause?: unknown): SchemaFileError {
    const line = this.element.getLocation()?.line ?? null;
    return new SchemaFileError('INVALID_SCHEMA', reason, this.file.sourceName, line, { cause });
  }
}

/** Reads a schema, and replaces each `include` and each `extends` that has an `href` by what it refers to. */
export async function withIncludes(files: SchemaFiles, main: SchemaDocument): Promise<SchemaElement> {
  /** `open` holds the elements that are being expanded, from the root down. */
  async function expand(node: SchemaElement, open: readonly Element[]): Promise<SchemaElement['content']> {
    const path = [...open, node.element];
    if (node.name === 'include' || (node.name === 'extends' && node.optional('href') !== null)) {
      const href = node.required('href').trim();
      const [address = '', id] = href.split('#');
      const file = address === '' ? node.file : await files.read(address, node.element, node.file);
      const withId = 'descendant-or-self::*[@id = $id or @xml:id = $id]';
      const element = id ? file.root.selectElement(withId, { variables: { id } }) : file.root;
      if (element === null) throw node.invalid(`${file.sourceName} has no element with the id "${id}"`);
      if (path.includes(element)) throw node.invalid(`${href} includes itself`);
      const target = new SchemaElement(element, file, node.namespace);
      if (target.name === null) throw node.invalid(`${href} is not Schematron; it is <${element.getQualifiedName()}>`);
      const included = await expand(target, path);
      return node.name === 'include' ? included : target.content;
    }
    for (const child of node.element.getContent()) {
      if (child.kind === 'element')
        node.content.push(...(await expand(new SchemaElement(child, node.file, node.namespace), path)));
      else if (child.kind === 'text' || child.kind === 'cdata') node.content.push(child.getText());
    }
    return [node];
  }

  const schema = new SchemaElement(main.root, main, main.root.getNamespaceURI());
  if (schema.name !== 'schema') throw schema.invalid('the root must be <schema>; load the file that includes this one');
  await expand(schema, []);
  return schema;
}
