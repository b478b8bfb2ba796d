// The two versions of XPath behind one interface.
import { type DomNode, type Expr, NotXPath1, parseXPath1 } from '@xmlwright/xpath';
import {
  checkArity,
  EmbeddedExpression,
  embeddedPattern,
  faultAt,
  type HostLanguage,
  listExpressions,
  type Value,
  valueToString,
} from '@xmlwright/xpath/embedded';
import {
  EmbeddedExpression31,
  type Embedding31,
  type HostVariable31,
  type PlainItems,
  plainItems,
  type Sequence,
} from '@xmlwright/xpath/embedded-31';
import { XmlError } from 'xmlwright';
import { HOST } from './nodes.js';

/** A function of XSLT. */
export interface XsltFunction {
  readonly minArgs: number;
  readonly maxArgs: number;
  call(args: PlainItems[], focus: () => DomNode): Value;
}

/** What the names in a query mean during one validation. */
export interface QueryContext {
  readonly root: DomNode;
  namespaceUri(prefix: string): string | undefined;
  /** `read` gives what `CompiledQuery.value` gave, or a list of nodes. */
  variable(name: string): { readonly isConstant: boolean; read(): unknown } | undefined;
  function(name: string): XsltFunction | undefined;
  /** A version counter, which changes whenever a variable or `current()` may have changed. */
  version(): number;
}

/** An expression that is parsed when it is first needed. Each method binds it for one validation. */
export interface CompiledQuery {
  /** Throws an `XPathError` if the syntax is wrong or a name is unknown. */
  check(context: QueryContext): void;
  boolean(context: QueryContext): (node: DomNode) => boolean;
  /** The value is in the form of its version of XPath, so that a variable keeps its type. */
  value(context: QueryContext): (node: DomNode) => unknown;
  /** The syntax tree of a pattern. */
  pattern(): Expr;
  /** A test of whether a node matches `pattern`, which is that tree or is derived from it. */
  matcher(pattern: Expr, context: QueryContext): (node: DomNode) => boolean;
}

export interface QueryBinding {
  compile(source: string): CompiledQuery;
  itemsOf(value: unknown): PlainItems;
  /** Whether `value-of` writes all the items of a value, and not only the first. */
  readonly writesAllItems: boolean;
}

const itemsOf1 = (value: Value): PlainItems => (typeof value === 'object' ? value : [valueToString(value, undefined)]);

function language1(context: QueryContext): HostLanguage {
  return {
    ...context,
    variable(name) {
      const variable = context.variable(name);
      return variable && { type: 'dynamic', read: variable.read as () => Value };
    },
    function(name, count) {
      const found = context.function(name);
      if (!found || count < found.minArgs || count > found.maxArgs) return undefined;
      return { type: 'dynamic', call: (args, node) => found.call(args.map(itemsOf1), () => node) };
    },
  };
}

function compile1(source: string): CompiledQuery {
  let parsed: Expr | undefined;
  const pattern = (): Expr => {
    if (parsed) return parsed;
    const expr = parseXPath1(source);
    if (expr instanceof NotXPath1) throw faultAt('XPATH_SYNTAX', expr.message, source, expr.at);
    for (const part of listExpressions(expr, source)) checkArity(part, source);
    parsed = expr;
    return expr;
  };
  const embedding = ({ root }: QueryContext) => ({ host: HOST, initialNode: root, budget: null });
  const bind = (context: QueryContext) =>
    new EmbeddedExpression(source, pattern(), language1(context), embedding(context));
  const atNode =
    <T>(run: (node: DomNode, position: number, size: number) => T) =>
    (node: DomNode) =>
      run(node, 1, 1);
  return {
    check: bind,
    boolean: (context) => atNode(bind(context).boolean()),
    value: (context) => atNode(bind(context).value()),
    pattern,
    matcher: (expr, context) => embeddedPattern(source, expr, language1(context), embedding(context)),
  };
}

/** XPath 3.1 has these functions of XSLT 1.0 itself. */
const STANDARD_IN_31 = ['format-number', 'generate-id'];

function embedding31(context: QueryContext): Embedding31 {
  const functionNamed = (name: string) => {
    const found = STANDARD_IN_31.includes(name) ? undefined : context.function(name.replace(/^fn:/, ''));
    if (!found) return undefined;
    return (args: PlainItems[], focus: () => DomNode) => {
      if (args.length >= found.minArgs && args.length <= found.maxArgs) return found.call(args, focus);
      throw new XmlError('XPATH_EVALUATION', `${name}() does not take ${args.length} arguments`);
    };
  };
  const variable = context.variable as (name: string) => HostVariable31 | undefined;
  return { host: HOST, root: context.root, language: { ...context, variable, function: functionNamed } };
}

function compile31(source: string): CompiledQuery {
  const expression = EmbeddedExpression31.of(source, "the schema's queryBinding says so");
  return {
    check: (context) => expression.check(embedding31(context)),
    boolean: (context) => expression.boolean(embedding31(context)),
    value: (context) => expression.items(embedding31(context)),
    pattern: () => expression.outline(),
    matcher: (expr, context) => expression.matcher(expr, embedding31(context)),
  };
}

export const XPATH_1: QueryBinding = {
  compile: compile1,
  itemsOf: (value) => itemsOf1(value as Value),
  writesAllItems: false,
};
const XPATH_31: QueryBinding = {
  compile: compile31,
  itemsOf: (value) => plainItems(value as Sequence, HOST),
  writesAllItems: true,
};

/** XPath 2.0 and 3.0 are subsets of 3.1. */
export const QUERY_BINDINGS: ReadonlyMap<string, QueryBinding> = new Map([
  ...['xslt', 'xslt1', 'xpath'].map((name) => [name, XPATH_1] as const),
  ...['xslt2', 'xslt3', 'xpath2', 'xpath3', 'xpath31'].map((name) => [name, XPATH_31] as const),
]);
