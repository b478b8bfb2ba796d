import type { Environment } from '../context/environment.js';
import type { Finding } from '../errors/fault.js';
import type { DomNode } from '../model/dom.js';
import type { Expr } from '../syntax/ast.js';
import { notNodes, type Program } from '../syntax/program.js';
import { type Atomic, atomize, isNode, type Sequence } from './data/items.js';
import { describe, textOf } from './data/text.js';
import { Expression, type Origin } from './expression.js';
import { toNumber } from './library/numbers.js';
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
    const [first] = this.values('first', env);
    return first ? textOf(first) : '';
  }

  strings(env: Environment): string[] {
    return this.values('items', env).map(textOf);
  }

  number(env: Environment): number {
    return toNumber(this.values('first', env)[0]);
  }

  boolean(env: Environment): boolean {
    return (this.run('boolean', env)[0] as Atomic<boolean>).value;
  }

  items(env: Environment): unknown[] {
    return this.expression.guard(env, () => toUserItems(this.run('items', env), env.host));
  }

  outline(): Expr {
    this.outlined ??= outlineOf(this.tree, this.origin);
    return this.outlined;
  }

  private run(shape: Shape, env: Environment): Sequence {
    return this.expression.bind(shape, env)(env.context);
  }

  private values(shape: Shape, env: Environment): readonly Atomic[] {
    return this.expression.guard(env, () => atomize(this.run(shape, env), env.host.deferred));
  }
}

function onlyNodes(items: Sequence, env: Environment): DomNode[] {
  const other = items.find((item) => !isNode(item));
  if (other !== undefined) throw notNodes(describe(other), env);
  return items.filter(isNode);
}
