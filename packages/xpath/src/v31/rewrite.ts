import { specError } from '../errors.js';
import type { Step } from '../syntax/ast.js';
import { predicateType } from './analysis.js';
import { directAccess, withDirectAccess } from './by-position.js';
import { Decimal } from './data/decimal.js';
import { decimal } from './data/items.js';
import { readsSize } from './focus.js';
import { asComparison, joined } from './join.js';
import type { LibraryFunction } from './library/call.js';
import { libraryFunction } from './library/registry.js';
import { callBuiltIn, findFunction, functionReference } from './rewrite-call.js';
import { type PathRewriting, rewritePath } from './rewrite-path.js';
import { LoopScope } from './scope.js';
import { sharedExistence } from './shared-steps.js';
import { Constant, calleeOf, callHelper, constant } from './snippet.js';
import type { StaticContext } from './static-context.js';
import { filtered, integer, invocation, leaf, Tree, tree, variable, writtenName } from './tree.js';
import { casting, castTest, instanceTest, type TypeRewriting, treatment, withoutDeclaredTypes } from './type-tests.js';

/** fontoxpath compiles the members of a sequence twice, which doubles again with each sequence around it. */
const MAX_NESTED_SEQUENCES = 3;

/** fontoxpath reads literals as JavaScript numbers, which are exact up to this many digits. */
const EXACT_DIGITS = 15;

/** The kinds of expression that cost more to evaluate again than to cache. */
const WORTH_CACHING =
  /^(?!unary)\w+Op$|^(path|functionCall|arrow|dynamicFunctionInvocation|flwor|quantified|simpleMap|sequence|cast)Expr$|Constructor$/;

/** The operators that index an operand if they are given the same array each time. */
const SEARCHING_OPERATOR = /^((not)?[eE]qual|(less|greater)Than(OrEqual)?|intersect|except)Op$/;

/** The functions that read only a part of a sequence, so that converting all of it would cost more than the call. */
const SEARCHING_FUNCTION = /^(index-of|subsequence)$/;

const NODE_CONSTRUCTOR = /^(computed\w+|element)Constructor$/;

const TYPE_OPERATORS: Record<string, (type: Tree, rewriter: TypeRewriting) => LibraryFunction> = {
  instanceOfExpr: instanceTest,
  treatExpr: treatment,
  castExpr: casting,
  castableExpr: castTest,
};

/** The name under which a variable of the user's is passed to fontoxpath. */
export function externalName(index: number): string {
  return `external-${index}`;
}

/**
 * The sequence over which `expr` is evaluated. fontoxpath forgets the items of a lazy sequence as it passes them, and
 * then cannot count them. So a sequence is computed in full first if `expr` can call `last()`.
 */
function focusFor(expr: Tree, items: Tree): Tree {
  return readsSize(expr) ? callHelper('items', items) : items;
}

/** Rewrites an expression so that fontoxpath calls our library for steps, operators, casts and many functions. */
export class Rewriter implements PathRewriting, TypeRewriting {
  /** The steps that are delegated to the 1.0 engine, by number. */
  readonly paths: (readonly Step[])[] = [];
  /** The user's variables that the expression reads, by number. */
  readonly variables: string[] = [];
  readonly locate: StaticContext['locate'];
  readonly isCustom: StaticContext['isCustom'];
  private readonly scope: LoopScope;
  private sequenceDepth = 0;

  constructor(readonly context: StaticContext) {
    this.locate = context.locate;
    this.isCustom = context.isCustom;
    this.scope = new LoopScope(context);
  }

  holdsString(name: string): boolean {
    return this.scope.renamed(name) === undefined && this.context.holdsString(name);
  }

  addPath(steps: readonly Step[]): number {
    return this.paths.push(steps) - 1;
  }

  delegate(steps: readonly Step[]): Tree {
    return integer(this.addPath(steps));
  }

  forEachItem(rewrite: () => Tree): Tree {
    return this.scope.forEachItem(() => this.counted(rewrite()));
  }

