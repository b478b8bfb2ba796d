import type { RawNode } from '../dom/nodes/raw.js';
import { describeValue, XmlTreeError } from '../errors.js';

/** The key under which a fluent node holds its slimdom node, without completing it as `.dom` does. */
export const RAW: unique symbol = Symbol('raw');

/** The slimdom node behind a fluent node, or `null` for any other value. */
export const rawOf = (value: unknown): RawNode | null =>
  (value as { [RAW]?: RawNode } | null | undefined)?.[RAW] ?? null;

/** The key under which a text from XPath holds all the adjacent text and CDATA nodes that it stands for. */
export const TEXT_RUN: unique symbol = Symbol('text run');

/** The nodes behind a fluent node: one, or those of a run of text that still have the same parent. */
export function rawNodesOf(node: {
  readonly [RAW]: RawNode;
  readonly [TEXT_RUN]?: readonly RawNode[];
}): readonly RawNode[] {
  return node[TEXT_RUN]?.filter(({ parentNode }) => parentNode === node[RAW].parentNode) ?? [node[RAW]];
}

export function requireNode(value: unknown, usage: string): RawNode {
  const raw = rawOf(value);
  if (raw) return raw;
  throw new XmlTreeError('INVALID_VALUE', `${describeValue(value)} is not a node: ${usage}`);
}

let adopted: RawNode | null = null;

/** Runs a public constructor so that it wraps `raw` and makes no node of its own. */
export function adopting<T>(raw: RawNode, Wrapper: new (...unused: never[]) => T): T {
  adopted = raw;
  return new Wrapper();
}

/** The existing node that the running constructor must wrap, or `null` if it must make a new one. */
export function takeAdopted(): RawNode | null {
  const raw = adopted;
  adopted = null;
  return raw;
}
