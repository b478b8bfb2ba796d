import type { DomNode, Expr } from '@xmlwright/xpath';
import {
  EmbeddedExpression,
  type Embedding,
  type Evaluator,
  embeddedPattern,
  type HostFunction,
  type HostLanguage,
  type HostVariable,
  type Value,
} from '@xmlwright/xpath/embedded';
import { StylesheetFault } from '../fault.js';
import type { OutputSettings } from '../output/settings.js';
import { expandVariableName, findLocal, type LocalVariable } from '../stylesheet/check-expressions.js';
import type { DeclarationTables } from '../stylesheet/declarations.js';
import { alternativesOfPattern, splitValueTemplate } from '../stylesheet/expressions.js';
import { attributeValue, type TreeNode, uriOfPrefix } from '../tree/node.js';
import type { Documents } from './documents.js';
import type { Machine, Operation } from './machine.js';
import type { UserValues } from './user-values.js';

export type NodeMatcher = (node: DomNode) => boolean;

/** What compiled instructions and functions ask of the transformation that runs them. */
export interface Runtime {
  readonly stylesheet: DeclarationTables;
  readonly machine: Machine;
  readonly documents: Documents;
  readonly embedding: Embedding;
  readonly userValues: UserValues;
  /** For each unfinished call of a `func:function`, its result so far. */
  readonly functionResults: (Value | undefined)[];
  /** Compiles `first` and its following siblings. */
  compileSequence(first: TreeNode | null, locals: LocalVariable | null, next: Operation): Operation;
  /** The body of a template, attribute set or function, to be run in a frame of its own. */
  bodyOf(declaration: TreeNode): Operation;
  /** The operation that runs the best rule of a mode for the current node. */
  dispatcher(mode: string): Operation;
  /** As `dispatcher`, but among the rules that the current rule's stylesheet imports. */
  applyImports(returnTo: Operation): Operation | null;
  globalVariable(name: string): HostVariable | undefined;
  /** Gives a function that throws when it is called, if there is none of that name. */
  bindFunction(name: string, argumentCount: number, context: ElementContext): HostFunction;
  isFunctionAvailable(name: string, element: TreeNode): boolean;
  nodesWithKey(key: string, value: string, root: TreeNode): DomNode[];
  message(text: string): void;
  /** `href` is resolved against that of the enclosing document. The returned function takes the finished tree. */
  startResultDocument(href: string, settings: OutputSettings): (root: TreeNode) => void;
}

/** An element of the stylesheet with the variables in scope there. It compiles the element's attributes and content. */
export class ElementContext implements HostLanguage {
  readonly machine: Machine;

  constructor(
    readonly runtime: Runtime,
    readonly element: TreeNode,
    readonly locals: LocalVariable | null,
  ) {
    this.machine = runtime.machine;
  }

  at(element: TreeNode, locals = this.locals): ElementContext {
    return new ElementContext(this.runtime, element, locals);
  }

  namespaceUri(prefix: string): string | undefined {
    return uriOfPrefix(this.element, prefix);
  }

  variable(written: string): HostVariable {
    const name = expandVariableName(written, this.element);
    const local = findLocal(name, this.locals);
    const { machine } = this;
    const slot = local?.slot;
    const { read } =
      slot === undefined
        ? (this.runtime.globalVariable(name) ?? undeclaredVariable(written))
        : { read: () => machine.frame.slots[slot] as Value };
    // Comparing or copying a string takes time in proportion to its length, so each use counts against `limits.steps`.
    return { type: 'dynamic', read: machine.budget === null ? read : () => machine.charged(read()) };
  }

  function(name: string, argumentCount: number): HostFunction {
    return this.runtime.bindFunction(name, argumentCount, this);
  }

  version(): number {
    return this.machine.version;
  }

  attribute(name: string): string | undefined {
    return attributeValue(this.element, name);
  }

  operation(operation: Operation): Operation {
    return this.machine.register(operation, this.element);
  }

  /** Compiles the element's content. */
  body(next: Operation): Operation {
    return this.runtime.compileSequence(this.element.firstChild, this.locals, next);
  }

  expression(source: string, expr: Expr = this.runtime.stylesheet.expressions.parse(source).expr): EmbeddedExpression {
    return new EmbeddedExpression(source, expr, this, this.runtime.embedding);
  }

  /** The expression in an attribute. A required attribute can be absent only in forwards-compatible mode. */
  expressionIn(name: string, fallback = ''): EmbeddedExpression {
    return this.expression(this.attribute(name) ?? fallback);
  }

  /** Makes an evaluator take its focus from the running frame. */
  atFocus<T>(evaluate: Evaluator<T>): () => T {
    const { machine } = this;
    return () => {
      const { node, position, size } = machine.frame;
      return evaluate(node, position, size);
    };
  }

  valueTemplate(template: string): () => string {
    const parts = splitValueTemplate(template);
    const [constant = ''] = parts;
    if (parts.length === 1) return () => constant;
    const evaluators = parts.flatMap((part, index): Evaluator<string>[] =>
      index % 2 === 1 ? [this.expression(part).string()] : part === '' ? [] : [() => part],
    );
    return this.atFocus((node, position, size) => {
      let text = '';
      for (const evaluate of evaluators) text += evaluate(node, position, size);
      return text;
    });
  }

  valueTemplateIn(name: string): (() => string) | undefined {
    const template = this.attribute(name);
    return template === undefined ? undefined : this.valueTemplate(template);
  }

  /** The pattern in an attribute. Inside the pattern, `current()` is the node that is being tested. */
  patternIn(name: string): NodeMatcher | undefined {
    const source = this.attribute(name);
    if (source === undefined) return undefined;
    const parsed = this.runtime.stylesheet.expressions.parse(source);
    const alternatives = alternativesOfPattern(parsed);
    const tests = alternatives.map(({ expr }) => this.pattern(source, expr));
    const names = new Set(alternatives.map(({ localName }) => localName));
    // A key's pattern is tried on every node, and most have a name that none of its alternatives has.
    const matches: NodeMatcher = (node) =>
      (names.has(null) || names.has((node as TreeNode).localName)) && tests.some((test) => test(node));
    return source.includes('current') ? (node) => this.machine.withCurrentNode(node, matches) : matches;
  }

  /** One alternative of a pattern. */
  pattern(source: string, alternative: Expr): NodeMatcher {
    return embeddedPattern(source, alternative, this, this.runtime.embedding);
  }
}

function undeclaredVariable(name: string): HostVariable {
  return {
    type: 'dynamic',
    read() {
      throw new StylesheetFault('XPST0008', `there is no variable $${name} here`);
    },
  };
}
