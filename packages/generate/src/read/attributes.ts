import { ANY_SIMPLE_TYPE } from '../built-ins.js';
import { ANY, type AttributeUse, intersectionOf, keyOf, type Wildcard } from '../components.js';
import { type Definition, type Definitions, memo } from './definitions.js';
import type { SchemaNode } from './schema-node.js';
import { simpleTypeIn, type TypeLookup } from './simple-types.js';

export interface AttributeSet {
  readonly uses: readonly AttributeUse[];
  readonly wildcard: Wildcard | null;
}

export class AttributeReader {
  readonly global = memo(({ node }) => this.declaration(node, true));
  readonly group = memo((definition) => this.inside(definition.node, definition));

  constructor(
    private readonly definitions: Definitions,
    private readonly lookUp: TypeLookup,
  ) {}

  /** The attributes that a node's children declare, with those of the groups that they name. */
  inside(node: SchemaNode, within?: Definition): AttributeSet {
    const uses = new Map<string, AttributeUse>();
    let wildcard: Wildcard | null = null;
    for (const child of node.children) {
      const found = this.contribution(child, within);
      if (found.wildcard) wildcard = intersectionOf(wildcard ?? ANY, found.wildcard);
      for (const use of found.uses) {
        // One attribute group can be referred to twice.
        const earlier = uses.get(keyOf(use.name)) ?? use;
        if (earlier !== use) throw child.fault(`the attribute ${use.name.local} is declared twice`);
        uses.set(keyOf(use.name), use);
      }
    }
    return { uses: [...uses.values()], wildcard };
  }

  private contribution(node: SchemaNode, within: Definition | undefined): AttributeSet {
    if (node.tag === 'attributeGroup') {
      return this.group(this.definitions.named('attributeGroup', node.requireAttribute('ref'), node, within));
    }
    return {
      uses: node.tag === 'attribute' ? [this.use(node)] : [],
      wildcard: node.tag === 'anyAttribute' ? readWildcard(node) : null,
    };
  }

  private use(node: SchemaNode): AttributeUse {
    const reference = referenceIn(node);
    const declared =
      reference === null
        ? this.declaration(node, false)
        : this.global(this.definitions.named('attribute', reference, node));
    return {
      ...declared,
      use: node.keyword('use', ['optional', 'required', 'prohibited']) ?? 'optional',
      defaultValue: node.defaultValue ?? declared.defaultValue,
      isFixed: node.isFixed || declared.isFixed,
      documentation: node.documentation || declared.documentation,
    };
  }

  private declaration(node: SchemaNode, isGlobal: boolean): AttributeUse {
    const name = node.declaredName(isGlobal);
    if (name.local === 'xmlns') throw node.fault('xmlns declares a namespace, and cannot be an attribute');
    const type = simpleTypeIn(node, 'type', this.lookUp) ?? ANY_SIMPLE_TYPE;
    return {
      name,
      type,
      use: 'optional',
      defaultValue: node.defaultValue,
      isFixed: node.isFixed,
      documentation: node.documentation,
    };
  }
}

/** The `ref` of an element or attribute, which then declares nothing itself. */
export function referenceIn(node: SchemaNode): string | null {
  const reference = node.attribute('ref');
  const conflict = ['name', 'type'].find((name) => node.attribute(name) !== null);
  if (reference !== null && conflict) throw node.fault(`${node} cannot have both ref and ${conflict}`);
  return reference;
}

export function readWildcard(node: SchemaNode): Wildcard {
  const { targetNamespace } = node.file;
  const given = node.attribute('namespace') ?? '##any';
  if (given === '##any') return ANY;
  if (given === '##other') return { kind: 'wildcard', uris: [...new Set([targetNamespace, ''])], isNegated: true };
  const uris = node.words('namespace').map((word) => {
    if (word === '##targetNamespace') return targetNamespace;
    if (word === '##local') return '';
    if (word.startsWith('##')) throw node.fault(`${word} cannot be in a list of namespaces`);
    return word;
  });
  return { kind: 'wildcard', uris: [...new Set(uris)], isNegated: false };
}
