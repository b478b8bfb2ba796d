import { ATTRIBUTE_NODE, COMMENT_NODE, DOCUMENT_NODE, ELEMENT_NODE, INSTRUCTION_NODE } from '@xmlwright/base';
import { specError } from '../errors.js';
import type { DomNode } from '../model/dom.js';
import { isText } from '../model/navigate.js';
import { spend } from '../model/step-budget.js';
import type { AtomicType } from './data/atomic-types.js';
import { ArrayItem, MapItem } from './data/collections.js';
import {
  Atomic,
  type AtomicValue,
  FunctionItem,
  type Item,
  PlainFunction,
  type QName,
  type Sequence,
} from './data/items.js';
import { coerce, itemTypeNamed, type SequenceType } from './data/sequence-type.js';
import { type CallContext, type EvaluationState, type LibraryFunction, OpaqueSequence } from './library/call.js';
import { loadFontoxpath } from './load-fontoxpath.cjs';

// This is the only module that uses fontoxpath's private members, by their minified names in the pinned version. The
// public way to add a function loses the type of each value and the time zone of each date, so our functions are passed
// as function items instead. CONTRIBUTING.md has the steps for an upgrade.

interface RawItem {
  readonly type: number;
  readonly value: unknown;
}

interface RawSequence {
  /** All the items. */
  N(): RawItem[];
  /** The length, or -1 if it is not yet known. */
  Ra(onlyIfKnown: true): number;
}

interface RawType {
  readonly type: number;
  /** An index into `OCCURRENCES`. */
  readonly g: number;
}

/** `L` is the context item, `o` the `currentContext` option, and `ua` finds a function. */
type RawContexts = [
  dynamic: { readonly L: RawItem | null },
  parameters: { readonly o: EvaluationState },
  names: { ua(uri: string | null, local: string, arity: number): { j: RawType[]; callFunction: RawCall } | null },
];

type RawCall = (...args: [...RawContexts, ...RawSequence[]]) => RawSequence;

interface RawFunction extends RawItem {
  readonly value: RawCall;
  /** The types of the parameters, their number, and the type of the result. */
  readonly o: RawType[];
  readonly v: number;
  readonly s: RawType;
  /** The namespace and the local name of the function, and whether it is anonymous. */
  readonly l: string | null;
  readonly D: string;
  bb(): boolean;
  /** The members of an array, and the entries of a map. */
  readonly members?: (() => RawSequence)[];
  readonly h?: { key: RawItem; value: () => RawSequence }[];
}

const OCCURRENCES = ['?', '+', '*', ''] as const;

/** The types in the order of their codes. */
const TYPE_NAMES = `boolean string numeric double decimal integer float date time dateTime dateTimeStamp gYearMonth gYear
  gMonthDay gMonth gDay yearMonthDuration dayTimeDuration duration untypedAtomic anyURI base64Binary hexBinary QName
  NCName Name ENTITY nonPositiveInteger negativeInteger positiveInteger nonNegativeInteger long int short byte
  unsignedInt unsignedLong unsignedByte unsignedShort error ENTITIES IDREF ID IDREFS NOTATION anySimpleType
  anyAtomicType attribute normalizedString NMTOKENS NMTOKEN language token node element document text instruction
  comment item function map array`;

const [ATTRIBUTE, NODE, ELEMENT, DOCUMENT, TEXT, INSTRUCTION, COMMENT] = [47, 53, 54, 55, 56, 57, 58];
const [ITEM, FUNCTION, MAP, ARRAY] = [59, 60, 61, 62];
const ANY_SEQUENCE: RawType = { type: ITEM, g: 2 };

/** A longer sequence would exhaust the memory of the process. Only a range can get that long. */
const MAX_ITEMS = 20_000_000;

interface Internals {
  readonly names: readonly string[];
  readonly codes: ReadonlyMap<string, number>;
  readonly functions: RawContexts[2];
  create(items: RawItem[] | { next(): { done: boolean; value?: RawItem } }, length?: number): RawSequence;
}

