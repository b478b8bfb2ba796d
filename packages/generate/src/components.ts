// The components of a schema, which `read` hands to `write`. References are resolved and inheritance is applied.
import { allowsNamespace, type NamespaceConstraint } from '@xmlwright/base';

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

export interface ExpandedName {
  readonly uri: string;
  readonly local: string;
}

export const keyOf = ({ uri, local }: ExpandedName): string => `{${uri}}${local}`;

export interface SchemaComponents {
  /** The target namespace of the file that was given. */
  readonly mainNamespace: string;
  /** The prefixes that the files declare, with their URIs, in the order met. */
  readonly prefixes: readonly (readonly [prefix: string, uri: string])[];
  readonly elements: readonly ElementDeclaration[];
  /** The named types, and the complex types that have no name. */
  readonly types: readonly Type[];
  /** The namespaces of all its elements and types, and those of its attributes that have one. */
  readonly namespaces: ReadonlySet<string>;
}

export type Type = SimpleType | ComplexType;

export interface SimpleType {
  readonly kind: 'simple';
  /** `null` for an anonymous type and a built-in one. */
  readonly name: ExpandedName | null;
  readonly documentation: string;
  readonly definition:
    | { readonly by: 'built-in'; readonly name: string; readonly valueType: string }
    | { readonly by: 'restriction'; readonly base: SimpleType; readonly facets: readonly Facet[] }
    | { readonly by: 'list'; readonly item: SimpleType }
    | { readonly by: 'union'; readonly members: readonly SimpleType[] };
}

export interface Facet {
  readonly name: string;
  readonly value: string;
  readonly documentation: string;
  /** The value as `{uri}local`, if it can be a qualified name. */
  readonly asName: () => string | null;
  /** Makes an error at the facet's line. */
  readonly fault: (reason: string) => Error;
}

export interface ComplexType {
  readonly kind: 'complex';
  readonly name: ExpandedName | null;
  /** The names of the definition and the elements that it stands in, outermost first. */
  readonly path: readonly string[];
  readonly documentation: string;
  /** The complex type that it extends or restricts, unless that is `xs:anyType`. */
  readonly base: ComplexType | null;
  readonly isAbstract: boolean;
  readonly attributes: readonly AttributeUse[];
  readonly attributeWildcard: Wildcard | null;
  /** The type of its text, if it has simple content. */
  readonly text: SimpleType | null;
  /** Its elements: those of each type that it extends, and then its own. */
  readonly particles: readonly Particle[];
  readonly isMixed: boolean;
}

export interface AttributeUse {
  readonly name: ExpandedName;
  readonly type: SimpleType;
  readonly use: string;
  /** Its default or fixed value. */
  readonly defaultValue: string | null;
  readonly isFixed: boolean;
  readonly documentation: string;
}

export interface ElementDeclaration {
  readonly kind: 'element';
  readonly name: ExpandedName;
  readonly isGlobal: boolean;
  readonly isAbstract: boolean;
  readonly isNillable: boolean;
  /** Its default or fixed value, which an empty element stands for. */
  readonly defaultValue: string | null;
  readonly isFixed: boolean;
  readonly documentation: string;
  /** Set after the element is made, since a type can contain the element itself. */
  type: Type;
  /** The elements that name it as their substitution group. */
  readonly substitutes: ElementDeclaration[];
}

export interface Wildcard extends NamespaceConstraint {
  readonly kind: 'wildcard';
}

export const ANY: Wildcard = { kind: 'wildcard', uris: [], isNegated: true };

export const unionOf = (a: Wildcard, b: Wildcard): Wildcard => combine(a, b, (inA, inB) => inA || inB);

export const intersectionOf = (a: Wildcard, b: Wildcard): Wildcard => combine(a, b, (inA, inB) => inA && inB);

function combine(a: Wildcard, b: Wildcard, has: (inA: boolean, inB: boolean) => boolean): Wildcard {
  const isNegated = has(a.isNegated, b.isNegated);
  const uris = [...new Set([...a.uris, ...b.uris])].filter(
    (uri) => has(allowsNamespace(a, uri), allowsNamespace(b, uri)) !== isNegated,
  );
  return { kind: 'wildcard', uris, isNegated };
}

export interface ModelGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  /** The name of the `xs:group` that defines it, if any. */
  readonly name: string | null;
  readonly particles: readonly Particle[];
}

export interface Particle {
  readonly term: ElementDeclaration | Wildcard | ModelGroup;
  readonly min: number;
  readonly max: number;
  readonly documentation: string;
}
