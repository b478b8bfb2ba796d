import { ATTRIBUTE_NODE, ELEMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import { MAX_NESTING, nestedTooDeeply } from '../errors/nesting.js';
import type { Axis } from '../model/axes.js';
import type { ArithmeticOperator, ComparisonOperator, Expr, NodeTest, Step } from './ast.js';
import { NotXPath1, Scanner } from './scanner.js';

const AXES: readonly Axis[] = [
  'ancestor',
  'ancestor-or-self',
  'attribute',
  'child',
  'descendant',
  'descendant-or-self',
  'following',
  'following-sibling',
  'namespace',
  'parent',
  'preceding',
  'preceding-sibling',
  'self',
];
const WORD_OPERATORS = ['or', 'and', 'div', 'mod'];
const NODE_TYPES = ['node', 'text', 'comment', 'processing-instruction'];

/** Throws `NotXPath1` if the text does not follow the grammar of XPath 1.0. */
export function parse(source: string): Expr {
  return new Parser(source).whole();
}

function bareStep(axis: Axis, at: number): Step {
  return { axis, test: { kind: 'node' }, predicates: [], at };
}

class Parser extends Scanner {
  private nesting = 0;

  whole(): Expr {
    const expr = this.orExpr();
    if (this.skipSpace() < this.source.length) throw this.expected('an operator or the end');
    return expr;
  }

  private nestedExpr(): Expr {
    if (++this.nesting > MAX_NESTING) throw nestedTooDeeply(this.source, this.offset - 1, MAX_NESTING);
    const expr = this.orExpr();
    this.nesting--;
    return expr;
  }

  private orExpr(): Expr {
    return this.list('or', 'or', () => this.list('and', 'and', () => this.equalityExpr()));
  }

  private equalityExpr(): Expr {
    return this.comparisons(['=', '!='], () => this.comparisons(['<=', '<', '>=', '>'], () => this.additiveExpr()));
  }

  private additiveExpr(): Expr {
    return this.arithmetic(['+', '-'], () => this.arithmetic(['*', 'div', 'mod'], () => this.unaryExpr()));
  }

  private takeOperator(operator: string): boolean {
    return this.sees(operator) && (WORD_OPERATORS.includes(operator) ? this.takeWord(operator) : this.take(operator));
  }

  private list(kind: 'or' | 'and' | 'union', operator: string, operand: () => Expr): Expr {
    const first = operand();
    const operands = [first];
    while (this.takeOperator(operator)) operands.push(operand());
    return operands.length === 1 ? first : { kind, operands, at: first.at };
  }

  private comparisons(operators: readonly ComparisonOperator[], operand: () => Expr): Expr {
    for (let left = operand(); ; ) {
      const at = this.skipSpace();
      const operator = operators.find((candidate) => this.takeOperator(candidate));
      if (operator === undefined) return left;
      left = { kind: 'compare', operator, left, right: operand(), at };
    }
  }

  private arithmetic(operators: readonly ArithmeticOperator[], operand: () => Expr): Expr {
    for (let left = operand(); ; ) {
      const at = this.skipSpace();
      const operator = operators.find((candidate) => this.takeOperator(candidate));
      if (operator === undefined) return left;
      left = { kind: 'arithmetic', operator, left, right: operand(), at };
    }
  }

  private unaryExpr(): Expr {
    const at = this.skipSpace();
    let signs = 0;
    while (this.take('-')) signs++;
    let expr = this.list('union', '|', () => this.pathExpr());
    for (; signs > 0; signs--) expr = { kind: 'negate', operand: expr, at };
    return expr;
  }

  private pathExpr(): Expr {
    const at = this.skipSpace();
    if (this.sees('/')) {
      const steps = this.takeLoneSlash() ? [] : this.furtherSteps([]);
      return { kind: 'path', start: 'root', steps, at };
    }
    const primary = this.primaryExpr();
    if (primary === null) {
      if (!this.seesStep()) throw this.expected('an expression');
      return { kind: 'path', start: 'context', steps: this.furtherSteps([this.step()]), at };
    }
    const predicates = this.predicates();
    const start: Expr = predicates.length === 0 ? primary : { kind: 'filter', base: primary, predicates, at };
    return this.sees('/') ? { kind: 'path', start, steps: this.furtherSteps([]), at } : start;
  }

  private takeLoneSlash(): boolean {
    const start = this.offset;
    if (!this.sees('//') && this.take('/') && !this.seesStep()) return true;
    this.offset = start;
    return false;
  }

  private seesStep(): boolean {
    const start = this.skipSpace();
    const found = this.sees('.') || this.sees('@') || this.sees('*') || this.name() !== null;
    this.offset = start;
    return found;
  }

  private furtherSteps(steps: Step[]): Step[] {
    while (this.take('/')) {
      if (this.takeAdjacent('/')) steps.push(bareStep('descendant-or-self', this.offset - 2));
      steps.push(this.step());
    }
    return steps;
  }

  private step(): Step {
    const at = this.skipSpace();
    if (this.take('..')) return bareStep('parent', at);
    if (this.take('.')) return bareStep('self', at);
    const axis = this.axisSpecifier();
    return { axis, test: this.nodeTest(axis), predicates: this.predicates(), at };
  }

  private axisSpecifier(): Axis {
    if (this.take('@')) return 'attribute';
    const start = this.offset;
    const name = this.name();
    if (name === null || !this.take('::')) {
      this.offset = start;
      return 'child';
    }
    const axis = AXES.find((candidate) => candidate === name);
    if (axis === undefined) throw new NotXPath1(`there is no axis "${name}"`, start);
    return axis;
  }

  private nodeTest(axis: Axis): NodeTest {
    const at = this.skipSpace();
    const nodeType = axis === 'attribute' ? ATTRIBUTE_NODE : axis === 'namespace' ? NAMESPACE_NODE : ELEMENT_NODE;
    if (this.take('*')) return { kind: 'name', nodeType, prefix: '*', local: null, at };
    const name = this.qualifiedName();
    if (name === null) throw this.expected('a name or a node test');
    const colon = name.indexOf(':');
    if (colon < 0 && this.takeAdjacent(':*')) return { kind: 'name', nodeType, prefix: name, local: null, at };
    if (NODE_TYPES.includes(name) && this.take('(')) return this.nodeTypeTest(name);
    if (this.sees('(')) throw new NotXPath1(`XPath 1.0 does not allow ${name}() as a step`, at);
    return { kind: 'name', nodeType, prefix: colon < 0 ? '' : name.slice(0, colon), local: name.slice(colon + 1), at };
  }

  private nodeTypeTest(name: string): NodeTest {
    const test: NodeTest =
      name === 'node' || name === 'text' || name === 'comment'
        ? { kind: name }
        : { kind: 'instruction', target: this.string() };
    this.expect(')');
    return test;
  }

  private predicates(): Expr[] {
    const predicates: Expr[] = [];
    while (this.take('[')) {
      predicates.push(this.nestedExpr());
      this.expect(']');
    }
    return predicates;
  }

  private primaryExpr(): Expr | null {
    const at = this.skipSpace();
    const value = this.string() ?? this.number();
    if (value !== null) return { kind: 'literal', value, at };
    if (this.take('(')) {
      const expr = this.nestedExpr();
      this.expect(')');
      return expr;
    }
    const isVariable = this.take('$');
    const name = this.qualifiedName();
    if (isVariable) {
      if (name === null) throw this.expected('the name of a variable');
      return { kind: 'variable', name, at };
    }
    if (name !== null && !NODE_TYPES.includes(name) && this.take('(')) {
      return { kind: 'call', name, args: this.argumentList(), at };
    }
    this.offset = at;
    return null;
  }

  private argumentList(): Expr[] {
    const args: Expr[] = [];
    if (this.take(')')) return args;
    do args.push(this.nestedExpr());
    while (this.take(','));
    this.expect(')');
    return args;
  }
}