  predicate(expr: Tree): Tree {
    const isPlain = expr.localName === 'integerConstantExpr' || predicateType(expr, this.isCustom) === 'boolean';
    return this.forEachItem(() => (isPlain ? this.truth(expr) : callHelper('predicate-value', this.operand(expr))));
  }

  filter(base: Tree, predicate: Tree): Tree {
    return filtered(focusFor(predicate, base), [this.predicate(predicate)]);
  }

  fixedPosition(predicate: Tree): Tree | undefined {
    const [name, operand] = directAccess(predicate, this.scope) ?? [];
    return operand && name === 'at' ? this.scope.forEachItem(() => this.operand(operand)) : undefined;
  }

  rewriteWhole(expr: Tree): Tree {
    return this.context.isEmbedded ? this.scope.forEachRun(() => this.rewrite(expr)) : this.rewrite(expr);
  }

  rewrite(expr: Tree): Tree {
    return this.isWorthCaching(expr) ? callHelper('items', this.cached(expr)) : this.translate(expr);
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
      return others.reduce(this.postfix.bind(this), callHelper(access[0], this.cached(base), this.operand(access[1])));
    }
    return [first, ...others].reduce(this.postfix.bind(this), this.rewrite(base));
  }

  private postfix(base: Tree, part: Tree): Tree {
    return part.localName === 'lookup' ? this.lookup(base, part.at(0)) : this.filter(base, part);
  }

  private lookup(base: Tree, key: Tree): Tree {
    if (key.localName === 'star') return callHelper('lookup', base);
    const isName = key.localName === 'NCName';
    return callHelper('lookup', base, isName ? tree('stringConstantExpr', leaf('value', key.text)) : this.operand(key));
  }

  /**
   * Passes a value through the library, which counts its items against `limits.steps`. fontoxpath can repeat work only
   * by a loop, a function, a range or a variable, so those are the values that are counted.
   */
  private counted(value: Tree): Tree {
    return this.context.countsSteps ? callHelper('items', value) : value;
  }

  private isWorthCaching(expr: Tree): boolean {
    return WORTH_CACHING.test(expr.localName) && this.scope.isInvariant(expr);
  }

  private cached(expr: Tree): Tree {
    return this.scope.cached(expr, () => this.translate(expr));
  }

  /** Rewrites an argument of a library function, which can take a cached sequence without a conversion. */
  private operand(expr: Tree, isSearched = false): Tree {
    const isCached =
      isSearched && expr.localName === 'varRef' ? this.scope.isInvariant(expr) : this.isWorthCaching(expr);
    return isCached ? this.cached(expr) : this.translate(expr);
  }

  private operands(args: Tree[], isSearched = false): Tree[] {
    return args.map((arg) => this.operand(arg, isSearched));
  }

  private translate(expr: Tree): Tree {
    const kind = expr.localName;
    if (expr instanceof Constant) return expr;
    if (NODE_CONSTRUCTOR.test(kind)) throw specError('XPST0003', 'only XQuery can make nodes; XPath selects them');
    const typeOperator = TYPE_OPERATORS[kind];
    if (typeOperator !== undefined) return this.callLibrary(typeOperator(expr.at(1), this), [expr.operand(0)]);
    const operator = kind.endsWith('Op') && libraryFunction(`our:${kind}`, expr.children.length);
    if (operator) {
      const sides = expr.children.map((side) => side.at(0));
      return this.callLibrary(operator, sides, SEARCHING_OPERATOR.test(kind));
    }
    switch (kind) {
      case 'pathExpr':
        return rewritePath(joined(expr, this.scope, this.isCustom) ?? withDirectAccess(expr, this.scope) ?? expr, this);
      case 'simpleMapExpr':
        return expr.children.slice(1).reduce(this.simpleMap.bind(this), this.rewrite(expr.at(0)));
      case 'sequenceExpr':
        return expr.children.length > 1 ? this.sequence(expr) : this.rewriteParts(expr);
      case 'rangeSequenceExpr':
        return this.counted(expr.map((limit) => limit.map((part) => callHelper('range-limit', this.operand(part)))));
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
        return this.counted(this.variableReference(writtenName(expr.at(0))));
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
        return functionReference(expr.at(0), Number(expr.operand(1).text), this.context);
      case 'mapConstructor':
        return callHelper(
          'map',
          ...this.operands(expr.children.flatMap((entry) => [entry.operand(0), entry.operand(1)])),
        );
      case 'unaryLookup':
        return this.lookup(tree('contextItemExpr'), expr.at(0));
      default:
        return this.rewriteParts(expr);
    }
  }

  /** Rewrites an expression that is used only as a boolean, so that a path can stop at its first node. */
  private truth(expr: Tree): Tree {
    return (this.isWorthCaching(expr) ? undefined : this.existence(expr)) ?? this.rewrite(expr);
  }

  private existence(expr: Tree): Tree | undefined {
    const test = sharedExistence(expr, this);
    if (test === null) return undefined;
    const step: Step = { axis: 'self', test: { kind: 'node' }, predicates: [test], at: 0 };
    return callHelper('accepts', this.delegate([step]));
  }

  private simpleMap(items: Tree, part: Tree): Tree {
    const mapped = this.forEachItem(() => this.rewrite(part));
    return tree('simpleMapExpr', focusFor(part, items), mapped);
  }

  private sequence(expr: Tree): Tree {
    const isTooDeep = ++this.sequenceDepth > MAX_NESTED_SEQUENCES;
    const members = this.rewriteParts(expr);
    this.sequenceDepth--;
    if (!isTooDeep) return members;
    const elements = members.children.map((member) => tree('arrayElem', member));
    return callHelper('lookup', tree('arrayConstructor', new Tree('squareArray', elements)));
  }

  private rewriteParts(expr: Tree): Tree {
    return expr.map((part) => this.rewrite(part));
  }

  /** Nests one expression for each variable, since fontoxpath evaluates a `some` with two variables wrongly. */
  private clauses(items: Tree[], body: Tree, build: (item: Tree, body: Tree) => Tree): Tree {
    const [item, ...rest] = items;
    if (item === undefined) return this.counted(this.rewrite(body));
    const value = this.rewriteParts(item.at(-1));
    const declaration = new Tree(item.localName, item.children.slice(0, -1));
    const isLoop = item.localName !== 'letClauseItem';
    const [declared, inner] = this.scope.binding(declaration, isLoop, () => this.clauses(rest, body, build));
    return build(tree(item.localName, ...declared.children, value), inner);
  }

  private inlineFunction(expr: Tree): Tree {
    const [parameters, body] = withoutDeclaredTypes(expr, this);
    const [declared, inner] = this.scope.binding(parameters, true, () => this.counted(this.rewrite(body)));
    return tree(expr.localName, declared, tree('functionBody', inner));
  }

  private variableReference(name: string): Tree {
    const renamed = this.scope.renamed(name);
    if (renamed) return variable(renamed);
    if (!this.variables.includes(name)) this.variables.push(name);
    const index = this.variables.indexOf(name);
    return this.context.isEmbedded ? callHelper('host-variable', integer(index)) : variable(externalName(index));
  }

  /** `callee` is a name, or an expression that gives a function. */
  private call(callee: Tree, args: Tree[]): Tree {
    if (callee instanceof Constant) return invocation(callee, this.operands(args));
    const rewritten = () => args.map((arg) => this.rewrite(arg));
    if (callee.localName !== 'functionName' && callee.localName !== 'EQName')
      return invocation(
        args.length === 1 ? callHelper('items', this.rewrite(callee)) : this.rewrite(callee),
        rewritten(),
      );
    const found = findFunction(callee, args.length, this.context);
    if ('invoke' in found) return this.callLibrary(found, args, SEARCHING_FUNCTION.test(callee.text));
    if (args.some((arg) => arg.localName === 'argumentPlaceholder'))
      return invocation(functionReference(callee, args.length, this.context), rewritten());
    return callBuiltIn(found, args, (arg) => this.rewrite(arg));
  }

  private callLibrary(fn: LibraryFunction, args: Tree[], isSearching = false): Tree {
    return invocation(calleeOf(fn), this.operands(args, isSearching));
  }
}
