import { baseOf, type ResolveOptions } from '@xmlwright/resources';
import type { DomNode } from '@xmlwright/xpath';
import { inDocumentOrder, isInside, topOf } from '@xmlwright/xpath/embedded';
import { formatNumber, type PlainItems } from '@xmlwright/xpath/embedded-31';
import { type Document, XmlError } from 'xmlwright';
import { DocumentCache } from './documents.js';
import type { LetVariable, SchemaQuery, SchematronModel, VariableScope } from './model.js';
import { domNodeOf, elementAt, textOf, visitNodes } from './nodes.js';
import { bindMatcher } from './patterns.js';
import type { QueryContext, XsltFunction } from './query-bindings.js';

type AtNode<T> = (node: DomNode) => T;

/** Stands for a variable or a key while it is being computed, so that a circular definition is noticed. */
const IN_PROGRESS = Symbol();

/** Evaluates the queries of a schema on one document. It supplies their variables and the functions of XSLT. */
export class QueryEvaluator {
  readonly root: DomNode;
  /** What `current()` gives. */
  private current: DomNode;
  private version = 0;
  private readonly globalValues = new Map<LetVariable, unknown>();
  private readonly ruleValues = new Map<LetVariable, unknown>();
  /** A query has one use, as a pattern, a test or a value, and is bound for that use when it first runs. */
  private readonly boundQueries = new Map<SchemaQuery, AtNode<unknown>>();
  /** For each tree and each name of a key, the nodes by value. */
  private readonly keyIndexes = new Map<DomNode, Map<string, unknown>>();
  private readonly nodeIds = new Map<DomNode, string>();
  private instanceDocuments: DocumentCache | undefined;

  constructor(
    private readonly model: SchematronModel,
    private readonly document: Document,
    private readonly schemaDocuments: DocumentCache,
    private readonly options: ResolveOptions,
  ) {
    this.root = domNodeOf(document);
    this.current = this.root;
  }

  /** Throws if the syntax of a query is wrong or one of its names is unknown. */
  check(query: SchemaQuery): void {
    query.compiled.check(this.contextOf(query));
  }

  /** Forgets the variables of the rule that fired before. */
  startRule(): void {
    this.ruleValues.clear();
  }

  matches(query: SchemaQuery, node: DomNode): boolean {
    return this.run(query, node, (context) => bindMatcher(query.compiled, context));
  }

  test(query: SchemaQuery, node: DomNode): boolean {
    return this.run(query, node, query.compiled.boolean);
  }

  items(query: SchemaQuery, node: DomNode): PlainItems {
    return this.model.binding.itemsOf(this.run(query, node, query.compiled.value));
  }

  /** Runs a query with `node` as its context and as `current()`. One query can start another, through a variable. */
  private run<T>(query: SchemaQuery, node: DomNode, bind: (context: QueryContext) => AtNode<T>): T {
    const run = cached(this.boundQueries, query, () => bind(this.contextOf(query))) as AtNode<T>;
    const outer = this.current;
    this.current = node;
    this.version++;
    try {
      return run(node);
    } finally {
      this.current = outer;
      this.version++;
    }
  }

  private contextOf(query: SchemaQuery): QueryContext {
    return {
      root: this.root,
      namespaceUri: (prefix) => this.model.namespaces.get(prefix),
      variable: (name) => {
        if (name === 'current()') return { isConstant: false, read: () => [this.current] };
        const variable = variableIn(query.scope, name);
        return variable && { isConstant: variable.isGlobal, read: () => this.read(variable) };
      },
      function: (name) => this.xsltFunction(name, query),
      version: () => this.version,
    };
  }

  /** A variable is computed when it is first read, so one that would throw is harmless where a test guards it. */
  private read(variable: LetVariable): unknown {
    const { name, value, isGlobal } = variable;
    if (Array.isArray(value)) return value;
    return computedOnce(isGlobal ? this.globalValues : this.ruleValues, variable, `the variable $${name}`, () =>
      this.run(value, isGlobal ? this.root : this.current, value.compiled.value),
    );
  }

