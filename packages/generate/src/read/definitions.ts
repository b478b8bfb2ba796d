import { type ExpandedName, keyOf } from '../components.js';
import type { SchemaNode } from './schema-node.js';

/** Two definitions can have the same name if they are in different symbol spaces. */
export type SymbolSpace = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

/** A child of `xs:schema` or `xs:redefine` that has a name. */
export interface Definition {
  readonly node: SchemaNode;
  readonly name: ExpandedName;
  /** The definition that this one replaces. A reference to its own name means that definition. */
  readonly redefines?: Definition;
}

const spaceOf = ({ tag }: SchemaNode): string => (tag.endsWith('Type') ? 'type' : tag);

/** The definitions of all the files of a schema. */
export class Definitions {
  /** The `xs:schema` of each file, the one that was given first. */
  readonly schemas: SchemaNode[] = [];
  private readonly table = new Map<string, Definition>();

  /** `isCopy` is for a file that may repeat another, as when two imports name different copies of one schema. */
  add(node: SchemaNode, isCopy: boolean): void {
    const name = node.declaredName(true);
    const earlier = this.find(spaceOf(node), name)?.node;
    if (!earlier) {
      this.table.set(spaceOf(node) + keyOf(name), { node, name });
    } else if (!isCopy) {
      const place = `${earlier.file.sourceName}:${earlier.element.getLocation()?.line ?? '?'}`;
      throw node.fault(`the ${spaceOf(node)} ${name.local} is already defined, at ${place}`);
    }
  }

  redefine(node: SchemaNode): void {
    const name = node.declaredName(true);
    const redefines = this.find(spaceOf(node), name);
    if (!redefines) throw node.fault(`there is no ${spaceOf(node)} ${name.local} to redefine`);
    this.table.set(spaceOf(node) + keyOf(name), { node, name, redefines });
  }

  find(space: string, name: ExpandedName): Definition | undefined {
    return this.table.get(space + keyOf(name));
  }

  /**
   * The definition that a reference in `node` names. Inside the redefinition `within`, its own name means the
   * definition that it replaces.
   */
  named(space: SymbolSpace, reference: string, node: SchemaNode, within?: Definition): Definition {
    const name = node.resolve(reference);
    if (within?.redefines && spaceOf(within.node) === space && keyOf(within.name) === keyOf(name))
      return within.redefines;
    const definition = this.find(space, name);
    if (definition) return definition;
    const missing = `there is no ${space} ${name.local} in ${name.uri || 'no namespace'}`;
    const elsewhere = this.all(space).find((other) => other.name.local === name.local);
    if (elsewhere) throw node.fault(`${missing}; there is one in ${elsewhere.name.uri || 'no namespace'}`);
    if (this.hasNamespace(name.uri) || name.uri === node.element.getNamespaceURI()) throw node.fault(missing);
    throw node.fault(`${missing}, since no import gives a file for it`, 'SCHEMA_NOT_FOUND');
  }

  all(space: SymbolSpace): Definition[] {
    return [...this.table.values()].filter(({ node }) => spaceOf(node) === space);
  }

  hasNamespace(uri: string): boolean {
    return this.schemas.some(({ file }) => file.targetNamespace === uri);
  }
}

/** Reads each definition once, and refuses one that is made of itself. */
export function memo<Component>(read: (definition: Definition) => Component): (definition: Definition) => Component {
  const known = new Map<Definition, Component | null>();
  return (definition) => {
    if (!known.has(definition)) known.set(definition, null).set(definition, read(definition));
    const component = known.get(definition);
    if (component) return component;
    throw definition.node.fault(`${definition.name.local} is defined in terms of itself`);
  };
}
