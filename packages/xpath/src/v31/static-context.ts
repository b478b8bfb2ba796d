import { specError } from '../errors.js';
import type { QName } from './data/items.js';
import { STANDARD_URIS } from './library/standard-names.js';
import type { NameContext } from './shared-steps.js';
import type { Tree } from './tree.js';

/** Everything that a rewrite depends on, besides the expression. */
export interface StaticContext extends NameContext {
  /** Whether a custom function may be passed as a value, so that any call could turn out to be a call of it. */
  readonly passesCustom: boolean;
  /** Whether `limits.steps` is set. */
  readonly countsSteps: boolean;
  /** Whether a host language supplies the variables, each at the moment when it is read. */
  readonly isEmbedded: boolean;
  /** The variables of the host language that can change from one run to the next. */
  readonly changingVariables: readonly string[];
  /** The URI that the `namespaces` option gives the prefix of a function or a type. */
  declaredUri(prefix: string): string | undefined;
}

/** Resolves the name of a function or a type. A name without a prefix is in the namespace of the standard functions. */
export function resolveName(name: Tree, context: StaticContext): QName {
  const prefix = name.attribute('prefix') ?? '';
  const namespaceURI = name.attribute('URI') ?? STANDARD_URIS.get(prefix || 'fn') ?? context.declaredUri(prefix);
  if (namespaceURI === undefined) throw specError('XPST0081', `the prefix "${prefix}" is not declared`);
  return { prefix, namespaceURI, localName: name.text };
}
