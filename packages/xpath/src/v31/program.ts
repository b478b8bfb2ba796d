import type { Environment } from '../context/environment.js';
import type { Finding } from '../errors/fault.js';
import type { DomNode } from '../model/dom.js';
import { isDomNode } from '../model/navigate.js';
import type { Expr } from '../syntax/ast.js';
import { notNodes, type Program } from '../syntax/program.js';
import { Expression, type Origin } from './expression.js';
import { createLocator } from './locate.js';
import { outlineOf } from './outline.js';
import type { Shape } from './plan.js';
import type { Tree } from './tree.js';
import { toUserItems } from './values.js';

export class Program31 implements Program {
  readonly version = '3.1';
  private readonly tree: Tree;
  private readonly origin: Origin;
  private readonly expression: Expression;
  private outlined: Expr | undefined;

  /** `reason` is what made the expression XPath 3.1. */
  constructor(source: string, tree: Tree, reason: Finding) {
    this.tree = tree;
    this.origin = { reason, locate: createLocator(source) };
    this.expression = new Expression(tree, this.origin);
  }

  nodes(env: Environment): DomNode[] {
    return onlyNodes(this.run('items', env), env);
  }

  first(env: Environment): DomNode | null {
    return onlyNodes(this.run('first', env), env)[0] ?? null;
  }

  string(env: Environment): string {
    return this.run('string', env)[0] as string;
  }

  strings(env: Environment): string[] {
    return this.run('strings', env) as string[];
  }

  number(env: Environment): number {
    return this.run('number', env)[0] as number;
  }

  boolean(env: Environment): boolean {
    return this.run('boolean', env)[0] as boolean;
  }

  items(env: Environment): unknown[] {
    const items = this.run('items', env);
    return this.expression.guard(env, () => toUserItems(items, env.host));
  }

  outline(): Expr {
    this.outlined ??= outlineOf(this.tree, this.origin);
    return this.outlined;
  }

  private run(shape: Shape, env: Environment): unknown[] {
    return this.expression.bind(shape, env)(env.context);
  }
}

function onlyNodes(items: unknown[], env: Environment): DomNode[] {
  if (items.every(isDomNode)) return items;
  const other = items.find((item) => !isDomNode(item));
  throw notNodes(typeof other === 'object' ? 'a map, array, date or duration' : `a ${typeof other}`, env);
}
