import type { Step } from '../syntax/ast.js';
import { specError } from './library/failure.js';
import { impliedArgument, suppliedFunction } from './library/supplied.js';
import { type PathRewriting, rewritePath } from './rewrite-path.js';
import { type Surroundings, sharedExistence, toStep } from './shared-steps.js';
import { snippet } from './snippet.js';
import { functionName, integer, leaf, Tree, tree, writtenName } from './tree.js';

/** The operators that sort nodes or compare their order. */
const NODE_OPERATORS = new Map([
  ['unionOp', 'our:union(array{$A}, array{$B})'],
  ['intersectOp', 'our:intersect(array{$A}, array{$B})'],
  ['exceptOp', 'our:except(array{$A}, array{$B})'],
  ['nodeBeforeOp', 'our:precedes($A, $B)'],
  ['nodeAfterOp', 'our:precedes($B, $A)'],
]);

/** fontoxpath compiles the members of a sequence twice, which doubles again with each sequence around it. */
const MAX_NESTED_SEQUENCES = 3;

/** The name that fontoxpath knows a variable of the user's by. */
export function externalName(index: number): string {
  return `external-${index}`;
}

function variable(name: string): Tree {
  return tree('varRef', leaf('name', name, { prefix: '' }));
}

/** Rewrites an expression so that fontoxpath calls on us for nodes, and for the functions that it lacks. */
export class Rewriter implements PathRewriting {
  /** The steps that the result delegates, by number. */
  readonly paths: (readonly Step[])[] = [];
  /** The user's variables that it reads, by number. */
  readonly variables: string[] = [];
  private readonly outside: Surroundings;
  /** The variables in scope that the expression itself binds, innermost first. Each gets a name of its own. */
  private bound: { name: string; renamed: string }[] = [];
  private bindingCount = 0;
  private sequenceDepth = 0;

  constructor(outside: Surroundings) {
    this.outside = outside;
  }

  locate(name: string): number {
    return this.outside.locate(name);
  }

  isCustom(name: string): boolean {
    return this.outside.isCustom(name);
  }

  holdsString(name: string): boolean {
    return this.renamed(name) === undefined && this.outside.holdsString(name);
  }

  delegate(steps: readonly Step[]): Tree {
    return integer(this.paths.push(steps) - 1);
  }

  rewrite(expr: Tree): Tree {
    const operator = NODE_OPERATORS.get(expr.localName);
    if (operator !== undefined) return snippet(operator, this.rewrite(expr.operand(0)), this.rewrite(expr.operand(1)));
    switch (expr.localName) {
      case 'pathExpr':
        return rewritePath(expr, this);
      case 'sequenceExpr':
        return expr.children.length > 1 ? this.sequence(expr) : this.rewriteParts(expr);
      case 'andOp':
      case 'orOp':
        return expr.map((operand) => operand.map((part) => this.truth(part)));
      case 'ifClause':
      case 'predicates':
      case 'predicate':
        return expr.map((part) => this.truth(part));
      case 'varRef':
        return this.variableReference(writtenName(expr.at(0)));
      case 'flworExpr':
      case 'quantifiedExpr':
      case 'inlineFunctionExpr':
        return this.scope(expr);
      case 'forClauseItem':
      case 'letClauseItem':
      case 'quantifiedExprInClause': {
        // The value is outside the scope of the variable that it is bound to.
        const value = this.rewrite(expr.at(-1));
        return expr.map((part) => (part === expr.at(-1) ? value : this.rewrite(part)));
      }
      case 'varName':
      case 'positionalVariableBinding':
        return this.binding(expr);
      case 'functionCallExpr':
        return this.existence(expr) ?? this.call(expr.at(0), expr.at(1).children);
      case 'arrowExpr':
        return this.arrow(expr);
      case 'namedFunctionRef':
        return this.replacement(expr.at(0), Number(expr.operand(1).text)) ?? expr;
      case 'treatExpr':
        throw specError('XPST0003', '"treat as" is not supported; leave it out, or test with "instance of"');
      case 'instanceOfExpr':
        return this.instanceOf(expr);
      default:
        return this.rewriteParts(expr);
    }
  }

