import { BoundedCache } from '../../context/bounded-cache.js';
import { type FunctionItem, PlainFunction, type QName, type Sequence } from '../data/items.js';
import { AGGREGATES } from './aggregates.js';
import { ARRAYS } from './arrays.js';
import type { Call, Library, Supplied } from './call.js';
import { constructorOf } from './constructors.js';
import { DATES } from './dates.js';
import { HIGHER_ORDER } from './higher-order.js';
import { LOOPS } from './loops.js';
import { MAPS } from './maps.js';
import { NAMES } from './names.js';
import { NODES } from './nodes.js';
import { NUMBERS } from './numbers.js';
import { OPERATORS } from './operators.js';
import { PATHS } from './paths.js';
import { SEQUENCES } from './sequences.js';
import { atArity } from './signature.js';
import { usualName } from './standard-names.js';
import { STRINGS } from './strings.js';

const LOOKUP: Library = {
  'function-lookup(QName, integer)'(name: QName, arity: number) {
    return lookUp(this, name, arity);
  },
};

/** The standard functions that fontoxpath lacks, gets wrong or is slow at, and as `our:…` what the rewrite calls. */
const LIBRARIES = [
  AGGREGATES,
  ARRAYS,
  DATES,
  HIGHER_ORDER,
  LOOKUP,
  LOOPS,
  MAPS,
  NAMES,
  NODES,
  NUMBERS,
  OPERATORS,
  PATHS,
  SEQUENCES,
  STRINGS,
];

const known = new BoundedCache<Supplied | null>(1000);

/** Our function with this usual name, if we have one. */
export function suppliedFunction(name: string, arity: number): Supplied | null {
  return known.get(`${name}#${arity}`, () => {
    const libraries = name.startsWith('xs:') ? [constructorOf(name.slice('xs:'.length))] : LIBRARIES;
    const entries = libraries.flatMap(Object.entries).filter(([signature]) => signature.startsWith(`${name}(`));
    return entries.map(([signature, body]) => atArity(signature, body, arity)).find(Boolean) ?? null;
  });
}

export function customFunction(name: string, arity: number): Supplied {
  return { arity, invoke: ({ run }, args) => run.callCustom(name, args) };
}

/** Whether fontoxpath may be asked for a function. Its `idref()` walks children, which it is not shown. */
export function mayBeBuiltIn(name: QName): boolean {
  return usualName(name) !== undefined && usualName(name) !== 'idref';
}

/** A function as a value, which keeps the focus of `call`. */
export function asItem(supplied: Supplied, name: QName, call: Call): FunctionItem {
  return new PlainFunction(name, supplied.arity, (...args) => supplied.invoke(call, args) as Sequence);
}

function lookUp(call: Call, name: QName, arity: number): FunctionItem | undefined {
  const { prefix, namespaceURI, localName } = name;
  const written = prefix ? `${prefix}:${localName}` : namespaceURI ? `Q{${namespaceURI}}${localName}` : localName;
  const custom = [written, usualName(name)].find((spelling) => spelling && call.run.env.customFunction(spelling));
  if (custom !== undefined) return asItem(customFunction(custom, arity), name, call);
  if (!mayBeBuiltIn(name)) return undefined;
  const supplied = suppliedFunction(usualName(name) as string, arity);
  return supplied ? asItem(supplied, name, call) : call.builtIn(name, arity);
}
