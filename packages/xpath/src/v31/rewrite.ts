import type { Step } from '../syntax/ast.js';
import { predicateType } from './analysis.js';
import { directAccess, withDirectAccess } from './by-position.js';
import { Decimal } from './data/decimal.js';
import { specError } from './data/failure.js';
import { decimal } from './data/items.js';
import { readsSize } from './focus.js';
import { asComparison, joined } from './join.js';
import type { Supplied } from './library/call.js';
import { suppliedFunction } from './library/registry.js';
import type { Setting } from './names.js';
import { callBuiltIn, findFunction, functionReference } from './rewrite-call.js';
import { type PathRewriting, rewritePath } from './rewrite-path.js';
import { Scope } from './scope.js';
import { sharedExistence } from './shared-steps.js';
import { Constant, calleeOf, callOurs, constant } from './snippet.js';
import { filtered, integer, invocation, leaf, Tree, tree, variable, writtenName } from './tree.js';
import { casting, castTest, instanceTest, type TypeSetting, treatment, withoutDeclaredTypes } from './type-tests.js';

/** fontoxpath compiles the members of a sequence twice, which doubles again with each sequence around it. */
const MAX_NESTED_SEQUENCES = 3;

/** A number keeps any digits up to this many, and fontoxpath reads literals into numbers. */
const EXACT_DIGITS = 15;

/** The expressions that cost more to repeat than to hold. */
const WORTH_HOLDING =
  /^(?!unary)\w+Op$|^(path|functionCall|arrow|dynamicFunctionInvocation|flwor|quantified|simpleMap|sequence|cast)Expr$|Constructor$/;

/** The operators that can arrange an operand for search, if it is the same array each time. */
const SEARCHING_OPERATOR = /^((not)?[eE]qual|(less|greater)Than(OrEqual)?|intersect|except)Op$/;

/** The functions that read only a part of a sequence, so that converting all of it would cost more than the call. */
const SEARCHING_FUNCTION = /^(index-of|subsequence)$/;

const NODE_CONSTRUCTOR = /^(computed\w+|element)Constructor$/;

const TYPE_OPERATORS: Record<string, (type: Tree, around: TypeSetting) => Supplied> = {
  instanceOfExpr: instanceTest,
  treatExpr: treatment,
  castExpr: casting,
  castableExpr: castTest,
};

/** The name that fontoxpath knows a variable of the user's by. */
export function externalName(index: number): string {
  return `external-${index}`;
}

/**
 * The sequence over which `expr` is evaluated. fontoxpath forgets the items of a lazy sequence as it passes them, and
 * then cannot count them. So a sequence is computed in full first if `expr` can call `last()`.
 */
function focusFor(expr: Tree, items: Tree): Tree {
  return readsSize(expr) ? callOurs('items', items) : items;
}

/** Rewrites an expression so that fontoxpath calls on us for nodes, for operators, and for the functions we supply. */
export class Rewriter implements PathRewriting, TypeSetting {
  /** The steps that the result delegates, by number. */
  readonly paths: (readonly Step[])[] = [];
  /** The user's variables that it reads, by number. */
  readonly variables: string[] = [];
  readonly setting: Setting;
  private readonly scope: Scope;
  private sequenceDepth = 0;

  constructor(setting: Setting) {
    this.setting = setting;
    this.scope = new Scope(setting);
  }

  locate(name: string): number {
    return this.setting.locate(name);
  }

  isCustom(name: string): boolean {
    return this.setting.isCustom(name);
  }

  holdsString(name: string): boolean {
    return this.scope.renamed(name) === undefined && this.setting.holdsString(name);
  }

  addPath(steps: readonly Step[]): number {
    return this.paths.push(steps) - 1;
  }

  delegate(steps: readonly Step[]): Tree {
    return integer(this.addPath(steps));
  }

  forEachItem(rewrite: () => Tree): Tree {
    return this.scope.forEachItem(rewrite);
  }

  predicate(expr: Tree): Tree {
    const isPlain =
      expr.localName === 'integerConstantExpr' || predicateType(expr, (name) => this.isCustom(name)) === 'boolean';
    return this.forEachItem(() => (isPlain ? this.truth(expr) : callOurs('verdict', this.operand(expr))));
  }

  filter(base: Tree, predicate: Tree): Tree {
    return filtered(focusFor(predicate, base), [this.predicate(predicate)]);
  }

  fixedPosition(predicate: Tree): Tree | undefined {
    const [name, operand] = directAccess(predicate, this.scope) ?? [];
    return operand && name === 'at' ? this.forEachItem(() => this.operand(operand)) : undefined;
  }

