import type { Environment } from '../../context/environment.js';
import type { DomNode } from '../../model/dom.js';
import type { BoundStep } from '../../v1/step.js';
import type { DateTime } from '../data/date-time.js';
import type { FunctionItem, Item, QName, Sequence } from '../data/items.js';

/** What a library function can use of the evaluation that calls it. */
export interface EvaluationState {
  readonly env: Environment;
  /** The current time is the same throughout an evaluation. */
  readonly now: DateTime;
  /** The last value of each loop invariant, with the variable binding and the focus that it was computed for. */
  readonly invariants: Map<
    number,
    { readonly bindingId: unknown; readonly focusKey: unknown; readonly cached: OpaqueSequence }
  >;
  /** The positions that `path()` has counted. */
  readonly siblingPositions: Map<DomNode, number>;
  /** The variables of an embedded expression, by number. */
  readonly hostVariables: readonly { read(): Sequence }[];
  /** The value of the whole expression. */
  result: Sequence;
  steps(id: number): readonly BoundStep[];
  callCustom(name: string, args: readonly Sequence[], focus: () => Item): Sequence;
}

/** `this` in a library function. */
export interface CallContext {
  readonly state: EvaluationState;
  focus(): Item;
  /** fontoxpath's own function of this name, with the focus of this call. */
  builtIn(name: QName, arity: number): FunctionItem | undefined;
}

/** A sequence that passes through fontoxpath as one item, and so reaches a library function without being converted. */
export class OpaqueSequence {
  constructor(readonly items: Sequence) {}
}

/** A library function at one arity. */
export interface LibraryFunction {
  readonly arity: number;
  invoke(call: CallContext, args: readonly Sequence[]): Sequence | OpaqueSequence;
}

/**
 * Functions by their signatures, such as `substring(string?, double | double)`.
 *
 * - A type is atomic, or `item`, `node`, `element`, `map`, `array`, `function` or `function#2`.
 * - `?` and `*` are as in XPath. `!` is a `?` whose absence makes the result empty.
 * - The parameters after a `|` may be left out together. So may one that ends in `= .`, which is then the focus.
 * - A final `...` repeats the parameter before it.
 *
 * An argument of one atomic type arrives as its bare value. An absent one is `undefined`, or `''` if it is a string.
 */
export type Library = Record<
  string,
  (this: CallContext, ...args: never[]) => Sequence | OpaqueSequence | Item | string | boolean | undefined
>;
