// A schema as the validator runs it, with its includes, abstract patterns and abstract rules expanded.
import type { DomNode } from '@xmlwright/xpath';
import type { CompiledQuery, QueryBinding } from './query-bindings.js';
import type { SchemaElement } from './read/schema-element.js';

/** The variables that an expression can see, innermost first. */
export interface VariableScope {
  readonly variables: ReadonlyMap<string, LetVariable>;
  readonly outer: VariableScope | null;
}

/** An XPath expression or pattern of the schema. */
export interface SchemaQuery {
  readonly source: string;
  readonly compiled: CompiledQuery;
  readonly scope: VariableScope;
  readonly owner: SchemaElement;
}

export interface LetVariable {
  readonly name: string;
  /** A `let` that has content in place of a value stands for its own element, as the root of that content. */
  readonly value: SchemaQuery | DomNode[];
  /** Whether it is evaluated once at the document, and not at each node that a rule matches. */
  readonly isGlobal: boolean;
}

/** Text, or an expression whose value or name is written. */
export type MessagePart = string | { readonly kind: 'value' | 'name'; readonly query: SchemaQuery };

/** What an issue tells of the assertion or rule that it comes from. */
export interface IssueLabels {
  readonly id: string | null;
  readonly flag: string | null;
  readonly role: string | null;
  readonly isWarning: boolean;
}

/** An `assert` or a `report`. */
export interface Assertion extends IssueLabels {
  readonly test: SchemaQuery;
  /** The value of the test that makes an issue. */
  readonly failsOn: boolean;
  /** The assertion's own text, and then that of its diagnostics. */
  readonly message: readonly MessagePart[];
  /** Selects the node at fault, if that is not the rule's context. */
  readonly subject: SchemaQuery | null;
}

export interface SchematronRule extends IssueLabels {
  /** The number of its pattern. Of the rules of one pattern, only the first that matches a node applies to it. */
  readonly pattern: number;
  readonly context: SchemaQuery;
  readonly assertions: readonly Assertion[];
}

/** An `xsl:key`. */
export interface KeyDeclaration {
  readonly name: string;
  readonly match: SchemaQuery;
  readonly use: SchemaQuery;
}

export interface SchematronModel {
  readonly binding: QueryBinding;
  readonly namespaces: ReadonlyMap<string, string>;
  readonly keys: readonly KeyDeclaration[];
  /** The rules of the active patterns, in the order of the schema. */
  readonly rules: readonly SchematronRule[];
  /** Every query that the members above hold. */
  readonly queries: readonly SchemaQuery[];
}
