// A schema as the reader hands it to the writer: references are resolved, and what a type inherits is filled in.

export const XSD_NAMESPACE = 'http://www.w3.org/2001/XMLSchema';

export interface Name {
  readonly uri: string;
  readonly local: string;
}

export const keyOf = ({ uri, local }: Name): string => `{${uri}}${local}`;

export interface Schema {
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
  readonly name: Name | null;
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
  /** The error for a value that its type does not have. */
  readonly fault: (reason: string) => Error;
}

export interface ComplexType {
  readonly kind: 'complex';
  readonly name: Name | null;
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
  readonly name: Name;
  readonly type: SimpleType;
  readonly use: string;
  /** Its default or fixed value. */
  readonly defaultValue: string | null;
  readonly documentation: string;
}

export interface ElementDeclaration {
  readonly kind: 'element';
  readonly name: Name;
  readonly isGlobal: boolean;
  readonly isAbstract: boolean;
  readonly isNillable: boolean;
  /** Its default or fixed value, which an empty element stands for. */
  readonly defaultValue: string | null;
  readonly documentation: string;
  /** It is set last, since a type can hold the element itself. */
  type: Type;
  /** The elements that name it as their substitution group. */
  readonly substitutes: ElementDeclaration[];
}

export interface Wildcard {
  readonly kind: 'wildcard';
  readonly uris: readonly string[];
  /** Whether it takes all but `uris`. */
  readonly isNegated: boolean;
}

export interface ModelGroup {
  readonly kind: 'sequence' | 'choice' | 'all';
  /** The name of the `xs:group` that it is. */
  readonly name: string | null;
  readonly particles: readonly Particle[];
}

export interface Particle {
  readonly term: ElementDeclaration | Wildcard | ModelGroup;
  readonly isOptional: boolean;
  readonly repeats: boolean;
  readonly documentation: string;
}
