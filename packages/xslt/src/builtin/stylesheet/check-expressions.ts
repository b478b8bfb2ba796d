// Checks that the variables, functions and prefixes in an expression exist.
import { intendedName, prefixOf } from '@xmlwright/base';
import type { ExprOf } from '@xmlwright/xpath';
import { CORE_FUNCTIONS, checkArity, isNewerArity, isNewerFunction } from '@xmlwright/xpath/embedded';
import { type TreeNode, uriOfPrefix } from '../tree/node.js';
import type { DeclarationTables } from './declarations.js';
import { ExpressionFault, type ParsedExpression } from './expressions.js';
import { NEWER_FUNCTIONS, NEWER_NAMESPACE } from './grammar.js';
import { expandName, undeclaredPrefix } from './names.js';

/** The local variables in scope, innermost first. */
export interface LocalVariable {
  readonly name: string;
  /** Its index in the frame of the running template. */
  readonly slot: number;
  readonly outer: LocalVariable | null;
}

export const declareLocal = (name: string, outer: LocalVariable | null): LocalVariable => ({
  name,
  slot: outer === null ? 0 : outer.slot + 1,
  outer,
});

export function findLocal(name: string, innermost: LocalVariable | null): LocalVariable | null {
  let local = innermost;
  while (local !== null && local.name !== name) local = local.outer;
  return local;
}

export interface Arity {
  readonly minArgs: number;
  readonly maxArgs: number;
}

/** Where an expression stands. */
export interface ExpressionScope {
  readonly stylesheet: DeclarationTables;
  readonly element: TreeNode;
  readonly locals: LocalVariable | null;
  /** Looks up a function that XPath 1.0 lacks, by its name as it is written. */
  readonly findFunction: (name: string, element: TreeNode) => Arity | undefined;
}

export function checkExpression({ source, references }: ParsedExpression, scope: ExpressionScope): void {
  for (const part of references) {
    if (part.kind === 'variable') checkVariable(part, source, scope);
    else if (part.kind === 'call') checkCall(part, source, scope);
    else if (part.kind === 'path') {
      for (const { test } of part.steps) if (test.kind === 'name') checkPrefix(test.prefix, test.at, source, scope);
    }
  }
}

function checkPrefix(prefix: string, at: number, source: string, { element }: ExpressionScope): void {
  if (prefix === '' || prefix === '*' || uriOfPrefix(element, prefix) !== undefined) return;
  throw new ExpressionFault('XPST0081', undeclaredPrefix(prefix).message, source, at);
}

/** A name from an expression is known to be well-formed, so one without a prefix needs no work. */
export const expandVariableName = (name: string, element: TreeNode): string =>
  name.includes(':') ? expandName(name, element) : name;

function checkVariable({ name, at }: ExprOf<'variable'>, source: string, scope: ExpressionScope): void {
  const { globals } = scope.stylesheet;
  if (globals.has(name) || findLocal(name, scope.locals) !== null) return;
  checkPrefix(prefixOf(name), at, source, scope);
  const expanded = expandVariableName(name, scope.element);
  if (findLocal(expanded, scope.locals) !== null || globals.has(expanded)) return;
  const known = [...globals.keys()];
  for (let local = scope.locals; local !== null; local = local.outer) known.unshift(local.name);
  const intended = intendedName(name, known);
  const reason = `there is no variable $${name} here${intended ? `; did you mean $${intended}?` : ''}`;
  throw new ExpressionFault('XPST0008', reason, source, at);
}

function checkCall(call: ExprOf<'call'>, source: string, scope: ExpressionScope): void {
  const { name, args, at } = call;
  const fault = (reason: string, isNewer: boolean): ExpressionFault =>
    new ExpressionFault('XPST0017', reason, source, at, () => isNewer);
  if (CORE_FUNCTIONS.has(name)) {
    if (isNewerArity(name, args.length)) throw fault(`${name}() of XSLT 1.0 takes fewer arguments`, true);
    checkArity(call, source);
    return;
  }
  const prefix = prefixOf(name);
  const arity = scope.findFunction(name, scope.element);
  if (arity !== undefined) {
    const { minArgs, maxArgs } = arity;
    if (args.length >= minArgs && args.length <= maxArgs) return;
    const allowed = minArgs === maxArgs ? minArgs : `${minArgs} to ${maxArgs}`;
    const reason = `${name}() takes ${allowed} argument${allowed === 1 ? '' : 's'}, not ${args.length}`;
    throw fault(reason, name === 'key' && args.length === 3);
  }
  checkPrefix(prefix, at, source, scope);
  const isNewer =
    prefix === ''
      ? isNewerFunction(name) || NEWER_FUNCTIONS.has(name)
      : NEWER_NAMESPACE.test(uriOfPrefix(scope.element, prefix) as string);
  if (isNewer) throw fault(`XSLT 1.0 has no function ${name}()`, true);
  // A missing extension function is an error only if it is called.
  if (prefix === '') throw fault(unknownFunction(name), false);
}

export const unknownFunction = (name: string): string =>
  `there is no function ${name}(); supply it in the functions option`;