  /** Rewrites an expression of which only the truth counts, so that a path can stop at its first node. */
  truth(expr: Tree): Tree {
    return this.existence(expr) ?? this.rewrite(expr);
  }

  private existence(expr: Tree): Tree | undefined {
    const test = sharedExistence(expr, this);
    if (test === null) return undefined;
    const step: Step = { axis: 'self', test: { kind: 'node' }, predicates: [test], at: 0 };
    return snippet('our:accepts(., $A)', this.delegate([step]));
  }

  private sequence(expr: Tree): Tree {
    const isTooDeep = ++this.sequenceDepth > MAX_NESTED_SEQUENCES;
    const members = this.rewriteParts(expr);
    this.sequenceDepth--;
    if (!isTooDeep) return members;
    const elements = members.children.map((member) => tree('arrayElem', member));
    return snippet('$A?*', tree('arrayConstructor', new Tree('squareArray', elements)));
  }

  private rewriteParts(expr: Tree): Tree {
    return expr.map((part) => this.rewrite(part));
  }

  private scope(expr: Tree): Tree {
    const outer = this.bound;
    const result = this.rewriteParts(expr);
    this.bound = outer;
    return result;
  }

  private binding(name: Tree): Tree {
    const renamed = `bound-${this.bindingCount++}`;
    this.bound = [{ name: writtenName(name), renamed }, ...this.bound];
    return leaf(name.localName, renamed, { prefix: '' });
  }

  private renamed(name: string): string | undefined {
    return this.bound.find((binding) => binding.name === name)?.renamed;
  }

  private variableReference(name: string): Tree {
    const renamed = this.renamed(name);
    if (renamed !== undefined) return variable(renamed);
    if (!this.variables.includes(name)) this.variables.push(name);
    return variable(externalName(this.variables.indexOf(name)));
  }

  private arrow(expr: Tree): Tree {
    const callee = expr.at(1);
    const args = [expr.operand(0), ...expr.at(2).children];
    return callee.localName === 'EQName' ? this.call(callee, args) : this.invoke(this.rewrite(callee), args);
  }

  private call(name: Tree, args: Tree[]): Tree {
    const implied = this.isCustom(writtenName(name)) ? undefined : impliedArgument(functionName(name), args.length);
    if (implied !== undefined) return this.call(name, [...args, implied]);
    const replacement = this.replacement(name, args.length);
    if (replacement !== undefined) return this.invoke(replacement, args);
    const callee = leaf('functionName', name.text);
    callee.attributes.push(...name.attributes);
    return tree('functionCallExpr', callee, this.rewriteParts(new Tree('arguments', args)));
  }

  private invoke(callee: Tree, args: Tree[]): Tree {
    const rewritten = this.rewriteParts(new Tree('arguments', args));
    return tree('dynamicFunctionInvocationExpr', tree('functionItem', callee), rewritten);
  }

  /** An expression for the function to use in place of fontoxpath's own, if there is one. */
  private replacement(name: Tree, arity: number): Tree | undefined {
    if (!this.isCustom(writtenName(name))) return suppliedFunction(functionName(name), arity);
    const parameters = Array.from({ length: arity }, (_, index) => `$p${index}`);
    const args = parameters.map((parameter) => `array{${parameter}}`);
    const literal = tree('stringConstantExpr', leaf('value', writtenName(name)));
    return snippet(`function(${parameters.join()}) { our:custom($A, [${args.join()}]) }`, literal);
  }

  /** A name in `instance of element(name)` follows the rule for names too. */
  private instanceOf(expr: Tree): Tree {
    const type = expr.at(1);
    const test = type.children[0];
    if (test === undefined || !/^(element|attribute)Test$/.test(test.localName) || test.children.length === 0) {
      return this.rewriteParts(expr);
    }
    const anyName = `${test.localName.replace('Test', '')}()${type.child('occurrenceIndicator')?.text ?? ''}`;
    return snippet(
      `let $r := $A return ($r instance of ${anyName}) and (every $n in $r satisfies our:accepts($n, $B))`,
      this.rewrite(expr.operand(0)),
      this.delegate([toStep('self', test, this)]),
    );
  }
}
