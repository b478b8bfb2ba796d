import { type ExpandedName, keyOf, type SimpleType, type Type } from '../components.js';
import type { Definition } from './definitions.js';
import type { SchemaNode } from './schema-node.js';

/** Finds the type that a reference in a node names. */
export type TypeLookup = (reference: string, node: SchemaNode, within?: Definition) => Type;

const NOT_FACETS = ['simpleType', 'attribute', 'attributeGroup', 'anyAttribute'];

export function readSimpleType(
  node: SchemaNode,
  lookUp: TypeLookup,
  name: ExpandedName | null,
  within?: Definition,
): SimpleType {
  const how = node.child('restriction', 'list', 'union');
  if (!how) throw node.fault(`${node} needs a restriction, a list or a union`);
  const type = { kind: 'simple', name, documentation: node.documentation } as const;
  if (how.tag === 'union') {
    const named = how.words('memberTypes').map((reference) => requireSimple(reference, how, lookUp));
    const members = [...named, ...how.children.map((child) => readSimpleType(child, lookUp, null))];
    if (members.length === 0) throw how.fault(`${how} needs at least one member`);
    return { ...type, definition: { by: 'union', members } };
  }
  const attribute = how.tag === 'list' ? 'itemType' : 'base';
  const inner = simpleTypeIn(how, attribute, lookUp, within);
  if (!inner) throw how.fault(`${how} needs the attribute ${attribute}, or a simple type inside it`);
  return { ...type, definition: how.tag === 'list' ? { by: 'list', item: inner } : restrict(inner, how).definition };
}

/** The simple type that a node names in an attribute or holds, if any. */
export function simpleTypeIn(
  node: SchemaNode,
  attribute: string,
  lookUp: TypeLookup,
  within?: Definition,
): SimpleType | null {
  const [reference, inline] = [node.attribute(attribute), node.child('simpleType')];
  if (inline && reference !== null) throw node.fault(`${node} cannot have both ${attribute} and ${inline}`);
  if (inline) return readSimpleType(inline, lookUp, null);
  return reference === null ? null : requireSimple(reference, node, lookUp, within);
}

/** `base` with the facets inside `node`. */
export function restrict(base: SimpleType, node: SchemaNode): SimpleType {
  const facets = node.children
    .filter(({ tag }) => !NOT_FACETS.includes(tag))
    .map((facet) => ({
      name: facet.tag,
      value: facet.element.getAttributeValue('value') ?? facet.requireAttribute('value'),
      documentation: facet.documentation,
      asName: () => {
        const reference = facet.requireAttribute('value');
        return facet.canResolve(reference) ? keyOf(facet.resolve(reference)) : null;
      },
      fault: (reason: string) => facet.fault(reason),
    }));
  return { kind: 'simple', name: null, documentation: '', definition: { by: 'restriction', base, facets } };
}

function requireSimple(reference: string, node: SchemaNode, lookUp: TypeLookup, within?: Definition): SimpleType {
  const type = lookUp(reference, node, within);
  if (type.kind === 'simple') return type;
  throw node.fault(`${node} needs a simple type, and ${reference} is complex`);
}