  private xsltFunction(name: string, query: SchemaQuery): XsltFunction | undefined {
    const taking = (minArgs: number, maxArgs: number, call: XsltFunction['call']) => ({ minArgs, maxArgs, call });
    const first = (items: PlainItems = []) => textOf(items[0] ?? '');
    const read = (references: PlainItems) => this.documents(references.map(textOf), undefined, query);
    switch (name) {
      case 'current':
        return taking(0, 0, () => [this.current]);
      case 'key':
        return taking(2, 3, ([key, values = [], top], focus) =>
          this.lookUp(first(key), values, top?.[0] ?? topOf(focus())),
        );
      case 'document':
        return taking(1, 2, ([references = [], base]) => this.documents(references, base?.[0], query));
      case 'doc':
        return taking(1, 1, ([references = []]) => read(references));
      case 'doc-available':
        return taking(
          1,
          1,
          ([references = []]) => references.length > 0 && Array.isArray(orFailure(() => read(references))),
        );
      case 'generate-id':
        return taking(0, 1, ([nodes], focus) => this.idOf((nodes ?? [focus()])[0]));
      case 'format-number':
        return taking(2, 2, ([number, picture]) => formatNumber(Number(first(number).trim() || 'NaN'), first(picture)));
      default:
        return undefined;
    }
  }

  /** The nodes at or below `top` for which the key has one of the values. */
  private lookUp(name: string, values: PlainItems, top: DomNode | string): DomNode[] {
    if (typeof top === 'string') throw new XmlError('XPATH_TYPE', 'the third argument of key() must be a node');
    const root = topOf(top);
    const indexes = cached(this.keyIndexes, root, () => new Map());
    const index = computedOnce(indexes, name, `the key "${name}"`, () => this.buildIndex(name, root));
    const [only] = values;
    const found =
      only !== undefined && values.length === 1
        ? (index.get(textOf(only)) ?? [])
        : inDocumentOrder(values.flatMap((value) => index.get(textOf(value)) ?? []));
    return top === root ? found : found.filter((node) => node === top || isInside(node, top));
  }

  private buildIndex(name: string, root: DomNode): Map<string, DomNode[]> {
    const keys = this.model.keys.filter((key) => key.name === name);
    if (keys.length === 0) throw new XmlError('XPATH_EVALUATION', `the schema has no xsl:key named "${name}"`);
    const index = new Map<string, DomNode[]>();
    visitNodes(root, (node) => {
      const values = keys.flatMap(({ match, use }) => (this.matches(match, node) ? this.items(use, node) : []));
      for (const value of new Set(values.map(textOf))) cached(index, value, () => []).push(node);
    });
    return index;
  }

  /** As in XSLT, a string is relative to the schema, and the text of a node is relative to that node. */
  private documents(references: PlainItems, givenBase: DomNode | string | undefined, query: SchemaQuery): DomNode[] {
    const documents = references.map((reference) => {
      const [address, from] = [textOf(reference), givenBase ?? reference];
      const element = typeof from === 'string' ? query.owner.element : elementAt(from);
      const root = topOf(domNodeOf(element));
      if (address === '') return root;
      if (typeof from === 'string') return this.schemaDocuments.get(address, query.owner.base);
      this.instanceDocuments ??= DocumentCache.forInstance(this.document, this.options);
      const isInSchema = root === topOf(domNodeOf(query.owner.element));
      const cache = isInSchema || this.schemaDocuments.holds(root) ? this.schemaDocuments : this.instanceDocuments;
      return cache.get(address, isInSchema ? query.owner.base : baseOf(element));
    });
    return inDocumentOrder(documents);
  }

  private idOf(node: DomNode | string | undefined): string {
    if (typeof node === 'string') throw new XmlError('XPATH_TYPE', 'the argument of generate-id() must be a node');
    return node === undefined ? '' : cached(this.nodeIds, node, () => `id${this.nodeIds.size}`);
  }
}

function cached<Key, T>(cache: Map<Key, T>, key: Key, create: () => T): T {
  if (!cache.has(key)) cache.set(key, create());
  return cache.get(key) as T;
}

function computedOnce<Key, T>(cache: Map<Key, unknown>, key: Key, subject: string, compute: () => T): T {
  if (cache.get(key) === IN_PROGRESS) throw new XmlError('XPATH_EVALUATION', `${subject} depends on itself`);
  if (cache.has(key)) return cache.get(key) as T;
  cache.set(key, IN_PROGRESS);
  try {
    const value = compute();
    cache.set(key, value);
    return value;
  } catch (error) {
    cache.delete(key);
    throw error;
  }
}

function variableIn(scope: VariableScope | null, name: string): LetVariable | undefined {
  let inner = scope;
  while (inner !== null && !inner.variables.has(name)) inner = inner.outer;
  return inner?.variables.get(name);
}

export function orFailure<T>(evaluate: () => T): T | XmlError {
  try {
    return evaluate();
  } catch (error) {
    if (error instanceof XmlError) return error;
    throw error;
  }
}
