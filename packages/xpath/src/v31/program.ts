import type { Environment } from '../context/environment.js';
import type { Finding } from '../errors.js';
import type { DomNode } from '../model/dom.js';
import type { Expr } from '../syntax/ast.js';
import { maskLiterals } from '../syntax/mask-literals.js';
import { notNodes, type Program } from '../syntax/program.js';
import { type Atomic, atomize, isNode, type Sequence } from './data/items.js';
import { describe, textOf } from './data/text.js';
import { Expression31, type ExpressionOrigin } from './expression.js';
import { toNumber } from './library/numbers.js';
import { outlineOf } from './outline.js';
import type { ResultForm } from './rewritten-query.js';
import type { Tree } from './tree.js';
import { toUserItems } from './values.js';

export class Program31 implements Program {
  readonly version = '3.1';
  private readonly origin: ExpressionOrigin;
  private readonly expression: Expression31;
  private outlined: Expr | undefined;

  constructor(
    source: string,
    private readonly tree: Tree,
    reason: Finding,
  ) {
    this.origin = { reason, locate: createLocator(source) };
    this.expression = new Expression31(tree, this.origin);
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

  private run(form: ResultForm, env: Environment): Sequence {
    return this.expression.bind(form, env)(env.context);
  }

  private values(form: ResultForm, env: Environment): readonly Atomic[] {
    return this.expression.guard(env, () => atomize(this.run(form, env), env.host.deferred));
  }
}

/** Finds names in an expression, since fontoxpath's tree has no offsets. A name that is not found is at 0. */
export function createLocator(source: string): (name: string) => number {
  const offsets = new Map<string, number>();
  for (const { 0: name, index } of maskLiterals(source).matchAll(
    /\$?[\p{L}_][\p{L}\p{M}\d._-]*(:([\p{L}\p{M}\d._-]+|\*))?/gu,
  )) {
    if (!offsets.has(name)) offsets.set(name, index);
  }
  return (name) => offsets.get(name) ?? 0;
}

function onlyNodes(items: Sequence, env: Environment): DomNode[] {
  const other = items.find((item) => !isNode(item));
  if (other !== undefined) throw notNodes(describe(other), env);
  return items.filter(isNode);
}
