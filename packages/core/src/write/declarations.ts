import { ATTRIBUTE_NODE, isDeclarationName, isQualifiedName, prefixOf, XML_NAMESPACE } from '@xmlwright/base';
import type { RawAttribute, RawElement } from '../dom/nodes/raw.js';
import { declaredPrefix } from '../dom/nodes/scope.js';
import { XmlTreeError } from '../errors.js';
import type { AttributeDeclaration } from '../syntax/dtd.js';
import { bindingProblem, type NamespaceScope, type NamespaceStack } from '../syntax/namespaces.js';
import type { Destination } from './destination.js';

/** Works out the namespace declarations that a start tag needs beyond those that it has. */
export class TagNamespaces {
  /** Declarations to write before the attributes. */
  added: [prefix: string, uri: string][] | null = null;
  /** New names for attributes whose prefix is missing, or taken on this element. */
  private renamed: Map<RawAttribute, string> | null = null;
  private height = 0;

  constructor(
    private readonly stack: NamespaceStack,
    private readonly destination: Destination | null,
  ) {}

  /**
   * Binds every prefix that the element's tag will declare. `carriedScope` holds bindings that only its content needs.
   */
  enter(element: RawElement, carriedScope: NamespaceScope | null | undefined): void {
    const { stack } = this;
    this.added = null;
    this.renamed = null;
    this.height = stack.height;
    const prefix = element.prefix ?? '';
    const uri = element.namespaceURI ?? '';
    const { attributes } = element;
    let hasUnresolved = hasUnresolvedPrefix(element);
    for (const attribute of attributes) {
      hasUnresolved ||= hasUnresolvedPrefix(attribute);
      const declared = declaredPrefix(attribute);
      if (declared === null) continue;
      if (declared === prefix && attribute.value !== uri) throw contradiction(element, attribute);
      this.bind(element, declared, attribute.value);
    }
    if (this.uriOf(prefix) !== uri) this.declare(element, prefix, uri);
    if (carriedScope) {
      const taken = stack.boundSince(this.height);
      for (const [other, otherUri] of carriedScope) {
        if (other !== prefix && !taken.includes(other) && this.uriOf(other) !== otherUri)
          this.declare(element, other, otherUri);
      }
    }
    for (const attribute of attributes) {
      if (attribute.namespaceURI !== null && declaredPrefix(attribute) === null) this.bindAttribute(attribute, element);
    }
    const possibleDtd = this.destination?.possibleDtd;
    if (possibleDtd?.hasNamespaceDefaults)
      this.overrideDefaults(element, possibleDtd.attributeLists.get(element.tagName)?.withDefaults ?? []);
    if (hasUnresolved) this.checkUnresolvedPrefixes(element);
  }

  /** The name to write an attribute under. */
  nameOf(attribute: RawAttribute): string {
    return this.renamed?.get(attribute) ?? attribute.name;
  }

  private uriOf(prefix: string): string | undefined {
    return this.stack.uriOf(prefix) ?? this.destination?.undeclared.get(prefix);
  }

  /** A parser applies the DTD's defaults to every tag, so a default that would change a binding is overridden. */
  private overrideDefaults(element: RawElement, defaults: readonly AttributeDeclaration[]): void {
    const taken = this.stack.boundSince(this.height);
    for (const { name, defaultValue } of defaults) {
      const prefix = prefixOf(name);
      if (isDeclarationName(name)) {
        const declared = name.slice(6);
        const uri = this.uriOf(declared);
        if (uri !== undefined && uri !== defaultValue && !taken.includes(declared))
          this.declare(element, declared, uri);
      } else if (this.uriOf(prefix) === undefined && !defaults.some((other) => other.name === `xmlns:${prefix}`)) {
        const reason = `the DTD gives it the attribute ${name}, whose prefix is not declared here`;
        throw new XmlTreeError('UNKNOWN_PREFIX', `<${element.tagName}> cannot be written: ${reason}; use addNamespace`);
      }
    }
  }

  private bindAttribute(attribute: RawAttribute, element: RawElement): void {
    const { stack } = this;
    const { prefix } = attribute;
    const uri = attribute.namespaceURI as string;
    if (prefix !== null && this.uriOf(prefix) === uri) return;
    const isInUse = (other: RawAttribute): boolean =>
      other.prefix === prefix && other.namespaceURI === this.uriOf(prefix ?? '');
    const isFree = prefix !== null && prefix !== element.prefix && !stack.boundSince(this.height).includes(prefix);
    if (isFree && !element.attributes.some(isInUse)) {
      this.declare(element, prefix, uri);
      return;
    }
    let other =
      uri === XML_NAMESPACE ? 'xml' : [...stack.scope].find(([known, bound]) => known !== '' && bound === uri)?.[0];
    for (let number = 1; other === undefined; number++) {
      if (this.uriOf(`ns${number}`) !== undefined) continue;
      other = `ns${number}`;
      this.declare(element, other, uri);
    }
    this.renamed ??= new Map();
    this.renamed.set(attribute, `${other}:${attribute.localName}`);
  }

  /** On reload such a name takes the namespace of its prefix, so it may collide with another attribute's. */
  private checkUnresolvedPrefixes(element: RawElement): void {
    if (hasUnresolvedPrefix(element)) this.resolveName(element.tagName);
    const seen = new Set<string>();
    for (const attribute of element.attributes) {
      const name = this.nameOf(attribute);
      const isDeclaration = declaredPrefix(attribute) !== null && isQualifiedName(name);
      const key = isDeclaration || !name.includes(':') ? name : this.resolveName(name);
      if (seen.size < seen.add(key).size) continue;
      const advice = 'through .dom, set a name that has a prefix with setAttributeNS';
      throw new XmlTreeError('DUPLICATE_ATTRIBUTE', `<${element.tagName}> has the attribute ${name} twice; ${advice}`);
    }
  }

  private resolveName(name: string): string {
    const prefix = prefixOf(name);
    const uri = isQualifiedName(name) ? this.uriOf(prefix) : undefined;
    if (uri !== undefined) return `${name.slice(prefix.length)} ${uri}`;
    throw new XmlTreeError(
      'UNKNOWN_PREFIX',
      `${name} cannot be written: it has no namespace and its prefix is not declared`,
    );
  }

  private bind(element: RawElement, prefix: string, uri: string): void {
    const problem = bindingProblem(prefix, uri);
    if (problem) throw new XmlTreeError('INVALID_NAMESPACE', `<${element.tagName}> cannot be written: ${problem}`);
    this.stack.bind(prefix, uri);
  }

  private declare(element: RawElement, prefix: string, uri: string): void {
    this.bind(element, prefix, uri);
    this.added ??= [];
    this.added.push([prefix, uri]);
  }
}

/** Whether a name was set by a DOM method without `NS`, which leaves its prefix unresolved in the local name. */
const hasUnresolvedPrefix = ({ namespaceURI, localName, nodeType }: RawElement | RawAttribute): boolean =>
  namespaceURI === null && (localName.includes(':') || (localName === 'xmlns' && nodeType === ATTRIBUTE_NODE));

function contradiction({ tagName, namespaceURI }: RawElement, { name, value }: RawAttribute): XmlTreeError {
  const reason = `it is in ${namespaceURI ?? 'no namespace'}, but has ${name}="${value}"`;
  const advice = 'an attribute moves no element, so use createElementNS, setName(name, uri) or replaceNamespace';
  return new XmlTreeError('INVALID_NAMESPACE', `<${tagName}> cannot be written: ${reason}; ${advice}`);
}
