import type { Environment } from '../context/environment.js';
import { callCustomFunction, fromBigInt, fromUserNode, toUserNode } from '../context/user-values.js';
import type { DomNode } from '../model/dom.js';
import { inDocumentOrder } from '../model/order.js';
import type { Scalar, Value } from '../model/values.js';
import { realNodes } from '../model/virtual-nodes.js';
import type { Expr, ExprOf } from '../syntax/ast.js';
import { asValue, type Bound, bindConstant, ofType } from './closures.js';

// Variables and custom functions: the places where the user's values cross into XPath 1.0.

function toScalar(value: unknown): Scalar | undefined {
  if (typeof value === 'bigint') return fromBigInt(value);
  return typeof value === 'string' || typeof value === 'number' || typeof value === 'boolean' ? value : undefined;
}

function fromUser(value: unknown, origin: string, env: Environment, at: number): Value {
  const scalar = toScalar(value);
  if (scalar !== undefined) return scalar;
  const nodes: DomNode[] = [];
  for (const member of Array.isArray(value) ? value : [value]) {
    if (member === null) continue;
    const node = fromUserNode(member, env.host);
    if (node === null) {
      const message = `${origin} is not a string, number, boolean or nodes; dates, maps and lists need version: '3.1'`;
      throw env.fault('XPATH_TYPE', message, at);
    }
    nodes.push(node);
  }
  return inDocumentOrder(nodes);
}

export function bindVariable({ name, at }: ExprOf<'variable'>, env: Environment): Bound {
  const variable = env.language?.variable(name);
  if (variable) return ofType(variable.type, variable.read);
  return bindConstant(fromUser(env.variable(name, at), `$${name}`, env, at));
}

/** The value of a variable that stays the same for as long as the expression is bound, else `undefined`. */
function constantVariable(expr: Expr, env: Environment): unknown {
  return expr.kind === 'variable' && env.language === null ? env.variable(expr.name, expr.at) : undefined;
}

/** The value of a literal, or of a variable that holds a string, number or boolean. */
export function scalarOf(expr: Expr, env: Environment): Scalar | undefined {
  return expr.kind === 'literal' ? expr.value : toScalar(constantVariable(expr, env));
}

/** The members of a variable that holds an array of strings, numbers or booleans. */
export function scalarListOf(expr: Expr, env: Environment): Scalar[] | undefined {
  const value = constantVariable(expr, env);
  if (!Array.isArray(value) || toScalar(value[0]) === undefined) return undefined;
  const scalars = value.map(toScalar);
  return scalars.every((scalar) => scalar !== undefined) ? scalars : undefined;
}

export function toUser(value: Value, env: Environment): Scalar | unknown[] {
  return typeof value === 'object' ? realNodes(value).map((node) => toUserNode(node, env.host)) : value;
}

export function bindCustomCall({ name, at }: ExprOf<'call'>, args: readonly Bound[], env: Environment): Bound {
  const runs = args.map(asValue);
  const supplied = env.language?.function(name, args.length);
  if (supplied) {
    return ofType(supplied.type, (node, position, size) => {
      const values: Value[] = [];
      for (const run of runs) values.push(run(node, position, size));
      return supplied.call(values, node, position, size);
    });
  }
  if (env.customFunction(name) === undefined) throw env.unknownFunction(name, at);
  return {
    type: 'dynamic',
    run: (node, position, size) => {
      const values = runs.map((run) => toUser(run(node, position, size), env));
      return fromUser(callCustomFunction(name, values, env, at), `the result of ${name}()`, env, at);
    },
  };
}