let found: Internals | undefined;

/** Evaluates one call of a probe function, whose arguments reveal fontoxpath's sequence factory and function table. */
function internals(): Internals {
  if (found !== undefined) return found;
  const names = TYPE_NAMES.split(/\s+/);
  const codes = new Map(names.map((name, code) => [name, code]));
  const probe = rawFunction(FUNCTION, null, 1, (_dynamic, _parameters, functions, one) => {
    found = { names, codes, functions, create: (one as unknown as { v: Internals }).v.create };
    return one;
  });
  loadFontoxpath().evaluateXPath('$probe(1)', null, null, { probe: variableOf([probe]) });
  return internals();
}

let emptyVariable: object | undefined;

function variableOf(items: RawItem[]): unknown {
  emptyVariable ??= loadFontoxpath().createTypedValueFactory('item()*')([], loadFontoxpath().domFacade) as object;
  return { ...emptyVariable, zb: items };
}

function rawFunction(type: number, name: QName | null, arity: number, value: RawCall): RawFunction {
  const o = Array.from({ length: arity }, () => ANY_SEQUENCE);
  const [l, D] = [name?.namespaceURI ?? null, name?.localName ?? ''];
  return { type, value, o, v: arity, s: ANY_SEQUENCE, l, D, bb: () => name === null };
}

function nodeCode(node: DomNode): number {
  switch (node.nodeType) {
    case ELEMENT_NODE:
      return ELEMENT;
    case ATTRIBUTE_NODE:
      return ATTRIBUTE;
    case DOCUMENT_NODE:
      return DOCUMENT;
    case COMMENT_NODE:
      return COMMENT;
    case INSTRUCTION_NODE:
      return INSTRUCTION;
    default:
      return isText(node) ? TEXT : NODE;
  }
}

/** A function, map or array is converted once, so that passing a large one costs nothing after that. */
const rawFunctions = new WeakMap<FunctionItem, RawItem>();
const ourFunctions = new WeakMap<RawItem, FunctionItem>();

function pair(ours: FunctionItem, raw: RawItem): void {
  rawFunctions.set(ours, raw);
  ourFunctions.set(raw, ours);
}

function toRaw(item: Item): RawItem {
  if (item instanceof Atomic) return { type: internals().codes.get(item.type) as number, value: item.value };
  if (!(item instanceof FunctionItem)) return { type: nodeCode(item), value: { node: item, F: null } };
  const known = rawFunctions.get(item);
  if (known !== undefined) return known;
  const type = item instanceof MapItem ? MAP : item instanceof ArrayItem ? ARRAY : FUNCTION;
  const call: RawCall = (dynamic, parameters, names, ...args) =>
    toRawSequence(item.call(...args.map((arg) => fromRawSequence(arg, [dynamic, parameters, names]))));
  let members: RawFunction['members'];
  const raw = {
    ...rawFunction(type, item.name, item.arity, call),
    // Converted lazily, since most arrays only pass through fontoxpath on their way to a function of ours.
    get members() {
      if (item instanceof ArrayItem) members ??= item.members.map((member) => () => toRawSequence(member));
      return members;
    },
  };
  pair(item, raw);
  return raw;
}

function toRawSequence(items: Sequence | OpaqueSequence): RawSequence {
  const { create } = internals();
  if (items instanceof OpaqueSequence) return create([{ type: ITEM, value: items }]);
  spend(1 + items.length);
  if (items.length < 2) return create(items.map(toRaw));
  let index = 0;
  const next = () => (index < items.length ? { done: false, value: toRaw(items[index++] as Item) } : { done: true });
  return create({ next }, items.length);
}

