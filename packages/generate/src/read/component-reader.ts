// Turns definitions into components.
import { XML_NAMESPACE } from '@xmlwright/base';
import { ANY_TYPE, SIMPLE_TYPES } from '../built-ins.js';
import {
  type ComplexType,
  type ElementDeclaration,
  type ExpandedName,
  type ModelGroup,
  type Particle,
  type SchemaComponents,
  type Type,
  XSD_NAMESPACE,
} from '../components.js';
import { AttributeReader, readWildcard, referenceIn } from './attributes.js';
import { type Definition, type Definitions, memo } from './definitions.js';
import { derive } from './derive.js';
import type { SchemaNode } from './schema-node.js';
import { readSimpleType, type TypeLookup } from './simple-types.js';
import { needsXsd11 } from './syntax.js';

const COMPOSITORS = ['sequence', 'choice', 'all'];

export const readComponents = (definitions: Definitions): SchemaComponents => new ComponentReader(definitions).read();

const builtInType = ({ uri, local }: ExpandedName): Type | undefined =>
  uri !== XSD_NAMESPACE ? undefined : local === 'anyType' ? ANY_TYPE : SIMPLE_TYPES.get(local);

class ComponentReader {
  private readonly attributes: AttributeReader;
  /** The elements whose types have yet to be read. */
  private readonly untyped: { element: ElementDeclaration; node: SchemaNode; path: readonly string[] }[] = [];
  private readonly heads = new Map<ElementDeclaration, ElementDeclaration>();

  private readonly lookUp: TypeLookup = (reference, node, within) =>
    builtInType(node.resolve(reference)) ?? this.type(this.definitions.named('type', reference, node, within));

  private readonly type = memo((definition): Type => {
    const { node, name } = definition;
    // A type that has been redefined loses its name, and remains only as the base of its redefinition.
    const ownName = this.definitions.find('type', name) === definition ? name : null;
    if (node.tag === 'simpleType') return readSimpleType(node, this.lookUp, ownName, definition);
    return this.complexType(node, ownName, [name.local], definition);
  });

  private readonly group = memo((definition): ModelGroup => {
    const { node, name } = definition;
    const model = node.child(...COMPOSITORS);
    if (!model) throw node.fault(`${node} needs a sequence, a choice or an all`);
    return { ...this.modelGroup(model, [name.local], definition), name: name.local };
  });

  private readonly globalElement = memo(({ node }): ElementDeclaration => {
    const [reference, second] = node.words('substitutionGroup');
    if (second) throw needsXsd11(node, 'more than one substitution group');
    const head = reference && this.globalElement(this.definitions.named('element', reference, node));
    const element = this.element(node, []);
    if (head) this.heads.set(element, head);
    return element;
  });

  constructor(private readonly definitions: Definitions) {
    this.attributes = new AttributeReader(definitions, this.lookUp);
  }

  read(): SchemaComponents {
    const { definitions } = this;
    const elements = definitions.all('element').map(this.globalElement);
    for (const element of elements) this.heads.get(element)?.substitutes.push(element);
    // The schema for schemas defines the built-in types too.
    const types = definitions
      .all('type')
      .filter(({ name }) => !builtInType(name))
      .map(this.type);
    definitions.all('group').forEach(this.group);
    definitions.all('attribute').forEach(this.attributes.global);
    definitions.all('attributeGroup').forEach(this.attributes.group);
    // A head is listed before its substitutes, which may take its type.
    for (const { element, node, path } of this.untyped) {
      element.type = this.typeOfElement(node, path, types) ?? this.heads.get(element)?.type ?? ANY_TYPE;
    }

    const names = [...this.untyped.map(({ element }) => element.name), ...types.map(({ name }) => name)];
    const attributes = types
      .flatMap((type) => (type.kind === 'complex' ? type.attributes : []))
      .filter(({ name }) => name.uri !== '');
    const uris = [...names, ...attributes.map(({ name }) => name)].flatMap((name) => (name ? name.uri : []));
    return {
      mainNamespace: definitions.schemas[0]?.file.targetNamespace ?? '',
      prefixes: definitions.schemas.flatMap(({ element }) => Object.entries(element.getNamespacesInScope())),
      elements,
      types,
      namespaces: new Set(uris.filter((uri) => uri !== XML_NAMESPACE)),
    };
  }

