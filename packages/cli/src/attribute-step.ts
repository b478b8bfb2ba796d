/** A path that ends in an attribute, taken apart. */
export interface AttributePath {
  /** All before the last `/`. It ends in `/` itself if the path has `//@name`. */
  readonly owner: string;
  /** The name or wildcard after the `@`. */
  readonly attribute: string;
}

const LAST_STEP = /^(.*)\/\s*(?:@|attribute\s*::)\s*([^\s/[\]()|'"=<>!,]+)\s*$/s;

export function splitAttributeStep(path: string): AttributePath | null {
  const [, owner, attribute = ''] = LAST_STEP.exec(path) ?? [];
  return owner === undefined ? null : { owner, attribute };
}