function fromRaw(raw: RawItem, contexts: RawContexts): Item {
  const { type, value } = raw;
  if (type < NODE && type !== ATTRIBUTE) return new Atomic(internals().names[type] as AtomicType, value as AtomicValue);
  if (type < ITEM) return (value as { node: DomNode }).node;
  const ours = ourFunctions.get(raw) ?? fromRawFunction(raw as RawFunction, contexts);
  // An array returns to fontoxpath as our own item, so that `$array(@n)` converts its argument as our functions do.
  if (ours instanceof ArrayItem) ourFunctions.set(raw, ours);
  else pair(ours, raw);
  return ours;
}

function fromRawFunction(raw: RawFunction, contexts: RawContexts): FunctionItem {
  if (raw.members) return new ArrayItem(raw.members.map((member) => fromRawSequence(member(), contexts)));
  if (raw.h === undefined) {
    const name = raw.bb() ? null : { prefix: '', namespaceURI: raw.l, localName: raw.D };
    return callable(name, raw.o, raw.value, contexts);
  }
  return MapItem.of(
    raw.h.map(({ key, value }) => [fromRaw(key, contexts) as Atomic, fromRawSequence(value(), contexts)]),
  );
}

function fromRawType({ type, g }: RawType): SequenceType {
  return { item: itemTypeNamed(internals().names[type] as string), occurrence: OCCURRENCES[g] ?? '' };
}

/** Wraps a function of fontoxpath, which expects its caller to have converted the arguments. */
function callable(name: QName | null, parameters: RawType[], call: RawCall, contexts: RawContexts): FunctionItem {
  const convert = (arg: Sequence, index: number) => {
    const role = `argument ${index + 1} of ${name?.localName ?? 'function'}()`;
    return toRawSequence(coerce(arg, fromRawType(parameters[index] as RawType), role, contexts[1].o.env.host.deferred));
  };
  return new PlainFunction(name, parameters.length, (...args) =>
    fromRawSequence(call(...contexts, ...args.map(convert)), contexts),
  );
}

function fromRawSequence(sequence: RawSequence, contexts: RawContexts): Sequence {
  // A range knows its length, and is paid for before it is built.
  const known = Math.max(sequence.Ra(true), 0);
  spend(1 + known);
  if (known > MAX_ITEMS) throw specError('XPDY0130', `a sequence may have at most ${MAX_ITEMS} items`);
  const items = sequence.N();
  spend(items.length - known);
  const first = items[0]?.value;
  return first instanceof OpaqueSequence ? first.items : items.map((item) => fromRaw(item, contexts));
}

class RawCallContext implements CallContext {
  readonly state: EvaluationState;

  constructor(private readonly contexts: RawContexts) {
    this.state = contexts[1].o;
  }

  focus(): Item {
    const item = this.contexts[0].L;
    if (item === null) throw specError('XPDY0002', 'there is no context item here, as in the body of any function');
    return fromRaw(item, this.contexts);
  }

  builtIn(name: QName, arity: number): FunctionItem | undefined {
    const definition = internals().functions.ua(name.namespaceURI, name.localName, arity);
    return definition ? callable(name, definition.j, definition.callFunction, this.contexts) : undefined;
  }
}

/** The types of the parameters of fontoxpath's function, if it has one of this name. */
export function builtInParameters({ namespaceURI, localName }: QName, arity: number): SequenceType[] | undefined {
  return internals().functions.ua(namespaceURI, localName, arity)?.j.map(fromRawType);
}

/** A sequence as fontoxpath takes it in `variables`. */
export function sequenceVariable(items: Sequence): unknown {
  return variableOf(items.map(toRaw));
}

/** A function as fontoxpath takes it in `variables`. The option `currentContext` brings it the `EvaluationState`. */
export function functionVariable(fn: LibraryFunction): unknown {
  const call: RawCall = (dynamic, parameters, names, ...args) => {
    const contexts: RawContexts = [dynamic, parameters, names];
    const values = args.map((arg) => fromRawSequence(arg, contexts));
    return toRawSequence(fn.invoke(new RawCallContext(contexts), values));
  };
  return variableOf([rawFunction(FUNCTION, null, fn.arity, call)]);
}
