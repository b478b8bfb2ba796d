import { isQualifiedName, XML_NAMESPACE } from '@xmlwright/base';
import type { RawAttribute, RawElement } from '../dom/raw.js';
import { declaredPrefix } from '../dom/scope.js';
import { XmlTreeError } from '../errors.js';
import type { Dtd } from '../syntax/dtd.js';
import { bindingProblem, type NamespaceStack, type Scope } from '../syntax/namespaces.js';

/** The namespace work of one start tag: what it must declare beyond the declarations that it has. */
export class TagNamespaces {
  /** Declarations to write before the attributes. */
  added: [prefix: string, uri: string][] | null = null;
  /** Declarations to leave out, because the element's own name contradicts them. */
  private dropped: RawAttribute | null = null;
  /** New names for attributes whose prefix is missing, or taken on this element. */
  private renamed: Map<RawAttribute, string> | null = null;
  private height = 0;

  constructor(
    private readonly stack: NamespaceStack,
    private readonly dtd: Dtd | null,
  ) {}

  get changesSource(): boolean {
    return this.added !== null || this.dropped !== null;
  }

  /** Binds all that the element's tag will declare. `carriedScope` holds bindings that only its content needs. */
  enter(element: RawElement, carriedScope: Scope | null | undefined): void {
    const { stack } = this;
    this.added = null;
    this.dropped = null;
    this.renamed = null;
    this.height = stack.height;
    const prefix = element.prefix ?? '';
    const uri = element.namespaceURI ?? '';
    const { attributes } = element;
    for (const attribute of attributes) {
      const declared = declaredPrefix(attribute);
      if (declared === null) continue;
      const problem = bindingProblem(declared, attribute.value);
      if (problem) throw new XmlTreeError('INVALID_NAMESPACE', `<${element.tagName}> cannot be written: ${problem}`);
      if (declared === prefix && attribute.value !== uri) this.dropped = attribute;
      else stack.bind(declared, attribute.value);
    }
    const explicitEnd = stack.height;
    if (this.dtd) this.bindDefaults(element, this.dtd);
    if (stack.uriOf(prefix) !== uri) this.declare(prefix, uri);
    if (carriedScope) {
      const taken = stack.boundSince(this.height).slice(0, explicitEnd - this.height);
      for (const [other, otherUri] of carriedScope) {
        if (other !== prefix && !taken.includes(other) && stack.uriOf(other) !== otherUri)
          this.declare(other, otherUri);
      }
    }
    for (const attribute of attributes) {
      if (attribute.namespaceURI !== null && declaredPrefix(attribute) === null) this.bindAttribute(attribute, element);
    }
    if (!element.isLean) for (const node of [element, ...attributes]) this.checkDomName(node);
  }

  /** The name to write an attribute under, or `null` to leave it out. */
  nameOf(attribute: RawAttribute): string | null {
    return attribute === this.dropped ? null : (this.renamed?.get(attribute) ?? attribute.name);
  }

  private bindDefaults(element: RawElement, dtd: Dtd): void {
    for (const { name, defaultValue } of dtd.attributeLists.get(element.tagName)?.withDefaults ?? []) {
      if (name !== 'xmlns' && !name.startsWith('xmlns:')) continue;
      const own = element.attributes.find((attribute) => attribute.name === name);
      if (!own || own === this.dropped) this.stack.bind(name.slice(6), defaultValue as string);
    }
  }

  private bindAttribute(attribute: RawAttribute, element: RawElement): void {
    const { stack } = this;
    const { prefix } = attribute;
    const uri = attribute.namespaceURI as string;
    if (prefix !== null && stack.uriOf(prefix) === uri) return;
    const isInUse = (other: RawAttribute): boolean =>
      other.prefix === prefix && other.namespaceURI === stack.uriOf(prefix ?? '');
    const isFree = prefix !== null && prefix !== element.prefix && !stack.boundSince(this.height).includes(prefix);
    if (isFree && !element.attributes.some(isInUse)) {
      this.declare(prefix, uri);
      return;
    }
    let other =
      uri === XML_NAMESPACE ? 'xml' : [...stack.scope].find(([known, bound]) => known !== '' && bound === uri)?.[0];
    for (let number = 1; other === undefined; number++) {
      if (stack.uriOf(`ns${number}`) !== undefined) continue;
      other = `ns${number}`;
      this.declare(other, uri);
    }
    this.renamed ??= new Map();
    this.renamed.set(attribute, `${other}:${attribute.localName}`);
  }

  /** The DOM's methods without `NS` accept any colon, and leave the prefix in the local name. */
  private checkDomName({ localName }: RawElement | RawAttribute): void {
    const colon = localName.indexOf(':');
    if (colon < 0) return;
    const prefix = localName.slice(0, colon);
    if (isQualifiedName(localName) && (prefix === 'xmlns' || this.stack.uriOf(prefix) !== undefined)) return;
    throw new XmlTreeError(
      'UNKNOWN_PREFIX',
      `${localName} cannot be written: it has no namespace and its prefix is not declared`,
    );
  }

  private declare(prefix: string, uri: string): void {
    this.stack.bind(prefix, uri);
    this.added ??= [];
    this.added.push([prefix, uri]);
  }
}
