import { maskLiterals } from '../syntax/mask-literals.js';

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
