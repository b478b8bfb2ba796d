import { NotXPath1, parseXPath1 } from '@xmlwright/xpath';

/** A path that ends in a named attribute, taken apart. */
export interface AttributePath {
  /** The text before the last `/`. It ends in `/` itself if the path has `//@name`. */
  readonly owner: string;
  /** The attribute's name, with its prefix. */
  readonly attribute: string;
}

/** `null` for any other expression, and for XPath 3.1, whose syntax tree does not say where a step starts. */
export function splitAttributeStep(source: string): AttributePath | null {
  const path = parseXPath1(source);
  const last = !(path instanceof NotXPath1) && path.kind === 'path' ? path.steps.at(-1) : undefined;
  if (last?.axis !== 'attribute' || last.test.kind !== 'name' || last.predicates.length > 0) return null;
  const { prefix, local } = last.test;
  const slash = source.lastIndexOf('/', last.at);
  if (slash < 0 || local === null) return null;
  return { owner: source.slice(0, slash), attribute: prefix ? `${prefix}:${local}` : local };
}
