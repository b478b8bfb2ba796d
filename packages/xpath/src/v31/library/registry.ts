import { normalizeSpace } from '@xmlwright/base';
import { BoundedCache } from '../../context/bounded-cache.js';
import type { Environment } from '../../context/environment.js';
import { XPathError } from '../../errors.js';
import { type AtomicType, isAtomicType } from '../data/atomic-types.js';
import { cast } from '../data/cast.js';
import {
  type Atomic,
  type FunctionItem,
  isTextual,
  PlainFunction,
  type QName,
  type Sequence,
  string,
} from '../data/items.js';
import { AGGREGATES } from './aggregates.js';
import type { CallContext, Library, LibraryFunction } from './call.js';
import { COLLECTIONS } from './collections.js';
import { DATES } from './dates.js';
import { LOOPS } from './loops.js';
import { NAMES } from './names.js';
import { NODES } from './nodes.js';
import { NUMBERS } from './numbers.js';
import { OPERATORS } from './operators.js';
import { PATHS } from './paths.js';
import { SEQUENCES } from './sequences.js';
import { atArity } from './signature.js';
import { STANDARD_URIS, usualName } from './standard-names.js';
import { STRINGS } from './strings.js';

const LOOKUP: Library = {
  'function-lookup(QName, integer)'(name: QName, arity: number) {
    return lookUp(this, name, arity);
  },
};

/** The standard functions that fontoxpath lacks, gets wrong or is slow at. Those named `our:…` are for the rewrite. */
const LIBRARIES = [
  AGGREGATES,
  COLLECTIONS,
  DATES,
  LOOKUP,
  LOOPS,
  NAMES,
  NODES,
  NUMBERS,
  OPERATORS,
  PATHS,
  SEQUENCES,
  STRINGS,
];

const LIST_TYPES: Record<string, AtomicType> = { NMTOKENS: 'NMTOKEN', IDREFS: 'IDREF', ENTITIES: 'ENTITY' };

/** The prefix in the text of a QName is resolved like a prefix in the expression. */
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
function constructorOf(name: string): Library {
  const signature = `xs:${name}(anyAtomicType!)`;
  if (Object.hasOwn(LIST_TYPES, name)) {
    const split = (list: Atomic) => (isTextual(list) ? normalizeSpace(list.value).split(' ').map(string) : [list]);
    return { [signature]: (list: Atomic) => split(list).map((token) => cast(token, LIST_TYPES[name] as AtomicType)) };
  }
  if (!isAtomicType(name) || name === 'anyAtomicType' || name === 'NOTATION') return {};
  return {
    [signature](value: Atomic) {
      return cast(value, name, (prefix) => uriOf(prefix, this.state.env));
    },
  };
}

const known = new BoundedCache<LibraryFunction | null>(1000);

/** The library function with this name, spelled as `usualName` does, or `null`. */
export function libraryFunction(name: string, arity: number): LibraryFunction | null {
  return known.get(`${name}#${arity}`, () => {
    const libraries = name.startsWith('xs:') ? [constructorOf(name.slice('xs:'.length))] : LIBRARIES;
    const entries = libraries.flatMap(Object.entries).filter(([signature]) => signature.startsWith(`${name}(`));
    return entries.map(([signature, body]) => atArity(signature, body, arity)).find(Boolean) ?? null;
  });
}

export function customFunction(name: string, arity: number): LibraryFunction {
  return { arity, invoke: (call, args) => call.state.callCustom(name, args, () => call.focus()) };
}

/** Whether fontoxpath may supply a function. Its `idref()` walks children, which our DOM facade does not show it. */
export function mayBeBuiltIn(name: QName): boolean {
  return usualName(name) !== undefined && usualName(name) !== 'idref';
}

/** A function as a value, which keeps the focus of `call`. */
export function asItem(fn: LibraryFunction, name: QName, call: CallContext): FunctionItem {
  return new PlainFunction(name, fn.arity, (...args) => fn.invoke(call, args) as Sequence);
}

function lookUp(call: CallContext, name: QName, arity: number): FunctionItem | undefined {
  const { prefix, namespaceURI, localName } = name;
  const written = prefix ? `${prefix}:${localName}` : namespaceURI ? `Q{${namespaceURI}}${localName}` : localName;
  const custom = [written, usualName(name)].find((spelling) => spelling && call.state.env.customFunction(spelling));
  if (custom !== undefined) return asItem(customFunction(custom, arity), name, call);
  if (!mayBeBuiltIn(name)) return undefined;
  const fn = libraryFunction(usualName(name) as string, arity);
  return fn ? asItem(fn, name, call) : call.builtIn(name, arity);
}
