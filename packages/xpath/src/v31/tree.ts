import { ELEMENT_NODE, TEXT_NODE } from '@xmlwright/base';

/** An element of XQueryX, the XML form of a syntax tree. It has only the DOM members that fontoxpath reads. */
export class Tree {
  readonly nodeType = ELEMENT_NODE;
  readonly namespaceURI = 'http://www.w3.org/2005/XQueryX';
  readonly attributes: { localName: string; value: string }[] = [];
  text = '';

  constructor(
    readonly localName: string,
    readonly children: Tree[] = [],
  ) {}

  get childNodes(): readonly object[] {
    return this.text === '' ? this.children : [{ nodeType: TEXT_NODE, data: this.text }];
  }

  attribute(name: string): string | undefined {
    return this.attributes.find(({ localName }) => localName === name)?.value;
  }

  child(name: string): Tree | undefined {
    return this.children.find(({ localName }) => localName === name);
  }

  /** A child that the grammar guarantees. */
  at(index: number): Tree {
    return this.children.at(index) as Tree;
  }

  /** The expression inside a wrapper child such as `firstOperand`. */
  operand(index: number): Tree {
    return this.at(index).at(0);
  }

  /** A copy with each child replaced. */
  map(replace: (child: Tree, index: number) => Tree): Tree {
    const copy = new Tree(this.localName, this.children.map(replace));
    copy.attributes.push(...this.attributes);
    copy.text = this.text;
    return copy;
  }
}

export function tree(localName: string, ...children: Tree[]): Tree {
  return new Tree(localName, children);
}

export function leaf(localName: string, text: string, attributes: Record<string, string> = {}): Tree {
  const node = new Tree(localName);
  node.text = text;
  for (const [name, value] of Object.entries(attributes)) node.attributes.push({ localName: name, value });
  return node;
}

export function integer(value: number): Tree {
  return tree('integerConstantExpr', leaf('value', String(value)));
}

export function variable(name: string): Tree {
  return tree('varRef', leaf('name', name, { prefix: '' }));
}

export function invocation(callee: Tree, args: Tree[]): Tree {
  return tree('dynamicFunctionInvocationExpr', tree('functionItem', callee), new Tree('arguments', args));
}

export function filtered(base: Tree, predicates: Tree[]): Tree {
  return tree('pathExpr', tree('stepExpr', tree('filterExpr', base), new Tree('predicates', predicates)));
}

export function letIn(name: Tree, value: Tree, body: Tree): Tree {
  const item = tree('letClauseItem', tree('typedVariableBinding', name), tree('letExpr', value));
  return tree('flworExpr', tree('letClause', item), tree('returnClause', body));
}

/** The name of a function or variable, as it is written. */
export function writtenName(name: Tree): string {
  const uri = name.attribute('URI');
  const prefix = name.attribute('prefix');
  if (uri) return `Q{${uri}}${name.text}`;
  return prefix ? `${prefix}:${name.text}` : name.text;
}

/** The name of a function, without the prefix or URI of the standard functions' namespace. */
export function functionName(name: Tree): string {
  return writtenName(name).replace(/^fn:|^Q\{http:\/\/www\.w3\.org\/2005\/xpath-functions\}/, '');
}

/** The name of the function that an expression calls, if it is a plain call. */
export function calledName(expr: Tree): string | undefined {
  return expr.localName === 'functionCallExpr' ? functionName(expr.at(0)) : undefined;
}

/** The predicates of a step that has no lookups. */
export function predicatesOfStep(step: Tree): Tree[] {
  return step.children.slice(isAxisStep(step) ? 2 : 1).flatMap((postfix) => postfix.children);
}

export function isAxisStep(step: Tree): boolean {
  return step.children[0]?.localName === 'xpathAxis';
}

/** The expression inside any number of parentheses. */
export function unwrapped(expr: Tree): Tree {
  let inner = expr;
  while (inner.localName === 'sequenceExpr' && inner.children.length === 1) inner = inner.at(0);
  return inner;
}

/** The operands of a chain of `and`. */
export function conjunctsOf(predicate: Tree): Tree[] {
  const expr = unwrapped(predicate);
  return expr.localName === 'andOp' ? [0, 1].flatMap((index) => conjunctsOf(expr.operand(index))) : [expr];
}

/** The tree level by level, without recursion. */
export function* levelsOf(root: Tree): Generator<Tree[]> {
  for (let level = [root]; level.length > 0; level = level.flatMap((node) => node.children)) yield level;
}
