import { specError } from './data/failure.js';
import type { QName } from './data/items.js';
import { STANDARD_URIS } from './library/standard-names.js';
import type { Surroundings } from './shared-steps.js';
import type { Tree } from './tree.js';

/** All that a rewrite depends on, besides the expression. */
export interface Setting extends Surroundings {
  /** Whether a function of the user's may be passed as a value, so that there is no telling where it is called. */
  readonly passesCustom: boolean;
  /** What the `namespaces` option says of the prefix of a function or a type. */
  declaredUri(prefix: string): string | undefined;
}

/** The name of a function or a type. One without a prefix is taken for a function's. */
export function resolveName(name: Tree, setting: Setting): QName {
  const prefix = name.attribute('prefix') ?? '';
  const namespaceURI = name.attribute('URI') ?? STANDARD_URIS.get(prefix || 'fn') ?? setting.declaredUri(prefix);
  if (namespaceURI === undefined) throw specError('XPST0081', `the prefix "${prefix}" is not declared`);
  return { prefix, namespaceURI, localName: name.text };
}
