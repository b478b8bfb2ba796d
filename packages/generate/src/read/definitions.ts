import { keyOf, type Name } from '../components.js';
import type { SchemaNode } from './schema-node.js';

/** Names clash only within one of these. */
export type Space = 'type' | 'element' | 'attribute' | 'group' | 'attributeGroup';

/** A child of `xs:schema` or `xs:redefine` that has a name. */
export interface Definition {
  readonly node: SchemaNode;
  readonly name: Name;
  /** What it replaces, and means when it refers to itself. */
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

  find(space: string, name: Name): Definition | undefined {
    return this.table.get(space + keyOf(name));
  }

  /** What a reference in `node` names. Inside `within`, a redefinition's own name is what it replaces. */
  named(space: Space, reference: string, node: SchemaNode, within?: Definition): Definition {
    const name = node.resolve(reference);
    if (within?.redefines && spaceOf(within.node) === space && keyOf(within.name) === keyOf(name))
      return within.redefines;
    const definition = this.find(space, name);
    if (definition) return definition;
    const missing = `there is no ${space} ${name.local} in ${name.uri || 'no namespace'}`;
    const namesake = this.all(space).find((other) => other.name.local === name.local);
    if (namesake) throw node.fault(`${missing}; there is one in ${namesake.name.uri || 'no namespace'}`);
    if (this.hasNamespace(name.uri) || name.uri === node.element.getNamespaceURI()) throw node.fault(missing);
    throw node.fault(`${missing}, since no import gives a file for it`, 'SCHEMA_NOT_FOUND');
  }

  all(space: Space): Definition[] {
    return [...this.table.values()].filter(({ node }) => spaceOf(node) === space);
  }

  hasNamespace(uri: string): boolean {
    return this.schemas.some(({ file }) => file.targetNamespace === uri);
  }
}
