import { normalizeSpace } from '@xmlwright/base';
import type { Environment } from '../../context/environment.js';
import { XPathError } from '../../errors/xpath-error.js';
import { type AtomicType, isAtomicType } from '../data/atomic-types.js';
import { cast } from '../data/cast.js';
import { type Atomic, isTextual, string } from '../data/items.js';
import type { Library } from './call.js';
import { STANDARD_URIS } from './standard-names.js';

const LIST_TYPES: Record<string, AtomicType> = { NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' };

/** In the text of a QName, a prefix follows the rule for names. */
function uriOf(prefix: string, env: Environment): string | undefined {
  const declared = env.declaredUri(prefix) ?? STANDARD_URIS.get(prefix);
  if (declared !== undefined || prefix === '') return declared;
  try {
    return env.resolvePrefix(prefix, Math.max(env.source.indexOf(`${prefix}:`), 0));
  } catch (error) {
    if (error instanceof XPathError && error.code === 'UNKNOWN_PREFIX') return undefined;
    throw error;
  }
}

/** The function `xs:NAME()`, or nothing if no value can be cast to that type. */
export function constructorOf(name: string): Library {
  const signature = `xs:${name}(anyAtomicType!)`;
  if (Object.hasOwn(LIST_TYPES, name)) {
    const split = (list: Atomic) => (isTextual(list) ? normalizeSpace(list.value).split(' ').map(string) : [list]);
    return { [signature]: (list: Atomic) => split(list).map((token) => cast(token, LIST_TYPES[name] as AtomicType)) };
  }
  if (!isAtomicType(name) || name === 'anyAtomicType' || name === 'NOTATION') return {};
  return {
    [signature](value: Atomic) {
      return cast(value, name, (prefix) => uriOf(prefix, this.run.env));
    },
  };
}