  /** `path` is empty for a global element. */
  private element(node: SchemaNode, path: readonly string[]): ElementDeclaration {
    const isGlobal = path.length === 0;
    const element: ElementDeclaration = {
      kind: 'element',
      name: node.declaredName(isGlobal),
      isGlobal,
      isAbstract: node.flag('abstract') ?? false,
      isNillable: node.flag('nillable') ?? false,
      defaultValue: node.defaultValue,
      isFixed: node.isFixed,
      documentation: node.documentation,
      type: ANY_TYPE,
      substitutes: [],
    };
    this.untyped.push({ element, node, path: [...path, element.name.local] });
    return element;
  }

  private typeOfElement(node: SchemaNode, path: readonly string[], types: Type[]): Type | null {
    const [reference, inline] = [node.attribute('type'), node.child('simpleType', 'complexType')];
    if (inline && reference !== null) throw node.fault(`${node} cannot have both type and ${inline}`);
    if (!inline) return reference === null ? null : this.lookUp(reference, node);
    if (inline.tag === 'simpleType') return readSimpleType(inline, this.lookUp, null);
    const type = this.complexType(inline, null, path);
    types.push(type);
    return type;
  }

  private complexType(
    node: SchemaNode,
    name: ExpandedName | null,
    path: readonly string[],
    within?: Definition,
  ): ComplexType {
    const content = node.child('simpleContent', 'complexContent');
    const stray = content && node.children.find(({ element }) => element !== content.element);
    if (stray) throw stray.fault(`${stray} belongs inside the extension or restriction of ${content}`);
    const body = content ? content.child('extension', 'restriction') : node;
    if (!body) throw node.fault(`${content} needs an extension or a restriction`);
    const model = body.child('group', ...COMPOSITORS);
    const text = body.child('simpleType');
    return {
      kind: 'complex',
      name,
      path,
      documentation: node.documentation || (content?.documentation ?? ''),
      isAbstract: node.flag('abstract') ?? false,
      ...derive(content ? this.lookUp(body.requireAttribute('base'), body, within) : ANY_TYPE, {
        node: body,
        hasSimpleContent: content?.tag === 'simpleContent',
        isMixed: content?.flag('mixed') ?? node.flag('mixed') ?? false,
        attributes: this.attributes.inside(body),
        particle: model ? this.particle(model, path) : null,
        text: text ? readSimpleType(text, this.lookUp, null) : null,
      }),
    };
  }

  private modelGroup(node: SchemaNode, path: readonly string[], within?: Definition): ModelGroup {
    const particles = node.children.flatMap((child) => {
      const particle = this.particle(child, path, within);
      if (particle && particle.max > 1 && node.tag === 'all')
        throw needsXsd11(child, `an element that repeats in ${node}`);
      return particle ?? [];
    });
    return { kind: node.tag as ModelGroup['kind'], name: null, particles };
  }

  /** `null` for a particle that can match no element. */
  private particle(node: SchemaNode, path: readonly string[], within?: Definition): Particle | null {
    const [min, max] = [occurs(node, 'minOccurs'), occurs(node, 'maxOccurs')];
    if (min > max && max > 0) throw node.fault(`minOccurs is ${min}, which is more than the maxOccurs of ${max}`);
    const term = this.term(node, path, within);
    if (max === 0 || ('particles' in term && term.particles.length === 0)) return null;
    return { term, min, max, documentation: node.documentation };
  }

  private term(node: SchemaNode, path: readonly string[], within: Definition | undefined): Particle['term'] {
    if (node.tag === 'any') return readWildcard(node);
    if (node.tag === 'group')
      return this.group(this.definitions.named('group', node.requireAttribute('ref'), node, within));
    if (node.tag !== 'element') return this.modelGroup(node, path, within);
    const reference = referenceIn(node);
    return reference === null
      ? this.element(node, path)
      : this.globalElement(this.definitions.named('element', reference, node));
  }
}

function occurs(node: SchemaNode, attribute: string): number {
  const value = node.attribute(attribute) ?? '1';
  if (attribute === 'maxOccurs' && value === 'unbounded') return Infinity;
  if (/^\+?\d+$/.test(value)) return Number(value);
  throw node.fault(`${attribute}="${value}" is not a whole number${attribute === 'maxOccurs' ? ' or unbounded' : ''}`);
}
