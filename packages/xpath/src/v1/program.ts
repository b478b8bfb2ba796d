import type { Environment } from '../context/environment.js';
import type { DomNode } from '../model/dom.js';
import { stringValue } from '../model/string-value.js';
import { type Value, valueToString } from '../model/values.js';
import { realNodes } from '../model/virtual-nodes.js';
import type { Expr } from '../syntax/ast.js';
import { notNodes, type Program } from '../syntax/program.js';
import { asBoolean, asNodes, asNumber, asString, asValue, type NodeSet } from './closures.js';
import { bindForOneRun } from './expression.js';
import { toUser } from './external.js';

export class Program1 implements Program {
  readonly version = '1.0';

  constructor(private readonly expr: Expr) {}

  nodes(env: Environment): DomNode[] {
    return this.nodeSet(env).all()(env.context, 1, 1);
  }

  first(env: Environment): DomNode | null {
    return this.nodeSet(env).first()(env.context, 1, 1);
  }

  string(env: Environment): string {
    return asString(bindForOneRun(this.expr, env), env)(env.context, 1, 1);
  }

  strings(env: Environment): string[] {
    const value = this.value(env);
    const { deferred } = env.host;
    if (typeof value !== 'object') return [valueToString(value, deferred)];
    return realNodes(value).map((node) => stringValue(node, deferred));
  }

  number(env: Environment): number {
    return asNumber(bindForOneRun(this.expr, env), env)(env.context, 1, 1);
  }

  boolean(env: Environment): boolean {
    return asBoolean(bindForOneRun(this.expr, env))(env.context, 1, 1);
  }

  items(env: Environment): unknown[] {
    const result = toUser(this.value(env), env);
    return typeof result === 'object' ? result : [result];
  }

  outline(): Expr {
    return this.expr;
  }

  private value(env: Environment): Value {
    return asValue(bindForOneRun(this.expr, env))(env.context, 1, 1);
  }

  private nodeSet(env: Environment): NodeSet {
    return asNodes(bindForOneRun(this.expr, env), (found) => notNodes(found, env));
  }
}
