// An element of a schema file, with the target namespace and form defaults of that file.
import { isNcName, normalizeSpace, prefixOf, trimSpace, XML_NAMESPACE } from '@xmlwright/base';
import type { Element } from 'xmlwright';
import { type ExpandedName, XSD_NAMESPACE } from '../components.js';
import { XmlGenerateError } from '../errors.js';

const VERSIONING_NAMESPACE = 'http://www.w3.org/2007/XMLSchema-versioning';

export interface SchemaFile {
  readonly root: Element;
  /** The file's name in error messages. */
  readonly sourceName: string;
  /** For a file that has none, that of the file which includes it. */
  readonly targetNamespace: string;
}

export class SchemaNode {
  readonly tag: string;
  private cachedChildren: SchemaNode[] | undefined;

  constructor(
    readonly element: Element,
    readonly file: SchemaFile,
  ) {
    this.tag = element.getName();
  }

  /** Its children, less annotations and what is marked as being for later versions of the language. */
  get children(): SchemaNode[] {
    this.cachedChildren ??= this.element
      .getChildren()
      .filter((child) => !(child.getName() === 'annotation' && child.getNamespaceURI() === XSD_NAMESPACE))
      .filter((child) => !(Number(child.getAttributeValue('minVersion', VERSIONING_NAMESPACE)) > 1))
      .map((child) => new SchemaNode(child, this.file));
    return this.cachedChildren;
  }

  get documentation(): string {
    return this.element
      .getChildren('annotation', XSD_NAMESPACE)
      .flatMap((annotation) => annotation.getChildren('documentation', XSD_NAMESPACE))
      .map((documentation) => documentation.getValue())
      .join('\n\n');
  }

  /** The default or fixed value. */
  get defaultValue(): string | null {
    return this.element.getAttributeValue('default') ?? this.element.getAttributeValue('fixed');
  }

  get isFixed(): boolean {
    return this.element.getAttribute('fixed') !== null;
  }

  /** Its only child with one of the tags, if any. */
  child(...tags: string[]): SchemaNode | undefined {
    const [first, second] = this.children.filter(({ tag }) => tags.includes(tag));
    if (second) throw second.fault(`${this} cannot have both ${first} and ${second}`);
    return first;
  }

  attribute(name: string): string | null {
    const value = this.element.getAttributeValue(name);
    return value && trimSpace(value);
  }

  requireAttribute(name: string): string {
    const value = this.attribute(name);
    if (value === null) throw this.fault(`${this} needs the attribute ${name}`);
    return value;
  }

  words(name: string): string[] {
    return normalizeSpace(this.attribute(name) ?? '')
      .split(' ')
      .filter(Boolean);
  }

  /** The value of an attribute, which must be one of `allowed`. */
  keyword(name: string, allowed: readonly string[]): string | null {
    const value = this.attribute(name);
    if (value === null || allowed.includes(value)) return value;
    throw this.fault(`${name}="${value}" is none of ${allowed.join(', ')}`);
  }

  flag(name: string): boolean | null {
    const value = this.keyword(name, ['true', 'false', '1', '0']);
    return value === null ? null : value === 'true' || value === '1';
  }

  /** The name that it declares. A local element or attribute is in the target namespace only if its form says so. */
  declaredName(isGlobal: boolean): ExpandedName {
    const local = this.requireAttribute('name');
    if (!isNcName(local)) throw this.fault(`"${local}" is not a valid name`);
    const forms = ['qualified', 'unqualified'];
    const schema = new SchemaNode(this.file.root, this.file);
    const isQualified =
      isGlobal || (this.keyword('form', forms) ?? schema.keyword(`${this.tag}FormDefault`, forms)) === forms[0];
    return { uri: isQualified ? this.file.targetNamespace : '', local };
  }

  /** Resolves a reference such as `xs:int`. */
  resolve(reference: string): ExpandedName {
    if (!this.canResolve(reference)) throw this.fault(`the prefix of ${reference} is not declared`);
    const prefix = prefixOf(reference);
    const uri = prefix === 'xml' ? XML_NAMESPACE : this.element.getNamespacesInScope()[prefix];
    const adopted = this.file.root.getAttributeValue('targetNamespace') ? '' : this.file.targetNamespace;
    return { uri: uri ?? adopted, local: reference.slice(reference.indexOf(':') + 1) };
  }

  /** Whether `resolve` knows the prefix of a reference. */
  canResolve(reference: string): boolean {
    const prefix = prefixOf(reference);
    return prefix === '' || prefix === 'xml' || Object.hasOwn(this.element.getNamespacesInScope(), prefix);
  }

  fault(reason: string, code = 'INVALID_SCHEMA'): XmlGenerateError {
    return new XmlGenerateError(code, reason, this.file.sourceName, this.element.getLocation()?.line ?? null);
  }

  toString(): string {
    return `<${this.element.getQualifiedName()}>`;
  }
}
