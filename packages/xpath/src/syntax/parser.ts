import { ATTRIBUTE_NODE, ELEMENT_NODE, NAMESPACE_NODE } from '@xmlwright/base';
import { MAX_NESTING, nestedTooDeeply } from '../errors.js';
import { AXES, type Axis } from '../model/axes.js';
import type { ArithmeticOperator, ComparisonOperator, Expr, NodeTest, Step } from './ast.js';
import { NotXPath1, XPathScanner } from './scanner.js';

/** How tightly each operator binds. */
const PRECEDENCE = {
  or: 1,
  and: 2,
  '=': 3,
  '!=': 3,
  '<': 4,
  '<=': 4,
  '>': 4,
  '>=': 4,
  '+': 5,
  '-': 5,
  '*': 6,
  div: 6,
  mod: 6,
};
const NODE_TYPES = ['node', 'text', 'comment', 'processing-instruction'];

/** The syntax tree, or the place where the text stops following the grammar of XPath 1.0. */
export function parseXPath1(source: string): Expr | NotXPath1 {
  try {
    return new Parser(source).whole();
  } catch (error) {
    if (error instanceof NotXPath1) return error;
    throw error;
  }
}

function bareStep(axis: Axis, at: number): Step {
  return { axis, test: { kind: 'node' }, predicates: [], at };
}

class Parser extends XPathScanner {
  private nesting = 0;

  whole(): Expr {
    const expr = this.binaryExpr(0);
    if (this.skipSpace() < this.source.length) throw this.expected('an operator or the end');
    return expr;
  }

  private nestedExpr(): Expr {
    if (++this.nesting > MAX_NESTING) throw nestedTooDeeply(this.source, this.offset - 1, MAX_NESTING);
    const expr = this.binaryExpr(0);
    this.nesting--;
    return expr;
  }

  /** Operands joined by the operators that bind more tightly than `outer`. */
  private binaryExpr(outer: number): Expr {
    let left = this.unaryExpr();
    for (let operands: Expr[] = [], last = ''; ; ) {
      const at = this.skipSpace();
      const operator = this.operator() as keyof typeof PRECEDENCE | null;
      if (operator === null || PRECEDENCE[operator] <= outer) {
        this.offset = at;
        return left;
      }
      const right = this.binaryExpr(PRECEDENCE[operator]);
      if (operator === 'or' || operator === 'and') {
        // A long list stays flat, so that no code need recurse over it.
        if (operator !== last) operands = [left];
        operands.push(right);
        left = { kind: operator, operands, at: left.at };
      } else if (PRECEDENCE[operator] < PRECEDENCE['+']) {
        left = { kind: 'compare', operator: operator as ComparisonOperator, left, right, at };
      } else left = { kind: 'arithmetic', operator: operator as ArithmeticOperator, left, right, at };
      last = operator;
    }
  }

  private unaryExpr(): Expr {
    const at = this.skipSpace();
    let signs = 0;
    while (this.take('-')) signs++;
    let expr = this.unionExpr();
    for (; signs > 0; signs--) expr = { kind: 'negate', operand: expr, at };
    return expr;
  }

  private unionExpr(): Expr {
    const first = this.pathExpr();
    if (!this.sees('|')) return first;
    const operands = [first];
    while (this.take('|')) operands.push(this.pathExpr());
    return { kind: 'union', operands, at: first.at };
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