  rewrite(expr: Tree): Tree {
    return this.isWorthHolding(expr) ? callOurs('items', this.held(expr)) : this.translate(expr);
  }

  /** A primary expression with its predicates and lookups. */
  postfixed(step: Tree): Tree {
    const base = step.operand(0);
    const [first, ...others] = step.children
      .slice(1)
      .flatMap((part) => (part.localName === 'lookup' ? part : part.children));
    if (first === undefined) return this.rewrite(base);
    const access = first.localName === 'lookup' ? undefined : directAccess(first, this.scope);
    if (access !== undefined && this.scope.isInvariant(base)) {
      return others.reduce(this.postfix.bind(this), callOurs(access[0], this.held(base), this.operand(access[1])));
    }
    return [first, ...others].reduce(this.postfix.bind(this), this.rewrite(base));
  }

  private postfix(base: Tree, part: Tree): Tree {
    return part.localName === 'lookup' ? this.lookup(base, part.at(0)) : this.filter(base, part);
  }

  private lookup(base: Tree, key: Tree): Tree {
    if (key.localName === 'star') return callOurs('lookup', base);
    const isName = key.localName === 'NCName';
    return callOurs('lookup', base, isName ? tree('stringConstantExpr', leaf('value', key.text)) : this.operand(key));
  }

  private isWorthHolding(expr: Tree): boolean {
    return WORTH_HOLDING.test(expr.localName) && this.scope.isInvariant(expr);
  }

  private held(expr: Tree): Tree {
    return this.scope.once(expr, () => this.translate(expr));
  }

  /** An argument for a function of ours, which can take a held sequence as it is. */
  private operand(expr: Tree, isSearched = false): Tree {
    const holds = isSearched && expr.localName === 'varRef' ? this.scope.isInvariant(expr) : this.isWorthHolding(expr);
    return holds ? this.held(expr) : this.translate(expr);
  }

  private operands(args: Tree[]): Tree[] {
    return args.map((arg) => this.operand(arg));
  }

  private translate(expr: Tree): Tree {
    const kind = expr.localName;
    if (expr instanceof Constant) return expr;
    if (NODE_CONSTRUCTOR.test(kind)) throw specError('XPST0003', 'only XQuery can make nodes; XPath selects them');
    const typeOperator = TYPE_OPERATORS[kind];
    if (typeOperator !== undefined) return this.callSupplied(typeOperator(expr.at(1), this), [expr.operand(0)]);
    const operator = kind.endsWith('Op') && suppliedFunction(`our:${kind}`, expr.children.length);
    if (operator) {
      const sides = expr.children.map((side) => this.operand(side.at(0), SEARCHING_OPERATOR.test(kind)));
      return invocation(calleeOf(operator), sides);
    }
    switch (kind) {
      case 'pathExpr':
        return rewritePath(
          joined(expr, this.scope, (name) => this.isCustom(name)) ?? withDirectAccess(expr, this.scope) ?? expr,
          this,
        );
      case 'simpleMapExpr':
        return expr.children.slice(1).reduce(
          (items, part) =>
            tree(
              kind,
              focusFor(part, items),
              this.forEachItem(() => this.rewrite(part)),
            ),
          this.rewrite(expr.at(0)),
        );
      case 'sequenceExpr':
        return expr.children.length > 1 ? this.sequence(expr) : this.rewriteParts(expr);
      case 'rangeSequenceExpr':
        return expr.map((limit) => limit.map((part) => callOurs('range-limit', this.operand(part))));
      case 'andOp':
      case 'orOp':
        return expr.map((operand) => operand.map((part) => this.truth(part)));
      case 'ifClause':
        return expr.map((part) => this.truth(part));
      case 'integerConstantExpr':
      case 'decimalConstantExpr': {
        const { text } = expr.at(0);
        if (text.length <= EXACT_DIGITS) return expr;
        return constant([decimal(Decimal.of(text), kind === 'integerConstantExpr' ? 'integer' : 'decimal')]);
      }
      case 'varRef':
        return this.variableReference(writtenName(expr.at(0)));
      case 'flworExpr':
        if (expr.children.length > 2)
          throw specError('XPST0003', 'each "for" or "let" needs its own "return" in XPath');
        return this.clauses(expr.at(0).children, expr.operand(1), (item, body) =>
          tree(kind, tree(expr.at(0).localName, item), tree('returnClause', body)),
        );
      case 'quantifiedExpr': {
        const search = asComparison(expr, this.scope);
        if (search) return this.translate(search);
        return this.clauses(expr.children.slice(1, -1), expr.operand(-1), (item, body) =>
          tree(kind, expr.at(0), item, tree('predicateExpr', body)),
        );
      }
      case 'inlineFunctionExpr':
        return this.inlineFunction(expr);
      case 'functionCallExpr':
        return this.existence(expr) ?? this.call(expr.at(0), expr.at(1).children);
      case 'arrowExpr':
        return this.call(expr.at(1), [expr.operand(0), ...expr.at(2).children]);
      case 'dynamicFunctionInvocationExpr':
        return this.call(expr.operand(0), expr.child('arguments')?.children ?? []);
      case 'namedFunctionRef':
        return functionReference(expr.at(0), Number(expr.operand(1).text), this.setting);
      case 'mapConstructor':
        return callOurs(
          'map',
          ...this.operands(expr.children.flatMap((entry) => [entry.operand(0), entry.operand(1)])),
        );
      case 'unaryLookup':
        return this.lookup(tree('contextItemExpr'), expr.at(0));
      default:
        return this.rewriteParts(expr);
    }
  }

