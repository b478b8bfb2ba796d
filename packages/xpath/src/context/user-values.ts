import type { DomNode } from '../model/dom.js';
import type { Host } from '../model/host.js';
import { isDomNode, representativeOf } from '../model/navigate.js';
import { realNode } from '../model/virtual-nodes.js';
import type { Environment } from './environment.js';

export function toUserNode(node: DomNode, host: Host): unknown {
  return host.toUserNode ? host.toUserNode(realNode(node)) : realNode(node);
}

/** The XPath node behind a user's value, or `null` if it is something else. */
export function fromUserNode(value: unknown, host: Host): DomNode | null {
  if (typeof value !== 'object' || value === null) return null;
  const node = host.fromUserNode?.(value) ?? (isDomNode(value) ? value : null);
  return node && representativeOf(node);
}

/** A bigint that a number would round stays exact as its digits. */
export function fromBigInt(value: bigint): number | string {
  return Number.isSafeInteger(Number(value)) ? Number(value) : String(value);
}

export function callCustomFunction(name: string, args: unknown[], env: Environment, at: number): unknown {
  const custom = env.customFunction(name) as ((...args: unknown[]) => unknown) | undefined;
  if (custom === undefined) throw env.unknownFunction(name, at);
  try {
    return custom(...args) ?? null;
  } catch (cause) {
    const hint =
      cause instanceof TypeError && args.some(Array.isArray)
        ? ' (nodes arrive as an array; wrap the argument in string() to pass their text)'
        : '';
    const reason = cause instanceof Error ? cause.message : String(cause);
    throw env.fault('FUNCTION_FAILED', `${name}() failed: ${reason}${hint}`, at, cause);
  }
}