  /** Rewrites an expression of which only the truth counts, so that a path can stop at its first node. */
  private truth(expr: Tree): Tree {
    return (this.isWorthHolding(expr) ? undefined : this.existence(expr)) ?? this.rewrite(expr);
  }

  private existence(expr: Tree): Tree | undefined {
    const test = sharedExistence(expr, this);
    if (test === null) return undefined;
    const step: Step = { axis: 'self', test: { kind: 'node' }, predicates: [test], at: 0 };
    return callOurs('accepts', this.delegate([step]));
  }

  private sequence(expr: Tree): Tree {
    const isTooDeep = ++this.sequenceDepth > MAX_NESTED_SEQUENCES;
    const members = this.rewriteParts(expr);
    this.sequenceDepth--;
    if (!isTooDeep) return members;
    const elements = members.children.map((member) => tree('arrayElem', member));
    return callOurs('lookup', tree('arrayConstructor', new Tree('squareArray', elements)));
  }

  private rewriteParts(expr: Tree): Tree {
    return expr.map((part) => this.rewrite(part));
  }

  /** Gives each variable an expression of its own: in `some`, fontoxpath lets a second see all values of the first. */
  private clauses(items: Tree[], body: Tree, build: (item: Tree, body: Tree) => Tree): Tree {
    const [item, ...rest] = items;
    if (item === undefined) return this.rewrite(body);
    const value = this.rewriteParts(item.at(-1));
    const declaration = new Tree(item.localName, item.children.slice(0, -1));
    const isLoop = item.localName !== 'letClauseItem';
    const [declared, inner] = this.scope.binding(declaration, isLoop, () => this.clauses(rest, body, build));
    return build(tree(item.localName, ...declared.children, value), inner);
  }

  private inlineFunction(expr: Tree): Tree {
    const [parameters, body] = withoutDeclaredTypes(expr, this);
    const [declared, inner] = this.scope.binding(parameters, true, () => this.rewrite(body));
    return tree(expr.localName, declared, tree('functionBody', inner));
  }

  private variableReference(name: string): Tree {
    const renamed = this.scope.renamed(name);
    if (renamed !== undefined) return variable(renamed);
    if (!this.variables.includes(name)) this.variables.push(name);
    return variable(externalName(this.variables.indexOf(name)));
  }

  /** `callee` is a name, or an expression that gives a function. */
  private call(callee: Tree, args: Tree[]): Tree {
    if (callee instanceof Constant) return invocation(callee, this.operands(args));
    const rewritten = () => args.map((arg) => this.rewrite(arg));
    if (callee.localName !== 'functionName' && callee.localName !== 'EQName')
      return invocation(
        args.length === 1 ? callOurs('items', this.rewrite(callee)) : this.rewrite(callee),
        rewritten(),
      );
    const found = findFunction(callee, args.length, this.setting);
    if ('invoke' in found) return this.callSupplied(found, args, SEARCHING_FUNCTION.test(callee.text));
    if (args.some((arg) => arg.localName === 'argumentPlaceholder'))
      return invocation(functionReference(callee, args.length, this.setting), rewritten());
    return callBuiltIn(found, args, (arg) => this.rewrite(arg));
  }

  private callSupplied(supplied: Supplied, args: Tree[], isSearching = false): Tree {
    return invocation(
      calleeOf(supplied),
      args.map((arg) => this.operand(arg, isSearching)),
    );
  }
}
